"""The routes of the tab Sources: looking at an address, adding and removing, and harvesting."""

import re
from functools import partial
from hashlib import sha256
from http import HTTPStatus

from flask import Blueprint, request

from dc2marc.collection.harvest.fetching import accept_refused, open_failures, refused_names
from dc2marc.collection.harvest.log import (
    Problem,
    read_harvests,
    read_problems,
)
from dc2marc.collection.sources import CollectionSource, add_source, read_sources, remove_source
from dc2marc.dc.text.plain import one_line
from dc2marc.errors import UsageError
from dc2marc.pipeline.converter import require_withdrawal_options
from dc2marc.sources.inputs import checked_address
from dc2marc.web import parameters
from dc2marc.web.collections.background import HarvestRequest
from dc2marc.web.collections.jobs import columns, probing
from dc2marc.web.collections.routes.current import json_body, member, members, opened, start_mapping
from dc2marc.web.jobs import Json
from dc2marc.web.problems import ProblemError, without_internals
from dc2marc.web.service import current_service

HARVESTS_SHOWN = 10

_WITHDRAWAL_ADVICE = r"; if they are really gone, run once with --withdraw-missing ([0-9]+)$"

routes = Blueprint("sources", __name__, url_prefix="/<name>")


@routes.get("/sources")
def list_sources(name: str) -> Json:
    """Return the sources, the latest harvests, and the versions that were refused."""
    service = current_service()
    with opened(name) as collection, collection.reading():
        counting = "SELECT source, count(DISTINCT identity) FROM source_inputs GROUP BY source"
        counts = dict(collection.execute(counting).fetchall())
        failures = open_failures(collection)
        return {
            "sources": [
                _source_as_json(source) | {"number": number, "records": counts.get(number, 0)}
                for number, source in read_sources(collection).items()
            ],
            "harvests": [
                found._asdict() | {"has_open_failures": found.number in failures}
                for found in read_harvests(collection, HARVESTS_SHOWN)
            ],
            "refused": [{"name": name, "key": _key(name)} for name in refused_names(collection)],
            "next_harvest": service.schedule.next_harvest(
                service.collections.file(name), collection
            ),
        }


@routes.post("/sources/probe")
def probe(name: str) -> Json:
    """Tell what kind of source an address is."""
    file, url = current_service().collections.file(name), _address(member("address", str))
    return current_service().run_fetching(partial(probing.identify, file, url))


@routes.post("/sources/sets")
def list_sets(name: str) -> Json:
    """Return the sets of a repository."""
    file, url = current_service().collections.file(name), _address(member("address", str))
    return {"sets": current_service().run_fetching(partial(probing.list_sets, file, url))}


@routes.post("/sources/samples")
def sample(name: str) -> Json:
    """Return the first few records of a source, without storing anything."""
    job = partial(probing.sample, current_service().collections.file(name), _source_in_body())
    return {"results": current_service().run_fetching(job)}


@routes.post("/sources")
def add(name: str) -> Json:
    """Add pages, a sitemap or a repository. The next harvest fetches them."""
    source = _source_in_body()
    with opened(name) as collection, collection.writing():
        earlier = read_sources(collection)
        number = add_source(collection, source)
        if number in earlier and earlier[number].headers:
            detail = "the collection has this source, with headers that adding it again would lose"
            raise ProblemError(HTTPStatus.CONFLICT, detail)
    return {"number": number}


@routes.post("/sources/uploads")
def upload(name: str) -> Json:
    """Add the body as a file. It takes the place of a file of the same name only on request."""
    file_name = one_line(request.args.get("name", ""))
    if not file_name or not (data := request.get_data(cache=False)):
        raise UsageError("the file is empty" if file_name else "the file has no name")
    address = checked_address(request.args.get("address"))
    hosts = current_service().background.allowed_hosts
    source = CollectionSource("upload", (file_name,), base_url=address, allowed_hosts=hosts)
    with opened(name) as collection, collection.writing():
        earlier = read_sources(collection)
        number = add_source(collection, source, data)
        if number in earlier and not parameters.boolean("replace", False):
            raise ProblemError(HTTPStatus.CONFLICT, "the collection has a file of this name")
    return {"number": number}


