"""The routes that the workbench's page calls. They are private, and may change with the page."""

from base64 import b64encode
from dataclasses import asdict
from functools import partial
from pathlib import Path, PurePosixPath

from flask import Blueprint, Response, request, send_from_directory

from dc2marc.crosswalk.crosswalk import DEFAULT
from dc2marc.crosswalk.load.installed import DRAFT
from dc2marc.crosswalk.load.layers import BUNDLED_DIRECTORY
from dc2marc.dc.values.addresses import without_credentials
from dc2marc.errors import UsageError
from dc2marc.marc.dialects import DIALECTS
from dc2marc.marc.writer import charsets_of
from dc2marc.web import parameters
from dc2marc.web.jobs import Json, converting, inspecting, repairing, writing
from dc2marc.web.jobs.writing import DOWNLOAD_FORMS
from dc2marc.web.problems import too_large
from dc2marc.web.service import current_service

# The samples are next to the crosswalks, both in a clone and in the wheel.
SAMPLES = BUNDLED_DIRECTORY.with_name("samples")
_STATIC = Path(__file__).with_name("static")
# On Windows, Python looks media types up in the registry, where they may be wrong. A browser
# would then refuse the file.
_MEDIA_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_BYTES = "application/octet-stream"

routes = Blueprint("workbench", __name__)


@routes.get("/")
def page() -> Response:
    """Serve the workbench's only HTML page."""
    return send_from_directory(_STATIC, "index.html", mimetype="text/html")


@routes.get("/workbench/static/<path:name>")
def static_file(name: str) -> Response:
    """Serve a script, a style sheet or another file of the page."""
    media_type = _MEDIA_TYPES.get(PurePosixPath(name).suffix, _BYTES)
    return send_from_directory(_STATIC, name, mimetype=media_type)


@routes.get("/workbench/setup")
def setup() -> Json:
    """Return the choices and limits that the page needs when it starts."""
    return {
        "crosswalk": DEFAULT,
        "draft": DRAFT,
        "forms": [
            form._asdict() | {"name": name, "charsets": charsets_of(name)}
            for name, form in DOWNLOAD_FORMS.items()
        ],
        "dialects": list(DIALECTS),
        "samples": sorted(path.name for path in filter(Path.is_file, SAMPLES.iterdir())),
        "body_bytes": current_service().limits.body_bytes,
    }


@routes.get("/workbench/samples/<name>")
def sample(name: str) -> Response:
    """Serve a sample as plain bytes, so that the browser does not render it."""
    return send_from_directory(SAMPLES, name, mimetype=_BYTES)


@routes.post("/workbench/results")
def list_results() -> Json:
    """Convert a document, and return its results without explanations."""
    conversion_request = _conversion_request()
    run = (
        current_service().run
        if conversion_request.options.draft is None
        else current_service().run_draft
    )
    return {"results": run(partial(converting.list_results, conversion_request))}


@routes.post("/workbench/examine")
def examine() -> Json:
    """Return one result of a document with its explanation."""
    conversion_request, index = _conversion_request(), parameters.number("index", minimum=0)
    job = partial(converting.examine, conversion_request, index)
    if conversion_request.options.draft is None:
        return current_service().run(job)
    # Only the first record gets the short time limit. To reach a later one, the worker must
    # read all those before it.
    return current_service().run_draft(
        job, None if index else current_service().limits.preview_seconds
    )


@routes.post("/workbench/review")
def review() -> Json:
    """Check a draft crosswalk, and return the warnings about it."""
    job = partial(converting.review, _draft() or "")
    return {"advice": current_service().run_draft(job, current_service().limits.preview_seconds)}


@routes.post("/workbench/write")
def write() -> Json:
    """Turn the records that the page holds into a file to download."""
    limit = current_service().limits.records
    job = partial(
        writing.write_json_records, request.get_data(), limit, parameters.output_options()
    )
    return _download_as_json(current_service().run(job))


@routes.post("/workbench/records")
def describe_records() -> Json:
    """Return one page of a MARC file's records, with their structure and findings."""
    number = parameters.number("number", minimum=1)
    job = partial(inspecting.describe_records, parameters.marc_file(), number)
    return {"records": current_service().run(job)}


@routes.post("/workbench/repair")
def repair() -> Json:
    """Repair the uploaded MARC file, and return it with what was mended and what is left."""
    output = parameters.output_options(default_charset="")
    max_findings = current_service().limits.findings
    job = partial(repairing.repair, parameters.marc_file(), output, max_findings)
    download, mended, unmended = current_service().run(job)
    return _download_as_json(download) | {"mended": asdict(mended), "unmended": asdict(unmended)}


def _conversion_request() -> converting.ConversionRequest:
    options = parameters.conversion_options(current_service().installed)._replace(draft=_draft())
    if "document" in request.files:
        # The media type is ignored, because the browser only guesses it from the file name.
        return converting.ConversionRequest(
            *parameters.document(request.files["document"].read()), options
        )
    url = parameters.url()
    document = current_service().fetch_cached(url, may_reuse=parameters.boolean("reuse", False))
    return converting.ConversionRequest(without_credentials(url), document, options)


def _draft() -> str | None:
    if "draft" not in request.files:
        return None
    data: bytes = request.files["draft"].read()
    limit = current_service().limits.draft_bytes
    if len(data) > limit:
        raise too_large("the crosswalk", limit)
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        raise UsageError("the crosswalk is not UTF-8") from error


def _download_as_json(download: writing.Download) -> Json:
    return download._asdict() | {"data": b64encode(download.data).decode()}
