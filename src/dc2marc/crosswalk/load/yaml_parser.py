"""Parses YAML into nodes.

PyYAML parses the text, but the nodes are built here from its events. Its own loaders drop line
numbers, accept a key that is given twice, and do not limit what aliases expand to.

Every scalar stays text, so `020` is not an octal number and `no` can mean Norwegian. No object is
constructed from a YAML tag, so a file cannot run code.
"""

import re
from collections.abc import Iterator
from pathlib import Path

import yaml

from dc2marc.crosswalk.load.yaml_nodes import (
    FALSE_SPACE,
    LINE_BREAK,
    NOT_A_SPACE,
    YamlNode,
    read_text,
)
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.errors import CrosswalkError

MAX_DEPTH = 12
MAX_NODES = 200_000  # counted with aliases expanded

_YamlLoader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_CUT_BY_COMMENT = lazy_pattern(r"\s+#(\S|.*\$[a-z0-9]\{| *\$|.*\{value)")
_STARTS_WITH_FALSE_SPACE = lazy_pattern(f" *(?:-|[\\w.-]+:)?{FALSE_SPACE}")
_SYNTAX_HINTS = {
    "escape": "between double quotes \\ is special: put a pattern in 'single quotes'",
    "tab character": "indent with spaces, not tabs",
    "start any token": "indent with spaces, not tabs, and put special characters in quotes",
    "mapping values": "check the indentation, and put text that holds ': ' in quotes",
    "expected": "check the indentation and the quotes; text that starts with { or [ needs quotes",
}


def read_yaml(path: Path) -> YamlNode:
    """Read and parse a YAML file. Raise CrosswalkError if either fails."""
    return parse_yaml(read_text(path), str(path))


def parse_yaml(text: str, file: str) -> YamlNode:
    """Parse one YAML document. `file` is the name that messages use for it."""
    try:
        return _NodeBuilder(text, file).document()
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(error, text, file) from error
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, text.find(chr(error.character))) + 1
        raise CrosswalkError("a control character is not allowed", file, line) from error


def _syntax_error(error: yaml.MarkedYAMLError, text: str, file: str) -> CrosswalkError:
    problem = error.problem or ""
    hint = next((f"; {hint}" for sign, hint in _SYNTAX_HINTS.items() if sign in problem), "")
    # The parser notices an unclosed quote only many lines later, so point to where it opened.
    mark = (
        error.context_mark
        if re.search("quoted|simple key", error.context or "")
        else error.problem_mark
    )
    near = LINE_BREAK.split(text)[: mark.line + 1] if mark else []
    for number, line in list(enumerate(near, start=1))[-2:]:
        if cause := _paste_problem(line):
            return CrosswalkError(cause, file, number)
    return CrosswalkError(f"not valid YAML: {problem}{hint}", file, mark.line + 1 if mark else None)


def _paste_problem(line: str) -> str:
    """Describe a problem that comes from pasting the line from a web page or word processor."""
    if line.startswith("```"):
        return "remove the ``` lines, which only frame an example"
    if _STARTS_WITH_FALSE_SPACE.match(line):
        return NOT_A_SPACE
    return ""


class _NodeBuilder:
    """Builds YamlNodes from the parser's events, within the limits on depth and size."""

    def __init__(self, text: str, file: str) -> None:
        self._events: Iterator[yaml.Event] = yaml.parse(text, _YamlLoader)
        self._lines = LINE_BREAK.split(text)
        self._file = file
        self._anchors: dict[str, tuple[YamlNode, int]] = {}
        self._size = 0

    def document(self) -> YamlNode:
        roots = [self._node(e, 0) for e in self._events if isinstance(e, yaml.NodeEvent)]
        if len(roots) > 1:
            raise roots[1].error("a second YAML document begins here; remove the `---`")
        return roots[0] if roots else YamlNode("", self._file, 1)

    def _node(self, event: yaml.NodeEvent, depth: int) -> YamlNode:
        here = YamlNode("", self._file, event.start_mark.line + 1 if event.start_mark else 1)
        size_before = self._size
        if depth > MAX_DEPTH:
            raise here.error(f"nested more than {MAX_DEPTH} deep")
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise here.error(f"no anchor &{event.anchor}; text starting with * needs quotes")
            node, size = self._anchors[event.anchor]
            self._size += size
        else:
            node = YamlNode(self._content(event, here, depth), here.file, here.line)
            self._size += 1
            if event.anchor:
                self._anchors[event.anchor] = node, self._size - size_before
        if self._size > MAX_NODES:
            raise here.error(f"more than {MAX_NODES:,} values, counting aliases")
        return node

    def _content(
        self, event: yaml.NodeEvent, here: YamlNode, depth: int
    ) -> str | list[YamlNode] | dict[str, YamlNode]:
        if getattr(event, "tag", None):
            raise here.error("YAML tags are not read; text that starts with ! needs quotes")
        if isinstance(event, yaml.ScalarEvent):
            if not event.style and event.value[:1].isspace():
                raise here.error(NOT_A_SPACE)
            if self._is_cut_by_comment(event):
                raise here.error(
                    "YAML takes ` #` as the start of a comment, which cuts this value short; "
                    "put the whole value in quotes (a blank indicator is written _)"
                )
            return str(event.value)
        children = []
        while isinstance(child := next(self._events), yaml.NodeEvent):
            children.append(self._node(child, depth + 1))
        return children if isinstance(event, yaml.SequenceStartEvent) else _pairs(children)

    def _is_cut_by_comment(self, scalar: yaml.ScalarEvent) -> bool:
        end = scalar.end_mark
        if not end or scalar.style or end.line >= len(self._lines):
            return False
        return bool(_CUT_BY_COMMENT.match(self._lines[end.line], end.column))


def _pairs(nodes: list[YamlNode]) -> dict[str, YamlNode]:
    pairs: dict[str, YamlNode] = {}
    for key, value in zip(nodes[::2], nodes[1::2], strict=True):
        name = key.text()
        if name in pairs:
            raise key.error(f"{name!r} is given twice; the first is on line {pairs[name].line}")
        pairs[name] = YamlNode(value.content, key.file, key.line)
    return pairs
