"""Finds a crosswalk file and the files that it extends, and merges their sections."""

import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from dc2marc.crosswalk.load.parse_cache import cached_nodes, keep_nodes
from dc2marc.crosswalk.load.yaml_nodes import YamlNode, read_text
from dc2marc.dc.text.spelling import suggestion
from dc2marc.errors import CrosswalkError

_PACKAGE = Path(__file__).resolve().parents[2]
_IN_WHEEL = _PACKAGE / "crosswalks"
BUNDLED_DIRECTORY = _IN_WHEEL if _IN_WHEEL.is_dir() else _PACKAGE.parent.parent / "crosswalks"

# reading.yaml is not a crosswalk by itself. It is the bottom layer of every crosswalk.
READING = "reading"

FORMAT_VERSION = "1"
DROP = "drop"
SECTIONS = (
    *("version", "description", "extends", "settings", "junk", "rules", "fields", "values"),
    *("tables", "names", "fallbacks", "vocabularies", "types", "error-titles"),
)


class Layer(NamedTuple):
    """One crosswalk file: its parsed YAML and its text."""

    root: YamlNode
    text: str

    @classmethod
    def parse(cls, text: str, file: str) -> "Layer":
        """Parse the text. `file` is the name that messages use for it."""
        from dc2marc.crosswalk.load.yaml_parser import parse_yaml

        return cls(parse_yaml(text, file), text)

    @classmethod
    def read(cls, path: Path, file: str) -> "Layer":
        """Read a file, and parse it unless it is a bundled one that an earlier run has parsed."""
        text = read_text(path)
        if path.parent != BUNDLED_DIRECTORY:
            return cls.parse(text, file)
        if root := cached_nodes(path, text, file):
            return cls(root, text)
        layer = cls.parse(text, file)
        keep_nodes(path, text, layer.root)
        return layer

    def sections(self) -> dict[str, YamlNode]:
        """Return the sections by name, after checking the format version and the names."""
        _check_version(self.root)
        return self.root.mapping(SECTIONS)


class Layers:
    """The files of one crosswalk, from the bottom (reading.yaml) to the top (the chosen file).

    An entry in a higher file replaces the entry of the same name in a lower file.
    """

    def __init__(self, stack: Iterable[Layer]) -> None:
        self.stack = tuple(stack)
        self.top = self.stack[-1].root
        self.files = [layer.sections() for layer in self.stack]

    def own_text(self, section: str) -> str:
        """Return the text of a section that is not inherited, from the top file, or ""."""
        node = self.files[-1].get(section)
        return node.content if node and isinstance(node.content, str) else ""

    def last(self, section: str) -> YamlNode:
        """Return the section from the highest file that has it."""
        return next(file[section] for file in reversed(self.files) if section in file)

    def nodes(self, section: str) -> list[YamlNode]:
        """Return the section from each file that has it, from the bottom up."""
        return [file[section] for file in self.files if section in file]

    def merged(self, section: str) -> dict[str, YamlNode]:
        """Return the entries of a section. A higher file replaces an entry as a whole."""
        return merge(self.nodes(section))

    def merged_by_entry(self, section: str) -> dict[str, YamlNode]:
        """Like `merged`, but a higher file changes an entry key by key, as in a table's rows."""
        layered: dict[str, list[YamlNode]] = {}
        for node in self.nodes(section):
            for name, entry in node.mapping().items():
                layered[name] = [] if entry.content == DROP else [*layered.get(name, []), entry]
        return {
            name: entry._replace(content=merge(layered[name]))
            for name, entry in self.merged(section).items()
        }

    def defining_layer(self, section: str, name: str) -> int:
        """Return the index in `stack` of the highest file that defines this entry."""
        return next(
            number
            for number in reversed(range(len(self.files)))
            if section in self.files[number] and name in self.files[number][section].mapping()
        )


def bundled_files() -> dict[str, Path]:
    """Return the paths of the YAML files that come with dc2marc, by name."""
    return {path.stem: path for path in sorted(BUNDLED_DIRECTORY.glob("*.yaml"))}


def read_layers(name: str | os.PathLike[str], label: Callable[[Path], str] = str) -> Layers:
    """Read a bundled crosswalk or a file, and every file that it extends.

    `label` gives the name that messages use for a path.
    """
    path = _find(name, Path())
    if path is None:
        raise CrosswalkError(f"no such crosswalk or file{_hint(str(name))}", str(name))

    def read(path: Path) -> Layer:
        return Layer.read(path, label(path))

    stack, seen = [read(path)], [path.resolve()]
    while extends := stack[-1].sections().get("extends"):
        wanted = extends.text()
        base = _find(wanted, seen[-1].parent)
        if base is None:
            raise extends.error(f"no crosswalk or file is called {wanted!r}{_hint(wanted)}")
        if base.resolve() in seen:
            raise extends.error(f"{wanted!r} extends this file in turn")
        stack.append(read(base))
        seen.append(base.resolve())
    return Layers([read(bundled_files()[READING]), *reversed(stack)])


def merge(nodes: Iterable[YamlNode]) -> dict[str, YamlNode]:
    """Merge mappings in order. A later entry replaces an earlier one, and `drop` removes it."""
    merged: dict[str, YamlNode] = {}
    for node in nodes:
        for name, entry in node.mapping().items():
            if entry.content != DROP:
                merged[name] = entry
            elif merged.pop(name, None) is None:
                raise entry.error(f"there is no {name!r} to drop{suggestion(name, merged)}")
    return merged


def _find(name: str | os.PathLike[str], beside: Path) -> Path | None:
    if isinstance(name, str) and name in (bundled := bundled_files()):
        return bundled[name]
    path = beside / name
    return path if os.path.exists(path) else None  # noqa: PTH110 - unlike Path.exists, it never raises


def _hint(name: str) -> str:
    return suggestion(name, [known for known in bundled_files() if known != READING])


def _check_version(root: YamlNode) -> None:
    """Check the format version first, because a newer format may have sections unknown here."""
    if not (version := root.mapping().get("version")):
        root.mapping(SECTIONS)
        raise root.error(f"a crosswalk starts with the line `version: {FORMAT_VERSION}`")
    if version.text() != FORMAT_VERSION:
        raise version.error(
            f"this dc2marc reads format version {FORMAT_VERSION}, not {version.text()!r}; "
            "a newer file needs a newer dc2marc"
        )
