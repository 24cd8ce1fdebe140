"""The routes behind the workbench's page. They are private, and change with it."""

from base64 import b64encode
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
from dc2marc.web.current import service
from dc2marc.web.forms import FORMS
from dc2marc.web.jobs import Json, converting, inspecting, writing
from dc2marc.web.problems import too_large

# Beside the crosswalks, in a clone and in the wheel.
SAMPLES = BUNDLED_DIRECTORY.with_name("samples")
_STATIC = Path(__file__).with_name("static")
# Windows would take these from its registry, where they may be wrong, and a browser refuse them.
_MEDIA_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_BYTES = "application/octet-stream"

routes = Blueprint("workbench", __name__)


@routes.get("/")
def page() -> Response:
    return send_from_directory(_STATIC, "index.html", mimetype="text/html")


@routes.get("/workbench/static/<path:name>")
def static_file(name: str) -> Response:
    media_type = _MEDIA_TYPES.get(PurePosixPath(name).suffix, _BYTES)
    return send_from_directory(_STATIC, name, mimetype=media_type)


@routes.get("/workbench/setup")
def setup() -> Json:
    return {
        "crosswalk": DEFAULT,
        "draft": DRAFT,
        "forms": [
            form._asdict() | {"name": name, "charsets": charsets_of(name)}
            for name, form in FORMS.items()
        ],
        "dialects": list(DIALECTS),
        "samples": sorted(path.name for path in filter(Path.is_file, SAMPLES.iterdir())),
        "body_bytes": service().limits.body_bytes,
    }


@routes.get("/workbench/samples/<name>")
def sample(name: str) -> Response:
    return send_from_directory(SAMPLES, name, mimetype=_BYTES)


@routes.post("/workbench/results")
def list_results() -> Json:
    order = _order()
    run = service().run if order.recipe.draft is None else service().run_draft
    return {"results": run(partial(converting.list_results, order))}


@routes.post("/workbench/examine")
def examine() -> Json:
    order, index = _order(), parameters.number("index", least=0)
    job = partial(converting.examine, order, index)
    if order.recipe.draft is None:
        return service().run(job)
    # A later record is reached only by reading those before it.
    return service().run_draft(job, None if index else service().limits.preview_seconds)


@routes.post("/workbench/review")
def review() -> Json:
    job = partial(converting.review, _draft() or "")
    return {"advice": service().run_draft(job, service().limits.preview_seconds)}


@routes.post("/workbench/write")
def write() -> Json:
    most = service().limits.records
    job = partial(writing.write_listed, request.get_data(), most, parameters.output())
    return _download(service().run(job))


@routes.post("/workbench/records")
def take_apart() -> Json:
    number = parameters.number("number", least=1)
    job = partial(inspecting.take_apart, parameters.marc_file(), number)
    return {"records": service().run(job)}


@routes.post("/workbench/repair")
def repair() -> Json:
    job = partial(inspecting.repair, parameters.marc_file(), parameters.output(default_charset=""))
    return _download(service().run(job))


def _order() -> converting.ConversionRequest:
    recipe = parameters.recipe(service().installed)._replace(draft=_draft())
    if "document" in request.files:
        # Its media type is only the browser's guess from the name, on Windows from the registry.
        return converting.ConversionRequest(
            *parameters.document(request.files["document"].read()), recipe
        )
    url = parameters.url()
    document = service().fetch_and_keep(url, may_reuse=parameters.switch("reuse", False))
    return converting.ConversionRequest(without_credentials(url), document, recipe)


def _draft() -> str | None:
    if "draft" not in request.files:
        return None
    data: bytes = request.files["draft"].read()
    most = service().limits.draft_bytes
    if len(data) > most:
        raise too_large("the crosswalk", most)
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        raise UsageError("the crosswalk is not UTF-8") from error


def _download(written: writing.Download) -> Json:
    return written._asdict() | {"data": b64encode(written.data).decode()}
