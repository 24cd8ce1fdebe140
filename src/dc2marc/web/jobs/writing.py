"""Records to the bytes of a download."""

import json
from collections.abc import Iterable
from contextlib import closing
from http import HTTPStatus
from io import BytesIO
from typing import NamedTuple

from dc2marc.errors import UsageError
from dc2marc.marc.writer import EncodedWriter
from dc2marc.pipeline.batch import BatchWriter
from dc2marc.pipeline.encoder import ResultEncoder
from dc2marc.pipeline.result import Result
from dc2marc.web.jobs import shapes
from dc2marc.web.problems import ProblemError, without_internals

_REASONS_TOLD = 3


class OutputOptions(NamedTuple):
    form: str
    charset: str


class Download(NamedTuple):
    data: bytes
    records: int
    omissions: list[str]  # why each input that has no record has none
    warnings: list[str]


def write(results: Iterable[Result], output: OutputOptions) -> Download:
    stream, omissions, warnings = BytesIO(), [], []
    with EncodedWriter(stream, *output) as writer, closing(BatchWriter(writer)) as batch:
        for outcome in map(batch.add, map(ResultEncoder(*output).encode, results)):
            warnings += [f"{outcome.source}: {warning}" for warning in outcome.warnings]
            if not outcome.data:
                cause = without_internals(outcome.source, outcome.error) or outcome.status
                omissions.append(f"{outcome.source}: {cause}")
    return require_records(Download(stream.getvalue(), writer.count, omissions, warnings))


def write_listed(listing: bytes, most: int, output: OutputOptions, _bench: object) -> Download:
    """Write records that the workbench holds, so that what is saved is what was seen."""
    try:
        results = [
            Result(source=item["source"], status="converted", record=shapes.record(item["fields"]))
            for item in json.loads(listing)
        ]
    except (ValueError, LookupError, TypeError, RecursionError) as error:
        raise UsageError("the body is not a list of records") from error
    if len(results) > most:
        cause = f"more than {most:,} records in one download; use the command line"
        raise ProblemError(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, cause)
    return write(results, output)


def require_records(written: Download) -> Download:
    if not written.records:
        reasons = "; ".join(written.omissions[:_REASONS_TOLD]) or "there are no records"
        raise ProblemError(HTTPStatus.UNPROCESSABLE_ENTITY, reasons)
    return written
