import json

import pytest

from tests.support.pages import TITLE, convert, fields, fixed, rda, values


def json_ld(document):
    return f'<script type="application/ld+json">{json.dumps(document)}</script>'


def test_order_of_vocabularies():
    ladder = [
        ("DC.title", "Dublin Core"),
        ("citation_title", "Highwire"),
        ("eprints.title", "EPrints"),
        ("bepress_citation_title", "bepress"),
        ("prism.title", "PRISM"),
        json_ld({"@type": "Article", "headline": "JSON-LD"}),
        ("og:title", "Open Graph"),
        "<title>HTML</title>",
    ]
    titles = [fields(convert(*reversed(ladder[n:])), "24") for n in range(len(ladder))]
    assert titles == [
        [f"245 00 $a {name}."]
        for name in (
            "Dublin Core",
            "Highwire",
            "EPrints",
            "bepress",
            "PRISM",
            "JSON-LD",
            "Open Graph",
            "HTML",
        )
    ]


MIXED = (
    ("DC.subject", "tides"),
    ("DC.creator", ""),
    "<title>Tides</title>",
    '<link rel="canonical" href="https://example.org/t">',
    ("author", "Ann Roe"),
    ("description", "On tides."),
    ("keywords", "not, needed"),
    ("language", "cy"),
)


def test_element_by_element():
    result = convert(*MIXED)
    assert fields(result, "04", *"2567", "856") == [
        "042 __ $a dc",
        "245 00 $a Tides.",
        "520 __ $a On tides.",
        "653 __ $a tides",
        "720 __ $a Ann Roe $e author",
        "856 40 $u https://example.org/t",
    ]
    assert (fixed(result, 35, 37), result.unused) == ("wel", ())


def test_no_fallback():
    result = convert(*MIXED, fallback=False)
    assert fields(result, *"25678") == ["245 00 $a [Untitled].", "653 __ $a tides"]
    assert (fixed(result, 35, 37), result.warnings) == ("und", ("no title",))


def test_page_without_dublin_core_has_no_042():
    result = convert("<title>Tides</title>")
    assert (fields(result, "042"), result.has_dublin_core) == ([], False)


@pytest.mark.parametrize(
    "elements",
    [
        [],
        [("language", "en")],
        ["<title>Untitled Document</title>"],
        ["<svg><title>Logo</title></svg>"],
        [("DC.title", " ")],
    ],
)
def test_nothing_usable_is_skipped(elements):
    assert convert(*elements, address="https://example.org/t").status == "skipped"


SITE = ("og:site_name", "Harbour News")


@pytest.mark.parametrize(
    ("elements", "title"),
    [
        ([SITE, ("DC.title", "Tides - Harbour News")], "Tides"),
        ([SITE, "<title>Harbour News » Tides</title>"], "Tides"),
        ([SITE, ("DC.title", "Harbour News"), ("og:title", "Tides")], "Tides"),
        ([SITE, ("DC.title", "Harbour News"), "<title>Harbour News</title>"], "Harbour News"),
        ([("DC.title", "Shores"), "<title>Tides | Shores</title><h2>Tides</h2>"], "Tides"),
        (
            [
                ("DC.title", "Shores"),
                ("citation_journal_title", "Shores"),
                ("citation_title", "Tides"),
            ],
            "Tides",
        ),
        (["<title>Tides | example.org</title>"], "Tides"),
        (
            [
                "<title>Shores - Issue 4 - Tides of the north</title>",
                "<h1>Shores</h1><h2>Tides of the north</h2>",
            ],
            "Tides of the north",
        ),
        (["<title>Tides - a history</title>"], "Tides - a history"),
        ([SITE, ("DC.title", "Tides - a history"), "<h1>Tides</h1>"], "Tides - a history"),
        ([("DC.publisher", "Marea"), ("DC.title", "Marea - a history")], "Marea - a history"),
        ([("og:title", "TR-17"), "<title>TR-17: Tides</title>"], "TR-17: Tides"),
        ([("DCTERMS.title", "Archive: Tides"), TITLE], "Tides"),
        ([("DCTERMS.alternative", "Tides")], "Tides"),
        ([("og:site_name", "Skerry.org"), ("og:title", "Tides - Skerry")], "Tides"),
        (
            [("og:site_name", "North Ronay Post"), ("DC.title", "Tides - North Ronay")],
            "Tides - North Ronay",
        ),
        ([("og:site_name", "Skerry.org"), ("DC.title", "Tides - Skerry")], "Tides - Skerry"),
        ([("DC.publisher", "Marea"), ("DC.title", "Marea"), ("og:title", "Home")], "Marea"),
    ],
)
def test_title_without_the_sites_name(elements, title):
    assert fields(convert(*elements), "24") == [f"245 00 $a {title}."]


@pytest.mark.parametrize(
    "title", ["404 Not Found", "Page not found | Harbour", "Error 503", "Just a moment..."]
)
def test_saved_error_page_is_refused(title):
    assert convert(f"<title>{title}</title>", ("DC.publisher", "Marea")).error.startswith(
        "an error page"
    )


def test_article_with_the_title_of_an_error_page():
    assert convert(("DC.title", "Access denied"), ("DC.creator", "Ann Roe")).status == "converted"


def test_json_ld_graph():
    graph = [
        {"@type": "WebSite", "name": "Harbour News"},
        {"@type": "WebPage", "name": "Tides - Harbour News", "inLanguage": "en-GB"},
        {
            "@type": ["NewsArticle"],
            "headline": "Tides",
            "datePublished": "2019-04-02",
            "author": [{"@id": "#ann"}],
            "publisher": {"@type": "Organization", "name": "Marea"},
        },
        {"@type": "Person", "@id": "#ann", "name": "Ann Roe"},
    ]
    result = rda(json_ld({"@graph": graph}))
    assert [values(result, *place) for place in (("100",), ("245",), ("264", "b"))] == [
        ["Roe, Ann,"],
        ["Tides."],
        ["Marea,"],
    ]
    assert (fixed(result, 7, 10), fixed(result, 35, 37)) == ("2019", "eng")


@pytest.mark.parametrize(
    "script",
    [
        json_ld(
            [{"@type": "Article", "headline": "Kelp"}, {"@type": "Article", "headline": "Storms"}]
        ),
        json_ld({"@type": "Event", "name": "Kelp"}),
        json_ld({"@type": {"odd": 1}, "@id": [], "@graph": 3}),
        '<script type="application/ld+json">{"broken</script>',
        pytest.param(
            '<script type="application/ld+json">' + "[" * 100_000 + "</script>", id="deep"
        ),
    ],
)
def test_json_ld_that_does_not_describe_the_page(script):
    assert values(convert(script, "<title>Tides</title>"), "245") == ["Tides."]
