"""Reads MARCXML in any namespace or none, also inside an OAI-PMH or SRU response."""

import re
from collections.abc import Iterator
from itertools import chain

from dc2marc.errors import InputError, UsageError
from dc2marc.marc.charsets import UTF_8
from dc2marc.marc.charsets.detection import find_charset
from dc2marc.marc.findings import FindingHandler, error
from dc2marc.marc.marcxml.salvage import COMMENT, salvage
from dc2marc.marc.marcxml.segments import XmlSegment, segments
from dc2marc.marc.marcxml.strict import BadXmlError, parse
from dc2marc.marc.read.parsed import Overrides, ParsedRecord
from dc2marc.marc.read.repair import assemble, record_lost
from dc2marc.marc.read.textfiles import decode_markup

_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)""")
_COMMENT = re.compile(COMMENT.encode(), re.DOTALL)
_ROOT = re.compile(rb"<((?:[\w.-]++:)?([\w.-]++))[^<>]*?(/?)>")
_MARC_CONTENT = re.compile(rb"<(?:[\w.-]++:)?(?:leader|controlfield|datafield)[\s/>]")
_COLLECTION_END = re.compile(rb"</(?:[\w.-]++:)?collection\s*+>\s*+\Z")


def read(
    chunks: Iterator[bytes], overrides: Overrides, report: FindingHandler
) -> Iterator[ParsedRecord]:
    """Yield each record of the stream. Raises InputError if the XML is not MARCXML at all."""
    pieces = segments(chunks)
    first = last = next(pieces)
    declared = UTF_8 if overrides.encoding else _declared_encoding(first.data)
    count = 0
    for last in chain([first], pieces):
        is_empty_record = last.is_opened and last.is_closed and not last.data.strip()
        if is_empty_record or _MARC_CONTENT.search(_COMMENT.sub(b"", last.data)):
            count += 1
            parsed = _read_record(last, declared, overrides)
            parsed.line = last.line
            yield parsed
    root = _ROOT.search(_COMMENT.sub(b"", first.data))
    if not count and not (first is last and _is_empty_collection(first.data)):
        raise InputError("it is XML, but holds no MARCXML record")
    if root and not root[3] and b"</" + root[1] not in last.data:
        message = f"the file is cut off: <{root[1].decode()}> is never closed"
        report(error("cut-off", f"{message}, so records may be missing"))


def _is_empty_collection(document: bytes) -> bool:
    return [tag[2] for tag in _ROOT.finditer(_COMMENT.sub(b"", document))] == [b"collection"]


def _declared_encoding(prolog: bytes) -> str:
    found = _DECLARATION.match(prolog)
    try:
        charset = find_charset(found[1].decode()) if found else UTF_8
    except UsageError:
        return ""
    # The declaration was readable as ASCII, so the file is not really in UTF-16 or UTF-32.
    return UTF_8 if charset.startswith(("utf-16", "utf-32")) else charset


def _read_record(segment: XmlSegment, declared: str, overrides: Overrides) -> ParsedRecord:
    data = segment.data
    if segment.is_last:
        data, is_whole = _COLLECTION_END.subn(b"", data)
        if not is_whole:
            return ParsedRecord(None, [record_lost("the file is cut off inside it")])
    text, findings = decode_markup(data, declared, overrides.encoding)
    if not (segment.is_opened and segment.is_closed):
        missing = "</record>" if segment.is_opened else "<record>"
        findings.append(error("xml", f"{missing} is missing"))
    try:
        parts = parse(text)
    except BadXmlError as fault:
        parts = salvage(text)
        cause = f"bad XML on line {segment.line + fault.line - 1}: {fault.cause}"
        remedy = "it was read by its MARC tags, and other markup was kept as text"
        findings.append(error("xml", f"{cause}; {remedy}"))
    findings += parts.findings
    record = assemble(parts.leader, parts.fields, overrides.dialect, findings, has_whole_codes=True)
    return ParsedRecord(record, findings, UTF_8)
