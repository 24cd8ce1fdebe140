"""Which of the catalogue's records count as ours, as duplicates, or as reasons for review."""

import pytest

from dc2marc.pipeline.catalogue.facts import RecordFacts
from dc2marc.pipeline.catalogue.matching import compare
from tests.support.catalogue import catalogued

TIDES, KELP = "245 14 $aThe tide tables :$ba survey.", "245 10 $aKelp."
MARWICK, YEAR, OTHER_YEAR = "100 1_ $aMarwick, Isolde J.", "264 _1 $c1997.", "264 _1 $c1998."
DOI, ISBN = "024 7_ $a10.5555/Tides.7$2doi", "020 __ $a9780306406157"
LINK, HOME = "856 40 $uhttps://example.org/tides", "856 40 $uhttps://example.org/"
HOST = "773 0_ $tShores"
CERTAIN, REVIEW = [True], [False]


def findings(ours, *theirs):
    hits = [catalogued(str(number), *lines) for number, lines in enumerate(theirs, start=1)]
    return compare(RecordFacts.of(catalogued("dc17", "003 XxU", *ours)), hits, ["999$c", "001"])


@pytest.mark.parametrize(
    ("ours", "theirs", "expected"),
    [
        ([DOI], [KELP, "024 7_ $adoi:10.5555/TIDES.7"], CERTAIN),
        ([DOI], [TIDES, "856 40 $uhttp://dx.doi.org/10.5555/tides.7"], CERTAIN),
        ([DOI], [TIDES, "024 7_ $a10.5555/tides.7.2"], []),
        ([DOI], [TIDES, "856 42 $uhttps://doi.org/10.5555/tides.7"], []),
        ([DOI, HOST], [KELP, DOI], REVIEW),
        ([DOI, HOST], [TIDES, DOI], CERTAIN),
        ([ISBN], [TIDES, "020 __ $a0-306-40615-2 (pbk.)"], CERTAIN),
        ([ISBN], [KELP, ISBN], REVIEW),
        ([ISBN], [KELP, ISBN, HOST], []),
        ([ISBN, HOST], [KELP, ISBN], []),
        ([ISBN], [TIDES, "020 __ $z9780306406157", f"{HOST}$z9780306406157"], []),
        (["020 __ $a1234567890"], [TIDES, "020 __ $a1234567890"], []),
        (["022 __ $a0378-5955"], [TIDES, "022 __ $a0378-5955"], []),
        ([LINK], [TIDES, "856 41 $uhttp://www.example.org/tides/"], CERTAIN),
        ([LINK], [TIDES, f"{LINK}/2"], []),
        ([LINK], [KELP, LINK], REVIEW),
        ([LINK, YEAR], [TIDES, LINK, OTHER_YEAR], REVIEW),
        ([LINK, DOI], [TIDES, LINK, "024 7_ $a10.5555/other"], REVIEW),
        ([HOME], [KELP, HOME], []),
        ([HOME], [TIDES, HOME], CERTAIN),
        (["035 __ $a(OCoLC)4711"], [KELP, "035 __ $a(OCoLC)ocm00004711"], CERTAIN),
        (["035 __ $a4711"], [KELP, "035 __ $a4711"], []),
        ([MARWICK, YEAR], ["245 00 $aTide-tables /$cI.M.", "700 1_ $aMärwick, I.", YEAR], REVIEW),
        (["720 __ $aIsolde Marwick", YEAR], [TIDES, MARWICK, "260 __ $cc1997"], REVIEW),
        ([MARWICK, YEAR], [TIDES, MARWICK, OTHER_YEAR], []),
        ([MARWICK], [TIDES, MARWICK], []),
        ([MARWICK, YEAR], [TIDES, "100 1_ $aMarwick, Ivo", YEAR], []),
        ([MARWICK, YEAR], ["245 14 $aThe tide tables :$ba reply.", MARWICK, YEAR], []),
        ([MARWICK, YEAR], ["245 14 $aThe tide tables.$nVolume 2.", MARWICK, YEAR], []),
    ],
)
def test_kind_of_match(ours, theirs, expected):
    found = findings([TIDES, *ours], theirs)
    assert [match.is_identifier_match for match in found.matches] == expected
    assert found.is_duplicate == (expected == CERTAIN)


@pytest.mark.parametrize("identifier", [LINK, ISBN, DOI])
def test_identifier_under_several_titles_matches_only_the_same_title(identifier):
    others = [KELP, identifier], ["245 10 $aGulls.", identifier], [TIDES, identifier]
    assert [match.number for match in findings([TIDES, identifier], *others).matches] == ["3"]


def test_match_says_what_matched_and_identifier_matches_come_first():
    described = [TIDES, MARWICK, YEAR]
    found = findings([*described, DOI, LINK], [KELP, LINK], [*described, DOI, "999 __ $c412"])
    assert found.match_messages() == [
        'the catalogue has it as record 412, "The tide tables : a survey" '
        "(same DOI 10.5555/tides.7; same title, author and year)",
        'the catalogue may have it as record 1, "Kelp" '
        "(same link https://example.org/tides, but another title)",
    ]


@pytest.mark.parametrize("number", ["(XxU)dc17", "dc17"])
def test_our_own_record_is_no_duplicate_and_must_stay_up_to_date(number):
    found = findings([TIDES, DOI], [TIDES, DOI, f"035 __ $a{number}"], [TIDES, DOI])
    assert (found.own_number, [match.number for match in found.matches]) == ("1", ["2"])
    assert not found.is_duplicate


def test_the_same_number_of_another_agency_is_not_ours():
    found = findings([TIDES, DOI], [TIDES, DOI, "035 __ $a(YyV)dc17"])
    assert (found.own_number, found.is_duplicate) == (None, True)


def test_deleted_record_is_no_match():
    deleted = catalogued("1", TIDES, DOI, leader="00000dam a2200000 i 4500")
    ours = RecordFacts.of(catalogued("dc17", TIDES, DOI))
    assert compare(ours, [deleted], ["001"]).matches == ()


def test_unimarc_record_is_compared():
    theirs = ["010 __ $a978-0-306-40615-7", "200 1_ $aTide tables$ea survey"]
    assert findings([TIDES, ISBN], theirs).is_duplicate
