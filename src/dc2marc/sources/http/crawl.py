"""Fetch many pages at the same time, and yield them in their order."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext
from functools import partial
from http import HTTPStatus
from typing import NamedTuple

from dc2marc.dc.values.addresses import without_credentials
from dc2marc.errors import InputError
from dc2marc.readers.input import Input, UnchangedError, Visit, input_raising, loaded_input
from dc2marc.sources.doi.addresses import at_resolver
from dc2marc.sources.entries import GoneError, NotFoundError, Signal
from dc2marc.sources.harvest.targets import has_time_of_day
from dc2marc.sources.history import History
from dc2marc.sources.http.client import Gate, HttpClient, Validators
from dc2marc.sources.http.prefetch import prefetch
from dc2marc.sources.http.sites import site_of

_MISSING: dict[int, type[InputError]] = {
    HTTPStatus.NOT_FOUND: NotFoundError,
    HTTPStatus.GONE: GoneError,
}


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
        name = without_credentials(link.url)
        earlier = history.visit(name) or Visit(name)
        visit = earlier._replace(listed_date=link.listed_date)
        address = history.final_address(name)
        # A date without a time is not trusted, because a page can change twice in one day.
        is_same = has_time_of_day(link.listed_date) and link.listed_date == earlier.listed_date
        if address and is_same and not history.looks_for_missing:
            return "", partial(input_raising, name, UnchangedError(), visit)
        validators = Validators(address, visit.etag, visit.last_modified)
        url = at_resolver(link.url)
        return site_of(url), partial(_fetch, url, visit, validators, client, gate)

    return prefetch(link if isinstance(link, Signal) else job(link) for link in links)


def _fetch(url: str, visit: Visit, validators: Validators, client: HttpClient, gate: Gate) -> Input:
    name = visit.url
    try:
        response = client.get_page(url, gate, validators)
        if response.status == HTTPStatus.NOT_MODIFIED and response.address == validators.address:
            return input_raising(name, UnchangedError(), visit)
        if response.status in _MISSING:
            raise _MISSING[response.status](response.problem)
        document = response.document()
    except InputError as error:
        return input_raising(name, error, visit)
    headers = response.headers
    visit = visit._replace(
        etag=headers.get("ETag", ""), last_modified=headers.get("Last-Modified", "")
    )
    return loaded_input(name, document, visit)
