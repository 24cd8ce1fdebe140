"""Reads CSV with any separator.

We choose the separator that gives the best header. `csv.Sniffer` is not used, because it guesses
from the frequency of characters, and can choose a letter such as `t`.
"""

import csv
import io
import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain, count, islice
from typing import NamedTuple

from dc2marc.dc.description import MAX_VALUE_CHARACTERS
from dc2marc.dc.read_rules import ReadRules
from dc2marc.readers import detection
from dc2marc.readers.input import Input
from dc2marc.readers.limits import MAX_RECORD_CHARACTERS
from dc2marc.readers.open_file import OpenFile
from dc2marc.readers.tables.columns import ROWS_SEARCHED, export_of
from dc2marc.readers.tables.rows import LONG_CELL, MAX_COLUMNS, Header, Row, find_header, read_rows

# The tab is first so that it is chosen for a single column, where a comma is only text.
_SEPARATORS = "\t,;|"
_SUFFIXES = (".csv", ".tsv", ".tab")
_EXCEL_HINT = re.compile(r'"?sep=([^"\r\n])"?\s*', re.I)
_IN_DOUBT = "it may be only a line of a cell above it, whose quotation marks do not pair up"
_LINES_SEARCHED = 4 * ROWS_SEARCHED


class _CsvLayout(NamedTuple):
    separator: str
    header: Header
    rows: list[Row]  # the first few under the header


def recognises(file: OpenFile) -> bool:
    """Tell whether the file starts with a header that names columns we know."""
    head = file.head_text
    if detection.starts_with_tag(head):
        return False
    # The suffix only decides whether the user is told why a table cannot be read.
    if file.is_named and file.name.lower().removesuffix(".gz").endswith(_SUFFIXES):
        return True
    lines = file.head_lines()
    if markup := detection.find_html(head):
        before = io.StringIO(head[: markup.start()], newline="")
        lines = [line for line in before if line.endswith(("\r", "\n"))]
    return _is_table(lines, file.read_rules, is_named=file.is_named)


def _is_table(lines: Iterable[str], read_rules: ReadRules, *, is_named: bool) -> bool:
    """Tell a table from prose, which may also have a line that reads `Title` or `Title, Author`."""
    layout = _layout(list(islice(lines, _LINES_SEARCHED)), read_rules, is_named=is_named)
    if not layout or (layout.header.weight == 1 and layout.header.place > 0):
        return False
    columns = layout.header.columns
    if is_named or len(columns) == 1:
        return True
    is_markdown = layout.separator == "|" and not any("".join(r.cells[:1]) for r in layout.rows)
    return not is_markdown and 2 * sum(len(row.cells) > 1 for row in layout.rows) > len(layout.rows)


def read_file(file: OpenFile) -> Iterator[Input]:
    """Find the separator and the header, and return one input for each row under the header."""
    return read_rows(parse_rows(file), file.read_rules, is_named=file.is_named)


def parse_rows(file: OpenFile) -> Iterator[Row]:
    """Find the separator, and return all rows, with the header among them."""
    lines, read_rules, is_named = file.text.lines(), file.read_rules, file.is_named
    first = list(islice(lines, _LINES_SEARCHED))
    layout = _layout(first, read_rules, is_named=is_named)
    separator = layout.separator if layout else max(_SEPARATORS, key="".join(first).count)
    if first and _EXCEL_HINT.fullmatch(first[0]):
        del first[0]
    headings = [column.name for column in layout.header.columns] if layout else []
    is_unquoted = separator == "\t" and export_of(headings).is_unquoted
    parser = _RowParser(chain(first, lines), separator, len(headings) if is_unquoted else 0)
    return parser.rows()


def _layout(lines: list[str], read_rules: ReadRules, *, is_named: bool) -> _CsvLayout | None:
    """Return the layout for the separator that gives the best header, or None if none gives one."""
    hint = _EXCEL_HINT.fullmatch(lines[0]) if lines else None
    layouts = []
    for separator in hint[1] if hint else _SEPARATORS:
        filled = (
            row for row in _RowParser(lines[bool(hint) :], separator).rows() if any(row.cells)
        )
        rows = [r._replace(cells=r.cells[:MAX_COLUMNS]) for r in islice(filled, ROWS_SEARCHED)]
        if header := find_header(rows, read_rules, is_named=is_named):
            layouts.append(_CsvLayout(separator, header, rows[header.place + 1 :]))
    return max(layouts, key=lambda it: (it.header.weight, len(it.header.columns)), default=None)


