"""The sources on the web, with the connections that they share."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing

from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.values.addresses import without_credentials
from dc2marc.sources.entries import Checkpoint, Input, Signal, catch_bugs
from dc2marc.sources.expansion import split_into_records
from dc2marc.sources.harvest.sitemaps import MAX_SITEMAP_BYTES, SitemapWalk
from dc2marc.sources.harvest.targets import HarvestTarget, Repository, UrlList
from dc2marc.sources.harvest.url_lists import read_url_list
from dc2marc.sources.history import History
from dc2marc.sources.http.client import HttpClient
from dc2marc.sources.http.crawl import Link, crawl
from dc2marc.sources.http.robots import RobotsPolicy


class Network(ExitStack):
    def __init__(self, history: History, read_rules: ReadRules, encoding: str | None) -> None:
        super().__init__()
        self._history = history
        self._read_rules = read_rules
        self._encoding = encoding
        self._fetcher = self.enter_context(closing(HttpClient()))
        self._gate = RobotsPolicy(self._fetcher).gate

    def pages(self, urls: Iterable[str]) -> Iterator[Input | Signal]:
        """Addresses that the user has named one by one, to which robots.txt does not apply."""
        return self._with_records(crawl(map(Link, urls), self._fetcher, self._history))

    def harvest(self, source: HarvestTarget) -> Iterator[Input | Signal | Checkpoint]:
        if isinstance(source, Repository):
            from dc2marc.sources.harvest import oai

            patient = self.enter_context(
                closing(HttpClient(pauses=oai.PAUSES, max_wait=oai.MAX_WAIT))
            )
            records = oai.OaiHarvest(source, patient, self._history, self._read_rules)
            return catch_bugs(without_credentials(source.url), records)
        if isinstance(source, UrlList):
            return self._with_records(self._crawl(source.path, read_url_list(source.path)))
        # A spreadsheet on a site is one of its resources, not a list of records.
        roomy = self.enter_context(closing(HttpClient(max_bytes=MAX_SITEMAP_BYTES)))
        return self._crawl(without_credentials(source.url), SitemapWalk(source, roomy, self._gate))

    def _crawl(self, name: str, links: Iterable[Link | Input | Signal]) -> Iterator[Input | Signal]:
        return catch_bugs(name, crawl(links, self._fetcher, self._history, self._gate))

    def _with_records(self, fetched: Iterable[Input | Signal]) -> Iterator[Input | Signal]:
        for found in fetched:
            if isinstance(found, Signal):
                yield found
            else:
                yield from split_into_records(found, self._read_rules, self._encoding)
