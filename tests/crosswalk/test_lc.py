"""The Library of Congress table, row by row, with the remedies for its invalid MARC."""

import pytest

from dc2marc import Converter
from tests.support.judges import marclint_complaints
from tests.support.pages import TITLE, as_iso2709, convert, fields, meta, page, unused

URL = "https://example.org/x"
PERIOD = "start=1929; end=1939-09"

# name | scheme | value | the fields, separated by &
ROWS = f"""
title || Second | 246 33 $a Second
alternative || Other | 246 33 $a Other
creator || Roe, Ann | 720 __ $a Roe, Ann $e author
contributor || Poe, Ben | 720 __ $a Poe, Ben
contributor.illustrator || Moe, Cy | 720 __ $a Moe, Cy $e illustrator $4 ill
subject || kelp | 653 __ $a kelp
subject | LCSH | Tides | 650 _0 $a Tides
subject | MESH | Sleep | 650 _2 $a Sleep
subject | LCC | GC301 | 050 _4 $a GC301
subject | DDC | 551.46 | 082 04 $a 551.46
subject | UDC | 551.466 | 080 __ $a 551.466
description || About | 520 __ $a About
abstract || In short | 520 __ $a In short
tableOfContents || One -- Two | 505 0_ $a One -- Two
publisher || Marea | 260 __ $b Marea
date || 1997 | 260 __ $c 1997
issued || 1997-03 | 260 __ $c 1997-03
date | W3CDTF | 1997-03-19T10:00Z | 260 __ $c 1997-03-19
created || 1996-01-02 | 046 __ $k 1996-01-02 $2 w3cdtf & 260 __ $c [1996]
modified || 1998 | 046 __ $j 1998 $2 w3cdtf & 260 __ $c [1998?]
valid || 1997/1999 | 046 __ $m 1997 $n 1999 $2 w3cdtf
available || 1997 | 260 __ $c [1997?] & 307 __ $a 1997
dateAccepted || 1996 | 260 __ $c [1996?] & 500 __ $a Date accepted: 1996
dateSubmitted || 1995 | 260 __ $c [1995?] & 500 __ $a Date submitted: 1995
dateCopyrighted || 1997 | 260 __ $c [1997] & 542 __ $g 1997
date | Period | {PERIOD} | 046 __ $a m $c 1929 $e 1939 & 260 __ $c 1929-1939
type || almanac | 655 _7 $a almanac $2 local
type | DCMIType | Text | 655 _7 $a Text $2 dct
extent || 12 pages | 300 __ $a 12 pages
medium || vellum | 340 __ $a vellum
identifier || http://example.org/y | 856 40 $u http://example.org/y
identifier || {URL} | 856 40 $u {URL}
identifier | URI | {URL} | 856 40 $u {URL}
identifier || box7 | 024 8_ $a box7
bibliographicCitation || Shores 1 | 500 __ $a Bibliographic citation: Shores 1
source || A log | 786 0_ $n A log
source | URI | {URL} | 786 0_ $o {URL}
language || Welsh | 546 __ $a Welsh
language | ISO639-2 | cym | 041 0_ $a wel
language | RFC1766 | en-GB | 041 0_ $a eng
language | RFC3066 | en-GB | 041 07 $a en-GB $2 rfc3066
language | RFC4646 | de_ch | 041 07 $a de-CH $2 rfc4646
conformsTo || A rule | 787 0_ $i Conforms to $n A rule
isRequiredBy || A tool | 787 0_ $i Is required by $n A tool
isReferencedBy || An index | 510 0_ $a An index
requires || A reader | 538 __ $a A reader
coverage || The north | 500 __ $a The north
spatial || Skerry | 522 __ $a Skerry
temporal || Winter | 513 __ $b Winter
coverage | Point | east=1; north=2 | 255 __ $c (E 1°/N 2°)
coverage | ISO3166 | GB | 043 __ $c gb
coverage | TGN | Wales | 651 _7 $a Wales $2 tgn
coverage | Period | {PERIOD} | 045 2_ $b d1929 $b d193909 & 513 __ $b 1929/1939-09
rights || Free | 540 __ $a Free
accessRights || Staff only | 506 __ $a Staff only
license || Ask us | 540 __ $a Ask us
license | URI | {URL} | 540 __ $u {URL}
accrualMethod || Gift | 541 __ $c Gift
accrualPeriodicity || Annual | 310 __ $a Annual
audience || Pilots | 521 __ $a Pilots
educationLevel || Year 9 | 521 __ $a Year 9
provenance || From Roe | 561 __ $a From Roe
"""
RELATIONS = {
    "relation": "787 0_",
    "isPartOf": "773 0_",
    "hasPart": "774 0_",
    "isVersionOf": "775 0_",
    "hasVersion": "775 0_",
    "isFormatOf": "776 0_",
    "hasFormat": "776 0_",
    "replaces": "780 00",
    "isReplacedBy": "785 00",
    "isBasedOn": "786 0_",
    "references": "787 0_ $i References",
}
CASES = [
    *([cell.strip() for cell in row.split("|")] for row in ROWS.strip().splitlines()),
    *([name, "", "A work", f"{head} $n A work"] for name, head in RELATIONS.items()),
    *([name, "URI", URL, f"{head} $o {URL}"] for name, head in RELATIONS.items()),
]
EVERYTHING = [
    TITLE,
    *(meta(f"DC.{name}", value, scheme=scheme) for name, scheme, value, _ in CASES),
]


