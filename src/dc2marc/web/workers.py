"""Processes that are ended when a job takes too much time or memory.

Nothing less can stop a regular expression or a parser in mid-course, and the executors of the
standard library cannot end one job without failing the others.
"""

import faulthandler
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

_Context = TypeVar("_Context")
_Answer = TypeVar("_Answer")

_WATCH_SECONDS = 0.02
_START_SECONDS = 60
_ORPHAN_GRACE_SECONDS = 10

_log = logging.getLogger(__name__)


class OverrunError(ProblemError):
    """A job was stopped at a limit."""


class Workers(Generic[_Context]):
    """At most `size` processes, started when needed. Each calls `prepare` once, for its context."""

    def __init__(self, size: int, limits: Limits, prepare: Callable[[], _Context]) -> None:
        self.capacity = size + limits.waiting
        self._limits = limits
        self._prepare = prepare
        self._admissions = threading.Semaphore(self.capacity)
        self._turns = threading.Semaphore(size)
        self._idle: list[_Worker] = []
        self._started: set[_Worker] = set()
        self._is_closed = False

    def run(self, job: Callable[[_Context], _Answer], seconds: float | None = None) -> _Answer:
        """The job must be picklable. Whatever goes wrong is raised as a ProblemError."""
        with self._turn():
            worker = self._take()
            try:
                answer: _Answer | ProblemError = worker.run(job, seconds or self._limits.seconds)
            except (EOFError, OSError) as error:
                self._end(worker)
                self._require_open()
                _log.error("a worker ended unasked, with status %s", worker.exit_status)
                raise ProblemError(HTTPStatus.INTERNAL_SERVER_ERROR, INTERNAL) from error
            except BaseException:
                self._end(worker)
                raise
            # What one job leaves behind must not count against the next.
            if worker.memory() > self._limits.worker_bytes / 2:
                self._end(worker)
            else:
                self._idle.append(worker)
        if isinstance(answer, ProblemError):
            raise answer
        return answer

    def close(self) -> None:
        self._is_closed = True
        for worker in list(self._started):
            self._end(worker)

    @contextmanager
    def _turn(self) -> Iterator[None]:
        with _holding(self._admissions, 0), _holding(self._turns, self._limits.seconds):
            self._require_open()
            yield

    def _require_open(self) -> None:
        if self._is_closed:
            raise ProblemError(HTTPStatus.SERVICE_UNAVAILABLE, "the server is stopping")

    def _take(self) -> "_Worker":
        with suppress(IndexError):
            while not (worker := self._idle.pop()).is_alive():
                self._end(worker)
            return worker
        worker = _Worker(self._prepare, self._limits)
        self._started.add(worker)
        return worker

    def _end(self, worker: "_Worker") -> None:
        self._started.discard(worker)
        worker.end()


@contextmanager
def _holding(semaphore: threading.Semaphore, patience: float) -> Iterator[None]:
    if not semaphore.acquire(timeout=patience):
        raise ProblemError(HTTPStatus.SERVICE_UNAVAILABLE, "the server is busy; try again shortly")
    try:
        yield
    finally:
        semaphore.release()


class _Worker:
    def __init__(self, prepare: Callable[[], object], limits: Limits) -> None:
        # Forking would copy the server's sockets, and locks that its other threads hold.
        spawning = multiprocessing.get_context("spawn")
        self._pipe, far_end = spawning.Pipe()
        self._process = spawning.Process(target=_work, args=(far_end, prepare, limits), daemon=True)
        self._process.start()
        far_end.close()
        self._gauge = psutil.Process(self._process.pid)
        self._limits = limits
        self._is_ready = False

    def run(self, job: object, seconds: float) -> Any:
        """Raises EOFError or OSError if the process has gone."""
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
        try:
            return self._gauge.memory_info().rss
        except psutil.NoSuchProcess:
            return 0

    def end(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.close()

    def _receive(self, seconds: float) -> Any:
        deadline = time.monotonic() + seconds
        while isinstance(message := self._next_message(deadline, seconds), _Remark):
            _log.error("%s", message.text)
        return message

    def _next_message(self, deadline: float, seconds: float) -> Any:
        while not self._pipe.poll(_WATCH_SECONDS):
            if self.memory() > self._limits.worker_bytes:
                raise _overrun(f"{in_units(self._limits.worker_bytes)} of memory")
            if time.monotonic() > deadline:
                raise _overrun(f"{seconds:g} seconds")
        return self._pipe.recv()


class _Remark(NamedTuple):
    text: str


class _Relay(logging.Handler):
    """Hands what a worker logs to the server, which alone writes the log."""

    def __init__(self, pipe: Connection) -> None:
        super().__init__()
        self._pipe = pipe

    def emit(self, record: logging.LogRecord) -> None:
        self._pipe.send(_Remark(record.getMessage()))


def _overrun(limit: str) -> OverrunError:
    return OverrunError(HTTPStatus.UNPROCESSABLE_ENTITY, f"stopped at the limit of {limit}")


def _work(pipe: Connection, prepare: Callable[[], object], limits: Limits) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server to handle
    logging.getLogger(__package__).addHandler(_Relay(pipe))
    context = prepare()
    with suppress(EOFError, OSError):
        pipe.send(True)
        while True:
            _answer_one(pipe, context, limits)


def _answer_one(pipe: Connection, context: object, limits: Limits) -> None:
    job, seconds = pipe.recv()
    # Ends a runaway job even if the server has been killed. This timer needs no interpreter lock.
    faulthandler.dump_traceback_later(seconds + _ORPHAN_GRACE_SECONDS, exit=True)
    answer = pickle.dumps(_outcome(job, context))
    if len(answer) > limits.answer_bytes:
        answer = pickle.dumps(_overrun(f"{in_units(limits.answer_bytes)} for an answer"))
    faulthandler.cancel_dump_traceback_later()
    pipe.send_bytes(answer)


def _outcome(job: Callable[[object], object], context: object) -> object:
    try:
        return job(context)
    except Exception as error:
        return as_problem(error)
