"""Writing the results of a run, and keeping its accounts."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, BinaryIO

from dc2marc.errors import RecordError
from dc2marc.marc.record import Record
from dc2marc.marc.writer import RecordWriter
from dc2marc.pipeline.conversion import CORRECTED, STATUS_POSITION, Conversion
from dc2marc.pipeline.result import Result

if TYPE_CHECKING:
    from dc2marc.pipeline.state import State


class Batch:
    def __init__(self, writer: RecordWriter, report: BinaryIO | None = None) -> None:
        self.statuses: Counter[str] = Counter()
        self.warnings = 0
        self.unused = 0
        self.changed = 0
        self.deletions_written = 0
        self.without_dublin_core = 0
        self._writer = writer
        self._report = report
        self._source_by_number: dict[str, str] = {}

    @property
    def is_complete(self) -> bool:
        return not (self.statuses["failed"] or self.statuses["skipped"])

    def run(
        self, conversions: Iterable[Conversion], state: "State | None" = None
    ) -> Iterator[Result]:
        """With a state file, records are held back until every input has been seen."""
        for conversion in conversions:
            if result := state.keep(conversion) if state else conversion.result:
                yield self.add(result)
        if state:
            for place, waiting in state.waiting():
                if not (outcome := self.add(waiting)).record:
                    state.note_unwritten(place)
                yield outcome

    def add(self, result: Result) -> Result:
        """Return the result as it stands once its record has been written, or could not be."""
        if result.record:
            result = self._write(result, result.record)
        self.statuses[result.status] += 1
        self.warnings += len(result.warnings)
        self.unused += len(result.unused)
        self.without_dublin_core += result.status == "converted" and not result.has_dublin_core
        if result.record:
            self.changed += result.record.leader[STATUS_POSITION] == CORRECTED
            self.deletions_written += result.status == "deleted"
        if self._report:
            self._report.write(_report_line(result))
        return result

    def _write(self, result: Result, record: Record) -> Result:
        try:
            warnings = self._writer.write(record)
        except RecordError as error:
            return replace(result, status="failed", record=None, error=str(error))
        if number := record.control_number:
            if earlier := self._source_by_number.get(number):
                warnings.append(f"the same control number as {earlier}: both describe one resource")
            self._source_by_number.setdefault(number, result.source)
        return replace(result, warnings=(*result.warnings, *warnings))


def _report_line(result: Result) -> bytes:
    line = {
        "source": result.source,
        "status": result.status,
        "id": result.record.control_number if result.record else None,
        "error": result.error,
        "dublin_core": result.has_dublin_core,
        "warnings": result.warnings,
        "unused": [statement._asdict() for statement in result.unused],
    }
    # A file name that is not Unicode comes out as a JSON escape.
    return json.dumps(line, ensure_ascii=False).encode(errors="backslashreplace") + b"\n"
