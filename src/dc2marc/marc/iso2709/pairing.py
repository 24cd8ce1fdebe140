"""Which directory entry belongs to which piece of the data, when the numbers do not say."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from dc2marc.marc.iso2709.directory import DirectoryEntry, Span

_MAX_FIELDS_TO_ALIGN = 1_000  # aligning takes more than linear time


def pair(entries: list[DirectoryEntry], pieces: Sequence[Span]) -> dict[DirectoryEntry, Span]:
    """The pieces are what the terminators divide the data into. An entry may get none."""
    return dict(_pair_in_order(_in_data_order(entries, pieces), pieces))


def _in_data_order(entries: list[DirectoryEntry], pieces: Sequence[Span]) -> list[DirectoryEntry]:
    """The directory need not follow the data; but a start that is damaged must not reorder it."""
    by_start = sorted(entries, key=lambda entry: entry.start or 0)
    return by_start if agreement(by_start, pieces) > agreement(entries, pieces) else entries


def agreement(entries: Sequence[DirectoryEntry], pieces: Sequence[Span]) -> int:
    return sum(entry.length == piece.length for entry, piece in zip(entries, pieces, strict=False))


def _pair_in_order(
    entries: Sequence[DirectoryEntry], pieces: Sequence[Span]
) -> Iterator[tuple[DirectoryEntry, Span]]:
    if len(entries) == len(pieces):
        yield from zip(entries, pieces, strict=True)
        return
    if max(len(entries), len(pieces)) <= _MAX_FIELDS_TO_ALIGN:
        yield from _align(entries, pieces)
        return
    first = _agreeing_run(entries, pieces)
    entries, pieces = entries[len(first) :], pieces[len(first) :]
    last = _agreeing_run(entries[::-1], pieces[::-1])
    entries, pieces = entries[: len(entries) - len(last)], pieces[: len(pieces) - len(last)]
    yield from first
    if max(len(entries), len(pieces)) <= _MAX_FIELDS_TO_ALIGN:
        yield from _align(entries, pieces)
    yield from reversed(last)


def _agreeing_run(
    entries: Sequence[DirectoryEntry], pieces: Sequence[Span]
) -> list[tuple[DirectoryEntry, Span]]:
    pairs = zip(entries, pieces, strict=False)
    return list(takewhile(lambda pair: pair[0].length == pair[1].length, pairs))


def _align(
    entries: Sequence[DirectoryEntry], pieces: Sequence[Span]
) -> Iterator[tuple[DirectoryEntry, Span]]:
    from difflib import SequenceMatcher

    # A terminator or an entry has come or gone. The lengths that still agree show where.
    matcher = SequenceMatcher(None, [e.length for e in entries], [p.length for p in pieces])
    for _, first, last, first_piece, last_piece in matcher.get_opcodes():
        some, theirs = entries[first:last], pieces[first_piece:last_piece]
        if len(some) == len(theirs):
            yield from zip(some, theirs, strict=True)
        elif some and theirs:
            yield from _cut_by_lengths(some, theirs[0].start, theirs[-1].end)


def _cut_by_lengths(
    entries: Sequence[DirectoryEntry], start: int, end: int
) -> Iterator[tuple[DirectoryEntry, Span]]:
    lengths = [entry.length or 0 for entry in entries]
    missing = sum(lengths) - (end - start)
    if len(entries) == 1:
        yield entries[0], Span(start, end - start)
    elif all(lengths) and missing in (0, len(entries) - 1):  # terminators overwritten, or removed
        for entry, length in zip(entries, lengths, strict=True):
            is_terminated = not missing or entry is entries[-1]
            span = Span(start, length - (not is_terminated), is_terminated)
            yield entry, span
            start = span.end
