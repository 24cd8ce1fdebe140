"""Read a table of ids and labels: CSV with any usual separator, or an Excel workbook."""

import csv
import re
import warnings
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from itertools import chain, islice
from typing import IO

from dc2marc.dc.text.plain import REPLACEMENT_CHARACTER, one_line
from dc2marc.dc.text.spelling import by_spelling, key
from dc2marc.enrich.authorities.authority import Authority, HeadingKind, label_of
from dc2marc.enrich.authorities.formats.marc import (
    KINDS_BY_TAG,
    parse_marc_key,
    shortened_citations,
)
from dc2marc.enrich.authorities.formats.source import AuthorityFile
from dc2marc.enrich.authorities.vocabularies import identify, identify_in
from dc2marc.errors import InputError, missing_extra

_Row = tuple[int, Sequence[str] | None]  # a number and the cells, which are None if unreadable
_Columns = dict[str, list[int]]

_COLUMNS = by_spelling(
    {
        "id": "id uri url identifier lccn control-number authority-id fast-id",
        "label": "label heading term name subject pref-label preferred-label authorized-heading "
        "authorised-heading",
        "kind": "kind type tag",
        "marc-key": "marc-key",
        "variants": "variants variant alt-label alt-labels use-for",
        "citations": "citations sources titles coauthors",
        "identifiers": "identifiers orcid",
    }
)
_KINDS = {kind.value: kind for kind in HeadingKind} | {
    first + end: kind for end, kind in KINDS_BY_TAG.items() for first in "167"
}
_SEPARATORS = "\t,;|"
_ROWS_SEARCHED = 20
MAX_LINES_IN_ROW = 20
_NUMBER_FROM_EXCEL = re.compile(r"[0-9][.,][0-9]+E\+[0-9]+")
_NO_HEADER = (
    "it is not MARC, JSON-LD, N-Triples or RDF/XML, nor a table with the columns `id` and `label`"
)


def read(file: AuthorityFile) -> Iterator[Authority]:
    """Yield the authority in each row of a delimited file."""
    lines = file.lines()
    first = list(islice(lines, _ROWS_SEARCHED))
    for separator in _SEPARATORS:
        if _find_columns(list(_rows(first, separator))):
            return _read_rows(_rows(chain(first, lines), separator), file, "line")
    raise InputError(_NO_HEADER if first else "it is empty")


def read_workbook(file: AuthorityFile, stream: IO[bytes]) -> Iterator[Authority]:
    """Yield the authority in each row of the first sheet."""
    try:
        from openpyxl import load_workbook
    except ImportError as error:
        raise InputError(missing_extra("read Excel workbooks", "xlsx")) from error
    try:
        with warnings.catch_warnings(action="ignore"):  # they are about styles
            book = load_workbook(stream, read_only=True, data_only=True)
        with closing(book):
            sheet = book.worksheets[0]
            sheet.reset_dimensions()  # the stated size is often wrong, which would lose rows
            rows = sheet.iter_rows(values_only=True)
            texts = (["" if cell is None else str(cell) for cell in row] for row in rows)
            yield from _read_rows(enumerate(texts, start=1), file, "row")
    except (KeyError, IndexError, SyntaxError, TypeError, ValueError) as error:
        raise InputError(f"a damaged Excel workbook: {error}") from error


def _rows(lines: Iterable[str], separator: str) -> Iterator[_Row]:
    """Split lines into cells. A stray quotation mark costs only its own line."""
    numbered = enumerate(lines, start=1)
    ahead: deque[tuple[int, str]] = deque()
    while row := ahead.popleft() if ahead else next(numbered, None):
        number, line = row
        cells = _cells(line, separator)
        if cells is None and line.count('"') % 2:  # a quoted cell may go on in the next lines
            ahead += islice(numbered, MAX_LINES_IN_ROW - len(ahead))
            end = next((i for i, (_, text) in enumerate(ahead, 1) if text.count('"') % 2), 0)
            if cells := _cells(line + "".join(text for _, text in islice(ahead, end)), separator):
                ahead = deque(islice(ahead, end, None))
        # A file with tabs often has no quoting, so a label in it may start with a quotation mark.
        yield number, line.split("\t") if cells is None and separator == "\t" else cells