class _RowParser:
    """Parses rows with `csv`, and recovers from a stray quotation mark, keeping the later rows."""

    def __init__(self, lines: Iterable[str], separator: str, unquoted_width: int = 0) -> None:
        """A line that has `unquoted_width` cells is one row, whatever quotation marks it holds."""
        self._unquoted_width = unquoted_width
        self._lines = iter(lines)
        self._separator = separator
        self._returned: deque[str] = deque()
        self._taken: list[str] = []
        self._size = 0  # of the lines taken
        self._widths: set[int] = set()
        csv.field_size_limit(max(csv.field_size_limit(), MAX_VALUE_CHARACTERS))

    def rows(self) -> Iterator[Row]:
        for number in count(1):
            self._taken, self._size = [], 0
            is_in_doubt = bool(self._returned)
            try:
                cells = self._next_cells()
            except StopIteration:
                return
            except csv.Error as error:
                yield self._repaired(number, error)
            else:
                if not is_in_doubt or max(self._widths, default=0) < 2:
                    self._widths.add(len(cells))
                yield Row(number, cells, warning=_IN_DOUBT if is_in_doubt else "")

    def _next_cells(self) -> list[str]:
        lines = iter(self._next_line, "")
        line = next(lines)
        if line.count(self._separator) + 1 == self._unquoted_width:
            return [_unquoted(cell) for cell in line.rstrip("\r\n").split(self._separator)]
        return next(self._reader(chain([line], lines)))

    def _next_line(self) -> str:
        # Do not let quotes run on into lines that are being parsed again: they would meet the same
        # fault.
        if self._taken and (self._returned or self._size > MAX_RECORD_CHARACTERS):
            raise csv.Error("the quotes do not end")
        line = self._returned.popleft() if self._returned else next(self._lines, "")
        self._taken.append(line)
        self._size += len(line)
        return line

    def _reader(self, lines: Iterable[str]) -> Iterator[list[str]]:
        is_spaced = self._separator != " "
        return csv.reader(lines, delimiter=self._separator, skipinitialspace=is_spaced, strict=True)

    def _is_cut_off(self) -> bool:
        """Tell whether the file ended inside quotes whose content does not look like rows."""
        line, *others = self._taken
        widths = self._widths - {0, 1}
        if self._taken[-1] or not widths:
            return False
        fits = [text.count(self._separator) + 1 in widths for text in others if text.strip()]
        return 2 * sum(fits) <= len(fits) if fits else not line.endswith(("\r", "\n"))

    def _repaired(self, number: int, error: csv.Error) -> Row:
        line, *others = self._taken
        if self._is_cut_off():
            cells = _split_at_evident_quotes(line.rstrip("\r\n"), self._separator)
            return Row(number, cells, error="cut off inside a quoted cell, so rows may be missing")
        self._returned.extendleft(filter(None, reversed(others)))
        if "field limit" in str(error) and not others:
            return Row(number, (), error=LONG_CELL)
        line = line.rstrip("\r\n")
        unpadded = re.sub(rf'" +(?={re.escape(self._separator)}|$)', '"', line)
        try:
            return Row(number, next(self._reader([unpadded])))
        except csv.Error:
            cells = _split_at_evident_quotes(line, self._separator)
        if len(cells) > 1 and len(cells) in self._widths:
            return Row(
                number, cells, warning="its quotation marks do not pair up; check its values"
            )
        return Row(number, (), error="its quotation marks do not pair up, so its cells are unclear")


def _unquoted(cell: str) -> str:
    """Remove the quotes that a spreadsheet program adds when it saves the file again."""
    is_quoted = len(cell) > 1 and cell[0] == cell[-1] == '"'
    inner = cell[1:-1]
    return inner.replace('""', '"') if is_quoted and '"' not in inner.replace('""', "") else cell


def _split_at_evident_quotes(line: str, separator: str) -> list[str]:
    """Split a line, treating a cell as quoted only if it has a quotation mark at both ends."""
    cells: list[str] = []
    opened = None  # the place of the piece that may begin a quoted cell
    for piece in line.split(separator):
        if (piece.lstrip(" ") if opened is None else piece).startswith('"'):
            opened = len(cells)
        cells.append(piece)
        if opened is not None and piece.endswith('"'):
            quoted = separator.join(cells[opened:]).lstrip(" ")
            if len(quoted) > 1:
                cells[opened:], opened = [quoted[1:-1].replace('""', '"')], None
    return cells
