"""The positions of the leader and the fixed fields, with what their codes mean."""

from functools import cache
from typing import NamedTuple

from dc2marc.marc.dialects import MARC21, OTHER, marc21_format
from dc2marc.marc.record import LEADER_LENGTH
from dc2marc.marc.standard.tables import read_table

LENGTH_OF_008 = 40
FILL = "|"  # no attempt to code
UNDEFINED = "Undefined"

# By leader/06, or by 006/00, which alone has the s.
_MATERIALS = {
    "books": "at",
    "computer files": "m",
    "continuing resources": "s",
    "maps": "ef",
    "mixed materials": "p",
    "music": "cdij",
    "visual materials": "gkor",
}


class Position(NamedTuple):
    start: int
    end: int
    name: str
    codes: dict[str, str]  # empty if there is no list

    @property
    def label(self) -> str:
        last = self.end - 1
        return f"{self.start:02}" if last == self.start else f"{self.start:02}-{last:02}"

    def value_in(self, text: str) -> str:
        return text[self.start : self.end]

    def meaning(self, value: str) -> str | None:
        """None if the list lacks the code."""
        if value in self.codes or not self.codes:
            return self.codes.get(value, "")
        coded = value.replace(FILL, "")
        if not coded or not all(code in self.codes for code in coded):
            return None
        return ", ".join(self.codes[code] for code in coded.replace(" ", "") or " ")


def leader_positions(leader: str, dialect: str) -> list[Position]:
    if dialect == OTHER or (dialect == MARC21 and marc21_format(leader) != "bibliographic"):
        return _positions(LEADER_LENGTH, "iso 2709 leader")
    return _positions(LEADER_LENGTH, "iso 2709 leader", f"{dialect} leader")


def material_of(code: str) -> str:
    return next((name for name, codes in _MATERIALS.items() if code and code in codes), "")


def material_in(leader: str) -> str:
    """It decides what 008/18-34 mean. Empty if the leader does not tell."""
    if leader[6] == "a" and leader[7] in "bis":
        return "continuing resources"
    return material_of(leader[6]) if leader[6] != "s" else ""


def positions_of_008(material: str) -> list[Position]:
    return _positions(LENGTH_OF_008, "008", *([f"008 {material}"] if material else []))


def positions_of_unimarc_100() -> list[Position]:
    return _positions(36, "unimarc 100")


@cache
def _positions(length: int, *sections: str) -> list[Position]:
    """Each section overrides those before it. The result covers every position, in order."""
    covering: dict[int, Position] = {}
    for section in sections:
        for label, line in read_table("positions")[section].items():
            position = _parse(label, line)
            covering |= dict.fromkeys(range(position.start, position.end), position)
    positions: list[Position] = []
    for index in range(length):
        position = covering.get(index) or Position(index, index + 1, UNDEFINED, {})
        if positions and positions[-1].name == position.name:
            positions[-1] = positions[-1]._replace(end=index + 1)
        else:
            positions.append(position)
    return positions


def _parse(label: str, line: str) -> Position:
    name, _, listed = " ".join(line.split()).partition(" | ")
    pairs = (item.split(" ", 1) for item in listed.split("; ") if item)
    codes = {code.replace("_", " "): meaning for code, meaning in pairs}
    return Position(int(label[:2]), int(label[-2:]) + 1, name, codes)
