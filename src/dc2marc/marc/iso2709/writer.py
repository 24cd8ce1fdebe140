"""Writes ISO 2709."""

from itertools import accumulate

from dc2marc.errors import RecordError
from dc2marc.marc.charsets import Encoder
from dc2marc.marc.dialects import BLCMP
from dc2marc.marc.iso2709 import (
    FIELD_TERMINATOR,
    MAX_RECORD_BYTES,
    RECORD_TERMINATOR,
    SUBFIELD_DELIMITER,
)
from dc2marc.marc.iso2709.directory import USUAL, WITH_LEVEL
from dc2marc.marc.record import LEADER_LENGTH, ControlField, Field, Record


class FieldTooLongError(RecordError):
    """If the field is a note, splitting it may help."""


def longest_field(dialect: str) -> int:
    return (WITH_LEVEL if dialect == BLCMP else USUAL).longest_field


def encode_field(field: Field, encode: Encoder) -> bytes:
    if isinstance(field, ControlField):
        parts = [encode(field.data)]
    else:
        parts = [code.encode() + encode(value) for code, value in field.subfields]
        parts.insert(0, field.indicators.encode())
    data = SUBFIELD_DELIMITER.join(parts)
    if data.count(SUBFIELD_DELIMITER) >= len(parts) or 0x1E in data or 0x1D in data:
        raise RecordError(f"field {field.tag} holds a MARC delimiter in its text")
    return data + FIELD_TERMINATOR


def encode_record(record: Record, dialect: str, encode: Encoder) -> bytes:
    """The record must have passed `require_well_formed`."""
    fields = [encode_field(field, encode) for field in record.fields]
    lengths = list(map(len, fields))
    base_address = LEADER_LENGTH + USUAL.size * len(fields) + len(FIELD_TERMINATOR)
    length = base_address + sum(lengths) + len(RECORD_TERMINATOR)
    if length > MAX_RECORD_BYTES:
        raise RecordError(_too_long("the record", length, MAX_RECORD_BYTES, dialect))
    limit = longest_field(dialect)
    if max(lengths) > limit:
        what = f"field {record.fields[lengths.index(max(lengths))].tag}"
        raise FieldTooLongError(_too_long(what, max(lengths), limit, dialect))
    entries = zip(record.fields, lengths, accumulate(lengths, initial=0), strict=False)
    if dialect == BLCMP:
        directory = "".join([f"{f.tag}{_level(f)}{size:03}{at:05}" for f, size, at in entries])
    else:
        directory = "".join([f"{f.tag}{size:04}{at:05}" for f, size, at in entries])
    head = f"{length:05}{record.leader[5:12]}{base_address:05}{record.leader[17:]}{directory}"
    return b"".join([head.encode(), FIELD_TERMINATOR, *fields, RECORD_TERMINATOR])


def _level(field: Field) -> str:
    if len(field.level) != 1 or not " " <= field.level <= "~":
        raise RecordError(f"field {field.tag} has the level {field.level!r}; BLCMP holds one digit")
    return field.level


def _too_long(what: str, size: int, limit: int, dialect: str) -> str:
    holder = "BLCMP" if dialect == BLCMP else "ISO 2709"
    return (
        f"{what} is {size:,} bytes long, and {holder} holds {limit:,} at most; "
        "MARCXML (--to xml) has no such limit"
    )
