"""Add vocabularies to an index.

A new index is written beside the old one and then takes its name. So the index is whole or
unchanged however the run ends, and conversions can use it all the while.
"""

import os
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from itertools import islice
from pathlib import Path
from secrets import token_hex
from typing import NamedTuple

from dc2marc.enrich.authorities.authority import (
    SUBDIVISION_CODES,
    Authority,
    HeadingKind,
    split_label,
)
from dc2marc.enrich.authorities.index import index_uri, open_index
from dc2marc.enrich.authorities.naco import naco_words
from dc2marc.enrich.authorities.schema import ID_INDEX, TABLES, dump_fields, keys_of
from dc2marc.enrich.authorities.vocabularies import FAST
from dc2marc.errors import InputError, OutputError

_BATCH_SIZE = 2000
_COPIES = "copies"

# Rows wait here unsorted. SQLite then sorts them on disk, which keeps memory flat.
_SETUP = """
PRAGMA journal_mode = OFF;
PRAGMA synchronous = OFF;
PRAGMA temp_store = FILE;
PRAGMA cache_size = -16384;
CREATE TEMP TABLE new_keys (key TEXT, role INTEGER, number INTEGER);
CREATE TEMP TABLE new_subdivisions (key TEXT, load INTEGER, code TEXT, text TEXT);
CREATE TEMP TABLE dropped (number INTEGER PRIMARY KEY);
"""
_COPY_OTHER_LOADS = """
INSERT INTO loads SELECT * FROM old.loads
    WHERE (vocabulary, part) NOT IN (SELECT vocabulary, part FROM main.loads);
INSERT INTO authorities SELECT * FROM old.authorities WHERE load IN (SELECT load FROM main.loads);
INSERT INTO dropped SELECT number FROM old.authorities
    WHERE load NOT IN (SELECT load FROM main.loads);
INSERT INTO new_keys SELECT * FROM old.keys WHERE number NOT IN dropped;
INSERT INTO new_subdivisions SELECT * FROM old.subdivisions
    WHERE load IN (SELECT load FROM main.loads);
"""
# If a load has an id twice, as when a file of updates follows the full file, the later one counts.
_FINISH = f"""
{ID_INDEX};
DELETE FROM dropped;
INSERT OR IGNORE INTO dropped
    SELECT earlier.number FROM authorities AS earlier JOIN authorities AS later USING (id, load)
    WHERE later.number > earlier.number
    AND id IN (SELECT id FROM authorities GROUP BY id HAVING count(*) > 1);
UPDATE loads SET size = size - (
    SELECT count(*) FROM authorities WHERE number IN dropped AND load = loads.load
);
DELETE FROM authorities WHERE number IN dropped;
INSERT OR IGNORE INTO keys SELECT * FROM new_keys WHERE number NOT IN dropped ORDER BY 1, 2, 3;
INSERT OR IGNORE INTO subdivisions SELECT * FROM new_subdivisions ORDER BY 1, 2, 3, 4;
"""


class Load(NamedTuple):
    """What was added of one vocabulary, or of one part of it, and how much that replaced."""

    vocabulary: str
    part: str
    size: int
    replaced: int


def add_authorities(path: Path, authorities: Iterable[Authority]) -> list[Load]:
    """Put the authorities in the index, in place of any earlier load of the same vocabulary.

    The index is made if it does not exist. If anything is raised, it is left as it was.
    """
    path = Path(os.path.realpath(path))
    if has_old := path.exists():
        open_index(path).close()
    unfinished = path.with_name(f"{path.name}.unfinished")
    try:
        with _locked(path):
            try:
                unfinished.unlink(missing_ok=True)  # left by a run that was killed
                with closing(sqlite3.connect(unfinished.as_uri(), uri=True)) as database:
                    loads = _IndexWriter(database, path if path.exists() else None).add(authorities)
                _replace(unfinished, path, keeps_mode=has_old)
            finally:
                unfinished.unlink(missing_ok=True)
    except (sqlite3.Error, OSError) as error:
        cause = getattr(error, "strerror", None) or error
        raise OutputError(f"{path} cannot be written: {cause}") from error
    return loads


