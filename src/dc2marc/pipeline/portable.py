"""A crosswalk that can go to a process that does not see its files."""

import os
from collections.abc import Mapping

from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.crosswalk.load.layers import Layers, read_layers


class PortableCrosswalk(Crosswalk):
    """Pickled as what its files said, and compiled again on arrival."""

    def __init__(self, name: str | os.PathLike[str] | Layers, settings: Mapping[str, str]) -> None:
        self._makings = name if isinstance(name, Layers) else read_layers(name), settings
        super().__init__(*self._makings)

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), self._makings
