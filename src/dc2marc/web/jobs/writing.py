"""Writes records as a file to download."""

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
from dc2marc.web.jobs import json_format
from dc2marc.web.problems import ProblemError, without_internals

_MAX_REASONS = 3


class DownloadForm(NamedTuple):
    """How an output form is named in the workbench, in HTTP and in a file name."""

    label: str
    media_type: str
    extension: str


DOWNLOAD_FORMS = {
    "mrc": DownloadForm("MARC (ISO 2709)", "application/marc", "mrc"),  # RFC 2220
    "xml": DownloadForm("MARCXML", "application/marcxml+xml", "xml"),  # RFC 6207
    "json": DownloadForm("MARC-in-JSON", "application/json", "json"),
    "jsonl": DownloadForm("JSON Lines", "application/x-ndjson", "jsonl"),
    "mrk": DownloadForm("MarcEdit text", "text/plain; charset=utf-8", "mrk"),
    "text": DownloadForm("Tagged view", "text/plain; charset=utf-8", "txt"),
}


class OutputOptions(NamedTuple):
    """The form and the character set of a download."""

    form: str
    charset: str


class Download(NamedTuple):
    """The bytes of a file, how many records it holds, and what went wrong in making it."""

    data: bytes
    records: int
    omissions: list[str]  # why each input that has no record has none
    warnings: list[str]


def write(results: Iterable[Result], output: OutputOptions) -> Download:
    """Write the results' records. Raise ProblemError if there is no record to write."""
    stream, omissions, warnings = BytesIO(), [], []
    with EncodedWriter(stream, *output) as writer, closing(BatchWriter(writer)) as batch:
        for outcome in map(batch.add, map(ResultEncoder(*output).encode, results)):
            warnings += [f"{outcome.source}: {warning}" for warning in outcome.warnings]
            if not outcome.data:
                cause = without_internals(outcome.source, outcome.error) or outcome.status
                omissions.append(f"{outcome.source}: {cause}")
    return require_records(Download(stream.getvalue(), writer.count, omissions, warnings))


def write_json_records(
    body: bytes, max_records: int, output: OutputOptions, _context: object
) -> Download:
    """Write records that the workbench sends as JSON, so that it saves exactly what it showed."""
    try:
        results = [
            Result(
                source=item["source"],
                status="converted",
                record=json_format.record_from_json(item["fields"]),
            )
            for item in json.loads(body)
        ]
    except (ValueError, LookupError, TypeError, RecursionError) as error:
        raise UsageError("the body is not a list of records") from error
    if len(results) > max_records:
        cause = f"more than {max_records:,} records in one download; use the command line"
        raise ProblemError(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, cause)
    return write(results, output)


def require_records(download: Download) -> Download:
    """Return the download. If it has no record, raise ProblemError with the first few reasons."""
    if not download.records:
        reasons = "; ".join(download.omissions[:_MAX_REASONS]) or "there are no records"
        raise ProblemError(HTTPStatus.UNPROCESSABLE_ENTITY, reasons)
    return download
