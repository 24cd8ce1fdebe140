"""Collections that move to a temporary database as they grow, so that memory use stays flat."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import chain, islice
from typing import TYPE_CHECKING

from dc2marc.errors import OutputError

if TYPE_CHECKING:
    import sqlite3

MAX_IN_MEMORY = 5_000

_ANY_TEXT = "surrogatepass"  # file names need not be Unicode


class SeenKeys:
    """A set of keys, each with the note that was given when it was first added."""

    def __init__(self) -> None:
        self._earliest: dict[str, str] = {}
        self._later: _Database | None = None

    def enter(self, key: str, note: str = "") -> str | None:
        """Add a key. Return its first note if it was there already, and None if it is new."""
        if key in self._earliest:
            return self._earliest[key]
        if len(self._earliest) < MAX_IN_MEMORY:
            self._earliest[key] = note
            return None
        self._later = self._later or _Database("notes (key BLOB PRIMARY KEY, note BLOB)")
        row = key.encode(errors=_ANY_TEXT), note.encode(errors=_ANY_TEXT)
        if self._later.execute("INSERT OR IGNORE INTO notes VALUES (?, ?)", row).rowcount:
            return None
        return next(self._later.texts("SELECT note FROM notes WHERE key = ?", row[:1]))

    def is_new(self, key: str) -> bool:
        """Add a key, and return whether it is new."""
        return self.enter(key) is None

    def close(self) -> None:
        if self._later:
            self._later.close()


def sorted_names(names: Iterator[str]) -> Iterable[str]:
    """Sort any number of names as `sorted` does. The iterator is used up before this returns."""
    first = list(islice(names, MAX_IN_MEMORY))
    if len(first) < MAX_IN_MEMORY:
        return sorted(first)
    database = _Database("names (name BLOB)")
    for name in chain(first, names):
        database.execute("INSERT INTO names VALUES (?)", (name.encode(errors=_ANY_TEXT),))
    return _sorted_names(database)


def _sorted_names(database: "_Database") -> Iterator[str]:
    with closing(database):
        # UTF-8 bytes sort in the same order as their code points.
        yield from database.texts("SELECT name FROM names ORDER BY name")


class _Database:
    """One table, in a file that SQLite removes however the process ends."""

    def __init__(self, table: str) -> None:
        import sqlite3

        self._sqlite_error = sqlite3.Error
        # A caller may advance an iterator from different threads, one at a time.
        self._connection = sqlite3.connect("", check_same_thread=False)
        self.execute("PRAGMA journal_mode = OFF")
        self.execute(f"CREATE TABLE {table}")

    def execute(self, statement: str, values: tuple[bytes, ...] = ()) -> "sqlite3.Cursor":
        try:
            return self._connection.execute(statement, values)
        except self._sqlite_error as error:
            raise OutputError(temporary_file_error(error)) from error

    def texts(self, query: str, values: tuple[bytes, ...] = ()) -> Iterator[str]:
        try:
            for (text,) in self.execute(query, values):
                yield text.decode(errors=_ANY_TEXT)
        except self._sqlite_error as error:
            raise OutputError(temporary_file_error(error)) from error

    def close(self) -> None:
        self._connection.close()


def temporary_file_error(cause: object) -> str:
    """Return the message for a temporary file that cannot be used."""
    variable = "TMP" if sys.platform == "win32" else "TMPDIR"
    return f"cannot use a temporary file: {cause}; {variable} chooses its place"
