"""Finds from the headings of a table which term each column holds."""

import re
from collections.abc import Iterable
from enum import Enum, auto
from typing import NamedTuple

from dc2marc.dc.description import LOCAL, Origin, Statement
from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.text.plain import one_line
from dc2marc.dc.vocabulary import ELEMENTS
from dc2marc.readers.field_names import listed_term, own_term, plain_term, prefixed_term
from dc2marc.readers.tables.exports import TableExport, export_named, export_with, heading_key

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


class Use(Enum):
    """What is done with the cells of a column."""

    VALUES = auto()
    """They are values of the column's term. If it has no term, they are reported."""
    COMBINED = auto()
    """The module for this kind of table reads them together with other cells."""
    HOUSEKEEPING = auto()
    PRIVATE = auto()


class Column(NamedTuple):
    """A column's heading, and the term that it stands for if that is known."""

    name: str
    term: Statement | None = None
    is_explicit: bool = False  # its name could not stand for anything else
    key: str = ""  # under which exports.toml lists it
    use: Use = Use.VALUES

    @property
    def is_known(self) -> bool:
        """Whether we know what the column holds, even if it is not put in a record."""
        return bool(self.term) or self.use is not Use.VALUES


class Headings:
    """The header that applies to the current rows. In joined exports, each may have its own."""

    def __init__(self, columns: list[Column], cells: list[str]) -> None:
        self.columns = columns
        self.cells = cells
        self.export = export_of(cells)
        self._names = {column.name.lower() for column in columns}
        self._titles = {c.name.lower() for c in columns if c.term and c.term.element == "title"}
        headed = (c for c, cell in zip(columns, cells, strict=True) if cell)
        unmapped = (c.name for c in headed if not c.is_known)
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
            c.is_known or c.name.lower() in self._names for c in columns if c.name in written
        )
        is_header = known > 1 and (2 * known > len(filled) or any(c.is_explicit for c in columns))
        return Headings(columns, cells) if is_header else None


def read_header(cells: Iterable[str], read_rules: ReadRules) -> list[Column]:
    """Return the columns that a row would define if it were the header."""
    headings = [one_line(cell) for cell in cells]
    export = export_of(headings)
    columns = [_column(text, place, read_rules) for place, text in enumerate(headings, start=1)]
    # CONTENTdm puts its own `Date created` after a library's field of the same name.
    last = {column.name.lower(): place for place, column in enumerate(columns)}
    columns = [
        _as_exported(column, export, is_last=last[column.name.lower()] == place)
        for place, column in enumerate(columns)
    ]
    if any(column.term and column.term.term == "title" for column in columns):
        return columns
    others = export_named("untitled").columns
    return [c if c.is_known else c._replace(term=others.get(c.key)) for c in columns]


def export_of(headings: Iterable[str]) -> TableExport:
    """Return the kind of table that has these headings, with or without their language tags."""
    return export_with(_LANGUAGE.sub("", h) for h in headings if len(h) <= _LONGEST_HEADING)


def weight(columns: list[Column], *, is_named: bool) -> int:
    """Return a score for how much a row looks like a header, or 0 if it cannot be one.

    A table that was only found in a directory must show clearly that it describes resources.
    """
    terms = [column.term for column in columns if column.term]
    known = [term for term in terms if term.element in (*ELEMENTS, LOCAL)]
    score = len(known) + sum(column.use is not Use.VALUES for column in columns)
    has_title = any(term.term == "title" for term in known)
    if any(
        c.is_explicit and c.term in known and c.term.origin.vocabulary != LOCAL for c in columns
    ):
        return score
    is_bibliographic = any(column.use is Use.COMBINED for column in columns) or any(
        term.element in _OF_PUBLICATIONS or term.term == "identifier" for term in known
    )
    return score if has_title and (is_named or is_bibliographic) else 0


def _as_exported(column: Column, export: TableExport, *, is_last: bool) -> Column:
    """Give a column the meaning that it has in this kind of table, unless a crosswalk maps it."""
    if len(column.name) > _LONGEST_HEADING:
        return column
    key = heading_key(_LANGUAGE.sub("", column.name))
    if column.term and column.term.origin.vocabulary == LOCAL:
        return column._replace(key=key)
    if key in export.private:
        return Column(column.name, key=key, use=Use.PRIVATE)
    if key in export.housekeeping and is_last:
        return Column(column.name, key=key, use=Use.HOUSEKEEPING)
    if key in export.combined:
        return Column(column.name, key=key, use=Use.COMBINED)
    if term := export.columns.get(key):
        return Column(column.name, term, key=key)
    term = export_named("any").columns.get(key) or column.term
    return column._replace(term=term and term.replace(origin=Origin(export.vocabulary)), key=key)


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
