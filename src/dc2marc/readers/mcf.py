"""Apple's Meta Content Format, in the text form that HotSauce read."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.text.plain import one_line
from dc2marc.dc.values.addresses import web_address
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.field_names import listed_term, own_term, plain_term
from dc2marc.readers.input import Input, NotDublinCoreError
from dc2marc.readers.limits import require_record_size
from dc2marc.readers.open_file import OpenFile

_SLOT = re.compile(r"\s*([\w-]+):(.*)", re.DOTALL)
_STRING = r'"((?>[^"\\]+|\\.)*+)("?)'
_VALUE = re.compile(rf'([^\s";]*#)?{_STRING}|(;.*)|([^\s";]+)', re.DOTALL)
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_LAYOUT = re.compile(r"(?:default_)?genl_[xy]|contentframe|filelayer", re.I)
_CATEGORY_SUFFIXES = (".mco", ".mcf")


class _Slot(NamedTuple):
    name: str
    value: str
    is_reference: bool = False
    is_unclosed: bool = False


class _Unit(NamedTuple):
    line: int
    slots: list[_Slot]  # the first is its identifier

    @property
    def identifier(self) -> str:
        return self.slots[0].value

    @property
    def name(self) -> str:
        return next((slot.value for slot in self.slots if slot.name.lower() == "name"), "")


def recognises(file: OpenFile) -> bool:
    """Tell whether the first line that is not a comment opens the headers of an MCF file."""
    lines = file.head_lines()
    filled = (line.strip() for line in lines if line.strip() and not line.lstrip().startswith(";"))
    return next(filled, "").lower().startswith("begin-headers:")


def read_file(file: OpenFile) -> Iterator[Input]:
    """Yield one input for each unit that describes a resource.

    A category gives no record. Its name is used as a value by the units that refer to it.
    """
    units = list(_units(file.text.lines()))
    names = {unit.identifier: unit.name for unit in units}
    resources = [u for u in units if not u.identifier.lower().endswith(_CATEGORY_SUFFIXES)]
    if not resources:
        raise NotDublinCoreError("an MCF file that describes no resource")
    for unit in resources:
        with DescriptionBuilder() as builder:
            for slot in unit.slots:
                _read(slot, names, builder, file.read_rules)
        yield builder.to_input(one_line(unit.identifier) or f"line {unit.line}")


def _units(lines: Iterable[str]) -> Iterator[_Unit]:
    unit = _Unit(0, [])
    size = 0
    for number, line in enumerate(lines, start=1):
        size += len(line)
        require_record_size(size, number, "an MCF file is held whole, and this one has over")
        found = _SLOT.match(line)
        if found and found[1].lower() == "unit":
            if unit.line:
                yield unit
            unit = _Unit(number, list(_slots(found[1], found[2])) or [_Slot(found[1], "")])
        elif found:
            unit.slots.extend(_slots(found[1], found[2]))
        elif not line.lstrip().startswith(";"):
            unit.slots.append(_Slot(f"line {number}", line))
    if unit.line:
        yield unit


def _slots(name: str, values: str) -> Iterator[_Slot]:
    bare = []
    for file, string, closing, comment, word in _VALUE.findall(values.strip()):
        if word:
            bare.append(word)
        elif not comment:
            yield _Slot(name, _ESCAPE.sub(r"\1", string), bool(file), not closing)
    if bare:
        yield _Slot(name, " ".join(bare))


def _read(
    slot: _Slot, names: dict[str, str], builder: DescriptionBuilder, read_rules: ReadRules
) -> None:
    term = own_term(read_rules, slot.name) or listed_term("mcf", slot.name) or plain_term(slot.name)
    value = names.get(slot.value) or web_address(slot.value) if slot.is_reference else slot.value
    if slot.is_unclosed:
        builder.warnings.append(f"the quotation marks of {slot.name} are not closed on its line")
    if not term and _LAYOUT.fullmatch(slot.name):
        builder.leave_out(slot.name, slot.value, "about the display", is_loss=False)
    elif value:
        builder.add(slot.name, term, value)
    else:
        builder.leave_out(slot.name, slot.value, "refers to a unit that has no name in this file")
