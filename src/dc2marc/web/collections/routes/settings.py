"""The routes of the tab Settings, and those with which Tune edits a collection's overlay."""

from dataclasses import replace
from functools import partial
from typing import Any

from flask import Blueprint

from dc2marc.collection.file import Collection
from dc2marc.collection.records.listing import Selection, list_records, totals
from dc2marc.collection.records.reasons import KINDS
from dc2marc.collection.settings import (
    Settings,
    crosswalk_layers,
    is_crosswalk_file_missing,
    read_settings,
)
from dc2marc.collection.sources import read_sources
from dc2marc.dc.text.plain import one_line
from dc2marc.errors import CrosswalkError, UsageError
from dc2marc.marc.record import DataField, Record
from dc2marc.web.collections.jobs import columns, marc_input, tuning
from dc2marc.web.collections.options import authority_indexes, options_as_json, with_options
from dc2marc.web.collections.overlay.choice import crosswalk_name, editable_overlay, with_overlay
from dc2marc.web.collections.overlay.form import OverlayForm, read_form, with_form
from dc2marc.web.collections.overlay.text import with_section
from dc2marc.web.collections.routes.current import json_body, member, opened, start_mapping
from dc2marc.web.jobs import Json, json_format
from dc2marc.web.oai.routes import feed_url
from dc2marc.web.problems import too_large
from dc2marc.web.service import current_service

RECORDS_TO_TRY = 30

routes = Blueprint("settings", __name__, url_prefix="/<name>")


@routes.get("/settings")
def show(name: str) -> Json:
    """Return the overlay, its form, the other options, and what can be chosen for them."""
    service = current_service()
    with opened(name) as collection, collection.reading():
        settings = read_settings(collection)
        overlay = editable_overlay(settings, service.installed)
        listed = list_records(collection, Selection(), order="added", limit=RECORDS_TO_TRY)
        options = options_as_json(settings)
        by_reason = totals(collection).by_reason
        return {
            "revision": tuning.revision(settings),
            "overlay": overlay,
            "form": _form_as_json(read_form(overlay))
            | {"crosswalk": crosswalk_name(settings, service.installed)},
            "crosswalk_defaults": _defaults(collection, settings),
            "is_crosswalk_missing": is_crosswalk_file_missing(settings),
            "options": options,
            "has_catalogue_secret": options["catalogue"] != settings.catalogue,
            "authority_indexes": list(authority_indexes(service)),
            "feed": feed_url(name),
            "reason_kinds": [
                {"kind": kind, "label": label, "count": by_reason[kind]}
                for kind, label in KINDS.items()
            ],
            "records": [
                {"number": record.number, "title": record.title}
                for record in listed
                if record.status != "withdrawn"
            ],
            "has_tables": any(map(columns.may_be_table, read_sources(collection).values())),
            "is_reachable_from_elsewhere": service.is_reachable_from_elsewhere,
        }


@routes.put("/settings")
def save(name: str) -> Json:
    """Store a `form` or an `overlay`, and any `options`. The records then follow them."""
    service = current_service()
    before = _saved(name)
    tuning.require_revision(before, member("revision", str))
    settings = with_options(_edited(before), member("options", dict, {}), service)
    service.run_draft(partial(tuning.save, service.collections.file(name), before, settings))
    start_mapping(name)
    return show(name)


@routes.post("/settings/preview")
def preview(name: str) -> Json:
    """Show what a `form` or an `overlay` would make of the record `number`."""
    service, settings = current_service(), _edited(_saved(name))
    job = partial(tuning.preview, service.collections.file(name), settings, _record_number())
    return service.run_draft(job, service.limits.preview_seconds)


@routes.get("/settings/columns")
def list_columns(name: str) -> Json:
    """Return the columns of the collection's spreadsheets, with some values."""
    service = current_service()
    return service.run_fetching(partial(columns.read_columns, service.collections.file(name)))


@routes.post("/settings/fields")
def parse_fields(name: str) -> Json:
    """Return the fields in `text`, which was pasted from MarcEdit."""
    return current_service().run(partial(marc_input.parse_fields, member("text", str)))


def _saved(name: str) -> Settings:
    with opened(name) as collection:
        return read_settings(collection)


def _record_number() -> int:
    number = member("number", int, 0)
    return number if 0 < number < 2**63 else 0


def _edited(settings: Settings) -> Settings:
    """Return the settings with the overlay that the body holds, or that its form gives."""
    service = current_service()
    _require_small(repr(json_body()), 2 * service.limits.draft_bytes)
    if "overlay" in json_body():
        overlay = member("overlay", str)
    else:
        given = member("form", dict)
        overlay = editable_overlay(settings, service.installed)
        overlay = with_section(overlay, "extends", str(given.get("crosswalk")))
        overlay = with_form(overlay, _form_from_json(given))
    _require_small(overlay, service.limits.draft_bytes)
    return with_overlay(settings, overlay, service.installed)


def _require_small(text: str, limit: int) -> None:
    if len(text) > limit:
        raise too_large("the crosswalk", current_service().limits.draft_bytes)


def _defaults(collection: Collection, settings: Settings) -> dict[str, str]:
    """Return the settings of the crosswalk under the overlay, or none if its file has a mistake."""
    try:
        layers = crosswalk_layers(collection, replace(settings, overlay=""))
        return {name: node.text() for name, node in layers.merged("settings").items()}
    except CrosswalkError:
        return {}


def _form_as_json(form: OverlayForm) -> Json:
    fields = json_format.fields_as_json(Record("", tuple(form.constants or ())))[1:]
    return form._asdict() | {"constants": None if form.constants is None else fields}


def _form_from_json(given: dict[str, Any]) -> OverlayForm:
    try:
        constants = None
        if given["constants"] is not None:
            fields = json_format.record_from_json([{"data": ""}, *given["constants"]]).fields
            constants = [field for field in fields if isinstance(field, DataField)]
        return OverlayForm(
            {name: one_line(value) for name, value in given["settings"].items()},
            constants,
            list(map(one_line, given["dropped_tags"])),
            {heading: one_line(term) for heading, term in given["columns"].items()},
        )
    except (AttributeError, LookupError, TypeError, ValueError) as error:
        raise UsageError("the body is not the settings form") from error
