"""An item of DSpace's Simple Archive Format: dublin_core.xml, and a file for each other schema."""

import os
from functools import partial
from pathlib import Path

from dc2marc.dc.description import Description
from dc2marc.dc.reading import Reading
from dc2marc.readers.text import Text
from dc2marc.sources.document import MAX_PAGE_BYTES, Input, unpacked

_MAIN = "dublin_core.xml"
_SUPPLEMENTS = "metadata_*.xml"


def is_supplement(path: Path) -> bool:
    return path.match(_SUPPLEMENTS) and os.path.isfile(path.with_name(_MAIN))  # noqa: PTH113


def parts_of(path: Path) -> list[Path]:
    """The files that together describe an item, or none if this file stands alone."""
    others = sorted(path.parent.glob(_SUPPLEMENTS)) if path.name == _MAIN else []
    return [path, *filter(Path.is_file, others)] if others else []


def item_input(parts: list[Path], reading: Reading, encoding: str | None) -> Input:
    files = {}
    for path in parts:
        with path.open("rb") as file:
            files[path.name] = unpacked(file.read(MAX_PAGE_BYTES + 1))
    return Input(str(parts[0]), partial(_describe, files, reading, encoding))


def _describe(files: dict[str, bytes], reading: Reading, encoding: str | None) -> Description:
    from dc2marc.readers.xml.dspace import read_item

    return read_item({name: Text([data], encoding) for name, data in files.items()}, reading)
