"""Findings: errors and warnings about a MARC record or file, held as data."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from dc2marc.marc.charsets.marks import UNDEFINED

LATE_CONTROL_FIELD = "control-field-order"

_LOSSES = ("record-lost", "field-lost", "text-lost", "undecodable", "junk")


class Finding(NamedTuple):
    """One error or warning."""

    severity: Literal["error", "warning"]
    kind: str  # a short name by which findings are counted
    message: str
    tag: str = ""
    position: int | None = None  # of the faulty byte, counted from the start of the record

    @property
    def is_loss(self) -> bool:
        """Whether some of the input is missing from the records that were read."""
        return self.kind in _LOSSES


# Is called with each finding that is about the file and not about one record. The position of such
# a finding is counted from the start of the file.
FindingHandler = Callable[[Finding], object]


def error(kind: str, message: str, tag: str = "", position: int | None = None) -> Finding:
    """Make a finding with the severity "error"."""
    return Finding("error", kind, message, tag, position)


def warning(kind: str, message: str, tag: str = "", position: int | None = None) -> Finding:
    """Make a finding with the severity "warning"."""
    return Finding("warning", kind, message, tag, position)


def quoted(text: str | bytes, limit: int = 60) -> str:
    """Quote a piece of the input for a message, cut to `limit` and with controls escaped."""
    part = text[:limit]
    shown = repr(part.replace(UNDEFINED, "\ufffd")) if isinstance(part, str) else repr(part)[1:]
    return shown + "..." if len(text) > limit else shown
