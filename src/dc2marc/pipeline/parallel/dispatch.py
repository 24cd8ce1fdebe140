"""Send chunks of inputs to workers, a limited number at a time, and keep the results in order."""

from collections import deque
from collections.abc import Iterable, Iterator
from typing import Generic, NamedTuple, Protocol

from dc2marc.dc.text import cache
from dc2marc.pipeline.parallel.job import Chunk, ChunkResult, Job, T
from dc2marc.readers.input import Input
from dc2marc.sources.entries import Checkpoint, OtherFile, Signal
from dc2marc.sources.inputs import Entry
from dc2marc.sources.local.files import File

FATAL = "every worker that was given it died, as one does when memory runs out"


class WorkersDiedError(Exception):
    """A task's worker died, and so did the worker that tried it again."""


class Task(Protocol[T]):
    """A chunk that has been sent to a worker."""

    def is_done(self) -> bool: ...

    def result(self) -> ChunkResult[T]:
        """Wait for the results. Raise WorkersDiedError if there will be none."""


class WorkerPool(Protocol[T]):
    """Local processes or a cluster, with the chunk sizes that suit them."""

    chunk_length: int
    chunk_bytes: int
    max_bytes_in_flight: int

    @property
    def max_in_flight(self) -> int: ...

    def would_open(self, file: File) -> bool:
        """Tell whether a worker should open the file. If not, this process sends its inputs."""

    def submit(self, chunk: Chunk) -> Task[T]: ...


class _Sent(NamedTuple, Generic[T]):
    chunk: Chunk
    task: Task[T]
    size: int  # of the inputs; a file takes no room until a worker opens it


class Dispatcher(Generic[T]):
    """Runs a job on a pool of workers."""

    def __init__(self, job: Job[T], workers: WorkerPool[T]) -> None:
        self._job = job
        self._workers = workers

    def run(self, entries: Iterable[Entry]) -> Iterator[T | OtherFile]:
        """Yield the results in the order of the entries."""
        workers = self._workers
        in_flight: deque[_Sent[T] | Checkpoint] = deque()
        size = 0
        for piece in self._chunked(self._sendable(entries)):
            cache.clear_caches()  # readers fill the caches, and only workers would clear them
            if isinstance(piece, list):
                sent = _Sent(piece, workers.submit(piece), _bytes_held(piece))
                in_flight.append(sent)
                size += sent.size
            elif isinstance(piece, Checkpoint):
                in_flight.append(piece)
            while in_flight:
                if isinstance(first := in_flight[0], Checkpoint):
                    first.reach()
                elif (
                    piece is Signal.CATCH_UP
                    or len(in_flight) >= workers.max_in_flight
                    or size >= workers.max_bytes_in_flight
                    or first.task.is_done()
                ):
                    yield from self._results(first)
                    size -= first.size
                else:
                    break
                in_flight.popleft()

    def _sendable(self, entries: Iterable[Entry]) -> Iterator[Entry]:
        for entry in entries:
            if isinstance(entry, File) and (
                entry.size is None or not self._workers.would_open(entry)
            ):
                yield from self._job.pipeline.opened(entry)
            else:
                yield entry
        yield Signal.CATCH_UP

    def _chunked(self, entries: Iterable[Entry]) -> Iterator[Chunk | Signal | Checkpoint]:
        max_entries, max_bytes = self._workers.chunk_length, self._workers.chunk_bytes
        chunk: Chunk = []
        size = 0
        for entry in entries:
            if isinstance(entry, Signal | Checkpoint):
                yield from (chunk, entry) if chunk else (entry,)
                chunk, size = [], 0
                continue
            chunk.append(entry)
            size += 0 if isinstance(entry, OtherFile) else entry.size or 0
            if len(chunk) >= max_entries or size >= max_bytes:
                yield chunk
                chunk, size = [], 0

    def _results(self, sent: _Sent[T]) -> Iterator[T | OtherFile]:
        try:
            results, rest = sent.task.result()
        except WorkersDiedError:
            for entry in sent.chunk:
                yield from self._isolate(entry)
            return
        yield from results
        if rest:
            yield from self.run(self._opened(rest))

    def _isolate(self, suspect: Input | File | OtherFile) -> Iterator[T | OtherFile]:
        """Retry one entry of a chunk whose workers died, to find the input that killed them.

        This process does not open such a file until a worker has read it without dying.
        """
        if isinstance(suspect, OtherFile):
            yield suspect
        elif isinstance(suspect, Input):
            results = self._run_alone(suspect)
            yield from [self._job.failure(suspect.name, FATAL)] if results is None else results
        elif self._run_alone(suspect.only_to_be_read()) is None:
            yield self._job.failure(suspect.path, FATAL)
        elif (suspect.size or 0) > self._workers.chunk_bytes:  # too many inputs to try each alone
            yield from self.run(self._opened([suspect]))
        else:
            for found in self._job.pipeline.inputs_in(suspect):
                yield from self._isolate(found)

    def _run_alone(self, entry: Input | File) -> list[T | OtherFile] | None:
        """Return the results of one entry, or None if it crashes every worker that tries it.

        Only one entry runs at a time, because Dask blames a crash on all the worker's tasks.
        """
        try:
            return self._workers.submit([entry]).result()[0]
        except WorkersDiedError:
            return None

    def _opened(self, chunk: Chunk) -> Iterator[Entry]:
        for entry in chunk:
            yield from self._job.pipeline.opened(entry)


def _bytes_held(chunk: Chunk) -> int:
    return sum(entry.size for entry in chunk if isinstance(entry, Input))
