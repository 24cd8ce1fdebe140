"""What a site's template writes in place of the item's title, author, date and summary."""

import pytest

from tests.support.pages import fields, rda, values

OWN = "Kelp beds of the sound"
TITLE = f"<title>{OWN}</title>"
HEADING = f"<h1>{OWN}</h1>"
SITE = ("og:site_name", "Harbour Post")
ADDRESS = '<link rel="canonical" href="https://harbourpost.org/kelp">'
SUMMARY = "Divers have mapped the kelp beds."
GERMAN = (
    "<p>Am Samstag trafen sich die Mitglieder an dem alten Teich, um das Ufer von dem Gestrüpp zu"
    " befreien, und sie waren nach vier Stunden mit der Arbeit fertig.</p>"
)


@pytest.mark.parametrize(
    "elements",
    [
        [TITLE, ("DC.title", f"{OWN} - Coast - harbourpost.org"), HEADING],
        [
            f"<title>{OWN} - Harbour Post</title>",
            ("DC.title", f"{OWN} - Harbour Post - All the isles"),
        ],
        [TITLE, ("DC.title", "Harbourpost - Fishing, ferries and farming"), HEADING],
        [TITLE, ("DC.title", "News"), HEADING],
        [TITLE, ("DC.title", "Kelp beds of the so..."), HEADING],
        ["<title>News Detail</title>", HEADING],
        ["<title>Detailansicht</title>", f"<h1>Aktuelles</h1><h2>{OWN}</h2>"],
        [f"<title>Harbour Post Ltd: {OWN}</title>", HEADING],
    ],
)
def test_own_title(elements):
    assert values(rda(ADDRESS, *elements), "245") == [f"{OWN}."]


def test_blog_that_puts_its_name_before_a_colon():
    head = f"<title>Shore Notes: {OWN}</title>", ("DC.title", "Shore Notes"), ("og:title", OWN)
    result = rda(*head, "<h1>Shore Notes</h1>")
    assert values(result, "245") == [f"{OWN}."]
    assert values(result, "264", "b") == ["[Shore Notes]"]


@pytest.mark.parametrize(("title", "is_own"), [("Harbour Post", False), (OWN, True)])
def test_dublin_core_that_comes_with_the_sites_title(title, is_own):
    stated = (
        ("DC.title", title),
        ("DC.description", "Island life since 1952"),
        ("DC.subject", "ferries, farming, weather"),
        ("DC.date", "2005-01-01"),
    )
    published = '<time itemprop="datePublished" datetime="2020-03-07">Saturday</time>'
    result = rda(TITLE, SITE, *stated, HEADING, published)
    assert bool(fields(result, "520")) == bool(fields(result, "653")) == is_own
    assert values(result, "264", "c") == ["2005." if is_own else "2020."]


def test_keywords_that_come_with_the_sites_description():
    stated = (
        ("DC.description", "The official home page of Skerry"),
        ("DC.subject", "ferry, tax, bins"),
    )
    assert fields(rda(TITLE, *stated), "520", "653") == []


def test_software_as_a_keyword():
    result = rda(TITLE, ("generator", "Contao Open Source CMS"), ("keywords", "contao, kelp"))
    assert values(result, "653") == ["kelp"]


@pytest.mark.parametrize(
    "name",
    ["Your Name", "Redazione Online", "Da Redação", "Anonymous (not verified)", "Orm Webdesign"],
)
def test_no_author(name):
    assert fields(rda(TITLE, ("DC.creator", name)), "1", "7") == []


def test_web_designer_is_the_author_of_its_own_site():
    result = rda(TITLE, ("DC.creator", "Orm Webdesign"), ("og:site_name", "Orm Webdesign"))
    assert values(result, "110") == ["Orm Webdesign,"]


@pytest.mark.parametrize("name", ["editor", "1874523", "Harbour Post"])
def test_byline_where_the_head_names_no_author(name):
    result = rda(TITLE, SITE, ("DC.creator", name), HEADING, '<p class="byline">By Ann Roe</p>')
    assert fields(result, "1", "7") == ["100 1_ $a Roe, Ann, $e author. $4 aut"]


def test_author_is_preferred_to_the_publisher_without_its_legal_form():
    names = ("DC.creator", "Orm Press"), ("DC.publisher", "Orm Press Ltd"), ("author", "Ann Roe")
    assert values(rda(TITLE, *names), "100") == ["Roe, Ann,"]


@pytest.mark.parametrize(
    ("stated", "name"),
    [
        ("harbourpost.org", "[Harbour Post]"),
        ("@harbourpost", "[Harbour Post]"),
        ("ormpress.org", "ormpress.org."),
    ],
)
def test_address_of_the_site_as_publisher(stated, name):
    assert values(rda(TITLE, SITE, ("DC.publisher", stated)), "264", "b") == [name]


def test_notice_that_agrees_with_the_base_address():
    result = rda(TITLE, '<base href="https://ormsee.de/">', "<p>© 2020 Verein Ormsee e.V.</p>")
    assert values(result, "264", "b") == ["[Verein Ormsee e.V.]"]


@pytest.mark.parametrize(
    "text",
    [
        f"{SUMMARY} Read more at harbourpost.org",
        f"{SUMMARY} ➤ Jetzt lesen!",
        f"Harbour Post - News - {OWN} {SUMMARY}",
        f'[caption id="a1"]A diver[/caption] {SUMMARY} [vc_row][vc_col',
    ],
)
def test_words_around_a_summary(text):
    assert values(rda(TITLE, SITE, ("DC.description", text)), "520") == [SUMMARY]


@pytest.mark.parametrize(
    "text",
    [
        "By Ann Roe, Published on 01/01/98",
        "Kelp ✓ fresh ✓ cheap ☎ call today",
        "We use cookies to improve your visit.",
        "Ein weiteres tolles WordPress-Blog",
        "Insert description here",
    ],
)
def test_no_summary(text):
    assert fields(rda(TITLE, ("author", "Ann Roe"), ("description", text)), "520") == []


@pytest.mark.parametrize(
    "description", ["", "Joomla! - the dynamic portal engine and content management system"]
)
def test_text_overrules_the_templates_english(description):
    head = (
        "<title>Arbeitseinsatz am Teich</title>",
        ("language", "en"),
        ("description", description),
    )
    assert values(rda(*head, GERMAN), "041") == ["ger"]


def test_date_of_the_current_form():
    result = rda(TITLE, ("DC.date", "(TYPE=current) 1997-04-02"))
    assert values(result, "264", "c") == ["[1997?]"]


@pytest.mark.parametrize(
    ("byline", "names"),
    [
        ("Ann Roe avec AFP", ["Roe, Ann,", "AFP,"]),
        ("Von unserem Redaktionsmitglied Ann Roe", ["Roe, Ann,"]),
        ("Posted by Ann Roe on November 4, 2019", ["Roe, Ann,"]),
        ("on behalf of the Kelp Study Group", ["Kelp Study Group,"]),
        ("dpa/mh", ["dpa,"]),
    ],
)
def test_words_around_a_byline(byline, names):
    result = rda(TITLE, ("DC.creator", byline))
    assert [name for tag in ("100", "110", "710") for name in values(result, tag)] == names


def test_keywords_at_the_end_of_a_journal_pages_abstract_are_subjects():
    abstract = "Kelp beds were counted along the shores of the sound in three summers."
    result = rda(("DC.title", OWN), ("DC.description", f"{abstract} Keywords: kelp, shores."))
    assert values(result, "520", "a") == [abstract]
    assert values(result, "653", "a") == ["kelp", "shores"]
