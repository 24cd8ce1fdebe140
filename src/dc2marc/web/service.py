"""What the routes share: the installed crosswalks, the workers and the fetched pages."""

import threading
from collections.abc import Callable, Collection
from functools import partial
from http import HTTPStatus
from typing import TypeVar

from cachetools import TTLCache

from dc2marc.crosswalk.load.installed import InstalledCrosswalks
from dc2marc.sources.entries import Document
from dc2marc.sources.http.ssrf import NamedHost
from dc2marc.web.jobs import converting, fetching
from dc2marc.web.limits import Limits
from dc2marc.web.problems import ProblemError
from dc2marc.web.workers import OverrunError, Workers

_Answer = TypeVar("_Answer")
_Job = Callable[[converting.WorkerContext], _Answer]

_ENTRY_BYTES = 4096  # about what an empty page costs to keep


class Service:
    """Slow sites and runaway drafts have workers of their own, so they hold up nothing else."""

    def __init__(
        self,
        installed: InstalledCrosswalks,
        allowed: Collection[NamedHost],
        jobs: int,
        limits: Limits,
    ) -> None:
        self.installed = installed
        self.limits = limits
        bench = partial(converting.prepare, installed, limits)
        self._converters = Workers(jobs, limits, bench)
        self._drafters = Workers(limits.draft_workers, limits, bench)
        self._fetchers = Workers(limits.fetchers, limits, partial(fetching.Policy, allowed, limits))
        self._pools = (self._converters, self._drafters, self._fetchers)
        self._kept: TTLCache[str, Document] = TTLCache(
            limits.kept_bytes, limits.kept_seconds, getsizeof=lambda d: len(d.data) + _ENTRY_BYTES
        )
        self._keeping = threading.Lock()

    @property
    def capacity(self) -> int:
        """How many requests can be running or waiting."""
        return sum(pool.capacity for pool in self._pools)

    def run(self, job: _Job[_Answer]) -> _Answer:
        return self._converters.run(job)

    def run_draft(self, job: _Job[_Answer], seconds: float | None = None) -> _Answer:
        try:
            return self._drafters.run(job, seconds)
        except OverrunError as error:
            hint = "look for a pattern that backtracks, or for replacements that multiply a value"
            raise ProblemError(error.status, f"the crosswalk was {error}; {hint}") from error

    def fetch(self, url: str) -> Document:
        try:
            return self._fetchers.run(partial(fetching.fetch, url))
        except OverrunError as error:
            raise ProblemError(HTTPStatus.GATEWAY_TIMEOUT, f"not fetched: {error}") from error

    def fetch_and_keep(self, url: str, *, may_reuse: bool) -> Document:
        """Without this, a site would be asked for its page at each keystroke in a crosswalk."""
        with self._keeping:
            document = self._kept.get(url) if may_reuse else None
        if document is None:
            document = self.fetch(url)
            with self._keeping:
                self._kept[url] = document
        return document

    def close(self) -> None:
        for pool in self._pools:
            pool.close()
