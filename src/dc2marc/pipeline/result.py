"""What became of one input."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from dc2marc.crosswalk.builder import TraceEntry
from dc2marc.dc.description import Candidate, Description, LeftOut
from dc2marc.marc.record import Record, overwrite
from dc2marc.pipeline.catalogue.findings import CatalogueFindings
from dc2marc.readers.input import Document, Visit

Status = Literal["converted", "skipped", "failed", "deleted", "unchanged", "duplicate", "notice"]

# The record's status in its leader. The position and the codes are the same in every dialect.
RECORD_STATUS = 5
NEW_RECORD = "n"
CORRECTED_RECORD = "c"
DELETED_RECORD = "d"


class Unused(NamedTuple):
    """A statement, or a part of one, that is not in the record."""

    name: str
    value: str
    reason: str


class Guess(NamedTuple):
    """A value in the record that the input does not state plainly. A cataloguer may check it."""

    term: str
    value: str
    reason: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Result:
    """The record made from one input, or the reason why there is none."""

    source: str
    status: Status
    record: Record | None = None
    error: str | None = None  # why there is no record
    warnings: tuple[str, ...] = ()
    unused: tuple[Unused, ...] = ()
    has_dublin_core: bool = False
    guesses: tuple[Guess, ...] = ()
    is_from_fallbacks: bool = False  # it is made from a page that has no Dublin Core
    is_provisional: bool = False  # a service was down, so a later run may give a fuller record
    catalogue: CatalogueFindings | None = None  # None if no catalogue was to be asked
    candidates: tuple[Candidate, ...] = ()  # headings that --authorities did not link


class Conversion(NamedTuple):
    """A result, with the details behind it that `explain` and the state file need."""

    result: Result
    description: Description | None = None  # None if the input was not read
    trace: Iterable[TraceEntry] = ()  # which rule wrote what; it can be read more than once
    visit: Visit | None = None  # what to remember of a fetched page
    content: Document | Description | None = None  # the input as it came; a collection keeps it

    @property
    def left_out(self) -> tuple[LeftOut, ...]:
        """The statements that are not in the record, each with its reason."""
        return self.description.left_out if self.description else ()


def failure(source: str, cause: str) -> Conversion:
    """Return the conversion of an input that failed."""
    return Conversion(Result(source=source, status="failed", error=cause))


def unused_statements(description: Description) -> tuple[Unused, ...]:
    """Return what the report lists as left out of the record."""
    return tuple(
        Unused(s.origin.name, s.value, reason)
        for s, reason, is_loss in description.left_out
        if is_loss
    )


def with_status(record: Record, status: str) -> Record:
    """Return the record with another status in its leader."""
    return record._replace(leader=overwrite(record.leader, RECORD_STATUS, status))
