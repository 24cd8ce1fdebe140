"""The route of the feeds, and who may use it."""

import logging
from contextlib import suppress
from http import HTTPStatus
from pathlib import Path
from urllib.parse import quote

from flask import Blueprint, Response, request

from dc2marc.collection.feed import CollectionBusyError
from dc2marc.collection.file import Collection
from dc2marc.collection.harvest.log import is_harvesting
from dc2marc.collection.harvest.mapping import needs_mapping
from dc2marc.collection.settings import read_settings
from dc2marc.web.access.callers import public_root_url
from dc2marc.web.oai.arguments import LIST_VERBS, TOKEN
from dc2marc.web.oai.verbs import Feed
from dc2marc.web.problems import ProblemError
from dc2marc.web.service import Service, current_service

_log = logging.getLogger(__name__)

routes = Blueprint("oai", __name__)


def feed_url(name: str) -> str:
    """Return the address of a collection's feed, as the current client would reach it."""
    return f"{public_root_url()}oai/{quote(name)}"


@routes.route("/oai/<name>", methods=["GET", "POST"], strict_slashes=False)
def answer(name: str) -> Response:
    """Answer a request of OAI-PMH."""
    service = current_service()
    if not service.is_local_request() and not _has_public_feed(service, name):
        raise ProblemError(HTTPStatus.NOT_FOUND, f"this server offers no feed “{name}”")
    request.max_content_length = service.limits.header_bytes  # as much as a GET can carry
    pairs = [(key, value) for key, values in request.values.lists() for value in values]
    with service.collections.open(name) as collection:
        feed = Feed(collection, name, feed_url(name), service.limits)
        try:
            xml = feed.respond(pairs)
        except CollectionBusyError as error:
            raise ProblemError(HTTPStatus.SERVICE_UNAVAILABLE, str(error)) from error
        if request.values.get("verb") in LIST_VERBS and TOKEN not in request.values:
            _catch_up(service, collection, service.collections.file(name))
    return Response(xml, mimetype="text/xml")


def _has_public_feed(service: Service, name: str) -> bool:
    # A collection that is missing or damaged gets the same answer as one that is private.
    with suppress(ProblemError), service.collections.open(name) as collection:
        return read_settings(collection).has_public_feed
    return False


def _catch_up(service: Service, collection: Collection, file: Path) -> None:
    """Have the records follow a changed crosswalk or a new release, even if nobody else looks.

    No client waits for this. A record that changes gets a new datestamp, and so is in a later list.
    """
    is_under_way = service.background.state(file, "map") or is_harvesting(collection)
    if is_under_way or not needs_mapping(collection):
        return
    if failure := service.background.failure(file, "map"):
        _log.error("the feed %s offers its records as they last were: %s", file.stem, failure)
    service.background.map_pending(file)
