import pytest

from tests.support.pages import TITLE, convert, fields, meta, rda, values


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
