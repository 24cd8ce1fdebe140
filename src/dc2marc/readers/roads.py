"""ROADS/IAFA templates: `Name: value` lines, with numbered variants such as Author-Name-v2."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from dc2marc.dc.description import Statement
from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.text.plain import one_line
from dc2marc.dc.text.spelling import key
from dc2marc.dc.vocabulary import AGENTS, qualify
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.field_names import listed, listed_term, own_term, plain_term
from dc2marc.readers.input import Input, failed_input
from dc2marc.readers.limits import require_record_size
from dc2marc.readers.open_file import OpenFile

_OPENING = re.compile(r"(?i:Template[-_ ]?Type)[ \t]*:|Template[ \t]*:\s*[A-Z]+\s*$")
_ATTRIBUTE = re.compile(r"([\w-]+)[ \t]*:(?!//)(.*)", re.DOTALL)
_VARIANT = re.compile(r"-v([0-9]+)$", re.I)
_HOUSEKEEPING = re.compile(r"template|record|tobereviewed|destination")
_ANGLED_ADDRESS = re.compile(r"<URL:\s*+([^<>]*)>", re.I)
_OF_AGENTS = {"user": "a person", "organization": "a body", "organisation": "a body"}
_LINES_SEARCHED = 10


class _Attribute(NamedTuple):
    name: str  # as written
    stem: str
    variant: str
    lines: list[str]

    @property
    def value(self) -> str:
        return _ANGLED_ADDRESS.sub(r"\1", " ".join(line.strip() for line in self.lines)).strip()


def recognises(file: OpenFile) -> bool:
    """Tell whether the first attribute opens a template, and another attribute follows it."""
    lines = file.head_lines()
    filled = [line for line in lines if line.strip() and not line.startswith("#")][:_LINES_SEARCHED]
    return len(filled) > 1 and bool(_OPENING.match(filled[0]) and _ATTRIBUTE.match(filled[1]))


def read_file(file: OpenFile) -> Iterator[Input]:
    """Yield one input for each template."""
    attributes: list[_Attribute] = []
    first_line = size = 0
    gap = 0  # how many attributes stand before the last blank line
    for number, written in enumerate(file.text.lines(), start=1):
        line = written.lstrip("\ufeff\x1a\f")  # left where files were joined
        if gap == len(attributes) and _OPENING.match(line.lstrip()):
            line = line.lstrip()
        if _OPENING.match(line):
            early = _attributes_of_next_template(attributes, gap)
            if attributes:
                yield _read_template(
                    attributes[: len(attributes) - len(early)], first_line, file.read_rules
                )
            name, _, kind = line.partition(":")
            attributes = [_Attribute(name.strip(), name.strip(), "", [kind]), *early]
            first_line, gap, size = number, 0, 0
            continue
        size += len(line)
        require_record_size(size, number)
        if not line.strip():
            gap = len(attributes)
        if not (first_line and line.strip()) or line.startswith("#"):
            continue
        if line[0].isspace():
            attributes[-1].lines.append(line)
        else:
            attributes.append(_attribute(line, number))
    if attributes:
        yield _read_template(attributes, first_line, file.read_rules)


def _attribute(line: str, number: int) -> _Attribute:
    if not (found := _ATTRIBUTE.match(line)):
        return _Attribute(f"line {number}", "", "", [line])
    name, value = found.groups()
    if variant := _VARIANT.search(name):
        return _Attribute(name, name[: variant.start()], variant[1], [value])
    return _Attribute(name, name, "", [value])


def _attributes_of_next_template(attributes: list[_Attribute], gap: int) -> list[_Attribute]:
    """Return the attributes after the last blank line, if they belong to the next template.

    They do if they include a second Handle, which some files put above the Template-Type.
    """
    parts = attributes[:gap], attributes[gap:]
    return parts[1] if all(any(key(a.stem) == "handle" for a in part) for part in parts) else []


def _read_template(attributes: list[_Attribute], line: int, read_rules: ReadRules) -> Input:
    opening, *others = attributes
    values = {(key(a.stem), a.variant): a.value for a in others if a.value}
    label = one_line(values.get(("handle", ""), "")) or f"line {line}"
    agent = _OF_AGENTS.get(key(opening.value))
    if agent and not any(stem in ("uri", "url") for stem, _ in values):
        return failed_input(label, f"it describes {agent}, and gives no page to catalogue")
    builder = DescriptionBuilder()
    builder.leave_out(opening.name, opening.value, "about the template", is_loss=False)
    if dcmi_type := listed("roads-types", opening.value):
        builder.add(opening.name, Statement("type", "", scheme="DCMIType"), dcmi_type)
    mapped = (a for a in others if a.value and _term(a.stem))
    qualifiers = {(stem, a.variant) for a in mapped for stem in _qualifiers_of(a.stem)}
    with builder:
        for attribute in others:
            own = own_term(read_rules, attribute.name, attribute.stem)
            is_name = agent and key(attribute.stem) in ("name", "username", "organizationname")
            if own or is_name:
                builder.add(attribute.name, own or Statement("title", ""), attribute.value)
            elif (key(attribute.stem), attribute.variant) not in qualifiers:
                _read(attribute, values, builder)
    return builder.to_input(label)


def _term(stem: str) -> Statement | None:
    is_qualifier = key(stem).endswith(("scheme", "type")) and "-" in stem
    return None if is_qualifier else listed_term("roads", stem) or plain_term(stem)


def _qualifiers_of(stem: str) -> tuple[str, str]:
    """Return the stems of the attributes that hold this attribute's type and scheme."""
    cluster = key(stem).removesuffix("name").removesuffix("target")
    return f"{cluster}type", f"{key(stem)}scheme"


def _read(
    attribute: _Attribute, values: dict[tuple[str, str], str], builder: DescriptionBuilder
) -> None:
    name, value = attribute.name, attribute.value
    if not attribute.stem:
        builder.leave_out(name, value, "neither an attribute nor an indented continuation")
    elif _HOUSEKEEPING.match(key(attribute.stem)):
        builder.leave_out(name, value, "about the template", is_loss=False)
    elif term := _term(attribute.stem):
        stems = _qualifiers_of(attribute.stem)
        kind, scheme = (values.get((stem, attribute.variant), "") for stem in stems)
        refined = qualify(term, [kind], scheme)
        # An organisation's type is free text, such as `University`.
        if term.element in AGENTS and refined.refinement != term.refinement:
            builder.leave_out(f"the type of {name}", kind, "not a kind of name that is known")
            refined = term
        builder.add(name, refined, value)
    else:
        builder.add(name, None, value)
