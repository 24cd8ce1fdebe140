"""The state file, which makes a harvest resumable and incremental.

Records wait in it until the run ends, and leave it only once the output is safely written. Each
change is one transaction, so a run can be killed at any moment.
"""

import json
import os
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from dc2marc.dc.description import Description
from dc2marc.errors import OutputError, UsageError
from dc2marc.pipeline.result import CORRECTED_RECORD, Result, with_status
from dc2marc.pipeline.state.changes import DELETED, WITHHELD, StateUpdate
from dc2marc.pipeline.state.stored_results import load_result
from dc2marc.readers.input import Input, Visit, loaded_input
from dc2marc.sources.history import Bookmark, History

FORMAT_VERSION = 1
_APPLICATION_ID = int.from_bytes(b"dc2m")
_SCHEMA = f"""
BEGIN;
PRAGMA application_id = {_APPLICATION_ID};
PRAGMA user_version = {FORMAT_VERSION};
-- What each resource last said. `slot` tells apart the inputs that describe one resource:
-- it is a fetched page's URL, and otherwise empty for the first input, then #2 and so on.
CREATE TABLE resources (
    identity TEXT, slot TEXT, digest TEXT NOT NULL, PRIMARY KEY (identity, slot)
) WITHOUT ROWID;
CREATE TABLE visits (
    url TEXT PRIMARY KEY, etag TEXT, last_modified TEXT, listed_date TEXT, identity TEXT,
    persistent_ids TEXT, had_dublin_core INTEGER
) WITHOUT ROWID;
CREATE TABLE bookmarks (list TEXT PRIMARY KEY, finished TEXT, started TEXT, token TEXT);
-- Results for the output, in order, as JSON. The next run clears those that were written.
CREATE TABLE waiting (
    place INTEGER PRIMARY KEY, identity TEXT, slot TEXT, is_new INTEGER, result TEXT NOT NULL,
    is_written INTEGER NOT NULL DEFAULT 0, UNIQUE (identity, slot)
);
COMMIT;
"""


class State(History):
    """An open state file. Only one run at a time can use it."""

    is_persistent = True

    def __init__(self, path: Path) -> None:
        self._path = path
        real = os.path.realpath(path)  # or SQLite would read `:memory:` or `file:` specially
        self.files = real, f"{real}-wal"
        # This file exists from `mark_written` until `confirm`. If a run finds it, the run before
        # was killed between the two.
        self._unconfirmed = Path(f"{real}-unsigned")
        self._unfinished: set[str] = set()
        self._unwritten: list[int] = []
        try:
            self._database = sqlite3.connect(real, timeout=0)
            self._prepare()
        except sqlite3.Error as error:
            is_busy = error.sqlite_errorcode == sqlite3.SQLITE_BUSY
            cause = "another run is using it" if is_busy else error
            raise UsageError(f"{path} cannot be used as a state file: {cause}") from error
        except OSError as error:
            raise UsageError(f"{path} cannot be used as a state file: {error.strerror}") from error

    def close(self) -> None:
        self._database.close()

    def visit(self, url: str) -> Visit | None:
        row = self._row("SELECT * FROM visits WHERE url = ?", url)
        return Visit(*row) if row else None

    def bookmark(self, list_name: str) -> Bookmark:
        row = self._row("SELECT finished, started, token FROM bookmarks WHERE list = ?", list_name)
        self._note_progress(list_name, bookmark := Bookmark(*row))
        return bookmark

    def set_bookmark(self, list_name: str, bookmark: Bookmark) -> None:
        with self._transaction() as database:
            database.execute("REPLACE INTO bookmarks VALUES (?, ?, ?, ?)", (list_name, *bookmark))
        self._note_progress(list_name, bookmark)

    def withheld_deletions(self) -> Iterator[Input]:
        with self._transaction() as database:
            query = "SELECT identity FROM resources WHERE digest = ?"
            rows = database.execute(query, [WITHHELD]).fetchall()
        for (identity,) in rows:
            deleted = Description((), is_deleted=True, identity=identity)
            yield loaded_input(f"{self._path}, an earlier deletion", deleted)

    def keep(self, update: StateUpdate) -> Result | None:
        """Store an update. Return its result, unless that now waits to be written at the end."""
        result, visit, identity = update.result, update.visit, update.identity
        if result.status in ("failed", "skipped"):
            return result
        with self._transaction() as database:
            if visit:
                database.execute("REPLACE INTO visits VALUES (?, ?, ?, ?, ?, ?, ?)", visit)
            slot = visit.url if visit else self._next_slot(update)
            is_changed = update.digest and self._queue_if_changed(update, slot)
            if self._row("SELECT 1 FROM waiting WHERE identity = ? AND slot = ?", identity, slot):
                return None
        return result if is_changed else Result(source=result.source, status="unchanged")

    def waiting(self) -> Iterator[tuple[int, Result]]:
        """Yield each result that waits to be written, with its place in the queue."""
        with self._transaction() as database:
            rows = database.execute("SELECT place, is_new, result FROM waiting ORDER BY place")
            for place, is_new, stored in rows:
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
            database.executescript(_SCHEMA)
        if database.execute("PRAGMA application_id").fetchone() != (_APPLICATION_ID,):
            raise UsageError(f"{self._path} is a database, but not a state file of dc2marc")
        (version,) = database.execute("PRAGMA user_version").fetchone()
        if version != FORMAT_VERSION:
            raise UsageError(
                f"{self._path} is of format version {version}, and needs a newer dc2marc"
            )
        database.execute("PRAGMA journal_mode = WAL")
        database.execute("PRAGMA synchronous = NORMAL")
        database.executescript("BEGIN EXCLUSIVE; COMMIT")  # takes the lock, and keeps it
        database.execute("CREATE TEMP TABLE met (identity TEXT PRIMARY KEY, times INTEGER)")
        with database:
            if self._unconfirmed.exists():
                database.execute("UPDATE waiting SET is_written = 0")
            database.execute("DELETE FROM waiting WHERE is_written")
        self._unconfirmed.unlink(missing_ok=True)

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
        if known.get(slot) == digest or (known.get(slot), digest) == (DELETED, WITHHELD):
            return False
        execute("REPLACE INTO resources VALUES (?, ?, ?)", (identity, slot, digest))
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

    def _note_progress(self, list_name: str, bookmark: Bookmark) -> None:
        (self._unfinished.add if bookmark.started else self._unfinished.discard)(list_name)

    def _row(self, query: str, *keys: str) -> tuple[Any, ...]:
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
