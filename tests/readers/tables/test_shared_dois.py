from itertools import permutations

import pytest

from tests.support.files import only, results, titles
from tests.support.pages import values

HEADER = "Title,Author,DOI,ISBN,Type"
BOOK = "Kelp,Roe,10.5555/b1,9780306406157,Book"
FIRST = "Introduction,Roe,10.5555/b1,9780306406157,Book chapter"
SECOND = "Introduction,Poe,https://doi.org/10.5555/B1,9780306406157,Book chapter"
OWN = "Eels,Moe,10.5555/b1_3,9780306406157,Book chapter"


def converted(*rows):
    return results("\n".join([HEADER, *rows]))


def numbers(*rows):
    return {row: r.record.control_number for row, r in zip(rows, converted(*rows), strict=True)}


def test_numbers_are_distinct_whatever_the_order():
    first, *others = (numbers(*rows) for rows in permutations([BOOK, FIRST, SECOND, OWN]))
    assert len(set(first.values())) == 4
    assert all(other == first for other in others)


def test_row_with_its_own_doi_keeps_the_number_of_that_doi():
    found = numbers(BOOK, FIRST, OWN)
    for row, doi in ((BOOK, "10.5555/b1"), (OWN, "10.5555/b1_3")):
        assert found[row] == only(f"Title,DOI\nAnything,{doi}").record.control_number


def test_doi_of_the_book_is_not_that_of_the_chapter():
    outcomes = converted(BOOK, FIRST, OWN)
    assert titles(outcomes) == ["Kelp", "Introduction", "Eels"]
    assert [values(r, "024") for r in outcomes] == [["10.5555/b1"], [], ["10.5555/b1_3"]]
    assert values(outcomes[1], "773", "z") == ["9780306406157"]


def test_chapter_that_is_listed_twice_keeps_its_doi():
    assert [values(r, "024") for r in converted(OWN, OWN)] == [["10.5555/b1_3"]] * 2


@pytest.mark.parametrize(("ending", "is_own"), [("", False), ("_3", True)])
def test_doi_that_ends_in_the_isbn_is_that_of_the_book(ending, is_own):
    (result,) = converted(f"Eels,Moe,10.5555/978-0-306-40615-7{ending},9780306406157,Chapter")
    assert bool(values(result, "024")) == is_own
