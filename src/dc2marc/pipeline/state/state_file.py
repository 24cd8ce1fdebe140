"""The state file, which makes a harvest resumable and incremental.

Records wait in it until the run ends, and leave it only once the output is safely written.
"""

import json
import os
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

from dc2marc.errors import UsageError
from dc2marc.pipeline.result import CORRECTED_RECORD, Result, with_status
from dc2marc.pipeline.state import schema
from dc2marc.pipeline.state.changes import DELETED, WITHHELD, StateUpdate
from dc2marc.pipeline.state.store import Store
from dc2marc.pipeline.state.stored_results import load_result
from dc2marc.sources.history import Bookmark


class State(Store):
    """An open state file. Only one run at a time can use it."""

    _kind_of_file = "state file"

    def __init__(self, path: Path, withdraw_missing: float | None = None) -> None:
        real = os.path.realpath(path)  # or SQLite would read `:memory:` or `file:` specially
        # This file exists from `mark_written` until `confirm`. If a run finds it, the run before
        # was killed between the two.
        self._unconfirmed = Path(f"{real}-unsigned")
        self._unfinished: set[str] = set()
        self._unwritten: list[int] = []
        try:
            # A caller may advance an iterator of results from different threads, one at a time.
            database = sqlite3.connect(real, timeout=0, check_same_thread=False)
            super().__init__(database, path, withdraw_missing)
            with ExitStack() as unless_prepared:
                unless_prepared.callback(database.close)
                self._prepare()
                unless_prepared.pop_all()
        except sqlite3.Error as error:
            is_busy = error.sqlite_errorcode == sqlite3.SQLITE_BUSY
            cause = "another run is using it" if is_busy else error
            raise UsageError(f"{path} cannot be used as a state file: {cause}") from error
        except OSError as error:
            cause = f"{error.filename}: {error.strerror}"
            raise UsageError(f"{path} cannot be used as a state file: {cause}") from error

    def bookmark(self, list_name: str) -> Bookmark:
        self._note_progress(list_name, bookmark := super().bookmark(list_name))
        return bookmark

    def set_bookmark(self, list_name: str, bookmark: Bookmark) -> None:
        super().set_bookmark(list_name, bookmark)
        self._note_progress(list_name, bookmark)

    def waiting(
        self, check: Callable[[Result], Result] | None = None
    ) -> Iterator[tuple[int, Result]]:
        """Yield each result that waits to be written, with its place in the queue.

        `check` looks a result up in the catalogue. A record that it leaves out, or cannot check,
        stays in the queue, because an incremental harvest would never bring it again.
        """
        # Each row has its own query, so that no cursor is left open if the caller stops early.
        query = "SELECT place, is_new, result FROM waiting WHERE place > ? ORDER BY place LIMIT 1"
        place = 0
        while row := self._row(query, place):
            place, is_new, stored = row
            result = load_result(stored)
            if result.record and result.status == "converted" and not is_new:
                result = replace(result, record=with_status(result.record, CORRECTED_RECORD))
            result = check(result) if check else result
            if result.status == "duplicate" or (result.catalogue and result.catalogue.unchecked):
                self.note_unwritten(place)
            yield place, result

    def note_unwritten(self, place: int) -> None:
        """Keep a record in the queue, for example because the output form cannot hold it."""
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
            database.executescript(schema.STATE_FILE)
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
        database.executescript(schema.STATE_FILE + schema.TEMPORARY_TABLES)
        with database:
            if self._unconfirmed.exists():
                database.execute("UPDATE waiting SET is_written = 0")
            database.execute("DELETE FROM waiting WHERE is_written")
        self._unconfirmed.unlink(missing_ok=True)
        self._accept_from_file()

    def _on_change(self, update: StateUpdate, slot: str, known: dict[str, str]) -> None:
        """Put the record in the queue, in place of any that it makes out of date."""
        identity, execute = update.identity, self._database.execute
        if not update.stored:
            execute("DELETE FROM waiting WHERE identity = ?", [identity])
            return
        if update.digest == DELETED:
            execute("DELETE FROM waiting WHERE identity = ? AND slot != ''", [identity])
        elif slot and known.get("") in (DELETED, WITHHELD):
            execute("DELETE FROM waiting WHERE identity = ? AND slot = ''", [identity])
        is_unsent = self._row("SELECT 1 FROM waiting WHERE identity = ? AND is_new", identity)
        execute(
            "INSERT INTO waiting (identity, slot, is_new, result) VALUES (?, ?, ?, ?) "
            "ON CONFLICT (identity, slot) DO UPDATE SET result = excluded.result",
            (identity, slot, bool(is_unsent) or set(known.values()) <= {DELETED}, update.stored),
        )

    def _on_input(self, update: StateUpdate, slot: str) -> bool:
        query = "SELECT 1 FROM waiting WHERE identity = ? AND slot = ?"
        return bool(self._row(query, update.identity, slot))

    def _note_progress(self, list_name: str, bookmark: Bookmark) -> None:
        (self._unfinished.add if bookmark.started else self._unfinished.discard)(list_name)
