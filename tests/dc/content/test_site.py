"""What belongs to the site and what to the item."""

import json

import pytest

from tests.support.pages import convert, fields, rda, values

SITE = ("og:site_name", "Harbour Post")
TITLE = "<title>Kelp beds of the sound</title>"


def window(text):
    return f"<title>{text}</title>"


def json_ld(document):
    return f'<script type="application/ld+json">{json.dumps(document)}</script>'


@pytest.mark.parametrize(
    ("elements", "publisher"),
    [
        ([window("Tides · Shore Museum"), "<h1>Tides</h1>"], "Shore Museum"),
        ([window("Tides - News - The Post"), ("og:title", "Tides")], "The Post"),
        ([window("Skerry Council :: Tides"), "<h1>Tides</h1>"], "Skerry Council"),
        ([window("Tides | Nature | SKT"), ("og:site_name", "Nature"), "<h1>Tides</h1>"], "SKT"),
        ([window("Tides - The Post"), ("og:site_name", "thepost.org")], "The Post"),
        ([window("Tides"), ("og:site_name", "Home | The Post | All the news")], "The Post"),
        ([window("Tides"), json_ld({"@type": "WebSite", "name": "The Post"})], "The Post"),
        ([window("Tides | Shorepress"), ("application-name", "Shorepress")], "Shorepress"),
        ([window("Tides"), ("application-name", "Shorepress")], None),
        ([window("Tides"), ("og:site_name", "WordPress.com")], None),
        ([window("Tides | Sport"), "<h1>Tides</h1>"], None),
        ([window("Tides - a history"), "<h1>Tides</h1>"], None),
        ([window("Tides | Skerry Archive"), ("citation_title", "Tides")], None),
        ([window("Tides"), ("publisher", "Coast"), ("article:section", "Coast")], None),
    ],
)
def test_site_as_publisher(elements, publisher):
    assert values(rda(*elements), "264", "b") == ([f"[{publisher}]"] if publisher else [])


def test_journal_from_the_end_of_the_title_element():
    article = (
        ("dc.Type", "research-article"),
        ("dc.Identifier", "10.5555/t.1"),
        ("dc.Publisher", "Marea"),
    )
    result = rda(window("Tides | Shores"), ("dc.Title", "Tides"), *article)
    assert values(result, "773", "t") == ["Shores"]


@pytest.mark.parametrize(
    "text",
    [
        "Harbour Post is the paper of the northern isles.",
        "Get the latest news from the northern isles.",
        "Kelp beds of the sound - Harbour Post",
        "Harbour Post | Volume: 4 Issue: 2",
    ],
)
def test_description_of_the_site(text):
    assert fields(rda(TITLE, SITE, ("description", text)), "520") == []
    stated = TITLE, SITE, ("DC.description", text)
    assert fields(rda(*stated), "520") == []
    assert values(convert(*stated), "520") == [text]


@pytest.mark.parametrize(
    "text",
    [
        "Harbour Post has counted the kelp.",
        "Divers found that the weed has doubled.",
        "SKERRY (Harbour Post) - Divers found that the weed has doubled.",
    ],
)
def test_description_of_the_item(text):
    assert values(rda(TITLE, SITE, ("description", text)), "520") == [text]


def test_slogan_beside_a_description_that_fits():
    fitting = "The kelp in the sound has doubled."
    result = rda(TITLE, ("DC.description", "Always first"), ("description", fitting))
    assert values(result, "520") == [fitting]


@pytest.mark.parametrize("title", ["Home | Harbour Post", "Harbour Post - always first"])
def test_on_a_home_page_the_site_is_the_item(title):
    text = "Harbour Post is the paper of the northern isles."
    result = rda(window(title), SITE, ("description", text), address="https://example.org/")
    assert (values(result, "245"), values(result, "520")) == (["Harbour Post."], [text])


FULL = "Divers counted the kelp in nine bays, and found that it has doubled."


