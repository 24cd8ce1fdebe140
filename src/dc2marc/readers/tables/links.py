"""Finds the hyperlinks behind a sheet's cells, which openpyxl does not give in read-only mode."""

import re
from itertools import islice, product
from typing import Any
from xml.parsers import expat

from openpyxl.packaging.relationship import get_dependents
from openpyxl.utils import range_boundaries

_FORMULA = re.compile(r'\s*HYPERLINK\(\s*"([^"]+)"\s*[,)]', re.I)
_MAX_LINKS = 2_000_000  # one link may claim every cell of the sheet


def links_of(sheet: Any) -> dict[int, dict[int, str]]:
    """Return a sheet's links by row number, and then by column index, which starts at 0."""
    archive, path = sheet.parent._archive, sheet._worksheet_path
    folder, _, name = path.rpartition("/")
    relations = f"{folder}/_rels/{name}.rels"
    related = get_dependents(archive, relations) if relations in archive.namelist() else ()
    finder = _LinkCollector({relation.id: relation.Target for relation in related})
    parser = expat.ParserCreate()
    parser.StartElementHandler = finder.start
    parser.CharacterDataHandler = finder.text
    parser.EndElementHandler = finder.end
    with archive.open(path) as file:
        parser.ParseFile(file)
    return finder.links


class _LinkCollector:
    def __init__(self, targets: dict[str, str]) -> None:
        self.links: dict[int, dict[int, str]] = {}
        self._targets = targets
        self._cell = ""
        self._formula: list[str] | None = None
        self._room = _MAX_LINKS

    def start(self, name: str, attributes: dict[str, str]) -> None:
        local = name.rpartition(":")[2]
        if local == "c":
            self._cell = attributes.get("r", "")
        elif local == "f":
            self._formula = []
        elif local == "hyperlink":
            relation = next((v for key, v in attributes.items() if key.endswith(":id")), "")
            if target := self._targets.get(relation):
                fragment = attributes.get("location")
                self._add(attributes.get("ref", ""), f"{target}#{fragment}" if fragment else target)

    def text(self, text: str) -> None:
        if self._formula is not None:
            self._formula.append(text)

    def end(self, _name: str) -> None:
        if self._formula and (found := _FORMULA.match("".join(self._formula))):
            self._add(self._cell, found[1])
        self._formula = None

    def _add(self, cells: str, address: str) -> None:
        left, top, right, bottom = range_boundaries(cells)
        if not (left and top and right and bottom and self._room):
            return
        places = product(range(top, bottom + 1), range(left - 1, right))
        for row, place in islice(places, self._room):
            self.links.setdefault(row, {})[place] = address
            self._room -= 1
