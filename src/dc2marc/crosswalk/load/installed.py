"""A closed set of crosswalks, for callers who may not name files."""

from collections.abc import Iterable
from operator import attrgetter
from pathlib import Path

from dc2marc.crosswalk.crosswalk import DEFAULT, Crosswalk
from dc2marc.crosswalk.load.layers import READING, Layer, Layers, bundled_files, read_layers
from dc2marc.dc.text.spelling import suggestion
from dc2marc.errors import UsageError

DRAFT = "your edit"  # what messages call a crosswalk that is no file


class InstalledCrosswalks:
    """The bundled crosswalks by name, and the given files by their file names.

    All is read here, so no later call opens a file, and no message holds a directory.
    """

    def __init__(self, files: Iterable[Path] = ()) -> None:
        label = attrgetter("name")
        self._layers = {n: read_layers(n, label) for n in bundled_files() if n != READING}
        for file in files:
            if file.name in self._layers:
                raise UsageError(f"{file}: another crosswalk is called {file.name}; rename one")
            Crosswalk(file)  # for its mistakes, told with their full paths
            self._layers[file.name] = read_layers(file, label)

    @property
    def names(self) -> list[str]:
        return list(self._layers)

    def layers(self, name: str) -> Layers:
        if name not in self._layers:
            raise UsageError(self._unknown(name))
        return self._layers[name]

    def draft(self, text: str) -> Layers:
        """A crosswalk from text. It can extend only what is installed."""
        top = Layer.parse(text, DRAFT)
        extends = top.sections().get("extends")
        if extends is None:
            reading = self._layers[DEFAULT].stack[0]
            return Layers([reading, top])
        if extends.text() not in self._layers:
            raise extends.error(self._unknown(extends.text()))
        return Layers([*self._layers[extends.text()].stack, top])

    def _unknown(self, name: str) -> str:
        return f"no installed crosswalk is called {name!r}{suggestion(name, self._layers)}"
