"""The routes of the tab Deliver. An export is written to a temporary file, and then fetched."""

import os
import threading
from contextlib import ExitStack
from functools import partial
from http import HTTPStatus
from tempfile import TemporaryFile
from typing import BinaryIO, cast

from flask import Blueprint, Response, send_file

from dc2marc.collection.deliveries import Export, read_deliveries, waiting_counts
from dc2marc.collection.file import Collection
from dc2marc.collection.settings import read_crosswalk, read_settings
from dc2marc.errors import UsageError
from dc2marc.marc.writer import EncodedWriter
from dc2marc.web import parameters
from dc2marc.web.collections.directory import storage_problem
from dc2marc.web.collections.jobs import marc_input
from dc2marc.web.collections.prepared_files import PreparedFile
from dc2marc.web.collections.routes.current import member, opened
from dc2marc.web.jobs import Json
from dc2marc.web.jobs.writing import DOWNLOAD_FORMS, OutputOptions
from dc2marc.web.problems import ProblemError
from dc2marc.web.service import current_service

routes = Blueprint("deliveries", __name__, url_prefix="/<name>")

# Two deliveries at once would both hold the same records.
_delivering = threading.Lock()


@routes.get("/deliveries")
def list_deliveries(name: str) -> Json:
    """Return the earlier deliveries, the number of all records, and the crosswalk's warnings."""
    with opened(name) as collection:
        return {
            "deliveries": [delivery._asdict() for delivery in read_deliveries(collection)],
            "offered": collection.value("SELECT count() FROM records WHERE offered"),
            "warnings": _crosswalk_warnings(collection),
        }


@routes.post("/deliveries")
def deliver(name: str) -> Json:
    """Write what has changed, and move the mark. `counts` are those that the user has seen."""
    with _delivering, opened(name) as collection:
        export = Export(collection)
        with collection.writing():
            _require_counts(collection, member("counts", dict))
            export.choose_changes()
        return _prepare(export, name, confirms=True)


@routes.post("/deliveries/<int(max=999999999):number>/file")
def write_again(name: str, number: int) -> Json:
    """Write an earlier delivery as it was then."""
    with opened(name) as collection:
        export = Export(collection)
        export.choose_delivery(number)
        return _prepare(export, f"{name}-{number}")


@routes.post("/export")
def write_all(name: str) -> Json:
    """Write every record that is offered, and move no mark."""
    with opened(name) as collection:
        export = Export(collection)
        export.choose_all()
        return _prepare(export, f"{name}-all")


@routes.get("/downloads/<token>")
def download(name: str, token: str) -> Response:
    """Send a file that one of the routes above has written."""
    stream, file_name, media_type = current_service().prepared_files.take(token)
    size = stream.seek(0, os.SEEK_END)
    stream.seek(0)
    response = send_file(stream, as_attachment=True, download_name=file_name, conditional=False)
    response.content_type, response.content_length = media_type, size
    response.headers["Cache-Control"] = "no-store"
    return response


@routes.post("/corrections")
def correct(name: str) -> Json:
    """Take corrections from the body, which is an export that was edited elsewhere."""
    service = current_service()
    file, limits = service.collections.file(name), service.limits
    job = partial(marc_input.take_corrections, file, parameters.marc_file(), limits.findings)
    return service.run(job, limits.correcting_seconds)


def _crosswalk_warnings(collection: Collection) -> list[str]:
    settings = read_settings(collection)
    try:
        return read_crosswalk(collection, settings).warnings
    except UsageError as error:
        return [str(error)]


def _require_counts(collection: Collection, seen: object) -> None:
    if waiting_counts(collection) != seen:
        detail = "the collection has changed meanwhile; look at the numbers again"
        raise ProblemError(HTTPStatus.CONFLICT, detail)


def _prepare(export: Export, stem: str, *, confirms: bool = False) -> Json:
    """Write the export to a file, and return its token with what could not be written."""
    service, output = current_service(), parameters.output_options()
    with ExitStack() as unless_kept:
        try:
            # The usual directory for temporary files may be in memory.
            stream = unless_kept.enter_context(TemporaryFile(dir=service.collections.path))
            answer = _write(export, cast("BinaryIO", stream), output, service.limits.findings)
        except OSError as error:
            raise storage_problem(error) from error
        if not export.counts:
            return answer
        if confirms:
            answer["delivery"] = export.confirm()
            stem += f"-{answer['delivery']}"
        unless_kept.pop_all()
    form = DOWNLOAD_FORMS[output.form]
    file = PreparedFile(stream, f"{stem}.{form.extension}", form.media_type)
    return answer | {"token": service.prepared_files.add(file), "saved_as": file.name}


def _write(export: Export, stream: BinaryIO, output: OutputOptions, max_messages: int) -> Json:
    omissions: list[str] = []
    warnings: list[str] = []
    with EncodedWriter(stream, *output) as writer:
        for control_number, data, messages in export.encoded(*output):
            if data:
                writer.write(data)
            if len(kept := warnings if data else omissions) < max_messages:
                kept += (f"{control_number}: {message}" for message in messages)
    return {"records": writer.count, "omissions": omissions, "warnings": warnings}
