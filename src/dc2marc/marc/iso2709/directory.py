"""Parses and builds the directory of an ISO 2709 record."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import islice, product
from typing import NamedTuple

from dc2marc.marc.dialects import BLCMP
from dc2marc.marc.record import NO_LEVEL

TAG_LENGTH = 3


class DirectoryEntry(NamedTuple):
    """What one entry of the directory states. A damaged entry may be wrong."""

    position: int  # where the entry itself is in the record
    text: bytes
    tag: str
    level: str
    # None if it is not a number
    length: int | None
    start: int | None


class FieldSpan(NamedTuple):
    """Where a field really is in the record. The length includes its terminator."""

    start: int
    length: int
    is_terminated: bool = True

    @property
    def end(self) -> int:
        """The position just after the field."""
        return self.start + self.length

    def content(self, data: bytes) -> bytes:
        """Return the field's bytes from the record `data`, without the terminator."""
        return data[self.start : self.end - self.is_terminated]


class EntryMap(NamedTuple):
    """How many bytes each part of a directory entry has, as leader/20-22 should state."""

    length: int = 4
    start: int = 5
    extra: int = 0  # the implementation-defined part, at the end
    # BLCMP's level, which comes before the length
    level: int = 0

    @property
    def size(self) -> int:
        """The size of a whole entry in bytes."""
        return TAG_LENGTH + sum(self)

    def entry(self, position: int, text: bytes) -> DirectoryEntry:
        """Parse the entry `text`, which was found at `position`."""
        length_at = TAG_LENGTH + self.level
        start_at = length_at + self.length
        extra_at = start_at + self.start
        level = text[TAG_LENGTH:length_at] + text[extra_at:][: self.extra]
        return DirectoryEntry(
            position,
            text,
            text[:TAG_LENGTH].decode("latin-1"),
            level.decode() if re.fullmatch(b"[ -~]+", level) else NO_LEVEL,
            parse_number(text[length_at:start_at]),
            parse_number(text[start_at:extra_at]),
        )

    def entries(self, data: bytes, start: int, end: int) -> list[DirectoryEntry]:
        """Parse the directory in `data[start:end]`, if all its entries have the right size."""
        places = range(start, end - self.size + 1, self.size)
        return [self.entry(place, data[place : place + self.size]) for place in places]

    def uneven_entries(
        self, data: bytes, start: int, end: int, lengths: Sequence[int]
    ) -> Iterator[DirectoryEntry]:
        """Parse a directory in which some entries have gained or lost bytes.

        The real `lengths` of the fields are used to find where each next entry starts.
        """
        index = field_start = 0
        while end - start >= self.size - 2:
            length, following = [*lengths[index : index + 2], 0, 0][:2]
            overflowing = b"%0*d%0*d" % (self.length, length, self.start, field_start)
            if data.startswith(overflowing, start + TAG_LENGTH, end):
                size = TAG_LENGTH + len(overflowing) + self.extra
                entry = self.entry(start, data[start : start + size])
                yield entry._replace(length=length, start=field_start)
            else:
                size = self._entry_size(b"%0*d" % (self.length, following), data, start)
                yield self.entry(start, data[start : min(start + size, end)])
            start, index, field_start = start + size, index + 1, field_start + length

    def _entry_size(self, next_length: bytes, data: bytes, start: int) -> int:
        sizes = (self.size + change for change in (0, 1, -1, 2, -2))
        fitting = (
            size for size in sizes if data.startswith(next_length, start + size + TAG_LENGTH)
        )
        return next(fitting, self.size)


STANDARD = EntryMap()
WITH_LEVEL = EntryMap(length=3, level=1)


def entry_maps_to_try(leader: bytes, dialect: str) -> list[EntryMap]:
    """Return the possible entry maps. The one that the leader or the user states comes first."""
    stated = []
    if dialect == BLCMP or leader.endswith(b"g"):
        stated = [WITH_LEVEL]
    elif found := re.match(rb"([1-9])([1-9])([0-9]?)", leader[20:23]):
        stated = [EntryMap(int(found[1]), int(found[2]), int(found[3] or 0))]
    return list(dict.fromkeys([*stated, STANDARD, WITH_LEVEL]))


def parse_number(digits: bytes) -> int | None:
    """Return the value of the digits, or None if they are not all digits."""
    return int(digits) if digits.isdigit() else None


def usual_directory(tags: Iterable[str], fields: Iterable[bytes], size: int) -> str | None:
    """Build the directory for fields that are stored in order, with the entry map 450.

    `fields` have no terminators. `size` is their total size with terminators. Returns None if a
    length or start has too many digits.
    """
    lengths, starts = _numerals(size.bit_length())
    parts: list[str] = []
    start = 0
    try:
        for field in fields:
            length = len(field) + 1
            parts.append("")
            parts.append(lengths[length])
            parts.append(starts[start])
            start += length
    except IndexError:
        return None
    parts[::3] = tags  # faster than a zip in the loop
    return "".join(parts)


@cache
def _numerals(bits: int) -> tuple[list[str], list[str]]:
    """Return the numbers below 2**bits, padded to four digits and to five.

    Looking one up is much faster than formatting it.
    """
    four, five = (islice(product("0123456789", repeat=width), 2**bits) for width in (4, 5))
    return list(map("".join, four)), list(map("".join, five))