def _cells(text: str, separator: str) -> list[str] | None:
    if '"' not in text:
        return text.split(separator)
    text = re.sub(rf'" +(?={re.escape(separator)}|\s*\Z)', '"', text)
    try:
        return next(csv.reader([text], delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return None


def _find_columns(rows: Sequence[_Row]) -> tuple[_Columns, int, int] | None:
    """Return the columns, their number, and how many rows come before the first authority."""
    for place, (_, cells) in enumerate(rows):
        columns: _Columns = {}
        for position, cell in enumerate(cells or ()):
            if name := _COLUMNS.get(key(cell)):
                columns.setdefault(name, []).append(position)
        if cells and "id" in columns and ("label" in columns or "marc-key" in columns):
            return columns, len(cells), place + 1
        # A table of two columns needs no header if its ids are well known.
        if cells and len(cells) == 2:
            for position in (0, 1):
                if identify(cells[position]).vocabulary:
                    return {"id": [position], "label": [1 - position]}, 2, place
    return None


def _read_rows(rows: Iterator[_Row], file: AuthorityFile, unit: str) -> Iterator[Authority]:
    first = list(islice(rows, _ROWS_SEARCHED))
    if not (found := _find_columns(first)):
        raise InputError(_NO_HEADER)
    columns, width, start = found
    header = start and first[start - 1][1]
    reader = _RowReader(columns, width, file)
    for number, cells in chain(first[start:], rows):
        try:
            if cells is None:
                raise InputError("its quotation marks do not pair up")
            if cells != header and any(map(str.strip, cells)):
                yield from filter(None, [reader.authority(cells)])
        except InputError as error:
            file.report(f"{unit} {number}", str(error))


class _RowReader:
    """Makes an authority from the cells of a row."""

    def __init__(self, columns: _Columns, width: int, file: AuthorityFile) -> None:
        self._columns = columns
        self._width = width
        self._vocabulary = file.vocabulary
        self._kind = file.fast_facet
        self._has_details = bool(columns.keys() - {"id", "label"})

    def authority(self, cells: Sequence[str]) -> Authority | None:
        """Return None for a heading that is never linked to. Raise InputError for a bad row."""
        if len(cells) > self._width and any(map(str.strip, cells[self._width :])):
            raise InputError("it has more cells than the header; put the label in quotation marks")
        written, label = self._cell(cells, "id"), self._cell(cells, "label")
        if not written:
            raise InputError("it has no id")
        if "E+" in written and _NUMBER_FROM_EXCEL.fullmatch(written):
            raise InputError(f"a spreadsheet has rounded its id to {written}")
        if REPLACEMENT_CHARACTER in label:
            raise InputError("its label has a character that cannot be decoded")
        own = identify_in(self._vocabulary, written)
        authority: Authority | None = Authority(own.id, own.vocabulary, label, self._kind)
        if authority and self._has_details:
            authority = self._with_details(authority, cells)
        if authority and not authority.label:
            raise InputError("it has no label")
        return authority

    def _with_details(self, authority: Authority, cells: Sequence[str]) -> Authority | None:
        authority = authority._replace(
            kind=_KINDS.get(self._cell(cells, "kind").lower()) or authority.kind,
            variants=self._items(cells, "variants"),
            citations=shortened_citations(self._items(cells, "citations")),
            identifiers=tuple(map(_identifier, self._items(cells, "identifiers"))),
        )
        if not (heading := parse_marc_key(self._cell(cells, "marc-key"))):
            return authority
        label = label_of(heading.subfields)
        return authority._replace(**heading._asdict(), label=label) if heading.kind else None

    def _cell(self, cells: Sequence[str], column: str) -> str:
        """Return the first text in the columns of this name."""
        for position in self._columns.get(column, ()):
            if position < len(cells) and (text := one_line(cells[position])):
                return text
        return ""

    def _items(self, cells: Sequence[str], column: str) -> tuple[str, ...]:
        texts = (cells[place] for place in self._columns.get(column, ()) if place < len(cells))
        items = (item for text in texts for item in re.split(r"[|\n]", text))
        return tuple(filter(None, map(one_line, items)))


def _identifier(written: str) -> str:
    is_orcid = re.fullmatch("(?:[0-9]{4}-){3}[0-9]{3}[0-9X]", written)
    return identify(f"https://orcid.org/{written}" if is_orcid else written).id
