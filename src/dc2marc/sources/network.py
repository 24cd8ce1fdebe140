"""The sources on the web, with the connections that they share."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing

from dc2marc.dc.addresses import without_credentials
from dc2marc.dc.reading import Reading
from dc2marc.sources.crawl import Link, crawl
from dc2marc.sources.document import Input, guarded
from dc2marc.sources.expansion import expanded
from dc2marc.sources.harvests import Harvest, Repository, UrlList
from dc2marc.sources.memory import Memory
from dc2marc.sources.politeness import Politeness
from dc2marc.sources.signals import Milestone, Signal
from dc2marc.sources.sitemaps import MAX_SITEMAP_BYTES, SitemapWalk
from dc2marc.sources.url_lists import read_url_list
from dc2marc.sources.web import Fetcher


class Network(ExitStack):
    def __init__(self, memory: Memory, reading: Reading, encoding: str | None) -> None:
        super().__init__()
        self._memory = memory
        self._reading = reading
        self._encoding = encoding
        self._fetcher = self.enter_context(closing(Fetcher()))
        self._gate = Politeness(self._fetcher).gate

    def pages(self, urls: Iterable[str]) -> Iterator[Input | Signal]:
        """Addresses that the user has named one by one, to which robots.txt does not apply."""
        return self._with_records(crawl(map(Link, urls), self._fetcher, self._memory))

    def harvest(self, source: Harvest) -> Iterator[Input | Signal | Milestone]:
        if isinstance(source, Repository):
            from dc2marc.sources import oai

            patient = self.enter_context(closing(Fetcher(pauses=oai.PAUSES, max_wait=oai.MAX_WAIT)))
            records = oai.OaiHarvest(source, patient, self._memory, self._reading)
            return guarded(without_credentials(source.url), records)
        if isinstance(source, UrlList):
            return self._with_records(self._crawl(source.path, read_url_list(source.path)))
        # A spreadsheet on a site is one of its resources, not a list of records.
        roomy = self.enter_context(closing(Fetcher(max_bytes=MAX_SITEMAP_BYTES)))
        return self._crawl(without_credentials(source.url), SitemapWalk(source, roomy, self._gate))

    def _crawl(self, name: str, links: Iterable[Link | Input | Signal]) -> Iterator[Input | Signal]:
        return guarded(name, crawl(links, self._fetcher, self._memory, self._gate))

    def _with_records(self, fetched: Iterable[Input | Signal]) -> Iterator[Input | Signal]:
        for found in fetched:
            if isinstance(found, Signal):
                yield found
            else:
                yield from expanded(found, self._reading, self._encoding)
