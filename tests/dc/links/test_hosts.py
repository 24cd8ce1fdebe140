from tests.support.pages import TITLE, fields, rda, unused


def test_isbn_of_the_proceedings_is_not_the_papers():
    result = rda(
        TITLE, ("citation_conference_title", "Tides 2020"), ("citation_isbn", "9780000000002")
    )
    assert fields(result, "020", "773") == ["773 0_ $t Tides 2020 $z 9780000000002"]


def test_journal_from_dublin_core_alone():
    result = rda(
        TITLE,
        ("DC.Source", "Shores"),
        ("DC.Source.ISSN", "0000-006X"),
        ("DC.Source.Issue", "3"),
        ("DC.Identifier.pageNumber", "5-9"),
        fallback=False,
    )
    assert fields(result, "02", "7") == ["773 0_ $t Shores $g no. 3, p. 5-9 $x 0000-006X"]
    assert (result.record.leader[7], unused(result)) == ("a", [])


def test_issn_of_the_journal_is_not_the_articles():
    result = rda(TITLE, ("citation_journal_title", "Shores"), ("DC.identifier", "ISSN 0000-006X"))
    assert fields(result, "022", "773") == ["773 0_ $t Shores $x 0000-006X"]
