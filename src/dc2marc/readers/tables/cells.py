"""Reads the values in one cell of a table."""

import re

from dc2marc.dc.description import Statement
from dc2marc.dc.text.plain import one_line
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.addresses import web_address
from dc2marc.dc.values.identifiers import recognise
from dc2marc.readers.builder import DescriptionBuilder, add_dspace_field
from dc2marc.readers.tables.columns import Column

_DSPACE_COLUMN = re.compile(r"dc(?:terms)?\.", re.I)
# Omeka separates values with one bar, or with ^^. A bar inside an address belongs to it.
_OTHER_SEPARATOR = re.compile(r"(https?://[^\s|^]+(?:\|(?![\s|]|https?:|$)[^\s|^]*)*)|\|+|\^\^")
_LISTS = frozenset({"creator", "contributor", "subject", "identifier", "language"})
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|NAME\?|(?:DIV/0|NULL|NUM|REF|SPILL|VALUE)!)")
_WORDS = re.compile(r"[^\W\d_]+(?:\s+[^\W\d_]+)*")
_ROUNDED_NUMBER = re.compile(r"[0-9][.,][0-9]+E\+[0-9]+")
_WHOLE_NUMBER = re.compile(r"[0-9]+\.0")  # as written by programs that read the column as floats
_DAY_NUMBER = re.compile(r"[1-5][0-9]{4}(?:[.,][0-9]+)?")  # 1927 to 2064, as Excel counts
_NO_VALUE = frozenset({"N/A", "n/a", "NaN", "NULL"})
_OMEKA_ROW_KINDS = frozenset({"item", "items", "itemset", "itemsets", "media"})


def read_linked_cell(builder: DescriptionBuilder, column: Column, cell: str, link: str) -> None:
    """Read a cell that has a hyperlink behind it.

    If the cell shows an address, that is used, because a copied and edited cell keeps its old link.
    """
    term, shown, address = column.term, one_line(cell), web_address(link.replace(" ", "%20"))
    if not (term and term.term == "identifier" and address) or web_address(shown):
        read_cell(builder, column, cell)
        if link.rstrip("/") != (web_address(shown) or shown).rstrip("/"):
            builder.leave_out(column.name, link, "the link behind a cell")
        return
    is_label = not shown or term.scheme == "URL" or _WORDS.fullmatch(shown)
    if is_label and not recognise(shown):
        builder.leave_out(column.name, cell, "the label of a link", is_loss=False)
    else:
        read_cell(builder, column, cell)
    builder.add(column.name, term.replace(scheme="URL"), address)


def read_cell(builder: DescriptionBuilder, column: Column, cell: str) -> None:
    """Split a cell into its values and add them, leaving out what is not a real value."""
    if not column.term:
        builder.add(column.name, None, cell)
    elif reason := _why_misformatted(column.term, cell.strip()):
        builder.leave_out(column.name, cell, reason)
        builder.warnings.append(f"{column.name}: {cell.strip()!r} is {reason}")
    elif reason := _why_no_value(column.name, column.term, cell.strip()):
        builder.leave_out(column.name, cell, reason)
    else:
        for value in _values(column.name, column.term, cell):
            add_dspace_field(builder, column.name, column.term, value)
            if _is_not_as_headed(column.term.scheme, one_line(value)):
                builder.warnings.append(f"{column.name}: {value!r} is no {column.term.scheme}")


def _is_not_as_headed(scheme: str, value: str) -> bool:
    return bool(value) and scheme in ("DOI", "ISBN", "ISSN") and not recognise(value, scheme)


def _why_misformatted(term: Statement, cell: str) -> str:
    """Return the reason if a spreadsheet program has shown the value in a wrong format, or ""."""
    if term.element == "identifier" and _ROUNDED_NUMBER.fullmatch(cell):
        return "a number that a spreadsheet has rounded; format the column as text"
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


def _values(name: str, term: Statement, cell: str) -> list[str]:
    if _WHOLE_NUMBER.fullmatch(cell) and (term.element == "date" or term.scheme == "ISBN"):
        return [cell.removesuffix(".0")]
    if _DSPACE_COLUMN.match(name):
        return cell.split("||")
    values = _OTHER_SEPARATOR.sub(lambda found: found[1] or "||", cell).split("||")
    if term.element in _LISTS and not term.refinement:
        return [line for value in values for line in value.splitlines()]
    return values
