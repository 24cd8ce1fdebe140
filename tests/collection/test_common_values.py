import pytest

from dc2marc.collection.records.common_values import (
    Replacement,
    add_replacement,
    commonest,
    remove_replacement,
)
from tests.collection.cataloguer import complete

PRESS = "<d:publisher>Skerry Pr.</d:publisher><d:subject>misc stuff</d:subject>"


@pytest.fixture(autouse=True)
def _two_of_one_press(ann, repository):
    for number, title in ((1, "Tides"), (2, "Gulls")):
        repository.change(number, title, complete(number, PRESS))
    repository.change(3, "Kelp", complete(3, "<d:publisher>Kelp House</d:publisher>"))
    ann.harvest()
    ann.deliver()


def replace(ann, *replacement):
    number = add_replacement(ann.collection, Replacement(*replacement))
    ann.map()
    return number


def test_values_are_counted(ann):
    assert commonest(ann.collection, "publisher") == [("Skerry Pr.", 2), ("Kelp House", 1)]
    assert commonest(ann.collection, "publisher", containing="kelp") == [("Kelp House", 1)]
    assert commonest(ann.collection, "name") == [("Marwick, Isolde", 3)]
    assert ann.titles(value=("subject", "misc stuff")) == ["Tides", "Gulls"]


def test_replacement_reaches_old_and_future_records(ann, repository):
    add_replacement(ann.collection, Replacement("publisher", "Skerry Pr.", "Skerry Press"))
    assert ann.map() == 2
    repository.change(4, "Seals", complete(4, PRESS))
    ann.harvest()
    assert ann.deliver() == [("c", "Tides"), ("c", "Gulls"), ("n", "Seals")]
    assert "$b Skerry Press, $c 1997." in ann.lines("264", number=4)[0]


def test_removal_is_undone(ann):
    number = replace(ann, "subject", "misc stuff", "")
    assert (ann.lines("653"), commonest(ann.collection, "subject")) == ([], [])
    remove_replacement(ann.collection, number)
    ann.map()
    assert (ann.lines("653"), ann.deliver()) == (["653 __ $a misc stuff"], [])


def test_replacements_build_on_each_other(ann):
    first = replace(ann, "publisher", "Skerry Pr.", "Kelp House")
    replace(ann, "publisher", "Kelp House", "Harbour Books")
    assert commonest(ann.collection, "publisher") == [("Harbour Books", 3)]
    remove_replacement(ann.collection, first)
    ann.map()
    assert commonest(ann.collection, "publisher") == [("Skerry Pr.", 2), ("Harbour Books", 1)]


def test_name_becomes_a_body(ann):
    replace(ann, "name", "Marwick, Isolde", "Marwick & Sons", "body")
    assert ann.lines("1")[0].startswith("110 2_ $a Marwick & Sons,")


def test_name_gets_its_dates_in_their_own_subfield(ann):
    replace(ann, "name", "Marwick, Isolde", "Marwick, Isolde, 1931-2004")
    assert ann.lines("1")[0].startswith("100 1_ $a Marwick, Isolde, $d 1931-2004,")


def test_search_ignores_case_and_accents_in_every_script(ann):
    rows = "Title,Publisher\nA,Éditions du Quai\nB,Издательство Маяк\nC,Skerry Press\n"
    ann.add("upload", "list.csv", rows.encode())
    ann.harvest()
    for typed, start in [("édit", "É"), ("EDIT", "É"), ("маяк", "И"), ("PRÉSS", "S")]:
        assert [v[0] for v, _ in commonest(ann.collection, "publisher", containing=typed)] == [
            start
        ]
