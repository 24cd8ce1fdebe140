"""The one way through: bytes, Description, Record."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import UTC, date, datetime
from pathlib import Path
from typing import NamedTuple

from dc2marc.crosswalk.apply import Mapped, apply
from dc2marc.crosswalk.builder import TraceEntry
from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.dc.description import COMPUTED, Description, LeftOut, Origin, Statement
from dc2marc.dc.interpret import interpret
from dc2marc.dc.vocabulary import ELEMENTS
from dc2marc.errors import InputError, UsageError, describe_bug
from dc2marc.marc.record import Record, overwrite
from dc2marc.pipeline.result import Result, Unused
from dc2marc.readers.charset.decoding import require_codec
from dc2marc.readers.html import read_html
from dc2marc.sources.entries import (
    Checkpoint,
    Document,
    Input,
    OtherFile,
    Signal,
    UnchangedError,
    Visit,
)
from dc2marc.sources.history import History
from dc2marc.sources.inputs import Entry, Inputs
from dc2marc.sources.local.files import File

# Without Dublin Core, a language or an address alone describes nothing.
_DESCRIPTIVE = ("title", "creator", "description")
CORRECTED = "c"
_DELETED = "d"
_TITLE_OF_DELETED = Statement("title", "[Deleted record]", origin=Origin(COMPUTED, "deletion"))
STATUS_POSITION = 5  # of the leader, in every dialect


class Conversion(NamedTuple):
    """A result, with how it came about."""

    result: Result
    steps: tuple[TraceEntry, ...] = ()
    left_out: tuple[LeftOut, ...] = ()
    description: Description | None = None
    visit: Visit | None = None


class Pipeline:
    """A crosswalk, loaded once, with the options of a run."""

    def __init__(
        self,
        crosswalk: Crosswalk,
        *,
        fallback: bool = True,
        encoding: str | None = None,
        deletions: bool = False,
    ) -> None:
        self._crosswalk = crosswalk
        self._fallback = fallback
        self._encoding = encoding and require_codec(encoding)
        self._deletions = deletions
        self._fixed_date = _source_date()

    def run(self, inputs: Inputs) -> Iterator[Conversion]:
        """In this process, one input after another."""
        found = self.convert_each(self.entries(inputs))
        return (conversion for conversion in found if isinstance(conversion, Conversion))

    def entries(self, inputs: Inputs, history: History | None = None) -> Iterator[Entry]:
        history = history or History()
        yield from inputs.read(self._crosswalk.read_rules, self._encoding, history)
        if self._deletions:
            yield Signal.CATCH_UP
            yield from history.withheld_deletions()

    def would_read(self, inputs: Inputs, path: Path) -> bool:
        is_crosswalk = os.path.realpath(path) in map(os.path.realpath, self._crosswalk.files)
        return is_crosswalk or inputs.includes(path, self._crosswalk.read_rules, self._encoding)

    def inputs_in(self, file: File, start: str = "") -> Iterator[Input | OtherFile]:
        """`start` is where a relative path starts."""
        return file.inputs(self._crosswalk.read_rules, self._encoding, start)

    def opened(self, entry: Entry) -> Iterator[Entry]:
        return self.inputs_in(entry) if isinstance(entry, File) else iter([entry])

    def convert_each(self, entries: Iterable[Entry]) -> Iterator[Conversion | OtherFile]:
        for entry in entries:
            for found in self.opened(entry):
                if isinstance(found, Input):
                    yield self.convert(found)
                elif isinstance(found, OtherFile):
                    yield found
                elif isinstance(found, Checkpoint):
                    found.reach()

    def convert(self, source: Input) -> Conversion:
        try:
            description, visit = self._describe(source), source.visit
            if visit:
                from dc2marc.pipeline.state.changes import revisited

                description, visit = revisited(description, visit)
                return self._map(source.name, description)._replace(visit=visit)
            return self._map(source.name, description)
        except UnchangedError:
            return Conversion(Result(source=source.name, status="unchanged"), visit=source.visit)
        except InputError as error:
            cause = str(error)
        except Exception as error:
            # A fault of ours with one page must not cost the rest of the batch.
            cause = describe_bug(error)
        return Conversion(Result(source=source.name, status="failed", error=cause))

    def _describe(self, source: Input) -> Description:
        found = source.load()
        if isinstance(found, Document):
            page = read_html(
                found.data,
                self._crosswalk.read_rules,
                address=found.address,
                media_type=found.media_type,
                charset=found.charset,
                encoding=self._encoding,
            )
            warnings = found.warnings
            found = replace(page, warnings=(*warnings, *page.warnings)) if warnings else page
        return interpret(found, self._crosswalk.read_rules, fallback=self._fallback)

    def _map(self, name: str, description: Description) -> Conversion:
        if description.is_deleted:
            return self._deletion(name, description)
        if not any(map(_is_descriptive, description.statements)):
            return self._skipped(name, description)
        mapped = self._apply(description)
        result = Result(
            source=name,
            status="converted",
            record=mapped.record,
            warnings=mapped.warnings,
            unused=_losses(mapped.left_out),
            has_dublin_core=description.has_dublin_core,
        )
        return Conversion(result, mapped.steps, mapped.left_out, description)

    def _deletion(self, name: str, description: Description) -> Conversion:
        record = None
        if self._deletions:
            mapped = self._apply(replace(description, statements=(_TITLE_OF_DELETED,)))
            record = with_status(mapped.record, _DELETED)
        result = Result(source=name, status="deleted", record=record)
        return Conversion(result, description=description)

    def _skipped(self, name: str, description: Description) -> Conversion:
        stated = (s for s in description.statements if s.origin.vocabulary != COMPUTED)
        too_little = (LeftOut(s, "too little for a record", not s.is_fallback) for s in stated)
        left_out = (*description.left_out, *too_little)
        others = ", and no title, author or description" if self._fallback else ""
        cause = f"no usable Dublin Core{others}"
        result = Result(source=name, status="skipped", error=cause, unused=_losses(left_out))
        return Conversion(result, left_out=left_out)

    def _apply(self, description: Description) -> Mapped:
        today = self._fixed_date or datetime.now().astimezone().date()
        return apply(self._crosswalk, description, today)


def with_status(record: Record, status: str) -> Record:
    """Not left to the crosswalk: one that forgot it would load a deletion as a new record."""
    return record._replace(leader=overwrite(record.leader, STATUS_POSITION, status))


def _is_descriptive(statement: Statement) -> bool:
    if statement.is_fallback:
        return statement.element in _DESCRIPTIVE
    return statement.origin.vocabulary != COMPUTED and statement.element in (*ELEMENTS, "local")


def _losses(left_out: Iterable[LeftOut]) -> tuple[Unused, ...]:
    return tuple(
        Unused(s.origin.name, s.value, reason) for s, reason, is_loss in left_out if is_loss
    )


def _source_date() -> date | None:
    """https://reproducible-builds.org/specs/source-date-epoch/"""
    if not (seconds := os.environ.get("SOURCE_DATE_EPOCH")):
        return None
    try:
        return datetime.fromtimestamp(int(seconds), UTC).date()
    except (ValueError, OverflowError, OSError) as error:
        raise UsageError(
            f"SOURCE_DATE_EPOCH must be a count of seconds, not {seconds!r}"
        ) from error
