"""What is wrong with a record or a file, as data."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from dc2marc.marc.charsets.marks import UNDEFINED

_LOSSES = ("record-lost", "field-lost", "text-lost", "undecodable", "junk")


class Finding(NamedTuple):
    severity: Literal["error", "warning"]
    kind: str  # a short name by which findings are counted
    message: str
    tag: str = ""
    position: int | None = None  # of the faulty byte, counted from the start of the record

    @property
    def is_loss(self) -> bool:
        """Whether some of the input is not in the records that were read."""
        return self.kind in _LOSSES


# Hears of what concerns no one record. The position of such a finding is in the file.
FindingHandler = Callable[[Finding], object]


def error(kind: str, message: str, tag: str = "", position: int | None = None) -> Finding:
    return Finding("error", kind, message, tag, position)


def warning(kind: str, message: str, tag: str = "", position: int | None = None) -> Finding:
    return Finding("warning", kind, message, tag, position)


def quoted(text: str | bytes, limit: int = 60) -> str:
    """A piece of the input, short and safe enough for a message."""
    part = text[:limit]
    shown = repr(part.replace(UNDEFINED, "\ufffd")) if isinstance(part, str) else repr(part)[1:]
    return shown + "..." if len(text) > limit else shown
