"""The nodes of a YAML file. They know their file and line, so that errors can point to them."""

from collections.abc import Collection
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import suggestion
from dc2marc.encoding import BYTE_ORDER_MARK, evident_codec
from dc2marc.errors import CrosswalkError

MAX_BYTES = 16 * 2**20
# No-break and wide spaces. They look like a plain space, but YAML does not treat them as one.
FALSE_SPACE = "[\xa0\u2000-\u200a\u202f\u3000]"
NOT_A_SPACE = "a no-break or wide space stands where a plain one is needed; type it again"

LINE_BREAK = lazy_pattern("\r\n|[\r\n\x85\u2028\u2029]")


class YamlNode(NamedTuple):
    """A YAML text, list or mapping, with the place where it was written.

    The methods raise CrosswalkError for that place if the content is not what they expect.
    """

    content: "str | list[YamlNode] | dict[str, YamlNode]"
    file: str
    line: int

    def error(self, cause: str) -> CrosswalkError:
        """Return an error that points to this node, for the caller to raise."""
        return CrosswalkError(cause, self.file, self.line)

    def text(self) -> str:
        """Return the content, which must be text."""
        if not isinstance(self.content, str):
            raise self.error("text is expected here; if it starts with { or [, put it in quotes")
        return self.content

    def items(self) -> "list[YamlNode]":
        """Return the items of a list. A single value counts as a list of one."""
        return self.content if isinstance(self.content, list) else [self]

    def texts(self) -> list[str]:
        """Return the items, each of which must be text."""
        return [item.text() for item in self.items()]

    def mapping(self, keys: Collection[str] | None = None) -> "dict[str, YamlNode]":
        """Return the `key: value` pairs. If `keys` is given, any other key is an error."""
        if self.content == "":
            return {}
        if not isinstance(self.content, dict):
            raise self.error("lines of the form `name: value` are expected here")
        if keys is not None:
            for key, node in self.content.items():
                if key not in keys:
                    raise node.error(f"unknown key {key!r}{suggestion(key, keys)}")
        return self.content

    def choice(self, what: str, choices: Collection[str]) -> str:
        """Return the text, which must be one of `choices`. `what` names it in the error."""
        return self.among(what, self.text(), choices)

    def among(self, what: str, text: str, choices: Collection[str]) -> str:
        """Like `choice`, for a name that is only a part of this node's text."""
        if text not in choices:
            raise self.error(f"unknown {what} {text!r}{suggestion(text, choices)}")
        return text


def read_text(path: Path) -> str:
    """Return the text of a file that is in UTF-8, UTF-16 or UTF-32."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise CrosswalkError(f"cannot be read: {error.strerror}", str(path)) from error
    if len(data) > MAX_BYTES:
        raise CrosswalkError(f"larger than the limit of {MAX_BYTES // 2**20} MiB", str(path))
    codec = evident_codec(data) or "utf-8"
    try:
        return data.decode(codec).removeprefix(BYTE_ORDER_MARK)
    except UnicodeDecodeError as error:
        line = len(LINE_BREAK.split(data[: error.start].decode(codec)))
        raise CrosswalkError("this is not UTF-8; save it as UTF-8", str(path), line) from error


def excerpt(text: str, line: int) -> str:
    """Return the entry that starts on this line, with the lines that are indented under it."""
    from textwrap import dedent

    first, *rest = LINE_BREAK.split(text)[line - 1 :]
    margin = " " * (len(first) - len(first.lstrip(" ")) + 1)
    below = takewhile(lambda other: other.startswith(margin) or not other.strip(), rest)
    return dedent("\n".join([first, *below])).rstrip()
