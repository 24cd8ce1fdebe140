"""Split values in which repository software has joined several things."""

from collections.abc import Iterator

from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.plain import split_list
from dc2marc.dc.values.addresses import web_address

_TYPE_AND_ADDRESS = lazy_pattern(r"(\S+) (https?://.+)")


def split_compound_values(sheet: Worksheet) -> None:
    """Split a format from its file's address, and split a record's lists of types and coverage."""
    sheet.rewrite(
        [s for s in sheet.by_term("format") if s.scheme == "IMT"], _split_type_and_address
    )
    if sheet.is_record:
        # CONTENTdm joins the terms of a field with semicolons, and often adds one at the end.
        sheet.rewrite(
            [
                s
                for s in sheet.statements
                if s.element in ("type", "coverage") and ";" in s.value and not s.scheme
            ],
            lambda s: [s.with_value(item) for item in split_list(s.value, ";")],
        )
        sheet.rewrite(
            [s for s in sheet.statements if s.value.endswith(";") and not s.scheme],
            lambda s: [s.replace(value=s.value.rstrip("; "))],
        )


def _split_type_and_address(statement: Statement) -> Iterator[Statement]:
    """Split a format in which early DSpace gives both a file's media type and its address."""
    found = _TYPE_AND_ADDRESS.fullmatch(statement.value)
    if found and (address := web_address(found[2].replace(" ", "%20"))):
        yield statement.with_value(found[1])
        yield Statement("identifier", address, "copy", "URL", origin=statement.origin)
    else:
        yield statement
