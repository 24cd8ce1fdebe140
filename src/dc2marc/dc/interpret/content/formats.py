"""Tell file formats from extents, and from the other things that repositories put in a format."""

import re
from collections.abc import Iterator

from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.content.types import stated_genres
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.tables import reverse_table
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.plain import split_list
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.extents import (
    Extent,
    has_dimensions,
    is_carrier,
    read_extent,
)
from dc2marc.dc.values.notes import kind_by_wording
from dc2marc.dc.vocabulary import DCMI_TYPES

_VAGUE_MEDIA_TYPES = ("multipart/", "application/octet-stream", "application/unknown")
_MEDIA_TYPE = lazy_pattern(r"(?:application|audio|image|text|video)/[\w.+-]+")
_FILE_SIZE = lazy_pattern(r"[0-9][0-9.,]* ?(?:[kmg]i?b|bytes)", re.I)
_COUNTED_THINGS = lazy_pattern(r"[0-9]{1,5} [^\W\d_]{4,}(?: [^\W\d_]+){0,2}")
_ONLINE = lazy_pattern(r"(?:born |reformatted )?digital|electronic\b.{0,12}|online|internet", re.I)


def sort_formats(sheet: Worksheet) -> None:
    """Leave only file formats in `format`, and only counts and file sizes in `format.extent`."""
    formats = [s for s in sheet.by_element("format") if not _is_plain_media_type(s)]
    if formats:
        dcmi_types = {genre.dcmi_type for genre in stated_genres(sheet)}
        sheet.rewrite(formats, lambda s: _read_format(sheet, s, dcmi_types))


def as_extent(sheet: Worksheet, statement: Statement, extent: Extent) -> Statement:
    """Return the statement as an extent, with the count in a catalogue's words as its label."""
    if extent.rest:
        reason = "only the count is given as the extent of an online resource"
        sheet.note_left_out(statement.with_value(extent.rest), reason, is_loss=False)
    return statement.replace(element="format", refinement="extent", scheme="", label=extent.words)


def _is_plain_media_type(s: Statement) -> bool:
    is_bare = "/" in s.value and " " not in s.value and ";" not in s.value
    return s.scheme == "IMT" and is_bare and not s.value.startswith(_VAGUE_MEDIA_TYPES)


def _read_format(
    sheet: Worksheet, statement: Statement, dcmi_types: set[str]
) -> Iterator[Statement]:
    is_object = "PhysicalObject" in dcmi_types
    text = statement.value
    if text.startswith(_VAGUE_MEDIA_TYPES) or is_carrier(text) or _ONLINE.fullmatch(text):
        sheet.note_junk(statement, "says only that the resource is a file", is_loss=False)
    elif media_types := _MEDIA_TYPE.findall(text) if _MEDIA_TYPE.match(text) else None:
        for media_type in media_types:
            yield statement.replace(refinement="", scheme="IMT", value=media_type)
    elif names := _file_formats(text):
        yield from (statement.replace(refinement="", value=name) for name in names)
    elif _FILE_SIZE.fullmatch(text) or (is_object and has_dimensions(text)):
        yield statement.replace(refinement="extent")
    elif is_object and statement.refinement:
        yield statement
    elif extent := read_extent(text):
        yield as_extent(sheet, statement, extent)
    elif statement.refinement == "medium" or _COUNTED_THINGS.fullmatch(text):
        yield statement.replace(refinement=statement.refinement or "extent")
    else:
        yield from _read_other(sheet, statement, has_type=bool(dcmi_types))


def _file_formats(text: str) -> list[str]:
    """Return the usual names of the formats in a list such as `pdf, jpg`, if all are known."""
    known = reverse_table("extents", "file-formats")
    names = [known.get(key(item), "") for item in split_list(text, ",;")]
    return names if all(names) else []


def _read_other(sheet: Worksheet, statement: Statement, *, has_type: bool) -> Iterator[Statement]:
    """Yield a format that is really a type or a note, and set any other aside."""
    genre = sheet.read_rules.genres.get(key(statement.value).removesuffix("s"))
    # A word such as "text" is too weak to stand against a type that the record states.
    if genre and not (genre.name in DCMI_TYPES and has_type):
        yield statement.replace(element="type", refinement="", scheme="")
    elif (kind := kind_by_wording(statement.value)) and kind.name == "production":
        yield statement.replace(element="description", refinement="note", scheme="")
    elif has_dimensions(statement.value):
        sheet.note_junk(statement, "the size of the original, not of the online resource")
    else:
        sheet.note_junk(statement, "neither a file format nor an extent", is_loss=not genre)
