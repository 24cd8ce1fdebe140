import pytest

from dc2marc.collection.deliveries import Export, read_deliveries, waiting_counts
from dc2marc.errors import UsageError
from tests.collection.cataloguer import complete, lines


def test_earlier_delivery_is_written_again_as_it_was(ann, repository):
    first = ann.export()
    repository.change(1, "Neap tides", complete(1))
    repository.change(2, None)
    ann.harvest()
    assert waiting_counts(ann.collection) == {"new": 0, "changed": 1, "withdrawn": 1}
    second = ann.export()
    ann.correct(add=["590 __ $aMine."])
    assert (ann.export(delivery=1), ann.export(delivery=2)) == (first, second)
    assert [delivery.counts for delivery in read_deliveries(ann.collection)] == [
        {"withdrawn": 1, "changed": 1},
        {"new": 3},
    ]
    with pytest.raises(UsageError, match="no delivery 3; the last one is number 2"):
        ann.export(delivery=3)


def test_all_moves_no_mark(ann, repository):
    repository.change(2, None)
    ann.harvest()
    assert ann.deliver(everything=True) == ann.deliver() == [("n", "Tides"), ("n", "Kelp")]
    assert (len(ann.deliver(everything=True)), ann.deliver()) == (2, [])
    assert len(read_deliveries(ann.collection)) == 1


def test_export_that_is_not_confirmed_is_repeated(ann, repository):
    export = Export(ann.collection)
    export.choose_changes()
    assert len(list(export.encoded("mrc", "utf-8"))) == len(ann.deliver()) == 3


def test_correction_during_an_export_comes_in_the_next(ann, repository):
    export = Export(ann.collection)
    export.choose_changes()
    ann.correct(add=["590 __ $aMine."])
    assert b"Mine" not in b"".join(record.data for record in export.encoded("mrc", "utf-8"))
    export.confirm()
    assert ann.deliver() == [("c", "Tides")]


def test_record_that_the_form_cannot_hold_keeps_waiting(ann, repository):
    ann.set(crosswalk="unimarc")
    export = Export(ann.collection)
    export.choose_changes()
    assert {record.data for record in export.encoded("mrc", "marc-8")} == {b""}
    assert export.confirm() is None
    assert len(ann.deliver()) == 3


def test_deletion_has_the_numbers_that_the_catalogue_knows(ann, repository):
    delivered, *_ = ann.export()
    repository.change(1, None)
    ann.harvest()
    ann.set(crosswalk_settings={"agency": "YyU"})
    deletion = ann.export()[0]
    assert deletion.leader[5] == "d"
    assert lines(deletion, "001", "003", "035") == lines(delivered, "001", "003", "035")


def test_new_001_deletes_the_record_under_the_old_one(ann, repository):
    old = [record.control_number for record in ann.export()]
    ann.set(overlay='version: 1\nrules: {own: {to: "001 new{id}"}}')
    new = [row.control_number for row in ann.rows()]
    assert [(r.leader[5], r.control_number) for r in ann.export()] == [
        *(("d", number) for number in old),
        *(("n", number) for number in new),
    ]
    assert ann.deliver() == []
