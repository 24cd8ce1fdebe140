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
from dc2marc.pipeline.result import Conversion, Result

_NOT_MADE = "this is the earlier record, because it could not be made again: "


class MappedRecord(NamedTuple):
    """What a collection needs of a conversion. Workers send this back."""

    result: Result
    doubts: list[Doubt]
    values: set[RecordValue]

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
    if not (record := result.record):
        if number:
            _keep_earlier(collection, settings, number, result.error or result.status)
        return
    stamps, version = stamps_of(day), None
    if number:
        earlier, notes = read_mapping(collection, number)
        together = list(dict.fromkeys((*notes.stamps, *stamps)))
        is_same = WithoutStamps(together).is_same_record(read_version(collection, earlier), record)
        stamps, version = (notes.stamps, earlier) if is_same else (together, None)
        collection.execute("UPDATE records SET is_withdrawn = 0 WHERE number = ?", [number])
    else:
        statement = "INSERT INTO records (identity) VALUES (?)"
        number = collection.execute(statement, [identity]).lastrowid
    notes = MappingNotes(result.source, list(result.warnings), mapped.doubts, stamps)
    collection.execute(
        "INSERT INTO mappings (record, version, is_provisional, notes) VALUES (?, ?, ?, ?) "
        "ON CONFLICT (record) DO UPDATE SET (version, is_provisional, notes) = "
        "(excluded.version, excluded.is_provisional, excluded.notes)",
        (number, version or store_version(collection, number, record), False, notes.dump()),
    )
    _set_values(collection, number, mapped.values)
    refresh(collection, settings, number)


def withdraw(collection: Collection, settings: Settings, identity: str) -> None:
    """Note that no source has this resource any more. Its corrections are kept."""
    if number := collection.value("SELECT number FROM records WHERE identity = ?", identity):
        collection.execute("UPDATE records SET is_withdrawn = 1 WHERE number = ?", [number])
        _set_values(collection, number, set())
        refresh(collection, settings, number)


def _keep_earlier(collection: Collection, settings: Settings, number: int, cause: str) -> None:
    _, notes = read_mapping(collection, number)
    others = [doubt for doubt in notes.doubts if not doubt.text.startswith(_NOT_MADE)]
    notes = notes._replace(doubts=[*others, Doubt("check", _NOT_MADE + cause, [])])
    statement = "UPDATE mappings SET notes = ?, is_provisional = 1 WHERE record = ?"
    collection.execute(statement, (notes.dump(), number))
    refresh(collection, settings, number)


def _set_values(collection: Collection, number: int, values: set[RecordValue]) -> None:
    collection.execute("DELETE FROM record_values WHERE record = ?", [number])
    rows = [(*value, number) for value in values]
    collection.database.executemany("INSERT INTO record_values VALUES (?, ?, ?, ?)", rows)
