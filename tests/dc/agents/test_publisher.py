import pytest

from tests.support.pages import TITLE, meta, rda, unused, values


def imprint(*elements):
    result = rda(TITLE, *elements)
    return [[text.rstrip(" :,.") for text in values(result, "264", code)] for code in "abc"]


@pytest.mark.parametrize(
    ("stated", "place", "name"),
    [
        ("Ormby, Vt. : Weir Press", "Ormby, Vt", "Weir Press"),
        ("Ormby, N.Y. [etc.]Weir Press", "Ormby, N.Y", "Weir Press"),
        ("Aberdeen: Weir Press", "Aberdeen", "Weir Press"),
        ("Portland, Oregon. Weir Research School", "Portland, Oregon", "Weir Research School"),
        ("[S.l.] : Weir Press", None, "Weir Press"),
        ("Published by Weir Press.", None, "Weir Press"),
        ("ORM/WRC > Weir Research Centre", None, "Weir Research Centre"),
        *(
            (whole, None, whole)
            for whole in (
                "Canada. Weir Commission",
                "University of Skerry, Aberdeen",
                "Weir: The Journal of Eels",
                "Weir, Inc. : Eel Division",
                "Lincoln, Ann Mary",
            )
        ),
    ],
)
def test_place_is_split_from_the_name_only_on_evidence(stated, place, name):
    assert imprint(("DC.publisher", stated))[:2] == [[place] if place else [], [name]]


def test_date_in_a_publication_statement_serves_if_there_is_no_other():
    stated = ("DC.publisher", "Ormby :Weir Press,1902.")
    assert imprint(stated) == [["Ormby"], ["Weir Press"], ["1902"]]
    assert imprint(stated, ("DC.date", "1904"))[2] == ["1904"]


@pytest.mark.parametrize("stated", ["DSpace 6.3", "SelectedWorks", "[s.n.]", "Unpublished"])
def test_software_or_a_placeholder_is_no_publisher(stated):
    result = rda(TITLE, ("DC.publisher", stated))
    assert values(result, "264", "b") == []
    assert unused(result) == [stated]


def test_fuller_of_two_forms_is_kept():
    names = "University of Skerry", "University of Skerry. Library"
    assert imprint(*(("DC.publisher", name) for name in names))[1] == [names[1]]


def test_sites_name_as_publisher_is_a_guess():
    result = rda(TITLE, meta("og:site_name", "Orm Post"))
    assert [guess[:2] for guess in result.guesses] == [("publisher", "Orm Post")]
    assert rda(TITLE, ("DC.publisher", "Orm Post")).guesses == ()


@pytest.mark.parametrize("run", ["-", ",;"])
def test_name_with_a_long_run_of_marks_is_kept(run):
    (name,) = imprint(("DC.publisher", f"{run * 4000}Weir Press"))[1]
    assert name.endswith("Weir Press")
