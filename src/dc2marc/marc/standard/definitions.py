"""The fields of the MARC 21 Format for Bibliographic Data: marc-lint's rules, made current."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache

from dc2marc.marc.findings import Finding, error, warning
from dc2marc.marc.record import is_control_tag
from dc2marc.marc.standard.tables import read_table

_ORDINALS = ("first", "second")
_DIGITS = "0123456789"
_LOCAL_CODE = "9"


@dataclass(slots=True)
class Definition:
    """What MARC 21 allows in one field."""

    name: str
    repeats: bool
    indicators: list[str] = field(default_factory=list)  # the values that each may have
    subfields: dict[str, bool] = field(default_factory=dict)  # whether each repeats; empty for any
    obsolete_codes: Sequence[str] = ()


def template_problems(
    tag: str, indicators: Sequence[str | None], codes: Sequence[str]
) -> list[str]:
    """Return a message for each way in which a crosswalk's field template breaks MARC 21.

    An indicator is None if its value is not known until a record is converted.
    """
    return [f"field {tag}: {finding.message}" for finding in field_findings(tag, indicators, codes)]


def field_findings(
    tag: str, indicators: Sequence[str | None], codes: Sequence[str]
) -> Iterator[Finding]:
    """Yield findings about a field's tag, indicators and subfield codes."""
    definition = definitions().get(tag)
    if definition is None:
        yield from _unknown_tag(tag)
        return
    for ordinal, value, allowed in zip(_ORDINALS, indicators, definition.indicators, strict=False):
        if value is not None and (len(value) != 1 or value not in allowed):
            message = f"the {ordinal} indicator is {_named(value)}; it must be {_listed(allowed)}"
            yield error("indicator", message, tag)
    for code, count in Counter(codes).items() if definition.subfields else ():
        if code in definition.obsolete_codes:
            yield warning("obsolete", f"${code} is obsolete", tag)
        elif code not in definition.subfields and code != _LOCAL_CODE:
            yield error("subfield-undefined", f"${code} is not defined", tag)
        elif count > 1 and not definition.subfields.get(code, True):
            yield error(
                "subfield-repeated", f"${code} occurs {count} times, but may not repeat", tag
            )


def is_local_tag(tag: str) -> bool:
    """Return whether MARC 21 leaves the tag to local use: any tag with a 9, except 490."""
    return "9" in tag and tag != "490"


def _unknown_tag(tag: str) -> Iterator[Finding]:
    if tag in read_table("marc21-fields")["obsolete fields"]["tags"].split():
        yield warning("obsolete", "the field is obsolete", tag)
    elif not tag.isdigit():
        yield warning("tag-undefined", "MARC 21 has no such tag; some systems use it", tag)
    elif not is_local_tag(tag):
        yield error("tag-undefined", "MARC 21 has no such tag", tag)


def _named(indicator: str) -> str:
    return "blank" if indicator == " " else indicator


def _listed(values: str) -> str:
    *others, last = map(_named, values)
    if values == _DIGITS:
        return "a digit"
    return f"{', '.join(others)} or {last}" if others else last


@cache
def definitions() -> dict[str, Definition]:
    """Return the definition of each field, by its tag."""
    known = _from_marc_lint()
    table = read_table("marc21-fields")
    for tag, line in table["new fields"].items():
        repeats, name, *indicators, codes = (part.strip() for part in line.split("|"))
        blanked = [values.replace("_", " ") for values in indicators]
        known[tag] = Definition(name, repeats == "R", blanked, _subfields(codes))
    for tag in table["fields that now repeat"]["tags"].split():
        known[tag].repeats = True
    for index, ordinal in enumerate(_ORDINALS):
        for tag, values in table[f"{ordinal} indicator"].items():
            known[tag].indicators[index] = values.replace("_", " ")
    for tags, codes in table["subfields"].items():
        for tag in tags.split():
            known[tag].subfields |= _subfields(codes)
    for tags, codes in table["obsolete subfields"].items():
        for tag in tags.split():
            known[tag].obsolete_codes = codes.split()
    return known


def _subfields(codes: str) -> dict[str, bool]:
    return {code[0]: code.endswith("+") for code in codes.split()}


def _from_marc_lint() -> dict[str, Definition]:
    from marc_lint.field_rules import RULES_DATA

    # Its own parser keeps only the first word of a name, and drops the holdings fields.
    known = {}
    for block in RULES_DATA.strip().split("\n\n"):
        head, *lines = (line.split(None, 2) for line in block.splitlines() if line.strip())
        tag, repeats, name = head
        name = name.strip().capitalize().replace("congress", "Congress")
        definition = known[tag] = Definition(name, repeats == "R")
        if is_control_tag(tag) or tag == "880":  # an 880 has the rules of the field it stands for
            continue
        for key, value, *_ in lines:
            if key.startswith("ind"):
                values = value.replace("blank", " ").replace("b", " ").replace("0-9", _DIGITS)
                definition.indicators.append(values)
            else:
                definition.subfields[key] = value == "R"
    del known["002"]  # unofficial
    return known
