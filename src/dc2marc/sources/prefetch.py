"""Work done ahead in threads, with its results in the order asked for."""

import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, wait
from typing import Generic, TypeVar

T = TypeVar("T")

THREADS_IN_A_LANE = 2
MOST_AT_ONCE = 32
MOST_AHEAD = 200


def prefetch(jobs: Iterable[tuple[str, Callable[[], T]]]) -> Iterator[T]:
    """Each job names a lane, so that one slow host holds up no other."""
    lanes: _Lanes[T] = _Lanes()
    ahead: deque[Future[T]] = deque()
    try:
        for lane, job in jobs:
            ahead.append(lanes.submit(lane, job))
            if len(ahead) >= MOST_AHEAD:
                yield _result(ahead.popleft())
        while ahead:
            yield _result(ahead.popleft())
    finally:
        for future in ahead:
            future.cancel()


def _result(future: Future[T]) -> T:
    # In short waits, for Windows does not let Ctrl-C into an endless one.
    while not wait([future], timeout=0.5).done:
        pass
    return future.result()


class _Lanes(Generic[T]):
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._places = threading.Semaphore(MOST_AT_ONCE)
        self._queues: dict[str, deque[tuple[Future[T], Callable[[], T]]]] = {}
        self._threads: dict[str, int] = {}

    def submit(self, lane: str, job: Callable[[], T]) -> Future[T]:
        future: Future[T] = Future()
        with self._lock:
            self._queues.setdefault(lane, deque()).append((future, job))
            if self._threads.setdefault(lane, 0) < THREADS_IN_A_LANE:
                self._threads[lane] += 1
                # Not an executor's threads, which Python waits for even after Ctrl-C.
                threading.Thread(target=self._work, args=[lane], daemon=True).start()
        return future

    def _work(self, lane: str) -> None:
        while task := self._next(lane):
            future, job = task
            with self._places:
                if not future.set_running_or_notify_cancel():
                    continue
                try:
                    future.set_result(job())
                except Exception as error:
                    future.set_exception(error)

    def _next(self, lane: str) -> tuple[Future[T], Callable[[], T]] | None:
        with self._lock:
            if self._queues[lane]:
                return self._queues[lane].popleft()
            self._threads[lane] -= 1
            if not self._threads[lane]:
                del self._threads[lane], self._queues[lane]
            return None
