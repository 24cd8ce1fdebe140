"""The sources on the web, with the connections that they share."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing

from dc2marc.dc.reading import Reading
from dc2marc.sources import oai
from dc2marc.sources.crawl import Link, crawl
from dc2marc.sources.document import Input
from dc2marc.sources.harvests import Harvest, Repository, UrlList
from dc2marc.sources.memory import Memory
from dc2marc.sources.politeness import Politeness
from dc2marc.sources.sitemaps import MAX_SITEMAP_BYTES, SitemapWalk
from dc2marc.sources.url_lists import read_url_list
from dc2marc.sources.web import Fetcher


class Network(ExitStack):
    def __init__(self, memory: Memory, reading: Reading) -> None:
        super().__init__()
        self._memory = memory
        self._reading = reading
        self._fetcher = self.enter_context(closing(Fetcher()))
        self._gate = Politeness(self._fetcher).gate

    def pages(self, urls: Iterable[str]) -> Iterator[Input]:
        """Addresses that the user has named one by one, to which robots.txt does not apply."""
        return crawl(map(Link, urls), self._fetcher, self._memory)

    def harvest(self, source: Harvest) -> Iterable[Input]:
        if isinstance(source, Repository):
            patient = self.enter_context(closing(Fetcher(pauses=oai.PAUSES, max_wait=oai.MAX_WAIT)))
            return oai.OaiHarvest(source, patient, self._memory, self._reading)
        links: Iterable[Link | Input]
        if isinstance(source, UrlList):
            links = read_url_list(source.path)
        else:
            roomy = self.enter_context(closing(Fetcher(max_bytes=MAX_SITEMAP_BYTES)))
            links = SitemapWalk(source, roomy, self._gate)
        return crawl(links, self._fetcher, self._memory, self._gate)
