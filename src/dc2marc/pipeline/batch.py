"""Write the records and the report of a run, and count what happened."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, BinaryIO, Protocol

from dc2marc.marc.text import escape_controls
from dc2marc.pipeline.catalogue.findings import CatalogueTotals
from dc2marc.pipeline.encoder import EncodedResult, ResultEncoder
from dc2marc.pipeline.parallel.job import T
from dc2marc.pipeline.result import Result
from dc2marc.sources.entries import OtherFile
from dc2marc.sources.tempstore import SeenKeys

if TYPE_CHECKING:
    from dc2marc.pipeline.state.changes import StateUpdate
    from dc2marc.pipeline.state.state_file import State


class RecordSink(Protocol):
    """Anything that takes encoded records, such as an `EncodedWriter`."""

    def write(self, data: bytes) -> None:
        """Write one encoded record."""


class BatchWriter:
    """Writes each result to the output and the report, and keeps the totals for the summary."""

    def __init__(self, writer: RecordSink, report: BinaryIO | None = None) -> None:
        self.statuses: Counter[str] = Counter()
        self.other_files: Counter[str] = Counter()  # by suffix
        self.warnings = 0
        self.unused = 0
        self.changed = 0
        self.deletions_written = 0
        self.without_dublin_core = 0
        self.catalogue = CatalogueTotals()
        self._writer = writer
        self._report = report
        self._numbers = SeenKeys()

    def close(self) -> None:
        self._numbers.close()

    @property
    def is_complete(self) -> bool:
        """Whether no input failed or was skipped."""
        return not (self.statuses["failed"] or self.statuses["skipped"])

    def without_other_files(self, results: Iterable[T | OtherFile]) -> Iterator[T]:
        """Count the files that hold nothing to convert, and yield the other results."""
        for found in results:
            if isinstance(found, OtherFile):
                self.other_files[found.suffix] += 1
            else:
                yield found

    def add_changes(
        self,
        updates: Iterable["StateUpdate"],
        state: "State",
        encoder: ResultEncoder,
        check: Callable[[Result], Result] | None = None,
    ) -> Iterator[EncodedResult]:
        """Store the updates in the state file, and then write all that is new or changed."""
        for result in filter(None, map(state.keep, updates)):
            yield self.add(encoder.encode(result))
        for place, waiting in state.waiting(check):
            if not (encoded := self.add(encoder.encode(waiting))).data:
                state.note_unwritten(place)
            yield encoded

    def add(self, encoded: EncodedResult) -> EncodedResult:
        """Write one result. Return it with any warning that writing has added."""
        if encoded.data:
            encoded = self._write(encoded)
        self.statuses[encoded.status] += 1
        self.warnings += len(encoded.warnings)
        self.unused += encoded.unused_count
        self.without_dublin_core += encoded.is_from_fallbacks
        if encoded.catalogue:
            self.catalogue.add(encoded.catalogue)
        if self._report:
            self._report.write(_report_line(encoded))
        return encoded

    def _write(self, encoded: EncodedResult) -> EncodedResult:
        self._writer.write(encoded.data)
        self.changed += encoded.is_changed
        self.deletions_written += encoded.status == "deleted"
        number = encoded.control_number
        if number and (earlier := self._numbers.enter(number, encoded.source)):
            warning = f"the same control number as {earlier}: both describe one resource"
            return encoded._replace(warnings=(*encoded.warnings, warning))
        return encoded


def _report_line(encoded: EncodedResult) -> bytes:
    import json

    line: dict[str, object] = {
        "source": encoded.source,
        "status": encoded.status,
        "id": encoded.control_number,
        "error": encoded.error,
        "dublin_core": encoded.has_dublin_core,
        "warnings": encoded.warnings,
        "unused": [statement._asdict() for statement in encoded.unused],
        "guesses": [guess._asdict() for guess in encoded.guesses],
    }
    if encoded.catalogue:
        line["catalogue"] = encoded.catalogue.to_json()
    if encoded.candidates:
        line["candidates"] = [candidate._asdict() for candidate in encoded.candidates]
    text = json.dumps(line, ensure_ascii=False)
    # Undecodable bytes of a file name, line breaks and terminal controls must be escaped.
    return f"{text if escape_controls(text) == text else json.dumps(line)}\n".encode()
