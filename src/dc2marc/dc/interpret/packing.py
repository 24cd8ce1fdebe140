"""Values into which repository software packs more than one thing."""

from collections.abc import Iterator

from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.plain import split_list
from dc2marc.dc.values.addresses import web_address

_TYPE_AND_ADDRESS = lazy_pattern(r"(\S+) (https?://.+)")


def unpack_values(sheet: Worksheet) -> None:
    sheet.rewrite([s for s in sheet.by_term("format") if s.scheme == "IMT"], _part_file)
    if sheet.is_record:
        # CONTENTdm joins the terms of a field with semicolons, and often ends on one.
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


def _part_file(statement: Statement) -> Iterator[Statement]:
    """Early DSpace gives each file as its media type and its address."""
    found = _TYPE_AND_ADDRESS.fullmatch(statement.value)
    if found and (address := web_address(found[2].replace(" ", "%20"))):
        yield statement.with_value(found[1])
        yield Statement("identifier", address, "copy", "URL", origin=statement.origin)
    else:
        yield statement