@pytest.mark.parametrize("names", [("og:description", "description"), ("DC.description",) * 2])
def test_summary_that_is_cut_short(names):
    assert values(rda(TITLE, (names[0], f"{FULL[:45]}..."), (names[1], FULL)), "520") == [FULL]


@pytest.mark.parametrize(
    ("keywords", "expected"),
    [
        ("Harbour Post, news, weather, ferries, kelp", ["kelp"]),
        ("news, weather, ferries", []),
        ("weather, ferries, jobs, cars, houses", []),
        ("Harbour Post, kelp, seaweed", ["kelp", "seaweed"]),
        ("seaweed, ecology", ["seaweed", "ecology"]),
    ],
)
def test_keywords(keywords, expected):
    result = rda(TITLE, SITE, ("description", FULL), ("keywords", keywords))
    assert values(result, "653") == expected


def test_keywords_that_are_parts_of_the_sites_name():
    site = ("og:site_name", "The Northern Isles Press (NIP)")
    result = rda(TITLE, site, ("keywords", "kelp, NIP, Northern Isles Press, ferries"))
    assert values(result, "653") == ["kelp"]


def test_summary_that_is_written_twice():
    assert values(rda(TITLE, ("DC.description", f"{FULL} {FULL}")), "520") == [FULL]


def test_bare_name_is_no_statement_of_rights():
    elements = TITLE, SITE, ("DC.rights", "Harbour Post")
    assert (fields(rda(*elements), "540"), values(convert(*elements), "540")) == (
        [],
        ["Harbour Post"],
    )


STORY = "<h1>Kelp beds of the sound</h1>" + 14 * (
    "<p>Divers from the <a href='/t'>island</a> surveyed nine sheltered bays last summer, and "
    "found that seaweed has doubled where urchins were removed.</p>"
)
MENU = f"<nav>{'Flights, hotels, beaches, insurance and luggage for every traveller. ' * 3}</nav>"
TRAVEL = "Cheap flights, hotels and beaches for every traveller."
SURVEY = "Divers surveyed nine sheltered bays."


@pytest.mark.parametrize(
    ("text", "body", "is_kept"),
    [
        (TRAVEL, STORY, False),
        (TRAVEL, STORY + MENU, False),
        (TRAVEL, f"{STORY}<script>'{TRAVEL * 3}'</script>", False),
        (TRAVEL, "<p>Too little text to judge by.</p>", True),
        (f"{TRAVEL}..", STORY, True),
        (SURVEY, STORY, True),
    ],
)
def test_description_is_judged_by_the_running_text(text, body, is_kept):
    assert values(rda(TITLE, ("description", text), body), "520") == ([text] if is_kept else [])


def test_stated_abstract_need_not_be_in_the_text():
    article = ("citation_journal_title", "Shores"), ("DC.description", TRAVEL)
    assert values(rda(TITLE, *article, STORY), "520") == [TRAVEL]


def test_formula_around_the_title_is_no_summary():
    site = "Scientific Papers of the Royal Northern Museum of Shores, Skerry"
    text = f"Read the paper Kelp beds of the sound on the pages of {site}"
    head = window(f"Kelp beds of the sound - {site}"), ("description", text)
    assert fields(rda(*head, "<h1>Kelp beds of the sound</h1>"), "520") == []


def test_title_element_at_the_start_of_a_summary():
    text = f"Harbour Post - Coast - Kelp beds of the sound {FULL}"
    assert values(rda(TITLE, SITE, ("description", text)), "520") == [FULL]


def test_plain_description_on_omeka_is_the_sites():
    feed = '<link rel="alternate" title="Omeka RSS Feed" href="/items/browse?output=rss2">'
    assert fields(rda(TITLE, feed, ("description", "Pictures of kelp and shores.")), "520") == []


