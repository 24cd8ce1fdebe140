import pytest

from dc2marc import Converter
from dc2marc.readers.html.qualifiers import Qualified, split_qualifiers
from tests.support.pages import TITLE, convert, fields, meta, rda, unused, values


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("(TYPE=email) x", Qualified(" x", ("email",))),
        ("(TYPE=main) (Re)making", Qualified(" (Re)making", ("main",))),
        ("(Scheme=URL)(Type=IsChildOf)x", Qualified("x", ("IsChildOf",), "URL")),
        (" ( type = spatial, scheme = LATLONG )x", Qualified("x", ("spatial",), "LATLONG")),
        ("(role=Editor)\n(LANG=de)x", Qualified("x", roles=("Editor",), language="de")),
        ("(n=40) results", Qualified("(n=40) results")),
        ("Tides (TYPE=main)", Qualified("Tides (TYPE=main)")),
    ],
)
def test_qualifiers_of_1997(content, expected):
    assert split_qualifiers(content) == expected


@pytest.mark.parametrize(
    "markup",
    [
        '<META NAME="DC.TITLE" CONTENT="(TYPE=main) (Re)making">',
        "<meta\ncontent='(Re)making'\nname=dc.Title>",
        '<meta name="DCTERMS.title" content="(Re)making">',
        '<meta name="dct.title" content="(Re)making">',
        '<meta property="dc:title" content="(Re)making">',
        '<meta name="title" property="og:title dcterms:title" content="(Re)making">',
        '<meta property="http://purl.org/dc/terms/title" content="(Re)making">',
        '<meta name="X.title" content="(Re)making">'
        '<link rel="SCHEMA.x" href="http://purl.org/dc/elements/1.1/">',
        '<html prefix="t: http://purl.org/dc/terms/"><meta property=t:title content=(Re)making>',
        '<html/><p>Text</p></body></html><meta name="DC.title" content="(Re)making">',
        pytest.param("<div>" * 5000 + meta("DC.title", "(Re)making"), id="deep"),
        '<title>Never closed<meta name="DC.title" content="(Re)making">',
    ],
)
def test_every_way_and_place_to_state_a_title(markup):
    result = Converter(fallback=False).convert_html(markup.encode())
    assert values(result, "245") == ["(Re)making."]


@pytest.mark.parametrize(
    "markup",
    [
        f"<!-- {TITLE} -->",
        f"<script>document.write('{TITLE}')</script>",
        f"<textarea>{TITLE}</textarea>",
        meta("DCSext.title", "Tides"),
        meta("X.title", "Tides") + '<link rel="schema.X" href="http://example.org/terms/">',
    ],
)
def test_what_is_not_dublin_core(markup):
    assert convert(markup, fallback=False).status == "skipped"


def test_names_of_1995():
    result = convert(
        TITLE,
        ("DC.author", "Ann Roe"),
        ("DC.otherAgent", "(ROLE=Editor) Ben Poe"),
        ("DC.Object-Type", "almanac"),
        ("DC.form", "text/html"),
        address="http://example.org/t",
    )
    assert fields(result, "655", "720", "856") == [
        "655 _7 $a almanac $2 local",
        "720 __ $a Ann Roe $e author",
        "720 __ $a Ben Poe $e editor $4 edt",
        "856 40 $u http://example.org/t $q text/html",
    ]


@pytest.mark.parametrize(
    "statement",
    [
        meta("DC.date.modified", "1997-08-01"),
        meta("DCTERMS.modified", "1997-08-01", scheme="DCTERMS.W3CDTF"),
        meta("DC.modified", "1997-08-01"),
        meta("DC.date", "19970801", type="modified"),
        meta("DC.date", "(TYPE=Modified) (SCHEME=ISO31) 1997-08-01"),
    ],
)
def test_every_way_to_refine(statement):
    assert values(convert(TITLE, statement), "046", "j") == ["1997-08-01"]


def test_link_statements():
    result = convert(
        TITLE,
        '<base href="http://example.org/series/">',
        '<link rel="DCTERMS.isPartOf DCTERMS.references" href="../all" type="text/html">',
        '<link rel="DCTERMS.subject" href="http://example.org/topics/7" title="Tides">',
        '<link rel="DCTERMS.creator" href="http://example.org/ann" title="Ann Roe">',
        '<link rel="DC.schema" href="http://purl.org/dc/elements/1.1/">',
    )
    assert fields(result, "6", "7") == [
        "653 __ $a Tides",
        "720 __ $a Ann Roe $e author",
        "773 0_ $o http://example.org/all",
        "787 0_ $i References $o http://example.org/all",
    ]
    assert unused(result) == ["http://example.org/ann"]


@pytest.mark.parametrize("crosswalk", ["lc", "rda", "usmarc-1997", "unimarc"])
@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("DC.author", "(TYPE=email) zed@example.org"),
        ("DC.creator", "(Scheme=Email) zed@example.org"),
        ("DC.creator", "mailto:zed@example.org"),
        ("DC.creator", "(TYPE=affiliation) Zed University"),
        ("DC.creator", "(TYPE=postal) Zed House, Skerry"),
        ("DC.creator", "12 Zed Street, Skerry"),
        ("DC.contributor", "(TYPE=HomePhone) +44 1632 960777"),
        ("DC.contributor", "+44 1632 960777"),
        ("DC.Creator.PersonalName.Address", "Zed House"),
        ("DC.Creator.shoeSize", "Zed"),
        ("DC.Identifier.pageNumber", "777-778"),
        ("DC.Identifier.shelf", "Zed 4"),
        ("DC.Source.Volume", "777"),
        ("DC.Date.reviewed", "1777"),
        ("DC.Host", "Zed"),
    ],
)
def test_contact_details_and_unknown_refinements_are_reported_not_written(name, content, crosswalk):
    result = convert(TITLE, (name, content), crosswalk=crosswalk)
    written = " ".join(fields(result, *"123456789", "008", "01", "02", "04")).lower()
    assert "zed" not in written
    assert "777" not in written
    assert [statement.name for statement in result.unused] == [name]


def test_misspelt_element_is_read_with_a_warning():
    result = convert(("DC.Titel", "Tides"))
    assert values(result, "245") == ["Tides."]
    assert result.warnings == ("DC.Titel is read as title",)


def test_rdfa_about_another_resource_is_left_out():
    result = convert(
        "<title>Tides | Harbour</title>",
        '<meta about="/kelp" property="dc:title" content="Kelp">',
        '<meta about="/tides" property="dc:title" content="Tides">',
    )
    assert fields(result, "24") == ["245 00 $a Tides."]
    assert unused(result) == ["Kelp"]


def test_language_of_a_statement_sets_the_nonfiling_count():
    result = rda(meta("DC.title", "Die Gezeiten", lang="de"), ("DC.language", "en"))
    assert fields(result, "245") == ["245 04 $a Die Gezeiten."]
