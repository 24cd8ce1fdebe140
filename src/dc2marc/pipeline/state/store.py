"""The state file, which makes a harvest resumable and incremental.

Records wait in it until the run ends, and leave it only once the output is safely written. Each
change is one transaction, so a run can be killed at any moment.
"""

import json
import os
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from dc2marc.dc.description import Description
from dc2marc.errors import OutputError, UsageError
from dc2marc.pipeline.result import CORRECTED_RECORD, Result, with_status
from dc2marc.pipeline.state import schema
from dc2marc.pipeline.state.changes import DELETED, WITHHELD, StateUpdate
from dc2marc.pipeline.state.members import Members
from dc2marc.pipeline.state.refusals import Refusals
from dc2marc.pipeline.state.stored_results import load_result
from dc2marc.readers.input import Input, Visit, loaded_input
from dc2marc.sources.entries import Checkpoint
from dc2marc.sources.history import Bookmark, History, Listing


class State(History):
    """An open state file. Only one run at a time can use it."""

    is_persistent = True

    def __init__(self, path: Path, withdraw_missing: float | None = None) -> None:
        """`withdraw_missing` is the most that one run may withdraw from a list, in percent."""
        self.looks_for_missing = withdraw_missing is not None
        self._max_percent = withdraw_missing
        self._path = path
        real = os.path.realpath(path)  # or SQLite would read `:memory:` or `file:` specially
        self.files = real, f"{real}-wal"
        # This file exists from `mark_written` until `confirm`. If a run finds it, the run before
        # was killed between the two.
        self._unconfirmed = Path(f"{real}-unsigned")
        self._unfinished: set[str] = set()
        self._unwritten: list[int] = []
        try:
            # A caller may advance an iterator of results from different threads, one at a time.
            self._database = sqlite3.connect(real, timeout=0, check_same_thread=False)
            self._members = Members(self._database, looks_for_missing=self.looks_for_missing)
            self._refusals = Refusals(self._database, Path(f"{path}-accept"))
            with ExitStack() as unless_prepared:
                unless_prepared.callback(self._database.close)
                self._prepare()
                unless_prepared.pop_all()
        except sqlite3.Error as error:
            is_busy = error.sqlite_errorcode == sqlite3.SQLITE_BUSY
            cause = "another run is using it" if is_busy else error
            raise UsageError(f"{path} cannot be used as a state file: {cause}") from error
        except OSError as error:
            cause = f"{error.filename}: {error.strerror}"
            raise UsageError(f"{path} cannot be used as a state file: {cause}") from error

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
        self._note_progress(list_name, bookmark := Bookmark(*row))
        return bookmark

    def set_bookmark(self, list_name: str, bookmark: Bookmark) -> None:
        with self._transaction() as database:
            database.execute("REPLACE INTO bookmarks VALUES (?, ?, ?, ?)", (list_name, *bookmark))
        self._note_progress(list_name, bookmark)

    def note(self, subject: str, topic: str) -> str:
        query = "SELECT text FROM notes WHERE subject = ? AND topic = ?"
        (text,) = self._row(query, subject, topic) or [""]
        return text

    def set_note(self, subject: str, topic: str, text: str) -> None:
        with self._transaction() as database:
            database.execute("REPLACE INTO notes VALUES (?, ?, ?)", (subject, topic, text))

    def set_listing(self, listing: Listing | None) -> None:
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
                yield _deletion(f"{self._path}, an earlier deletion", identity)
        if self._max_percent is not None:
            with self._transaction():
                messages = self._members.find_missing(self._max_percent)
                withdrawn = list(self._members.withdrawn())
            yield from messages
            yield from (_deletion(name, identity) for identity, name in withdrawn)
            yield Checkpoint(self._forget_missing)

    def keep(self, update: StateUpdate) -> Result | None:
        """Store an update. Return its result, unless that now waits to be written at the end."""
        result, visit, identity = update.result, update.visit, update.identity
        with self._transaction() as database:
            self._members.note_listed(update)
            if result.status in ("failed", "skipped", "notice"):
                return result
            slot = visit.url if visit else self._next_slot(update)
            if refusal := self._refusals.check(update, slot, visit and self.visit(slot)):
                return refusal
            if visit:
                database.execute("REPLACE INTO visits VALUES (?, ?, ?, ?, ?, ?, ?)", visit)
            if visit and update.address:
                database.execute(
                    "REPLACE INTO final_addresses VALUES (?, ?)", (slot, update.address)
                )
            self._members.add(update, slot)
            is_changed = update.digest and self._queue_if_changed(update, slot)
            if self._row("SELECT 1 FROM waiting WHERE identity = ? AND slot = ?", identity, slot):
                return None
        return result if is_changed else Result(source=result.source, status="unchanged")

    def waiting(self) -> Iterator[tuple[int, Result]]:
        """Yield each result that waits to be written, with its place in the queue."""
        # Each row has its own query, so that no cursor is left open if the caller stops early.
        query = "SELECT place, is_new, result FROM waiting WHERE place > ? ORDER BY place LIMIT 1"
        place = 0
        while row := self._row(query, place):
            place, is_new, stored = row
            result = load_result(stored)
            if result.record and result.status == "converted" and not is_new:
                result = replace(result, record=with_status(result.record, CORRECTED_RECORD))
            yield place, result

    def note_unwritten(self, place: int) -> None:
        """Keep a record in the queue, because this run's output form cannot hold it."""
        self._unwritten.append(place)

    def mark_written(self) -> None:
        """Mark the waiting results as written. The marks count only if `confirm` follows.

        After an unfinished harvest nothing is marked, because the next run writes it all again.
        """
        if self._unfinished:
            return
        self._unconfirmed.touch()
        with self._transaction() as database:
            database.execute(
                "UPDATE waiting SET is_written = place NOT IN (SELECT value FROM json_each(?))",
                [json.dumps(self._unwritten)],
            )

    def confirm(self) -> None:
        """Make the marks count. This is one quick system call, so that exit can follow at once."""
        self._unconfirmed.unlink(missing_ok=True)

    def _prepare(self) -> None:
        database = self._database
        database.execute("PRAGMA locking_mode = EXCLUSIVE")
        if not database.execute("SELECT 1 FROM sqlite_master").fetchone():
            database.executescript(schema.TABLES)
        if database.execute("PRAGMA application_id").fetchone() != (schema.APPLICATION_ID,):
            raise UsageError(f"{self._path} is a database, but not a state file of dc2marc")
        (version,) = database.execute("PRAGMA user_version").fetchone()
        if version != schema.FORMAT_VERSION:
            raise UsageError(
                f"{self._path} is of format version {version}, and needs a newer dc2marc"
            )
        database.execute("PRAGMA journal_mode = WAL")
        database.execute("PRAGMA synchronous = NORMAL")
        database.executescript("BEGIN EXCLUSIVE; COMMIT")  # takes the lock, and keeps it
        database.executescript(schema.TABLES + schema.TEMPORARY_TABLES)
        with database:
            if self._unconfirmed.exists():
                database.execute("UPDATE waiting SET is_written = 0")
            database.execute("DELETE FROM waiting WHERE is_written")
        self._unconfirmed.unlink(missing_ok=True)
        if self._refusals.accept_file.exists():
            with database:
                for update, slot in self._refusals.take_accepted():
                    self._queue_if_changed(update, slot)
                    # The visit is still that of the earlier version.
                    database.execute("DELETE FROM final_addresses WHERE url = ?", [slot])
            self._refusals.accept_file.unlink()

    def _next_slot(self, update: StateUpdate) -> str:
        if not update.may_repeat:
            return ""
        (before,) = self._row("SELECT times FROM met WHERE identity = ?", update.identity) or [0]
        self._database.execute("REPLACE INTO met VALUES (?, ?)", (update.identity, before + 1))
        return f"#{before + 1}" if before else ""

    def _queue_if_changed(self, update: StateUpdate, slot: str) -> bool:
        """Queue the record if the resource has changed, and return whether it has."""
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
        if not update.stored:
            execute("DELETE FROM waiting WHERE identity = ?", [identity])
            return True
        is_unsent = self._row("SELECT 1 FROM waiting WHERE identity = ? AND is_new", identity)
        execute(
            "INSERT INTO waiting (identity, slot, is_new, result) VALUES (?, ?, ?, ?) "
            "ON CONFLICT (identity, slot) DO UPDATE SET result = excluded.result",
            (identity, slot, bool(is_unsent) or set(known.values()) <= {DELETED}, update.stored),
        )
        return True

    def _forget_resource(self, identity: str) -> None:
        """Forget what a deleted resource said, so that it is delivered again if it comes back.

        A page's visit is kept, because it gives the page the same number.
        """
        execute, slots = self._database.execute, "SELECT slot FROM resources WHERE identity = ?"
        execute(f"DELETE FROM final_addresses WHERE url IN ({slots})", [identity])
        execute("DELETE FROM waiting WHERE identity = ? AND slot != ''", [identity])
        execute("DELETE FROM resources WHERE identity = ?", [identity])
        self._refusals.forget(identity)

    def _forget_deletion(self, identity: str, slot: str, known: dict[str, str]) -> None:
        """Drop the deletion of a page that has come back. A deletion has the empty slot."""
        if slot and known.get("") in (DELETED, WITHHELD):
            for table in ("resources", "waiting"):
                statement = f"DELETE FROM {table} WHERE identity = ? AND slot = ''"
                self._database.execute(statement, [identity])

    def _forget_missing(self) -> None:
        with self._transaction():
            self._members.forget_missing()

    def _note_progress(self, list_name: str, bookmark: Bookmark) -> None:
        (self._unfinished.add if bookmark.started else self._unfinished.discard)(list_name)

    def _row(self, query: str, *keys: str | int) -> tuple[Any, ...]:
        try:
            return self._database.execute(query, keys).fetchone() or ()
        except sqlite3.Error as error:
            raise OutputError(f"the state file {self._path} failed: {error}") from error

    @contextmanager
    def _transaction(self) -> Iterator[sqlite3.Connection]:
        try:
            with self._database:
                yield self._database
        except sqlite3.Error as error:
            raise OutputError(f"the state file {self._path} failed: {error}") from error


def _deletion(name: str, identity: str) -> Input:
    return loaded_input(name, Description((), is_deleted=True, identity=identity))
