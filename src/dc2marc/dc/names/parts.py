"""Headings from names that the input has already divided into parts."""

from collections.abc import Sequence

from dc2marc.dc.description import Kind, PartType, Statement, ValuePart
from dc2marc.dc.names.headings import Heading, heading
from dc2marc.dc.names.lexicon import uses_of
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.values.places import is_place

_END_OF_UNIT = lazy_pattern(r"(?:\b(?P<word>[^\W\d_]{4,}+)|\))\. (?=[A-ZÀ-Ý])")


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
    """Return the units of a body's name, from the largest down, or none if it is not divided."""
    if statement.kind != Kind.BODY:
        return []
    if statement.parts or ". " not in statement.value:
        return [part.text for part in statement.parts if part.type == "name"]
    return _split_units(statement.value)


def _split_units(name: str) -> list[str]:
    """Split a name in a catalogue's form, `Skerry University. Dept. of Weirs`, into its units.

    A full stop ends a unit only after a word that is known in full, and so is no abbreviation.
    """
    units, start = [], 0
    for stop in _END_OF_UNIT.finditer(name):
        uses = uses_of(stop["word"] or "")
        is_whole_word = (
            uses.is_region or uses.is_town or (uses.is_common and len(stop[0]) > len("Tech. "))
        )
        before = name[start : stop.end() - len(". ")]
        if (is_whole_word or not stop["word"]) and before.count("(") == before.count(")"):
            units.append(before)
            start = stop.end()
    last = name[start:]
    is_address = ", " in last and is_place(last.rstrip("."))  # as in "Orm Trust. Skerry, Maine"
    return [*units, last] if units and not is_address else []


def _joined(parts: Sequence[ValuePart], part_type: PartType) -> str:
    return " ".join(part.text for part in parts if part.type == part_type)
