"""The sessions of those who have signed in.

Flask's own sessions are signed cookies, which the server cannot end. These are kept in memory.
"""

import hashlib
import secrets
import threading
import time
from collections.abc import Callable

from cachetools import TTLCache

from dc2marc.web.limits import Limits


class Sessions:
    """Gives out random tokens, and knows which of them are still valid."""

    def __init__(self, limits: Limits, clock: Callable[[], float] = time.time) -> None:
        self._lifetime = limits.session_seconds
        self._clock = clock
        # The cache drops an idle session. Its value is the time at which even a busy one ends.
        self._ends: TTLCache[bytes, float] = TTLCache(
            limits.sessions, limits.session_idle_seconds, clock
        )
        self._lock = threading.Lock()

    def start(self) -> str:
        """Start a session, and return its token."""
        token = secrets.token_urlsafe(32)
        with self._lock:
            self._ends[_key(token)] = self._clock() + self._lifetime
        return token

    def resume(self, token: str) -> bool:
        """Return whether the token is valid. If it is, its idle time starts again."""
        key = _key(token)
        with self._lock:
            end = self._ends.get(key)
            if end is None or end <= self._clock():
                return False
            self._ends[key] = end
            return True

    def end(self, token: str) -> None:
        """End the token's session, if it has one."""
        with self._lock:
            self._ends.pop(_key(token), None)


def _key(token: str) -> bytes:
    """Hash the token, so that the time of a look-up reveals nothing about valid tokens."""
    return hashlib.sha256(token.encode()).digest()
