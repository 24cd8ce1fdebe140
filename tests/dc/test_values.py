import pytest

from dc2marc import Converter
from dc2marc.dc.text.plain import plain_text
from dc2marc.dc.values.languages import language_code
from dc2marc.dc.values.titles import nonfiling_count
from tests.support.pages import TITLE, convert, fields, fixed, meta, rda, unused, values


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (" One\r\n\ttwo\xa0three ", "One two three"),
        ("a\x1fb\x1ec\x00d\x1b\u202e\ufeff", "a b cd"),
        ("\x1b[1;31mRed\x1b[m tide", "Red tide"),
        ("Cafe\u0301", "Café"),
        ("Roe&amp;#039;s&nbsp;tides &amp; more", "Roe's tides & more"),
        ("<p>One.</p><p>Two<br>three <a href='x'>four</a></p>", "One. Two three four"),
        ("<jats:p>On <jats:italic>Fucus</jats:italic>.</jats:p>", "On Fucus."),
        ("CO<sub>2</sub> at 10<sup>-6</sup>", "CO₂ at 10⁻⁶"),
        ("CafÃ© and Roeâ€™s", "Café and Roe’s"),
    ],
)
def test_text_is_cleaned(text, expected):
    assert plain_text(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "p < 0.05 and n > 3",
        "a<b and c>d",
        "The <meta> element",
        "می\u200cخواهم",
        "http://example.org/?a=1&copy=2",
        "SÃO PAULO",
        "R&D; more",
    ],
)
def test_text_is_left_whole(text):
    assert plain_text(text) == text


@pytest.mark.parametrize(
    ("code", "spellings"),
    [
        (
            "eng",
            [
                "en",
                "EN",
                "en_US",
                "en-au",
                "eng,",
                "English",
                "ENGLISH",
                "anglais",
                "en_GB.UTF-8",
                "English (UK)",
            ],
        ),
        ("ger", ["de", "deu", "ger", "Deutsch", "de-CH-1996"]),
        ("fre", ["ISO639-2 fre", "Français", "http://id.loc.gov/vocabulary/iso639-2/fre"]),
        ("chi", ["zh-Hant-TW", "cmn", "中文"]),
        ("heb", ["he", "iw"]),
        ("nor", ["no"]),
        ("", ["other", "xx", "jp", "x-default", "langC", "n/a", "123"]),
    ],
)
def test_language_codes(code, spellings):
    assert {spelling: language_code(spelling) for spelling in spellings} == dict.fromkeys(
        spellings, code
    )


@pytest.mark.parametrize("text", ["en;fr", "en, fr", "English and French", "engfre", "eng fre"])
def test_several_languages_in_one_value(text):
    assert fields(rda(TITLE, ("DC.language", text)), "041") == ["041 __ $a eng $a fre"]


def test_programming_language_is_no_language():
    result = convert(TITLE, ("DC.language", "(SCHEME=Computer) Ada"))
    assert (fixed(result, 35, 37), values(result, "538")) == ("und", ["Programming language: Ada"])


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        ("Die Gezeiten und ihre Folgen für die Schifffahrt zwischen den Inseln", "ger"),
        ("The tides of the northern harbour and their effects", "eng"),
    ],
)
def test_text_settles_a_dispute_with_the_templates_english(title, expected):
    result = Converter().convert_html(
        f'<html lang="de">{meta("DC.title", title)}{meta("DC.language", "en")}'
    )
    assert fixed(result, 35, 37) == expected


@pytest.mark.parametrize(
    ("title", "language", "count"),
    [
        ("An owl", "eng", 3),
        ("The owl", "", 4),
        ("The owl", "ger", 4),
        ('"The owl"', "eng", 5),
        ("The 'owl'", "eng", 5),
        ('"Owl"', "eng", 0),
        ("Theory", "eng", 0),
        ("The", "eng", 0),
        ("A priori owls", "eng", 0),
        ("A la mer", "fre", 0),
        ("L’eau", "fre", 2),
        ("Die Eule", "ger", 4),
        ("Die Eule", "", 0),
        ("Los búhos", "spa", 4),
        ("Los Angeles", "spa", 0),
        ("'t Hoen", "dut", 3),
    ],
)
def test_nonfiling_count(title, language, count):
    assert nonfiling_count(title, language) == count


DOI = ["024 7_ $a 10.5555/Ab.1 $2 doi", "856 40 $u https://doi.org/10.5555/Ab.1"]


@pytest.mark.parametrize(
    ("value", "scheme", "expected"),
    [
        ("10.5555/Ab.1", "", DOI),
        ("DOI: 10.5555/Ab.1", "", DOI),
        ("info:doi/10.5555/Ab.1", "", DOI),
        ("http://dx.doi.org/10.5555%2FAb.1", "URI", DOI),
        (
            "hdl:0000/12",
            "",
            ["024 7_ $a 0000/12 $2 hdl", "856 40 $u https://hdl.handle.net/0000/12"],
        ),
        ("urn:nbn:xx:1-2", "URI", ["024 7_ $a urn:nbn:xx:1-2 $2 urn"]),
        ("978-0-00-000000-2", "", ["020 __ $a 9780000000002"]),
        ("urn:isbn:0-00-000006-X", "", ["020 __ $a 000000006X"]),
        ("ISBN 9780000000002 (pdf)", "", ["020 __ $a 9780000000002 $q pdf"]),
        ("9780000000003", "ISBN", ["020 __ $z 9780000000003"]),
        ("0000000019", "", ["024 8_ $a 0000000019"]),
        ("ISSN 0000-006x", "", ["022 __ $a 0000-006X"]),
        ("0000-0061", "ISSN", ["022 __ $y 0000-0061"]),
        ("2009-2016", "", ["024 8_ $a 2009-2016"]),
        ("pending", "DOI", ["024 8_ $a pending"]),
        ("www.example.org/t", "", ["856 40 $u http://www.example.org/t"]),
        ("ftp://example.org/t", "", ["856 10 $u ftp://example.org/t"]),
        ("scan_04.pdf", "", ["024 8_ $a scan_04.pdf"]),
    ],
)
def test_identifiers(value, scheme, expected):
    assert fields(rda(TITLE, meta("DC.identifier", value, scheme=scheme)), "02", "856") == expected


