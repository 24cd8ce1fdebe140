"""The way that every input takes: read, description steps, crosswalk, record steps."""

import os
from collections.abc import Callable, Iterable, Iterator
from copy import copy
from dataclasses import replace
from datetime import UTC, date, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Self

from dc2marc.crosswalk.apply import apply
from dc2marc.crosswalk.builder import TraceEntry
from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.dc.description import COMPUTED, Description, LeftOut, Origin, Statement
from dc2marc.dc.interpret import interpret
from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.vocabulary import ELEMENTS
from dc2marc.errors import InputError, UsageError, describe_bug
from dc2marc.marc.record import Record
from dc2marc.pipeline.result import (
    DELETED_RECORD,
    RECORD_STATUS,
    Conversion,
    Guess,
    Result,
    failure,
    unused_statements,
    with_status,
)
from dc2marc.readers.charset.decoding import require_codec
from dc2marc.readers.html import read_html
from dc2marc.readers.input import MARCXML, Document, Input, UnchangedError
from dc2marc.sources.doi.addresses import doi_of_address
from dc2marc.sources.entries import Checkpoint, NoticeError, OtherFile, Signal
from dc2marc.sources.history import History
from dc2marc.sources.inputs import Entry, Inputs
from dc2marc.sources.local.files import File

if TYPE_CHECKING:
    from dc2marc.enrich.doi.step import DoiStep

# A step goes to worker processes, so it must be picklable. It may raise InputError, which makes
# that one input fail.
DescriptionStep = Callable[[Description], Description]
RecordStep = Callable[[Conversion], Conversion]  # called only if there is a record

# Without Dublin Core, a page needs one of these. A language or an address describes nothing.
_DESCRIPTIVE = ("title", "creator", "description")
_TITLE_OF_DELETED = Statement("title", "[Deleted record]", origin=Origin(COMPUTED, "deletion"))


