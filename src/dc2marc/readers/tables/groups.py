"""Holds records in a temporary database until a table has ended, so that memory use stays flat.

Rows that belong together, such as the copies of one book, can stand anywhere in a table. Records
pass straight through until the first one that may depend on a later row, and keep their order.
"""

import pickle
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from hashlib import sha256
from typing import TYPE_CHECKING, Any

from dc2marc.dc.description import Description, LeftOut, Origin, Statement
from dc2marc.dc.text.plain import one_line
from dc2marc.dc.text.spelling import key
from dc2marc.errors import InputError
from dc2marc.readers.input import Input, loaded_input

if TYPE_CHECKING:
    import sqlite3

# More rows than this give another record, because a MARC record has room for only so many fields.
_MAX_JOINED_ROWS = 500


class HeldRecords:
    """Records in the order in which they were added, each with the key of its group."""

    def __init__(self) -> None:
        self._connection: sqlite3.Connection | None = None
        self.is_holding = False

    def hold(self, record: Input, group: str = "", member: str = "") -> None:
        """Keep a record. `member` tells it from the other resources of its group."""
        self.is_holding = True
        self._query("INSERT INTO rows VALUES (?, ?, ?)", group, member, pickle.dumps(record))

    def note(self, group: str, member: str) -> None:
        """Count a member of a group whose record has been passed on."""
        self._query("INSERT INTO rows VALUES (?, ?, NULL)", group, member)

    def has_other_member(self, group: str, member: str) -> bool:
        """Tell whether the group has a member that differs from this one."""
        # SQLite answers `<` and `>` from the index, but would scan the group for `!=`.
        query = "SELECT 1 FROM rows WHERE group_key = ? AND member {} ? LIMIT 1"
        return any(self._query(query.format(sign), group, member) for sign in "<>")

    def take_all(self) -> Iterator[tuple[str, Input]]:
        """Yield each record that is still held, with its group."""
        query = "SELECT rowid, group_key, record FROM rows WHERE rowid > ? AND record NOT NULL"
        place = 0
        while self.is_holding and (found := self._query(f"{query} LIMIT 1", place)):
            place, group, record = found[0]
            self._release(place)
            yield group, pickle.loads(record)

    def take_group(self, group: str, limit: int) -> list[Input]:
        """Return the records of a group that are still held, so that `take_all` omits them."""
        query = "SELECT rowid, record FROM rows WHERE group_key = ? AND record NOT NULL"
        found = self._query(f"{query} ORDER BY rowid LIMIT ?", group, limit)
        for place, _ in found:
            self._release(place)
        return [pickle.loads(record) for _, record in found]

    def close(self) -> None:
        if self._connection:
            self._connection.close()

    def _release(self, place: int) -> None:
        self._query("UPDATE rows SET record = NULL WHERE rowid = ?", place)

    def _query(self, statement: str, *values: object) -> list[Any]:
        import sqlite3

        try:
            if not self._connection:
                # A caller may advance an iterator from different threads, one at a time.
                self._connection = sqlite3.connect("", check_same_thread=False)
                self._connection.executescript(
                    "PRAGMA journal_mode = OFF;"
                    "CREATE TABLE rows (group_key TEXT, member TEXT, record BLOB);"
                    "CREATE INDEX groups ON rows (group_key, member);"
                )
            return self._connection.execute(statement, values).fetchall()
        except sqlite3.Error as error:
            raise InputError(f"cannot keep its rows in a temporary file: {error}") from error


def join_groups(
    records: Iterator[Input],
    key_of: Callable[[Description], str],
    join: Callable[[list[tuple[str, Description]]], Description],
) -> Iterator[Input]:
    """Make one record of the rows that have the same key, in the place of the first of them.

    A row whose key is empty stays as it is. `join` is given the name and content of each row.
    """
    with closing(HeldRecords()) as held:
        damage = None
        try:
            for record in records:
                group = key_of(record.description) if record.description else ""
                if group or held.is_holding:
                    held.hold(record, group)
                else:
                    yield record
        except InputError as error:
            damage = error  # the rows before a damaged place are still converted
        for group, record in held.take_all():
            if not group:
                yield record
                continue
            members = [record, *held.take_group(group, _MAX_JOINED_ROWS - 1)]
            rows = [(row.name, row.description) for row in members if row.description]
            yield loaded_input(record.name, join(rows))
        if damage:
            raise damage


def with_differences(
    joined: Description, others: list[tuple[str, Description]], reason: str
) -> Description:
    """Add the other rows' warnings, and report each of their values that `joined` lacks."""
    said = {key(s.value) for s in joined.statements}
    left_out, warnings = list(joined.left_out), list(joined.warnings)
    for name, row in others:
        differing = [LeftOut(s, reason) for s in row.statements if key(s.value) not in said]
        warnings += [f"{name}: {warning}" for warning in row.warnings]
        for left in (*differing, *row.left_out):
            where, value = f"{name}, {left.statement.origin.name}", one_line(left.statement.value)
            origin = Origin("other", where, value, len(joined.statements) + len(left_out))
            left_out.append(left._replace(statement=Statement(where, value, origin=origin)))
    return replace(joined, left_out=tuple(left_out), warnings=tuple(warnings))


def digest(statements: Iterable[Statement]) -> str:
    """Hash the values, whatever their order, case and punctuation.

    Control numbers come from this hash, so the way it is computed must never change.
    """
    lines = sorted({f"{s.element} {key(s.value)}" for s in statements})
    return sha256("\n".join(lines).encode()).hexdigest()[:16]
