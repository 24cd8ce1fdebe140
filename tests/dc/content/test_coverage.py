import pytest

from tests.support.pages import TITLE, convert, fields, rda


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


def coverage(*elements):
    result = rda(TITLE, ("DC.date", "2013-05-01"), *elements)
    return fields(result, "045", "255", "500", "513", "522", "648", "651", "653")


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("Skerry (Scotland)", ["651 _4 $a Skerry (Scotland)"]),
        ("Ormby, England", ["651 _4 $a Ormby, England"]),
        ("northern Spain", ["651 _4 $a Northern Spain"]),
        ("Deutschland", ["651 _4 $a Deutschland"]),
        ("Canada - Ontario", ["651 _4 $a Canada $z Ontario"]),
        ("Kenya; 1990-1995", ["648 _4 $a 1990-1995", "651 _4 $a Kenya"]),
        ("July 2005-June 2006", ["648 _4 $a July 2005-June 2006"]),
        ("Late Cretaceous", ["648 _4 $a Late Cretaceous"]),
        ("Eel survey 2005", ["653 __ $a Eel survey 2005"]),
        ("MaxY: 60, MinY: 59.5, MaxX: -2, MinX: -3", ["255 __ $c (W 3°--W 2°/N 60°--N 59.5°)"]),
        ("N: 41°N, S: 39°N, W:71.5°W, E: 70°W", ["255 __ $c (W 71.5°--W 70°/N 41°--N 39°)"]),
        ("lat=-31.9; long=115.8", ["255 __ $c (E 115.8°/S 31.9°)"]),
        (
            "westlimit:1; eastlimit:2; northlimit:4; southlimit:3; start:2001; end:2002",
            [
                "045 2_ $b d2001 $b d2002",
                "255 __ $c (E 1°--E 2°/N 4°--N 3°)",
                "513 __ $b 2001/2002",
            ],
        ),
        ("lat: 59°30' N, lon: 3°10' W", []),
        ("59.2, -3.1", []),
        ("World", []),
        ("; ; ", []),
        ("2013", []),
    ],
)
def test_coverage_without_a_refinement(value, expected):
    assert coverage(("DC.coverage", value)) == expected


@pytest.mark.parametrize(
    ("term", "value", "tag"),
    [
        ("spatial", "Ormby", "651"),
        ("spatial", "All the weirs below the mill", "522"),
        ("spatial", "1950s", "648"),
        ("temporal", "Viking Raids", "648"),
        ("temporal", "Some years before the flood", "513"),
    ],
)
def test_refinement_says_what_a_name_is(term, value, tag):
    assert [field[:3] for field in coverage((f"DCTERMS.{term}", value))] == [tag]


def test_place_is_not_repeated_as_a_keyword():
    assert coverage(("DC.coverage", "Kenya"), ("DC.subject", "Kenya")) == ["651 _4 $a Kenya"]


def test_lc_keeps_its_row_for_coverage():
    result = convert(TITLE, ("DC.coverage", "Kenya"), ("DC.coverage", "world"))
    assert fields(result, "500") == ["500 __ $a Kenya", "500 __ $a world"]
