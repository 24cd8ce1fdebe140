"""Holds the files that have been written for download, until the browser fetches them."""

import secrets
import threading
from http import HTTPStatus
from typing import IO, NamedTuple

from dc2marc.web.problems import ProblemError


class PreparedFile(NamedTuple):
    """An open temporary file, which the system removes when it is closed."""

    stream: IO[bytes]
    name: str
    media_type: str


class PreparedFiles:
    """Each file can be taken once. If too many are never fetched, the oldest is removed."""

    def __init__(self, limit: int) -> None:
        self._limit = limit
        self._files: dict[str, PreparedFile] = {}
        self._lock = threading.Lock()

    def add(self, file: PreparedFile) -> str:
        """Keep the file, and return the token for it."""
        token = secrets.token_urlsafe()
        with self._lock:
            self._files[token] = file
            if len(self._files) > self._limit:
                self._files.pop(next(iter(self._files))).stream.close()
        return token

    def take(self, token: str) -> PreparedFile:
        """Return the file, which the caller must close. Raise ProblemError if it has gone."""
        with self._lock:
            if token not in self._files:
                raise ProblemError(HTTPStatus.NOT_FOUND, "this download is over; start it again")
            return self._files.pop(token)

    def close(self) -> None:
        """Remove all files."""
        with self._lock:
            while self._files:
                self._files.popitem()[1].stream.close()
