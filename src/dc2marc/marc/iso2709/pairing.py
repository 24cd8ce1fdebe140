"""Matches directory entries to fields when the lengths and starts in the entries are wrong.

A "piece" is the data between two field terminators. It is usually one field.
"""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from dc2marc.marc.iso2709.directory import DirectoryEntry, FieldSpan

_MAX_FIELDS_TO_ALIGN = 1_000  # aligning takes more than linear time


def pair_entries(
    entries: list[DirectoryEntry], pieces: Sequence[FieldSpan]
) -> dict[DirectoryEntry, FieldSpan]:
    """Return the span of each entry's field. An entry whose field is not found is left out."""
    return dict(_pair_in_order(_in_data_order(entries, pieces), pieces))


def _in_data_order(
    entries: list[DirectoryEntry], pieces: Sequence[FieldSpan]
) -> list[DirectoryEntry]:
    """Sort the entries by their start, but only if more lengths then match the pieces.

    A directory may list the fields in another order than the data has. But a start that is merely
    damaged must not move its entry.
    """
    by_start = sorted(entries, key=lambda entry: entry.start or 0)
    return (
        by_start
        if count_equal_lengths(by_start, pieces) > count_equal_lengths(entries, pieces)
        else entries
    )


def count_equal_lengths(entries: Sequence[DirectoryEntry], pieces: Sequence[FieldSpan]) -> int:
    """Count the entries whose stated length is that of the piece at the same index."""
    return sum(entry.length == piece.length for entry, piece in zip(entries, pieces, strict=False))


def _pair_in_order(
    entries: Sequence[DirectoryEntry], pieces: Sequence[FieldSpan]
) -> Iterator[tuple[DirectoryEntry, FieldSpan]]:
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
    entries: Sequence[DirectoryEntry], pieces: Sequence[FieldSpan]
) -> list[tuple[DirectoryEntry, FieldSpan]]:
    pairs = zip(entries, pieces, strict=False)
    return list(takewhile(lambda pair: pair[0].length == pair[1].length, pairs))


def _align(
    entries: Sequence[DirectoryEntry], pieces: Sequence[FieldSpan]
) -> Iterator[tuple[DirectoryEntry, FieldSpan]]:
    from difflib import SequenceMatcher

    # A terminator or an entry was added or lost. The lengths that still match show where.
    matcher = SequenceMatcher(None, [e.length for e in entries], [p.length for p in pieces])
    for _, first, last, first_piece, last_piece in matcher.get_opcodes():
        run_entries, run_pieces = entries[first:last], pieces[first_piece:last_piece]
        if len(run_entries) == len(run_pieces):
            yield from zip(run_entries, run_pieces, strict=True)
        elif run_entries and run_pieces:
            yield from _cut_by_lengths(run_entries, run_pieces[0].start, run_pieces[-1].end)


def _cut_by_lengths(
    entries: Sequence[DirectoryEntry], start: int, end: int
) -> Iterator[tuple[DirectoryEntry, FieldSpan]]:
    lengths = [entry.length or 0 for entry in entries]
    missing = sum(lengths) - (end - start)
    if len(entries) == 1:
        yield entries[0], FieldSpan(start, end - start)
    elif all(lengths) and missing in (0, len(entries) - 1):  # terminators overwritten, or removed
        for entry, length in zip(entries, lengths, strict=True):
            is_terminated = not missing or entry is entries[-1]
            span = FieldSpan(start, length - (not is_terminated), is_terminated)
            yield entry, span
            start = span.end
