"""A pool of worker processes that are killed when a job takes too much time or memory.

Only killing its process can stop a regular expression or a parser that is running. The executors of
the standard library cannot kill one job without failing the others.

Pebble's ProcessPool can kill one job at a time limit, but it has no memory limit, and its public
API does not say which process runs a job, so we could not watch the memory from outside. It also
starts all its workers together, replaces them after a number of jobs and not by their size, and
puts no bound on its queue.
"""

import faulthandler
import io
import logging
import multiprocessing
import pickle
import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from http import HTTPStatus
from multiprocessing.connection import Connection
from typing import Any, Generic, NamedTuple, TypeVar

import psutil

from dc2marc.web.limits import Limits, in_units
from dc2marc.web.problems import INTERNAL, ProblemError, as_problem

_JobContext = TypeVar("_JobContext")
_Returned = TypeVar("_Returned")

_POLL_SECONDS = 0.02
_START_SECONDS = 60
_ORPHAN_GRACE_SECONDS = 10

_log = logging.getLogger(__name__)


class OverrunError(ProblemError):
    """A job was stopped because it went over a limit on time, memory or the size of its result."""


class LimitedPool(Generic[_JobContext]):
    """A pool of at most `size` processes, which are started when they are needed.

    Each process calls `prepare` once, and passes the result to every job as its context.
    """

    def __init__(self, size: int, limits: Limits, prepare: Callable[[], _JobContext]) -> None:
        self.capacity = size + limits.waiting
        self._limits = limits
        self._prepare = prepare
        self._running_or_waiting = threading.Semaphore(self.capacity)
        self._running = threading.Semaphore(size)
        self._idle: list[_LimitedProcess] = []
        self._started: set[_LimitedProcess] = set()
        self._is_closed = False

    def run(
        self, job: Callable[[_JobContext], _Returned], seconds: float | None = None
    ) -> _Returned:
        """Run the job in a worker, and return its result. The job must be picklable.

        Raise ProblemError if the job fails or goes over a limit, or if the pool is too busy.
        """
        with self._slot():
            worker = self._idle_or_new_worker()
            try:
                self._require_open()  # `close` may have missed a worker that was just starting
                answer: _Returned | ProblemError = worker.run(job, seconds or self._limits.seconds)
            except (EOFError, OSError) as error:
                self._kill(worker)
                self._require_open()
                _log.error("a worker ended unasked, with status %s", worker.exit_status)
                raise ProblemError(HTTPStatus.INTERNAL_SERVER_ERROR, INTERNAL) from error
            except BaseException:
                self._kill(worker)
                raise
            # Replace a large worker, so that memory left by one job does not count for the next.
            if worker.memory() > self._limits.worker_bytes / 2:
                self._kill(worker)
            else:
                self._idle.append(worker)
        if isinstance(answer, ProblemError):
            raise answer
        return answer

    def close(self) -> None:
        """Kill every worker, even in the middle of a job, and reject further jobs."""
        self._is_closed = True
        for worker in list(self._started):
            self._kill(worker)

    @contextmanager
    def _slot(self) -> Iterator[None]:
        """Wait until a worker is free. Fail at once if too many requests are waiting already."""
        with _acquired(self._running_or_waiting, 0), _acquired(self._running, self._limits.seconds):
            self._require_open()
            yield

    def _require_open(self) -> None:
        if self._is_closed:
            raise ProblemError(HTTPStatus.SERVICE_UNAVAILABLE, "the server is stopping")

    def _idle_or_new_worker(self) -> "_LimitedProcess":
        with suppress(IndexError):
            while not (worker := self._idle.pop()).is_alive():
                self._kill(worker)
            return worker
        worker = _LimitedProcess(self._prepare, self._limits)
        self._started.add(worker)
        return worker

    def _kill(self, worker: "_LimitedProcess") -> None:
        self._started.discard(worker)
        worker.kill()


@contextmanager
def _acquired(semaphore: threading.Semaphore, timeout: float) -> Iterator[None]:
    if not semaphore.acquire(timeout=timeout):
        raise ProblemError(HTTPStatus.SERVICE_UNAVAILABLE, "the server is busy; try again shortly")
    try:
        yield
    finally:
        semaphore.release()


