"""CSV, with any separator."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain, count, islice

from dc2marc.dc.reading import Reading
from dc2marc.readers.items import Item
from dc2marc.readers.tables.columns import ROWS_SEARCHED
from dc2marc.readers.tables.rows import Row, find_header, read_rows

MAX_CELL_CHARACTERS = 1_000_000

_SEPARATORS = ",;\t|"
_EXCEL_HINT = re.compile(r'"?sep=(.)"?\s*', re.I)
_LINES_SEARCHED = 4 * ROWS_SEARCHED


def has_header(lines: Iterable[str], reading: Reading, *, is_wanted: bool) -> bool:
    return (
        _best_separator(list(islice(lines, _LINES_SEARCHED)), reading, is_wanted=is_wanted)[0] > 0
    )


def read_delimited(lines: Iterator[str], reading: Reading, *, is_wanted: bool) -> Iterator[Item]:
    first = list(islice(lines, _LINES_SEARCHED))
    _, separator = _best_separator(first, reading, is_wanted=is_wanted)
    if first and _EXCEL_HINT.fullmatch(first[0]):
        del first[0]
    return read_rows(_Rows(chain(first, lines), separator).rows(), reading, is_wanted=is_wanted)


def _best_separator(lines: list[str], reading: Reading, *, is_wanted: bool) -> tuple[int, str]:
    """The one that makes the best header, and that header's weight."""
    hint = _EXCEL_HINT.fullmatch(lines[0]) if lines else None
    separators = hint[1] if hint and hint[1] not in '"\r' else _SEPARATORS
    present = [s for s in separators if any(s in line for line in lines)] or [separators[0]]
    trials = []
    for separator in present:
        rows = (row for row in _Rows(lines, separator).rows() if any(row.cells))
        header = find_header(list(islice(rows, ROWS_SEARCHED)), reading, is_wanted=is_wanted)
        trials.append((header.weight if header else 0, len(header.columns) if header else 0))
    weight, width = max(trials)
    if width == 1:  # in a single column, a comma is only a comma
        return weight, "\t"
    return weight, present[trials.index((weight, width))]


class _Rows:
    """One stray quotation mark must not swallow the rows after it."""

    def __init__(self, lines: Iterable[str], separator: str) -> None:
        self._lines = iter(lines)
        self._separator = separator
        self._returned: deque[str] = deque()
        self._taken: list[str] = []
        self._width = 0
        csv.field_size_limit(max(csv.field_size_limit(), MAX_CELL_CHARACTERS))

    def rows(self) -> Iterator[Row]:
        for number in count(1):
            self._taken = []
            try:
                cells = next(self._reader(iter(self._next_line, "")))
            except StopIteration:
                return
            except csv.Error as error:
                yield self._mended(number, error)
            else:
                self._width = len(cells) if any(cells) else self._width
                yield Row(number, cells)

    def _next_line(self) -> str:
        line = self._returned.popleft() if self._returned else next(self._lines, "")
        self._taken.append(line)
        return line

    def _reader(self, lines: Iterable[str]) -> Iterator[list[str]]:
        is_spaced = self._separator != " "
        return csv.reader(lines, delimiter=self._separator, skipinitialspace=is_spaced, strict=True)

    def _mended(self, number: int, error: csv.Error) -> Row:
        line, *others = self._taken
        self._returned.extendleft(filter(None, reversed(others)))
        if "field limit" in str(error) and not others:
            return Row(number, (), error=f"a cell has over {MAX_CELL_CHARACTERS:,} characters")
        line = line.rstrip("\r\n")
        separator = re.escape(self._separator)
        unpadded = re.sub(rf'" +(?={separator}|$)', '"', line)
        try:
            return Row(number, next(self._reader([unpadded])))
        except csv.Error:
            cells = _split_at_evident_quotes(line, separator)
        if len(cells) == self._width:
            return Row(
                number, cells, warning="its quotation marks do not pair up; check its values"
            )
        return Row(number, (), error="its quotation marks do not pair up, so its cells are unclear")


def _split_at_evident_quotes(line: str, separator: str) -> list[str]:
    """Only marks at both ends of a cell are taken to quote it."""
    cell = re.compile(
        rf'(?:^|{separator})(?: *"((?:(?!{separator}").)*?)"(?={separator}|$)|([^{separator}]*))'
    )
    return [quoted.replace('""', '"') or bare for quoted, bare in cell.findall(line)]
