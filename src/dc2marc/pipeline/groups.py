"""Converts a few records side by side: first all are read, then all interpreted, then all mapped.

The code and the tables of one stage fit in the processor's caches, and those of all the stages do
not. So a stage runs much faster if it is given several records in a row.
"""

from collections.abc import Generator, Iterable, Iterator
from typing import TypeVar

from dc2marc.dc.description import Description
from dc2marc.readers.input import Document, Input, UnreadRecord
from dc2marc.sources.inputs import Entry

MAX_RECORDS = 32
MAX_BYTES = 256 * 1024  # a group is closed when it has this size
_PAGE_BYTES_PER_BYTE = 8  # most of a page is not metadata, so its size counts for less
_GROUPED = (Description, UnreadRecord, Document)

_Result = TypeVar("_Result")
Staged = Generator[None, None, _Result]  # work that yields between its stages


def in_groups(entries: Iterable[Entry]) -> Iterator[list[Input] | Entry]:
    """Yield records and pages that follow each other as lists, and any other entry as it is.

    Nothing is held back while a source waits for the network, because its signal ends the group.
    """
    group: list[Input] = []
    size = 0
    try:
        for entry in entries:
            if isinstance(entry, Input) and isinstance(entry.content, _GROUPED):
                group.append(entry)
                is_page = isinstance(entry.content, Document)
                size += entry.size // _PAGE_BYTES_PER_BYTE if is_page else entry.size
                if len(group) >= MAX_RECORDS or size >= MAX_BYTES:
                    yield group
                    group, size = [], 0
            else:
                if group:
                    yield group
                    group, size = [], 0
                yield entry
    except Exception:
        yield group  # what came before an error that ends the run is still converted
        raise
    yield group


def side_by_side(work: Iterable[Staged[_Result]]) -> list[_Result]:
    """Do the first stage of each piece of work, then the second, and so on. Return the results."""
    unfinished = dict(enumerate(work))
    results: dict[int, _Result] = {}
    while unfinished:
        for place, staged in [*unfinished.items()]:
            try:
                next(staged)
            except StopIteration as end:
                results[place] = end.value
                del unfinished[place]
    return [results[place] for place in sorted(results)]
