"""What became of one input."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from dc2marc.marc.record import Record

Status = Literal["converted", "skipped", "failed", "deleted", "unchanged"]


class Unused(NamedTuple):
    """A statement, or a part of one, that is not in the record."""

    name: str
    value: str
    reason: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Result:
    source: str
    status: Status
    record: Record | None = None
    error: str | None = None  # why there is no record
    warnings: tuple[str, ...] = ()
    unused: tuple[Unused, ...] = ()
    has_dublin_core: bool = False
