"""What becomes of the things that repositories put in a format."""

import pytest

from tests.support.pages import TITLE, fields, rda, values
from tests.support.records import record


@pytest.mark.parametrize(
    ("text", "extent"),
    [
        ("33 pages", "33 pages"),
        ("1 p.", "1 page"),
        ("One PDF file: 17 pp.", "17 pages"),
        ("1 online resource (ix, 45 pages) : illustrations", "ix, 45 pages"),
        ("284 f. : il.", "284 leaves"),
        ("XII, 210 S.", "XII, 210 pages"),
        ("96 páginas", "96 pages"),
        ("Pages: 12", "12 pages"),
        ("1 photograph : b&w ; 8 x 10 in.", "1 photograph"),
        ("Duration: 23 minutes, 39 seconds", "23 minutes, 39 seconds"),
        ("00:23:39", "00:23:39"),
        ("2 letters", "2 letters"),
    ],
)
def test_extent(text, extent):
    assert fields(record(format=text), "300", "347", "500") == [
        f"300 __ $a 1 online resource ({extent})"
    ]
    assert values(record(format=text, using="lc"), "300") == [text]


@pytest.mark.parametrize(
    "text",
    [
        *("21080", "text", "multipart/mixed", "application/octet-stream", "8.5 x 11 inch paper"),
        *("1 online resource", "electronic", "Scans, with a few drawings", "174 - 176"),
    ],
)
def test_format_that_is_neither_an_extent_nor_a_file_format(text):
    result = record(format=text, type="Article")
    assert fields(result, "300", "347", "500") == ["300 __ $a 1 online resource"]


@pytest.mark.parametrize(
    ("text", "names"),
    [("pdf", ["PDF"]), ("jpg; tif", ["JPEG", "TIFF"]), ("text/html; charset=utf-8", ["HTML"])],
)
def test_file_format(text, names):
    assert values(record(format=text), "347", "b") == names


def test_genre_in_format_is_a_type():
    assert values(record(format="Photographs"), "655") == ["Photographs."]


def test_dimensions_are_the_extent_of_an_object():
    result = rda(TITLE, ("DC.type", "PhysicalObject"), ("DCTERMS.extent", "30 x 40 cm"))
    assert values(result, "300") == ["30 x 40 cm"]
