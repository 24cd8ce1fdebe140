"""A page or a record as it came, in the compressed form that a collection keeps.

This form is part of the collection's format. A field that has its default is left out, so a new
field of a statement or a description needs no change here.
"""

import json
import zlib
from dataclasses import fields, replace
from typing import Any

from dc2marc.collection.file import with_tuples
from dc2marc.dc.description import (
    LOCAL,
    Description,
    Kind,
    LeftOut,
    Origin,
    Statement,
    ValuePart,
)
from dc2marc.dc.read_rules import ReadRules
from dc2marc.pipeline.result import Conversion
from dc2marc.pipeline.state.changes import changed_fields
from dc2marc.readers.field_names import own_term
from dc2marc.readers.input import Document, Input, Visit, loaded_input

_STATEMENT_FIELDS = [field for field in fields(Statement) if field.init]
_DESCRIPTION_FIELDS = list(fields(Description))


def dump_input(conversion: Conversion) -> bytes:
    """Return the input of a conversion as one line of JSON, followed by the bytes of a page."""
    content, page = conversion.content, b""
    head: dict[str, Any]
    if isinstance(content, Description):
        head = {"description": changed_fields(content, _DESCRIPTION_FIELDS)}
    elif content and isinstance(content.data, bytes):
        head, page = {"page": content._replace(data="")._asdict()}, content.data
    else:
        head = {"text": content and content._asdict()}
    line = json.dumps(head, default=lambda statement: changed_fields(statement, _STATEMENT_FIELDS))
    return zlib.compress(b"%b\n%b" % (line.encode(), page))


def load_input(name: str, stored: bytes, identity: str, read_rules: ReadRules) -> Input:
    """Return a stored input. It keeps this identity, and so its control number."""
    line, _, page = zlib.decompress(stored).partition(b"\n")
    head = json.loads(line)
    if "description" in head:
        description = _with_own_names(_description(head["description"]), read_rules)
        return loaded_input(name, replace(description, identity=identity))
    document = Document(**head["text"] if "text" in head else head["page"] | {"data": page})
    document = document._replace(warnings=tuple(document.warnings))
    return loaded_input(name, document, Visit(name, identity=identity))


def _with_own_names(description: Description, read_rules: ReadRules) -> Description:
    """Give a field the term that `names` has given it since the record was read."""

    def renamed(statement: Statement) -> Statement | None:
        origin = statement.origin
        if origin.vocabulary == LOCAL or not (term := own_term(read_rules, origin.name)):
            return None
        return term.replace(value=origin.text, origin=origin._replace(vocabulary=LOCAL))

    found = {left.statement: renamed(left.statement) for left in description.left_out}
    statements = [*(renamed(s) or s for s in description.statements), *filter(None, found.values())]
    if any(found.values()):
        statements.sort(key=lambda statement: statement.origin.place)
    left_out = tuple(left for left in description.left_out if not found[left.statement])
    return replace(description, statements=tuple(statements), left_out=left_out)


def _description(stored: dict[str, Any]) -> Description:
    for name in ("left_out", "junk"):
        stored[name] = [LeftOut(_statement(s), *rest) for s, *rest in stored.get(name, ())]
    stored["statements"] = list(map(_statement, stored["statements"]))
    return Description(**with_tuples(stored))


def _statement(stored: dict[str, Any]) -> Statement:
    for name in stored.keys() & {"kind", "stated_kind"}:
        stored[name] = Kind(stored[name])
    parts = tuple(ValuePart(*part) for part in stored.pop("parts", ()))
    origin = Origin(*stored.pop("origin", ()))
    return Statement(**with_tuples(stored), parts=parts, origin=origin)
