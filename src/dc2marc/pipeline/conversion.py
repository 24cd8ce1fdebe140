"""The way that every input takes: read, description steps, crosswalk, record steps."""

import os
from collections.abc import Callable, Iterable, Iterator
from copy import copy
from dataclasses import replace
from datetime import UTC, date, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Self

from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.dc.description import Description
from dc2marc.dc.read_rules import ReadRules
from dc2marc.errors import InputError, UsageError, describe_bug
from dc2marc.pipeline.groups import Staged, in_groups, side_by_side
from dc2marc.pipeline.interpreter import Interpreter
from dc2marc.pipeline.mapper import Mapper
from dc2marc.pipeline.result import Conversion, Result, failure
from dc2marc.readers.charset.decoding import require_codec
from dc2marc.readers.html import read_html
from dc2marc.readers.input import MARCXML, Document, Input, UnchangedError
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


class Pipeline:
    """Converts inputs with one crosswalk and the options of one run.

    `description_steps` run after interpretation and before the crosswalk. `record_steps` run
    after the crosswalk. A repository's own MARC takes only the record steps. `doi` is the step of
    --doi, which takes the place of interpretation. The `with_` methods return a changed copy.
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
        self._encoding = encoding and require_codec(encoding)
        self._fixed_date = _source_date()
        self._interpreter = Interpreter(crosswalk.read_rules, fallback, doi)
        self._description_steps = tuple(description_steps)
        self._mapper = Mapper(crosswalk, fallback, deletions)
        self._record_steps = tuple(record_steps)
        self._own_files = tuple(crosswalk.files)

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
        changed._mapper = self._mapper._replace(deletions=True)
        return changed

    def with_doi(self, step: "DoiStep") -> Self:
        """Return a copy that fills gaps from each item's DOI."""
        changed = copy(self)
        changed._interpreter = self._interpreter._replace(doi=step)
        return changed

    def with_authorities(self, index: str | os.PathLike[str]) -> Self:
        """Return a copy that links names and subjects to the headings in this index."""
        from dc2marc.enrich.authorities.linker import AuthorityLinker

        linker = AuthorityLinker(index, crosswalk=self._crosswalk)
        changed = copy(self)
        changed._description_steps += (linker,)
        changed._own_files += (str(linker.path),)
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
            deletions=self._mapper.deletions,
            dois=self._interpreter.doi is not None,
        )
        if history.is_persistent:
            yield Signal.CATCH_UP
            yield from history.last_entries(deletions=self._mapper.deletions)

    def would_read(self, inputs: Inputs, path: Path) -> bool:
        """Tell whether the file is an input of this run, or a crosswalk or index that it uses."""
        is_used = os.path.realpath(path) in map(os.path.realpath, self._own_files)
        return is_used or inputs.includes(path, self.read_rules, self._encoding)

    def inputs_in(self, file: File, start: str = "") -> Iterator[Input | OtherFile]:
        """Yield the inputs in a file. A relative path is relative to the directory `start`."""
        return file.inputs(self.read_rules, self._encoding, start)

    def opened(self, entry: Entry) -> Iterator[Entry]:
        """Yield the inputs in an entry that is a file. Yield any other entry as it is."""
        return self.inputs_in(entry) if isinstance(entry, File) else iter([entry])

    def convert_each(
        self, entries: Iterable[Entry], *, read_ahead: bool = False
    ) -> Iterator[Conversion | OtherFile]:
        """Convert each input among the entries, and run each checkpoint when its turn comes.

        With `read_ahead`, records are converted in groups, which is faster. That is not done if
        each record has to wait for a look-up of its DOI.
        """
        opened = (found for entry in entries for found in self.opened(entry))
        for found in in_groups(opened) if read_ahead and not self._interpreter.doi else opened:
            if isinstance(found, list):
                yield from side_by_side(map(self.convert_in_stages, found))
            elif isinstance(found, Input):
                yield self.convert(found)
            elif isinstance(found, OtherFile):
                yield found
            elif isinstance(found, Checkpoint):
                found.reach()

    def convert(self, source: Input) -> Conversion:
        """Convert one input. Whatever goes wrong is told in the result, and is not raised."""
        return side_by_side([self.convert_in_stages(source)])[0]

    def convert_in_stages(self, source: Input) -> Staged[Conversion]:
        """Do what `convert` does, but pause after reading and after each step of interpreting."""
        try:
            return (yield from self._convert_or_substitute(source, self.today()))
        except UnchangedError:
            return Conversion(Result(source=source.name, status="unchanged"), visit=source.visit)
        except NoticeError as warning:
            return Conversion(Result(source=source.name, status="notice", warnings=(str(warning),)))
        except InputError as error:
            return failure(source.name, str(error))
        except Exception as error:
            # A bug that one page triggers must not cost the rest of the batch.
            return failure(source.name, describe_bug(error))

    def today(self) -> date:
        """Return the date that records are given."""
        return self._fixed_date or date.today()  # noqa: DTZ011 - the local date is meant

    def _convert_or_substitute(self, source: Input, today: date) -> Staged[Conversion]:
        """Convert an input. If it is of no use, convert what the interpreter has in its place."""
        try:
            return (yield from self._convert(source, today))
        except (UnchangedError, NoticeError):
            raise
        except InputError as error:
            if not (substitute := self._interpreter.substitute(source.name, error, today)):
                raise
            return (yield from self._convert(source._replace(content=substitute), today))

    def _convert(self, source: Input, today: date) -> Staged[Conversion]:
        content = source.load()
        description, visit = self._read(content), source.visit
        yield
        if description.statements and description.statements[0].origin.vocabulary == MARCXML:
            xml = description.statements[0].value
            identified = self._interpreter.identify(description, today)
            conversion = self._mapper.map_marcxml(source.name, xml, identified, today)
        else:
            description = yield from self._interpreter.interpret(source.name, description, today)
            for description_step in self._description_steps:
                description = description_step(description)
            if visit:
                from dc2marc.pipeline.state.changes import compare_with_last_visit

                description, visit = compare_with_last_visit(description, visit)
            yield
            conversion = self._mapper.map(source.name, description, today)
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
