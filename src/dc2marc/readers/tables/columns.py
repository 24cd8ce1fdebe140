"""Finds from the headings of a table which term each column holds."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from dc2marc.dc.description import LOCAL, Statement
from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.text.plain import one_line
from dc2marc.dc.vocabulary import ELEMENTS
from dc2marc.readers.field_names import listed_term, own_term, plain_term, prefixed_term

ROWS_SEARCHED = 30  # for the header

# DSpace's dc.title[en], and Omeka S's dcterms:title @en.
_LANGUAGE = re.compile(r"\s*(?:\[([\w*-]*)\]|@([\w-]+))$")
# Creator 2, Subject_1, Author(s), and the star of a required column.
_DECORATION = re.compile(r"(?:[\s_.#-]*[0-9]{1,3}|\s*\(s\)|\s*\*)$")
_NAME = re.compile(r"[\w\s.:#*@()\[\]-]+")
_TITLE = re.compile(r"(?:(?:dc|dcterms|dublin core) ?[.:_] ?)?title(?:\[.*\]| @.*)?")
_LONGEST_HEADING = 100
# These show that a table lists publications. A title or a date does not, because staff lists and
# accounts have those too.
_OF_PUBLICATIONS = frozenset({"creator", "contributor", "publisher", "rights", "subject"})


class Column(NamedTuple):
    """A column's heading, and the term that it stands for if that is known."""

    name: str
    term: Statement | None = None
    is_explicit: bool = False  # its name could not stand for anything else


class Headings:
    """The header that applies to the current rows. In joined exports, each may have its own."""

    def __init__(self, columns: list[Column], cells: list[str]) -> None:
        self.columns = columns
        self.cells = cells
        self._names = {column.name.lower() for column in columns}
        self._titles = {c.name.lower() for c in columns if c.term and c.term.element == "title"}
        unmapped = (c.name for c, cell in zip(columns, cells, strict=True) if cell and not c.term)
        names = ", ".join(dict.fromkeys(unmapped))
        warning = f"columns that are not read: {names}; `names` in a crosswalk can map them"
        self.warnings = [warning] if names else []

    def replaced_by(self, cells: list[str], read_rules: ReadRules) -> "Headings | None":
        """Return new headings if this row is another header, and otherwise None."""
        filled = [cell.lower() for cell in cells if cell]
        if not any(cell in self._titles or _TITLE.fullmatch(cell) for cell in filled):
            return None
        columns, written = read_header(cells, read_rules), set(cells)
        known = sum(
            bool(c.term) or c.name.lower() in self._names for c in columns if c.name in written
        )
        is_header = known > 1 and (2 * known > len(filled) or any(c.is_explicit for c in columns))
        return Headings(columns, cells) if is_header else None


def read_header(cells: Iterable[str], read_rules: ReadRules) -> list[Column]:
    """Return the columns that a row would define if it were the header."""
    return [_column(one_line(cell), place, read_rules) for place, cell in enumerate(cells, start=1)]


def weight(columns: list[Column], *, is_named: bool) -> int:
    """Return a score for how much a row looks like a header, or 0 if it cannot be one.

    A table that was only found in a directory must show clearly that it describes resources.
    """
    terms = [column.term for column in columns if column.term]
    known = [term for term in terms if term.element in (*ELEMENTS, LOCAL)]
    has_title = any(term.term == "title" for term in known)
    if any(
        c.is_explicit and c.term in known and c.term.origin.vocabulary != LOCAL for c in columns
    ):
        return len(known)
    if is_named:
        return len(known) if has_title else 0
    is_bibliographic = any(
        term.element in _OF_PUBLICATIONS or term.term == "identifier" for term in known
    )
    return len(known) if has_title and is_bibliographic else 0


def _column(heading: str, place: int, read_rules: ReadRules) -> Column:
    if not heading or len(heading) > _LONGEST_HEADING:
        return Column(heading or f"column {place}")
    if not _NAME.fullmatch(heading):
        return Column(heading, own_term(read_rules, heading))
    tag = _LANGUAGE.search(heading)
    name = heading[: tag.start()] if tag else heading
    bare = _DECORATION.sub("", name)
    explicit = (
        own_term(read_rules, heading, name, bare) or prefixed_term(bare) or prefixed_term(name)
    )
    term = explicit or _usual_term(bare) or _usual_term(bare.removesuffix("s"))
    if term and tag:
        term = term.replace(language=(tag[1] or tag[2] or "").strip("*"))
    return Column(heading, term, explicit is not None)


def _usual_term(name: str) -> Statement | None:
    return listed_term("columns", name) or plain_term(name)
