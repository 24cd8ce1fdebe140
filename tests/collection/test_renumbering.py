"""Corrections of a spreadsheet's rows, whose identities come from their content."""

import pytest

from dc2marc.collection.harvest.fetching import harvest
from dc2marc.collection.records.editing import leave_out

HEADINGS = "Title,Date,Description,Waar"
MINE = "590 __ $a Mine."


def upload(ann, *rows):
    ann.add("upload", "list.csv", "\n".join([HEADINGS, *rows]).encode())
    assert ann.harvest() == []


def map_link_column(ann):
    ann.set(overlay="version: 1\nnames: {Waar: identifier}")
    ann.harvest()


def corrected_rows(ann):
    live = (row for row in ann.rows(is_corrected=True) if row.status != "withdrawn")
    return [ann.details(row.number).source for row in live]


def test_work_outlasts_a_column_that_is_given_a_meaning(ann):
    upload(ann, "Tides,1997,,https://example.org/1", "Kelp,1998,,https://example.org/2")
    ann.correct(1, add=["590 __ $aMine."])
    leave_out(ann.collection, 2)
    (before,) = ann.export()
    map_link_column(ann)
    deletion, after = ann.export()
    assert (deletion.leader[5], deletion.control_number) == ("d", before.control_number)
    assert after.control_number != before.control_number
    assert (ann.lines("590", number=3), len(after.get_fields("001", "590", "856"))) == ([MINE], 3)
    assert ann.titles(status="left-out") == ["Kelp"]
    ann.set(overlay="")
    ann.harvest()
    assert (ann.lines("590", number=1), ann.titles(status="left-out")) == ([MINE], ["Kelp"])


def test_correction_follows_its_row_after_a_harvest_was_stopped(ann):
    def stop(_result):
        raise KeyboardInterrupt

    upload(ann, "Tides,1997,A table.,")
    ann.correct(1, add=["590 __ $aMine."])
    ann.add("upload", "list.csv", f"{HEADINGS}\nTides,1997,A better table.,".encode())
    with pytest.raises(KeyboardInterrupt):
        harvest(ann.collection, on_mapped=stop)
    ann.map()
    assert corrected_rows(ann) == ["list.csv, row 2"]


def test_correction_follows_a_row_that_is_edited_and_moved(ann):
    upload(ann, "Tides,1997,A table.,")
    ann.correct(1, add=["590 __ $aMine."])
    upload(ann, "Kelp,1997,,", "Tides,1997,A better table.,")
    assert ann.lines("520", "590", number=3) == ["520 __ $a A better table.", MINE]
    assert corrected_rows(ann) == ["list.csv, row 3"]


def test_rows_of_one_title_are_told_apart_by_their_places(ann):
    upload(ann, *(f"Portrait,1997,View {n}.,https://example.org/{n}" for n in range(3)))
    ann.correct(2, add=["590 __ $aMine."])
    map_link_column(ann)
    assert corrected_rows(ann) == ["list.csv, row 3"]


@pytest.mark.parametrize(
    "rows",
    [
        ["Annual report,1998,,"],
        ["Annual accounts,1997,,"],
        ["Annual report,1997,Part one.,", "Annual report,1997,Part two.,"],
    ],
)
def test_correction_never_goes_to_what_may_be_another_work(ann, rows):
    upload(ann, "Annual report,1997,,")
    ann.correct(1, add=["590 __ $aMine."])
    upload(ann, *rows)
    assert (corrected_rows(ann), ann.lines("590", number=1)) == ([], [MINE])
