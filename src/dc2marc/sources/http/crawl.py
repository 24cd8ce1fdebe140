"""Fetch many pages at the same time, and yield them in their order."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext
from functools import partial
from http import HTTPStatus
from typing import NamedTuple

from dc2marc.dc.values.addresses import without_credentials
from dc2marc.errors import InputError
from dc2marc.readers.input import Input, UnchangedError, Visit, input_raising, loaded_input
from dc2marc.sources.entries import Signal
from dc2marc.sources.harvest.targets import has_time_of_day
from dc2marc.sources.history import History
from dc2marc.sources.http.client import Gate, HttpClient
from dc2marc.sources.http.prefetch import prefetch
from dc2marc.sources.http.robots import site_of


class Link(NamedTuple):
    """The address of a page to fetch, with the date of change that its sitemap gives."""

    url: str
    listed_date: str = ""


def crawl(
    links: Iterable[Link | Input | Signal],
    client: HttpClient,
    history: History,
    gate: Gate = nullcontext,
) -> Iterator[Input | Signal]:
    """Yield an input for each link. An input or a signal among the links is passed on."""

    def job(link: Link | Input) -> tuple[str, Callable[[], Input]]:
        if isinstance(link, Input):
            return "", lambda: link
        earlier = history.visit(without_credentials(link.url))
        return site_of(link.url), partial(_fetch, link, earlier, client, gate)

    return prefetch(link if isinstance(link, Signal) else job(link) for link in links)


def _fetch(link: Link, earlier: Visit | None, client: HttpClient, gate: Gate) -> Input:
    name = without_credentials(link.url)
    visit = (earlier or Visit(name))._replace(listed_date=link.listed_date)
    # A date without a time is not trusted, because a page can change twice in one day.
    if earlier and has_time_of_day(link.listed_date) and link.listed_date == earlier.listed_date:
        return input_raising(name, UnchangedError(), visit)
    conditions = {"If-None-Match": visit.etag, "If-Modified-Since": visit.last_modified}
    try:
        response = client.get(link.url, {k: v for k, v in conditions.items() if v}, gate)
        if earlier and response.status == HTTPStatus.NOT_MODIFIED:
            return input_raising(name, UnchangedError(), visit)
        document = response.document()
    except InputError as error:
        return input_raising(name, error)
    headers = response.headers
    visit = visit._replace(
        etag=headers.get("ETag", ""), last_modified=headers.get("Last-Modified", "")
    )
    return loaded_input(name, document, visit)
