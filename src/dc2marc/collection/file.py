"""The file of a collection: making it, opening it, and its transactions."""

import json
import os
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from typing import Any, Self

from dc2marc.collection import schema
from dc2marc.errors import OutputError, UsageError
from dc2marc.sources import DRAFT_PREFIX

SUFFIX = ".collection"
WAIT_SECONDS = 60  # for another writer; every transaction is far shorter


class Collection:
    """An open collection. Any number of processes can have it open, but a thread needs its own.

    Use it as a context manager. A failure of the database inside the block, such as a full disk,
    is raised as an OutputError.
    """

    def __init__(self, path: Path) -> None:
        """Open the file. Raise UsageError if it is not a collection that this release can read."""
        self.path = path  # for messages
        self.file = Path(os.path.realpath(path))
        if not os.path.isfile(path):  # noqa: PTH113 - unlike Path.is_file, it never raises
            raise UsageError(f"there is no collection {path}")
        try:
            with ExitStack() as unless_checked:
                self.database = unless_checked.enter_context(closing(_connect(path)))
                self._check_format()
                unless_checked.pop_all()
        except sqlite3.Error as error:
            raise UsageError(f"{path} cannot be opened as a collection: {error}") from error
        self.execute = self.database.execute

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _kind: object, error: BaseException | None, _trace: object) -> None:
        self.database.close()
        if isinstance(error, sqlite3.Error):
            raise OutputError(f"the collection {self.path} failed: {error}") from error

    @contextmanager
    def writing(self) -> Iterator[None]:
        """Make all the changes of the block or none. No other process writes meanwhile."""
        with self._transaction("BEGIN IMMEDIATE"):
            yield

    @contextmanager
    def reading(self) -> Iterator[None]:
        """Let all queries of the block see the same state. Writers do not have to wait."""
        with self._transaction("BEGIN"):
            yield

    def value(self, query: str, *parameters: object) -> Any:
        """Return the first column of the first row of a query, or None if there is no row."""
        (found,) = self.execute(query, parameters).fetchone() or [None]
        return found

    def property(self, name: str) -> Any:
        """Return a fact about the whole collection, or None if it has not been set."""
        return json.loads(self.value("SELECT json FROM properties WHERE name = ?", name) or "null")

    def set_property(self, name: str, value: object) -> None:
        """Store a fact about the whole collection. Call this inside `writing`."""
        self.execute("REPLACE INTO properties VALUES (?, ?)", (name, json.dumps(value)))

    def make_private(self) -> None:
        """Let only the file's owner read it, because it is about to hold a password."""
        for end in ("", "-wal"):
            with suppress(OSError):  # there is no such file, or it belongs to another user
                Path(f"{self.file}{end}").chmod(0o600)

    @contextmanager
    def _transaction(self, begin: str) -> Iterator[None]:
        if self.database.in_transaction:
            yield
            return
        with self.database:
            self.database.execute(begin)
            yield

    def _check_format(self) -> None:
        if self.database.execute("PRAGMA application_id").fetchone() != (schema.APPLICATION_ID,):
            raise UsageError(f"{self.path} is not a collection of dc2marc")
        (version,) = self.database.execute("PRAGMA user_version").fetchone()
        if version != schema.FORMAT_VERSION:
            raise UsageError(
                f"{self.path} is of format version {version}, and needs a newer dc2marc"
            )


@contextmanager
def new_collection(path: Path) -> Iterator[Collection]:
    """Yield an empty collection, which appears at the path only if the block ends well."""
    if os.path.lexists(path):
        raise UsageError(f"{path} exists already")
    draft = path.with_name(f"{DRAFT_PREFIX}{os.urandom(6).hex()}.part")
    try:
        draft.touch(exist_ok=False)
    except OSError as error:
        raise UsageError(f"cannot write {path}: {error.strerror}") from error
    try:
        with closing(_connect(draft)) as database:
            database.executescript(schema.TABLES)
            database.execute("PRAGMA journal_mode = WAL")
        with Collection(draft) as collection:
            collection.path = path
            yield collection
        if os.path.lexists(path):
            raise UsageError(f"{path} exists already")
        draft.rename(path)
    except sqlite3.Error as error:
        raise OutputError(f"{path} was not written: {error}") from error
    finally:
        draft.unlink(missing_ok=True)


def with_tuples(stored: dict[str, Any]) -> dict[str, Any]:
    """Return the fields of an object that was stored as JSON, with its lists as tuples again."""
    return {name: tuple(v) if isinstance(v, list) else v for name, v in stored.items()}


def _connect(path: Path) -> sqlite3.Connection:
    # With `mode=rw`, SQLite does not make an empty file in place of one that has just been deleted.
    address = f"{Path(os.path.realpath(path)).as_uri()}?mode=rw"
    database = sqlite3.connect(address, uri=True, timeout=WAIT_SECONDS, isolation_level="IMMEDIATE")
    try:
        database.execute("PRAGMA foreign_keys = ON")
        database.execute("PRAGMA synchronous = FULL")  # a saved correction survives a power cut
    except sqlite3.Error:
        database.close()
        raise
    return database
