"""Turns an interpreted description into a record, a deletion, or the reason for making neither."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from dc2marc.crosswalk.apply import apply
from dc2marc.crosswalk.builder import TraceEntry
from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.dc.description import COMPUTED, Description, LeftOut, Origin, Statement
from dc2marc.dc.vocabulary import ELEMENTS
from dc2marc.marc.record import Record
from dc2marc.pipeline.result import (
    DELETED_RECORD,
    RECORD_STATUS,
    Conversion,
    Guess,
    Result,
    unused_statements,
    with_status,
)

# Without Dublin Core, a page needs one of these. A language or an address describes nothing.
_DESCRIPTIVE = ("title", "creator", "description")
_TITLE_OF_DELETED = Statement("title", "[Deleted record]", origin=Origin(COMPUTED, "deletion"))


class Mapper(NamedTuple):
    """Applies a crosswalk, and says in a `Conversion` what came of it."""

    crosswalk: Crosswalk
    fallback: bool  # whether other metadata could have stood in for Dublin Core
    deletions: bool  # whether a deletion gets a record

    def map(self, name: str, description: Description, today: date) -> Conversion:
        """Return the conversion of the input with this name."""
        if description.is_deleted:
            return self._deletion(name, description, today)
        if not any(map(_is_descriptive, description.with_junk)):
            return self._skipped(name, description)
        record, description, trace = apply(self.crosswalk, description, today)
        has_dublin_core = description.has_dublin_core
        result = Result(
            source=name,
            status="converted",
            record=record,
            warnings=description.warnings,
            unused=unused_statements(description),
            has_dublin_core=has_dublin_core,
            guesses=_guesses(description),
            is_from_fallbacks=not (description.is_record or has_dublin_core),
            is_provisional=description.is_provisional,
            candidates=description.candidates,
        )
        return Conversion(result, description, trace)

    def map_marcxml(self, name: str, xml: str, identified: Description, today: date) -> Conversion:
        """Return the conversion of a repository's own record. `identified` gives its identity."""
        from dc2marc.pipeline.pass_through import pass_through, read_marcxml

        record, repairs = read_marcxml(xml)
        if record.leader[RECORD_STATUS] == DELETED_RECORD:
            return self._deletion(name, replace(identified, is_deleted=True), today)
        description = replace(identified, warnings=(*identified.warnings, *repairs))
        return pass_through(name, record, description, *self._stub(description, today))

    def _deletion(self, name: str, description: Description, today: date) -> Conversion:
        record = None
        if self.deletions:
            # The status is not left to the crosswalk. If one forgot it, a deletion would load as
            # a new record.
            record = with_status(self._stub(description, today)[0], DELETED_RECORD)
        return Conversion(Result(source=name, status="deleted", record=record), description)

    def _stub(self, description: Description, today: date) -> tuple[Record, Iterable[TraceEntry]]:
        """Return the minimal record that stands for a resource in a deletion, and its trace."""
        stub = replace(description, statements=(_TITLE_OF_DELETED,), is_deleted=True)
        record, _, trace = apply(self.crosswalk, stub, today)
        return record, trace

    def _skipped(self, name: str, description: Description) -> Conversion:
        stated = (s for s in description.with_junk if s.origin.vocabulary != COMPUTED)
        too_little = (LeftOut(s, "too little for a record", not s.is_fallback) for s in stated)
        description = replace(description, left_out=(*description.left_out, *too_little))
        others = ", and no title, author or description" if self.fallback else ""
        cause = f"no usable Dublin Core{others}"
        unused = unused_statements(description)
        return Conversion(
            Result(source=name, status="skipped", error=cause, unused=unused), description
        )


def _is_descriptive(statement: Statement) -> bool:
    if statement.is_fallback:
        return statement.element in _DESCRIPTIVE
    is_known = statement.element in ELEMENTS or statement.element == "local"
    return is_known and statement.origin.vocabulary != COMPUTED


def _guesses(description: Description) -> tuple[Guess, ...]:
    if not (guessed := [s for s in description.statements if s.guess]):
        return ()
    unwritten = {left.statement for left in description.left_out}
    return tuple(Guess(s.term, s.value, s.guess) for s in guessed if s not in unwritten)
