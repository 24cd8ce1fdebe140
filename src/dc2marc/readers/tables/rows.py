"""Makes records from the rows under a header, for both CSV and workbooks."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain, groupby, islice
from operator import itemgetter
from typing import NamedTuple

from dc2marc.dc.description import COMPUTED, MAX_VALUE_CHARACTERS, Description, Origin, Statement
from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.text.plain import one_line
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.addresses import web_address
from dc2marc.dc.values.identifiers import recognise
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.input import Input, NotDublinCoreError, failed_input, loaded_input
from dc2marc.readers.tables import contentdm, digital_commons, kbart
from dc2marc.readers.tables.cells import read_cell, read_linked_cell
from dc2marc.readers.tables.columns import ROWS_SEARCHED, Column, Headings, Use, read_header, weight
from dc2marc.readers.tables.copies import COPY_TERMS, join_copies
from dc2marc.readers.tables.exports import TableExport, export_named, heading_key
from dc2marc.readers.tables.shared_dois import without_shared_dois

MAX_COLUMNS = 16_384  # Excel's own
LONG_CELL = f"a cell has over {MAX_VALUE_CHARACTERS:,} characters"

# A ruled line, a Markdown fence, or the mark with which DOS ended a file.
_NOT_CONTENT = re.compile(r"[-=_\s]+|```\w*|\x1a")
_SUM = re.compile(r"(?:grand |sub)?totals?\b[\s\d:.,]*", re.I)
_YEAR = re.compile(r"(?:1[0-9]|20)[0-9]{2}(?:\.0)?")
_HEADINGS_QUOTED = 6

# For the kinds of table in exports.toml: what reads a row's combined cells, and what joins the
# rows that describe one resource.
_CELL_READERS: dict[str, Callable[[DescriptionBuilder, list[tuple[Column, str]]], None]] = {
    "digital-commons": digital_commons.read_combined,
    "kbart": kbart.read_combined,
}
_ROW_JOINERS: dict[str, Callable[[Iterator[Input]], Iterator[Input]]] = {
    "contentdm": contentdm.join_pages,
    "kbart": kbart.join_ranges,
}


class Row(NamedTuple):
    """The cells of one row, or the error that prevented it from being read."""

    number: int  # as a spreadsheet program shows it
    cells: Sequence[str]
    warning: str = ""
    error: str = ""
    is_aligned: bool = False  # no cell can have slipped into the next column
    links: Mapping[int, str] = {}  # the addresses behind its cells, by their places


class EmptyTableError(NotDublinCoreError):
    """The table has no rows, so nothing is lost by not reading it."""


class Header(NamedTuple):
    """The row that is a table's header: its score, its index among the rows, and its columns."""

    weight: int
    place: int
    columns: list[Column]


def find_header(rows: Sequence[Row], read_rules: ReadRules, *, is_named: bool) -> Header | None:
    """Return the row that looks most like a header. Titles and notes may stand above it."""
    best = None
    for place, row in enumerate(rows):
        columns = read_header(row.cells, read_rules)
        if (found := weight(columns, is_named=is_named)) > (best.weight if best else 0):
            best = Header(found, place, columns)
            if found > 1 and found * 2 > sum(map(bool, row.cells)):
                break
    return best


def read_rows(rows: Iterator[Row], read_rules: ReadRules, *, is_named: bool) -> Iterator[Input]:
    """Yield one input for each row under the header. Raise NotDublinCoreError if there is none."""
    filled = filter(_has_content, map(_within_limits, rows))
    first = list(islice(filled, ROWS_SEARCHED))
    if not (header := find_header(first, read_rules, is_named=is_named)):
        raise NotDublinCoreError(_no_header(first)) if first else EmptyTableError("empty")
    headings = Headings(header.columns, _trimmed(first[header.place]))
    body = _under_headings(chain(first[header.place + 1 :], filled), headings, read_rules)
    yield from without_shared_dois(_records(body))


def _under_headings(
    rows: Iterator[Row], headings: Headings, read_rules: ReadRules
) -> Iterator[tuple[Headings, Row]]:
    """Yield each row that is not a header, with the headings that apply to it."""
    for row in rows:
        if (cells := _trimmed(row)) == headings.cells:
            continue
        if later := headings.replaced_by(cells, read_rules):
            headings = later
        else:
            yield headings, row


def _records(body: Iterator[tuple[Headings, Row]]) -> Iterator[Input]:
    """Yield the records. The first one under a header warns of the columns that are not read."""
    previous: Headings | None = None
    warnings: list[str] = []
    for headings, rows in groupby(body, key=itemgetter(0)):
        if not previous or previous.warnings != headings.warnings:
            warnings = headings.warnings
        previous = headings
        records: Iterator[Input] = (_read_row(row, its_headings) for its_headings, row in rows)
        if join := _ROW_JOINERS.get(headings.export.name):
            records = join(records)
        if any(c.term and c.term.term in COPY_TERMS for c in headings.columns):
            records = join_copies(records)
        for record in records:
            yield record.with_warnings(*warnings)
            warnings = [] if record.description else warnings
    if not previous:
        raise EmptyTableError("a table with a header and no rows")


