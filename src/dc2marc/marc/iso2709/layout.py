"""Finds the fields of a record: by its directory if that is right, or else by the terminators."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise

from dc2marc.marc.findings import Finding, error, quoted, warning
from dc2marc.marc.iso2709 import FIELD_TERMINATOR, MAX_RECORD_BYTES, RECORD_TERMINATOR
from dc2marc.marc.iso2709.directory import (
    WITH_LEVEL,
    DirectoryEntry,
    EntryMap,
    FieldSpan,
    entry_maps_to_try,
    parse_number,
)
from dc2marc.marc.iso2709.pairing import count_equal_lengths, pair_entries
from dc2marc.marc.read.parsed import MAX_BYTES_HELD
from dc2marc.marc.read.repair import record_lost
from dc2marc.marc.record import LEADER_LENGTH

_BASE_ADDRESS = slice(12, 17)
_TERMINATORS = (FIELD_TERMINATOR, RECORD_TERMINATOR)
_MAX_LEADER_DRIFT = 4


@dataclass(slots=True)
class RecordLayout:
    """Where the directory and the fields of a record really are, and the faults that were found."""

    leader_length: int = LEADER_LENGTH
    base: int = 0  # where the data really begins; 0 if there is no directory
    entries: list[DirectoryEntry] = field(default_factory=list)
    # An entry whose field was not found has no span.
    spans: dict[DirectoryEntry, FieldSpan] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    is_lost: bool = False

    def mark_lost(self, cause: str, position: int) -> "RecordLayout":
        """Note that the record cannot be read, and why. Returns this layout."""
        self.findings.append(record_lost(cause, position))
        self.is_lost = True
        return self


def find_layout(data: bytes, dialect: str = "") -> RecordLayout:
    """Return the layout of the record `data`, from the first of three methods that fits it."""
    is_closed = data.endswith(RECORD_TERMINATOR)
    base = data.find(FIELD_TERMINATOR, LEADER_LENGTH) + 1
    entry_maps = entry_maps_to_try(data[:LEADER_LENGTH], dialect)
    layout = (
        _by_directory(data, base, entry_maps)
        or _by_characters(data, base, entry_maps[0])
        or _by_terminators(data, base, entry_maps[0])
    )
    if not is_closed and (layout.is_lost or len(layout.spans) < len(layout.entries)):
        layout.findings.clear()
        return layout.mark_lost(_why_cut_off(data), len(data))
    if not layout.is_lost:
        layout.findings[:0] = _faults_of_frame(data, layout)
    return layout


def _why_cut_off(data: bytes) -> str:
    if len(data) > MAX_BYTES_HELD:
        return f"no record terminator comes within {MAX_BYTES_HELD:,} bytes"
    stated = parse_number(data[:5])
    return f"it is cut off after {len(data):,} bytes" + (f" of {stated:,}" if stated else "")


def _faults_of_frame(data: bytes, layout: RecordLayout) -> Iterator[Finding]:
    is_closed = data.endswith(RECORD_TERMINATOR)
    if len(data) > MAX_RECORD_BYTES:
        message = f"the record has {len(data):,} bytes, more than ISO 2709 can count"
        yield error("oversize", f"{message}; it was read by its terminators", position=0)
    elif parse_number(data[:5]) != len(data) + (not is_closed):
        message = f"the leader gives the length as {_stated(data[:5])}, but it is {len(data)}"
        yield error("record-length", message, position=0)
    if parse_number(data[_BASE_ADDRESS]) != layout.base:
        message = f"the base address is given as {_stated(data[_BASE_ADDRESS])}"
        yield error("base-address", f"{message}, but it is {layout.base}", position=12)
    if data[layout.base - 1 : layout.base] != FIELD_TERMINATOR:
        message = "the directory does not end in a field terminator"
        yield error("terminator", message, position=layout.base - 1)
    if not is_closed:
        yield error("terminator", "the record terminator is missing", position=len(data))


def _stated(digits: bytes) -> str:
    return str(int(digits)) if digits.isdigit() else quoted(digits)


def _by_directory(
    data: bytes, found_base: int, entry_maps: Sequence[EntryMap]
) -> RecordLayout | None:
    bases = dict.fromkeys([found_base, parse_number(data[_BASE_ADDRESS]) or 0])
    for entry_map in entry_maps:
        for base in bases:
            start = _directory_start(base, entry_map)
            if not start or base > len(data):
                continue
            entries = entry_map.entries(data, start, base - 1)
            if spans := _stated_spans(data, base, entries):
                layout = RecordLayout(
                    start, base, entries, spans, list(_unreferenced_data(data, base, spans))
                )
                if entry_map != entry_maps[0] and entry_maps[0] != WITH_LEVEL:
                    layout.findings.append(_other_entry_map(entry_map))
                return layout
    return None


def _directory_start(base: int, entry_map: EntryMap) -> int | None:
    """Return where the directory starts, counting whole entries back from its end.

    This finds the directory even if the leader has lost or gained a few bytes. Returns None if it
    would be too far from its usual place.
    """
    surplus = (base - 1 - LEADER_LENGTH) % entry_map.size
    drift = min(surplus, surplus - entry_map.size, key=abs)
    return LEADER_LENGTH + drift if abs(drift) <= _MAX_LEADER_DRIFT else None


def _other_entry_map(entry_map: EntryMap) -> Finding:
    if entry_map == WITH_LEVEL:
        message = "the directory has BLCMP's levels, though the leader does not end in g"
        return warning("entry-map", message, position=20)
    message = "leader/20-22 does not describe the directory, which has the usual 450"
    return error("entry-map", message, position=20)


def _stated_spans(
    data: bytes, base: int, entries: Sequence[DirectoryEntry]
) -> dict[DirectoryEntry, FieldSpan]:
    """Return the span that each entry states, or {} if the directory is wrong.

    It is right if every span runs from one terminator to another, and no two overlap.
    """
    spans = {}
    for entry in entries:
        if not entry.length or entry.start is None:
            return {}
        span = spans[entry] = FieldSpan(base + entry.start, entry.length)
        if data[span.end - 1 : span.end] not in _TERMINATORS:
            return {}
        if entry.start and data[span.start - 1] != FIELD_TERMINATOR[0]:
            return {}
    overlap = any(one.end > other.start for one, other in pairwise(sorted(spans.values())))
    return {} if overlap else spans


def _unreferenced_data(
    data: bytes, base: int, spans: dict[DirectoryEntry, FieldSpan]
) -> Iterator[Finding]:
    """Yield a finding for each piece of data to which no directory entry points."""
    end = len(data.removesuffix(RECORD_TERMINATOR))
    for one, other in pairwise([FieldSpan(base, 0), *sorted(spans.values()), FieldSpan(end, 0)]):
        if gap := data[one.end : other.start].strip(b"\x00\n\r \x1e"):
            message = f"{quoted(gap)} is lost: no directory entry points to it"
            yield error("field-lost", message, position=one.end)


def _by_characters(data: bytes, base: int, entry_map: EntryMap) -> RecordLayout | None:
    """Return the layout if the directory counts characters instead of bytes, or else None.

    This happens when a program converts the text to UTF-8 and does not rebuild the directory.
    """
    if not base or data.isascii():
        return None
    characters = data[base:].decode(errors="surrogateescape")
    entries = entry_map.entries(data, LEADER_LENGTH, base - 1)
    counted = _stated_spans(characters.encode("ascii", "replace"), 0, entries)
    if not counted:
        return None
    sizes = (len(character.encode(errors="surrogateescape")) for character in characters)
    at = list(accumulate(sizes, initial=base))
    spans = {
        e: FieldSpan(at[span.start], at[span.end] - at[span.start]) for e, span in counted.items()
    }
    layout = RecordLayout(base=base, entries=entries, spans=spans)
    layout.findings += _directory_faults(
        layout, entry_map, "the directory counts characters, not bytes"
    )
    layout.findings += _unreferenced_data(data, base, spans)
    return layout


def _by_terminators(data: bytes, base: int, entry_map: EntryMap) -> RecordLayout:
    """Split the data at its field terminators, and match the pieces to the directory's tags."""
    if not base:
        return RecordLayout().mark_lost("it has no field terminator, and so no directory", 0)
    *closed, last = data[base:].removesuffix(RECORD_TERMINATOR).split(FIELD_TERMINATOR)
    lengths = [len(piece) + 1 for piece in closed]
    if last.strip() and data.endswith(RECORD_TERMINATOR):
        lengths.append(len(last) + 1)
    pieces = list(map(FieldSpan, accumulate(lengths, initial=base), lengths))

    layout = RecordLayout(base=base, entries=entry_map.entries(data, LEADER_LENGTH, base - 1))
    is_uneven = bool((base - 1 - LEADER_LENGTH) % entry_map.size)
    is_oversize = len(data) > MAX_RECORD_BYTES
    if is_uneven or (is_oversize and len(layout.entries) != len(pieces)):
        layout.entries = list(entry_map.uneven_entries(data, LEADER_LENGTH, base - 1, lengths))
    if is_uneven and (start := _directory_start(base, entry_map)):
        shifted = entry_map.entries(data, start, base - 1)
        if count_equal_lengths(shifted, pieces) > count_equal_lengths(layout.entries, pieces):
            layout.leader_length, layout.entries = start, shifted
    if not layout.entries or not pieces:
        return layout.mark_lost("it has no fields", base - 1)
    if 2 * sum(map(_resembles_entry, layout.entries)) < len(layout.entries):
        return layout.mark_lost("what stands where the directory belongs is none", LEADER_LENGTH)

    layout.spans = pair_entries(layout.entries, pieces)
    if not layout.spans:
        return layout.mark_lost("its directory matches none of its fields", LEADER_LENGTH)
    layout.findings += _directory_faults(layout, entry_map, "read by the terminators")
    layout.findings += _unreferenced_data(data, base, layout.spans)
    return layout


