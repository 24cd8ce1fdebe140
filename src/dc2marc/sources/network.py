"""Open the sources that are on the web. They share their connections."""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, closing
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.values.addresses import escape_stray_bytes, without_credentials
from dc2marc.readers.input import Input, failed_input
from dc2marc.sources.containers import split_into_records
from dc2marc.sources.entries import (
    Checkpoint,
    GoneError,
    NotFoundError,
    Signal,
    catch_bugs,
    catch_file_errors,
)
from dc2marc.sources.harvest.same_pages import refuse_same_pages
from dc2marc.sources.harvest.sitemaps import MAX_SITEMAP_BYTES, SitemapWalk
from dc2marc.sources.harvest.targets import HarvestTarget, Repository, Sitemap, UrlList
from dc2marc.sources.harvest.url_lists import read_url_list
from dc2marc.sources.history import History, Listing
from dc2marc.sources.http import client
from dc2marc.sources.http.client import Gate, HttpClient
from dc2marc.sources.http.crawl import Link, crawl
from dc2marc.sources.http.options import FetchOptions
from dc2marc.sources.http.robots import RobotsPolicy
from dc2marc.sources.http.sites import OwnHeaders, site_of
from dc2marc.sources.http.ssrf import guard_for

if TYPE_CHECKING:
    from dc2marc.sources.harvest.oai_client import OaiClient
    from dc2marc.sources.harvest.oai_formats import FormatChoice

_Entries = Iterator[Input | Signal | Checkpoint]

_NAMED_PAGES = "the addresses on the command line"
_HINT_SECONDS = 10.0


