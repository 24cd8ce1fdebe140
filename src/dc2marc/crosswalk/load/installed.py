"""The crosswalks that the web service offers. Its callers may not name any other file."""

from collections.abc import Iterable
from operator import attrgetter
from pathlib import Path

from dc2marc.crosswalk.crosswalk import DEFAULT, Crosswalk
from dc2marc.crosswalk.load.layers import READING, Layer, Layers, bundled_files, read_layers
from dc2marc.dc.text.spelling import suggestion
from dc2marc.errors import UsageError

DRAFT = "your edit"  # the name that messages use for a crosswalk typed in the workbench


class InstalledCrosswalks:
    """The bundled crosswalks by name, and the operator's files by their file names.

    Every file is read in the constructor. No later call opens a file, and no later message reveals
    a directory of the server.
    """

    def __init__(self, files: Iterable[Path] = ()) -> None:
        label = attrgetter("name")
        self._layers = {n: read_layers(n, label) for n in bundled_files() if n != READING}
        self._paths: dict[str, str] = {}
        for file in files:
            if file.name in self._layers:
                raise UsageError(f"{file}: another crosswalk is called {file.name}; rename one")
            Crosswalk(file)  # reports any mistake to the operator, with the full path
            self._layers[file.name] = read_layers(file, label)
            self._paths[file.name] = str(file.absolute())

    @property
    def names(self) -> list[str]:
        """The names of the crosswalks, with the bundled ones first."""
        return list(self._layers)

    def layers(self, name: str) -> Layers:
        """Return the files of the named crosswalk. Raise UsageError if it is not installed."""
        if name not in self._layers:
            raise UsageError(self._unknown(name))
        return self._layers[name]

    def location(self, name: str) -> str:
        """Return what `-c` would take for the named crosswalk. It is not for a caller to see."""
        self.layers(name)
        return self._paths.get(name, name)

    def draft(self, text: str) -> Layers:
        """Parse a crosswalk that is given as text. It can extend only an installed one."""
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
