"""Tell places from periods, and set aside coverage that says nothing."""

from collections.abc import Iterator

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.tables import reverse_table, word_set
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.plain import split_list
from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.values import dcsv
from dc2marc.dc.values.addresses import web_address
from dc2marc.dc.values.places import is_everywhere, is_place
from dc2marc.dc.values.subjects import is_placeholder, subdivisions_of

# A longer value is a note, not a heading.
_MAX_WORDS = 8
_MAX_PERIOD_WORDS = 4
_WORD = lazy_pattern(r"[^\W\d_]{3}")
_YEAR = lazy_pattern(r"(?<![0-9.])(?:1[0-9]|20)[0-9]{2}(?![0-9])")
_COORDINATES = lazy_pattern(r"[0-9] ?[°º]|[0-9]\.[0-9]+[ ,;]+[-+]?[0-9]+\.[0-9]|^[0-9.]+ ?[NSEW]$")


def read_coverage(sheet: Worksheet) -> None:
    """Give each coverage the kind place or period where that is sure."""
    if not (statements := sheet.by_element("coverage")):
        return
    if "coverage-is-venue" in sheet.platform.habits and _is_from_meeting(sheet):
        sheet.set_aside(statements, "the place of the meeting, not a subject")
        return
    sheet.rewrite(statements, _split)
    dates = {s.value for s in sheet.by_element("date")}
    dates |= {s.value[:4] for s in sheet.by_term("date.issued")}
    sheet.rewrite(sheet.by_element("coverage"), lambda s: _read(sheet, s, dates))
    _set_aside_repeats(sheet)


def _is_from_meeting(sheet: Worksheet) -> bool:
    return any(s.value.startswith("conference ") for s in sheet.by_term("genre"))


def _split(statement: Statement) -> Iterator[Statement]:
    """Split a list of places and periods, and a Box from a Period in the same value."""
    box = "" if statement.scheme in ("Box", "Point") else dcsv.box_in(statement.value)
    if box and dcsv.coordinates(box):
        yield statement.replace(value=box, scheme=dcsv.scheme_of(box))
        if statement.scheme == "Period":
            parts = dcsv.labelled(statement.value)
            yield statement.with_value(
                "; ".join(f"{label}={day}" for label, day in parts if label in ("start", "end"))
            )
        return
    items = [] if statement.scheme else split_list(statement.value, ";|")
    if items and all(is_place(item) or _is_period(item) for item in items):
        yield from map(statement.with_value, items)
    else:
        yield statement


def _read(sheet: Worksheet, statement: Statement, dates: set[str]) -> Iterator[Statement]:
    if statement.value in dates:
        sheet.note_junk(statement, "repeats the date of the resource", is_loss=False)
    elif reason := _why_junk(statement):
        sheet.note_junk(statement, reason)
    elif statement.scheme in ("Box", "ISO3166", "Period", "Point", "TGN"):
        yield statement
    elif _is_period(statement.value) or _is_name_under("temporal", statement):
        refinement = "temporal" if statement.refinement else ""
        yield statement.replace(kind=Kind.PERIOD, refinement=refinement)
    elif place := _as_place(statement):
        yield statement.replace(kind=Kind.PLACE, value=place)
    else:
        yield statement


def _why_junk(statement: Statement) -> str:
    value = statement.value
    if statement.scheme in ("Box", "Point"):
        is_usable = dcsv.coordinates(value) or "name" in dcsv.components(value)
        return "" if is_usable else "coordinates that could not be read"
    if statement.scheme in ("ISO3166", "Period"):
        return ""
    if is_everywhere(value) or is_placeholder(value):
        return "names no particular place or period"
    if web_address(value):
        return "the address of a place, without its name"
    if _COORDINATES.search(value) and len(_WORD.findall(value)) < _MAX_WORDS:
        return "coordinates that could not be read"
    is_code = not _WORD.search(value) and value.isascii()
    return "a code" if is_code and not (_is_period(value) or is_place(value)) else ""


def _is_period(text: str) -> bool:
    parts = words(text)
    if len(parts) <= _MAX_PERIOD_WORDS and not word_set("places", "periods").isdisjoint(parts):
        return not is_place(text)
    months, date_words = reverse_table("months", "names"), word_set("places", "date-words")
    return bool(_YEAR.search(text)) and all(
        word[0].isdigit() or word in months or word in date_words for word in parts
    )


def _as_place(statement: Statement) -> str:
    """Return the value as a heading for a place, or "" if it is not known to be one."""
    text = statement.value[0].upper() + statement.value[1:].replace(", (", " (")
    parts = subdivisions_of(text.replace(" - ", "--").replace(" > ", "--"))
    is_known = len(words(text)) <= 2 * _MAX_WORDS and is_place(parts[0])
    return "--".join(parts) if is_known or _is_name_under("spatial", statement) else ""


def _is_name_under(refinement: str, statement: Statement) -> bool:
    """Return whether the source says what the value is, and the value could be a heading."""
    text = statement.value
    return (
        statement.refinement == refinement
        and len(words(text)) <= _MAX_PERIOD_WORDS
        and not any(word.islower() and len(word) > 3 for word in text.split())
        and not {*text} & {*";:="}
    )


def _set_aside_repeats(sheet: Worksheet) -> None:
    """Where a coverage is a subject too, keep the statement that makes the better heading."""
    headings = {key(s.value): s for s in sheet.by_element("coverage") if s.kind}
    repeats = [
        headings[key(s.value)] if s.kind or s.scheme else s
        for s in sheet.by_element("subject")
        if key(s.value) in headings
    ]
    sheet.set_aside([*dict.fromkeys(repeats)], "given as subject and as coverage", is_loss=False)