def _within_limits(row: Row) -> Row:
    """Return the row, or a row with an error if it passes a limit."""
    if len(row.cells) > MAX_COLUMNS:
        return Row(row.number, (), error=f"more than {MAX_COLUMNS:,} columns")
    if max(map(len, row.cells), default=0) > MAX_VALUE_CHARACTERS:
        return Row(row.number, (), error=LONG_CELL)
    return row


def _has_content(row: Row) -> bool:
    text = "".join(row.cells).strip()
    return bool(row.error or row.links or (text and not _NOT_CONTENT.fullmatch(text)))


def _trimmed(row: Row) -> list[str]:
    """Return the cells without surrounding space.

    Where files were joined, a byte order mark stops `csv` from unquoting the first cell, so the
    mark and the quotes are removed here.
    """
    return [
        cell.strip('\ufeff \t"' if cell.startswith("\ufeff") else "\ufeff \t") for cell in row.cells
    ]


def _no_header(rows: list[Row]) -> str:
    if rows[0].error:
        return f"row {rows[0].number}: {rows[0].error}"
    widest = max(rows, key=lambda row: sum(map(bool, row.cells)))
    quoted = [repr(one_line(cell)[:30]) for cell in widest.cells if cell.strip()]
    return (
        f"no column is headed Title or dc.title (row {widest.number} has "
        f"{', '.join(quoted[:_HEADINGS_QUOTED])}); rename the columns, or map them with `names` "
        "in a crosswalk"
    )


def _read_row(row: Row, headings: Headings) -> Input:
    label, columns = f"row {row.number}", headings.columns
    if row.error:
        return failed_input(label, row.error)
    if _is_total(row, columns):
        return failed_input(label, "a total, not a record")
    beyond = row.cells[len(columns) :]
    if any(map(str.strip, beyond)) and not row.is_aligned:
        counts = f"{len(row.cells)} cells under {len(columns)} headings"
        return failed_input(
            label, f"{counts}, so values may be in the wrong columns; check its quotes"
        )
    if reason := _why_skipped(row, headings):
        return failed_input(label, reason)
    with DescriptionBuilder() as builder:
        _read_cells(builder, row, headings)
        for place, cell in enumerate(beyond, start=len(columns) + 1):
            builder.add(f"column {place}", None, cell)
    builder.warnings += filter(None, [row.warning])
    if len(row.cells) == 1 < len(columns) and not row.is_aligned:
        builder.warnings.append(
            "the line has no separator in it, so it may be a note and no record"
        )
    if builder.error:
        return builder.to_input(label)
    described = builder.description()
    statements = (*described.statements, *_hinted_type(row, columns, described))
    address = _own_address(described, headings.export)
    return loaded_input(label, replace(described, statements=statements, address=address))


def _read_cells(builder: DescriptionBuilder, row: Row, headings: Headings) -> None:
    columns, export, combined = headings.columns, headings.export, []
    for place, (column, cell) in enumerate(zip(columns, row.cells, strict=False)):
        if column.use is Use.COMBINED:
            combined.append((column, one_line(cell)))
        elif link := row.links.get(place):
            read_linked_cell(builder, export, column, cell, link)
        elif cell:
            read_cell(builder, export, column, cell)
    if read_combined := _CELL_READERS.get(export.name):
        read_combined(builder, [(column, cell) for column, cell in combined if cell])


def _why_skipped(row: Row, headings: Headings) -> str:
    """Return the reason if the system marks the row as one that must give no record, or ""."""
    if rules := headings.export.skip:
        for column, cell in zip(headings.columns, row.cells, strict=False):
            if (rule := rules.get(column.key)) and rule.applies_to(cell):
                return rule.reason
    return ""


def _own_address(row: Description, export: TableExport) -> str:
    """Return the link that the system gives to the item, which then decides the control number."""
    links = (s for s in row.statements if export.link and heading_key(s.origin.name) == export.link)
    return next((web_address(one_line(s.value)) for s in links), "")


def _hinted_type(row: Row, columns: list[Column], description: Description) -> list[Statement]:
    """Return the type that a file name or an item type shows, if the row states none."""
    if any(s.element == "type" for s in description.statements):
        return []
    table = export_named("any")
    for column, cell in zip(columns, row.cells, strict=False):
        if column.key in table.type_hints and (
            found := table.hinted_types.get(key(cell.rpartition(".")[2]))
        ):
            origin = Origin(COMPUTED, column.name, cell, len(columns))
            guess = f"from {column.name}"
            return [
                Statement("type", found, "", "DCMIType", guess=guess, origin=origin, derived=True)
            ]
    return []


def _is_total(row: Row, columns: list[Column]) -> bool:
    """Tell whether the row is a sum, and not a work called Total with a year or an identifier."""
    return bool(_SUM.fullmatch(" ".join(row.cells).strip())) and not any(
        _YEAR.fullmatch(cell.strip())
        if column.term.element == "date"
        else recognise(cell.strip(), column.term.scheme)
        for column, cell in zip(columns, row.cells, strict=False)
        if column.term
    )