@routes.delete("/sources/<int:number>")
def remove(name: str, number: int) -> Json:
    """Remove a source, and withdraw the records that only it gave."""
    with opened(name) as collection:
        if number not in read_sources(collection):
            raise ProblemError(HTTPStatus.NOT_FOUND, "this source has been removed already")
        remove_source(collection, number)
    start_mapping(name)
    return {}


@routes.post("/harvest")
def start_harvest(name: str) -> Json:
    """Harvest in the background: all sources, or only those in `sources`."""
    percent = member("withdraw_missing", int, 0) or None
    require_withdrawal_options(percent, has_state=True)
    only = frozenset(members("sources", int)) if "sources" in json_body() else None
    service = current_service()
    service.background.harvest(service.collections.file(name), HarvestRequest(only, percent))
    return {}


@routes.delete("/harvest")
def stop_harvest(name: str) -> Json:
    """Stop the harvest, and make records of what it has fetched."""
    service = current_service()
    service.background.cancel(service.collections.file(name), "harvest")
    start_mapping(name)
    return {}


@routes.get("/harvests/<int(max=999999999):number>")
def list_problems(name: str, number: int) -> Json:
    """Return what went wrong in one harvest."""
    with opened(name) as collection:
        return {"problems": list(map(_problem_as_json, read_problems(collection, number)))}


@routes.post("/refused")
def accept(name: str) -> Json:
    """Let the refused versions whose keys are in `keys` replace the stored ones."""
    keys = set(members("keys", str))
    with opened(name) as collection:
        for refused in refused_names(collection):
            if _key(refused) in keys:
                accept_refused(collection, refused)
    start_mapping(name)
    return {}


def _source_in_body() -> CollectionSource:
    """Return a source on the web, which will always be fetched through the guard."""
    match member("kind", str):
        case "pages" | "repository" | "sitemap" as kind:
            addresses = tuple(dict.fromkeys(map(_address, members("addresses", str))))
        case other:
            raise UsageError(f"a source of the kind {other!r} cannot be added here")
    if not addresses or (kind != "pages" and len(addresses) > 1):
        raise UsageError("give one address, or those of several pages")
    source = CollectionSource(
        kind,
        addresses,
        oai_sets=tuple(sorted(set(members("sets", str)))),
        oai_prefix=member("prefix", str, ""),
        start=member("start", str, ""),
        end=member("end", str, ""),
        allowed_hosts=current_service().background.allowed_hosts,
    )
    source.inputs()  # checks the options
    return source


def _address(typed: str) -> str:
    if not typed.lower().startswith(("http://", "https://")):
        raise UsageError(f"{typed!r} is no web address; it must start with http:// or https://")
    checked_address(typed)
    return typed


def _source_as_json(source: CollectionSource) -> Json:
    return {
        "kind": source.kind,
        "name": source.name,
        "sets": source.oai_sets,
        "prefix": source.oai_prefix,
        "start": source.start,
        "end": source.end,
        "is_table": columns.may_be_table(source),
    }


def _problem_as_json(problem: Problem) -> Json:
    """Return a problem. If it is that too many records are missing, say what share they are."""
    message = without_internals(problem.name, problem.message) or ""
    if advice := re.search(_WITHDRAWAL_ADVICE, message):
        changes = {"message": message[: advice.start()], "missing_percent": int(advice[1])}
        return problem._asdict() | changes
    return problem._asdict() | {"message": message}


def _key(name: str) -> str:
    """Return what the page calls a refused input by, because its name may be a server's path."""
    return sha256(name.encode()).hexdigest()