class _LimitedProcess:
    """One worker process, whose time and memory are watched while it runs a job."""

    def __init__(self, prepare: Callable[[], object], limits: Limits) -> None:
        # Forking would copy the server's sockets, and locks that its other threads hold.
        spawning = multiprocessing.get_context("spawn")
        self._pipe, child_pipe = spawning.Pipe()
        self._process = spawning.Process(
            target=_worker_main, args=(child_pipe, prepare, limits), daemon=True
        )
        self._process.start()
        child_pipe.close()
        self._monitor = psutil.Process(self._process.pid)
        self._limits = limits
        self._is_ready = False
        self._killing = threading.Lock()

    def run(self, job: object, seconds: float) -> Any:
        """Return the job's result or its ProblemError. Raise EOFError or OSError if it died."""
        if not self._is_ready:
            self._is_ready = self._receive(_START_SECONDS)
        self._pipe.send((job, seconds))
        return self._receive(seconds)

    @property
    def exit_status(self) -> int | None:
        return self._process.exitcode

    def is_alive(self) -> bool:
        return self._process.is_alive()

    def memory(self) -> int:
        """Return the resident memory of the process in bytes, or 0 if it has ended."""
        try:
            return self._monitor.memory_info().rss
        except psutil.NoSuchProcess:
            return 0

    def kill(self) -> None:
        # When the pool closes, the thread of a running job kills its worker at the same time.
        with self._killing:
            self._process.kill()
            self._process.join()
            self._pipe.close()

    def _receive(self, seconds: float) -> Any:
        deadline = time.monotonic() + seconds
        while isinstance(message := self._next_message(deadline, seconds), _LogMessage):
            _log.error("%s", message.text)
        return message

    def _next_message(self, deadline: float, seconds: float) -> Any:
        while not self._pipe.poll(_POLL_SECONDS):
            if self.memory() > self._limits.worker_bytes:
                raise _overrun(f"{in_units(self._limits.worker_bytes)} of memory")
            if time.monotonic() > deadline:
                raise _overrun(f"{seconds:g} seconds")
        return self._pipe.recv()


class _LogMessage(NamedTuple):
    """A line for the log. A worker sends it through the same pipe as its results."""

    text: str


class _PipeLogHandler(logging.Handler):
    """Sends a worker's log messages to the server, because only the server writes the log."""

    def __init__(self, pipe: Connection) -> None:
        super().__init__()
        self._pipe = pipe

    def emit(self, record: logging.LogRecord) -> None:
        self._pipe.send(_LogMessage(record.getMessage()))


def _overrun(limit: str) -> OverrunError:
    return OverrunError(HTTPStatus.UNPROCESSABLE_ENTITY, f"stopped at the limit of {limit}")


def _worker_main(pipe: Connection, prepare: Callable[[], object], limits: Limits) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server to handle
    logging.getLogger(__package__).addHandler(_PipeLogHandler(pipe))
    context = prepare()
    with suppress(EOFError, OSError):
        pipe.send(True)
        while True:
            _run_next_job(pipe, context, limits)


def _run_next_job(pipe: Connection, context: object, limits: Limits) -> None:
    job, seconds = pipe.recv()
    # This timer ends a job that never finishes, even if the server has been killed. It works
    # while the job holds the interpreter lock, which a Python thread would not.
    faulthandler.dump_traceback_later(seconds + _ORPHAN_GRACE_SECONDS, exit=True)
    answer = _pickled_in_full(_result_or_problem(job, context))
    if len(answer) > limits.answer_bytes:
        answer = pickle.dumps(_overrun(f"{in_units(limits.answer_bytes)} for an answer"))
    faulthandler.cancel_dump_traceback_later()
    pipe.send_bytes(answer)


def _pickled_in_full(answer: object) -> bytes:
    """Pickle a repeated text each time it occurs, so that the size is near that of the JSON."""
    buffer = io.BytesIO()
    pickler = pickle.Pickler(buffer)
    pickler.fast = True
    pickler.dump(answer)
    return buffer.getvalue()


def _result_or_problem(job: Callable[[object], object], context: object) -> object:
    try:
        return job(context)
    except Exception as error:
        return as_problem(error)