@pytest.mark.parametrize(
    "value", ["http://", "file:///tmp/t.html", r"C:\pages\t.html", "/home/ann/t.html", "../t.html"]
)
def test_identifier_that_leads_nowhere_is_reported(value):
    result = rda(TITLE, ("DC.identifier", value))
    assert (fields(result, "02", "856"), unused(result)) == ([], [value])


def test_relative_address_is_resolved():
    result = rda(TITLE, ("DC.identifier.URI", "7.html"), address="https://example.org/a/view")
    assert values(result, "856", "u") == [
        "https://example.org/a/view",
        "https://example.org/a/7.html",
    ]


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("tides; law, maritime", ["tides", "law, maritime"]),
        ("tides, kelp, storms,", ["tides", "kelp", "storms"]),
        ("tides,kelp", ["tides", "kelp"]),
        ("news, sport, Regatta 2016", ["news", "sport", "Regatta 2016"]),
        ("news,2019,2020,2,4-D", ["news", "2019", "2020", "2,4-D"]),
        ("Tides, Atmospheric", ["Tides, Atmospheric"]),
        ("Tides, Kelp, and Storms", ["Tides, Kelp, and Storms"]),
        ("Roe, Ann, 1901-1980", ["Roe, Ann, 1901-1980"]),
        ("kelp (brown, large), tides, storms", ["kelp (brown, large)", "tides", "storms"]),
    ],
)
def test_subject_lists(value, expected):
    assert values(convert(TITLE, ("DC.subject", value)), "653") == expected


def test_lcsh_subdivisions():
    heading = "Harbors, Tidal -- Law and legislation--Wales--19th century--Maps"
    assert fields(rda(TITLE, ("DC.subject.lcsh", heading)), "65") == [
        "650 _0 $a Harbors, Tidal $x Law and legislation $z Wales $y 19th century $v Maps"
    ]


@pytest.mark.parametrize(
    ("types", "leader", "content"),
    [
        (["Research article"], "am", "text"),
        (["info:eu-repo/semantics/doctoralThesis"], "am", "text"),
        (["http://purl.org/dc/dcmitype/Dataset"], "mm", "computer dataset"),
        (["research data"], "mm", "computer dataset"),
        (["Data management plan"], "am", "text"),
        (["software"], "mm", "computer program"),
        (["Aerial photographs"], "km", "still image"),
        (["Map"], "em", "cartographic image"),
        (["Text,Image"], "am", "text"),
        (["Image", "Moving Image"], "gm", "two-dimensional moving image"),
        (["Collection"], "pc", "unspecified"),
        (["Collection", "Sound"], "ic", "sounds"),
    ],
)
def test_types(types, leader, content):
    result = rda(TITLE, *(("DC.type", value) for value in types))
    assert (result.record.leader[6:8], values(result, "336")) == (leader, [content])


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("east=115.88; north=-31.92", "255 __ $c (E 115.88°/S 31.92°)"),
        (
            "northlimit=60; southlimit=59; westlimit=-3; eastlimit=2;",
            "255 __ $c (W 3°--E 2°/N 60°--N 59°)",
        ),
        ("east=4500; north=12; units=m", "522 __ $a east=4500; north=12; units=m"),
    ],
)
def test_points_and_boxes(value, expected):
    assert fields(convert(TITLE, ("DCTERMS.spatial", value)), "255", "522") == [expected]


@pytest.mark.parametrize(
    ("scheme", "value", "expected"),
    [
        ("DDC", "ddc:551.46", ["082 04 $a 551.46"]),
        ("DDC", "620 Engineering", ["082 04 $a 620", "653 __ $a Engineering"]),
        ("DDC", "Social sciences", ["653 __ $a Social sciences"]),
        ("LCC", "GC301 .R64 1997", ["050 _4 $a GC301 .R64 1997"]),
        ("LCC", "GC Oceanography", ["050 _4 $a GC", "653 __ $a Oceanography"]),
        ("LCC", "Science", ["653 __ $a Science"]),
    ],
)
def test_only_class_numbers_go_in_class_fields(scheme, value, expected):
    result = convert(TITLE, meta("DC.subject", value, scheme=scheme))
    assert fields(result, "05", "08", "65") == expected


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("info:eu-repo/semantics/bookPart", ["book part"]),
        ("doc-type:masterThesis", ["master thesis"]),
        ("http://purl.org/coar/resource_type/c_6501", ["article"]),
        ("info:eu-repo/semantics/publishedVersion", []),
    ],
)
def test_type_from_a_vocabulary_is_written_in_words(value, expected):
    result = convert(TITLE, ("DC.type", value))
    assert (values(result, "655"), unused(result)) == (expected, [] if expected else [value])
