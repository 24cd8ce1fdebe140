"""DSpace's fields, such as dc.contributor.author, whether in XML or in a spreadsheet."""

import re

from dc2marc.dc.description import LOCAL, Statement
from dc2marc.readers.draft import Draft
from dc2marc.readers.names import listed

# value::authority key::confidence
_AUTHORITY = re.compile(r"::([^:]+(?::[^:]+)*)::-?[0-9]{1,3}\s*$")


def add_field(draft: Draft, name: str, term: Statement | None, value: str) -> None:
    is_asked_for = term and term.origin.vocabulary == LOCAL
    if not is_asked_for and (reason := listed("withheld", name.partition("[")[0])):
        draft.leave_out(name, value, reason)
    elif authority := "::" in value and _AUTHORITY.search(value):
        draft.add(name, term, value[: authority.start()])
        draft.leave_out(name, authority[1], "the key of a DSpace authority record")
    else:
        draft.add(name, term, value)
