"""Changes one entry in the text of a crosswalk, and leaves all other lines as they were written.

ruamel.yaml also keeps comments, but it reads `020` and `1.0` as numbers, and it writes the whole
file again in its own layout.
"""

import math
from textwrap import indent
from typing import Any

import yaml

from dc2marc.collection.settings import OVERLAY
from dc2marc.crosswalk.load.yaml_nodes import YamlNode
from dc2marc.crosswalk.load.yaml_parser import parse_yaml
from dc2marc.errors import CrosswalkError, UsageError

_INDENT = "  "


def read_data(text: str) -> dict[str, Any]:
    """Return the content of a crosswalk as plain texts, lists and dictionaries."""
    return {name: _plain(node) for name, node in parse_yaml(text, OVERLAY).mapping().items()}


def read_section(text: str, section: str) -> dict[str, Any]:
    """Return the entries of one section, which may be missing or empty."""
    return dict(read_data(text).get(section) or {})


def with_section(text: str, section: str, value: object) -> str:
    """Return the text with a whole section replaced or added."""
    if read_data(text).get(section) == value:
        return text
    lines = text.rstrip("\n").split("\n")
    if node := parse_yaml(text, OVERLAY).mapping().get(section):
        lines[_span(lines, node)] = _dumped(section, value)
    else:
        lines += ["", *_dumped(section, value)]
    return _checked(lines, read_data(text) | {section: value})


def with_entry(text: str, section: str, name: str, value: object | None) -> str:
    """Return the text with one entry of a section replaced or added. None removes the entry."""
    entries = read_section(text, section)
    if entries.get(name) == value:
        return text
    wanted = {key: entry for key, entry in (entries | {name: value}).items() if entry is not None}
    lines = text.rstrip("\n").split("\n")
    node = parse_yaml(text, OVERLAY).mapping().get(section)
    if not node or not lines[node.line - 1].partition("#")[0].rstrip().endswith(":"):
        return with_section(text, section, wanted)  # it is missing, or stands in braces
    nodes = node.mapping()
    margin = next((_margin(lines[entry.line - 1]) for entry in nodes.values()), _INDENT)
    end = _span(lines, node).stop
    place = _span(lines, nodes[name]) if name in nodes else slice(end, end)
    lines[place] = [] if value is None else _dumped(name, value, margin)
    return _checked(lines, read_data(text) | {section: wanted or ""})


def _plain(node: YamlNode) -> Any:
    if isinstance(node.content, dict):
        return {name: _plain(child) for name, child in node.content.items()}
    return list(map(_plain, node.content)) if isinstance(node.content, list) else node.content


def _span(lines: list[str], node: YamlNode) -> slice:
    """Return where an entry stands, without the blank lines and comments that follow it."""
    start = last = node.line - 1
    margin = _margin(lines[start])
    for number in range(start + 1, len(lines)):
        if lines[number].strip()[:1] in ("", "#"):
            continue
        if not lines[number].startswith((f"{margin} ", f"{margin}- ")):
            break
        last = number
    return slice(start, last + 1)


def _margin(line: str) -> str:
    return line[: len(line) - len(line.lstrip(" "))]


def _dumped(name: str, value: object, margin: str = "") -> list[str]:
    text = yaml.safe_dump({name: value}, allow_unicode=True, sort_keys=False, width=math.inf)
    return indent(text, margin).rstrip("\n").split("\n")


def _checked(lines: list[str], expected: dict[str, Any]) -> str:
    """Return the new text if it has exactly the expected content. An alias could prevent that."""
    text = "\n".join(lines) + "\n"
    try:
        is_right = read_data(text) == expected
    except CrosswalkError:
        is_right = False
    if not is_right:
        raise UsageError("the form cannot change this crosswalk as it is written; use Tune")
    return text
