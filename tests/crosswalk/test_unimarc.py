import pytest

from tests.support.pages import TITLE, convert, fields, meta


def unimarc(*elements):
    return convert(TITLE, *elements, crosswalk="unimarc")


def test_thesis():
    result = unimarc(
        ("DC.contributor.advisor", "Voss, Per"),
        ("DC.date", "2001"),
        ("citation_dissertation_name", "PhD"),
        ("citation_dissertation_institution", "University of Orm"),
    )
    assert fields(result, "328", "7") == [
        "328 _0 $b PhD $e University of Orm $d 2001",
        "702 _1 $a Voss $b Per $4 727",
        "712 02 $a University of Orm $4 295",
    ]


def test_book_is_a_piece_and_a_journal_is_a_set():
    chapter = unimarc(("DC.type", "chapter"), ("citation_inbook_title", "Weirs"))
    assert fields(chapter, "46") == ["463 _1 $t Weirs"]
    article = unimarc(("citation_journal_title", "Weirs"), ("citation_volume", "4"))
    assert fields(article, "46") == ["461 _1 $t Weirs $v vol. 4"]


@pytest.mark.parametrize(
    ("stated", "codes"),
    [("map", "em"), ("article", "aa"), ("score", "cm"), ("musical recording", "jm")],
)
def test_label(stated, codes):
    assert unimarc(("DC.type", stated)).record.leader[6:8] == codes


def test_place_as_a_subdivision_is_in_y():
    result = unimarc(meta("DC.subject", "Eels--Norway--History--20th century", scheme="LCSH"))
    assert fields(result, "606") == ["606 __ $a Eels $y Norway $x History $z 20th century $2 lc"]


def test_meeting_and_orcid():
    result = unimarc(
        ("DC.creator", "Tarn, Ida (0000-0000-0000-001X)"),
        ("DC.contributor.conference", "Weir Symposium"),
    )
    assert fields(result, "7") == [
        "700 _1 $a Tarn $b Ida $o ORCID0000-0000-0000-001X $4 070",
        "712 12 $a Weir Symposium $4 205",
    ]
