"""The tagged view of a record, for people to read."""

from dc2marc.marc.record import ControlField, Field, Record


def format_field(field: Field) -> str:
    if isinstance(field, ControlField):
        return f"{field.tag} {field.data}"
    subfields = " ".join(f"${code} {_escape(value)}" for code, value in field.subfields)
    return f"{field.tag} {field.indicators.replace(' ', '_')} {subfields}"


def format_record(record: Record) -> str:
    lines = [f"LDR {record.leader}", *map(format_field, record.fields)]
    return "\n".join(lines) + "\n"


def _escape(value: str) -> str:
    return value.replace("$", "{dollar}")