class Pipeline:
    """Converts inputs with one crosswalk and the options of one run.

    `description_steps` run after interpretation and before the crosswalk. `record_steps` run
    after the crosswalk. A repository's own MARC takes only the record steps. `doi` is the step of
    --doi, which takes the place of interpretation.
    """

    def __init__(
        self,
        crosswalk: Crosswalk,
        *,
        fallback: bool = True,
        encoding: str | None = None,
        deletions: bool = False,
        doi: "DoiStep | None" = None,
        description_steps: Iterable[DescriptionStep] = (),
        record_steps: Iterable[RecordStep] = (),
    ) -> None:
        self._crosswalk = crosswalk
        self._fallback = fallback
        self._encoding = encoding and require_codec(encoding)
        self._deletions = deletions
        self._doi = doi
        self._fixed_date = _source_date()
        self._description_steps: list[DescriptionStep] = [*description_steps]
        self._record_steps: list[RecordStep] = [_mark_deletion, *record_steps]

    @property
    def read_rules(self) -> ReadRules:
        """The crosswalk's rules for reading an input."""
        return self._crosswalk.read_rules

    @property
    def warnings(self) -> list[str]:
        """The warnings that concern the whole run, and no single input."""
        return self._crosswalk.warnings

    def with_deletions(self) -> Self:
        """Return a copy that makes a record for each deletion."""
        changed = copy(self)
        changed._deletions = True
        return changed

    def with_doi(self, step: "DoiStep") -> Self:
        """Return a copy that fills gaps from each item's DOI."""
        changed = copy(self)
        changed._doi = step
        return changed

    def run(self, inputs: Inputs, history: History | None = None) -> Iterator[Conversion]:
        """Convert the inputs one after another, in this process."""
        found = self.convert_each(self.entries(inputs, history))
        return (conversion for conversion in found if isinstance(conversion, Conversion))

    def entries(self, inputs: Inputs, history: History | None = None) -> Iterator[Entry]:
        """Yield all that the sources give, and then what follows from the history."""
        history = history or History()
        yield from inputs.read(
            self.read_rules,
            self._encoding,
            history,
            deletions=self._deletions,
            dois=self._doi is not None,
        )
        if history.is_persistent:
            yield Signal.CATCH_UP
            yield from history.last_entries(deletions=self._deletions)

    def would_read(self, inputs: Inputs, path: Path) -> bool:
        """Tell whether the file is an input of this run, or a crosswalk or index that it uses."""
        indexes = (step.path for step in self._description_steps if hasattr(step, "path"))
        is_used = os.path.realpath(path) in map(
            os.path.realpath, (*self._crosswalk.files, *indexes)
        )
        return is_used or inputs.includes(path, self.read_rules, self._encoding)

    def inputs_in(self, file: File, start: str = "") -> Iterator[Input | OtherFile]:
        """Yield the inputs in a file. A relative path is relative to the directory `start`."""
        return file.inputs(self.read_rules, self._encoding, start)

    def opened(self, entry: Entry) -> Iterator[Entry]:
        """Yield the inputs in an entry that is a file. Yield any other entry as it is."""
        return self.inputs_in(entry) if isinstance(entry, File) else iter([entry])

    def convert_each(self, entries: Iterable[Entry]) -> Iterator[Conversion | OtherFile]:
        """Convert each input among the entries, and run each checkpoint when its turn comes."""
        for entry in entries:
            for found in self.opened(entry):
                if isinstance(found, Input):
                    yield self.convert(found)
                elif isinstance(found, OtherFile):
                    yield found
                elif isinstance(found, Checkpoint):
                    found.reach()

    def convert(self, source: Input) -> Conversion:
        """Convert one input. Whatever goes wrong is told in the result, and is not raised."""
        try:
            return self._convert_page_or_doi(source)
        except UnchangedError:
            return Conversion(Result(source=source.name, status="unchanged"), visit=source.visit)
        except NoticeError as warning:
            return Conversion(Result(source=source.name, status="notice", warnings=(str(warning),)))
        except InputError as error:
            return failure(source.name, str(error))
        except Exception as error:
            # A bug that one page triggers must not cost the rest of the batch.
            return failure(source.name, describe_bug(error))

    def _convert_page_or_doi(self, source: Input) -> Conversion:
        """Convert an input. If it is a DOI whose page is of no use, convert the DOI's record."""
        try:
            return self._convert(source)
        except (UnchangedError, NoticeError):
            raise
        except InputError as error:
            if not (self._doi and (doi := doi_of_address(source.name))):
                raise
            registered = self._doi.describe(doi, self.read_rules, self.today(), str(error))
            return self._convert(source._replace(content=registered))

    def _convert(self, source: Input) -> Conversion:
        content = source.load()
        description, visit = self._read(content), source.visit
        if description.statements and description.statements[0].origin.vocabulary == MARCXML:
            conversion = self._pass_through(source.name, description)
        else:
            description = self._interpret_and_fill(source.name, description)
            for description_step in self._description_steps:
                description = description_step(description)
            if visit:
                from dc2marc.pipeline.state.changes import compare_with_last_visit

                description, visit = compare_with_last_visit(description, visit)
            conversion = self._map(source.name, description)
        for record_step in self._record_steps:
            if conversion.result.record:
                conversion = record_step(conversion)
        return conversion._replace(visit=visit, content=content)

    def _read(self, content: Document | Description) -> Description:
        if not isinstance(content, Document):
            return content
        page = read_html(
            content.data,
            self.read_rules,
            address=content.address,
            media_type=content.media_type,
            charset=content.charset,
            encoding=self._encoding,
        )
        if content.warnings:
            return replace(page, warnings=(*content.warnings, *page.warnings))
        return page

    def _interpret(self, description: Description) -> Description:
        return interpret(description, self.read_rules, self.today(), fallback=self._fallback)

    def _interpret_and_fill(self, name: str, description: Description) -> Description:
        if not self._doi:
            return self._interpret(description)
        rules, named_doi = self.read_rules, doi_of_address(name)
        return self._doi(
            description, rules, self.today(), fallback=self._fallback, named_doi=named_doi
        )

    def _map(self, name: str, description: Description) -> Conversion:
        if description.is_deleted:
            return self._deletion(name, description)
        if not any(map(_is_descriptive, description.with_junk)):
            return self._skipped(name, description)
        record, description, trace = apply(self._crosswalk, description, self.today())
        result = Result(
            source=name,
            status="converted",
            record=record,
            warnings=description.warnings,
            unused=unused_statements(description),
            has_dublin_core=description.has_dublin_core,
            guesses=_guesses(description),
            is_from_fallbacks=not (description.is_record or description.has_dublin_core),
            is_provisional=description.is_provisional,
            candidates=description.candidates,
        )
        return Conversion(result, description, trace)

    def _pass_through(self, name: str, description: Description) -> Conversion:
        from dc2marc.pipeline.pass_through import pass_through, read_marcxml

        record, repairs = read_marcxml(description.statements[0].value)
        description = self._interpret(replace(description, statements=()))  # gives the identity
        if record.leader[RECORD_STATUS] == DELETED_RECORD:
            return self._deletion(name, replace(description, is_deleted=True))
        description = replace(description, warnings=(*description.warnings, *repairs))
        return pass_through(name, record, description, *self._stub(description))

    def _deletion(self, name: str, description: Description) -> Conversion:
        record = self._stub(description)[0] if self._deletions else None
        return Conversion(Result(source=name, status="deleted", record=record), description)

    def _stub(self, description: Description) -> tuple[Record, Iterable[TraceEntry]]:
        """Return the minimal record that stands for a resource in a deletion, and its trace."""
        stub = replace(description, statements=(_TITLE_OF_DELETED,), is_deleted=True)
        record, _, trace = apply(self._crosswalk, stub, self.today())
        return record, trace

    def _skipped(self, name: str, description: Description) -> Conversion:
        stated = (s for s in description.with_junk if s.origin.vocabulary != COMPUTED)
        too_little = (LeftOut(s, "too little for a record", not s.is_fallback) for s in stated)
        description = replace(description, left_out=(*description.left_out, *too_little))
        others = ", and no title, author or description" if self._fallback else ""
        cause = f"no usable Dublin Core{others}"
        unused = unused_statements(description)
        return Conversion(
            Result(source=name, status="skipped", error=cause, unused=unused), description
        )

    def today(self) -> date:
        """Return the date that records are given."""
        return self._fixed_date or datetime.now().astimezone().date()


