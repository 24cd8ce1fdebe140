"""Export a collection: what has changed since the last delivery, all of it, or a delivery again."""

import json
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from dc2marc.collection.file import Collection
from dc2marc.collection.records.versions import read_version, store_version
from dc2marc.collection.settings import read_crosswalk, read_settings
from dc2marc.errors import RecordError, UsageError
from dc2marc.marc.record import Record
from dc2marc.marc.writer import encode
from dc2marc.pipeline.conversion import Pipeline
from dc2marc.pipeline.result import CORRECTED_RECORD, DELETED_RECORD, NEW_RECORD, with_status
from dc2marc.readers.input import deletion_input

_KINDS = {NEW_RECORD: "new", CORRECTED_RECORD: "changed", DELETED_RECORD: "withdrawn"}
_NUMBERING = ("001", "003", "035")
_WAITING = "status IN ('new', 'changed') OR status IN ('withdrawn', 'left-out') AND delivered"
# The records of one export. SQLite removes this table however the process ends.
_OUTGOING = """
CREATE TEMP TABLE IF NOT EXISTS outgoing (
    place INTEGER PRIMARY KEY, record INTEGER, version INTEGER, code TEXT
)
"""


class Delivery(NamedTuple):
    """An export that has moved the mark."""

    number: int
    time: str
    counts: dict[str, int]  # of new, changed and withdrawn records


class ExportedRecord(NamedTuple):
    """One record of an export, as bytes for an `EncodedWriter`."""

    control_number: str
    data: bytes  # empty if the form cannot hold the record, which then waits for the next export
    messages: list[str]


def waiting_counts(collection: Collection) -> dict[str, int]:
    """Count the new, changed and withdrawn records that the next delivery would hold."""
    query = f"SELECT status, count() FROM records WHERE {_WAITING} GROUP BY status"
    counts = Counter(dict(collection.execute(query).fetchall()))
    withdrawn = counts["withdrawn"] + counts["left-out"]
    return {"new": counts["new"], "changed": counts["changed"], "withdrawn": withdrawn}


def read_deliveries(collection: Collection) -> list[Delivery]:
    """Return all deliveries, the newest first."""
    rows = collection.execute("SELECT * FROM deliveries ORDER BY number DESC")
    return [Delivery(number, time, json.loads(counts)) for number, time, counts in rows]


class Export:
    """The records of one export, as they were when it was chosen. A connection has one at a time.

    Call one of the three `choose` methods, and write what `encoded` yields. After `choose_changes`,
    call `confirm` once the file is safely written. Until then, the mark has not moved.
    """

    def __init__(self, collection: Collection) -> None:
        self._collection = collection
        self._execute = collection.execute
        self.counts: Counter[str] = Counter()  # of what `encoded` has yielded, by kind
        self._unwritten: list[int] = []
        self._execute("DROP TABLE IF EXISTS temp.outgoing")
        self._execute(_OUTGOING)

    def choose_changes(self) -> None:
        """Take what is new, changed or withdrawn since the last delivery."""
        with self._collection.writing():
            self._add_deletions()
            self._execute(
                f"""
                INSERT INTO outgoing (record, version, code) SELECT number, version, CASE
                    WHEN status = 'new' OR number IN (SELECT record FROM outgoing)
                    THEN '{NEW_RECORD}' ELSE '{CORRECTED_RECORD}' END
                FROM records WHERE status IN ('new', 'changed') ORDER BY number
                """
            )
            self._keep_versions()

    def choose_all(self) -> None:
        """Take every record that is not withdrawn, left out or held back."""
        with self._collection.writing():
            self._execute(
                f"INSERT INTO outgoing (record, version, code) SELECT number, offered, "
                f"'{NEW_RECORD}' FROM records WHERE offered ORDER BY number"
            )
            self._keep_versions()

    def choose_delivery(self, number: int) -> None:
        """Take the records of an earlier delivery, as they were then."""
        with self._collection.writing():
            last = self._collection.value("SELECT max(number) FROM deliveries")
            if not last or not 0 < number <= last:
                known = f"the last one is number {last}" if last else "there has been none"
                raise UsageError(f"there is no delivery {number}; {known}")
            self._execute(
                "INSERT INTO outgoing (place, version, code) "
                "SELECT place, version, code FROM delivered_records WHERE delivery = ?",
                [number],
            )

    def encoded(self, form: str, charset: str) -> Iterator[ExportedRecord]:
        """Yield the records in this form and character set."""
        query = "SELECT place, version, code FROM outgoing WHERE place > ? ORDER BY place LIMIT 1"
        place = 0
        while row := self._execute(query, [place]).fetchone():
            place, version, code = row
            record = with_status(read_version(self._collection, version), code)
            try:
                data, messages = encode(record, form, charset)
                self.counts[_KINDS[code]] += 1
            except RecordError as error:
                data, messages = b"", [str(error)]
                self._unwritten.append(place)
            yield ExportedRecord(record.control_number or "", data, messages)

    def confirm(self) -> int | None:
        """Move the mark. Return the number of the delivery, or None if it would be empty."""
        if not self.counts:
            return None
        with self._collection.writing():
            unwritten = "DELETE FROM outgoing WHERE place IN (SELECT value FROM json_each(?))"
            self._execute(unwritten, [json.dumps(self._unwritten)])
            statement = "INSERT INTO deliveries (counts) VALUES (?)"
            number = self._execute(statement, [json.dumps(self.counts)]).lastrowid
            self._execute(
                "INSERT INTO delivered_records SELECT ?, place, version, code FROM outgoing",
                [number],
            )
            for condition, value in (("=", "NULL"), ("!=", "outgoing.version")):
                self._execute(
                    f"UPDATE records SET delivered = {value} FROM outgoing "
                    f"WHERE outgoing.record = records.number AND code {condition} ?",
                    [DELETED_RECORD],
                )
        return number

    def _add_deletions(self) -> None:
        """Delete the records that are no longer live, and those whose 001 has changed."""
        query = """
            SELECT records.number, identity, delivered FROM records
            JOIN versions ON versions.number = delivered
            WHERE status IN ('withdrawn', 'left-out') OR status = 'changed'
            AND NOT instr(versions.json, '["001",' || json_quote(control_number) || ']')
            AND control_number != '' ORDER BY records.number
        """
        if not (rows := self._execute(query).fetchall()):
            return
        crosswalk = read_crosswalk(self._collection, read_settings(self._collection))
        pipeline = Pipeline(crosswalk, deletions=True)
        for number, identity, delivered in rows:
            deletion = _deletion(pipeline, identity, read_version(self._collection, delivered))
            self._execute(
                "INSERT INTO outgoing (record, version, code) VALUES (?, ?, ?)",
                (number, store_version(self._collection, number, deletion), DELETED_RECORD),
            )

    def _keep_versions(self) -> None:
        """Keep what is exported, to write it again and to compare edited records with it."""
        self._execute("INSERT OR IGNORE INTO exported_versions SELECT version FROM outgoing")


def _deletion(pipeline: Pipeline, identity: str, delivered: Record) -> Record:
    """Return the crosswalk's deletion, with the numbers under which the record was delivered."""
    withdrawn = deletion_input("", identity)
    stub = pipeline.convert(withdrawn).result.record or with_status(delivered, DELETED_RECORD)
    fields = [
        *delivered.get_fields(*_NUMBERING),
        *(field for field in stub.fields if field.tag not in _NUMBERING),
    ]
    return stub._replace(fields=tuple(sorted(fields, key=lambda field: field.tag)))
