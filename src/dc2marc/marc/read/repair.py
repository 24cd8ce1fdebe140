"""Builds a record from the raw parts that a reader found, and repairs their faults.

The readers of all forms use it, so the same fault gets the same repair in each.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from dc2marc.marc.charsets.marks import UNDEFINED
from dc2marc.marc.findings import LATE_CONTROL_FIELD, Finding, error, quoted, warning
from dc2marc.marc.read.blanks import restore_blanks
from dc2marc.marc.record import (
    LEADER_LENGTH,
    LEADER_TAGS,
    NO_LEVEL,
    ControlField,
    DataField,
    Field,
    Record,
    Subfield,
    is_control_tag,
    overwrite,
    with_control_fields_first,
)

UNKNOWN_CODE = "?"

_BLANK_LEADER = "          22        4500"
_LENGTH_DIGITS = 5
_NOT_PRINTABLE = re.compile("[^ -~]")
# Matches what is left of the record length, and then leader/05-16 (status to base address).
_LEADER_CORE = re.compile(r"([0-9\s]*+)[a-z]{2}[ -~]{3}22[0-9 ]{5}")
_LEADER_START = re.compile(r"\s*+(?:[0-9#^]{5}[a-z]{2}|[0-9]*+[a-z]{2}[ -~]{3}22)")
_DELIMITER = re.compile("[\x1d-\x1f]")
_SURROGATE = re.compile("[\ud800-\udfff]")
_NO_TEXT = re.compile("[\x1d-\x1f\ud800-\udfff]")
_USUAL_INDICATORS = re.compile("[0-9 ]*")


class RawField(NamedTuple):
    """A field as a reader found it, before any repair."""

    tag: str
    head: str  # all that comes before the first subfield
    subfields: Sequence[tuple[str, str]] | None  # None if the form calls it a control field
    level: str = NO_LEVEL
    position: int | None = None


def assemble(
    leader: str | None,
    raw_fields: Sequence[RawField],
    dialect: str,
    findings: list[Finding],
    *,
    has_whole_codes: bool = False,
) -> Record | None:
    """Return the repaired record, or None if no field can be saved.

    Each repair and each loss is appended to `findings`. Set `has_whole_codes` if the form shows
    where each subfield code ends, as XML and JSON do.
    """
    if leader is None:
        leader, raw_fields = _leader_among(raw_fields, findings)
    if not raw_fields:
        findings.append(record_lost("it has no fields"))
        return None
    leader = _repair_counts(_repair_leader(leader, findings), raw_fields, has_whole_codes, findings)
    repairer = _FieldRepairer(int(leader[10]), int(leader[11]) - 1, findings)
    fields = tuple(field for raw in raw_fields if (field := repairer.repair(raw)))
    if not fields:
        findings.append(record_lost("none of its fields can be read"))
        return None
    return _repair_order(restore_blanks(Record(leader, fields, dialect), findings), findings)


def looks_like_leader(text: str) -> bool:
    """Return whether the content of a field 000 or LDR is a leader, even a damaged one."""
    return "$" not in text and (len(text) == LEADER_LENGTH or bool(_LEADER_START.match(text)))


def record_lost(cause: str, position: int | None = None) -> Finding:
    """Make the finding that says why a whole record could not be read."""
    return error("record-lost", f"the record is lost: {cause}", position=position)


def _leader_among(
    fields: Sequence[RawField], findings: list[Finding]
) -> tuple[str | None, Sequence[RawField]]:
    """Return the leader that is written as a control field, if any, and the other fields."""
    for field in fields:
        if field.tag in LEADER_TAGS and not field.subfields and looks_like_leader(field.head):
            findings.append(error("leader-missing", "the field became the leader", field.tag))
            return field.head, [other for other in fields if other is not field]
    return None, fields


def _repair_order(record: Record, findings: list[Finding]) -> Record:
    ordered = with_control_fields_first(record)
    for was, now in zip(record.fields, ordered.fields, strict=True):
        if was is not now:
            message = f"it comes after {was.tag}; control fields were moved to the front"
            findings.append(warning(LATE_CONTROL_FIELD, message, now.tag))
            break
    return ordered


def _repair_leader(leader: str | None, findings: list[Finding]) -> str:
    if leader is None:
        findings.append(error("leader-missing", "there is no leader; a blank one was supplied"))
        return _BLANK_LEADER
    if len(leader) != LEADER_LENGTH:
        remedy = "filled with blanks" if len(leader) < LEADER_LENGTH else "cut"
        message = f"the leader {quoted(leader)} has {len(leader)} characters, not {LEADER_LENGTH}"
        # An editor may have indented it, or trimmed the blanks that stood for the length.
        if (core := _LEADER_CORE.match(leader)) and len(core[1]) != _LENGTH_DIGITS:
            leader = core[1][-_LENGTH_DIGITS:].rjust(_LENGTH_DIGITS) + leader[core.end(1) :]
            remedy = "moved into place"
        findings.append(error("leader-length", f"{message}; it was {remedy}"))
        leader = leader[:LEADER_LENGTH].ljust(LEADER_LENGTH)
    if found := _NOT_PRINTABLE.search(leader):
        message = f"leader/{found.start():02} holds {found[0]!a}; such characters became blanks"
        findings.append(error("leader-character", message, position=found.start()))
    return _NOT_PRINTABLE.sub(" ", leader)


def _repair_counts(
    leader: str, fields: Sequence[RawField], has_whole_codes: bool, findings: list[Finding]
) -> str:
    """Correct leader/10-11, the indicator count and the subfield code length.

    A value other than 2 is kept only if the fields agree with it.
    """
    stated = leader[10:12]
    if stated == "22":
        return leader
    divided = [(field.head, field.subfields) for field in fields if field.subfields]
    indicators, length = stated[0], stated[1]
    counts = Counter(str(len(head)) for head, _ in divided)
    if not indicators.isdigit() or (divided and counts[indicators] <= counts["2"]):
        indicators = "2"
    pairs = [pair for _, subfields in divided for pair in subfields]
    texts = [code if has_whole_codes else code + value for code, value in pairs]
    # Most text could pass for the rest of a long code. So where the codes are not shown, the length
    # is not believed if the number beside it is wrong.
    is_in_doubt = bool(divided) and indicators != stated[0] and not has_whole_codes
    if is_in_doubt or not length.isdigit() or not _all_have_codes(texts, int(length) - 1):
        length = "2"
    if indicators + length != stated:
        message = f"leader/10-11 is {stated!r}, but the fields show {indicators + length!r}"
        findings.append(error("leader-counts", f"{message}; corrected", position=10))
    return overwrite(leader, 10, indicators + length)


def _all_have_codes(subfields: Sequence[str], length: int) -> bool:
    if not subfields or length < 1:
        return not subfields and length < 1
    # A capital after the first character is much more likely to be the start of the text.
    return all(re.match(f"[0-9A-Za-z?][0-9a-z?]{{{length - 1}}}", text) for text in subfields)


class _FieldRepairer:
    """Turns raw fields into well-formed ones, and adds a finding for each repair."""

    def __init__(self, indicator_count: int, code_length: int, findings: list[Finding]) -> None:
        self._indicator_count = indicator_count
        self._code_length = code_length
        self._findings = findings

    def repair(self, raw: RawField) -> Field | None:
        """Return the repaired field, or None if it has no usable tag."""
        tag = self._tag(raw)
        if not tag:
            return None
        raw = raw._replace(tag=tag)
        if self._is_control(raw):
            data = "\x1f".join([raw.head, *map("".join, raw.subfields or ())])
            return ControlField(tag, self._text(data, raw), raw.level)
        indicators, stray = self._indicators(raw)
        subfields = [self._subfield(code, value, raw) for code, value in raw.subfields or ()]
        if stray:
            code = "a" * self._code_length
            self._report(raw, "no-subfield", f"{quoted(stray)} is in no subfield; it became $a")
            subfields.insert(0, Subfield(code, self._text(stray, raw)))
        return DataField(tag, indicators, tuple(filter(None, subfields)), raw.level)

    def _report(self, raw: RawField, kind: str, message: str) -> None:
        self._findings.append(error(kind, message, raw.tag, raw.position))

    def _tag(self, raw: RawField) -> str:
        if len(raw.tag) == 3 and not _NOT_PRINTABLE.search(raw.tag):
            return raw.tag
        if re.fullmatch("[0-9]{1,3}", tag := raw.tag.strip()):
            self._report(raw, "bad-tag", f"the tag {raw.tag!r} was read as {tag.zfill(3)}")
            return tag.zfill(3)
        text = " ".join([raw.head, *(value for _, value in raw.subfields or ())]).strip()
        message = f"the field {quoted(text)} is lost: {quoted(raw.tag)} is no tag"
        self._report(raw._replace(tag=""), "field-lost", message)
        return ""

    def _is_control(self, raw: RawField) -> bool:
        if raw.subfields:  # danMARC gives indicators and subfields to its 00X too
            return is_control_tag(raw.tag) and len(raw.head) != self._indicator_count
        is_local_control = not raw.tag.isdigit() and (raw.subfields is None or raw.head.strip())
        return is_control_tag(raw.tag) or self._code_length < 1 or bool(is_local_control)

    def _indicators(self, raw: RawField) -> tuple[str, str]:
        """Return the indicators, and any text between them and the first subfield."""
        count, head = self._indicator_count, raw.head
        if raw.subfields is None:
            return " " * count, head if head.strip() else ""
        if len(head) == count and not _NOT_PRINTABLE.search(head):
            return head, ""
        if len(head) > count:
            visible = "".join(c for c in head if unicodedata.category(c) != "Cf")
            head = visible if len(visible) == count else head
        if len(head) > count and not _USUAL_INDICATORS.fullmatch(head[:count]):
            head = " " * count + head
        indicators, stray = _NOT_PRINTABLE.sub(" ", head[:count]).ljust(count), head[count:]
        if len(stray.strip()) < 2:  # a single character is an extra indicator, not text
            stray = ""
            written = raw.head.replace(UNDEFINED, "\ufffd")
            message = f"the indicators {written!a} were read as {indicators!r}"
            self._report(raw, "bad-indicators", message)
        return indicators, stray

    def _subfield(self, code: str, value: str, raw: RawField) -> Subfield | None:
        length = self._code_length
        if not code and not value:
            self._report(
                raw, "bad-subfield-code", "a subfield with no code and no text was dropped"
            )
            return None
        if length > 1 and code:
            code, value = (code + value)[:length], (code + value)[length:]
        if len(code) != length or _NOT_PRINTABLE.search(code):
            cause = f"{quoted(code)} is no subfield code" if code else "a subfield has no code"
            code, value = UNKNOWN_CODE * length, code + value
            self._report(raw, "bad-subfield-code", f"{cause}; {quoted(value)} is kept as ${code}")
        return Subfield(code, self._text(value, raw))

    def _text(self, text: str, raw: RawField) -> str:
        if not _NO_TEXT.search(text):
            return text
        if _DELIMITER.search(text):
            self._report(raw, "stray-delimiter", "a MARC delimiter in the text became a blank")
        text, count = _SURROGATE.subn(UNDEFINED, _DELIMITER.sub(" ", text))
        if count:
            around = text[max(text.index(UNDEFINED) - 20, 0) :]
            message = f"what cannot be decoded became U+FFFD ({count} in all): {quoted(around, 40)}"
            self._report(
                raw, "undecodable", f"{message}; if the file is in a code page, give --encoding"
            )
        return text.replace(UNDEFINED, "\ufffd")
