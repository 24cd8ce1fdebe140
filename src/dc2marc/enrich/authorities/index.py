"""Read an index of authorities."""

import os
import sqlite3
import weakref
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple, Self

from dc2marc.enrich.authorities.authority import Authority
from dc2marc.enrich.authorities.labels import completed
from dc2marc.enrich.authorities.schema import (
    APPLICATION_ID,
    FORMAT_VERSION,
    PERSON_PREFIX,
    KeyRole,
    load_authority,
)
from dc2marc.enrich.authorities.vocabularies import identify
from dc2marc.errors import InputError, UsageError

_CACHED_AUTHORITIES = 4096
_CACHE_KIBIBYTES = 8192
_LAST_CHARACTER = "\U0010ffff"

PersonKey = tuple[str, int, int]  # a folded name, its `KeyRole`, and the number of its authority


class Vocabulary(NamedTuple):
    """A vocabulary in an index, with its number of authority records."""

    name: str
    size: int


class Subdivision(NamedTuple):
    """A subdivision as a vocabulary spells it. Its subfield code is empty if it is not known."""

    vocabulary: str
    code: str
    text: str


class AuthorityIndex:
    """An open index. It keeps the content that the file had when it was opened.

    Opening raises UsageError if the file is not an index that this release can read.
    """

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self._path = Path(path)
        self._database = open_index(self._path)
        self.close = weakref.finalize(self, self._database.close)
        self.authority = lru_cache(_CACHED_AUTHORITIES)(self._read_authority)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def revision(self) -> str:
        """A short text that changes whenever anything is loaded."""
        return str(self._query("SELECT value FROM revision")[0][0])

    def vocabularies(self) -> list[Vocabulary]:
        """Return the vocabularies in alphabetical order. It does not have to count the records."""
        rows = self._query("SELECT vocabulary, sum(size) FROM loads GROUP BY 1 ORDER BY 1")
        return [Vocabulary(*row) for row in rows]

    def by_id(self, written: str) -> list[Authority]:
        """Return the authority with this id, or else those that list it as an identifier."""
        wanted = identify(written).id
        rows = self._query(
            "SELECT number FROM authorities WHERE id = ? ORDER BY number DESC LIMIT 1", wanted
        )
        own = [self.authority(number) for (number,) in rows]
        if own and not own[0].is_deprecated:
            return own
        rows = self._query(
            "SELECT number FROM keys WHERE key = ? AND role = ?", wanted, KeyRole.IDENTIFIER
        )
        return [self.authority(number) for (number,) in rows] or own

    def by_key(self, key: str, limit: int) -> list[tuple[int, int]]:
        """Return the `KeyRole` and the number of each term with this key, the labels first."""
        query = "SELECT role, number FROM keys WHERE key = ? AND role < ? ORDER BY role LIMIT ?"
        return self._query(query, key, KeyRole.PERSON.value, limit)

    def persons(self, start: str, limit: int, *, is_prefix: bool) -> list[PersonKey]:
        """Return the keys of persons that start with these words.

        With `is_prefix`, the last word may be only the start of a word.
        """
        first = PERSON_PREFIX + start
        # The exclamation mark is the character after the space.
        end = first + (_LAST_CHARACTER if is_prefix else "!")
        query = "SELECT substr(key, 2), role, number FROM keys WHERE key >= ? AND key < ? LIMIT ?"
        return self._query(query, first, end, limit)

    def subdivisions(self, key: str) -> list[Subdivision]:
        """Return the uses of a subdivision in all vocabularies."""
        query = (
            "SELECT vocabulary, code, text FROM subdivisions JOIN loads USING (load) WHERE key = ?"
        )
        return [Subdivision(*row) for row in self._query(query, key)]

    def _read_authority(self, number: int) -> Authority:
        rows = self._query("SELECT id, fields FROM authorities WHERE number = ?", number)
        return completed(load_authority(*rows[0]))

    def _query(self, query: str, *values: str | int) -> list[Any]:
        try:
            return self._database.execute(query, values).fetchall()
        except sqlite3.DatabaseError as error:
            raise InputError(_damage(self._path, error)) from error


def open_index(path: Path) -> sqlite3.Connection:
    """Open an index for reading. Raise UsageError if it is missing, damaged or something else."""
    if not path.is_file():
        raise UsageError(f"{path}: no such index; make it with `dc2marc authorities add`")
    try:
        # An index is never changed, only replaced, so SQLite need not lock it.
        database = sqlite3.connect(index_uri(path), uri=True, check_same_thread=False)
    except sqlite3.Error as error:
        raise UsageError(f"{path}: cannot be opened: {error}") from error
    try:
        _require_index(database, path)
    except UsageError:
        database.close()
        raise
    return database


def index_uri(path: Path) -> str:
    """Return the name by which SQLite opens an index read-only."""
    return f"{path.absolute().as_uri()}?mode=ro&immutable=1"


def _require_index(database: sqlite3.Connection, path: Path) -> None:
    not_an_index = f"{path} is not an index of authorities; `dc2marc authorities add` makes one"
    try:
        if database.execute("PRAGMA application_id").fetchone()[0] != APPLICATION_ID:
            raise UsageError(not_an_index)
        if (version := database.execute("PRAGMA user_version").fetchone()[0]) > FORMAT_VERSION:
            raise UsageError(f"{path} has format version {version}, which needs a newer dc2marc")
        database.execute(f"PRAGMA cache_size = -{_CACHE_KIBIBYTES}")
        database.execute("SELECT value FROM revision").fetchone()
    except sqlite3.DatabaseError as error:
        is_other_file = error.sqlite_errorcode == sqlite3.SQLITE_NOTADB
        raise UsageError(not_an_index if is_other_file else _damage(path, error)) from error


def _damage(path: Path, error: sqlite3.Error) -> str:
    return f"{path} is damaged ({error}); delete it and add its vocabularies again"
