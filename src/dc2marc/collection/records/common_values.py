"""The commonest publishers, subjects, names and notes, and replacing one in every record.

A replacement changes statements, before the crosswalk. So the crosswalk still chooses the tags and
the punctuation, and records that arrive later follow too.
"""

import json
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from dc2marc.collection.file import Collection
from dc2marc.dc.description import Candidate, Description, Kind, LeftOut, Statement
from dc2marc.dc.text.plain import one_line
from dc2marc.errors import UsageError
from dc2marc.pipeline.result import Conversion

VALUE_KINDS = ("publisher", "subject", "name", "note")
MAX_VALUE_LENGTH = 2_000  # characters; a longer text is not counted

_KIND_OF_ELEMENT = {
    "publisher": "publisher",
    "subject": "subject",
    "creator": "name",
    "contributor": "name",
    "description": "note",
    "coverage": "subject",
    "rights": "note",
}
_NAME_KINDS = (Kind.NONE, Kind.PERSON, Kind.BODY, Kind.MEETING)
_ACCENTS = "[\u0300-\u036f]"
_REMOVED = "removed from every record of the collection"


class Replacement(NamedTuple):
    """What a value becomes in every record."""

    kind: str
    value: str
    new_value: str  # empty if the value is removed
    name_kind: str = ""  # person, body or meeting, if the cataloguer has said which the name is
    authority: str = ""  # the id of the heading that the cataloguer has accepted for the new value


class RecordValue(NamedTuple):
    """A value that a record has, or that a replacement has removed from it."""

    kind: str
    is_removed: bool
    value: str


class ReplaceValues:
    """The description step that applies the replacements, in the order in which they were made."""

    def __init__(self, replacements: Iterable[Replacement]) -> None:
        self._outcomes: dict[tuple[str, str], Replacement] = {}
        for later in replacements:
            for place, earlier in self._outcomes.items():
                if (earlier.kind, earlier.new_value) == (later.kind, later.value):
                    name_kind = later.name_kind or earlier.name_kind
                    self._outcomes[place] = later._replace(name_kind=name_kind)
            self._outcomes.setdefault((later.kind, later.value), later)

    def __call__(self, description: Description) -> Description:
        if not self._outcomes:
            return description
        statements, removed = [], []
        for statement in description.statements:
            outcome = self._outcome(statement)
            if outcome and not outcome.new_value:
                removed.append(LeftOut(statement, _REMOVED, is_loss=False))
            else:
                statements.append(_replaced(statement, outcome) if outcome else statement)
        # Some crosswalks write junk, so it is replaced too.
        junk = []
        for entry in description.junk:
            if not (outcome := self._outcome(entry.statement)):
                junk.append(entry)
            elif outcome.new_value:
                statements.append(_replaced(entry.statement, outcome))
            else:
                removed.append(LeftOut(entry.statement, _REMOVED, is_loss=False))
        left_out = (*description.left_out, *removed)
        return replace(
            description, statements=tuple(statements), junk=tuple(junk), left_out=left_out
        )

    def _outcome(self, statement: Statement) -> Replacement | None:
        return self._outcomes.get((_KIND_OF_ELEMENT.get(statement.element, ""), statement.value))


def record_values(conversion: Conversion) -> set[RecordValue]:
    """Return the values that a cataloguer could replace in this record, and those removed."""
    written = {
        (statement, False)
        for provenance, output in conversion.trace
        if output
        for statement in provenance.statements
    }
    removed = {(left.statement, True) for left in conversion.left_out if left.reason == _REMOVED}
    return {
        RecordValue(kind, is_removed, statement.value)
        for statement, is_removed in written | removed
        if (kind := _KIND_OF_ELEMENT.get(statement.element))
        and len(statement.value) <= MAX_VALUE_LENGTH
    }


