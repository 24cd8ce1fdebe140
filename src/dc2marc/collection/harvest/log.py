"""The log of harvests: how far each came, and what went wrong. Only one can run at a time."""

import json
import sqlite3
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import NamedTuple

from dc2marc.collection.file import Collection
from dc2marc.collection.schema import NOW
from dc2marc.dc.values.addresses import escape_stray_bytes
from dc2marc.errors import UsageError
from dc2marc.pipeline.result import Result

HARVESTS_KEPT = 100
MAX_PROBLEMS = 1_000  # kept for one harvest; all are counted
_SECONDS_BETWEEN_SAVES = 0.5
_LOCK_SECONDS = 2  # `is_harvesting` holds the lock for a moment


class HarvestRunningError(UsageError):
    """Another harvest of the same collection is under way."""


class Problem(NamedTuple):
    """An input that failed or was skipped, or a notice about a source."""

    name: str
    status: str
    message: str


class Harvest(NamedTuple):
    """One harvest, which may be running."""

    number: int
    started: str
    finished: str | None  # None if it is running or was stopped
    counts: dict[str, int]  # of the inputs that it has read, by their status


class HarvestLog:
    """Writes the log of the harvest that is starting."""

    def __init__(self, collection: Collection) -> None:
        self._collection = collection
        self._saved_at = 0.0
        self._problems = 0
        self.counts: Counter[str] = Counter()
        with collection.writing():
            self.number = collection.execute("INSERT INTO harvests DEFAULT VALUES").lastrowid or 0
            oldest = self.number - HARVESTS_KEPT
            collection.execute("DELETE FROM harvests WHERE number <= ?", [oldest])

    def add(self, result: Result) -> None:
        """Count an input, and keep its message if it has failed or is a notice."""
        self.counts[result.status] += 1
        message = result.error or (result.status == "notice" and "; ".join(result.warnings))
        if message and self._problems < MAX_PROBLEMS:
            self._problems += 1
            texts = map(escape_stray_bytes, (result.source, result.status, message))
            with self._collection.writing():
                statement = "INSERT INTO problems VALUES (?, ?, ?, ?)"
                self._collection.execute(statement, (self.number, *texts))
        if time.monotonic() - self._saved_at > _SECONDS_BETWEEN_SAVES:
            self._save("NULL")

    def finish(self) -> None:
        """Note that the harvest has come to its end."""
        self._save(NOW)

    def _save(self, finished: str) -> None:
        statement = f"UPDATE harvests SET counts = ?, finished = {finished} WHERE number = ?"
        with self._collection.writing():
            self._collection.execute(statement, (json.dumps(self.counts), self.number))
        self._saved_at = time.monotonic()


def read_harvests(collection: Collection, limit: int = HARVESTS_KEPT) -> list[Harvest]:
    """Return the latest harvests, the newest first."""
    rows = collection.execute("SELECT * FROM harvests ORDER BY number DESC LIMIT ?", [limit])
    return [Harvest(number, start, end, json.loads(counts)) for number, start, end, counts in rows]


def read_problems(collection: Collection, harvest: int) -> list[Problem]:
    """Return the problems of one harvest, in order."""
    query = "SELECT name, status, message FROM problems WHERE harvest = ? ORDER BY rowid"
    return [Problem(*row) for row in collection.execute(query, [harvest])]


@contextmanager
def harvest_lock(collection: Collection, seconds: float = _LOCK_SECONDS) -> Iterator[None]:
    """Hold the right to harvest. Raise HarvestRunningError if another process or thread has it.

    The lock is an empty database beside the collection, because SQLite's locks work on every
    system, and end with the process that holds them.
    """
    with closing(sqlite3.connect(f"{collection.file}-lock", timeout=seconds)) as lock:
        try:
            lock.execute("PRAGMA journal_mode = OFF")
            lock.execute("BEGIN EXCLUSIVE")
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                raise
            raise HarvestRunningError(f"{collection.path} is being harvested already") from error
        yield


def is_harvesting(collection: Collection) -> bool:
    """Tell whether a harvest is running, in any process."""
    if not any(harvest.finished is None for harvest in read_harvests(collection, 1)):
        return False
    try:
        with harvest_lock(collection, seconds=0.05):
            return False
    except HarvestRunningError:
        return True
