"""The positions of the leader and the fixed fields, with what their codes mean."""

from functools import cache
from typing import NamedTuple

from dc2marc.marc.dialects import MARC21, OTHER, marc21_format
from dc2marc.marc.record import LEADER_LENGTH
from dc2marc.marc.standard.tables import read_table

LENGTH_OF_008 = 40
FILL = "|"  # no attempt to code
UNDEFINED = "Undefined"

# The codes of each type of material in leader/06 or 006/00. The code s occurs only in 006/00.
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
    """One data element of a fixed field. It covers the characters from `start` up to `end`."""

    start: int
    end: int
    name: str
    codes: dict[str, str]  # empty if there is no list

    @property
    def label(self) -> str:
        """The position as the standard writes it, such as "06" or "07-10"."""
        last = self.end - 1
        return f"{self.start:02}" if last == self.start else f"{self.start:02}-{last:02}"

    def value_in(self, text: str) -> str:
        """Return the characters at this position of a fixed field."""
        return text[self.start : self.end]

    def meaning(self, value: str) -> str | None:
        """Return what a value means: "" if there is no code list, None if it is not in the list."""
        if value in self.codes or not self.codes:
            return self.codes.get(value, "")
        coded = value.replace(FILL, "")
        if not coded or not all(code in self.codes for code in coded):
            return None
        return ", ".join(self.codes[code] for code in coded.replace(" ", "") or " ")


def leader_positions(leader: str, dialect: str) -> list[Position]:
    """Return the positions of the leader. For other formats, only ISO 2709's are named."""
    if dialect == OTHER or (dialect == MARC21 and marc21_format(leader) != "bibliographic"):
        return _positions(LEADER_LENGTH, "iso 2709 leader")
    return _positions(LEADER_LENGTH, "iso 2709 leader", f"{dialect} leader")


def material_of(code: str) -> str:
    """Return the type of material for a code in 006/00 or leader/06, or "" if it is unknown."""
    return next((name for name, codes in _MATERIALS.items() if code and code in codes), "")


def material_in(leader: str) -> str:
    """Return the type of material, which decides what 008/18-34 mean, or "" if it is unknown."""
    if leader[6] == "a" and leader[7] in "bis":
        return "continuing resources"
    return material_of(leader[6]) if leader[6] != "s" else ""


def positions_of_008(material: str) -> list[Position]:
    """Return the positions of field 008. Without a material, 008/18-34 are undefined."""
    return _positions(LENGTH_OF_008, "008", *([f"008 {material}"] if material else []))


def positions_of_unimarc_100() -> list[Position]:
    """Return the positions of UNIMARC 100 $a, the General Processing Data."""
    return _positions(36, "unimarc 100")


@cache
def _positions(length: int, *sections: str) -> list[Position]:
    """Return every position in order, from sections of positions.ini. Later sections override."""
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
