"""The routes that list, make and delete collections, and tell how each one stands."""

from http import HTTPStatus

from flask import Blueprint

from dc2marc.collection.harvest.log import is_harvesting
from dc2marc.collection.harvest.mapping import needs_mapping
from dc2marc.collection.settings import change_settings
from dc2marc.dc.text.plain import one_line
from dc2marc.web.collections.overlay.form import start_overlay
from dc2marc.web.collections.routes.current import member, opened, start_mapping
from dc2marc.web.collections.server_paths import directory_pattern
from dc2marc.web.collections.status import read_status
from dc2marc.web.jobs import Json
from dc2marc.web.problems import ProblemError
from dc2marc.web.service import current_service

DEFAULT_CROSSWALK = "rda"
# No collection can have this name, so these routes hide none of theirs.
_TRASH = "/.deleted/<key>"

routes = Blueprint("overview", __name__)


@routes.get("")
def list_collections() -> Json:
    """Return the status of each collection, or why it cannot be opened, and the deleted ones."""
    service = current_service()
    return {
        "collections": list(map(_status_or_error, service.collections.files())),
        "deleted": [deleted._asdict() for deleted in service.trash.contents()],
    }


@routes.post("")
def create() -> tuple[Json, int]:
    """Make an empty collection."""
    service, name = current_service(), one_line(member("name", str))
    crosswalk, agency = member("crosswalk", str, DEFAULT_CROSSWALK), member("agency", str, "")
    has_agency = one_line(agency) and "agency" in service.installed.layers(crosswalk).merged(
        "settings"
    )
    overlay = start_overlay("", crosswalk, {"agency": one_line(agency)} if has_agency else {})
    with service.collections.create(name) as collection:
        change_settings(
            collection, crosswalk=service.installed.location(crosswalk), overlay=overlay
        )
    return status(name), HTTPStatus.CREATED


@routes.get("/<name>")
def status(name: str) -> Json:
    """Return the counts of a collection, and the work that is under way on it."""
    service = current_service()
    return read_status(service.collections, service.background, name)


@routes.post("/<name>/mapping")
def catch_up(name: str) -> Json:
    """Start to map what waits, such as all records after a new release or a changed crosswalk."""
    service = current_service()
    file = service.collections.file(name)
    with opened(name) as collection:
        service.background.forget_failure(file, "map")
        # A harvest maps what it has fetched when it ends.
        is_busy = service.background.state(file, "harvest") or is_harvesting(collection)
        if not (is_busy or service.background.state(file, "map")) and needs_mapping(collection):
            start_mapping(name)
    return {}


@routes.delete("/<name>")
def delete(name: str) -> Json:
    """Stop the work on a collection, and move it to the trash."""
    service = current_service()
    service.background.cancel(service.collections.file(name))
    return {"key": service.trash.add(name)}


@routes.post(_TRASH)
def restore(key: str) -> Json:
    """Undo the deletion of a collection, and return its name."""
    return {"name": current_service().trash.restore(key)}


@routes.delete(_TRASH)
def erase(key: str) -> Json:
    """Remove a deleted collection for good."""
    current_service().trash.erase(key)
    return {}


def _status_or_error(name: str) -> Json:
    try:
        found = status(name)
        if found["error"]:
            with opened(name) as collection:
                found["error"] = directory_pattern(collection).sub("", found["error"])
    except ProblemError as error:
        return {"name": name, "is_unreadable": True, "error": error.detail}
    return found
