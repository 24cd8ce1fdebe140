"""DSpace's fields, such as dc.contributor.author, whether in XML or in a spreadsheet."""

import re

from dc2marc.dc.description import LOCAL, Statement
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.field_names import listed

# value::authority key::confidence
_AUTHORITY = re.compile(r"::([^:]+(?::[^:]+)*)::-?[0-9]{1,3}\s*$")


def add_field(builder: DescriptionBuilder, name: str, term: Statement | None, value: str) -> None:
    is_asked_for = term and term.origin.vocabulary == LOCAL
    if not is_asked_for and (reason := listed("withheld", name.partition("[")[0])):
        builder.leave_out(name, value, reason)
    elif authority := "::" in value and _AUTHORITY.search(value):
        builder.add(name, term, value[: authority.start()])
        builder.leave_out(name, authority[1], "the key of a DSpace authority record")
    else:
        builder.add(name, term, value)