def _resembles_entry(entry: DirectoryEntry) -> bool:
    return 3 * len(entry.text.translate(None, b"0123456789 ")) <= len(entry.text)


def _directory_faults(layout: RecordLayout, entry_map: EntryMap, remedy: str) -> Iterator[Finding]:
    def is_wrong(entry: DirectoryEntry, span: FieldSpan) -> bool:
        stated = (len(entry.text), entry.length, entry.start)
        return stated != (entry_map.size, span.length, span.start - layout.base)

    wrong = [(entry, span) for entry, span in layout.spans.items() if is_wrong(entry, span)]
    if wrong:
        entry, span = wrong[0]
        message = (
            f"the directory entry {quoted(entry.text)} does not fit its field, which has length "
            f"{span.length} and start {span.start - layout.base}"
            + (f" ({len(wrong)} entries do not fit)" if len(wrong) > 1 else "")
        )
        position = entry.position
        yield error("directory", f"{message}; {remedy}", entry.tag, position)
    elif len(layout.spans) == len(layout.entries):
        message = f"the directory does not divide the record as its terminators do; {remedy}"
        yield error("directory", message, position=layout.base - 1)
    for entry in layout.entries:
        if entry not in layout.spans:
            message = "the field is lost: no data answers to its directory entry"
            yield error("field-lost", message, entry.tag, entry.position)
