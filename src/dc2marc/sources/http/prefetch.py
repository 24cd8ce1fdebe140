"""Run fetches in threads, and yield their results in the order in which they were asked for.

These are daemon threads. A ThreadPoolExecutor would not do, because Python waits for its threads
even after Ctrl-C.
"""

import threading
from collections import Counter, deque
from collections.abc import Callable, Generator, Iterable, Iterator
from heapq import heappop, heappush
from typing import Generic, TypeVar

from dc2marc.readers.input import Input
from dc2marc.sources.entries import Signal

T = TypeVar("T")

THREADS_PER_HOST = 2
MAX_AT_ONCE = 32
MAX_AHEAD = 10_000
MAX_BYTES_HELD = 32 * 1024 * 1024

_ALWAYS_AHEAD = 4  # the next results are fetched even when the byte limit is reached
_POLL_SECONDS = 0.05  # between two WAITING signals


def awaited(job: Callable[[], T]) -> Generator[Signal, None, T]:
    """Run a job in a thread. Yield WAITING signals until it ends, and return its result."""
    call = _Call(job)
    thread = threading.Thread(target=call.run, daemon=True)
    thread.start()
    thread.join(_POLL_SECONDS)
    while thread.is_alive():
        yield Signal.WAITING
        thread.join(_POLL_SECONDS)
    return call.result()


def prefetch(jobs: Iterable[tuple[str, Callable[[], Input]] | Signal]) -> Iterator[Input | Signal]:
    """Run the jobs, each of which names its host. A slow host does not delay the others."""
    queues = _HostQueues()
    try:
        for job in jobs:
            if isinstance(job, Signal):
                while found := queues.take(timeout=0):
                    yield found
                yield job
                continue
            queues.add(*job)
            while len(queues) >= MAX_AHEAD:
                yield queues.take(_POLL_SECONDS) or Signal.WAITING
        while len(queues):
            yield queues.take(_POLL_SECONDS) or Signal.WAITING
    finally:
        queues.abandon()


class _Call(Generic[T]):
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

    def size(self: "_Call[Input]") -> int:
        return 0 if self._error else self._value.size


_Queued = tuple[int, str, _Call[Input]]  # with its place and host


class _HostQueues:
    """The jobs and their threads. A thread takes the earliest job whose host is not busy."""

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._added = self._taken = 0
        self._open: list[_Queued] = []  # a heap
        self._per_host: Counter[str] = Counter()  # open or running
        self._behind: dict[str, deque[_Queued]] = {}
        self._done: dict[int, _Call[Input]] = {}
        self._bytes_held = 0
        self._threads = 0

    def __len__(self) -> int:
        return self._added - self._taken

    def add(self, host: str, job: Callable[[], Input]) -> None:
        with self._changed:
            queued = self._added, host, _Call(job)
            self._added += 1
            if self._per_host[host] >= THREADS_PER_HOST:
                self._behind.setdefault(host, deque()).append(queued)
                return
            self._per_host[host] += 1
            heappush(self._open, queued)
            self._start_thread()

    def take(self, timeout: float) -> Input | None:
        """Return the next result in order, or None if it does not come within `timeout`."""
        with self._changed:
            if not self._changed.wait_for(lambda: self._taken in self._done, timeout):
                return None
            call = self._done.pop(self._taken)
            self._taken += 1
            self._bytes_held -= call.size()
            self._start_thread()
        return call.result()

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
            place, host, call = queued
            call.run()
            with self._changed:
                self._done[place] = call
                self._bytes_held += call.size()
                self._leave(host)
                if place == self._taken:
                    self._changed.notify()
                if not self._may_start():
                    self._threads -= 1
                    return
                queued = heappop(self._open)
                self._start_thread()

    def _leave(self, host: str) -> None:
        if behind := self._behind.get(host):
            heappush(self._open, behind.popleft())
            return
        self._per_host[host] -= 1
        if not self._per_host[host]:
            del self._per_host[host]
            self._behind.pop(host, None)
