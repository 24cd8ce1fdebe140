"""Workers on this machine.

Each worker has its own pipe and one chunk at a time, so a crash is seen at once and affects only
that chunk. The pools of the standard library would not do: their workers share one pipe, and they
hang if a worker dies while it writes to it.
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
_MAX_RESULTS = 4_096  # in one message from a worker
_CHUNKS_FOR_A_WORKER = 4  # so that one slow chunk leaves the others something to do
_TRIES = 2
_MAX_ON_WINDOWS = 60  # WaitForMultipleObjects takes 64 handles
_WAIT_SECONDS = 0.5  # on Windows, Ctrl-C cannot interrupt a wait without a timeout


class ProcessPool(Generic[T]):
    """A pool of local worker processes, which are started as they are needed."""

    chunk_length = 64
    chunk_bytes = 2 * _MIB
    max_bytes_in_flight = 32 * _MIB

    def __init__(self, job: Job[T], max_workers: int) -> None:
        self._job = job
        self._max_workers = (
            min(max_workers, _MAX_ON_WINDOWS) if sys.platform == "win32" else max_workers
        )
        self._workers: list[_PoolProcess[T]] = []
        self._queue: deque[_ProcessTask[T]] = deque()
        self.max_in_flight = _CHUNKS_FOR_A_WORKER * self._max_workers

    def would_open(self, file: File) -> bool:
        return (file.size or 0) <= self.chunk_bytes

    def submit(self, chunk: Chunk) -> "_ProcessTask[T]":
        self._queue.append(task := _ProcessTask(chunk, self))
        self.poll(0)
        return task

    def poll(self, seconds: float) -> None:
        """Assign the queued tasks, and wait up to `seconds` for any worker to answer."""
        self._assign_tasks()
        if not self._workers:
            return
        ready = wait([worker.pipe for worker in self._workers], seconds)
        for worker in [worker for worker in self._workers if worker.pipe in ready]:
            try:
                worker.receive()
            except (EOFError, OSError):
                self._remove_dead(worker)
        self._assign_tasks()

    def close(self) -> None:
        for worker in self._workers:
            worker.end()

    def _assign_tasks(self) -> None:
        for worker in self._workers:
            if self._queue and worker.is_idle:
                worker.assign(self._queue.popleft())
        starting = sum(not worker.has_started for worker in self._workers)
        for _ in range(min(len(self._queue) - starting, self._max_workers - len(self._workers))):
            self._start()
        while self._queue and not self._max_workers:  # no worker can be started on this system
            task = self._queue.popleft()
            task.done = self._job.convert_chunk(task.chunk, _MAX_RESULTS)

    def _start(self) -> None:
        # A fork is ready about 200 ms sooner, but it would copy locks that other threads hold.
        may_fork = sys.platform == "linux" and threading.active_count() == 1
        try:
            # Python shows a traceback if Ctrl-C or its parent's death comes while it is starting.
            with _interrupts_deferred() if may_fork else standard_error_muted():
                self._workers.append(_PoolProcess(self._job, may_fork=may_fork))
        except OSError:
            self._max_workers -= 1

    def _remove_dead(self, worker: "_PoolProcess[T]") -> None:
        self._workers.remove(worker)
        worker.end()
        if not worker.has_started:
            self._max_workers -= 1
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
        self._processes.poll(0)
        return self.done is not None

    def result(self) -> ChunkResult[T]:
        while self.done is None:
            if not self.tries_left:
                raise WorkersDiedError
            self._processes.poll(_WAIT_SECONDS)
        return self.done


class _PoolProcess(Generic[T]):
    """One worker. We send only after it has sent to us, so neither end blocks on a full pipe."""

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

    def assign(self, task: _ProcessTask[T]) -> None:
        self.task = task
        with suppress(OSError):  # if the worker has died, the next `receive` shows it
            self.pipe.send(task.chunk)

    def receive(self) -> None:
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
    """Block Ctrl-C during a fork, so that the child never runs the parent's handler."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(pipe: Connection, job: Job[object] | None, gc_threshold: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to handle
    gc.set_threshold(gc_threshold)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    # On an error the worker exits quietly. The parent notices, and reports it to the user.
    ignored = (EOFError, OSError) if is_debugging() else (Exception,)
    with suppress(*ignored):
        if job is None:
            pipe.send(None)
            job = pipe.recv()
        gc.freeze()  # or the collector would touch, and so copy, the memory shared with the parent
        pipe.send(None)
        while True:
            pipe.send(job.convert_chunk(pipe.recv(), _MAX_RESULTS))


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
