"""What the routes share: the installed crosswalks, the workers, fetched pages and sessions."""

import threading
from collections.abc import Callable, Collection
from functools import partial
from http import HTTPStatus
from pathlib import Path
from typing import TypeVar

from cachetools import TTLCache
from flask import Flask, current_app

from dc2marc.crosswalk.load.installed import InstalledCrosswalks
from dc2marc.readers.input import Document
from dc2marc.sources.http.ssrf import NamedHost
from dc2marc.web.access import callers
from dc2marc.web.access.password import Password
from dc2marc.web.access.sessions import Sessions
from dc2marc.web.collections.background import BackgroundWork
from dc2marc.web.collections.directory import CollectionDirectory
from dc2marc.web.collections.prepared_files import PreparedFiles
from dc2marc.web.collections.schedule import Schedule
from dc2marc.web.collections.trash import Trash
from dc2marc.web.jobs import converting, fetching
from dc2marc.web.limits import Limits
from dc2marc.web.problems import ProblemError
from dc2marc.web.workers import LimitedPool, OverrunError

_JobResult = TypeVar("_JobResult")
_ConversionJob = Callable[[converting.WorkerContext], _JobResult]

_EXTENSION_KEY = "dc2marc"
_ENTRY_BYTES = 4096  # roughly the memory that a cache entry takes besides its page


class Service:
    """Runs the jobs of all routes in three pools of worker processes.

    Fetching and draft crosswalks have pools of their own, so that a slow site or a draft that never
    finishes cannot delay ordinary conversions.
    """

    def __init__(
        self,
        installed: InstalledCrosswalks,
        allowed: Collection[NamedHost],
        jobs: int,
        limits: Limits,
        *,
        collections: Path,
        password: str = "",
    ) -> None:
        self.installed = installed
        self.limits = limits
        self.password = Password(password, limits) if password else None
        self.sessions = Sessions(limits)
        self.is_reachable_from_elsewhere = False  # the server sets this when it starts to listen
        self.collections = CollectionDirectory(collections)
        self.background = BackgroundWork(tuple(map(str, allowed)), limits)
        self.schedule = Schedule(self.collections, self.background)
        self.trash = Trash(self.collections, limits.in_use_seconds)
        self.prepared_files = PreparedFiles(limits.prepared_files)
        prepare = partial(converting.prepare, installed, limits)
        self._converters = LimitedPool(jobs, limits, prepare)
        self._draft_converters = LimitedPool(limits.draft_workers, limits, prepare)
        self._fetchers = LimitedPool(
            limits.fetchers, limits, partial(fetching.FetchContext, allowed, limits)
        )
        self._pools = (self._converters, self._draft_converters, self._fetchers)
        self._page_cache: TTLCache[str, Document] = TTLCache(
            limits.kept_bytes, limits.kept_seconds, getsizeof=lambda d: len(d.data) + _ENTRY_BYTES
        )
        self._cache_lock = threading.Lock()

    @property
    def capacity(self) -> int:
        """How many requests can be running or waiting."""
        return sum(pool.capacity for pool in self._pools)

    def is_local_request(self) -> bool:
        """Return whether the current request comes from this machine, to a server only for it."""
        return not self.is_reachable_from_elsewhere and callers.is_from_this_machine()

    def run(self, job: _ConversionJob[_JobResult], seconds: float | None = None) -> _JobResult:
        """Run a job that uses only installed crosswalks, and return its result."""
        return self._converters.run(job, seconds)

    def run_draft(
        self, job: _ConversionJob[_JobResult], seconds: float | None = None
    ) -> _JobResult:
        """Run a job that uses a draft crosswalk. `seconds` replaces the usual time limit."""
        try:
            return self._draft_converters.run(job, seconds)
        except OverrunError as error:
            hint = "look for a pattern that backtracks, or for replacements that multiply a value"
            raise ProblemError(error.status, f"the crosswalk was {error}; {hint}") from error

    def fetch(self, url: str) -> Document:
        """Fetch a URL in a worker process."""
        return self.run_fetching(partial(fetching.fetch, url), self.limits.seconds)

    def run_fetching(
        self, job: Callable[[fetching.FetchContext], _JobResult], seconds: float | None = None
    ) -> _JobResult:
        """Run a job that fetches. By default it has time for several requests."""
        try:
            return self._fetchers.run(job, seconds or self.limits.probe_seconds)
        except OverrunError as error:
            raise ProblemError(HTTPStatus.GATEWAY_TIMEOUT, f"not fetched: {error}") from error

    def fetch_cached(self, url: str, *, may_reuse: bool) -> Document:
        """Fetch a URL and cache the page. With `may_reuse`, return a cached page if there is one.

        Without the cache, the site would be asked for the page at each edit of a crosswalk.
        """
        with self._cache_lock:
            document = self._page_cache.get(url) if may_reuse else None
        if document is None:
            document = self.fetch(url)
            with self._cache_lock:
                self._page_cache[url] = document
        return document

    def close(self) -> None:
        """Stop all worker processes."""
        self.schedule.stop()
        self.background.close()
        self.prepared_files.close()
        for pool in self._pools:
            pool.close()


def attach_service(app: Flask, current_service: Service) -> None:
    """Store the service in the application, where `current_service` finds it."""
    app.extensions[_EXTENSION_KEY] = current_service


def current_service() -> Service:
    """Return the service of the application that is handling the current request."""
    attached: Service = current_app.extensions[_EXTENSION_KEY]
    return attached
