"""Harvests and maps collections in the background, each time in a process of its own.

A collection survives the death of that process at any moment, so cancelling simply kills it.
Progress is not reported here, because it is in the collection's file.
"""

import faulthandler
import multiprocessing
import os
import threading
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Literal

from dc2marc.collection.harvest.fetching import harvest
from dc2marc.collection.harvest.mapping import map_pending
from dc2marc.web.collections.directory import open_collection
from dc2marc.web.limits import Limits
from dc2marc.web.problems import as_problem
from dc2marc.web.workers import LimitedPool

Task = Literal["harvest", "map"]

_TASKS: tuple[Task, ...] = ("harvest", "map")
_WEEK_SECONDS = 7 * 24 * 3600
_HEARTBEAT_SECONDS = 1


@dataclass
class _Run:
    """One task for one collection, from the time that it is asked for until it ends."""

    pool: LimitedPool[None]
    is_started: bool = False
    is_cancelled: bool = False
    is_wanted_again: bool = False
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
        self._changed = threading.Condition()
        self._is_closed = False

    def map_pending(self, file: Path) -> None:
        """Bring the records up to date with the settings, the replacements and the sources."""
        self._ask(file, "map", partial(_map_pending, file, self.allowed_hosts))

    def harvest(self, file: Path, withdraw_missing: float | None = None) -> None:
        """Harvest the collection. If that is under way, harvest once more afterwards."""
        self._ask(file, "harvest", partial(_harvest, file, self.allowed_hosts, withdraw_missing))

    def state(self, file: Path, task: Task) -> Literal["running", "waiting"] | None:
        """Return how far this task is, or None if it is not wanted."""
        if (run := self._runs.get((file, task))) is None:
            return None
        return "running" if run.is_started else "waiting"

    def failure(self, file: Path, task: Task) -> str | None:
        """Return why this task failed, unless it has been asked for again since."""
        return self._failures.get((file, task))

    def cancel(self, file: Path, *tasks: Task) -> None:
        """Stop these tasks, or all if none is named, and wait until their processes have ended."""
        with self._changed:
            keys = [(file, task) for task in tasks or _TASKS]
            runs = [self._runs[key] for key in keys if key in self._runs]
            for run in runs:
                run.is_cancelled = True
            for key in keys:
                self._failures.pop(key, None)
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

    def _ask(self, file: Path, task: Task, job: Callable[[None], None]) -> None:
        with self._changed:
            self._failures.pop((file, task), None)
            if run := self._runs.get((file, task)):
                run.is_wanted_again = True
            elif not self._is_closed:
                run = self._runs[file, task] = _Run(LimitedPool(1, self._limits, _no_context))
                arguments = (file, task, run, job)
                threading.Thread(target=self._supervise, args=arguments, daemon=True).start()

    def _supervise(self, file: Path, task: Task, run: _Run, job: Callable[[None], None]) -> None:
        failure = None
        while self._take_turn(task, run):
            try:
                run.pool.run(partial(_with_heartbeat, job, self._limits), _WEEK_SECONDS)
                failure = None
            except Exception as error:
                failure = as_problem(error).detail
            with self._changed:
                if not run.is_wanted_again:
                    self._end(file, task, run, failure)
                    break
        else:
            with self._changed:
                self._end(file, task, run, None)
        run.pool.close()
        run.ended.set()

    def _take_turn(self, task: Task, run: _Run) -> bool:
        """Wait until few enough others are running. Return False if the run is cancelled."""

        def has_room() -> bool:
            others = (r for (_, kind), r in self._runs.items() if kind == task and r is not run)
            return sum(other.is_started for other in others) < self._limits.collection_workers

        with self._changed:
            self._changed.wait_for(lambda: run.is_cancelled or has_room())
            run.is_started, run.is_wanted_again = True, False
            return not run.is_cancelled

    def _end(self, file: Path, task: Task, run: _Run, failure: str | None) -> None:
        if failure and not run.is_cancelled:
            self._failures[file, task] = failure
        del self._runs[file, task]
        self._changed.notify_all()


def _no_context() -> None:
    return None


def _harvest(file: Path, hosts: tuple[str, ...], percent: float | None, _context: None) -> None:
    with open_collection(file) as collection:
        harvest(collection, withdraw_missing=percent, allowed_hosts=hosts)


def _map_pending(file: Path, hosts: tuple[str, ...], _context: None) -> None:
    with open_collection(file) as collection:
        for _ in map_pending(collection, allowed_hosts=hosts):
            pass


def _with_heartbeat(job: Callable[[None], None], limits: Limits, context: None) -> None:
    """Run the job, but end the process if the server dies, or if one step never returns."""
    is_done = threading.Event()

    def beat() -> None:
        server = multiprocessing.parent_process()
        while server and server.is_alive():
            # A pattern that backtracks keeps this thread from running, and the timer then fires.
            faulthandler.dump_traceback_later(limits.stuck_seconds, exit=True)
            if is_done.wait(_HEARTBEAT_SECONDS):
                return
        os._exit(1)

    heartbeat = threading.Thread(target=beat, daemon=True)
    heartbeat.start()
    try:
        job(context)
    finally:
        is_done.set()
        heartbeat.join()
