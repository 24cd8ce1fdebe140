"""Keeps the parsed form of a bundled crosswalk, as Python keeps that of a module.

Importing PyYAML and parsing the files would take a good part of a run that converts one page. The
cache lies in `__pycache__` beside the file, and follows Python's settings for that folder. It holds
the text that was parsed, so an edited file is parsed again. If it cannot be read or written, the
file is simply parsed.
"""

import marshal
import os
import sys
from contextlib import suppress
from importlib.util import cache_from_source
from pathlib import Path

from dc2marc.crosswalk.load.yaml_nodes import YamlNode
from dc2marc.version import __version__

_PlainNode = tuple["str | list[_PlainNode] | dict[str, _PlainNode]", int]  # content and line
_new = tuple.__new__  # twice as fast as calling the class of a named tuple


def cached_nodes(path: Path, text: str, file: str) -> YamlNode | None:
    """Return the nodes that were kept for this text, or None. `file` names them in messages."""

    def node(content: str | list[_PlainNode] | dict[str, _PlainNode], line: int) -> YamlNode:
        if isinstance(content, str):
            return _new(YamlNode, (content, file, line))
        if isinstance(content, list):
            return YamlNode([node(*item) for item in content], file, line)
        return YamlNode({name: node(*entry) for name, entry in content.items()}, file, line)

    try:
        version, parsed_text, root = marshal.loads(_cache_path(path).read_bytes())
    except (OSError, EOFError, ValueError, TypeError):
        return None
    return node(*root) if (version, parsed_text) == (__version__, text) else None


def keep_nodes(path: Path, text: str, root: YamlNode) -> None:
    """Write the cache for a file, if that is allowed and possible."""
    if sys.dont_write_bytecode:
        return
    cache = _cache_path(path)
    unfinished = cache.with_suffix(f".{os.getpid()}")
    try:
        cache.parent.mkdir(parents=True, exist_ok=True)
        unfinished.write_bytes(marshal.dumps((__version__, text, _plain(root))))
        unfinished.replace(cache)
    except OSError:
        with suppress(OSError):
            unfinished.unlink()


def _cache_path(path: Path) -> Path:
    return Path(cache_from_source(path)).with_suffix(".nodes")


def _plain(node: YamlNode) -> _PlainNode:
    if isinstance(node.content, str):
        return node.content, node.line
    if isinstance(node.content, list):
        return [*map(_plain, node.content)], node.line
    return {name: _plain(entry) for name, entry in node.content.items()}, node.line
