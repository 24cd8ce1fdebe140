"""A crosswalk file, laid over the files that it extends."""

import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from dc2marc.crosswalk.bundled import READING, bundled_files
from dc2marc.crosswalk.yaml_nodes import Node, read_yaml
from dc2marc.dc.spelling import suggestion
from dc2marc.errors import CrosswalkError

FORMAT_VERSION = "1"
DROP = "drop"
SECTIONS = (
    *("version", "description", "extends", "settings", "rules", "fields", "values", "tables"),
    *("names", "fallbacks", "vocabularies", "types", "error-titles"),
)


class Layers:
    """The files from the bottom up. A later file's entry replaces an earlier one of its name."""

    def __init__(self, name: str | os.PathLike[str]) -> None:
        path = _find(name, Path())
        if path is None:
            hint = suggestion(str(name), [n for n in bundled_files() if n != READING])
            raise CrosswalkError(f"no such crosswalk or file{hint}", str(name))
        self.top = read_yaml(path)
        self.files = [
            read_yaml(bundled_files()[READING]).mapping(),
            *_chain(self.top, [path.resolve()]),
        ]

    def last(self, section: str) -> Node:
        return next(file[section] for file in reversed(self.files) if section in file)

    def nodes(self, section: str) -> list[Node]:
        return [file[section] for file in self.files if section in file]

    def merged(self, section: str) -> dict[str, Node]:
        return merge(self.nodes(section))

    def merged_by_entry(self, section: str) -> dict[str, Node]:
        """For sections whose entries are themselves merged, row by row."""
        layered: dict[str, list[Node]] = {}
        for node in self.nodes(section):
            for name, entry in node.mapping().items():
                layered[name] = [] if entry.content == DROP else [*layered.get(name, []), entry]
        return {
            name: replace(entry, content=merge(layered[name]))
            for name, entry in self.merged(section).items()
        }

    def height(self, node: Node) -> int:
        return next(n for n, file in enumerate(self.files) if file["version"].file == node.file)


def merge(nodes: Iterable[Node]) -> dict[str, Node]:
    merged: dict[str, Node] = {}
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


def _chain(root: Node, paths: list[Path]) -> list[dict[str, Node]]:
    _check_version(root)
    sections = root.mapping(SECTIONS)
    if not (extends := sections.get("extends")):
        return [sections]
    base = _find(extends.text(), paths[-1].parent)
    if base is None:
        hint = suggestion(extends.text(), [n for n in bundled_files() if n != READING])
        raise extends.error(f"no crosswalk or file is called {extends.text()!r}{hint}")
    if base.resolve() in paths:
        raise extends.error(f"{extends.text()!r} extends this file in turn")
    return [*_chain(read_yaml(base), [*paths, base.resolve()]), sections]


def _check_version(root: Node) -> None:
    """Before anything else, for a later format may have sections that this one lacks."""
    if not (version := root.mapping().get("version")):
        root.mapping(SECTIONS)
        raise root.error(f"a crosswalk starts with the line `version: {FORMAT_VERSION}`")
    if version.text() != FORMAT_VERSION:
        raise version.error(
            f"this dc2marc reads format version {FORMAT_VERSION}, not {version.text()!r}; "
            "a newer file needs a newer dc2marc"
        )
