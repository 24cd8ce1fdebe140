"""An item of DSpace's Simple Archive Format: dublin_core.xml, and a file for each other schema."""

import os
from fnmatch import fnmatch
from pathlib import Path

from dc2marc.dc.read_rules import ReadRules
from dc2marc.readers.charset.stream import TextStream
from dc2marc.sources.entries import Input, loaded_input, read_whole

_MAIN = "dublin_core.xml"
_SUPPLEMENTS = "metadata_*.xml"


def is_supplement(path: str) -> bool:
    directory, name = os.path.split(path)
    return fnmatch(name, _SUPPLEMENTS) and os.path.isfile(os.path.join(directory, _MAIN))


def parts_of(path: str) -> list[Path]:
    """The files that together describe an item, or none if this file stands alone."""
    if os.path.basename(path) != _MAIN:
        return []
    others = sorted(Path(path).parent.glob(_SUPPLEMENTS))
    return [Path(path), *filter(Path.is_file, others)] if others else []


def item_input(name: str, parts: list[Path], read_rules: ReadRules, encoding: str | None) -> Input:
    from dc2marc.readers.xml.dspace import read_item

    files = {}
    for path in parts:
        with path.open("rb") as file:
            files[path.name] = read_whole(file)
    texts = {part: TextStream([data], encoding) for part, data in files.items()}
    return loaded_input(name, read_item(texts, read_rules))
