"""Reads MARCXML in any namespace or none, also inside an OAI-PMH or SRU response."""

import re
from collections.abc import Iterator
from html import escape, unescape
from itertools import chain
from xml.parsers import expat

from dc2marc.errors import InputError, UsageError
from dc2marc.marc.assembly import RawField, assemble, lost
from dc2marc.marc.charsets import UTF_8
from dc2marc.marc.charsets.detection import find_charset
from dc2marc.marc.findings import Finding, Report, error, quoted
from dc2marc.marc.marcxml import FORBIDDEN, LEVEL_INSTRUCTION
from dc2marc.marc.marcxml.segments import Segment, segments
from dc2marc.marc.reading import Overrides, Reading
from dc2marc.marc.record import NO_LEVEL
from dc2marc.marc.textfiles import decode_markup

_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)""")
_COMMENT = re.compile(rb"<!--.*?(?:-->|\Z)", re.DOTALL)
_ROOT = re.compile(rb"<((?:[\w.-]++:)?([\w.-]++))[^<>]*?(/?)>")
_MARC_CONTENT = re.compile(rb"<(?:[\w.-]++:)?(?:leader|controlfield|datafield)[\s/>]")
_MENDABLE = re.compile(
    r"<!\[CDATA\[.*?(?:\]\]>|\Z)|&(?:#x[0-9A-Fa-f]{1,6};|#[0-9]{1,7};|\w{1,32};)?|<(?![\w/!?])",
    re.DOTALL,
)
_FORBIDDEN = re.compile(f"[{FORBIDDEN}]")
_INDICATORS = [f"ind{number}" for number in range(1, 10)]


def read(chunks: Iterator[bytes], overrides: Overrides, report: Report) -> Iterator[Reading]:
    pieces = segments(chunks)
    first = last = next(pieces)
    declared = UTF_8 if overrides.encoding else _declared_encoding(first.data)
    count = 0
    for last in chain([first], pieces):
        is_empty_record = last.is_opened and last.is_closed and not last.data.strip()
        if is_empty_record or _MARC_CONTENT.search(_COMMENT.sub(b"", last.data)):
            count += 1
            reading = _read_record(last, declared, overrides)
            reading.line = last.line
            yield reading
    root = _ROOT.search(_COMMENT.sub(b"", first.data))
    if not count and not (root and root[2] == b"collection"):
        raise InputError("it is XML, but holds no MARCXML record")
    if root and not root[3] and b"</" + root[1] not in last.data:
        message = f"the file is cut off: <{root[1].decode()}> is never closed"
        report(error("cut-off", f"{message}, so records may be missing"))


def _declared_encoding(prolog: bytes) -> str:
    found = _DECLARATION.match(prolog)
    try:
        charset = find_charset(found[1].decode()) if found else UTF_8
    except UsageError:
        return ""
    # Had it been UTF-16, its declaration could not have been read as ASCII.
    return UTF_8 if charset.startswith(("utf-16", "utf-32")) else charset


def _read_record(segment: Segment, declared: str, overrides: Overrides) -> Reading:
    if segment.is_last:
        return Reading(None, [lost("the file is cut off inside it")])
    text, findings = decode_markup(segment.data, declared, overrides.encoding)
    if not (segment.is_opened and segment.is_closed):
        missing = "</record>" if segment.is_opened else "<record>"
        findings.append(error("xml", f"{missing} is missing"))
    try:
        parts = _Parts(text)
    except expat.ExpatError as fault:
        try:
            parts = _Parts(_FORBIDDEN.sub("\ufffd", _MENDABLE.sub(_mended, text)))
        except expat.ExpatError as lasting:
            return Reading(None, [*findings, lost(_describe(lasting, segment))])
        remedy = "a bare & or < was kept as text, and a forbidden character became U+FFFD"
        findings.append(error("xml", f"{_describe(fault, segment)}; {remedy}"))
    findings += parts.findings
    return Reading(
        assemble(parts.leader, parts.fields, overrides.dialect, findings), findings, UTF_8
    )


def _describe(fault: expat.ExpatError, segment: Segment) -> str:
    return f"bad XML on line {segment.line + fault.lineno - 1}: {expat.ErrorString(fault.code)}"


def _mended(found: re.Match[str]) -> str:
    if found[0].startswith("<!["):
        return found[0]
    return escape(unescape(found[0]) or "\ufffd")


class _Parts:
    """Parses the content of one record. With no DTD in sight, no entity can be expanded."""

    def __init__(self, content: str) -> None:
        self.leader: str | None = None
        self.fields: list[RawField] = []
        self.findings: list[Finding] = []
        self._text: list[str] = []
        self._attributes: dict[str, str] | None = None  # of the open element that holds text
        self._subfields: list[tuple[str, str]] | None = None  # of the open data field
        self._level = NO_LEVEL
        parser = expat.ParserCreate("utf-8")
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text.append
        parser.ProcessingInstructionHandler = self._instruction
        parser.Parse(f"<record>{content}</record>".encode(errors="surrogatepass"), True)

    def _instruction(self, target: str, data: str) -> None:
        if target == LEVEL_INSTRUCTION and (found := re.fullmatch('value="([ -~]+)"', data)):
            self._level = unescape(found[1])

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        name = name.rpartition(":")[2]
        if name not in ("leader", "controlfield", "datafield", "subfield"):
            return
        self._report_loose_text()
        self._attributes = None if name == "datafield" else attributes
        if name == "datafield":
            self._subfields = []
            self._add(attributes, self._indicators(attributes), self._subfields)

    def _end(self, name: str) -> None:
        name = name.rpartition(":")[2]
        if name in ("datafield", "record"):
            self._report_loose_text()
            self._subfields = None
        if self._attributes is None or name not in ("leader", "controlfield", "subfield"):
            return
        text = "".join(self._text)
        if name == "controlfield":
            self._add(self._attributes, text, None)
        elif name == "subfield" and self._subfields is not None:
            self._subfields.append((self._attributes.get("code", ""), text))
        elif name == "leader" and self.leader is None:
            self.leader = text
        else:
            self._report_loose_text()
        self._text.clear()
        self._attributes = None

    def _add(
        self, attributes: dict[str, str], head: str, subfields: list[tuple[str, str]] | None
    ) -> None:
        self.fields.append(RawField(attributes.get("tag", ""), head, subfields, self._level))
        self._level = NO_LEVEL

    def _indicators(self, attributes: dict[str, str]) -> str:
        values = [attributes.get(name, "") for name in _INDICATORS]
        while values and not values[-1]:
            values.pop()
        if all(len(value) == 1 for value in values):
            return "".join(values)
        mended = "".join(value.strip()[:1] or " " for value in values).ljust(2)
        message = f"the indicators {values!a} were read as {mended!r}"
        self.findings.append(error("bad-indicators", message, attributes.get("tag", "")))
        return mended

    def _report_loose_text(self) -> None:
        if text := "".join(self._text).strip():
            message = f"{quoted(text)} is lost: MARCXML has no place for text there"
            self.findings.append(error("text-lost", message))
        self._text.clear()
