"""Workers on this machine.

Each has a pipe of its own and one chunk at a time, so a death is seen at once and costs only that
chunk. The pools of the standard library share one pipe, and hang if a worker dies writing to it.
"""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection, wait
from typing import Any, Generic

from dc2marc.errors import is_debugging
from dc2marc.pipeline.parallel.dispatch import WorkersDiedError
from dc2marc.pipeline.parallel.job import Chunk, ChunkResult, Job, T
from dc2marc.pipeline.parallel.muting import standard_error_muted
from dc2marc.sources.local.files import File

_MIB = 1024 * 1024
_MAX_RESULTS = 4_096  # in one answer
_CHUNKS_FOR_A_WORKER = 4  # so that one slow chunk leaves the others something to do
_TRIES = 2
_MAX_ON_WINDOWS = 60  # WaitForMultipleObjects takes 64 handles
_WAIT_SECONDS = 0.5  # Windows does not let Ctrl-C into an endless wait


class ProcessPool(Generic[T]):
    """They start as they are needed."""

    chunk_length = 64
    chunk_bytes = 2 * _MIB
    max_bytes_in_flight = 32 * _MIB

    def __init__(self, job: Job[T], most: int) -> None:
        self._job = job
        self._most = min(most, _MAX_ON_WINDOWS) if sys.platform == "win32" else most
        self._workers: list[_Worker[T]] = []
        self._queue: deque[_ProcessTask[T]] = deque()
        self.max_in_flight = _CHUNKS_FOR_A_WORKER * self._most

    def would_open(self, file: File) -> bool:
        return (file.size or 0) <= self.chunk_bytes

    def submit(self, chunk: Chunk) -> "_ProcessTask[T]":
        self._queue.append(task := _ProcessTask(chunk, self))
        self.tend(0)
        return task

    def tend(self, seconds: float) -> None:
        """Give out what is queued, and wait so long for any worker to answer."""
        self._give_out()
        if not self._workers:
            return
        ready = wait([worker.pipe for worker in self._workers], seconds)
        for worker in [worker for worker in self._workers if worker.pipe in ready]:
            try:
                worker.listen()
            except (EOFError, OSError):
                self._bury(worker)
        self._give_out()

    def close(self) -> None:
        for worker in self._workers:
            worker.end()

    def _give_out(self) -> None:
        for worker in self._workers:
            if self._queue and worker.is_idle:
                worker.give(self._queue.popleft())
        starting = sum(not worker.has_started for worker in self._workers)
        for _ in range(min(len(self._queue) - starting, self._most - len(self._workers))):
            self._start()
        while self._queue and not self._most:  # this system lets no worker start
            task = self._queue.popleft()
            task.done = self._job.answer(task.chunk, _MAX_RESULTS)

    def _start(self) -> None:
        # A fork is ready some 200 ms sooner, but would copy the locks that other threads hold.
        may_fork = sys.platform == "linux" and threading.active_count() == 1
        try:
            # Python shows a traceback if Ctrl-C or its parent's death comes while it is starting.
            with _interrupts_deferred() if may_fork else standard_error_muted():
                self._workers.append(_Worker(self._job, may_fork=may_fork))
        except OSError:
            self._most -= 1

    def _bury(self, worker: "_Worker[T]") -> None:
        self._workers.remove(worker)
        worker.end()
        if not worker.has_started:
            self._most -= 1
        if task := worker.task:
            task.tries_left -= 1
            if task.tries_left:
                self._queue.appendleft(task)


class _ProcessTask(Generic[T]):
    def __init__(self, chunk: Chunk, processes: ProcessPool[T]) -> None:
        self.chunk = chunk
        self.done: ChunkResult[T] | None = None
        self.tries_left = _TRIES
        self._processes = processes

    def is_done(self) -> bool:
        self._processes.tend(0)
        return self.done is not None

    def answer(self) -> ChunkResult[T]:
        while self.done is None:
            if not self.tries_left:
                raise WorkersDiedError
            self._processes.tend(_WAIT_SECONDS)
        return self.done


class _Worker(Generic[T]):
    """It is sent to only after it has spoken, so neither end ever waits on a full pipe."""

    def __init__(self, job: Job[T], *, may_fork: bool) -> None:
        context: Any = multiprocessing.get_context("fork" if may_fork else "spawn")
        self.pipe: Connection
        self.pipe, far_end = context.Pipe()
        self.task: _ProcessTask[T] | None = None
        self.has_started = False
        self._unsent_job = None if may_fork else job
        arguments = far_end, job if may_fork else None, gc.get_threshold()[0]
        self._process = context.Process(target=_serve, args=arguments, daemon=True)
        with far_end:
            self._process.start()

    @property
    def is_idle(self) -> bool:
        return self.has_started and not self.task

    def give(self, task: _ProcessTask[T]) -> None:
        self.task = task
        with suppress(OSError):  # a death shows when it is next listened to
            self.pipe.send(task.chunk)

    def listen(self) -> None:
        message = self.pipe.recv()
        if self._unsent_job:
            self.pipe.send(self._unsent_job)
            self._unsent_job = None
        elif self.task:
            self.task.done, self.task = message, None
        else:
            self.has_started = True

    def end(self) -> None:
        self._process.kill()
        self._process.join()
        self.pipe.close()


@contextmanager
def _interrupts_deferred() -> Iterator[None]:
    """Or a fresh fork could handle Ctrl-C as if it were its parent."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(pipe: Connection, job: Job[object] | None, gc_threshold: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to handle
    gc.set_threshold(gc_threshold)
    threading.Thread(target=_follow_parent, daemon=True).start()
    # The parent takes silence for a death, and has its own words for that.
    unspoken = (EOFError, OSError) if is_debugging() else (Exception,)
    with suppress(*unspoken):
        if job is None:
            pipe.send(None)
            job = pipe.recv()
        gc.freeze()  # looking through what a fork shares with its parent would copy it
        pipe.send(None)
        while True:
            pipe.send(job.answer(pipe.recv(), _MAX_RESULTS))


def _follow_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
