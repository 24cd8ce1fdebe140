"""Sitemaps and sitemap indexes (https://www.sitemaps.org/protocol.html)."""

import io
import re
from collections.abc import Iterator
from contextlib import closing, nullcontext
from functools import partial
from typing import NamedTuple

from lxml import etree

from dc2marc.dc.addresses import resolve, without_credentials
from dc2marc.errors import InputError
from dc2marc.sources.crawl import Link
from dc2marc.sources.document import Input, refused
from dc2marc.sources.harvests import Sitemap
from dc2marc.sources.prefetch import awaited
from dc2marc.sources.scratch import Register
from dc2marc.sources.signals import Signal
from dc2marc.sources.web import Fetcher, Gate

MAX_SITEMAP_BYTES = 50 * 1024 * 1024  # the protocol's own limit
MAX_NESTING = 4  # the protocol allows one index, and real sites nest them

_ROBOTS_LINE = re.compile(r"^\s*sitemap\s*:\s*(\S+)", re.I | re.M)
_WEB_PAGE = re.compile(rb"<(!doctype )?html\b", re.I)
_BARE_AMPERSAND = re.compile(rb"<!\[CDATA\[[^<]*\]\]>|(&)(?!#?\w+;)")


class _Entry(NamedTuple):
    location: str
    lastmod: str = ""
    is_sitemap: bool = False


class SitemapWalk:
    """Gives each page once, and for each entry that leads to none, an Input that says why."""

    def __init__(self, sitemap: Sitemap, fetcher: Fetcher, gate: Gate) -> None:
        self._sitemap = sitemap
        self._fetcher = fetcher
        self._gate = gate
        self._seen = Register()

    def __iter__(self) -> Iterator[Link | Input | Signal]:
        with closing(self._seen):
            self._seen.enter(self._sitemap.url)
            yield from self._walk(self._sitemap.url, 0)

    def _walk(self, url: str, depth: int) -> Iterator[Link | Input | Signal]:
        name = without_credentials(url)
        try:
            if depth > MAX_NESTING:
                raise InputError(f"sitemap indexes are nested more than {MAX_NESTING} deep")
            # The one that the user named is fetched as any address that the user names is.
            gate: Gate = self._gate if depth else nullcontext
            reply = yield from awaited(partial(self._fetcher.get, url, None, gate))
            if reply.problem:
                raise InputError(reply.problem)
            is_empty = True
            for entry in _entries(reply.data):
                is_empty = False
                yield from self._follow(entry, reply.address, depth)
            if is_empty and not depth:
                raise InputError("the sitemap lists no pages")
        except InputError as error:
            yield refused(name, str(error))

    def _follow(self, entry: _Entry, base: str, depth: int) -> Iterator[Link | Input | Signal]:
        url = resolve(entry.location, base) if entry.location else ""
        if not url.startswith(("http://", "https://")):
            yield refused(base, f"the entry {entry.location[:80]!r} is no http or https address")
        elif self._seen.is_new(url):
            # An index's own lastmod is often stale, so it never rules a sitemap out.
            if entry.is_sitemap:
                yield from self._walk(url, depth + 1)
            elif self._sitemap.period.includes(entry.lastmod):
                yield Link(url, entry.lastmod)


def _entries(data: bytes) -> Iterator[_Entry]:
    if _WEB_PAGE.search(data, 0, 1024):
        raise InputError("a web page, not a sitemap")
    if data.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<") or b"\0" in data[:4]:
        return _xml_entries(data)
    text = data.decode("utf-8-sig", "replace")
    if sitemaps := _ROBOTS_LINE.findall(text):
        return (_Entry(location, is_sitemap=True) for location in sitemaps)
    if re.match(r"\s*https?://", text):
        return (_Entry(line.strip()) for line in text.splitlines() if line.strip())
    raise InputError("not a sitemap")


def _xml_entries(data: bytes) -> Iterator[_Entry]:
    if b"\0" not in data[:4]:
        # Blank lines before the declaration and bare ampersands are the usual faults.
        data = _BARE_AMPERSAND.sub(
            lambda m: b"&amp;" if m[1] else m[0], data.lstrip(b"\xef\xbb\xbf \t\r\n")
        )
    events = etree.iterparse(
        io.BytesIO(data), ("start", "end"), resolve_entities=False, load_dtd=False, no_network=True
    )
    try:
        _, root = next(events)
        if (kind := _local_name(root)) not in ("urlset", "sitemapindex"):
            raise InputError("not a sitemap")
        for event, element in events:
            if event == "end" and element.getparent() is root:
                texts = {
                    _local_name(child): (child.text or "").strip()
                    for child in element.iterchildren("*")
                }
                if _local_name(element) in ("url", "sitemap"):
                    yield _Entry(
                        texts.get("loc", ""), texts.get("lastmod", ""), kind == "sitemapindex"
                    )
                elif _local_name(element) == "loc":
                    yield _Entry((element.text or "").strip(), "", kind == "sitemapindex")
                root.remove(element)
    except etree.XMLSyntaxError as error:
        raise InputError(f"the sitemap is cut off or damaged: {error.msg}") from error


def _local_name(element: etree._Element) -> str:
    return str(element.tag).rpartition("}")[2].lower()
