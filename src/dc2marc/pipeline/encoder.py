"""A result, cut down to what the output and the report need, for it may have far to travel."""

from typing import NamedTuple

from dc2marc.errors import RecordError, describe_bug
from dc2marc.marc.writer import encode
from dc2marc.pipeline.conversion import CORRECTED, STATUS_POSITION, Conversion
from dc2marc.pipeline.result import Result, Status, Unused


class EncodedResult(NamedTuple):
    source: str
    status: Status
    error: str | None
    warnings: tuple[str, ...]
    has_dublin_core: bool
    unused_count: int
    unused: tuple[Unused, ...]  # empty unless there is a report
    data: bytes = b""  # the record, in the form of the output
    control_number: str | None = None
    is_changed: bool = False


class ResultEncoder:
    def __init__(self, form: str, charset: str, *, has_report: bool = False) -> None:
        self._form = form
        self._charset = charset
        self._has_report = has_report

    def __call__(self, conversion: Conversion) -> EncodedResult:
        return self.encode(conversion.result)

    def encode(self, result: Result) -> EncodedResult:
        """A record that the form cannot hold makes its input fail."""
        if not (record := result.record):
            return self._without_record(result, result.status, result.error)
        try:
            data, warnings = encode(record, self._form, self._charset)
        except Exception as error:
            cause = str(error) if isinstance(error, RecordError) else describe_bug(error)
            return self._without_record(result, "failed", cause)
        return EncodedResult(
            result.source,
            result.status,
            None,
            (*result.warnings, *warnings),
            *self._accounts(result),
            data,
            record.control_number,
            record.leader[STATUS_POSITION] == CORRECTED,
        )

    def _without_record(self, result: Result, status: Status, error: str | None) -> EncodedResult:
        return EncodedResult(result.source, status, error, result.warnings, *self._accounts(result))

    def _accounts(self, result: Result) -> tuple[bool, int, tuple[Unused, ...]]:
        return result.has_dublin_core, len(result.unused), result.unused if self._has_report else ()
