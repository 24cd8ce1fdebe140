"""The stored MARC records, and how a change is told from a mere new date of conversion."""

import json
import re
from collections.abc import Iterable
from datetime import date
from hashlib import sha256

from dc2marc.collection.file import Collection
from dc2marc.marc.record import Field, Record
from dc2marc.marc.text import format_field
from dc2marc.pipeline.state.stored_results import record_as_list, record_from_list
from dc2marc.version import __version__


def store_version(collection: Collection, number: int, record: Record) -> int:
    """Store a version of the record with this number, unless it is there. Return its own number."""
    text = json.dumps(record_as_list(record), separators=(",", ":"))
    digest = sha256(text.encode()).hexdigest()[:32]
    query = "SELECT number FROM versions WHERE record = ? AND digest = ?"
    statement = "INSERT INTO versions (record, digest, json) VALUES (?, ?, ?)"
    found = collection.value(query, number, digest)
    return found or collection.execute(statement, (number, digest, text)).lastrowid or 0


def read_version(collection: Collection, version: int) -> Record:
    """Return a stored version."""
    text = collection.value("SELECT json FROM versions WHERE number = ?", version)
    return record_from_list(json.loads(text))


def drop_unused_versions(collection: Collection, number: int, *in_use: int) -> None:
    """Remove the other versions of a record, unless they were exported."""
    collection.execute(
        "DELETE FROM versions WHERE record = ? AND number NOT IN (SELECT value FROM json_each(?)) "
        "AND NOT EXISTS (SELECT 1 FROM exported_versions WHERE version = versions.number)",
        (number, json.dumps(in_use)),
    )


def stamps_of(day: date) -> list[str]:
    """Return what a crosswalk may write about a conversion on this day, as in 008, 588 and 884."""
    return [day.isoformat(), f"{day:%Y%m%d}", f"{day:%y%m%d}", __version__]


class WithoutStamps:
    """Compares fields and records as if they had been converted on one day, by one release."""

    def __init__(self, stamps: Iterable[str]) -> None:
        self._pattern = "|".join(map(re.escape, sorted(stamps, key=len, reverse=True)))

    def is_same_field(self, one: Field, other: Field) -> bool:
        """Tell whether two fields differ in nothing but the stamps."""
        return one == other or self._masked(one) == self._masked(other)

    def is_same_record(self, one: Record, other: Record) -> bool:
        """Tell whether two records differ in nothing but the stamps."""
        if (one.leader, len(one.fields)) != (other.leader, len(other.fields)):
            return False
        return all(map(self.is_same_field, one.fields, other.fields))

    def _masked(self, field: Field) -> str:
        return re.sub(self._pattern, "\0", format_field(field))
