"""The operator's password, and the limit on attempts to guess it."""

import hashlib
import hmac
import math
import threading
import time
import unicodedata
from collections import deque
from collections.abc import Callable
from http import HTTPStatus
from typing import NamedTuple

from dc2marc.web.limits import Limits
from dc2marc.web.problems import ProblemError


class _WrongAttempt(NamedTuple):
    counts_until: float
    client: str


class Password:
    """Checks attempts at the password, and refuses them after too many wrong ones.

    Refused attempts are not recorded. So the record never grows beyond the overall limit, and one
    client cannot use up more than its own share of that limit.
    """

    def __init__(self, text: str, limits: Limits, clock: Callable[[], float] = time.time) -> None:
        self._digest = _digest(text)
        self._limits = limits
        self._clock = clock
        self._wrong: deque[_WrongAttempt] = deque()  # the oldest first
        self._lock = threading.Lock()

    def verify(self, attempt: str, client: str) -> None:
        """Raise ProblemError if the attempt is wrong, or if the client must wait."""
        with self._lock:
            now = self._clock()
            while self._wrong and self._wrong[0].counts_until <= now:
                self._wrong.popleft()
            own = [wrong for wrong in self._wrong if wrong.client == client]
            if len(own) >= self._limits.wrong_passwords_per_client:
                raise _must_wait(own[0].counts_until - now)
            if len(self._wrong) >= self._limits.wrong_passwords:
                raise _must_wait(self._wrong[0].counts_until - now)
            if not hmac.compare_digest(_digest(attempt), self._digest):
                self._wrong.append(_WrongAttempt(now + self._limits.wrong_password_seconds, client))
                raise ProblemError(HTTPStatus.FORBIDDEN, "that is not the password")


def _digest(text: str) -> bytes:
    """Hash the text, so that the time of a comparison does not reveal even its length."""
    composed = unicodedata.normalize("NFC", text)  # systems differ in how they send an é
    return hashlib.sha256(composed.encode(errors="surrogatepass")).digest()


def _must_wait(seconds: float) -> ProblemError:
    minutes = math.ceil(seconds / 60)
    wait = "a minute" if minutes == 1 else f"{minutes} minutes"
    return ProblemError(
        HTTPStatus.TOO_MANY_REQUESTS,
        f"there were too many wrong passwords; try again in {wait}",
        headers={"Retry-After": str(math.ceil(seconds))},
    )