@pytest.mark.parametrize(
    ("keywords", "expected"),
    [
        ("flights, hotels, luggage, insurance", []),
        ("flights, hotels, luggage, kelp", ["kelp"]),
        ("seaweed, urchins, ecology", ["seaweed", "urchins", "ecology"]),
        (
            "seaweed, urchins, island, ecology, tides",
            ["seaweed", "urchins", "island", "ecology", "tides"],
        ),
        ("seaweed, cat_coast-life, Today's Harbour Post", ["seaweed"]),
        ("seaweed, Politics, science news", ["seaweed"]),
    ],
)
def test_keywords_are_judged_by_the_running_text_and_by_form(keywords, expected):
    head = TITLE, SITE, ("description", "The kelp beds have grown."), ("keywords", keywords)
    assert values(rda(*head, STORY, MENU), "653") == expected


def test_subject_that_json_ld_says_the_work_is_about():
    book = {"@type": "Book", "name": "Tides", "about": [{"@type": "Thing", "name": "Oceans"}]}
    assert values(rda(json_ld(book)), "653") == ["Oceans"]


def logo(text):
    return f'<img src="/logo.png" alt="{text}">'


@pytest.mark.parametrize(
    ("site", "mark", "publisher"),
    [
        ("NIP", logo("Northern Isles Press logo"), "Northern Isles Press"),
        ("NIP", logo("Marea Bank"), "NIP"),
        ("nip.org", ("copyright", "Northern Isles Press"), "Northern Isles Press"),
        ("Skerry.gov", logo("Government of Skerry"), "Government of Skerry"),
        ("news.skerry.org", logo("Marea News"), "news.skerry.org"),
        ("Harbour Post", logo("Harbour Post Jobs"), "Harbour Post"),
        ("", "<p>&copy; 2001-2019 <a>Shore Trust</a>. All rights reserved.</p>", "Shore Trust"),
        ("", "<p>© Ida Tarn</p>", None),
        ("", f"{logo('Weir Press')}<p>© 2019 Weir Press Ltd</p>", "Weir Press Ltd"),
    ],
)
def test_full_name_of_the_site_must_agree_with_its_short_name(site, mark, publisher):
    result = rda(TITLE, ("og:site_name", site), mark, address="https://www.shoretrust.org.uk/kelp")
    assert values(result, "264", "b") == ([f"[{publisher}]"] if publisher else [])
    assert fields(result, "540") == []


def test_logo_confirms_a_long_name_in_the_title_element():
    name = "Royal Northern Museum of Shores and Islands"
    result = rda(window(f"Tides | {name}"), "<h1>Tides</h1>", logo(name))
    assert values(result, "264", "b") == [f"[{name}]"]


@pytest.mark.parametrize(
    ("site", "publisher"), [("Harbour Post", "[Harbour Post]"), ("Tarn's Shore", "Ida Tarn.")]
)
def test_author_is_the_publisher_only_of_her_own_site(site, publisher):
    names = ("DC.creator", "Tarn, Ida"), ("DC.publisher", "Ida Tarn"), ("og:site_name", site)
    assert values(rda(TITLE, *names), "264", "b") == [publisher]


@pytest.mark.parametrize(
    ("stated", "name"),
    [("Orm Post - ormpost.org", "Orm Post"), ("Orm Trust - Eel Unit", "Orm Trust - Eel Unit")],
)
def test_domain_after_the_publishers_name(stated, name):
    assert values(rda(TITLE, ("DC.publisher", stated)), "264", "b") == [f"{name}."]


@pytest.mark.parametrize(
    ("keywords", "count"),
    [
        ("university, students, campus, degrees, admissions", 0),
        ("kelp, Laminaria, grazing, trophic cascade, restoration", 5),
        ("водоросли, экология, заливы, водолазы, прибрежье", 5),
    ],
)
def test_keywords_of_an_article(keywords, count):
    result = rda(TITLE, ("citation_journal_title", "Shores"), ("keywords", keywords), STORY)
    assert len(values(result, "653")) == count


def test_page_of_a_picture_is_judged_by_all_its_text():
    labels = "<dt>Medium</dt><dd>Gelatin silver print, mounted on card</dd>" * 8
    heading = "<h1>Kelp beds of the sound</h1>"
    assert fields(rda(TITLE, ("description", TRAVEL), heading, labels), "520") == []
