"""Reads the columns of a Digital Commons spreadsheet that make sense only together."""

import re

from dc2marc.dc.description import Kind, Statement, ValuePart
from dc2marc.dc.text.spelling import key
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.tables.columns import Column

_YES = frozenset({"true", "yes", "y", "1"})
_GENERATION = re.compile(r"(?:Jr|Sr|II|III|IV)\.?")


def read_combined(builder: DescriptionBuilder, cells: list[tuple[Column, str]]) -> None:
    """Add each author, from `author1_lname` and the like, and the department of a thesis."""
    authors: dict[int, dict[str, str]] = {}
    for column, cell in cells:
        if column.key.startswith("author"):
            number = int(re.sub("[^0-9]", "", column.name) or 0)
            authors.setdefault(number, {})[column.key.removeprefix("author")] = cell
        elif _is_thesis(builder):
            builder.add(column.name, Statement("thesis", refinement="department"), cell)
        else:
            builder.leave_out(column.name, cell, "a department, but the item is not a thesis")
    for number, fields in sorted(authors.items()):
        _add_author(builder, f"author{number}", fields)


def _is_thesis(builder: DescriptionBuilder) -> bool:
    return any(
        s.element == "thesis" or (s.term == "type" and re.search("thes[ie]s|dissert", key(s.value)))
        for s in builder.statements
    )


def _add_author(builder: DescriptionBuilder, name: str, fields: dict[str, str]) -> None:
    given = " ".join(filter(None, [fields.get("fname"), fields.get("mname")]))
    family, suffix = fields.get("lname", ""), fields.get("suffix", "")
    if key(fields.get("iscorporate", "").removesuffix(".0")) in _YES:
        author = Statement("creator", kind=Kind.BODY, stated_kind=Kind.BODY)
        builder.add(name, author, f"{given} {family}".strip())
    elif given and family:
        parts = [ValuePart("family", family), ValuePart("given", given)]
        # The column also holds degrees, such as PhD, which are no part of a heading.
        if _GENERATION.fullmatch(suffix):
            parts.append(ValuePart("title", suffix))
        else:
            builder.leave_out(f"{name}_suffix", suffix, "not a part of the name")
        author = Statement("creator", kind=Kind.PERSON, stated_kind=Kind.PERSON, parts=tuple(parts))
        builder.add(name, author, ", ".join(part.text for part in parts))
    else:
        # A lone part is often a whole name, or that of a body that was not marked as one.
        builder.add(name, Statement("creator"), f"{given or family} {suffix}".strip())
    builder.add(f"{name}_orcid", Statement("creator", refinement="orcid"), fields.get("orcid", ""))
