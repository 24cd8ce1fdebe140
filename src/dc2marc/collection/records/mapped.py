"""Store what the crosswalk has made of a resource."""

from datetime import date
from typing import NamedTuple, Self

from dc2marc.collection.file import Collection
from dc2marc.collection.records.common_values import RecordValue, record_values
from dc2marc.collection.records.current import MappingNotes, read_mapping, refresh
from dc2marc.collection.records.reasons import Doubt, doubts
from dc2marc.collection.records.versions import (
    WithoutStamps,
    read_version,
    stamps_of,
    store_version,
)
from dc2marc.collection.settings import Settings
from dc2marc.marc.record import Record
from dc2marc.pipeline.result import Conversion, Result

_NOT_MADE = "this is the earlier record, because it could not be made again: "


class MappedRecord(NamedTuple):
    """What a collection needs of a conversion. Workers send this back."""

    result: Result
    doubts: list[Doubt]
    values: set[RecordValue]
    catalogue_question: str = ""

    @classmethod
    def of(cls, conversion: Conversion) -> Self:
        """Reduce a conversion."""
        return cls(conversion.result, doubts(conversion), record_values(conversion))


def store_mapped(
    collection: Collection, settings: Settings, identity: str, mapped: MappedRecord, day: date
) -> None:
    """Store a record that was made on this day. Call this inside a transaction."""
    number = collection.value("SELECT number FROM records WHERE identity = ?", identity)
    result = mapped.result
    if number:
        collection.execute("UPDATE records SET is_withdrawn = 0 WHERE number = ?", [number])
    if number and (result.is_provisional or not result.record):
        _keep_earlier(collection, number, result)
    elif result.record:
        earlier = read_mapping(collection, number) if number else None
        statement = "INSERT INTO records (identity) VALUES (?)"
        number = number or collection.execute(statement, [identity]).lastrowid or 0
        version, stamps = _version_of(collection, number, result.record, day, earlier)
        notes = _notes(mapped, stamps, settings)
        was_skipped = bool(earlier and earlier[1].is_skipped)
        query = "SELECT is_left_out FROM records WHERE number = ?"
        if not was_skipped and collection.value(query, number):
            notes = notes._replace(is_skipped=False)  # a cataloguer has left it out, and that lasts
        if notes.is_skipped != was_skipped:
            # This is done only when the finding changes, so that a cataloguer can overrule it.
            statement = "UPDATE records SET is_left_out = ? WHERE number = ?"
            collection.execute(statement, (notes.is_skipped, number))
        is_provisional = result.is_provisional or bool(
            notes.catalogue and notes.catalogue.unchecked
        )
        collection.execute(
            "INSERT INTO mappings (record, version, is_provisional, notes) VALUES (?, ?, ?, ?) "
            "ON CONFLICT (record) DO UPDATE SET (version, is_provisional, notes) = "
            "(excluded.version, excluded.is_provisional, excluded.notes)",
            (number, version, is_provisional, notes.dump()),
        )
        _set_values(collection, number, mapped.values)
    if number:
        refresh(collection, settings, number)


def withdraw(collection: Collection, settings: Settings, identity: str) -> None:
    """Note that no source has this resource any more. Its corrections are kept."""
    if number := collection.value("SELECT number FROM records WHERE identity = ?", identity):
        collection.execute("UPDATE records SET is_withdrawn = 1 WHERE number = ?", [number])
        _set_values(collection, number, set())
        refresh(collection, settings, number)


def _version_of(
    collection: Collection,
    number: int,
    record: Record,
    day: date,
    earlier: tuple[int, MappingNotes] | None,
) -> tuple[int, list[str]]:
    """Return the record's version and stamps. The earlier ones stay if only the stamps differ."""
    stamps = stamps_of(day)
    if earlier:
        version, notes = earlier
        stamps = list(dict.fromkeys((*notes.stamps, *stamps)))
        if WithoutStamps(stamps).is_same_record(read_version(collection, version), record):
            return version, notes.stamps
    return store_version(collection, number, record), stamps


def _notes(mapped: MappedRecord, stamps: list[str], settings: Settings) -> MappingNotes:
    result = mapped.result
    is_duplicate = bool(result.catalogue and result.catalogue.is_duplicate)
    return MappingNotes(
        source=result.source,
        warnings=list(result.warnings),
        doubts=mapped.doubts,
        stamps=stamps,
        candidates=list(result.candidates),
        catalogue=result.catalogue,
        catalogue_question=mapped.catalogue_question,
        is_skipped=settings.skip_duplicates and is_duplicate,
    )


def _keep_earlier(collection: Collection, number: int, result: Result) -> None:
    """Let the earlier record stand, because the new one is missing or may be poorer."""
    _, notes = read_mapping(collection, number)
    kept = [doubt for doubt in notes.doubts if not doubt.text.startswith(_NOT_MADE)]
    if not result.record:
        kept.append(Doubt("check", _NOT_MADE + (result.error or result.status), []))
    statement = "UPDATE mappings SET notes = ?, is_provisional = 1 WHERE record = ?"
    collection.execute(statement, (notes._replace(doubts=kept).dump(), number))


def _set_values(collection: Collection, number: int, values: set[RecordValue]) -> None:
    collection.execute("DELETE FROM record_values WHERE record = ?", [number])
    rows = [(*value, number) for value in values]
    collection.database.executemany("INSERT INTO record_values VALUES (?, ?, ?, ?)", rows)