def linking_steps(
    index: str | os.PathLike[str] | None, crosswalk: Crosswalk
) -> list[DescriptionStep]:
    """Return the step of --authorities, or no step if there is no index."""
    if index is None:
        return []
    from dc2marc.enrich.authorities.linker import AuthorityLinker

    return [AuthorityLinker(index, crosswalk=crosswalk)]


def _mark_deletion(conversion: Conversion) -> Conversion:
    """Set the leader of a deleted record.

    This is not left to the crosswalk. If one forgot it, a deletion would load as a new record.
    """
    result = conversion.result
    if result.status != "deleted" or not result.record:
        return conversion
    deleted = with_status(result.record, DELETED_RECORD)
    return conversion._replace(result=replace(result, record=deleted))


def _is_descriptive(statement: Statement) -> bool:
    if statement.is_fallback:
        return statement.element in _DESCRIPTIVE
    return statement.origin.vocabulary != COMPUTED and statement.element in (*ELEMENTS, "local")


def _guesses(description: Description) -> tuple[Guess, ...]:
    if not (guessed := [s for s in description.statements if s.guess]):
        return ()
    unwritten = {left.statement for left in description.left_out}
    return tuple(Guess(s.term, s.value, s.guess) for s in guessed if s not in unwritten)


def _source_date() -> date | None:
    """Return the date that https://reproducible-builds.org/specs/source-date-epoch/ fixes."""
    if not (seconds := os.environ.get("SOURCE_DATE_EPOCH")):
        return None
    try:
        return datetime.fromtimestamp(int(seconds), UTC).date()
    except (ValueError, OverflowError, OSError) as error:
        raise UsageError(
            f"SOURCE_DATE_EPOCH must be a count of seconds, not {seconds!r}"
        ) from error
