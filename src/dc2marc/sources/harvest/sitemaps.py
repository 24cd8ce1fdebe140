"""Sitemaps and sitemap indexes (https://www.sitemaps.org/protocol.html), and news feeds."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from typing import Literal, NamedTuple

from lxml import etree

from dc2marc.dc.values.addresses import resolve, without_credentials
from dc2marc.encoding import wide_codec
from dc2marc.errors import InputError
from dc2marc.readers.input import Input, failed_input
from dc2marc.sources.entries import Signal, notice
from dc2marc.sources.harvest import feeds
from dc2marc.sources.harvest.targets import Period, Sitemap
from dc2marc.sources.history import Listing
from dc2marc.sources.http.client import HttpClient
from dc2marc.sources.http.crawl import Link
from dc2marc.sources.http.prefetch import awaited
from dc2marc.sources.http.robots import RobotsPolicy
from dc2marc.sources.tempstore import SeenKeys
from dc2marc.xml_repair import escape_references

MAX_SITEMAP_BYTES = 50 * 1024 * 1024  # the protocol's own limit
MAX_NESTING = 4  # the protocol allows one index, and real sites nest them

_ROBOTS_LINE = re.compile(r"^[ \t]*sitemap[ \t]*:\s*(\S+)", re.I | re.M)
_WEB_PAGE = re.compile(rb"<(!doctype )?html\b", re.I)
_PIECE = re.compile(rb".{1,65536}[^<]{0,65536}", re.DOTALL)  # ends before a tag
_LINE = re.compile(r"\S[^\r\n]*")
_LEADING = b"\xef\xbb\xbf \t\r\n"


class _SitemapEntry(NamedTuple):
    location: str
    lastmod: str = ""
    is_sitemap: bool = False


class SitemapWalk:
    """Yields a link to each page once, and a failed input for each entry that cannot be used."""

    def __init__(self, sitemap: Sitemap, fetcher: HttpClient, robots: RobotsPolicy) -> None:
        self.listing = Listing(without_credentials(sitemap.url))
        self._gap = "it is limited by dates" if sitemap.period != Period() else ""
        self._sitemap = sitemap
        self._fetcher = fetcher
        self._robots = robots
        self._seen = SeenKeys()

    def __iter__(self) -> Iterator[Link | Input | Signal]:
        with closing(self._seen):
            self._seen.enter(self._sitemap.url)
            yield from self._walk(self._sitemap.url, 0)
        self.listing.gap = self._gap

    def _walk(self, url: str, depth: int) -> Iterator[Link | Input | Signal]:
        name = without_credentials(url)
        try:
            if depth > MAX_NESTING:
                raise InputError(f"sitemap indexes are nested more than {MAX_NESTING} deep")
            # The sitemap that the user named is exempt from robots.txt, like any address that the
            # user names.
            gate = self._robots.gate if depth else self._robots.delay_only
            reply = yield from awaited(partial(self._fetcher.get, url, gate))
            if reply.problem:
                raise InputError(reply.problem)
            entries, is_feed = _entries(reply.data)
            self.listing.is_selection |= is_feed
            count = 0
            for count, entry in enumerate(entries, 1):
                if is_feed and not entry.location:
                    yield notice(name, f"item {count} links to no page")
                else:
                    yield from self._follow(entry, reply.address, depth)
            if not (count or is_feed):
                if not depth:
                    raise InputError("the sitemap lists no pages")
                self._gap = f"{name} lists no pages"  # it may be empty only while it is rebuilt
        except InputError as error:
            self._gap = f"{name} could not be read in full"
            yield failed_input(name, str(error))

    def _follow(
        self, entry: _SitemapEntry, base: str, depth: int
    ) -> Iterator[Link | Input | Signal]:
        url = resolve(entry.location, base) if entry.location else ""
        if not url.startswith(("http://", "https://")):
            yield failed_input(
                base, f"the entry {entry.location[:80]!r} is no http or https address"
            )
        elif self._seen.is_new(url):
            # The lastmod in an index is often out of date, so we never skip a sitemap for it.
            if entry.is_sitemap:
                yield from self._walk(url, depth + 1)
            elif self._sitemap.period.includes(entry.lastmod):
                yield Link(url, entry.lastmod)


def describe_sitemap(data: bytes) -> tuple[Literal["sitemap", "index", "feed"], int]:
    """Return what kind of list this is, and how many entries it has. Raise InputError if none."""
    entries, is_feed = _entries(data)
    counts = Counter(entry.is_sitemap for entry in entries)
    return "feed" if is_feed else "index" if counts[True] else "sitemap", counts.total()


def _entries(data: bytes) -> tuple[Iterator[_SitemapEntry], bool]:
    """Return the entries of a sitemap, a feed or a robots.txt, and whether it is a feed."""
    if _WEB_PAGE.search(data[:1024].partition(b"<![CDATA[")[0]):
        raise InputError("a web page, not a sitemap")
    if data.lstrip(_LEADING).startswith(b"<") or wide_codec(data):
        return _xml_entries(data)
    text = data.decode("utf-8-sig", "replace")
    if _ROBOTS_LINE.search(text):
        lines = _ROBOTS_LINE.finditer(text)
        return (_SitemapEntry(line[1], is_sitemap=True) for line in lines), False
    if re.match(r"\s*https?://", text):
        return (_SitemapEntry(line[0].rstrip()) for line in _LINE.finditer(text)), False
    raise InputError("not a sitemap")


def _xml_entries(data: bytes) -> tuple[Iterator[_SitemapEntry], bool]:
    events = _events(data)
    _, root = next(events)
    if _local_name(root) in feeds.ROOTS:
        return (_SitemapEntry(*page) for page in feeds.linked_pages(events)), True
    if _local_name(root) not in ("urlset", "sitemapindex"):
        raise InputError("not a sitemap")
    return _listed_entries(root, events), False


def _listed_entries(
    root: etree._Element, events: Iterator[tuple[str, etree._Element]]
) -> Iterator[_SitemapEntry]:
    is_index = _local_name(root) == "sitemapindex"
    texts: dict[str, str] = {}
    for event, element in events:
        if event == "start" or (parent := element.getparent()) is None:
            continue
        name, text = _local_name(element), (element.text or "").strip()
        if parent is root:
            if name in ("url", "sitemap"):
                yield _SitemapEntry(texts.get("loc", ""), texts.get("lastmod", ""), is_index)
            elif name == "loc":
                yield _SitemapEntry(text, "", is_index)
            texts = {}
        elif name in ("loc", "lastmod") and parent.getparent() is root:
            texts[name] = text
        # Free the previous element, not this one, because the parser may still add to its tail.
        if (previous := element.getprevious()) is not None:
            parent.remove(previous)


def _events(data: bytes) -> Iterator[tuple[str, etree._Element]]:
    is_wide = wide_codec(data)
    parser = etree.XMLPullParser(
        ("start", "end"),
        resolve_entities=False,
        load_dtd=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
    )
    try:
        # Repair the usual faults: blank lines at the start, bare ampersands, HTML's entities.
        for piece in _PIECE.finditer(data if is_wide else data.lstrip(_LEADING)):
            parser.feed(piece[0] if is_wide else escape_references(piece[0]))
            yield from parser.read_events()
    except etree.XMLSyntaxError as error:
        yield from parser.read_events()
        raise _damaged(error) from error
    try:
        parser.close()
    except etree.XMLSyntaxError as error:
        # Drop the remaining events. lxml has closed the open elements itself, and the last may hold
        # half an address.
        raise _damaged(error) from error
    yield from parser.read_events()


def _damaged(error: etree.XMLSyntaxError) -> InputError:
    return InputError(f"the sitemap is cut off or damaged: {error.msg}")


def _local_name(element: etree._Element) -> str:
    return str(element.tag).rpartition("}")[2].lower()
