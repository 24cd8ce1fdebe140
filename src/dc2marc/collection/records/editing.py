"""What a cataloguer does to one record: correct it, undo that, leave it out, or mark it as seen."""

from collections.abc import Collection as Container
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from dc2marc.collection.file import Collection
from dc2marc.collection.records.current import (
    Correction,
    is_held,
    read_mapping,
    read_reasons,
    refresh,
    store_reasons,
)
from dc2marc.collection.records.listing import RecordDetails, Selection, record_details, where
from dc2marc.collection.records.merge import merge
from dc2marc.collection.records.reasons import Reason
from dc2marc.collection.settings import Settings, read_settings
from dc2marc.errors import RecordError, UsageError
from dc2marc.marc.charsets import UTF_8
from dc2marc.marc.record import Record
from dc2marc.marc.writer import encode

_BATCH = 500  # records that are marked as seen in one transaction


class StaleEditError(UsageError):
    """The record has changed since the editor read it."""


def save_correction(collection: Collection, number: int, edited: Record, revision: int) -> None:
    """Make `edited` the record, now and after later harvests.

    `revision` is that of the record that was edited. Raise StaleEditError if there is a newer one,
    and RecordError if the record could not be delivered.
    """
    with _editing(collection, number, revision) as details:
        store_correction(collection, details, edited, [])


def store_correction(
    collection: Collection, details: RecordDetails, edited: Record, conflicts: list[str]
) -> None:
    """Add a correction of a record. Call this inside a transaction, and then call `refresh`."""
    if edited.get_fields("001") != details.mapped.get_fields("001"):
        raise RecordError("001 cannot be changed, because catalogues know the record by it")
    encode(edited, "mrc", UTF_8)
    # The merge keeps the parts of the leader that cannot be corrected.
    corrected = merge(details.mapped, edited, details.mapped).record
    text = Correction(details.mapped, corrected, conflicts).dump()
    statement = "INSERT INTO corrections (record, json) VALUES (?, ?)"
    collection.execute(statement, (details.listed.number, text))


def undo_correction(collection: Collection, number: int, revision: int) -> None:
    """Take back the latest correction of a record."""
    with _editing(collection, number, revision):
        latest = "SELECT max(number) FROM corrections WHERE record = ?"
        collection.execute(f"DELETE FROM corrections WHERE number = ({latest})", [number])


def leave_out(collection: Collection, number: int, *, is_left_out: bool = True) -> None:
    """Keep a record from being delivered, or take it back in. One that was delivered is deleted."""
    with _editing(collection, number, None):
        statement = "UPDATE records SET is_left_out = ? WHERE number = ?"
        collection.execute(statement, (is_left_out, number))
        # A mapping acts only when `is_skipped` changes, so this keeps it from undoing the choice.
        notes = read_mapping(collection, number)[1]
        is_duplicate = bool(notes.catalogue and notes.catalogue.is_duplicate)
        is_skipped = not is_left_out and is_duplicate and read_settings(collection).skip_duplicates
        text = notes._replace(is_skipped=is_skipped).dump()
        collection.execute("UPDATE mappings SET notes = ? WHERE record = ?", (text, number))


def mark_seen(collection: Collection, number: int, seen: Container[Reason]) -> None:
    """Mark these reasons of a record as seen, and its others as not seen.

    The caller names the reasons that it has shown, so that one that came later stays open.
    """
    with collection.writing():
        details = record_details(collection, number)
        found = {reason: reason in seen for reason in details.listed.reasons}
        _store_seen(collection, number, found, read_settings(collection))


def mark_all_seen(collection: Collection, selection: Selection) -> int:
    """Mark the selected records as seen, and return how many needed review.

    If the selection names a kind of reason, only reasons of that kind are marked.
    """
    condition, parameters = where(replace(selection, needs_review=True))
    query = f"SELECT number FROM records WHERE {condition}"
    numbers = [number for (number,) in collection.execute(query, parameters)]
    for start in range(0, len(numbers), _BATCH):
        with collection.writing():
            settings = read_settings(collection)
            for number in numbers[start : start + _BATCH]:
                found = {
                    reason: is_seen or selection.reason in ("", reason.kind)
                    for reason, is_seen in read_reasons(collection, number).items()
                }
                _store_seen(collection, number, found, settings)
    return len(numbers)


def _store_seen(
    collection: Collection, number: int, found: dict[Reason, bool], settings: Settings
) -> None:
    review = store_reasons(collection, number, found)
    statement = "UPDATE records SET review = ?, is_held = ? WHERE number = ? AND is_live"
    collection.execute(statement, (review, is_held(review, settings), number))


@contextmanager
def _editing(collection: Collection, number: int, revision: int | None) -> Iterator[RecordDetails]:
    with collection.writing():
        details = record_details(collection, number)
        if revision not in (None, details.listed.revision):
            raise StaleEditError("someone else, or a harvest, has changed this record meanwhile")
        yield details
        refresh(collection, read_settings(collection), number)