@contextmanager
def _locked(path: Path) -> Iterator[None]:
    """Keep other writers out. SQLite's lock works on every system, and ends with the process."""
    lock = path.with_name(f"{path.name}.lock")
    with closing(sqlite3.connect(lock, timeout=0)) as database:
        try:
            database.executescript("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE")
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                raise
            raise OutputError(f"another run is adding to {path}; try again later") from error
        try:
            yield
        finally:
            database.close()
            with suppress(OSError):
                lock.unlink()


def _replace(new: Path, old: Path, *, keeps_mode: bool) -> None:
    with new.open("rb+") as file:
        os.fsync(file.fileno())
    if keeps_mode:
        new.chmod(old.stat().st_mode)
    new.replace(old)


class _IndexWriter:
    """Fills an empty database with new authorities, and with what is kept of the old index."""

    def __init__(self, database: sqlite3.Connection, old: Path | None) -> None:
        self._database = database
        self._has_old = old is not None
        self._old_sizes: dict[tuple[str, str], int] = {}
        self._loads: dict[tuple[str, str], int] = {}
        self._sizes: dict[int, int] = {}
        self._last_load = self._last_number = 0
        database.executescript(_SETUP + TABLES)
        if old:
            database.execute("ATTACH ? AS old", [index_uri(old)])
            for load, vocabulary, part, size in database.execute("SELECT * FROM old.loads"):
                self._old_sizes[vocabulary, part] = size
                self._last_load = max(self._last_load, load)
            query = "SELECT coalesce(max(number), 0) FROM old.authorities"
            self._last_number = database.execute(query).fetchone()[0]

    def add(self, authorities: Iterable[Authority]) -> list[Load]:
        database, remaining = self._database, iter(authorities)
        while batch := list(islice(remaining, _BATCH_SIZE)):
            self._write(batch)
        if not self._loads:
            raise InputError("no authority records were found")
        rows = [(load, *name, self._sizes[load]) for name, load in self._loads.items()]
        database.executemany("INSERT INTO loads VALUES (?, ?, ?, ?)", rows)
        database.execute("INSERT INTO revision VALUES (?)", [token_hex(8)])
        database.executescript(f"BEGIN; {_COPY_OTHER_LOADS * self._has_old} {_FINISH} COMMIT;")
        sizes = dict(database.execute("SELECT load, size FROM loads"))
        return [
            Load(*name, sizes[load], self._old_sizes.get(name, 0))
            for name, load in sorted(self._loads.items())
        ]

    def _write(self, batch: list[Authority]) -> None:
        rows, keys = [], list[tuple[str, int, int]]()
        subdivisions: set[tuple[int, str, str]] = set()
        for number, authority in enumerate(batch, start=self._last_number + 1):
            load = self._load_of(authority)
            self._sizes[load] += 1
            rows.append((number, load, authority.id, dump_fields(authority)))
            if authority.kind != HeadingKind.SUBDIVISION:
                keys += [(key, int(role), number) for key, role in keys_of(authority) if key]
            for code, text in _subdivisions_of(authority):
                subdivisions.add((load, code, text))
        self._last_number += len(batch)
        self._database.executemany("INSERT INTO authorities VALUES (?, ?, ?, ?)", rows)
        self._database.executemany("INSERT INTO new_keys VALUES (?, ?, ?)", keys)
        self._database.executemany(
            "INSERT INTO new_subdivisions VALUES (?, ?, ?, ?)",
            [(naco_words(text), load, code, text) for load, code, text in subdivisions],
        )

    def _load_of(self, authority: Authority) -> int:
        # FAST comes as one file for each facet, and one of them must not replace another.
        facet = str(authority.kind) if authority.vocabulary == FAST else ""
        name = authority.vocabulary, _COPIES if authority.is_copy else facet
        if name not in self._loads:
            self._loads[name] = self._last_load = self._last_load + 1
            self._sizes[self._last_load] = 0
        return self._loads[name]


def _subdivisions_of(authority: Authority) -> list[tuple[str, str]]:
    """Return the code and the text of each subdivision. FAST's cannot be combined freely."""
    if authority.is_deprecated or authority.vocabulary == FAST:
        return []
    if authority.subfields:
        return [subfield for subfield in authority.subfields if subfield[0] in SUBDIVISION_CODES]
    start = 0 if authority.kind == HeadingKind.SUBDIVISION else 1
    return [("", text) for text in split_label(authority.label)[start:]]
