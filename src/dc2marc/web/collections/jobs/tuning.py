"""Tries and saves the settings of a collection. An overlay may hold a pattern that never ends."""

import json
from dataclasses import asdict
from hashlib import sha256
from http import HTTPStatus
from pathlib import Path

from dc2marc.collection.file import Collection
from dc2marc.collection.harvest.mapping import stored_input
from dc2marc.collection.settings import (
    OVERLAY,
    Settings,
    change_settings,
    read_crosswalk,
    read_settings,
)
from dc2marc.crosswalk.advice import advise
from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.crosswalk.load.layers import BUNDLED_DIRECTORY
from dc2marc.errors import UsageError
from dc2marc.pipeline.conversion import Pipeline
from dc2marc.pipeline.result import Conversion
from dc2marc.readers.input import Document, loaded_input
from dc2marc.web.collections.directory import open_collection
from dc2marc.web.jobs import Json, json_format
from dc2marc.web.problems import ProblemError

_SAMPLE = BUNDLED_DIRECTORY.with_name("samples") / "tide-tables-1997.html"


def revision(settings: Settings) -> str:
    """Return a short text that changes whenever a setting does."""
    return sha256(json.dumps(asdict(settings), sort_keys=True).encode()).hexdigest()[:16]


def save(file: Path, before: Settings, settings: Settings, _context: object) -> None:
    """Store the settings, unless somebody has changed them since `before` was read."""
    with open_collection(file) as collection, collection.writing():
        require_revision(read_settings(collection), revision(before))
        old, new = asdict(before), asdict(settings)
        changes = {name: value for name, value in new.items() if value != old[name]}
        if "catalogue" in changes:  # or the new address would count as the operator's own
            changes["catalogue_allowed_hosts"] = settings.catalogue_allowed_hosts
        change_settings(collection, **changes)


def require_revision(settings: Settings, expected: str) -> None:
    """Raise ProblemError (409) if the settings are not those that the user has seen."""
    if revision(settings) != expected:
        detail = "the settings have been changed elsewhere since you opened them"
        raise ProblemError(HTTPStatus.CONFLICT, detail)


def preview(file: Path, settings: Settings, number: int, _context: object) -> Json:
    """Return the explanation of one record under these settings, and the warnings about them.

    `before` has the fields that the saved settings give. Neither has corrections, or what other
    services add. If there is no such record, a sample page is used.
    """
    with open_collection(file) as collection:
        crosswalk, conversion = _convert(collection, settings, number)
        answer = json_format.explanation_as_json(conversion, crosswalk)
        try:
            before = _convert(collection, read_settings(collection), number)[1].result.record
        except UsageError:  # the user's own file has a mistake
            before = conversion.result.record
    advice = (item for item in advise(crosswalk) if item.file == OVERLAY)
    return answer | {
        "before": {
            "crosswalk": "the saved crosswalk",
            "fields": json_format.fields_as_json(before),
        },
        "advice": [
            *({"cause": warning} for warning in crosswalk.warnings),
            *({"line": item.line, "cause": item.cause} for item in advice),
        ],
    }


def _convert(
    collection: Collection, settings: Settings, number: int
) -> tuple[Crosswalk, Conversion]:
    crosswalk = read_crosswalk(collection, settings)
    identity = collection.value("SELECT identity FROM records WHERE number = ?", number)
    found = stored_input(collection, identity, crosswalk.read_rules)
    pipeline = Pipeline(crosswalk, fallback=settings.fallback, encoding=settings.encoding)
    return crosswalk, pipeline.convert(
        found or loaded_input(_SAMPLE.name, Document(_SAMPLE.read_bytes()))
    )
