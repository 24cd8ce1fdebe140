"""The work to be done on each input, in this process or in a worker."""

from collections.abc import Callable, Iterable, Iterator
from typing import Generic, TypeVar

from dc2marc.pipeline.conversion import Pipeline
from dc2marc.pipeline.result import Conversion, failure
from dc2marc.readers.input import Input
from dc2marc.sources.entries import OtherFile
from dc2marc.sources.inputs import Entry
from dc2marc.sources.local.files import File

T = TypeVar("T")
Chunk = list[Input | File | OtherFile]
# The results for the first entries of a chunk, and the entries that are left to do.
ChunkResult = tuple[list[T | OtherFile], Chunk]


class Job(Generic[T]):
    """Converts inputs, and lets `finish` reduce each conversion to what the run needs."""

    def __init__(self, pipeline: Pipeline, finish: Callable[[Conversion], T]) -> None:
        self.pipeline = pipeline
        self._finish = finish

    def do(self, entries: Iterable[Entry]) -> Iterator[T | OtherFile]:
        """Convert the entries in this process."""
        for found in self.pipeline.convert_each(entries, read_ahead=True):
            yield found if isinstance(found, OtherFile) else self._finish(found)

    def failure(self, name: str, cause: str) -> T:
        """Return the finished result of an input that could not be converted."""
        return self._finish(failure(name, cause))

    def convert_chunk(self, chunk: Chunk, max_results: int, start: str = "") -> ChunkResult[T]:
        """Convert a chunk in a worker.

        Stop early at a file that the worker cannot see, or that gives too many results.
        """
        rest: Chunk = []

        def opened() -> Iterator[Input | OtherFile]:
            count = 0
            for place, entry in enumerate(chunk):
                if not isinstance(entry, File):
                    count += 1
                    yield entry
                    continue
                if not entry.is_visible(start):
                    rest.extend(chunk[place:])
                    return
                for done, found in enumerate(self.pipeline.inputs_in(entry, start)):
                    if count >= max_results:
                        rest.extend([entry._replace(inputs_done=done), *chunk[place + 1 :]])
                        return
                    count += 1
                    yield found

        return [*self.do(opened())], rest
