"""Reads ISO 2709. A sound record takes a short way; any other is taken apart with care."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import accumulate

from dc2marc.marc.assembly import RawField, assemble
from dc2marc.marc.charsets import UTF_8
from dc2marc.marc.charsets.detection import Choice
from dc2marc.marc.decoding import declared_charset, settle_charset
from dc2marc.marc.findings import Report, error
from dc2marc.marc.iso2709 import FIELD_TERMINATOR, SUBFIELD_DELIMITER
from dc2marc.marc.iso2709.frames import Frames
from dc2marc.marc.iso2709.layout import find_layout
from dc2marc.marc.reading import Overrides, Reading
from dc2marc.marc.record import LEADER_LENGTH, ControlField, DataField, Field, Record, Subfield

# The usual shape of a record: control fields, then data fields, in the order of the directory.
_USUAL = re.compile(
    rb"""[0-9]{5} [ -~]{5} 22 (?P<base>[0-9]{5}) [ -~]{3} 450 [0 ]
    (?P<controls> (?:00[0-9]{10})*+ ) (?: (?!00)[0-9]{12} )*+ \x1e
    (?P<body> (?P<control_data> (?:[^\x1d-\x1f]*+\x1e)*+ )
    (?: [ -~]{2} (?:\x1f[ -~][^\x1d-\x1f]*+)++ \x1e )*+ ) \x1d""",
    re.VERBOSE,
)
_ENTRY_SIZE = 12
_SUBFIELD = re.compile("\x1f(.)([^\x1f]*)")
_subfield = partial(tuple.__new__, Subfield)  # twice as fast as Subfield._make


def read(chunks: Iterator[bytes], overrides: Overrides, report: Report) -> Iterator[Reading]:
    for offset, data in Frames(chunks, report):
        reading = _read_sound(data, overrides) or read_carefully(data, overrides)
        reading.offset = offset
        yield reading


def _read_sound(data: bytes, overrides: Overrides) -> Reading | None:
    """None unless the careful way would find nothing to report or to convert."""
    found = _USUAL.fullmatch(data)
    if not found or overrides.encoding or b"\x1b" in data:
        return None
    base = found.start("body")
    if int(found["base"]) != base or int(data[:5]) != len(data):
        return None
    controls = len(found["controls"]) // _ENTRY_SIZE
    fields = found["body"].split(FIELD_TERMINATOR)[:-1]
    directory = data[LEADER_LENGTH : base - 1].decode()
    tags = [directory[place : place + 3] for place in range(0, len(directory), _ENTRY_SIZE)]
    if (
        not 0 < len(tags) == len(fields)
        or found["control_data"].count(FIELD_TERMINATOR) != controls
    ):
        return None
    if directory != _directory_of(tags, fields):
        return None
    leader = data[:LEADER_LENGTH].decode()
    declared = declared_charset(leader, tags, fields, overrides)
    is_plain = data.isascii() and b"&#x" not in data
    if not is_plain and declared != UTF_8:
        return None
    try:
        body = found["body"].decode()
    except UnicodeDecodeError:
        return None
    parse = partial(_parse_sound, leader, tags, body, controls, overrides.dialect)
    return Reading(parse, [], declared or UTF_8, declared, data)


def _directory_of(tags: Sequence[str], fields: Sequence[bytes]) -> str:
    lengths = [len(field) + 1 for field in fields]
    parts: list[object] = [None] * (3 * len(tags))
    parts[0::3], parts[1::3], parts[2::3] = tags, lengths, accumulate(lengths[:-1], initial=0)
    return "%s%04d%05d" * len(tags) % tuple(parts)


def _parse_sound(leader: str, tags: list[str], body: str, controls: int, dialect: str) -> Record:
    texts = body.split("\x1e")
    fields: list[Field] = list(map(ControlField, tags[:controls], texts))
    fields += [
        DataField(tag, text[:2], tuple(map(_subfield, _SUBFIELD.findall(text))))
        for tag, text in zip(tags[controls:], texts[controls:], strict=False)
    ]
    return Record(leader, tuple(fields), dialect)


def read_carefully(data: bytes, overrides: Overrides) -> Reading:
    layout = find_layout(data, overrides.dialect)
    findings = layout.findings
    if layout.is_lost:
        return Reading(None, findings, raw=data)
    leader = data[: layout.leader_length].decode("latin-1")
    entries = [entry for entry in layout.entries if entry in layout.spans]
    fields = [layout.spans[entry].content(data) for entry in entries]
    declared = declared_charset(leader, [entry.tag for entry in entries], fields, overrides)
    choice, doubts = settle_charset(fields, declared, overrides.encoding)
    findings += doubts
    raw_fields = []
    for entry, field in zip(entries, fields, strict=True):
        head, subfields = _decode_field(field, choice)
        start = layout.spans[entry].start
        raw_fields.append(RawField(entry.tag, head, subfields, entry.level, start))
    if not leader.endswith("g") and not leader[20:22].isdigit():
        message = f"leader/20-21 is {leader[20:22]!r}, which describes no directory"
        findings.append(error("entry-map", message, position=20))
    record = assemble(leader, raw_fields, overrides.dialect, findings)
    return Reading(record, findings, choice.charset, declared, data)


def _decode_field(field: bytes, choice: Choice) -> tuple[str, list[tuple[str, str]]]:
    head, *parts = field.split(SUBFIELD_DELIMITER)
    # A code is ASCII whatever the set, and must not combine with a mark that begins its value.
    codes = [part[:1].decode() if b" " <= part[:1] <= b"~" else "" for part in parts]
    values = [part[len(code) :] for code, part in zip(codes, parts, strict=True)]
    text, *texts = choice.decode([head, *values])
    pairs = zip(codes, texts, strict=True)
    return text, [(code, value) if code else (value[:1], value[1:]) for code, value in pairs]
