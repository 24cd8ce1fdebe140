"""Values into which repository software packs more than one thing."""

import re
from collections.abc import Iterator

from dc2marc.dc.addresses import web_address
from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text import split_list

_TYPE_AND_ADDRESS = re.compile(r"(\S+) (https?://.+)")


def unpack_values(sheet: Worksheet) -> None:
    sheet.rewrite(lambda s: s.term == "format" and s.scheme == "IMT", _part_file)
    if sheet.is_record:
        # CONTENTdm joins the terms of a field with semicolons, and often ends on one.
        sheet.rewrite(
            lambda s: s.element in ("type", "coverage") and ";" in s.value and not s.scheme,
            lambda s: [s._replace(value=item) for item in split_list(s.value, ";")],
        )
        sheet.rewrite(
            lambda s: s.value.endswith(";") and not s.scheme,
            lambda s: [s._replace(value=s.value.rstrip("; "))],
        )


def _part_file(statement: Statement) -> Iterator[Statement]:
    """Early DSpace gives each file as its media type and its address."""
    found = _TYPE_AND_ADDRESS.fullmatch(statement.value)
    if found and (address := web_address(found[2].replace(" ", "%20"))):
        yield statement._replace(value=found[1])
        yield Statement("identifier", address, "copy", "URL", origin=statement.origin)
    else:
        yield statement
