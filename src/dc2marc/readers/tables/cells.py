"""Reads the values in one cell of a table."""

import re

from dc2marc.dc.description import Statement
from dc2marc.dc.text.plain import one_line
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.addresses import web_address
from dc2marc.dc.values.identifiers import recognise
from dc2marc.readers.builder import DSPACE_PLACEHOLDER, DescriptionBuilder, add_dspace_field
from dc2marc.readers.tables.columns import Column, Use
from dc2marc.readers.tables.exports import TableExport

_DSPACE_COLUMN = re.compile(r"dc(?:terms)?\.", re.I)
# Omeka separates values with one bar, or with ^^. A bar inside an address belongs to it.
_OTHER_SEPARATOR = re.compile(r"(https?://[^\s|^]+(?:\|(?![\s|]|https?:|$)[^\s|^]*)*)|\|+|\^\^")
# In running text, a bar is punctuation or mathematics, as in |x| and ||x||.
_SEPARATOR_IN_PROSE = re.compile(r"\^\^|(?<=\S)\|\|(?=\w|$)|(?<=\s)\|\|(?=\s)")
_PROSE = frozenset({"title", "description"})
# What DSpace 7 adds to a value that it takes from a linked entity: ::virtual::12::600.
_DSPACE_VIRTUAL = re.compile(r"::virtual::[0-9]+(?:::-?[0-9]+)?\s*$")
_LISTS = frozenset({"creator", "contributor", "subject", "identifier", "language"})
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|NAME\?|(?:DIV/0|NULL|NUM|REF|SPILL|VALUE)!)")
_WORDS = re.compile(r"[^\W\d_]+(?:\s+[^\W\d_]+)*")
_ROUNDED_NUMBER = re.compile(r"[0-9][.,][0-9]+E\+[0-9]+")
_GROUPED_NUMBER = re.compile(r"[0-9]{1,3}(?:[,.\xa0\u202f][0-9]{3}){2,}")
_WHOLE_NUMBER = re.compile(r"[0-9]+\.0")  # as written by programs that read the column as floats
_DAY_NUMBER = re.compile(r"[1-5][0-9]{4}(?:[.,][0-9]+)?")  # 1927 to 2064, as Excel counts
_NO_VALUE = frozenset({"N/A", "n/a", "NaN", "NULL"})
_OMEKA_ROW_KINDS = frozenset({"item", "items", "itemset", "itemsets", "media"})


def read_linked_cell(
    builder: DescriptionBuilder, export: TableExport, column: Column, cell: str, link: str
) -> None:
    """Read a cell that has a hyperlink behind it.

    If the cell shows an address, that is used, because a copied and edited cell keeps its old link.
    """
    term, shown, address = column.term, one_line(cell), web_address(link.replace(" ", "%20"))
    if not (term and term.term == "identifier" and address) or web_address(shown):
        read_cell(builder, export, column, cell)
        if link.rstrip("/") != (web_address(shown) or shown).rstrip("/"):
            builder.leave_out(column.name, link, "the link behind a cell")
        return
    is_label = not shown or term.scheme == "URL" or _WORDS.fullmatch(shown)
    if is_label and not recognise(shown):
        builder.leave_out(column.name, cell, "the label of a link", is_loss=False)
    else:
        read_cell(builder, export, column, cell)
    builder.add(column.name, term.replace(scheme="URL"), address)


def read_cell(builder: DescriptionBuilder, export: TableExport, column: Column, cell: str) -> None:
    """Split a cell into its values and add them, leaving out what is not a real value."""
    if column.use is Use.HOUSEKEEPING:
        builder.leave_out(column.name, cell, "the system's own data", is_loss=False)
    elif column.use is Use.PRIVATE:
        builder.leave_out(column.name, cell, "private data")
    elif not column.term:
        builder.add(column.name, None, cell)
    elif reason := _why_misformatted(column.term, cell.strip()):
        builder.leave_out(column.name, cell, reason)
        builder.warnings.append(f"{column.name}: {cell.strip()!r} is {reason}")
    elif reason := _why_no_value(column.name, column.term, cell.strip()):
        builder.leave_out(column.name, cell, reason)
    elif column.key in export.numbers and (number := cell.strip().removesuffix(".0")).isdecimal():
        builder.add(column.name, column.term, export.numbers[column.key].format(number))
    else:
        for value in _values(column.name, column.term, cell, has_bars=export.has_bars):
            _add_value(builder, column.name, column.term, value)


def _add_value(builder: DescriptionBuilder, name: str, term: Statement, value: str) -> None:
    if value.strip().startswith(DSPACE_PLACEHOLDER):
        builder.leave_out(name, value, "DSpace's mark for a missing value", is_loss=False)
        return
    add_dspace_field(builder, name, term, _DSPACE_VIRTUAL.sub("", value))
    if _is_not_as_headed(term.scheme, one_line(value)):
        builder.warnings.append(f"{name}: {value!r} is no {term.scheme}")


def _is_not_as_headed(scheme: str, value: str) -> bool:
    return bool(value) and scheme in ("DOI", "ISBN", "ISSN") and not recognise(value, scheme)


def _why_misformatted(term: Statement, cell: str) -> str:
    """Return the reason if a spreadsheet program has shown the value in a wrong format, or ""."""
    if term.element in ("identifier", "holding") and _ROUNDED_NUMBER.fullmatch(cell):
        return "a number that a spreadsheet has rounded; format the column as text"
    if term.term == "holding.barcode" and _GROUPED_NUMBER.fullmatch(cell):
        return "a number with separators for thousands; format the column as text"
    if term.element == "date" and _DAY_NUMBER.fullmatch(cell):
        return "a spreadsheet's count of days; format the column as dates"
    return ""


def _why_no_value(name: str, term: Statement, cell: str) -> str:
    if _SPREADSHEET_ERROR.fullmatch(cell):
        return "a spreadsheet's error, not a value"
    if cell in _NO_VALUE and term.element != "title":
        return "a mark for a missing value"
    if term.element == "identifier" and term.scheme == "URL" and _WORDS.fullmatch(cell):
        return "words, not an address"
    if term.term == "type" and key(name) == "resourcetype" and key(cell) in _OMEKA_ROW_KINDS:
        return "the kind of row in Omeka, not the type of the resource"
    return ""


def _values(name: str, term: Statement, cell: str, *, has_bars: bool) -> list[str]:
    is_code = term.element == "date" or term.scheme == "ISBN" or term.term == "holding.barcode"
    if is_code and _WHOLE_NUMBER.fullmatch(cell):
        return [cell.removesuffix(".0")]
    if term.element == "holding":
        return [cell]
    if _DSPACE_COLUMN.match(name):
        return cell.split("||")
    # Omeka S names its columns dcterms:title, and need not write any other column.
    if term.element in _PROSE and not (has_bars or ":" in name):
        return _SEPARATOR_IN_PROSE.split(cell)
    values = _OTHER_SEPARATOR.sub(lambda found: found[1] or "||", cell).split("||")
    if term.element in _LISTS and not term.refinement:
        return [line for value in values for line in value.splitlines()]
    return values
