"""Open the sources that are on the web. They share their connections."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing

from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.values.addresses import without_credentials
from dc2marc.readers.input import Input
from dc2marc.sources.containers import split_into_records
from dc2marc.sources.entries import Checkpoint, Signal, catch_bugs
from dc2marc.sources.harvest.sitemaps import MAX_SITEMAP_BYTES, SitemapWalk
from dc2marc.sources.harvest.targets import HarvestTarget, Repository, UrlList
from dc2marc.sources.harvest.url_lists import read_url_list
from dc2marc.sources.history import History
from dc2marc.sources.http.client import HttpClient
from dc2marc.sources.http.crawl import Link, crawl
from dc2marc.sources.http.robots import RobotsPolicy


class Network(ExitStack):
    """The HTTP clients of one run. They are closed when its `with` block ends."""

    def __init__(self, history: History, read_rules: ReadRules, encoding: str | None) -> None:
        super().__init__()
        self._history = history
        self._read_rules = read_rules
        self._encoding = encoding
        self._client = self.enter_context(closing(HttpClient()))
        self._gate = RobotsPolicy(self._client).gate

    def pages(self, urls: Iterable[str]) -> Iterator[Input | Signal]:
        """Fetch addresses that the user has named one by one. robots.txt does not apply."""
        return self._with_records(crawl(map(Link, urls), self._client, self._history))

    def harvest(self, source: HarvestTarget) -> Iterator[Input | Signal | Checkpoint]:
        """Yield the inputs of a repository, a URL list or a sitemap."""
        if isinstance(source, Repository):
            from dc2marc.sources.harvest import oai

            oai_client = self.enter_context(
                closing(HttpClient(pauses=oai.PAUSES, max_wait=oai.MAX_WAIT))
            )
            records = oai.OaiHarvest(source, oai_client, self._history, self._read_rules)
            return catch_bugs(without_credentials(source.url), records)
        if isinstance(source, UrlList):
            return self._with_records(self._crawl(source.path, read_url_list(source.path)))
        # A spreadsheet in a sitemap is one resource, and is not split into records.
        sitemap_client = self.enter_context(closing(HttpClient(max_bytes=MAX_SITEMAP_BYTES)))
        return self._crawl(
            without_credentials(source.url), SitemapWalk(source, sitemap_client, self._gate)
        )

    def _crawl(self, name: str, links: Iterable[Link | Input | Signal]) -> Iterator[Input | Signal]:
        return catch_bugs(name, crawl(links, self._client, self._history, self._gate))

    def _with_records(self, fetched: Iterable[Input | Signal]) -> Iterator[Input | Signal]:
        for found in fetched:
            if isinstance(found, Signal):
                yield found
            else:
                yield from split_into_records(found, self._read_rules, self._encoding)
