"""Reads MARC-in-JSON: an array of records, or records one after another."""

import json
import re
from collections.abc import Iterator
from typing import Any

from dc2marc.marc.charsets import UTF_8
from dc2marc.marc.findings import Finding, FindingHandler, error, quoted, warning
from dc2marc.marc.marcjson import LEVELS
from dc2marc.marc.marcjson.scanner import DECODER, TOO_DEEP, BadJsonError, JsonScanner, too_deep_at
from dc2marc.marc.read.parsed import Overrides, ParsedRecord
from dc2marc.marc.read.repair import RawField, assemble, record_lost
from dc2marc.marc.read.textfiles import decode_markup
from dc2marc.marc.record import NO_LEVEL

_INDICATOR = re.compile("ind[1-9]")


def read(
    chunks: Iterator[bytes], overrides: Overrides, report: FindingHandler
) -> Iterator[ParsedRecord]:
    """Yield each record of the stream. After a record with bad JSON, reading continues."""
    scanner = JsonScanner(chunks)
    while scanner.find_value():
        line = scanner.line
        try:
            parsed = _read_record(*scanner.take_value(), overrides)
        except BadJsonError as fault:
            parsed = ParsedRecord(None, [record_lost(str(fault))])
        parsed.line = line
        yield parsed
    if scanner.open_arrays > 0:
        message = "the file is cut off: its array is never closed, so records may be missing"
        report(error("cut-off", message))


def _read_record(value: object, source: str, overrides: Overrides) -> ParsedRecord:
    findings: list[Finding] = []
    if not source.isascii():
        text, findings = decode_markup(source.encode("latin-1"), UTF_8, overrides.encoding)
        try:
            value = DECODER.decode(text)
        except (ValueError, RecursionError) as fault:
            raise BadJsonError("its character set is unknown; give --encoding") from fault
    members = _members(value, findings)
    if not isinstance(members.get("fields"), list):
        raise BadJsonError(f'{quoted(source, 40)} is not MARC-in-JSON: it has no "fields" array')
    fields = [
        field
        for tag, content in _pairs(members["fields"], findings)
        if (field := _raw_field(tag, content, findings))
    ]
    levels = members.get(LEVELS)
    # Anything that nests more deeply than MARC-in-JSON has caused a finding, unless it is in the
    # levels. So the depth of other records need not be measured.
    if (findings or levels) and too_deep_at(source, len(source)):
        raise BadJsonError(f"it is {TOO_DEEP}")
    if isinstance(levels, list) and len(levels) == len(fields):
        fields = [f._replace(level=_level(level)) for f, level in zip(fields, levels, strict=True)]
    leader = members.get("leader")
    leader = leader if isinstance(leader, str) else None
    record = assemble(leader, fields, overrides.dialect, findings, has_whole_codes=True)
    return ParsedRecord(record, findings, UTF_8)


def _members(record: object, findings: list[Finding]) -> dict[str, object]:
    members: dict[str, object] = {}
    for key, value in record if isinstance(record, tuple) else ():
        if key not in ("leader", "fields", LEVELS):
            findings.append(warning("not-marc", f"{quoted(key)} is not MARC, and was passed over"))
        elif key in members:
            findings.append(error("text-lost", f"a second {quoted(key)} is lost"))
        else:
            members[key] = value
    return members


def _level(level: object) -> str:
    return level if isinstance(level, str) and re.fullmatch("[ -~]+", level) else NO_LEVEL


def _pairs(items: object, findings: list[Finding], tag: str = "") -> Iterator[tuple[str, Any]]:
    """Yield the (key, value) members of each object in an array, and report any other item."""
    for item in items if isinstance(items, list) else [items]:
        if isinstance(item, tuple):
            yield from item
        else:
            findings.append(_misplaced(item, tag))


def _raw_field(tag: str, content: object, findings: list[Finding]) -> RawField | None:
    if isinstance(content, str):
        return RawField(tag, content, None)
    if not isinstance(content, tuple):
        findings.append(_misplaced(content, tag))
        return None
    indicators: dict[int, str] = {}
    subfields = []
    for key, value in content:
        if key == "subfields":
            for code, text in _pairs(value, findings, tag):
                if isinstance(text, str):
                    subfields.append((code, text))
                else:
                    findings.append(_misplaced(text, tag))
        elif _INDICATOR.fullmatch(key) and isinstance(value, str) and len(value) == 1:
            indicators[int(key[3])] = value
        else:
            findings.append(_misplaced(value, tag, key))
    head = "".join(indicators.get(n, " ") for n in range(1, max(indicators, default=0) + 1))
    return RawField(tag, head, subfields)


def _misplaced(value: object, tag: str, key: str = "") -> Finding:
    kinds: dict[type, str] = {tuple: "an object", list: "an array"}
    shown = quoted(value) if isinstance(value, str) else kinds.get(type(value)) or json.dumps(value)
    where = f"under {quoted(key)}" if key else "there"
    return error("text-lost", f"{shown} is lost: MARC-in-JSON has no place for it {where}", tag)
