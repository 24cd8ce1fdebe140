"""Makes one record of the rows of a shelf list that are copies of one book.

Each copy becomes one statement, `holding.copy`, in DCSV: `copy=2; barcode=B17; library=MAIN`. That
keeps a copy's values together, and tells the crosswalk that the resource is not online.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

from dc2marc.dc.description import Description, Kind, Origin, Statement
from dc2marc.dc.text.plain import one_line
from dc2marc.dc.values.identifiers import recognise
from dc2marc.readers.input import Input
from dc2marc.readers.tables.groups import digest, join_groups, with_differences

COPY_TERMS = ("holding.barcode", "holding.callNumber")  # a table with such a column lists copies

_LINK_SCHEMES = ("URL", "Handle", "DOI")


def join_copies(records: Iterator[Input]) -> Iterator[Input]:
    """Yield one record for each book, with all its copies."""
    return join_groups(records, _book_key, _with_copies)


def _book_key(row: Description) -> str:
    """Return a key that the copies of one book share, or "" if the row is an online resource."""
    terms = {s.term for s in row.statements}
    has_link = bool(row.address) or any(_scheme(s) in _LINK_SCHEMES for s in row.statements)
    if "title" not in terms or (has_link and "holding.barcode" not in terms):
        return ""
    if isbns := [s for s in row.statements if _scheme(s) == "ISBN"]:
        return digest([*isbns, *(s for s in row.statements if s.term == "title")])
    # Without an ISBN or an author, only the call number tells one book `Poems` from another.
    telling = () if "creator" in terms else ("holding.callNumber",)
    return digest(s for s in row.statements if s.element != "holding" or s.term in telling)


def _scheme(statement: Statement) -> str:
    is_identifier = statement.term == "identifier"
    return recognise(one_line(statement.value), statement.scheme) if is_identifier else ""


def _with_copies(rows: list[tuple[str, Description]]) -> Description:
    first = rows[0][1]
    books = [(name, _without_holding(row)) for name, row in rows]
    book = with_differences(books[0][1], books[1:], "another copy of this book says otherwise")
    copies: list[Statement] = []
    first_rows: dict[str, str] = {}  # by barcode
    warnings = list(book.warnings)
    for name, row in rows:
        barcode = next((s.value.strip() for s in row.statements if s.term == "holding.barcode"), "")
        if barcode and first_rows.setdefault(barcode, name) != name:
            warnings.append(f"{name} repeats the barcode {barcode!r}, so it gives no further copy")
        else:
            copies.append(_copy(row, len(copies) + 1))
    return replace(
        book,
        statements=(*map(_as_related, book.statements), *copies),
        # The hash of all a row's cells would change with its barcode.
        identity=first.identity and _book_key(first),
        warnings=tuple(warnings),
    )


def _without_holding(row: Description) -> Description:
    return replace(row, statements=tuple(s for s in row.statements if s.element != "holding"))


def _as_related(statement: Statement) -> Statement:
    """Mark a link as related, because no link leads to a copy on a shelf."""
    is_link = _scheme(statement) in ("URL", "Handle")
    return statement.replace(kind=Kind.RELATED) if is_link else statement


def _copy(row: Description, number: int) -> Statement:
    held = [s for s in row.statements if s.element == "holding"]
    components = [f"{s.refinement}={_escaped(one_line(s.value))}" for s in held]
    value = "; ".join([f"copy={number}", *components])
    name = ", ".join(s.origin.name for s in held) or "copy"
    place = len(row.statements) + len(row.left_out) + number
    origin = Origin(row.statements[0].origin.vocabulary, name, value, place)
    return Statement("holding", value, "copy", origin=origin, derived=not held)


def _escaped(text: str) -> str:
    return re.sub(r"[;\\]", r"\\\g<0>", text)
