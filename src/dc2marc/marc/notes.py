"""Notes that are too long for one ISO 2709 field continue in further fields."""

import unicodedata
from collections.abc import Iterator
from dataclasses import replace

from dc2marc.marc.iso2709 import MAX_FIELD_BYTES, encode_field
from dc2marc.marc.record import DataField, Field, Record, Subfield

_FIELD_OVERHEAD = 3  # two indicators and the terminator
_SUBFIELD_OVERHEAD = 2  # the delimiter and the code
_ROOM = MAX_FIELD_BYTES - _FIELD_OVERHEAD


def split_long_notes(record: Record) -> tuple[Record, list[str]]:
    """Return the record with its notes split, and a warning for each split."""
    fields: list[Field] = []
    warnings = []
    for field in record.fields:
        is_note = field.tag.startswith("5")
        if isinstance(field, DataField) and is_note and len(encode_field(field)) > MAX_FIELD_BYTES:
            pieces = list(_split_field(field))
            warnings.append(f"a long note was split over {len(pieces)} fields {field.tag}")
            fields += pieces
        else:
            fields.append(field)
    return replace(record, fields=tuple(fields)), warnings


def _split_field(field: DataField) -> Iterator[DataField]:
    held: list[Subfield] = []
    room = _ROOM
    for code, value in field.subfields:
        for piece in _split_text(value, _ROOM - _SUBFIELD_OVERHEAD):
            size = _SUBFIELD_OVERHEAD + len(piece.encode())
            if size > room:
                yield replace(field, subfields=tuple(held))
                held, room = [], _ROOM
            held.append(Subfield(code, piece))
            room -= size
    yield replace(field, subfields=tuple(held))


def _split_text(text: str, limit: int) -> Iterator[str]:
    while (fits := len(text[:limit].encode()[:limit].decode(errors="ignore"))) < len(text):
        space = text.rfind(" ", 1, fits + 1)
        if space > 0:
            yield text[:space]
            text = text[space + 1 :]
            continue
        # No spaces, as in Chinese: cut between characters, keeping a mark with its letter.
        cut = next((i for i in range(fits, 0, -1) if not unicodedata.combining(text[i])), fits)
        yield text[:cut]
        text = text[cut:]
    yield text
