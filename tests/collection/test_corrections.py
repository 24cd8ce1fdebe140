import unicodedata

import pytest

from dc2marc.collection.records.edited_files import take_correction
from dc2marc.collection.records.editing import (
    StaleEditError,
    leave_out,
    mark_seen,
    save_correction,
    undo_correction,
)
from dc2marc.errors import RecordError
from dc2marc.marc.record import map_text
from dc2marc.pipeline.result import with_status
from tests.collection.cataloguer import complete, edited

TITLE = {"remove": ["245"], "add": ["245 14 $aThe tides."]}
SUMMARY = "<d:subject>harbours</d:subject>"


def test_correction_survives_a_change_elsewhere(ann, repository):
    ann.deliver()
    ann.correct(**TITLE)
    assert ann.deliver() == [("c", "The tides")]
    repository.change(1, "Tides", complete(1, SUMMARY))
    ann.harvest()
    assert ann.lines("245", "653") == ["245 14 $a The tides.", "653 __ $a harbours"]
    assert (ann.reasons(), ann.deliver()) == ([], [("c", "The tides")])


def test_change_of_the_corrected_field_calls_for_review_each_time(ann, repository):
    ann.correct(**TITLE)
    ann.deliver()
    for title in ("Neap tides", "Spring tides"):
        repository.change(1, title, complete(1))
        ann.harvest()
        (reason,) = ann.details().listed.open_reasons
        assert (reason.kind, title in reason.text) == ("conflict", True)
        mark_seen(ann.collection, 1, [reason])
        assert (ann.reasons(), ann.deliver()) == ([], [])


def test_new_date_of_conversion_is_no_conflict(ann, repository, monkeypatch):
    ann.correct(remove=["884", "588"])
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1769904000")
    repository.change(1, "Neap tides", complete(1))
    ann.harvest()
    assert (ann.lines("884", "588"), ann.reasons()) == ([], [])


def test_corrections_are_undone_one_by_one(ann, repository):
    ann.deliver()
    ann.correct(**TITLE)
    ann.correct(add=["590 __ $aMine."])
    for expected in (["245 14 $a The tides."], ["245 10 $a Tides."]):
        undo_correction(ann.collection, 1, ann.details().listed.revision)
        assert ann.lines("245", "590") == expected
    assert (ann.details().listed.is_corrected, ann.deliver()) == (False, [])


@pytest.mark.parametrize("other", ["cataloguer", "harvest"])
def test_edit_of_an_older_state_is_refused(ann, repository, other):
    before = ann.details()
    if other == "cataloguer":
        ann.correct(add=["590 __ $aFirst."])
    else:
        repository.change(1, "Tides", complete(1, SUMMARY))
        ann.harvest()
    with pytest.raises(StaleEditError):
        save_correction(ann.collection, 1, edited(before.record, **TITLE), before.listed.revision)
    assert ann.lines("245") == ["245 10 $a Tides."]


@pytest.mark.parametrize(
    ("change", "cause"),
    [({"remove": ["001"]}, "001 cannot be changed"), ({"add": ["590 __ $aA\x1eB"]}, "delimiter")],
)
def test_record_that_could_not_be_delivered_is_refused(ann, repository, change, cause):
    with pytest.raises(RecordError, match=cause):
        ann.correct(**change)
    assert ann.details().corrections == 0


def test_record_that_is_left_out_is_deleted_only_if_it_was_delivered(ann, repository):
    leave_out(ann.collection, 1)
    assert ann.deliver() == [("n", "Gulls"), ("n", "Kelp")]
    leave_out(ann.collection, 2)
    repository.change(2, "Terns", complete(2))
    ann.harvest()
    assert ann.deliver() == [("d", "[Deleted record]")]
    leave_out(ann.collection, 2, is_left_out=False)
    assert ann.deliver() == [("n", "Terns")]


def test_edited_file_is_compared_with_what_was_exported(ann, repository):
    exported, *_ = ann.export(everything=True)
    repository.change(1, "Tides", complete(1, SUMMARY))
    ann.harvest()
    ann.export()
    assert take_correction(ann.collection, exported) == "as in an earlier export"
    assert take_correction(ann.collection, edited(exported, **TITLE)) == "corrected"
    assert take_correction(ann.collection, edited(exported, **TITLE)) == "unchanged"
    assert ann.lines("245", "653") == ["245 14 $a The tides.", "653 __ $a harbours"]
    assert ann.reasons() == []


def test_two_peoples_edited_files_are_both_taken(ann, repository):
    exported, *_ = ann.export()
    take_correction(ann.collection, edited(exported, **TITLE))
    take_correction(ann.collection, edited(exported, add=["590 __ $aMine."]))
    assert ann.lines("245", "590") == ["245 14 $a The tides.", "590 __ $a Mine."]


def test_edit_of_a_field_that_has_changed_since_the_export_needs_review(ann, repository):
    exported, *_ = ann.export()
    repository.change(1, "Neap tides", complete(1))
    ann.harvest()
    take_correction(ann.collection, edited(exported, **TITLE))
    take_correction(ann.collection, edited(ann.export()[0], add=["590 __ $aMine."]))
    assert (ann.lines("245"), ann.reasons()) == (["245 14 $a The tides."], ["conflict"])


@pytest.mark.parametrize("charset", ["utf-8", "marc-8"])
def test_what_saving_changes_is_no_correction(ann, repository, charset):
    long_note = f"<d:description>{'Marées du port. ' * 800}</d:description>"
    repository.change(1, "Crépuscule — “ᚠ”", complete(1, long_note))
    ann.harvest()
    exported, *_ = ann.export(charset=charset)
    saved = map_text(exported, lambda text: unicodedata.normalize("NFD", text))
    saved = edited(saved, add=["005 20260102120000.0"])
    assert take_correction(ann.collection, saved) == "unchanged"
    assert take_correction(ann.collection, edited(saved, add=["590 __ $aMine."])) == "corrected"
    details = ann.details()
    assert edited(details.record, ["590"]) == details.mapped


def test_record_marked_as_deleted_is_left_out(ann, repository):
    exported, *_ = ann.export()
    assert take_correction(ann.collection, with_status(exported, "d")) == "left out"
    (deletion,) = ann.export()
    leave_out(ann.collection, 1, is_left_out=False)
    assert take_correction(ann.collection, deletion) == "as in an earlier export"


def test_record_that_was_not_exported_is_not_taken(ann, repository):
    record = ann.details().record
    for given, cause in (
        (record, "never been exported"),
        (edited(record, ["001"]), "no 001"),
        (edited(record, ["001"], ["001 other"]), "no record whose 001 is other"),
    ):
        with pytest.raises(RecordError, match=cause):
            take_correction(ann.collection, given)


def test_link_that_is_no_address_can_be_saved(ann, repository):
    ann.correct(remove=["856"], add=["856 40 $uhttp://[example.org/1"])
    assert ann.lines("856") == ["856 40 $u http://[example.org/1"]
