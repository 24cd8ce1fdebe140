"""What harvests remember, and how they tell what has changed.

A state file and a collection share this store. They differ in what they do with a change. Each
change is one transaction, so a run can be killed at any moment.
"""

import os
import sqlite3
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from dc2marc.errors import OutputError
from dc2marc.pipeline.result import Result
from dc2marc.pipeline.state.changes import DELETED, WITHHELD, StateUpdate
from dc2marc.pipeline.state.members import Members
from dc2marc.pipeline.state.refusals import Refusals
from dc2marc.readers.input import Input, Visit, deletion_input
from dc2marc.sources.entries import Checkpoint
from dc2marc.sources.history import HAS_PROVISIONAL, Bookmark, History, Listing


class Store(History, ABC):
    """The tables of schema.py in an open database, for one run."""

    is_persistent = True
    _kind_of_file: str  # for messages

    def __init__(
        self, database: sqlite3.Connection, path: Path, withdraw_missing: float | None
    ) -> None:
        """`withdraw_missing` is the most that one run may withdraw from a list, in percent."""
        self.looks_for_missing = withdraw_missing is not None
        self.files = tuple(os.path.realpath(path) + end for end in ("", "-wal", "-shm", "-lock"))
        self._max_percent = withdraw_missing
        self._path = path
        self._database = database
        self._members = Members(database, looks_for_missing=self.looks_for_missing)
        self._listing: Listing | None = None
        self._refusals = Refusals(database, Path(f"{path}-accept"))

    @abstractmethod
    def _on_change(self, update: StateUpdate, slot: str, known: dict[str, str]) -> None:
        """Keep a resource that is new, changed or deleted. `known` has its earlier digests."""

    @abstractmethod
    def _on_input(self, update: StateUpdate, slot: str) -> bool:
        """Note an input, changed or not. Return whether its result is held until the run ends."""

    def close(self) -> None:
        self._database.close()

    def visit(self, url: str) -> Visit | None:
        row = self._row("SELECT * FROM visits WHERE url = ?", url)
        return Visit(*row) if row else None

    def final_address(self, url: str) -> str:
        (address,) = self._row("SELECT address FROM final_addresses WHERE url = ?", url) or [""]
        return address

    def bookmark(self, list_name: str) -> Bookmark:
        row = self._row("SELECT finished, started, token FROM bookmarks WHERE list = ?", list_name)
        return Bookmark(*row)

    def set_bookmark(self, list_name: str, bookmark: Bookmark) -> None:
        with self._transaction() as database:
            database.execute("REPLACE INTO bookmarks VALUES (?, ?, ?, ?)", (list_name, *bookmark))

    def note(self, subject: str, topic: str) -> str:
        query = "SELECT text FROM notes WHERE subject = ? AND topic = ?"
        (text,) = self._row(query, subject, topic) or [""]
        return text

    def set_note(self, subject: str, topic: str, text: str) -> None:
        with self._transaction() as database:
            database.execute("REPLACE INTO notes VALUES (?, ?, ?)", (subject, topic, text))

    def set_listing(self, listing: Listing | None) -> None:
        self._listing = listing
        self._members.set_listing(listing)

    def has_members(self, list_name: str) -> bool:
        return bool(self._row("SELECT 1 FROM members WHERE list = ?", list_name))

    def note_not_found(self, url: str, *, is_permanent: bool) -> None:
        with self._transaction():
            self._members.note_not_found(url, is_permanent=is_permanent)

    def last_entries(self, *, deletions: bool) -> Iterator[Input | Checkpoint]:
        yield from self._refusals.notices
        if deletions:
            # Runs without --deleted have seen these, but have not written them.
            with self._transaction() as database:
                query = "SELECT identity FROM resources WHERE digest = ?"
                rows = database.execute(query, [WITHHELD]).fetchall()
            for (identity,) in rows:
                yield deletion_input(f"{self._path}, an earlier deletion", identity)
        if self._max_percent is not None:
            with self._transaction():
                messages = self._members.find_missing(self._max_percent)
                withdrawn = list(self._members.withdrawn())
            yield from messages
            yield from (deletion_input(name, identity) for identity, name in withdrawn)
            yield Checkpoint(self._forget_missing)

    def keep(self, update: StateUpdate) -> Result | None:
        """Store an update. Return its result, unless that is held until the run ends."""
        result, visit = update.result, update.visit
        with self._transaction() as database:
            self._members.note_listed(update)
            if result.status in ("failed", "skipped", "notice"):
                return result
            slot = visit.url if visit else self._next_slot(update)
            if result.is_provisional:
                self._try_again_later(slot)
                if self._has_record(update.identity):
                    self._members.add(update, slot)
                    self._on_input(update, slot)
                    return _not_replaced(result)
            if refusal := self._refusals.check(update, slot, visit and self.visit(slot)):
                return refusal
            if visit:
                database.execute("REPLACE INTO visits VALUES (?, ?, ?, ?, ?, ?, ?)", visit)
            if visit and update.address and not result.is_provisional:
                database.execute(
                    "REPLACE INTO final_addresses VALUES (?, ?)", (slot, update.address)
                )
            self._members.add(update, slot)
            is_changed = update.digest and self._store_if_changed(update, slot)
            if self._on_input(update, slot):
                return None
        return result if is_changed else Result(source=result.source, status="unchanged")

    def accept(self, names: Iterable[str]) -> None:
        """Let the refused versions of the inputs with these names replace their records."""
        with self._transaction() as database:
            for update, slot in self._refusals.take(names):
                self._store_if_changed(update, slot)
                # The visit is still that of the earlier version.
                database.execute("DELETE FROM final_addresses WHERE url = ?", [slot])

    def _accept_from_file(self) -> None:
        if self._refusals.accept_file.exists():
            self.accept(self._refusals.names_in_accept_file())
            self._refusals.accept_file.unlink()

    def _try_again_later(self, slot: str) -> None:
        """Have the next run read an input again, even if its server says that it is unchanged."""
        self._database.execute("DELETE FROM final_addresses WHERE url = ?", [slot])
        if self._listing and not self._listing.has_pages:
            note = self._listing.name, HAS_PROVISIONAL, "yes"
            self._database.execute("REPLACE INTO notes VALUES (?, ?, ?)", note)

    def _has_record(self, identity: str) -> bool:
        query = "SELECT 1 FROM resources WHERE identity = ? AND digest NOT IN (?, ?)"
        return bool(self._row(query, identity, DELETED, WITHHELD))

    def _next_slot(self, update: StateUpdate) -> str:
        if not update.may_repeat:
            return ""
        (before,) = self._row("SELECT times FROM met WHERE identity = ?", update.identity) or [0]
        self._database.execute("REPLACE INTO met VALUES (?, ?)", (update.identity, before + 1))
        return f"#{before + 1}" if before else ""

    def _store_if_changed(self, update: StateUpdate, slot: str) -> bool:
        """Store the resource if it has changed, and return whether it has."""
        identity, digest, execute = update.identity, update.digest, self._database.execute
        known = dict(execute("SELECT slot, digest FROM resources WHERE identity = ?", [identity]))
        before = known.get(slot)
        if (before, digest) == (DELETED, WITHHELD):
            return False
        if digest in (DELETED, WITHHELD):
            if before == digest and len(known) == 1:
                return False
            self._forget_resource(identity)
        else:
            self._refusals.store_outline(update, slot)
            if before == digest:
                return False
            self._forget_deletion(identity, slot, known)
        execute("REPLACE INTO resources VALUES (?, ?, ?)", (identity, slot, digest))
        if before == update.old_digests.unchanged:
            return False
        self._on_change(update, slot, known)
        return True

    def _forget_resource(self, identity: str) -> None:
        """Forget what a deleted resource said, so that it is delivered again if it comes back.

        A page's visit is kept, because it gives the page the same number.
        """
        execute, slots = self._database.execute, "SELECT slot FROM resources WHERE identity = ?"
        execute(f"DELETE FROM final_addresses WHERE url IN ({slots})", [identity])
        execute("DELETE FROM resources WHERE identity = ?", [identity])
        self._refusals.forget(identity)

    def _forget_deletion(self, identity: str, slot: str, known: dict[str, str]) -> None:
        """Drop the deletion of a page that has come back. A deletion has the empty slot."""
        if slot and known.get("") in (DELETED, WITHHELD):
            statement = "DELETE FROM resources WHERE identity = ? AND slot = ''"
            self._database.execute(statement, [identity])

    def _forget_missing(self) -> None:
        with self._transaction():
            self._members.forget_missing()

    def _row(self, query: str, *keys: str | int) -> tuple[Any, ...]:
        try:
            return self._database.execute(query, keys).fetchone() or ()
        except sqlite3.Error as error:
            raise OutputError(f"the {self._kind_of_file} {self._path} failed: {error}") from error

    @contextmanager
    def _transaction(self) -> Iterator[sqlite3.Connection]:
        try:
            with self._database:
                yield self._database
        except sqlite3.Error as error:
            raise OutputError(f"the {self._kind_of_file} {self._path} failed: {error}") from error


def _not_replaced(provisional: Result) -> Result:
    """Return what to report of a provisional record that may be poorer than the stored one."""
    warnings = (*provisional.warnings, "the earlier record stands until a later run")
    return Result(
        source=provisional.source, status="unchanged", warnings=warnings, is_provisional=True
    )
