"""Writing the outcomes of a run, and keeping its accounts."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, BinaryIO

from dc2marc.marc.text import escape_controls
from dc2marc.marc.writer import EncodedWriter
from dc2marc.pipeline.encoder import EncodedResult, ResultEncoder
from dc2marc.pipeline.parallel.job import T
from dc2marc.sources.entries import OtherFile
from dc2marc.sources.tempstore import SeenKeys

if TYPE_CHECKING:
    from dc2marc.pipeline.state.changes import StateUpdate
    from dc2marc.pipeline.state.store import State


class BatchWriter:
    def __init__(self, writer: EncodedWriter, report: BinaryIO | None = None) -> None:
        self.statuses: Counter[str] = Counter()
        self.other_files: Counter[str] = Counter()  # by suffix
        self.warnings = 0
        self.unused = 0
        self.changed = 0
        self.deletions_written = 0
        self.without_dublin_core = 0
        self._writer = writer
        self._report = report
        self._numbers = SeenKeys()

    def close(self) -> None:
        self._numbers.close()

    @property
    def is_complete(self) -> bool:
        return not (self.statuses["failed"] or self.statuses["skipped"])

    def without_other_files(self, results: Iterable[T | OtherFile]) -> Iterator[T]:
        for found in results:
            if isinstance(found, OtherFile):
                self.other_files[found.suffix] += 1
            else:
                yield found

    def add_news(
        self, sightings: Iterable["StateUpdate"], state: "State", encoder: ResultEncoder
    ) -> Iterator[EncodedResult]:
        """With a state file, records are held back until every input has been seen."""
        for result in filter(None, map(state.keep, sightings)):
            yield self.add(encoder.encode(result))
        for place, waiting in state.waiting():
            if not (outcome := self.add(encoder.encode(waiting))).data:
                state.note_unwritten(place)
            yield outcome

    def add(self, outcome: EncodedResult) -> EncodedResult:
        """Return the outcome as it stands once its record has been written."""
        if outcome.data:
            outcome = self._write(outcome)
        self.statuses[outcome.status] += 1
        self.warnings += len(outcome.warnings)
        self.unused += outcome.unused_count
        self.without_dublin_core += outcome.status == "converted" and not outcome.has_dublin_core
        if self._report:
            self._report.write(_report_line(outcome))
        return outcome

    def _write(self, outcome: EncodedResult) -> EncodedResult:
        self._writer.write(outcome.data)
        self.changed += outcome.is_changed
        self.deletions_written += outcome.status == "deleted"
        number = outcome.control_number
        if number and (earlier := self._numbers.enter(number, outcome.source)):
            warning = f"the same control number as {earlier}: both describe one resource"
            return outcome._replace(warnings=(*outcome.warnings, warning))
        return outcome


def _report_line(outcome: EncodedResult) -> bytes:
    import json

    line = {
        "source": outcome.source,
        "status": outcome.status,
        "id": outcome.control_number,
        "error": outcome.error,
        "dublin_core": outcome.has_dublin_core,
        "warnings": outcome.warnings,
        "unused": [statement._asdict() for statement in outcome.unused],
    }
    text = json.dumps(line, ensure_ascii=False)
    # Escaped are the stray bytes of a file name, and what could end a line or steer a terminal.
    return f"{text if escape_controls(text) == text else json.dumps(line)}\n".encode()
