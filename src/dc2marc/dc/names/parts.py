"""Headings from names that the input has already divided into parts."""

from collections.abc import Sequence

from dc2marc.dc.description import Kind, PartType, Statement, ValuePart
from dc2marc.dc.names.headings import Heading, heading


def heading_of(statement: Statement, text: str, language: str) -> Heading:
    """Return the heading for a person's name. If the text is the statement's own, use its parts."""
    parts = statement.parts
    if not (parts and statement.value.startswith(text)):
        return heading(text, language)
    family, given = _joined(parts, "family"), _joined(parts, "given")
    if family or given:
        whole = Heading(", ".join(filter(None, (family, given))), is_inverted=bool(family))
    else:
        whole = heading(_joined(parts, "name") or text, language)
    fuller_form = _joined(parts, "fuller-form").strip("()")
    return whole._replace(
        generation=_joined(parts, "title") or whole.generation,
        fuller_form=f"({fuller_form})" if fuller_form else whole.fuller_form,
        dates=_joined(parts, "dates") or whole.dates,
    )


def in_direct_order(statement: Statement, language: str) -> str:
    """Return a person's name as a title page would give it: `Ann B. Roe, Jr.`."""
    name = heading_of(statement, statement.value, language)
    surname, _, forenames = name.name.partition(", ")
    is_spaced = not forenames.endswith(("'", "’"))  # "Roe, Ann d'" is Ann d'Roe
    direct = f"{forenames}{' ' * is_spaced}{surname}".strip()
    is_generation = name.generation.startswith(("Jr", "Sr", "I"))
    return f"{direct}, {name.generation}" if is_generation else direct


def units_of(statement: Statement) -> list[str]:
    """Return the units of a body's name, from the largest down. Without parts there are none."""
    if statement.kind != Kind.BODY:
        return []
    return [part.text for part in statement.parts if part.type == "name"]


def _joined(parts: Sequence[ValuePart], part_type: PartType) -> str:
    return " ".join(part.text for part in parts if part.type == part_type)
