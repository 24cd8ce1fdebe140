"""The public routes, which openapi.yaml describes."""

from collections.abc import Collection
from functools import cache, partial
from importlib.resources import files

import yaml
from flask import Blueprint, Response, request

from dc2marc.crosswalk.load.layers import Layers
from dc2marc.dc.values.addresses import without_credentials
from dc2marc.version import __version__
from dc2marc.web import parameters
from dc2marc.web.jobs import Json, converting, inspecting
from dc2marc.web.jobs.writing import DOWNLOAD_FORMS
from dc2marc.web.service import current_service

routes = Blueprint("api", __name__)


@routes.route("/api/convert", methods=["GET", "POST"])
def convert() -> Response:
    """Convert the uploaded or fetched document, and return its records."""
    output = parameters.output_options()
    download = current_service().run(
        partial(converting.convert, _conversion_request(parameters.OUTPUT), output)
    )
    form = DOWNLOAD_FORMS[output.form]
    headers = {
        "Content-Disposition": f'inline; filename="records.{form.extension}"',
        "Dc2marc-Not-Converted": str(len(download.omissions)),
        "Dc2marc-Warnings": str(len(download.warnings)),
    }
    return Response(download.data, content_type=form.media_type, headers=headers)


@routes.route("/api/explain", methods=["GET", "POST"])
def explain() -> Json:
    """Convert the document, and return which rule made each field from which statement."""
    return {"results": current_service().run(partial(converting.explain, _conversion_request()))}


@routes.post("/api/check")
def check() -> Json:
    """Check the uploaded MARC file, and return the findings."""
    parameters.reject_unknown(parameters.MARC_FILE)
    max_findings = current_service().limits.findings
    return current_service().run(partial(inspecting.check, parameters.marc_file(), max_findings))


@routes.get("/api/crosswalks")
def list_crosswalks() -> Json:
    """Return the installed crosswalks with their settings."""
    installed = current_service().installed
    return {
        "crosswalks": [_crosswalk_as_json(name, installed.layers(name)) for name in installed.names]
    }


@routes.get("/api/health")
def health() -> Json:
    """Report that the server is running, without using a worker."""
    return {"status": "ok", "version": __version__}


@routes.get("/openapi.json")
@cache
def describe_api() -> Json:
    """Return openapi.yaml as JSON, with this version of dc2marc filled in."""
    description: Json = yaml.safe_load(files(__package__).joinpath("openapi.yaml").read_bytes())
    description["info"]["version"] = __version__
    return description


def _conversion_request(other_names: Collection[str] = ()) -> converting.ConversionRequest:
    is_upload = request.method == "POST"
    source_names = parameters.UPLOAD if is_upload else ("url",)
    parameters.reject_unknown([*source_names, *parameters.OPTIONS, *other_names])
    options = parameters.conversion_options(current_service().installed)
    if is_upload:
        return converting.ConversionRequest(*parameters.body_document(), options)
    url = parameters.url()
    return converting.ConversionRequest(
        without_credentials(url), current_service().fetch(url), options
    )


def _crosswalk_as_json(name: str, layers: Layers) -> Json:
    return {
        "name": name,
        "description": layers.own_text("description"),
        "settings": {setting: node.text() for setting, node in layers.merged("settings").items()},
    }
