"""Waiting for the network in threads, with the results in the order asked for.

They are daemons and not an executor's threads, which Python waits for even after Ctrl-C.
"""

import threading
from collections import Counter, deque
from collections.abc import Callable, Generator, Iterable, Iterator
from heapq import heappop, heappush
from typing import Generic, TypeVar

from dc2marc.sources.entries import Input, Signal

T = TypeVar("T")

THREADS_IN_A_LANE = 2
MAX_AT_ONCE = 32
MAX_AHEAD = 10_000
MAX_BYTES_HELD = 32 * 1024 * 1024

_ALWAYS_AHEAD = 4  # fetched whatever is held, for the output waits for them
_PATIENCE = 0.05  # seconds between signals


def awaited(job: Callable[[], T]) -> Generator[Signal, None, T]:
    """The job's result, and signals for as long as it takes."""
    errand = _Errand(job)
    thread = threading.Thread(target=errand.run, daemon=True)
    thread.start()
    thread.join(_PATIENCE)
    while thread.is_alive():
        yield Signal.WAITING
        thread.join(_PATIENCE)
    return errand.result()


def prefetch(jobs: Iterable[tuple[str, Callable[[], Input]] | Signal]) -> Iterator[Input | Signal]:
    """Each job names a lane, so that one slow host holds up no other."""
    lanes = _Lanes()
    try:
        for job in jobs:
            if isinstance(job, Signal):
                while found := lanes.take(patience=0):
                    yield found
                yield job
                continue
            lanes.add(*job)
            while len(lanes) >= MAX_AHEAD:
                yield lanes.take(_PATIENCE) or Signal.WAITING
        while len(lanes):
            yield lanes.take(_PATIENCE) or Signal.WAITING
    finally:
        lanes.abandon()


class _Errand(Generic[T]):
    __slots__ = ("_error", "_job", "_value")

    def __init__(self, job: Callable[[], T]) -> None:
        self._job = job
        self._error: Exception | None = None

    def run(self) -> None:
        try:
            self._value = self._job()
        except Exception as error:
            self._error = error

    def result(self) -> T:
        if self._error:
            raise self._error
        return self._value

    def size(self: "_Errand[Input]") -> int:
        return 0 if self._error else self._value.size


_Queued = tuple[int, str, _Errand[Input]]  # with its place and lane


class _Lanes:
    """Threads take the earliest job whose lane has room."""

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._added = self._taken = 0
        self._open: list[_Queued] = []  # a heap
        self._in_lane: Counter[str] = Counter()  # open or running
        self._behind: dict[str, deque[_Queued]] = {}
        self._done: dict[int, _Errand[Input]] = {}
        self._bytes_held = 0
        self._threads = 0

    def __len__(self) -> int:
        return self._added - self._taken

    def add(self, lane: str, job: Callable[[], Input]) -> None:
        with self._changed:
            queued = self._added, lane, _Errand(job)
            self._added += 1
            if self._in_lane[lane] >= THREADS_IN_A_LANE:
                self._behind.setdefault(lane, deque()).append(queued)
                return
            self._in_lane[lane] += 1
            heappush(self._open, queued)
            self._start_thread()

    def take(self, patience: float) -> Input | None:
        """The next result in order, if it comes within so many seconds."""
        with self._changed:
            if not self._changed.wait_for(lambda: self._taken in self._done, patience):
                return None
            errand = self._done.pop(self._taken)
            self._taken += 1
            self._bytes_held -= errand.size()
            self._start_thread()
        return errand.result()

    def abandon(self) -> None:
        with self._changed:
            self._open.clear()
            self._behind.clear()

    def _start_thread(self) -> None:
        if self._threads < MAX_AT_ONCE and self._may_start():
            self._threads += 1
            threading.Thread(target=self._work, args=[heappop(self._open)], daemon=True).start()

    def _may_start(self) -> bool:
        return bool(self._open) and (
            self._bytes_held < MAX_BYTES_HELD or self._open[0][0] < self._taken + _ALWAYS_AHEAD
        )

    def _work(self, queued: _Queued) -> None:
        while True:
            place, lane, errand = queued
            errand.run()
            with self._changed:
                self._done[place] = errand
                self._bytes_held += errand.size()
                self._leave(lane)
                if place == self._taken:
                    self._changed.notify()
                if not self._may_start():
                    self._threads -= 1
                    return
                queued = heappop(self._open)
                self._start_thread()

    def _leave(self, lane: str) -> None:
        if behind := self._behind.get(lane):
            heappush(self._open, behind.popleft())
            return
        self._in_lane[lane] -= 1
        if not self._in_lane[lane]:
            del self._in_lane[lane]
            self._behind.pop(lane, None)
