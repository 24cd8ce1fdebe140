"""The ISO 2709 writer. Every length and position counts bytes, not characters."""

import re

from dc2marc.errors import RecordError
from dc2marc.marc.record import LEADER_LENGTH, ControlField, Field, Record

SUBFIELD_DELIMITER = "\x1f"
FIELD_TERMINATOR = b"\x1e"
RECORD_TERMINATOR = b"\x1d"
MAX_FIELD_BYTES = 9_999
MAX_RECORD_BYTES = 99_999

_STRUCTURAL = re.compile("[\x1d\x1e\x1f]")


def encode_field(field: Field) -> bytes:
    if isinstance(field, ControlField):
        parts = [field.data]
    else:
        if len(field.indicators.encode()) != 2:
            raise RecordError(f"field {field.tag} needs two indicators, not {field.indicators!r}")
        if any(len(code.encode()) != 1 for code, _ in field.subfields):
            raise RecordError(f"field {field.tag} has a subfield code that is not one byte")
        parts = [field.indicators, *(code + value for code, value in field.subfields)]
    if any(_STRUCTURAL.search(part) for part in parts):
        raise RecordError(f"field {field.tag} holds a MARC delimiter in its text")
    return SUBFIELD_DELIMITER.join(parts).encode() + FIELD_TERMINATOR


def encode_record(record: Record) -> bytes:
    if len(record.leader.encode()) != LEADER_LENGTH:
        raise RecordError(f"the leader {record.leader!r} is not {LEADER_LENGTH} bytes long")
    directory, body = bytearray(), bytearray()
    for field in record.fields:
        data = encode_field(field)
        if len(field.tag.encode()) != 3:
            raise RecordError(f"the tag {field.tag!r} is not three bytes long")
        if len(data) > MAX_FIELD_BYTES:
            raise RecordError(_too_long(f"field {field.tag}", len(data), MAX_FIELD_BYTES))
        directory += f"{field.tag}{len(data):04}{len(body):05}".encode()
        body += data
    base_address = LEADER_LENGTH + len(directory) + len(FIELD_TERMINATOR)
    length = base_address + len(body) + len(RECORD_TERMINATOR)
    if length > MAX_RECORD_BYTES:
        raise RecordError(_too_long("the record", length, MAX_RECORD_BYTES))
    leader = f"{length:05}{record.leader[5:12]}{base_address:05}{record.leader[17:]}"
    return b"".join((leader.encode(), directory, FIELD_TERMINATOR, body, RECORD_TERMINATOR))


def _too_long(what: str, size: int, limit: int) -> str:
    return f"{what} is {size:,} bytes long, and ISO 2709 holds {limit:,} at most"
