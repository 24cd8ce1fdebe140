"""Prints what `show --structure` finds in a record."""

import re
from collections import defaultdict
from collections.abc import Iterator

from dc2marc.cli.console import CODE, FAULT, HEADING, TAG, print_coloured
from dc2marc.cli.marc_input import describe
from dc2marc.marc.charsets.detection import charset_name
from dc2marc.marc.dialects import format_name
from dc2marc.marc.findings import Finding
from dc2marc.marc.read.parsed import ParsedRecord
from dc2marc.marc.record import NO_LEVEL
from dc2marc.marc.structure import (
    DirectoryRow,
    FixedField,
    RecordLength,
    RecordPart,
    RecordStructure,
    describe_structure,
)

_WIDTH = 72  # six directory entries
_MARGIN = 20
_DELIMITERS = {0x1F: "‡", 0x1E: "¶", 0x1D: "§"}
_GLYPHS = [
    _DELIMITERS.get(byte) or (chr(byte) if 0x20 <= byte < 0x7F else f"<{byte:02X}>")
    for byte in range(0x100)
]
_NOT_TEXT = re.compile("([‡¶§]|<[0-9A-F]{2}>)")
_LEGEND = (
    "‡ subfield delimiter (1F), ¶ field terminator (1E), § record terminator (1D), <hex> other"
)


def show_structure(file: str, parsed: ParsedRecord) -> None:
    """Print a record's findings, bytes, fixed fields, directory and length."""
    structure = describe_structure(parsed)
    title = f"{file}: {parsed.place()}"
    if parsed.record:
        title += f": {format_name(parsed.record)}, {charset_name(parsed.charset)}"
    print_coloured((title, HEADING))
    marked = set(structure.faults)
    for finding in parsed.findings:
        if finding not in marked:
            print_coloured((f"  {describe(finding)}", FAULT))
    if structure.remark:
        print_coloured(f"  {structure.remark}")
    if structure.parts:
        _show_bytes(structure)
    for fixed_field in structure.fixed_fields:
        _show_fixed_field(fixed_field)
    if structure.directory:
        _show_directory(structure.directory)
    if structure.length:
        _show_length(structure.length)


def _heading(title: str, remark: str = "") -> None:
    print_coloured()
    print_coloured((title, HEADING), remark)


def _show_bytes(structure: RecordStructure) -> None:
    _heading("Bytes", f"  {_LEGEND}")
    faults: dict[int | None, list[Finding]] = defaultdict(list)
    for fault in structure.faults:
        faults[fault.position].append(fault)
    for part in structure.parts:
        _show_part(part, faults, is_last=part is structure.parts[-1])


def _show_part(part: RecordPart, faults: dict[int | None, list[Finding]], *, is_last: bool) -> None:
    part_end = part.start + len(part.data)
    for start, glyphs in _rows(part):
        name = part.name if start == part.start else ""
        pieces = enumerate(_NOT_TEXT.split("".join(glyphs)))
        coloured = ((text, CODE) if index % 2 else text for index, text in pieces)
        print_coloured(f"{start:>7}  ", (f"{name:<{_MARGIN - 9}}", TAG), *coloured)
        end = start + len(glyphs)
        # A fault about something missing at the end points just after the last byte.
        end += is_last and end == part_end
        for position in range(start, end):
            for fault in faults.get(position, ()):
                indent = " " * (_MARGIN + len("".join(glyphs[: position - start])))
                print_coloured(indent, (f"^ byte {position}: {describe(fault)}", FAULT))


def _rows(part: RecordPart) -> Iterator[tuple[int, list[str]]]:
    start, width = part.start, 0
    row: list[str] = []
    for byte in part.data:
        glyph = _GLYPHS[byte]
        if width + len(glyph) > _WIDTH + (byte in _DELIMITERS and byte != 0x1F):
            yield start, row
            start, width, row = start + len(row), 0, []
        row.append(glyph)
        width += len(glyph)
    yield start, row


def _show_fixed_field(field: FixedField) -> None:
    _heading(field.title)
    for label, value, name, meaning in field.meanings:
        columns = (f"  {label:<7}", TAG), (f"{value.replace(' ', '_'):<10}", CODE), name
        if not value:
            print_coloured(*columns, (": missing", FAULT))
        elif meaning is None:
            print_coloured(*columns, (": not a known code", FAULT))
        else:
            print_coloured(*columns, f": {meaning}" if meaning else "")


def _show_directory(rows: list[DirectoryRow]) -> None:
    has_levels = any(row.level != NO_LEVEL for row in rows)
    _heading("Directory", "  starts count from the base address")
    print_coloured(f"  tag{'  level' * has_levels}  length   start")
    for row in rows:
        length, start = ("?" if value is None else value for value in (row.length, row.start))
        numbers = f"{row.level:>7}" * has_levels + f"{length:>8}{start:>8}"
        if row.fits:
            remark: str | tuple[str, str] = f"  {row.name}".rstrip()
        elif row.real:
            remark = f"  really length {row.real[0]}, start {row.real[1]}", FAULT
        else:
            remark = "  no such field", FAULT
        print_coloured((f"  {row.tag}", TAG), numbers, remark)


def _show_length(length: RecordLength) -> None:
    _heading("Length")
    terms = " + ".join(f"{size} {name}" for size, name in length.terms)
    if length.stated == length.total:
        verdict: str | tuple[str, str] = ", as the leader says"
    else:
        stated = "gives no number" if length.stated is None else f"says {length.stated}"
        verdict = f", but the leader {stated}", FAULT
    print_coloured(f"  {terms} = {length.total} bytes", verdict)
