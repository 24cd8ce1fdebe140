"""Writes ISO 2709."""

from itertools import accumulate

from dc2marc.errors import RecordError
from dc2marc.marc.charsets import UTF_8, TextEncoder
from dc2marc.marc.dialects import BLCMP
from dc2marc.marc.flat import FlatRecord
from dc2marc.marc.iso2709 import (
    ENTRY_BYTES,
    FIELD_TERMINATOR,
    MAX_FIELD_BYTES,
    MAX_RECORD_BYTES,
    RECORD_TERMINATOR,
    SUBFIELD_DELIMITER,
)
from dc2marc.marc.iso2709.directory import usual_directory
from dc2marc.marc.record import LEADER_LENGTH, ControlField, Field, Record, has_levels

_MAX_BLCMP_FIELD_BYTES = 999


class _FieldTooLongError(RecordError):
    """A field is too long for its directory entry. If it is a note, it can be split."""


def encode_flat(flat: FlatRecord) -> bytes | None:
    """Return a flat record as ISO 2709, or None if it or one of its fields is too long."""
    body = flat.body.encode()
    base_address = _base_address(len(flat.tags))
    length = base_address + len(body) + len(RECORD_TERMINATOR)
    fields = body.split(FIELD_TERMINATOR)
    fields.pop()
    directory = usual_directory(flat.tags, fields, len(body))
    if not directory or length > MAX_RECORD_BYTES:
        return None
    return _head(flat.leader, length, base_address, directory) + body + RECORD_TERMINATOR


def encode_record(record: Record, dialect: str, charset: str) -> tuple[bytes, list[str]]:
    """Return a record as ISO 2709, and any warnings.

    A note that is too long is split. Raises RecordError if another field, or the whole record, is
    too long.
    """
    encode, warnings = _encoder(charset), []
    if dialect != BLCMP and has_levels(record):
        warnings.append("the levels of the fields were left out: only BLCMP's directory has them")
    try:
        return _encode_whole(record, dialect, encode), warnings
    except _FieldTooLongError:
        from dc2marc.marc.iso2709.notes import split_long_notes

        record, splits = split_long_notes(record, dialect, _longest_field(dialect), encode)
        return _encode_whole(record, dialect, encode), warnings + splits


def _encoder(charset: str) -> TextEncoder:
    if charset == UTF_8:
        return str.encode
    from dc2marc.marc.charsets import marc8_encoder

    return marc8_encoder.encode


def _longest_field(dialect: str) -> int:
    return _MAX_BLCMP_FIELD_BYTES if dialect == BLCMP else MAX_FIELD_BYTES


def _encode_field(field: Field, encode: TextEncoder) -> bytes:
    if isinstance(field, ControlField):
        parts = [encode(field.data)]
    else:
        parts = [code.encode() + encode(value) for code, value in field.subfields]
        parts.insert(0, field.indicators.encode())
    return SUBFIELD_DELIMITER.join(parts) + FIELD_TERMINATOR


def _encode_whole(record: Record, dialect: str, encode: TextEncoder) -> bytes:
    fields = [_encode_field(field, encode) for field in record.fields]
    lengths = list(map(len, fields))
    base_address = _base_address(len(fields))
    length = base_address + sum(lengths) + len(RECORD_TERMINATOR)
    if length > MAX_RECORD_BYTES:
        raise RecordError(_too_long("the record", length, MAX_RECORD_BYTES, dialect))
    limit = _longest_field(dialect)
    if max(lengths) > limit:
        what = f"field {record.fields[lengths.index(max(lengths))].tag}"
        raise _FieldTooLongError(_too_long(what, max(lengths), limit, dialect))
    entries = zip(record.fields, lengths, accumulate(lengths, initial=0), strict=False)
    if dialect == BLCMP:
        directory = "".join([f"{f.tag}{_level(f)}{size:03}{at:05}" for f, size, at in entries])
    else:
        directory = "".join([f"{f.tag}{size:04}{at:05}" for f, size, at in entries])
    head = _head(record.leader, length, base_address, directory)
    return b"".join([head, *fields, RECORD_TERMINATOR])


def _base_address(fields: int) -> int:
    return LEADER_LENGTH + ENTRY_BYTES * fields + len(FIELD_TERMINATOR)


def _head(leader: str, length: int, base_address: int, directory: str) -> bytes:
    text = f"{length:05}{leader[5:12]}{base_address:05}{leader[17:]}{directory}"
    return text.encode() + FIELD_TERMINATOR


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
