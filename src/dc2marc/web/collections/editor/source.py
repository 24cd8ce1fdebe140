"""The statements from which a record was made. This is a job for a worker process."""

from functools import lru_cache
from pathlib import Path

from dc2marc.collection.harvest.mapping import collection_pipeline, stored_input
from dc2marc.collection.settings import read_crosswalk, read_settings
from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.web.collections.directory import open_collection
from dc2marc.web.collections.editor.notation import typed_record
from dc2marc.web.jobs import Json
from dc2marc.web.jobs.json_format import explanation_as_json
from dc2marc.web.problems import without_internals


def explain_source(file: Path, identity: str, _context: object) -> Json:
    """Map the stored input again, and return its statements with the fields that they made."""
    with open_collection(file) as collection:
        crosswalk = _crosswalk(file, collection.property("mapped with"))
        pipeline = collection_pipeline(collection, crosswalk)
        found = stored_input(collection, identity, pipeline.read_rules)
    if not found:
        return {"statements": [], "steps": [], "fields": [], "error": None}
    conversion = pipeline.convert(found)
    explanation, result = explanation_as_json(conversion, crosswalk), conversion.result
    return {
        "statements": explanation["statements"],
        "steps": explanation["steps"],
        "fields": [row._asdict() for row in typed_record(result.record)] if result.record else [],
        "error": without_internals(result.source, result.error),
    }


@lru_cache(maxsize=4)
def _crosswalk(file: Path, _digest: str) -> Crosswalk:
    """Compile a collection's crosswalk. The digest changes with it, and so renews the cache."""
    with open_collection(file) as collection:
        settings = read_settings(collection)
        return read_crosswalk(collection, settings)
