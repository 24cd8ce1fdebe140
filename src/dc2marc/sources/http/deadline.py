"""A limit on the total time of a response, which requests and urllib3 do not offer.

A socket's timeout starts again with each byte, so a server that sends its headers very slowly
would never reach it. Here each read from the socket gets only the time that is left.
"""

import http.client
import io
import socket
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from typing import TYPE_CHECKING, Any

from requests.adapters import HTTPAdapter

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

_running: ContextVar["Deadline"] = ContextVar("deadline")


class Deadline:
    """The time left for one response. Our own waits between requests do not count."""

    def __init__(self, seconds: float, silence: float) -> None:
        self._left = seconds
        self._silence = silence
        self._ends_at = 0.0

    @property
    def has_passed(self) -> bool:
        return self._left <= 0

    @contextmanager
    def running(self) -> Iterator[None]:
        self._ends_at = time.monotonic() + self._left
        token = _running.set(self)
        try:
            yield
        finally:
            _running.reset(token)
            self._left = self._ends_at - time.monotonic()

    def next_timeout(self) -> float:
        """Return the seconds that the next read may take. Raise TimeoutError if none are left."""
        if (left := self._ends_at - time.monotonic()) <= 0:
            raise TimeoutError
        return min(left, self._silence)


class TimedAdapter(HTTPAdapter):
    """An adapter whose responses obey the Deadline that is running when they are requested."""

    def get_connection_with_tls_context(self, *arguments: Any, **options: Any) -> Any:
        pool: Any = super().get_connection_with_tls_context(*arguments, **options)
        pool.ConnectionCls = _timed(type(pool).ConnectionCls)
        return pool


@cache
def _timed(connection: type) -> type:
    """Derive a timed class from a plain, secure or proxied connection class."""
    return type(connection.__name__, (connection,), {"response_class": _TimedResponse})


class _TimedResponse(http.client.HTTPResponse):
    def __init__(self, sock: socket.socket, *arguments: Any, **options: Any) -> None:
        super().__init__(sock, *arguments, **options)
        if deadline := _running.get(None):
            self.fp = io.BufferedReader(_TimedReader(sock, self.fp.detach(), deadline))


class _TimedReader(io.RawIOBase):
    def __init__(self, sock: socket.socket, raw: io.RawIOBase, deadline: Deadline) -> None:
        self._socket = sock
        self._raw = raw
        self._deadline = deadline

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: "WriteableBuffer") -> int | None:
        self._socket.settimeout(self._deadline.next_timeout())
        return self._raw.readinto(buffer)

    def close(self) -> None:
        self._raw.close()
        super().close()
