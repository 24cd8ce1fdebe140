"""Thesis records as libraries make them."""

import pytest

from dc2marc import Converter
from tests.support.pages import TITLE, fields, fixed, page, rda

THESIS = [TITLE, ("DC.creator", "Tarn, Ida B."), ("DC.type", "Thesis"), ("DC.date", "2015")]
GRANTOR = ("citation_dissertation_institution", "University of Orm")
OURS = {"thesis-grantor": "University of Orm", "thesis-place": "Ormby", "thesis-country": "stk"}
GRANTOR_710 = "710 2_ $a University of Orm, $e degree granting institution. $4 dgg"


def with_settings(*elements):
    converter = Converter("rda", settings=OURS)
    return converter.convert_html(page(*elements), address="https://example.org/7")


def test_whole_thesis():
    result = rda(*THESIS, GRANTOR, ("citation_dissertation_name", "Ph. D."))
    assert fields(result, "245", "264", "502", "655", "710") == [
        "245 10 $a Tides / $c Ida B. Tarn.",
        "264 _1 $b University of Orm, $c 2015.",
        "502 __ $b Ph. D. $c University of Orm $d 2015.",
        "655 _7 $a Academic theses. $2 lcgft",
        GRANTOR_710,
    ]


@pytest.mark.parametrize(
    "bodies",
    [
        [GRANTOR, ("DC.contributor", "University of Orm. Department of Weirs.")],
        [
            GRANTOR,
            ("DC.contributor", "University of Orm"),
            ("DC.contributor", "Department of Weirs"),
        ],
        [("citation_dissertation_institution", "University of Orm. Department of Weirs")],
    ],
)
def test_grantor_and_department_have_one_heading_each(bodies):
    result = rda(*THESIS, *bodies)
    assert fields(result, "7") == [
        GRANTOR_710,
        "710 2_ $a University of Orm. $b Department of Weirs.",
    ]
    assert result.unused == ()


@pytest.mark.parametrize("stated", [[], [GRANTOR]])
def test_settings_complete_our_own_thesis(stated):
    result = with_settings(*THESIS, *stated)
    assert fields(result, "264", "502", "710") == [
        "264 _1 $a Ormby : $b University of Orm, $c 2015.",
        "502 __ $g Thesis $c University of Orm $d 2015.",
        GRANTOR_710,
    ]
    assert (fixed(result, 15, 17), result.warnings) == ("stk", ())


def test_settings_are_not_used_for_another_institutions_thesis():
    result = with_settings(*THESIS, ("citation_dissertation_institution", "Skerry College"))
    assert "Orm" not in str(result.record)
    assert fixed(result, 15, 17) == "xx "
    assert "the thesis is from Skerry College" in result.warnings[0]


def test_settings_are_not_used_for_an_article():
    result = with_settings(TITLE, ("DC.type", "Article"), ("DC.creator", "Tarn, Ida"))
    assert "Orm" not in str(result.record)
    assert (fields(result, "245"), fixed(result, 15, 17)) == (["245 10 $a Tides."], "xx ")