def added_fields(result):
    return [field for field in fields(result, "") if not field.startswith(("00", "042", "245"))]


@pytest.mark.parametrize(("name", "scheme", "value", "expected"), CASES)
def test_row(name, scheme, value, expected):
    result = convert(TITLE, meta(f"DC.{name}", value, scheme=scheme))
    assert added_fields(result) == expected.split(" & ")
    assert result.unused == ()


def test_optional_rows_for_known_persons_and_bodies():
    names = [
        ("DC.creator", "Harbour Trust"),
        ("DC.creator", "Roe, Ann"),
        ("DC.creator", "Kelp Society"),
        ("DC.contributor", "Poe, Ben"),
        ("DC.contributor", "Storm Council"),
    ]
    converter = Converter(settings={"headings": "yes"})
    assert fields(converter.convert_html(page(TITLE, *names)), "1", "245", "7") == [
        "110 2_ $a Harbour Trust, $e author.",
        "245 10 $a Tides.",
        "700 1_ $a Roe, Ann, $e author.",
        "700 1_ $a Poe, Ben.",
        "710 2_ $a Kelp Society, $e author.",
        "710 2_ $a Storm Council.",
    ]
    assert fields(converter.convert_html(page(TITLE, names[1])), "1") == [
        "100 1_ $a Roe, Ann, $e author."
    ]


def test_accepted_date_is_a_dissertation_note_for_a_thesis():
    result = convert(TITLE, ("DC.type", "Thesis"), ("DCTERMS.dateAccepted", "1996"))
    assert fields(result, "50") == ["502 __ $a Date accepted: 1996"]


def test_format_joins_the_address_or_is_reported():
    format_ = ("DC.format", "text/html")
    assert fields(convert(TITLE, format_, address=URL), "856") == [f"856 40 $u {URL} $q text/html"]
    assert fields(convert(TITLE, format_), "856") == []
    assert unused(convert(TITLE, format_)) == ["text/html"]


def test_one_260_and_one_046():
    dates = [
        ("DC.date.modified", "1999"),
        ("DC.date", "1997"),
        ("DC.date.created", "1996"),
        ("DC.date.modified", "2000"),
    ]
    result = convert(TITLE, *dates, ("DC.publisher", "Marea"), ("DC.publisher", "Ebbe"))
    assert added_fields(result) == [
        "046 __ $j 2000 $k 1996 $2 w3cdtf",
        "260 __ $b Marea $b Ebbe $c 1997",
        "500 __ $a Date modified: 1999",
    ]


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        ("Tides", "Tides."),
        ("Tides.", "Tides."),
        ("Tides?", "Tides?"),
        ("Tides :", "Tides."),
        ('"Tides"', '"Tides".'),
    ],
)
def test_final_punctuation(title, expected):
    assert fields(convert(("DC.title", title)), "245") == [f"245 00 $a {expected}"]


def test_skeleton():
    record = convert(TITLE).record
    assert record.leader == "00000nam a22000003u 4500"
    assert [field.tag for field in record.fields] == ["001", "008", "042", "245"]
    assert record.fields[1].data[6:] == "nuuuuuuuuxx |||||o|||||||| ||und d"


@pytest.mark.parametrize("crosswalk", ["lc", "rda", "koha", "usmarc-1997"])
def test_marclint_accepts_all_the_rows_in_one_record(crosswalk):
    repeats = [meta("DC.accrualPeriodicity", "Daily"), meta("DC.coverage", "start=1800; end=1810")]
    result = convert(*EVERYTHING, *repeats, crosswalk=crosswalk)
    assert len(result.record.fields) > 40
    assert marclint_complaints(as_iso2709(result)) == []
