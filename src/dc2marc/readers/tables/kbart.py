"""Reads what a KBART row says about a whole serial or book: its type, numbers and coverage."""

from collections.abc import Iterator
from dataclasses import replace

from dc2marc.dc.description import KBART, Description, Origin, Statement
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.identifiers import recognise
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.input import Input
from dc2marc.readers.tables.columns import Column
from dc2marc.readers.tables.exports import heading_key
from dc2marc.readers.tables.groups import digest, join_groups, with_differences

_EMBARGO = lazy_pattern(r"([PR])([0-9]{1,4})([DMY])")
_OF_A_RANGE = ("description.note", "rights.accessRights")
_UNITS = {"D": "day", "M": "month", "Y": "year"}
_ISSN = lazy_pattern(r"[0-9]{4}-?[0-9]{3}[0-9Xx]")
_DAY_NUMBER = lazy_pattern(r"[1-5][0-9]{4}")


class _KbartRow:
    """A row's cells by their standard names, and the builder to which they are added."""

    def __init__(self, builder: DescriptionBuilder, cells: list[tuple[Column, str]]) -> None:
        self.builder = builder
        self._cells = {column.key: cell.removesuffix(".0") for column, cell in cells}

    def __getitem__(self, name: str) -> str:
        return self._cells.get(heading_key(name), "")

    def add(self, name: str, term: str, value: str, scheme: str = "") -> None:
        element, _, refinement = term.partition(".")
        statement = Statement(element, "", refinement, scheme, origin=Origin(KBART))
        self.builder.add(name, statement, value)

    def date(self, name: str) -> str:
        """Return a date, unless a spreadsheet program has turned it into a count of days."""
        if not _DAY_NUMBER.fullmatch(self[name]):
            return self[name].removesuffix("T00:00:00")
        reason = "a spreadsheet's count of days; format the column as dates"
        self.builder.leave_out(name, self[name], reason)
        self.builder.warnings.append(f"{name}: {self[name]!r} is {reason}")
        return "an unknown date"


def read_combined(builder: DescriptionBuilder, cells: list[tuple[Column, str]]) -> None:
    """Add the type, the standard numbers, the date or the coverage, and the terms of access."""
    row = _KbartRow(builder, cells)
    _add_number(row, "online_identifier", "identifier")
    _add_number(row, "print_identifier", "relation.hasFormat")
    if _is_serial(row):
        row.add("publication_type", "type", "Text", "DCMIType")
        row.add("publication_type", "genre", "serial")
    elif key(row["publication_type"]) in ("", "monograph"):
        row.add("publication_type", "type", "book")
    else:
        row.add("publication_type", "type", row["publication_type"])
    _add_date(row)
    _add_coverage(row)
    _add_embargo(row)
    if row["access_type"].upper() == "F":
        row.add("access_type", "rights.accessRights", "Open access")
    elif row["access_type"].upper() == "P":
        builder.leave_out("access_type", "P", "some of the content is paid for", is_loss=False)
    else:
        builder.leave_out("access_type", row["access_type"], "neither F (free) nor P (paid)")


def join_ranges(records: Iterator[Input]) -> Iterator[Input]:
    """Make one record of a serial that has a row for each range of its coverage."""
    return join_groups(records, _serial_key, _with_ranges)


def _is_serial(row: _KbartRow) -> bool:
    if stated := key(row["publication_type"]):
        return stated in ("serial", "journal")
    numbers = row["online_identifier"], row["print_identifier"]
    if any(numbers):
        return any(map(_ISSN.fullmatch, numbers))
    return bool(row["date_first_issue_online"] or row["num_first_vol_online"])


def _add_number(row: _KbartRow, name: str, term: str) -> None:
    if not (number := row[name]):
        return
    scheme = recognise(number, "ISSN" if _ISSN.fullmatch(number) else "ISBN")
    if scheme in ("ISBN", "ISSN"):
        row.add(name, term, number, scheme)
    else:
        row.builder.leave_out(name, number, "not an ISBN or an ISSN")
        row.builder.warnings.append(f"{name}: {number!r} is no ISBN or ISSN")


def _add_date(row: _KbartRow) -> None:
    """Date a book by its first publication, because the online date may be that of a scan."""
    in_print, online = "date_monograph_published_print", "date_monograph_published_online"
    if row[in_print]:
        row.add(in_print, "date.issued", row[in_print])
        row.builder.leave_out(online, row[online], "the print date is used", is_loss=False)
    else:
        row.add(online, "date.issued", row[online])


def _add_coverage(row: _KbartRow) -> None:
    """Give the coverage as a note. Its dates are not those of the serial's life."""
    first, last = _issue(row, "first"), _issue(row, "last")
    ends = " ".join(filter(None, [first and f"from {first}", last and f"to {last}"]))
    depth = row["coverage_depth"]
    limit = "" if key(depth) in ("", "fulltext", "ebook") else depth
    if note := "; ".join(filter(None, [ends, limit])):
        row.add("coverage", "description.note", f"Online coverage: {note}.")


def _issue(row: _KbartRow, end: str) -> str:
    """Return the first or the last issue, such as `vol. 3, no. 1 (1990)`."""
    volume, issue = row[f"num_{end}_vol_online"], row[f"num_{end}_issue_online"]
    numbers = ", ".join(filter(None, [volume and f"vol. {volume}", issue and f"no. {issue}"]))
    date = row.date(f"date_{end}_issue_online")
    return f"{numbers} ({date})" if numbers and date else numbers or date


def _add_embargo(row: _KbartRow) -> None:
    """Put a moving wall into words. P1Y hides the last year, and R1Y hides all that is older."""
    for wall in filter(None, map(str.strip, row["embargo_info"].split(";"))):
        if not (found := _EMBARGO.fullmatch(wall.upper())):
            row.builder.leave_out("embargo_info", wall, "not a KBART embargo, such as P1Y")
            continue
        count, unit = int(found[2]), _UNITS[found[3]]
        period = f"most recent {unit} is" if count == 1 else f"most recent {count} {unit}s are"
        text = f"The {period} not online." if found[1] == "P" else f"Only the {period} online."
        row.add("embargo_info", "rights.accessRights", text)


def _serial_key(row: Description) -> str:
    if not any(s.term == "genre" for s in row.statements):
        return ""
    return digest(s for s in row.statements if s.term in ("title", "identifier"))


def _with_ranges(rows: list[tuple[str, Description]]) -> Description:
    (_, first), *others = rows
    notes = [s for _, row in others for s in row.statements if s.term in _OF_A_RANGE]
    joined = replace(first, statements=(*first.statements, *notes))
    return with_differences(joined, others, "another row for this serial says otherwise")
