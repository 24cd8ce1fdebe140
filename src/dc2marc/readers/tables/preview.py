"""Shows the columns of a table with a few values, so that a user can say what each one means."""

from itertools import islice
from typing import NamedTuple

from dc2marc.dc.text.plain import one_line
from dc2marc.readers.open_file import OpenFile
from dc2marc.readers.tables import delimited, workbook
from dc2marc.readers.tables.columns import ROWS_SEARCHED, Column, Use, read_header
from dc2marc.readers.tables.rows import Row, find_header

_ROWS_READ = 200
_SAMPLES = 3


class SampledColumn(NamedTuple):
    """A column as it is understood now, and some of its values."""

    column: Column
    samples: list[str]


def sampled_columns(file: OpenFile) -> list[SampledColumn]:
    """Return the columns that have a heading, even if none is understood.

    Return nothing for a file that is no table. Raise InputError if it is damaged.
    """
    if file.name.lower().endswith(".xlsx"):
        with file.open_seekable() as stream:
            sheets = workbook.first_rows(stream, _ROWS_READ)
    elif not file.head.startswith(b"PK") and delimited.recognises(file):
        sheets = [list(islice(delimited.parse_rows(file), _ROWS_READ))]
    else:
        return []
    return [column for rows in sheets for column in _columns(rows, file)]


def _columns(rows: list[Row], file: OpenFile) -> list[SampledColumn]:
    if not (rows := [row for row in rows if any(row.cells)]):
        return []
    first = rows[:ROWS_SEARCHED]
    if header := find_header(first, file.read_rules, is_named=True):
        place = header.place
    else:  # a title or a note above the headings has fewer cells than they have
        place = max(range(len(first)), key=lambda place: sum(map(bool, first[place].cells)))
    headings, body = rows[place].cells, rows[place + 1 :]
    return [
        SampledColumn(column, [] if column.use is Use.PRIVATE else _samples(body, index))
        for index, column in enumerate(read_header(headings, file.read_rules))
        if headings[index].strip()
    ]


def _samples(rows: list[Row], index: int) -> list[str]:
    values = (one_line(row.cells[index]) for row in rows if index < len(row.cells))
    return list(dict.fromkeys(filter(None, values)))[:_SAMPLES]