class Network(ExitStack):
    """The HTTP clients of one run. They are closed when its `with` block ends."""

    def __init__(
        self,
        history: History,
        read_rules: ReadRules,
        encoding: str | None,
        options: FetchOptions,
        *,
        deletions: bool = False,
        hint: Callable[[str], None] | None = None,
    ) -> None:
        super().__init__()
        self._history = history
        self._read_rules = read_rules
        self._encoding = encoding
        self._options = options
        self._expects_deletions = deletions and not history.looks_for_missing
        self._asked_about_deletions: set[str] = set()
        self._hint = hint
        self._choices: dict[str, FormatChoice] = {}  # by the address of the repository
        self._own_headers = OwnHeaders(options.headers)
        self._client = self._open_client(client.TIMEOUT, client.DEADLINE)
        self._robots = RobotsPolicy(self._client, options.delay)

    def allow_headers(self, urls: Iterable[str]) -> None:
        """Send the user's own headers to the sites of these addresses."""
        for url in urls:
            self._own_headers.allow(url)

    def pages(self, urls: Iterable[str]) -> _Entries:
        """Fetch addresses that the user has named one by one. robots.txt does not apply."""
        fetched = self._crawl(_NAMED_PAGES, map(Link, urls), self._robots.delay_only)
        listing = Listing(_NAMED_PAGES, gap="", is_selection=True)
        return self._listed(listing, self._with_records(fetched))

    def pasted_lists(self, urls: Iterable[str]) -> _Entries:
        """Harvest the lists that these ListRecords requests begin."""
        for url in urls:
            yield from self._repository(Repository(url, starts_at_token=True))

    def harvest(self, source: HarvestTarget) -> _Entries:
        """Yield the inputs of a repository, a URL list or a sitemap."""
        if isinstance(source, Repository):
            return self._repository(source)
        return self._url_list(source) if isinstance(source, UrlList) else self._sitemap(source)

    def describe(self, url: str) -> Iterator[str]:
        """Yield the lines that tell what a repository offers."""
        from dc2marc.sources.harvest.oai_overview import overview

        yield from overview(self._oai_client(url))

    def _repository(self, source: Repository) -> _Entries:
        from dc2marc.sources.harvest.oai import OaiHarvest
        from dc2marc.sources.harvest.oai_formats import FormatChoice

        if not site_of(source.url):
            yield failed_input(without_credentials(source.url), "not a usable address")
            return
        oai_client = self._oai_client(source.url)
        is_first_set = source.url not in self._choices
        if is_first_set:
            self._choices[source.url] = FormatChoice(
                source.prefix, oai_client, self._history, self._hint
            )
        choice = self._choices[source.url]
        yield from catch_file_errors(oai_client.name, choice.choose())
        if not choice.prefix:
            return
        records = OaiHarvest(source, oai_client, self._history, choice)
        yield from self._listed(records.listing, catch_bugs(oai_client.name, records))
        is_due = self._expects_deletions and oai_client.name not in self._asked_about_deletions
        if is_due and records.is_finished:
            self._asked_about_deletions.add(oai_client.name)
            yield from catch_bugs(oai_client.name, records.warn_of_missed_deletions())
        if is_first_set and records.is_finished and choice.wants_hint:
            # A hint is worth neither a second try nor a long wait.
            http = self._open_client(_HINT_SECONDS, _HINT_SECONDS, pauses=())
            hints = choice.suggest_richer(self._oai_client(source.url, http))
            yield from catch_bugs(oai_client.name, hints)

    def _url_list(self, source: UrlList) -> _Entries:
        is_piped = source.path == "-"
        name = "standard input" if is_piped else escape_stray_bytes(os.path.realpath(source.path))
        listing = Listing(name, is_selection=is_piped)

        def links() -> Iterator[Link | Input]:
            gap = ""
            for found in read_url_list(source.path):
                if isinstance(found, Link):
                    self._own_headers.allow(found.url)
                else:
                    gap = "it could not be read in full"
                yield found
            listing.gap = gap

        fetched = self._crawl(source.path, links(), self._robots.gate)
        return self._listed(listing, self._with_records(fetched))

    def _sitemap(self, source: Sitemap) -> _Entries:
        http = self._open_client(client.TIMEOUT, client.DEADLINE, max_bytes=MAX_SITEMAP_BYTES)
        url = escape_stray_bytes(source.url)
        walk = SitemapWalk(source._replace(url=url), http, self._robots)
        # A spreadsheet in a sitemap is one resource, and is not split into records.
        return self._listed(walk.listing, self._crawl(walk.listing.name, walk, self._robots.gate))

    def _open_client(self, timeout: float, deadline: float, **limits: Any) -> HttpClient:
        """Open a client with these default times. --timeout changes both in proportion."""
        chosen = self._options.timeout or timeout
        opened = HttpClient(
            guard_for(self._options.allowed_hosts),
            timeout=chosen,
            deadline=deadline * chosen / timeout,
            own_headers=self._own_headers,
            **limits,
        )
        return self.enter_context(closing(opened))

    @cached_property
    def _repository_client(self) -> HttpClient:
        from dc2marc.sources.harvest import oai_client

        return self._open_client(
            oai_client.TIMEOUT,
            oai_client.DEADLINE,
            max_bytes=oai_client.MAX_RESPONSE_BYTES,
            pauses=oai_client.PAUSES,
            max_wait=oai_client.MAX_WAIT,
        )

    def _oai_client(self, url: str, http: HttpClient | None = None) -> "OaiClient":
        from dc2marc.sources.harvest.oai_client import OaiClient

        http, gate = http or self._repository_client, self._robots.delay_only
        return OaiClient(url, http, gate, self._read_rules, self._encoding)

    def _listed(self, listing: Listing, entries: _Entries) -> _Entries:
        """Yield the entries, and tell the history which list they belong to."""
        if not self._history.is_persistent:
            yield from entries
            return
        yield Checkpoint(partial(self._history.set_listing, listing))
        yield from entries
        yield Checkpoint(partial(self._history.set_listing, None))

    def _crawl(
        self, name: str, links: Iterable[Link | Input | Signal], gate: Gate
    ) -> Iterator[Input | Signal]:
        fetched = catch_bugs(name, crawl(links, self._client, self._history, gate))
        for found in refuse_same_pages(fetched, self._read_rules):
            if isinstance(found, Input) and isinstance(found.content, NotFoundError):
                is_permanent = isinstance(found.content, GoneError)
                self._history.note_not_found(found.name, is_permanent=is_permanent)
            yield found

    def _with_records(self, fetched: Iterable[Input | Signal]) -> Iterator[Input | Signal]:
        for found in fetched:
            if isinstance(found, Signal):
                yield found
            else:
                yield from split_into_records(found, self._read_rules, self._encoding)
