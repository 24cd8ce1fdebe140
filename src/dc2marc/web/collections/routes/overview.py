"""The routes that list and make collections, and tell how each one stands."""

from flask import Blueprint

from dc2marc.collection.settings import change_settings
from dc2marc.web.collections.routes.current import member
from dc2marc.web.collections.status import read_status
from dc2marc.web.jobs import Json
from dc2marc.web.problems import ProblemError
from dc2marc.web.service import current_service

routes = Blueprint("overview", __name__)


@routes.get("")
def list_collections() -> Json:
    """Return the status of each collection, or why it cannot be opened."""
    return {"collections": list(map(_status_or_error, current_service().collections.files()))}


@routes.post("")
def create() -> Json:
    """Make an empty collection."""
    name = member("name", str).strip()
    with current_service().collections.create(name) as collection:
        change_settings(collection, crosswalk="rda")
    return status(name)


@routes.get("/<name>")
def status(name: str) -> Json:
    """Return the counts of a collection, and the work that is under way on it."""
    service = current_service()
    return read_status(service.collections, service.background, name)


def _status_or_error(name: str) -> Json:
    try:
        return status(name)
    except ProblemError as error:
        return {"name": name, "is_unreadable": True, "error": error.detail}
