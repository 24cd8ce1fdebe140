"""Excel workbooks."""

import re
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import datetime, time
from itertools import chain, count, islice
from typing import IO, Any

from dc2marc.dc.read_rules import ReadRules
from dc2marc.errors import InputError, missing_extra
from dc2marc.readers.input import Input, NotDublinCoreError, failed_input
from dc2marc.readers.tables.rows import EmptyTableError, Row, read_rows

MAX_ROWS = 1_048_576  # Excel's own

_NO_EVIDENT_HEADER = "it has no evident header; name the file itself to have a title suffice"
_NOT_SHOWN = re.compile(r'\[[^\]]*\]|"[^"]*"|\\.')


def read_workbook(file: IO[bytes], read_rules: ReadRules, *, is_named: bool) -> Iterator[Input]:
    """Yield the rows of every visible sheet that has a header."""
    with _visible_sheets(file) as sheets:
        tables, refusals, unread = [], [], []
        # Find every header first, so that the first record can warn of the sheets that have none.
        for sheet in sheets:
            prefix = f"sheet {sheet.title}, " if len(sheets) > 1 else ""
            records = read_rows(_rows(sheet), read_rules, is_named=is_named)
            try:
                tables.append((prefix, chain([next(records)], records)))
            except NotDublinCoreError as error:
                refusals.append(f"{prefix}{error}")
                if not isinstance(error, EmptyTableError):
                    cause = error if is_named else _NO_EVIDENT_HEADER
                    unread.append(f"sheet {sheet.title} is not read: {cause}")
        if not tables:
            raise NotDublinCoreError(max(refusals, key=len, default="empty"))
        for prefix, table in tables:
            for record in table:
                yield record._replace(name=prefix + record.name).with_warnings(*unread)
                unread = [] if record.description else unread
        yield from (failed_input("", cause) for cause in unread)


def first_rows(file: IO[bytes], limit: int) -> list[list[Row]]:
    """Return the first rows of each visible sheet, with the header among them."""
    with _visible_sheets(file) as sheets:
        return [list(islice(_rows(sheet), limit)) for sheet in sheets]


@contextmanager
def _visible_sheets(file: IO[bytes]) -> Iterator[list[Any]]:
    try:
        from openpyxl import load_workbook
    except ImportError as error:
        raise InputError(missing_extra("read Excel workbooks", "xlsx")) from error
    with _openpyxl_errors():
        book = load_workbook(file, read_only=True, data_only=True, keep_links=False)
    with closing(book):
        yield [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]


@contextmanager
def _openpyxl_errors() -> Iterator[None]:
    """Hide openpyxl's warnings about styles, and turn any error from it into an InputError."""
    with warnings.catch_warnings(action="ignore"):
        try:
            yield
        except Exception as error:
            raise InputError(f"a damaged Excel workbook: {error}") from error


def _rows(sheet: Any) -> Iterator[Row]:
    from dc2marc.readers.tables.links import links_of  # it needs openpyxl

    with _openpyxl_errors():
        links = links_of(sheet)
    sheet.reset_dimensions()  # the stated size is often wrong, which would lose rows
    rows = sheet.iter_rows()
    for number in count(1):
        with _openpyxl_errors():
            if (row := next(rows, None)) is None:
                return
            cells = [_shown(cell) for cell in row]
        if number > MAX_ROWS:
            raise InputError(f"sheet {sheet.title} has more than {MAX_ROWS:,} rows")
        linked = {place: to for place, to in links.get(number, {}).items() if place < len(cells)}
        yield Row(number, cells, is_aligned=True, links=linked)


def _shown(cell: Any) -> str:
    """Return what the cell shows, but with a date in ISO 8601 and a number in full."""
    value = cell.value
    if isinstance(value, datetime):
        return _date(value, cell.number_format)
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if type(value) is int and not cell.number_format.strip("0"):
        return str(value).zfill(len(cell.number_format))
    return "" if value is None else str(value)


def _date(moment: datetime, number_format: str) -> str:
    """Return a date only as precisely as its format shows it.

    Excel stores `March 1997` as the first of March, and only the format tells the two apart.
    """
    shown = _NOT_SHOWN.sub("", number_format).lower()
    if moment.time() != time():
        return moment.isoformat(timespec="seconds")
    if "d" in shown or "y" not in shown:
        return moment.date().isoformat()
    return f"{moment.year:04}-{moment.month:02}" if "m" in shown else f"{moment.year:04}"
