"""Harvests and maps collections in the background, in processes of their own.

A collection survives the death of that process at any moment, so cancelling simply kills it.
Progress is not reported here, because it is in the collection's file.
"""

import faulthandler
import gc
import multiprocessing
import os
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Literal, NamedTuple

from dc2marc.collection.harvest.fetching import harvest
from dc2marc.collection.harvest.mapping import map_pending
from dc2marc.errors import InputError
from dc2marc.web.collections.directory import open_collection
from dc2marc.web.limits import Limits
from dc2marc.web.problems import as_problem, without_internals
from dc2marc.web.workers import LimitedPool

Task = Literal["harvest", "map"]

_TASKS: tuple[Task, ...] = ("harvest", "map")
_WEEK_SECONDS = 7 * 24 * 3600
_HEARTBEAT_SECONDS = 1


class HarvestRequest(NamedTuple):
    """The options of one harvest, as `harvest` takes them."""

    only: frozenset[int] | None = None
    withdraw_missing: float | None = None


_FULL_HARVEST = HarvestRequest()


@dataclass
class _Run:
    """One task for one collection, from the time that it is asked for until it ends."""

    pool: LimitedPool[None]
    requests: list[HarvestRequest | None]  # those that have not begun; None asks for mapping
    is_started: bool = False
    is_cancelled: bool = False
    ended: threading.Event = field(default_factory=threading.Event)


class BackgroundWork:
    """Starts, watches and cancels the work on collections, which are known by their files.

    Harvests and mappings have separate limits, so that long harvests do not hold up a change of
    settings.
    """

    def __init__(self, allowed_hosts: tuple[str, ...], limits: Limits) -> None:
        self.allowed_hosts = allowed_hosts
        self._limits = replace(limits, worker_bytes=limits.collection_worker_bytes)
        self._runs: dict[tuple[Path, Task], _Run] = {}
        self._failures: dict[tuple[Path, Task], str] = {}
        self._spare_pools: list[LimitedPool[None]] = []  # kept, because a process starts slowly
        self._changed = threading.Condition()
        self._is_closed = False

    def map_pending(self, file: Path) -> None:
        """Bring the records up to date with the settings, the replacements and the sources."""
        self._ask(file, "map", None)

    def harvest(self, file: Path, request: HarvestRequest = _FULL_HARVEST) -> None:
        """Harvest the collection. If that is under way, harvest once more afterwards."""
        self._ask(file, "harvest", request)

    def state(self, file: Path, task: Task) -> Literal["running", "waiting"] | None:
        """Return how far this task is, or None if it is not wanted."""
        if (run := self._runs.get((file, task))) is None:
            return None
        return "running" if run.is_started else "waiting"

    def failure(self, file: Path, task: Task) -> str | None:
        """Return why this task failed, unless it has been asked for again since."""
        return self._failures.get((file, task))

    def forget_failure(self, file: Path, task: Task) -> None:
        """Stop showing a failure whose cause may have been mended."""
        self._failures.pop((file, task), None)

    def cancel(self, file: Path, *tasks: Task) -> None:
        """Stop these tasks, or all if none is named, and wait until their processes have ended."""
        with self._changed:
            keys = [(file, task) for task in tasks or _TASKS]
            runs = [self._runs[key] for key in keys if key in self._runs]
            for run in runs:
                run.is_cancelled = True
            for key in keys:
                self.forget_failure(*key)
            self._changed.notify_all()
        for run in runs:
            run.pool.close()
            run.ended.wait()

    def close(self) -> None:
        """Stop all work, and start no more."""
        with self._changed:
            self._is_closed = True
            files = {file for file, _ in self._runs}
        for file in files:
            self.cancel(file)
        for pool in self._spare_pools:
            pool.close()

    def _ask(self, file: Path, task: Task, request: HarvestRequest | None) -> None:
        with self._changed:
            self.forget_failure(file, task)
            if run := self._runs.get((file, task)):
                run.requests += [] if request in run.requests else [request]
            elif not self._is_closed:
                self._runs[file, task] = _Run(self._free_pool(), [request])
                threading.Thread(target=self._supervise, args=(file, task), daemon=True).start()

    def _supervise(self, file: Path, task: Task) -> None:
        """Wait until few enough others are running, and then do all that has been asked for."""
        run, failure = self._runs[file, task], None
        with self._changed:
            self._changed.wait_for(lambda: run.is_cancelled or self._has_room(task))
            run.is_started = True
        while True:
            with self._changed:
                if run.is_cancelled or not run.requests:
                    self._end(file, task, failure)
                    return
                request = run.requests.pop(0)
            job = partial(_work, file, self.allowed_hosts, request, self._limits.stuck_seconds)
            failure = _failure_of(run.pool, job)

    def _end(self, file: Path, task: Task, failure: str | None) -> None:
        run = self._runs[file, task]
        if failure and not run.is_cancelled:
            self._failures[file, task] = failure
        if run.is_cancelled or len(self._spare_pools) >= len(_TASKS):
            run.pool.close()
        else:
            self._spare_pools.append(run.pool)
        del self._runs[file, task]  # last, because `state` and `failure` take no lock
        run.ended.set()
        self._changed.notify_all()

    def _free_pool(self) -> LimitedPool[None]:
        """Return a pool of one process, which no other run shares, so that it can be killed."""
        if self._spare_pools:
            return self._spare_pools.pop()
        return LimitedPool(1, self._limits, _no_context)

    def _has_room(self, task: Task) -> bool:
        started = (run.is_started for (_, other), run in self._runs.items() if other == task)
        return sum(started) < self._limits.collection_workers


def _failure_of(pool: LimitedPool[None], job: Callable[[None], None]) -> str | None:
    try:
        pool.run(job, _WEEK_SECONDS)
    except Exception as error:
        if isinstance(error.__cause__, EOFError):
            return "its process has died, perhaps on a pattern in the crosswalk that never finishes"
        return as_problem(error).detail
    return None


def _no_context() -> None:
    return None


def _work(
    file: Path,
    allowed_hosts: tuple[str, ...],
    request: HarvestRequest | None,
    stuck_seconds: float,
    _context: None,
) -> None:
    """Harvest as requested. Without a request, only map what is pending."""
    with _heartbeat(stuck_seconds), open_collection(file) as collection:
        if request:
            only, percent = request
            harvest(collection, only=only, withdraw_missing=percent, allowed_hosts=allowed_hosts)
            return
        failures = (r for r in map_pending(collection, allowed_hosts=allowed_hosts) if r.error)
        if first := next(failures, None):  # a harvest would have put these in its log
            others = sum(1 for _ in failures)
            cause = f"{first.source}: {without_internals(first.source, first.error)}"
            raise InputError(f"{cause}; {others:,} more failed" if others else cause)


@contextmanager
def _heartbeat(stuck_seconds: float) -> Iterator[None]:
    """End this process if the server dies, or if one step of the block never returns."""
    is_done = threading.Event()

    def beat() -> None:
        server = multiprocessing.parent_process()
        while server and server.is_alive():
            # A pattern that backtracks keeps this thread from running, and the timer then fires.
            faulthandler.dump_traceback_later(stuck_seconds, exit=True)
            if is_done.wait(_HEARTBEAT_SECONDS):
                return
        os._exit(1)

    thread = threading.Thread(target=beat, daemon=True)
    thread.start()
    try:
        yield
    finally:
        is_done.set()
        thread.join()
        gc.collect()  # closes an index of authorities, which Windows could otherwise not replace
