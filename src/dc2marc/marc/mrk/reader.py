"""Reads .mrk."""

import re
from collections.abc import Iterator

from dc2marc.marc.charsets import MARC_8
from dc2marc.marc.charsets.detection import CharsetChoice
from dc2marc.marc.findings import Finding, FindingHandler, error, quoted, warning
from dc2marc.marc.mrk import BLANK, mnemonics
from dc2marc.marc.read.decoding import declared_charset, resolve_charset
from dc2marc.marc.read.parsed import Overrides, ParsedRecord
from dc2marc.marc.read.repair import RawField, assemble, looks_like_leader
from dc2marc.marc.read.textfiles import refuse_oversize
from dc2marc.marc.record import LEADER_TAGS, is_control_tag

_NO_BREAK_SPACE = rb"\xc2?\xa0"  # for a blank, in what was copied from a web page
_FIELD_START = re.compile(
    rb"(?:\xef\xbb\xbf|[ \t])*+=(\w{3}|[ -~]{3}(?=  ))(?:(?: |%b){1,2}|\t|\Z)" % _NO_BREAK_SPACE
)
# A spreadsheet puts a line in quotation marks, or takes it for a formula.
_DAMAGED_FIELD_STARTS = (b"=", b'"=', b"'=", b"#NAME?")


def read(
    chunks: Iterator[bytes], overrides: Overrides, report: FindingHandler
) -> Iterator[ParsedRecord]:
    """Yield each record of the stream, with the number of its first line."""
    builder: _MrkRecordBuilder | None = None
    after_blank = False
    for number, line in enumerate(_lines(chunks), 1):
        if not line.strip(b" \t\x1a\x00"):
            after_blank = True
            continue
        if start := _FIELD_START.match(line):
            tag, content = start[1].decode(), line[start.end() :]
            is_leader = tag in LEADER_TAGS and _is_leader(tag, content)
            if builder and builder.is_ended_by(tag, is_leader, after_blank):
                yield builder.finish(overrides)
                builder = None
            builder = builder or _MrkRecordBuilder(number)
            builder.add(tag, is_leader, content)
        elif builder and not after_blank:
            builder.add_loose(line, number)
        else:
            report(error("junk", f"line {number} is no field, and was passed over: {quoted(line)}"))
            continue
        after_blank = False
    if builder:
        last = builder.finish(overrides)
        last.may_be_cut = not after_blank
        yield last


def _is_leader(tag: str, content: bytes) -> bool:
    """Return whether an =LDR or =000 line holds a leader, and is not a field with a wrong tag."""
    text = content.decode("latin-1").replace(BLANK, " ")
    if tag == "LDR":
        return text[2:3] != "$"
    return looks_like_leader(mnemonics.expand_to_unicode(text))


def _lines(chunks: Iterator[bytes]) -> Iterator[bytes]:
    held, count = b"", 0
    for chunk in chunks:
        refuse_oversize(len(held), count + 1)
        # The last line may go on in the next chunk, if only with the LF of its CR LF.
        *lines, held = (held + chunk).splitlines(keepends=True)
        count += len(lines)
        yield from (line.rstrip(b"\r\n") for line in lines)
    yield held.rstrip(b"\r\n")


class _MrkRecordBuilder:
    """Collects the lines of one record, and then parses them."""

    def __init__(self, line: int) -> None:
        self._line = line
        self._size = 0
        self._leader: bytes | None = None
        self._tags: list[str] = []
        self._contents: list[bytearray] = []
        self._findings: list[Finding] = []

    def is_ended_by(self, tag: str, is_leader: bool, after_blank: bool) -> bool:
        """Return whether a line with this tag starts the next record.

        A blank line alone does not end a record, because people leave blank lines between fields.
        """
        if is_leader:
            return self._leader is not None or after_blank
        starts_again = tag in self._tags[:1] or tag.startswith("00")
        return after_blank and starts_again and any(seen >= "010" for seen in self._tags[-1:])

    def add(self, tag: str, is_leader: bool, content: bytes) -> None:
        self._count(content)
        if is_leader:
            self._leader = content
        else:
            self._tags.append(tag)
            self._contents.append(bytearray(content))

    def add_loose(self, line: bytes, number: int) -> None:
        """Join a line without a tag to the field above it, or else report it as lost."""
        self._count(line)
        if line.startswith(_DAMAGED_FIELD_STARTS) or not self._contents:
            message = f"line {number} is lost, as it does not begin like `=245  `: {quoted(line)}"
            self._findings.append(error("field-lost", message))
            return
        last_byte = bytes(self._contents[-1][-1:])
        is_within_text = not line.startswith((b"$", b" ")) and last_byte not in (b"", b" ")
        self._contents[-1] += b" " + line if is_within_text else line
        message = f"line {number} has no tag; it was joined to the field above"
        self._findings.append(warning("wrapped-line", message, self._tags[-1]))

    def _count(self, content: bytes) -> None:
        self._size += len(content) + len("=245  ")
        refuse_oversize(self._size, self._line)

    def finish(self, overrides: Overrides) -> ParsedRecord:
        leader = None
        if self._leader is not None:
            text = self._leader.decode(errors="replace").replace(BLANK, " ")
            leader = mnemonics.expand_to_unicode(text)
        tagged = zip(self._tags, self._contents, strict=True)
        fields = [_split(tag, bytes(content), leader or "") for tag, content in tagged]
        delimited = [b"\x1f".join(parts) for parts in fields]
        declared = declared_charset((leader or "").ljust(24, "?"), self._tags, delimited, overrides)
        choice, findings = resolve_charset(
            delimited, declared, overrides.encoding, in_text_file=True
        )
        findings += self._findings
        raw_fields = []
        for tag, (head, *parts) in zip(self._tags, fields, strict=True):
            texts = _decode([head.replace(BLANK.encode(), b" "), *_codes_and_values(parts)], choice)
            raw_fields.append(
                RawField(tag, texts[0], list(zip(texts[1::2], texts[2::2], strict=True)))
            )
        record = assemble(leader, raw_fields, overrides.dialect, findings)
        return ParsedRecord(record, findings, choice.charset, declared, line=self._line)


def _split(tag: str, content: bytes, leader: str) -> list[bytes]:
    """Split a field at each $.

    In a control field, $ is ordinary text, unless it follows indicators as it does in danMARC.
    """
    parts = content.split(b"$")
    follows_indicators = str(len(parts[0])) in ("2", leader[10:11])
    return [content] if is_control_tag(tag) and not follows_indicators else parts


def _codes_and_values(parts: list[bytes]) -> Iterator[bytes]:
    for part in parts:
        code = re.match(rb"\{(?:dollar|bsol|[lr]cub)\}|[ -~]|", part)
        size = code.end() if code else 0
        yield from (part[:size], part[size:])


def _decode(values: list[bytes], choice: CharsetChoice) -> list[str]:
    if choice == CharsetChoice(MARC_8):
        return choice.decode(list(map(mnemonics.expand_to_marc8, values)))
    return list(map(mnemonics.expand_to_unicode, choice.decode(values)))
