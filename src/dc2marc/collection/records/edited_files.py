"""Take corrections from exported records that were edited in another program."""

from collections.abc import Iterator
from contextlib import suppress
from io import BytesIO
from itertools import filterfalse
from typing import Literal, NamedTuple

from dc2marc.collection.file import Collection
from dc2marc.collection.records.current import read_mapping, refresh
from dc2marc.collection.records.editing import leave_out, store_correction
from dc2marc.collection.records.listing import record_details
from dc2marc.collection.records.merge import field_changes, merge
from dc2marc.collection.records.reasons import conflict_reason
from dc2marc.collection.records.saving import as_exported, require_all_letters, require_last_field
from dc2marc.collection.records.versions import WithoutStamps, read_version
from dc2marc.collection.settings import read_settings
from dc2marc.errors import RecordError
from dc2marc.marc.charsets import UTF_8
from dc2marc.marc.read.parsed import ParsedRecord
from dc2marc.marc.read.reader import RecordReader
from dc2marc.marc.record import Record
from dc2marc.marc.writer import CHARSETS, encode
from dc2marc.pipeline.result import DELETED_RECORD, RECORD_STATUS

Outcome = Literal["corrected", "left out", "unchanged", "as in an earlier export"]


class _ExportAndEdit(NamedTuple):
    exported: Record
    edited: Record  # without the differences that only come from saving it
    is_latest: bool  # no later version has been exported


def take_parsed_record(collection: Collection, parsed: ParsedRecord) -> Outcome:
    """Take the correction from a record of a file. Raise RecordError if it is not taken."""
    # What could not be read would be taken for a field that was removed on purpose.
    losses = [finding.message for finding in parsed.findings if finding.is_loss]
    if not parsed.record or losses:
        raise RecordError(": ".join(["it could not be read in full", *losses[:1]]))
    return take_correction(collection, parsed.record, parsed.charset, may_be_cut=parsed.may_be_cut)


def take_correction(
    collection: Collection, edited: Record, charset: str = UTF_8, *, may_be_cut: bool = False
) -> Outcome:
    """Compare a record with what was exported, and store the difference as a correction.

    A record whose leader says that it is deleted is left out. Raise RecordError if the record is
    not from this collection, was damaged in saving, or could not be delivered.
    """
    with collection.writing():
        number = _number_of(collection, edited)
        if _is_deletion(edited):
            return _take_deletion(collection, number, edited, charset)
        exported, edited, is_latest = _closest_export(collection, number, edited, charset)
        if may_be_cut:
            require_last_field(edited, exported)
        require_all_letters(edited, exported, charset)
        details = record_details(collection, number)
        is_same = WithoutStamps(read_mapping(collection, number)[1].stamps).is_same_field
        record, conflicts = merge(exported, edited, details.record, is_same)
        if not _distance(exported, edited):
            # The cataloguer may have meant to go back to that, so this is told apart.
            return "unchanged" if is_latest else "as in an earlier export"
        if record == details.record:
            return "unchanged"
        # The cataloguer has not seen these, so they must stay reasons for review.
        unseen = [*details.listed.open_reasons, *map(conflict_reason, conflicts)]
        texts = [reason.text for reason in unseen if reason.kind == "conflict"]
        store_correction(collection, details, record, texts)
        refresh(collection, read_settings(collection), number)
        return "corrected"


def _number_of(collection: Collection, edited: Record) -> int:
    if not (control_number := (edited.control_number or "").strip()):
        raise RecordError("it has no 001, by which its record could be found")
    query = "SELECT number FROM records WHERE control_number = ?"
    number: int | None = collection.value(query, control_number)
    if not number:
        raise RecordError(f"the collection has no record whose 001 is {control_number}")
    return number


def _take_deletion(collection: Collection, number: int, edited: Record, charset: str) -> Outcome:
    if not collection.value("SELECT is_live FROM records WHERE number = ?", number):
        return "unchanged"
    # An old delivery may hold the deletion of a record that has come back since.
    deletions = filter(_is_deletion, _exported_versions(collection, number))
    if not all(
        _distance(deletion, as_exported(edited, deletion, charset)) for deletion in deletions
    ):
        return "as in an earlier export"
    leave_out(collection, number)
    return "left out"


def _closest_export(
    collection: Collection, number: int, edited: Record, charset: str
) -> _ExportAndEdit:
    """Find the exported version from which the record was most likely made."""
    comparisons = []
    versions = filterfalse(_is_deletion, _exported_versions(collection, number))
    for age, version in enumerate(versions):
        for exported in _as_written(version):
            comparisons.append(
                found := _ExportAndEdit(exported, as_exported(edited, exported, charset), not age)
            )
            if not _distance(found.exported, found.edited):
                return found
    if not comparisons:
        raise RecordError("this record has never been exported, so there is nothing to compare")
    return min(comparisons, key=lambda found: _distance(found.exported, found.edited))


def _exported_versions(collection: Collection, number: int) -> Iterator[Record]:
    """Yield the exported versions of a record, the latest first."""
    query = (
        "SELECT number FROM versions JOIN exported_versions ON version = number "
        "WHERE record = ? ORDER BY number DESC"
    )
    for (version,) in collection.execute(query, [number]).fetchall():
        yield read_version(collection, version)


def _as_written(record: Record) -> Iterator[Record]:
    """Yield the record, and what ISO 2709 makes of it in each character set."""
    yield record
    for charset in CHARSETS:
        with suppress(RecordError):
            data, warnings = encode(record, "mrc", charset)
            if warnings or charset != UTF_8:
                yield from filter(None, (parsed.record for parsed in RecordReader(BytesIO(data))))


def _is_deletion(record: Record) -> bool:
    return record.leader[RECORD_STATUS] == DELETED_RECORD


def _distance(exported: Record, edited: Record) -> int:
    """Count the changed fields. A change of the leader or of the order counts as one."""
    changes = len(field_changes(exported, edited))
    return changes or int(merge(exported, edited, exported).record != exported)
