import pytest

from tests.support.pages import TITLE, fields, rda


@pytest.mark.parametrize(
    "landing_page",
    [
        ("DC.relation", "https://example.org/12/"),
        '<link rel="canonical" href="https://example.org/12/">',
    ],
)
def test_eprints_thesis(landing_page):
    result = rda(
        TITLE,
        landing_page,
        ("DC.identifier", "https://example.org/12/1/tides.pdf"),
        ("DC.identifier", "Roe, Ann (2009) Tides. PhD thesis, USK Press."),
        ("DC.type", "Thesis"),
        ("eprints.thesis_type", "phd"),
        ("eprints.institution", "University of Skerry"),
    )
    assert fields(result, "02", "50", "7", "856") == [
        "500 __ $a Bibliographic citation: Roe, Ann (2009) Tides. PhD thesis, USK Press.",
        "502 __ $g Doctoral thesis $c University of Skerry.",
        "856 40 $u https://example.org/12/",
        "856 40 $3 Full text $u https://example.org/12/1/tides.pdf",
    ]
