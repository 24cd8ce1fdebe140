"""What is done with each input, in this process or in a worker."""

from collections.abc import Callable, Iterable, Iterator
from typing import Generic, TypeVar

from dc2marc.pipeline.conversion import Conversion, Pipeline
from dc2marc.pipeline.result import Result
from dc2marc.sources.entries import Input, OtherFile
from dc2marc.sources.inputs import Entry
from dc2marc.sources.local.files import File

T = TypeVar("T")
Chunk = list[Input | File | OtherFile]
# The results for the start of a chunk, and what is left of it.
ChunkResult = tuple[list[T | OtherFile], Chunk]


class Job(Generic[T]):
    """`finish` makes of a conversion what the run needs of it."""

    def __init__(self, pipeline: Pipeline, finish: Callable[[Conversion], T]) -> None:
        self.pipeline = pipeline
        self._finish = finish

    def do(self, entries: Iterable[Entry]) -> Iterator[T | OtherFile]:
        for found in self.pipeline.convert_each(entries):
            yield found if isinstance(found, OtherFile) else self._finish(found)

    def failure(self, name: str, cause: str) -> T:
        return self._finish(Conversion(Result(source=name, status="failed", error=cause)))

    def answer(self, chunk: Chunk, max_results: int, start: str = "") -> ChunkResult[T]:
        """As a worker. It stops at a file that it cannot see, or that gives too many results."""
        results: list[T | OtherFile] = []
        for place, entry in enumerate(chunk):
            if not isinstance(entry, File):
                results += self.do([entry])
                continue
            if not entry.is_visible(start):
                return results, chunk[place:]
            for done, found in enumerate(self.pipeline.inputs_in(entry, start)):
                if len(results) >= max_results:
                    return results, [entry._replace(inputs_done=done), *chunk[place + 1 :]]
                results += self.do([found])
        return results, []
