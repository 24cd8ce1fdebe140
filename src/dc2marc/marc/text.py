"""Writes the tagged view of a record, which is for people to read and cannot be read back."""

import re

from dc2marc.marc.flat import DELIMITER, PLAIN, TERMINATOR, FlatRecord, replace_codes
from dc2marc.marc.record import NO_LEVEL, ControlField, Field, Record

# None of these characters is printable. `escape_controls` tests for that first, so most runs never
# compile this pattern.
_UNSAFE = "[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]"
# These marks enclose an article that sorting skips. Two different pairs are in use.
NON_SORT_MARKS = re.compile("[\x98\x9c\x88\x89]")
_SUBFIELD_START = {code: f" ${code} " for code in PLAIN}


def encode_flat(flat: FlatRecord) -> bytes | None:
    """Return the tagged view of a flat record, or None if it has ASCII control characters."""
    if flat.has_ascii_controls:
        return None
    texts = _escape(flat.body).split(TERMINATOR)
    fields = [
        f"{tag} {text[:2].replace(' ', '_')}{text[2:]}" if DELIMITER in text else f"{tag} {text}"
        for tag, text in zip(flat.tags, texts, strict=False)
    ]
    view = replace_codes("\n".join([f"LDR {flat.leader}", *fields, ""]), _SUBFIELD_START)
    if not view.isascii():
        view = "\n".join(map(escape_controls, view.split("\n")))
    return view.encode()


def encode_record(record: Record, dialect: str, charset: str) -> tuple[bytes, list[str]]:
    """Return the tagged view in UTF-8. There are never any warnings."""
    return format_record(record).encode(), []


def format_field(field: Field) -> str:
    """Return a field as one line, such as `245 10 $a Title`."""
    tag = field.tag if field.level == NO_LEVEL else f"{field.tag}:{field.level}"
    if isinstance(field, ControlField):
        return escape_controls(f"{tag} {_escape(field.data)}")
    subfields = (f"${_escape(code)} {_escape(value)}" for code, value in field.subfields)
    return escape_controls(" ".join([tag, _escape(field.indicators).replace(" ", "_"), *subfields]))


def format_record(record: Record) -> str:
    """Return the leader and the fields, one on each line."""
    lines = [escape_controls(f"LDR {record.leader}"), *map(format_field, record.fields)]
    return "\n".join(lines) + "\n"


def escape_controls(text: str) -> str:
    """Escape every character that could end a line or control a terminal."""
    if text.isprintable():
        return text
    return re.sub(_UNSAFE, lambda found: ascii(found[0])[1:-1], text)


def _escape(value: str) -> str:
    shown = value if value.isascii() else NON_SORT_MARKS.sub("", value)
    return shown.replace("$", "{dollar}")
