"""Reads ISO 2709. An undamaged record takes the fast path, and any other is repaired."""

from collections.abc import Iterator

from dc2marc.marc.findings import FindingHandler, error
from dc2marc.marc.iso2709.fast_reader import read_fast
from dc2marc.marc.iso2709.frames import FrameSplitter
from dc2marc.marc.iso2709.layout import find_layout
from dc2marc.marc.read.decoding import declared_charset, decode_field, resolve_charset
from dc2marc.marc.read.parsed import Overrides, ParsedRecord
from dc2marc.marc.read.repair import RawField, assemble


def read(
    chunks: Iterator[bytes], overrides: Overrides, report: FindingHandler
) -> Iterator[ParsedRecord]:
    """Yield each record of the stream, with its byte offset."""
    for offset, data in FrameSplitter(chunks, report):
        parsed = read_fast(data, overrides) or read_and_repair(data, overrides)
        parsed.offset = offset
        yield parsed


def read_and_repair(data: bytes, overrides: Overrides) -> ParsedRecord:
    """Read one record of any dialect, and repair its damage as far as possible."""
    layout = find_layout(data, overrides.dialect)
    findings = layout.findings
    if layout.is_lost:
        return ParsedRecord(None, findings, raw=data)
    leader = data[: layout.leader_length].decode("latin-1")
    entries = [entry for entry in layout.entries if entry in layout.spans]
    fields = [layout.spans[entry].content(data) for entry in entries]
    declared = declared_charset(leader, [entry.tag for entry in entries], fields, overrides)
    choice, charset_findings = resolve_charset(fields, declared, overrides.encoding)
    findings += charset_findings
    raw_fields = []
    for entry, field in zip(entries, fields, strict=True):
        head, subfields = decode_field(field, choice)
        start = layout.spans[entry].start
        raw_fields.append(RawField(entry.tag, head, subfields, entry.level, start))
    if not leader.endswith("g") and not leader[20:22].isdigit():
        message = f"leader/20-21 is {leader[20:22]!r}, which describes no directory"
        findings.append(error("entry-map", message, position=20))
    record = assemble(leader, raw_fields, overrides.dialect, findings)
    return ParsedRecord(record, findings, choice.charset, declared, data)
