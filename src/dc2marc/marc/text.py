"""The tagged view of a record, for people to read."""

import re

from dc2marc.marc.flat import DELIMITER, PLAIN, TERMINATOR, FlatRecord, replace_codes
from dc2marc.marc.record import NO_LEVEL, ControlField, Field, Record

# None of them is printable, so most runs never have to compile this.
_UNSAFE = "[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]"
# They bracket an article that sorting skips. Both pairs are in use.
NON_SORT_MARKS = re.compile("[\x98\x9c\x88\x89]")
_SUBFIELD_START = {code: f" ${code} " for code in PLAIN}


def encode_flat(flat: FlatRecord) -> bytes | None:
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
    return format_record(record).encode(), []


def format_field(field: Field) -> str:
    tag = field.tag if field.level == NO_LEVEL else f"{field.tag}:{field.level}"
    if isinstance(field, ControlField):
        return escape_controls(f"{tag} {_escape(field.data)}")
    subfields = (f"${_escape(code)} {_escape(value)}" for code, value in field.subfields)
    return escape_controls(" ".join([tag, _escape(field.indicators).replace(" ", "_"), *subfields]))


def format_record(record: Record) -> str:
    lines = [escape_controls(f"LDR {record.leader}"), *map(format_field, record.fields)]
    return "\n".join(lines) + "\n"


def escape_controls(text: str) -> str:
    """Text with no character left that could end a line or steer a terminal."""
    if text.isprintable():
        return text
    return re.sub(_UNSAFE, lambda found: ascii(found[0])[1:-1], text)


def _escape(value: str) -> str:
    shown = value if value.isascii() else NON_SORT_MARKS.sub("", value)
    return shown.replace("$", "{dollar}")