def commonest(
    collection: Collection, kind: str, *, containing: str = "", limit: int = 100
) -> list[tuple[str, int]]:
    """Return the commonest values of one kind, each with the number of records that have it.

    `containing` is compared without regard to case or accents.
    """
    # SQLite's own `lower` knows only ASCII. It is much faster, so it is used where it will do.
    collection.database.create_function("folded", 1, _folded, deterministic=True)
    # The inner LIMIT keeps SQLite from folding a value once for each of its records.
    query = """
        SELECT value, count FROM (
            SELECT value, count() AS count FROM record_values
            WHERE kind = :kind AND is_removed = 0 GROUP BY value LIMIT -1
        )
        WHERE :text = '' OR instr(
            iif(length(value) = length(CAST(value AS BLOB)), lower(value), folded(value)), :text
        )
        ORDER BY count DESC, value LIMIT :limit
    """
    values = {"kind": kind, "text": _folded(containing), "limit": limit}
    return collection.execute(query, values).fetchall()


def read_replacements(collection: Collection) -> dict[int, Replacement]:
    """Return the replacements by their numbers, the oldest first."""
    rows = collection.execute("SELECT number, json FROM replacements ORDER BY number")
    return {number: Replacement(**json.loads(text)) for number, text in rows}


def add_replacement(collection: Collection, replacement: Replacement) -> int:
    """Store a replacement, and return its number. Records follow at the next `map_pending`."""
    replacement = replacement._replace(new_value=one_line(replacement.new_value))
    if replacement.kind not in VALUE_KINDS or replacement.name_kind not in _NAME_KINDS:
        raise UsageError(f"only a {', a '.join(VALUE_KINDS)} can be replaced")
    if len(replacement.new_value) > MAX_VALUE_LENGTH:
        raise UsageError(f"the new value is longer than {MAX_VALUE_LENGTH:,} characters")
    with collection.writing():
        _queue_records_with(collection, replacement.kind, [replacement.value])
        text = json.dumps(replacement._asdict())
        statement = "INSERT INTO replacements (json) VALUES (?)"
        return collection.execute(statement, [text]).lastrowid or 0


def accept_candidate(collection: Collection, candidate: Candidate) -> int:
    """Link a name or a subject to this heading in every record. Return the replacement's number."""
    kind, value = _KIND_OF_ELEMENT.get(candidate.element, "subject"), candidate.value
    return add_replacement(collection, Replacement(kind, value, value, authority=candidate.id))


def remove_replacement(collection: Collection, number: int) -> None:
    """Undo a replacement. Records follow at the next `map_pending`."""
    with collection.writing():
        replacements = read_replacements(collection)
        if undone := replacements.get(number):
            # Later replacements may have changed the new value again.
            later = [other for n, other in replacements.items() if n >= number]
            values = [value for other in later for value in (other.value, other.new_value)]
            _queue_records_with(collection, undone.kind, values)
            collection.execute("DELETE FROM replacements WHERE number = ?", [number])


def _folded(text: str) -> str:
    return re.sub(_ACCENTS, "", unicodedata.normalize("NFD", text.casefold()))


def _replaced(statement: Statement, outcome: Replacement) -> Statement:
    kind = Kind(outcome.name_kind)
    if outcome.new_value != statement.value:
        # The parts and the authority's address belong to the old value.
        statement = statement.replace(value=outcome.new_value, parts=(), uri="")
    return statement.replace(
        guess="", kind=kind or statement.kind, stated_kind=kind or statement.stated_kind
    )


def _queue_records_with(collection: Collection, kind: str, values: list[str]) -> None:
    """Queue the records with one of these values, and give a new ticket to all that wait.

    A process that is mapping those now does not know of the change, so its work must be dropped.
    """
    collection.execute(
        """
        REPLACE INTO pending (identity) SELECT identity FROM pending
        UNION ALL SELECT identity FROM records WHERE number IN (
            SELECT record FROM record_values WHERE kind = ? AND is_removed IN (0, 1)
            AND value IN (SELECT value FROM json_each(?))
        )
        """,
        (kind, json.dumps(values)),
    )
