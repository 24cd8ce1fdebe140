"""Deleted collections. Each waits in a directory of its own until it is restored or erased."""

import os
import re
import shutil
import sqlite3
import time
from contextlib import suppress
from datetime import UTC, datetime
from http import HTTPStatus
from pathlib import Path
from typing import NamedTuple

from dc2marc.collection.file import SUFFIX, Collection
from dc2marc.errors import UsageError
from dc2marc.web.collections.directory import CollectionDirectory, open_collection, storage_problem
from dc2marc.web.problems import ProblemError

_KEY = r"([0-9]{8}T[0-9]{6}Z)-[0-9a-f]{8}"
_SIDE_FILES = ("-wal", "-shm", "-journal", "-lock", "-accept")
_RETRY_SECONDS = 0.05


class DeletedCollection(NamedTuple):
    """A collection in the trash. The key tells it from others of the same name."""

    key: str
    name: str
    time: str


class Trash:
    """The directory `deleted` beside the collections. Nothing leaves it unasked."""

    def __init__(self, directory: CollectionDirectory, wait_seconds: float) -> None:
        self._directory = directory
        self._path = directory.path / "deleted"
        self._wait_seconds = wait_seconds

    def contents(self) -> list[DeletedCollection]:
        """Return the deleted collections, the latest first."""
        return [
            DeletedCollection(key[0], file.stem, datetime.fromisoformat(key[1]).isoformat())
            for file in sorted(self._path.glob(f"*/*{SUFFIX}"), reverse=True)
            if (key := re.fullmatch(_KEY, file.parent.name))
        ]

    def add(self, name: str) -> str:
        """Delete a collection, and return its key. Raise ProblemError if it stays in use."""
        file = self._directory.file(name)
        key = f"{datetime.now(UTC):%Y%m%dT%H%M%SZ}-{os.urandom(4).hex()}"
        self._require_unused(file)
        try:
            (self._path / key).mkdir(parents=True)
            _move(file, self._path / key / file.name)
        except OSError as error:
            _resume_shared_use(file)
            raise storage_problem(error) from error
        return key

    def restore(self, key: str) -> str:
        """Bring a collection back, and return its name, which has a number if the old is taken."""
        file = self._file(key)
        name = self._directory.free_name(file.stem)
        target = self._directory.path / f"{name}{SUFFIX}"
        try:
            _move(file, target)
        except OSError as error:
            raise storage_problem(error) from error
        _resume_shared_use(target)
        with suppress(OSError):
            file.parent.rmdir()
        return name

    def erase(self, key: str) -> None:
        """Remove a deleted collection for good."""
        try:
            shutil.rmtree(self._file(key).parent)
        except OSError as error:
            raise storage_problem(error) from error

    def _file(self, key: str) -> Path:
        for deleted in self.contents():
            if deleted.key == key:
                return self._path / deleted.key / f"{deleted.name}{SUFFIX}"
        raise ProblemError(HTTPStatus.NOT_FOUND, "this collection is no longer among the deleted")

    def _require_unused(self, file: Path) -> None:
        """Take the file out of WAL mode, which SQLite allows only if nobody else has it open.

        All its data is then in the one file. If somebody opens it just before it is moved, SQLite
        refuses their changes, whereas in WAL mode they would be accepted and lost.
        """
        try:
            collection = Collection(file)
        except UsageError:
            return  # nobody can use it, so it is moved as it is
        deadline = time.monotonic() + self._wait_seconds
        with collection:
            collection.execute("PRAGMA busy_timeout = 0")
            while not _leave_wal_mode(collection):
                if time.monotonic() > deadline:
                    detail = f"“{file.stem}” is in use, perhaps by a harvest from the command line"
                    raise ProblemError(HTTPStatus.CONFLICT, detail)
                time.sleep(_RETRY_SECONDS)


def _leave_wal_mode(collection: Collection) -> bool:
    """Return False if the file is in use. If it is damaged, it is moved as it is."""
    try:
        collection.execute("PRAGMA journal_mode = DELETE")
    except sqlite3.Error as error:
        return not error.sqlite_errorname.startswith("SQLITE_BUSY")
    return True


def _resume_shared_use(file: Path) -> None:
    with suppress(ProblemError), open_collection(file) as collection:
        collection.execute("PRAGMA journal_mode = WAL")


def _move(file: Path, target: Path) -> None:
    file.rename(target)
    for ending in _SIDE_FILES:
        with suppress(FileNotFoundError):
            Path(f"{file}{ending}").rename(f"{target}{ending}")
