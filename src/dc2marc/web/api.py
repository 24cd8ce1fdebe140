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
from dc2marc.web.current import service
from dc2marc.web.forms import FORMS
from dc2marc.web.jobs import Json, converting, inspecting

routes = Blueprint("api", __name__)


@routes.route("/api/convert", methods=["GET", "POST"])
def convert() -> Response:
    output = parameters.output()
    written = service().run(partial(converting.convert, _order(parameters.OUTPUT), output))
    form = FORMS[output.form]
    headers = {
        "Content-Disposition": f'inline; filename="records.{form.extension}"',
        "Dc2marc-Not-Converted": str(len(written.omissions)),
        "Dc2marc-Warnings": str(len(written.warnings)),
    }
    return Response(written.data, content_type=form.media_type, headers=headers)


@routes.route("/api/explain", methods=["GET", "POST"])
def explain() -> Json:
    return {"results": service().run(partial(converting.explain, _order()))}


@routes.post("/api/check")
def check() -> Json:
    parameters.expect(parameters.MARC_FILE)
    most = service().limits.findings
    return service().run(partial(inspecting.check, parameters.marc_file(), most))


@routes.get("/api/crosswalks")
def list_crosswalks() -> Json:
    installed = service().installed
    return {"crosswalks": [_described(name, installed.layers(name)) for name in installed.names]}


@routes.get("/api/health")
def health() -> Json:
    return {"status": "ok", "version": __version__}


@routes.get("/openapi.json")
@cache
def describe_api() -> Json:
    description: Json = yaml.safe_load(files(__package__).joinpath("openapi.yaml").read_bytes())
    description["info"]["version"] = __version__
    return description


def _order(other_names: Collection[str] = ()) -> converting.ConversionRequest:
    is_upload = request.method == "POST"
    source_names = parameters.UPLOAD if is_upload else ("url",)
    parameters.expect([*source_names, *parameters.RECIPE, *other_names])
    recipe = parameters.recipe(service().installed)
    if is_upload:
        return converting.ConversionRequest(*parameters.body_document(), recipe)
    url = parameters.url()
    return converting.ConversionRequest(without_credentials(url), service().fetch(url), recipe)


def _described(name: str, layers: Layers) -> Json:
    return {
        "name": name,
        "description": layers.own_text("description"),
        "settings": {setting: node.text() for setting, node in layers.merged("settings").items()},
    }
