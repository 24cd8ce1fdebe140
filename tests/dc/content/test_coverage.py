import pytest

from tests.support.pages import TITLE, convert, fields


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
