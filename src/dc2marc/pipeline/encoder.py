"""Encode the record of a result in the output's form. Workers do this too."""

from typing import NamedTuple

from dc2marc.dc.description import Candidate
from dc2marc.errors import RecordError, describe_bug
from dc2marc.marc.writer import encode
from dc2marc.pipeline.catalogue.findings import CatalogueFindings
from dc2marc.pipeline.result import (
    CORRECTED_RECORD,
    RECORD_STATUS,
    Conversion,
    Guess,
    Result,
    Status,
    Unused,
)


class EncodedResult(NamedTuple):
    """Only what the output and the report need of a result, so that it is cheap to send."""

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
    guesses: tuple[Guess, ...] = ()  # empty unless there is a report
    is_from_fallbacks: bool = False
    catalogue: CatalogueFindings | None = None
    candidates: tuple[Candidate, ...] = ()  # empty unless there is a report


class ResultEncoder:
    """Encodes results for one output form and character set."""

    def __init__(self, form: str, charset: str, *, has_report: bool = False) -> None:
        self._form = form
        self._charset = charset
        self._has_report = has_report

    def __call__(self, conversion: Conversion) -> EncodedResult:
        return self.encode(conversion.result)

    def encode(self, result: Result) -> EncodedResult:
        """Encode the record. If the form cannot hold it, the input counts as failed."""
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
            *self._for_report(result),
            data,
            record.control_number,
            record.leader[RECORD_STATUS] == CORRECTED_RECORD,
            result.guesses if self._has_report else (),
            result.is_from_fallbacks,
            catalogue=result.catalogue,
            candidates=result.candidates if self._has_report else (),
        )

    def _without_record(self, result: Result, status: Status, error: str | None) -> EncodedResult:
        return EncodedResult(
            result.source,
            status,
            error,
            result.warnings,
            *self._for_report(result),
            catalogue=result.catalogue,
        )

    def _for_report(self, result: Result) -> tuple[bool, int, tuple[Unused, ...]]:
        return result.has_dublin_core, len(result.unused), result.unused if self._has_report else ()
