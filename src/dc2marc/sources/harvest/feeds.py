"""The pages that a news feed links to: RSS 1.0 and 2.0, and Atom (RFC 4287).

A feed library is not used, because only the links are wanted, and the sitemap's parser already
reads the XML within our limits.
"""

from collections.abc import Iterable, Iterator
from email.utils import parsedate_to_datetime
from urllib.parse import urljoin

from lxml import etree

from dc2marc.errors import InputError
from dc2marc.readers.signatures import PAGE_TYPES
from dc2marc.sources.harvest.targets import parse_time

ROOTS = ("rss", "rdf", "feed")

_DATES = ("updated", "pubDate", "date", "published")  # the date of change comes first


def linked_pages(events: Iterable[tuple[str, etree._Element]]) -> Iterator[tuple[str, str]]:
    """Yield each item's address and day, from the parser's events after the root's start tag.

    The address is empty if the item links to no page.
    """
    is_feed = False
    for event, element in events:
        name = _name(element)
        is_feed = is_feed or name in ("channel", "feed", "entry")
        if event == "end" and is_feed and name in ("item", "entry"):
            yield _address(element), _day(element)
            element.clear(keep_tail=True)
    if not is_feed:
        raise InputError("not a sitemap")


def _address(item: etree._Element) -> str:
    # Extensions add links of their own, such as atom:link in RSS.
    namespace = str(item.tag).removesuffix(_name(item))
    links = item.findall(f"{namespace}link")
    if _name(item) == "entry":
        # RFC 4287, section 4.2.7.2: a link without `rel` is an alternate one.
        links = [link for link in links if link.get("rel", "alternate").endswith("alternate")]
        links.sort(key=lambda link: link.get("type", PAGE_TYPES[0]) not in PAGE_TYPES)
        return next((_with_base(link, link.get("href", "")) for link in links), "")
    links += (guid for guid in item.findall("guid") if guid.get("isPermaLink") != "false")
    return next(filter(None, (_with_base(link, link.text or "") for link in links)), "")


def _with_base(link: etree._Element, reference: str) -> str:
    """Apply each xml:base around the link. The result may still be relative to the feed."""
    if not (reference := reference.strip()):
        return ""
    for element in (link, *link.iterancestors()):
        try:
            reference = urljoin(
                element.get("{http://www.w3.org/XML/1998/namespace}base", ""), reference
            )
        except ValueError:
            break  # the caller reports the address
    return reference


def _day(item: etree._Element) -> str:
    """Return the day without its time, so that no page is skipped for having the same date.

    A feed's date need not move when a page is corrected (RFC 4287, section 4.2.15).
    """
    texts = {_name(child): (child.text or "").strip() for child in item}
    text = next(filter(None, map(texts.get, _DATES)), "")
    try:
        return (parse_time(text) or parsedate_to_datetime(text)).date().isoformat()
    except (ValueError, OverflowError):
        return ""


def _name(element: etree._Element) -> str:
    return str(element.tag).rpartition("}")[2]
