"""The tagged view of a record, for people to read."""

import re

from dc2marc.marc.record import NO_LEVEL, ControlField, Field, Record

_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
# They bracket an article that sorting skips. Both pairs are in use.
NON_SORT_MARKS = re.compile("[\x98\x9c\x88\x89]")


def format_field(field: Field) -> str:
    tag = field.tag if field.level == NO_LEVEL else f"{field.tag}:{field.level}"
    if isinstance(field, ControlField):
        return spelled_out(f"{tag} {_escape(field.data)}")
    subfields = (f"${_escape(code)} {_escape(value)}" for code, value in field.subfields)
    return spelled_out(" ".join([tag, _escape(field.indicators).replace(" ", "_"), *subfields]))


def format_record(record: Record) -> str:
    lines = [spelled_out(f"LDR {record.leader}"), *map(format_field, record.fields)]
    return "\n".join(lines) + "\n"


def spelled_out(text: str) -> str:
    """Text with no character left that could end a line or steer a terminal."""
    return _UNSAFE.sub(lambda found: ascii(found[0])[1:-1], text)


def _escape(value: str) -> str:
    return NON_SORT_MARKS.sub("", value).replace("$", "{dollar}")
