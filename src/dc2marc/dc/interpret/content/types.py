"""Choose the resource's DCMI type, and its genre, such as thesis."""

import re
from collections.abc import Iterator, Mapping

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.read_rules import Genre
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.plain import split_list
from dc2marc.dc.text.spelling import key
from dc2marc.dc.vocabulary import DCMI_TYPES

_DCMI_TYPES = {key(name): name for name in DCMI_TYPES}
_NAMESPACE = lazy_pattern(
    r"^(https?://\S+[/#]|info:\S+/|dcmitype:|dctype:|doc-type:|status-type:)", re.I
)
_BROAD_TYPES = ("Image", "Collection")


def choose_types(sheet: Worksheet) -> None:
    """Derive DCMI types and genres from the stated types, and put the most specific type first."""
    sheet.rewrite(sheet.by_element("type"), lambda s: _read_type(sheet, s))
    genres = {s.value for s in sheet.ranked("genre")}
    if not genres and (hints := sheet.ranked("thesis.degree", "thesis.institution")):
        sheet.add(Statement("genre", "thesis", origin=hints[0].origin, derived=True))
    broader = {genre.rpartition(" ")[2] for genre in genres if " " in genre}
    sheet.leave_out(
        [s for s in sheet.by_term("genre") if s.value in broader], "a narrower genre is known"
    )
    sheet.keep_most_trusted([s for s in sheet.statements if s.scheme == "DCMIType"])
    types = [s for s in sheet.ranked("type") if s.scheme == "DCMIType"]
    if best := min(types, key=lambda s: (s.value in _BROAD_TYPES, s.derived), default=None):
        sheet.put_first(best, instead_of=best)
    stated = {s.value for s in types if not s.derived}
    sheet.leave_out(
        [
            s
            for s in sheet.statements
            if s.scheme == "DCMIType" and s.derived and s is not best and s.value in stated
        ],
        "said before",
    )


def _read_type(sheet: Worksheet, statement: Statement) -> Iterator[Statement]:
    """Yield the type in readable form, followed by the genres and DCMI types that it implies."""
    listed = [_NAMESPACE.sub("", item) for item in split_list(statement.value, ",;")]
    if not statement.refinement and listed and all(key(item) in _DCMI_TYPES for item in listed):
        for item in listed:
            yield statement.replace(value=_DCMI_TYPES[key(item)], scheme="DCMIType")
        return
    if statement.is_fallback:
        sheet.note_left_out(statement, "only helps to find the DCMI type")
    else:
        yield from _as_readable_type(sheet, statement)
    for genre in filter(None, (_genre(item, sheet.read_rules.genres) for item in listed)):
        derived_genre = Statement("genre", genre.name, origin=statement.origin, derived=True)
        if genre.name not in DCMI_TYPES:
            yield derived_genre
        yield derived_genre.replace(
            element="type", value=genre.dcmi_type, scheme="DCMIType", kind=Kind.INFERRED
        )


def _as_readable_type(sheet: Worksheet, statement: Statement) -> Iterator[Statement]:
    """Yield the type in plain words: `info:eu-repo/semantics/bookPart` becomes `book part`."""
    name = _NAMESPACE.sub("", statement.value)
    if name == statement.value:
        is_misdeclared = statement.scheme in ("DCMIType", "URI")
        yield statement.replace(scheme="") if is_misdeclared else statement
    elif name.isalpha() and not name.endswith("Version"):
        yield statement.replace(value=re.sub("(?<=[a-z])(?=[A-Z])", " ", name).lower(), scheme="")
    elif genre := sheet.read_rules.genres.get(key(name)):
        yield statement.replace(value=genre.name, scheme="")
    else:
        sheet.note_left_out(statement, "a version or a code, not a word for a type")


def _genre(text: str, genres: Mapping[str, Genre]) -> Genre | None:
    """Look up a genre by the whole phrase, or else by its last word, as in `NewsArticle`."""
    phrase = re.sub(r"\(.*", "", text).strip()
    last_word = re.split(r"[ ._/-]|(?<=[a-z])(?=[A-Z])", phrase)[-1]
    for candidate in map(key, (text, phrase, last_word, last_word.removesuffix("s"))):
        if candidate in genres:
            return genres[candidate]
    # The 1997 drafts refined a type with dots: Image.Graphic, Text.Serial.
    broad = _DCMI_TYPES.get(key(text.partition(".")[0]))
    return Genre(broad, broad) if broad else None
