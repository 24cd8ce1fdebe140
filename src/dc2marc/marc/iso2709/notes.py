"""Splits a note that is too long for one ISO 2709 field into several fields."""

import unicodedata
from bisect import bisect_right
from collections.abc import Iterator

from dc2marc.marc.charsets import TextEncoder
from dc2marc.marc.dialects import UNIMARC
from dc2marc.marc.record import DataField, Field, Record, Subfield


def split_long_notes(
    record: Record, dialect: str, limit: int, encode: TextEncoder
) -> tuple[Record, list[str]]:
    """Return the record with its notes split, and a warning for each split."""
    notes = "3" if dialect == UNIMARC else "5"
    fields: list[Field] = []
    warnings = []
    for field in record.fields:
        is_note = field.tag.startswith(notes)
        if isinstance(field, DataField) and is_note and _size(field, encode) > limit:
            pieces = list(_split_field(field, limit, encode))
            warnings.append(f"a long note was split over {len(pieces)} fields {field.tag}")
            fields += pieces
        else:
            fields.append(field)
    return record._replace(fields=tuple(fields)), warnings


def _size(field: DataField, encode: TextEncoder) -> int:
    subfields = sum(1 + len(code) + len(encode(value)) for code, value in field.subfields)
    return len(field.indicators) + subfields + 1  # the terminator


def _split_field(field: DataField, limit: int, encode: TextEncoder) -> Iterator[DataField]:
    held: list[Subfield] = []
    room = all_room = limit - len(field.indicators) - 1  # the terminator
    for code, value in field.subfields:
        overhead = 1 + len(code)
        for piece in _split_text(value, all_room - overhead, encode):
            size = overhead + len(encode(piece))
            if size > room:
                yield field._replace(subfields=tuple(held))
                held, room = [], all_room
            held.append(Subfield(code, piece))
            room -= size
    yield field._replace(subfields=tuple(held))


def _split_text(text: str, limit: int, encode: TextEncoder) -> Iterator[str]:
    while (fits := _characters_that_fit(text[:limit], limit, encode)) < len(text):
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


def _characters_that_fit(text: str, limit: int, encode: TextEncoder) -> int:
    counts = range(1, len(text) + 1)
    return bisect_right(counts, limit, key=lambda count: len(encode(text[:count])))
