"""Describes the structure of a record: its bytes, fixed positions, directory and length.

`dc2marc show --structure` and the web page display the result.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from dc2marc.errors import RecordError
from dc2marc.marc.charsets import UTF_8
from dc2marc.marc.dialects import (
    OTHER,
    UNIMARC,
    dialect_of,
    is_marc21_bibliographic,
)
from dc2marc.marc.findings import Finding
from dc2marc.marc.iso2709 import FIELD_TERMINATOR, RECORD_TERMINATOR
from dc2marc.marc.iso2709.directory import parse_number
from dc2marc.marc.iso2709.layout import RecordLayout, find_layout
from dc2marc.marc.read.parsed import ParsedRecord
from dc2marc.marc.record import LEADER_LENGTH, Record, texts_of
from dc2marc.marc.standard.definitions import definitions
from dc2marc.marc.standard.positions import (
    FILL,
    UNDEFINED,
    Position,
    leader_positions,
    material_in,
    positions_of_008,
    positions_of_unimarc_100,
)
from dc2marc.marc.writer import encode


class RecordPart(NamedTuple):
    """A range of the record's bytes, such as the leader or one field. The parts leave no gaps."""

    name: str
    start: int
    data: bytes


class PositionValue(NamedTuple):
    """The value at one position of a fixed field, and what it means."""

    label: str  # such as 07-10
    value: str
    name: str
    meaning: str | None  # None if the value is not among the codes


class FixedField(NamedTuple):
    """The leader, a field 008 or UNIMARC's 100 $a, explained position by position."""

    title: str
    meanings: list[PositionValue]


class DirectoryRow(NamedTuple):
    """What a directory entry states, and where its field really is."""

    tag: str
    level: str
    length: int | None  # as the entry states it; None if it is not a number
    start: int | None
    real: tuple[int, int] | None  # length and start; None if the field was not found
    name: str

    @property
    def fits(self) -> bool:
        """Whether the stated length and start are the real ones."""
        return (self.length, self.start) == self.real


class RecordLength(NamedTuple):
    """The sizes that add up to the record's length, and the length that the leader states."""

    terms: list[tuple[int, str]]
    stated: int | None

    @property
    def total(self) -> int:
        """The real length of the record in bytes."""
        return sum(size for size, _ in self.terms)


@dataclass(frozen=True, slots=True)
class RecordStructure:
    """All that is shown about the structure of one record."""

    parts: list[RecordPart]
    fixed_fields: list[FixedField]
    directory: list[DirectoryRow]
    length: RecordLength | None
    faults: list[Finding]  # the findings that point to a byte in `parts`
    remark: str = ""


def describe_structure(parsed: ParsedRecord) -> RecordStructure:
    """Describe a record's structure, as far as it could be read.

    A record from a text form is described as it would be written in ISO 2709.
    """
    record, data, remark = parsed.record, parsed.raw, ""
    faults = [finding for finding in parsed.findings if data and finding.position is not None]
    if record and not data:
        remark = "The file is not ISO 2709. These are the bytes that the record would have in it."
        try:
            data, _ = encode(record, "mrc", UTF_8)
        except RecordError as cause:
            remark = f"The record cannot be shown as ISO 2709: {cause}."
    if not data:
        fixed = list(_fixed_fields(record.leader, record)) if record else []
        return RecordStructure([], fixed, [], None, [], remark)
    layout = find_layout(data, record.dialect if record else "")
    leader = data[: layout.leader_length].decode("latin-1")
    return RecordStructure(
        _parts(data, layout),
        list(_fixed_fields(leader.ljust(LEADER_LENGTH), record)),
        _directory(layout, record),
        _record_length(data, layout) if layout.base else None,
        faults,
        remark,
    )


def _parts(data: bytes, layout: RecordLayout) -> list[RecordPart]:
    names = {0: "leader", layout.leader_length: "directory" if layout.base else "?"}
    if layout.base:
        names[layout.base] = "?"
    for entry, span in sorted(layout.spans.items(), key=lambda item: item[1]):
        names |= {span.start: entry.tag, span.end: "?"}
    if data.endswith(FIELD_TERMINATOR + RECORD_TERMINATOR):
        names[len(data) - 1] = "end"
    starts = sorted(start for start in names if start < len(data))
    return [
        RecordPart(names[one], one, data[one:other])
        for one, other in pairwise([*starts, len(data)])
    ]


def _fixed_fields(leader: str, record: Record | None) -> Iterator[FixedField]:
    dialect = dialect_of(record) if record else OTHER
    yield FixedField("Leader", _meanings(leader, leader_positions(leader, dialect)))
    if record is None:
        return
    if is_marc21_bibliographic(record):
        material = material_in(record.leader)
        tag, title, positions = (
            "008",
            f"008 ({material or 'type unknown'})",
            positions_of_008(material),
        )
    elif dialect == UNIMARC:
        tag, title, positions = "100", "100 $a", positions_of_unimarc_100()
    else:
        return
    for field in record.get_fields(tag):
        yield FixedField(title, _meanings("".join(texts_of(field)[:1]), positions, fill=FILL))


def _meanings(text: str, positions: list[Position], fill: str = "") -> list[PositionValue]:
    meanings = []
    for position in positions:
        value = position.value_in(text)
        is_filled = bool(value) and not value.strip(fill) and position.name != UNDEFINED
        meaning = "not coded" if is_filled else position.meaning(value)
        meanings.append(PositionValue(position.label, value, position.name, meaning))
    if surplus := text[positions[-1].end :]:
        meanings.append(PositionValue(f"{positions[-1].end}-", surplus, "Past the end", None))
    return meanings


def _directory(layout: RecordLayout, record: Record | None) -> list[DirectoryRow]:
    known = definitions() if record and is_marc21_bibliographic(record) else {}
    rows = []
    for entry in layout.entries:
        span = layout.spans.get(entry)
        real = (span.length, span.start - layout.base) if span else None
        name = known[entry.tag].name if entry.tag in known else ""
        rows.append(DirectoryRow(entry.tag, entry.level, entry.length, entry.start, real, name))
    return rows


def _record_length(data: bytes, layout: RecordLayout) -> RecordLength:
    fields = sum(span.length for span in layout.spans.values())
    # The last field may end with the record terminator and have no field terminator. That byte is
    # then already counted in the length of the field.
    is_counted = any(span.end == len(data) for span in layout.spans.values())
    terminator = int(data.endswith(RECORD_TERMINATOR) and not is_counted)
    terms = [
        (layout.leader_length, "leader"),
        (layout.base - 1 - layout.leader_length, "directory"),
        (1, "field terminator"),
        (fields, "fields"),
        (len(data) - layout.base - fields - terminator, "in no field"),
        (terminator, "record terminator"),
    ]
    return RecordLength([term for term in terms if term[0]], parse_number(data[:5]))
