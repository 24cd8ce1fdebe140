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
    assert values(rda(*elements), "264", "b") == [f"[{publisher or 'publisher not identified'}],"]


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
