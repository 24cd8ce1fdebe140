"""Keep to a service's limits, across all the processes and runs that share a cache directory.

They take turns through a lock file, so only one request is under way at a time. That is within
every limit on concurrency. What one process learns of the limits is in a file beside the lock.
"""

import json
import re
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from dc2marc.errors import InputError
from dc2marc.sources.http.client import MAX_RETRY_AFTER, TransientError
from dc2marc.sources.http.options import MAX_SECONDS

MAX_FAILURES = 3  # in a row

_SECONDS_IN = {"ms": 0.001, "s": 1, "": 1, "m": 60, "h": 3600}
_LOCK_POLL_SECONDS = 0.02


@dataclass(slots=True)
class Pace:
    """What is known of a service's limits and health. Times are seconds since the epoch."""

    stated_pause: float = 0  # between two requests, by the service's own headers
    last_request: float = 0  # when it ended
    retry_after: float = 0  # seconds from then on
    failures: float = 0  # in a row
    last_failure: float = 0

    @contextmanager
    def request(self, default_pause: float, min_pause: float) -> Iterator[None]:
        """Wait until a request is allowed, and note its end. Raise InputError for a long wait."""
        elapsed = max(0, time.time() - self.last_request)  # the clock may have been set back
        wait = max(self.stated_pause or default_pause, self.retry_after) - elapsed
        if wait > MAX_RETRY_AFTER:
            raise InputError(f"it has asked for a wait of {wait:,.0f} seconds")
        time.sleep(max(0, wait, min_pause - elapsed))
        self.retry_after = 0
        try:
            yield
        except TransientError as error:
            self.retry_after = min(error.retry_after, MAX_SECONDS)
            raise
        finally:
            self.last_request = time.time()

    def read_limits(self, headers: Mapping[str, str]) -> None:
        """Take the pause from Crossref's headers, which allow so many requests in an interval."""
        limit = re.fullmatch("[1-9][0-9]{0,8}", headers.get("X-Rate-Limit-Limit", ""))
        interval = re.fullmatch("([0-9]{1,9})(ms|[smh]?)", headers.get("X-Rate-Limit-Interval", ""))
        if limit and interval:
            seconds = int(interval[1]) * _SECONDS_IN[interval[2]]
            self.stated_pause = min(seconds / int(limit[0]), MAX_SECONDS)

    @contextmanager
    def counting_failures(self, run_started: float) -> Iterator[None]:
        """Count an InputError in the block. Raise one at once if this run has had too many."""
        if self.last_failure < run_started:
            self.failures = 0
        if self.failures >= MAX_FAILURES:
            raise InputError(f"it failed {MAX_FAILURES} times in a row, and is not asked again")
        try:
            yield
        except InputError:
            self.failures, self.last_failure = self.failures + 1, time.time()
            raise
        self.failures = 0


@contextmanager
def take_turn(directory: Path) -> Iterator[Pace]:
    """Wait until no other process or thread uses the service, and yield its shared Pace."""
    from filelock import FileLock

    directory.mkdir(parents=True, exist_ok=True)
    file = directory / "pace.json"
    with FileLock(directory / "lock").acquire(poll_interval=_LOCK_POLL_SECONDS):
        pace = Pace()
        with suppress(OSError, ValueError, TypeError, AttributeError):  # missing or damaged
            pace = Pace(**{name: float(n) for name, n in json.loads(file.read_bytes()).items()})
        try:
            yield pace
        finally:
            file.write_text(json.dumps(asdict(pace)), "ascii")
