"""Reads MARC-in-JSON: an array of records, or records one after another."""

import json
import re
from collections.abc import Iterator
from typing import Any

from dc2marc.marc.assembly import RawField, assemble, lost
from dc2marc.marc.charsets import UTF_8
from dc2marc.marc.findings import Finding, Report, error, quoted, warning
from dc2marc.marc.marcjson import LEVELS
from dc2marc.marc.reading import Overrides, Reading
from dc2marc.marc.record import NO_LEVEL
from dc2marc.marc.textfiles import decode_markup, refuse_oversize

# An object becomes a tuple of pairs, so that a repeated key loses nothing; a number stays text.
_DECODER = json.JSONDecoder(object_pairs_hook=tuple, parse_int=str, parse_float=str, strict=False)
_BETWEEN_RECORDS = re.compile("(?:[][\\s,\x1a]|\xef\xbb\xbf)*+")
# A database may put members of its own, such as "_id", in front.
_RECORD_START = re.compile(
    r"""\{ \s*+
    (?: "[\w$@.-]{1,40}" \s*+:\s*+ (?: "[^"\n]{0,200}" | [\w.+-]++ | \{[^{}]{0,200}\} )
    \s*+,\s*+ ){0,8}?
    "?(?:leader|fields)"? \s*+:""",
    re.VERBOSE,
)
_INDICATOR = re.compile("ind[1-9]")


def read(chunks: Iterator[bytes], overrides: Overrides, report: Report) -> Iterator[Reading]:
    scanner = _Scanner(chunks)
    while scanner.find_value():
        line = scanner.line
        try:
            reading = _read_record(*scanner.take_value(), overrides)
        except _BadJsonError as fault:
            reading = Reading(None, [lost(str(fault))])
        reading.line = line
        yield reading
    if scanner.open_arrays > 0:
        message = "the file is cut off: its array is never closed, so records may be missing"
        report(error("cut-off", message))


class _BadJsonError(Exception):
    pass


class _Scanner:
    """Holds the bytes as Latin-1, one character each, until it is known where a record ends."""

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks = chunks
        self._text = ""
        self._start = 0
        self.line = 1
        self.open_arrays = 0

    def find_value(self) -> bool:
        while True:
            between = _BETWEEN_RECORDS.match(self._text, self._start)
            skipped = self._advance(between.end() if between else self._start)
            self.open_arrays += skipped.count("[") - skipped.count("]")
            if self._start < len(self._text):
                return True
            if not self._read_more():
                return False

    def take_value(self) -> tuple[object, str]:
        """The value and its text. After a fault, scanning goes on at the next record."""
        while True:
            try:
                value, end = _DECODER.raw_decode(self._text, self._start)
                return value, self._advance(end)
            except json.JSONDecodeError as fault:
                position, cause = fault.pos, fault.msg.removesuffix(" at").lower()
            except RecursionError:
                position, cause = self._start, "nested too deeply"
            # With no record in sight behind it, the fault may be no more than the end of a chunk.
            if _RECORD_START.search(self._text, position + 1) or not self._read_more():
                break
        line = self.line + self._text.count("\n", self._start, position)
        following = _RECORD_START.search(self._text, self._start + 1)
        if not following:
            self.open_arrays = 0
        self._advance(following.start() if following else len(self._text))
        raise _BadJsonError(f"bad JSON on line {line}: {cause}")

    def _advance(self, end: int) -> str:
        passed, self._start = self._text[self._start : end], end
        self.line += passed.count("\n")
        return passed

    def _read_more(self) -> bool:
        refuse_oversize(len(self._text) - self._start, self.line)
        chunk = next(self._chunks, b"")
        if chunk:
            self._text, self._start = self._text[self._start :] + chunk.decode("latin-1"), 0
        return bool(chunk)


def _read_record(value: object, source: str, overrides: Overrides) -> Reading:
    findings: list[Finding] = []
    if not source.isascii():
        text, findings = decode_markup(source.encode("latin-1"), UTF_8, overrides.encoding)
        try:
            value = _DECODER.decode(text)
        except (ValueError, RecursionError) as fault:
            raise _BadJsonError("its character set is unknown; give --encoding") from fault
    members = _members(value, findings)
    if not isinstance(members.get("fields"), list):
        raise _BadJsonError(f'{quoted(source, 40)} is not MARC-in-JSON: it has no "fields" array')
    fields = [
        field
        for tag, content in _pairs(members["fields"], findings)
        if (field := _raw_field(tag, content, findings))
    ]
    levels = members.get(LEVELS)
    if isinstance(levels, list) and len(levels) == len(fields):
        fields = [f._replace(level=_level(level)) for f, level in zip(fields, levels, strict=True)]
    leader = members.get("leader")
    record = assemble(
        leader if isinstance(leader, str) else None, fields, overrides.dialect, findings
    )
    return Reading(record, findings, UTF_8)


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
    """The members of the objects in an array."""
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
