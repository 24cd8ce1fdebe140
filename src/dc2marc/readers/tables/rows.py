"""Records from the rows under a header."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, islice
from typing import NamedTuple

from dc2marc.dc.addresses import web_address
from dc2marc.dc.description import Statement
from dc2marc.dc.identifiers import recognise
from dc2marc.dc.reading import Reading
from dc2marc.dc.spelling import key
from dc2marc.dc.text import one_line
from dc2marc.readers.draft import Draft
from dc2marc.readers.dspace import add_field
from dc2marc.readers.items import Item, NotDublinCoreError
from dc2marc.readers.tables.columns import ROWS_SEARCHED, Column, read_header, weight

_DSPACE_COLUMN = re.compile(r"dc(?:terms)?\.", re.I)
# Omeka parts values with one bar, or with ^^. A bar within an address is the address's own.
_OTHER_SEPARATOR = re.compile(r"(https?://[^\s|^]+(?:\|(?![\s|]|https?:|$)[^\s|^]*)*)|\|+|\^\^")
_LISTS = frozenset({"creator", "contributor", "subject", "identifier", "language"})
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|NAME\?|(?:DIV/0|NULL|NUM|REF|SPILL|VALUE)!)")
# A ruled line, a Markdown fence, or the mark with which DOS ended a file.
_FURNITURE = re.compile(r"[-=_\s]+|```\w*|\x1a")
_SUM = re.compile(r"(?:grand |sub)?totals?\b[\s\d:.,]*", re.I)
_YEAR = re.compile(r"(?:1[0-9]|20)[0-9]{2}(?:\.0)?")
_TITLE_HEADING = re.compile(r"(?:(?:dc|dcterms|dublin core) ?[.:_] ?)?title(?:\[.*\]| @.*)?")
_WORDS = re.compile(r"[^\W\d_]+(?:\s+[^\W\d_]+)*")
_ROUNDED_NUMBER = re.compile(r"[0-9][.,][0-9]+E\+[0-9]+")
_WHOLE_NUMBER = re.compile(r"[0-9]+\.0")  # as written by programs that read the column as floats
_NO_VALUE = frozenset({"N/A", "n/a", "NaN", "NULL"})
_OMEKA_ROW_KINDS = frozenset({"item", "items", "itemset", "itemsets", "media"})
_HEADINGS_QUOTED = 6


class Row(NamedTuple):
    number: int  # as a spreadsheet program shows it
    cells: Sequence[str]
    warning: str = ""
    error: str = ""
    is_aligned: bool = False  # no cell can have slipped into the next column
    links: Mapping[int, str] = {}  # the addresses behind its cells, by their places


class EmptyTableError(NotDublinCoreError):
    """There is nothing in it to lose."""


class Header(NamedTuple):
    weight: int
    place: int
    columns: list[Column]


def find_header(rows: Sequence[Row], reading: Reading, *, is_wanted: bool) -> Header | None:
    """Titles and notes may stand above it."""
    best = None
    for place, row in enumerate(rows):
        columns = read_header(row.cells, reading)
        if (found := weight(columns, is_wanted=is_wanted)) > (best.weight if best else 0):
            best = Header(found, place, columns)
            if found > 1 and found * 2 > sum(map(bool, row.cells)):
                break
    return best


def read_rows(rows: Iterator[Row], reading: Reading, *, is_wanted: bool) -> Iterator[Item]:
    """Raises NotDublinCoreError if there is no header."""
    filled = filter(_says_something, rows)
    first = list(islice(filled, ROWS_SEARCHED))
    if not (header := find_header(first, reading, is_wanted=is_wanted)):
        raise NotDublinCoreError(_no_header(first)) if first else EmptyTableError("empty")
    columns, headings = header.columns, _trimmed(first[header.place])
    warnings = _unmapped(columns, headings)
    is_empty = True
    for row in chain(first[header.place + 1 :], filled):
        if (cells := _trimmed(row)) == headings:
            continue
        if others := _later_header(cells, columns, reading):
            if _unmapped(others, cells) != _unmapped(columns, headings):
                warnings = _unmapped(others, cells)
            columns, headings = others, cells
            continue
        is_empty = False
        item = _item(row, columns)
        yield item.warned(*warnings)
        warnings = [] if item.description else warnings
    if is_empty:
        raise EmptyTableError("a table with a header and no rows")


def _later_header(cells: list[str], columns: list[Column], reading: Reading) -> list[Column]:
    """Where exports are joined, each may have its own columns. Empty for any other row."""
    names = {c.name.lower() for c in columns if c.term and c.term.element == "title"}
    filled = [cell.lower() for cell in cells if cell]
    if not any(cell in names or _TITLE_HEADING.fullmatch(cell) for cell in filled):
        return []
    others = read_header(cells, reading)
    before = {column.name.lower() for column in columns}
    headings = sum(bool(c.term) or c.name.lower() in before for c in others if c.name in cells)
    is_header = headings > 1 and (2 * headings > len(filled) or any(c.is_explicit for c in others))
    return others if is_header else []


def _says_something(row: Row) -> bool:
    text = "".join(row.cells).strip()
    return bool(row.error or row.links or (text and not _FURNITURE.fullmatch(text)))


def _trimmed(row: Row) -> list[str]:
    """The byte order mark of a joined file keeps its first cell from being unquoted."""
    return [
        cell.strip('\ufeff \t"' if cell.startswith("\ufeff") else "\ufeff \t") for cell in row.cells
    ]


def _no_header(rows: list[Row]) -> str:
    widest = max(rows, key=lambda row: sum(map(bool, row.cells)))
    quoted = [repr(one_line(cell)[:30]) for cell in widest.cells if cell.strip()]
    return (
        f"no column is headed Title or dc.title (row {widest.number} has "
        f"{', '.join(quoted[:_HEADINGS_QUOTED])}); rename the columns, or map them with `names` "
        "in a crosswalk"
    )


def _unmapped(columns: list[Column], headings: list[str]) -> list[str]:
    pairs = zip(columns, headings, strict=True)
    names = ", ".join(dict.fromkeys(c.name for c, heading in pairs if heading and not c.term))
    return [f"columns that are not read: {names}; `names` in a crosswalk can map them"] * bool(
        names
    )


def _item(row: Row, columns: list[Column]) -> Item:
    label = f"row {row.number}"
    if row.error:
        return Item(label, None, row.error)
    if _is_total(row, columns):
        return Item(label, None, "a total, not a record")
    beyond = row.cells[len(columns) :]
    if any(map(str.strip, beyond)) and not row.is_aligned:
        counts = f"{len(row.cells)} cells under {len(columns)} headings"
        return Item(
            label, None, f"{counts}, so values may be in the wrong columns; check its quotes"
        )
    draft = Draft()
    for place, (column, cell) in enumerate(zip(columns, row.cells, strict=False)):
        if link := row.links.get(place):
            _read_linked_cell(draft, column, cell, link)
        elif cell:
            _read_cell(draft, column, cell)
    for place, cell in enumerate(beyond, start=len(columns) + 1):
        draft.add(f"column {place}", None, cell)
    draft.warnings += filter(None, [row.warning])
    if len(row.cells) == 1 < len(columns) and not row.is_aligned:
        draft.warnings.append("the line has no separator in it, so it may be a note and no record")
    return Item(label, draft.description())


def _is_total(row: Row, columns: list[Column]) -> bool:
    """A work may be called Total, and then its number is a year or an identifier."""
    return bool(_SUM.fullmatch(" ".join(row.cells).strip())) and not any(
        _YEAR.fullmatch(cell.strip())
        if column.term.element == "date"
        else recognise(cell.strip(), column.term.scheme)
        for column, cell in zip(columns, row.cells, strict=False)
        if column.term
    )


def _read_linked_cell(draft: Draft, column: Column, cell: str, link: str) -> None:
    """An address that is shown prevails, for a cell that is copied and edited keeps its link."""
    term, shown, address = column.term, one_line(cell), web_address(link.replace(" ", "%20"))
    if not (term and term.term == "identifier" and address) or web_address(shown):
        _read_cell(draft, column, cell)
        if link.rstrip("/") != (web_address(shown) or shown).rstrip("/"):
            draft.leave_out(column.name, link, "the link behind a cell")
        return
    is_label = not shown or term.scheme == "URL" or _WORDS.fullmatch(shown)
    if is_label and not recognise(shown):
        draft.leave_out(column.name, cell, "the label of a link", is_loss=False)
    else:
        _read_cell(draft, column, cell)
    draft.add(column.name, term.but(scheme="URL"), address)


def _read_cell(draft: Draft, column: Column, cell: str) -> None:
    if not column.term:
        draft.add(column.name, None, cell)
    elif reason := _why_no_value(column.name, column.term, cell.strip()):
        draft.leave_out(column.name, cell, reason)
    else:
        for value in _values(column.name, column.term, cell):
            add_field(draft, column.name, column.term, value)
            if _is_not_as_headed(column.term.scheme, one_line(value)):
                draft.warnings.append(f"{column.name}: {value!r} is no {column.term.scheme}")


def _is_not_as_headed(scheme: str, value: str) -> bool:
    return bool(value) and scheme in ("DOI", "ISBN", "ISSN") and not recognise(value, scheme)


def _why_no_value(name: str, term: Statement, cell: str) -> str:
    if _SPREADSHEET_ERROR.fullmatch(cell):
        return "a spreadsheet's error, not a value"
    if cell in _NO_VALUE and term.element != "title":
        return "a mark for a missing value"
    if term.element == "identifier" and _ROUNDED_NUMBER.fullmatch(cell):
        return "a number that a spreadsheet has rounded; format the column as text"
    if term.element == "identifier" and term.scheme == "URL" and _WORDS.fullmatch(cell):
        return "words, not an address"
    if term.term == "type" and key(name) == "resourcetype" and key(cell) in _OMEKA_ROW_KINDS:
        return "the kind of row in Omeka, not the type of the resource"
    return ""


def _values(name: str, term: Statement, cell: str) -> list[str]:
    if _WHOLE_NUMBER.fullmatch(cell) and (term.element == "date" or term.scheme == "ISBN"):
        return [cell.removesuffix(".0")]
    if _DSPACE_COLUMN.match(name):
        return cell.split("||")
    values = _OTHER_SEPARATOR.sub(lambda found: found[1] or "||", cell).split("||")
    if term.element in _LISTS and not term.refinement:
        return [line for value in values for line in value.splitlines()]
    return values
