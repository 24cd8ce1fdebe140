"""Find where a page that only forwards its reader leads (HTML Standard, section 4.2.5.3)."""

import re
from urllib.parse import urldefrag

from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.values.addresses import resolve, without_credentials
from dc2marc.readers.html.refresh import MAX_NOTICE_CHARACTERS, MAX_REFRESH_SECONDS, parse_refresh
from dc2marc.readers.limits import HEAD_BYTES
from dc2marc.sources.http.page_signs import has_bibliographic_meta, parse_start, visible_text

_HAS_REFRESH = lazy_pattern(rb"""http-equiv\s*+=[\s"']*+refresh""", re.I)


def refresh_target(page: bytes, address: str, header: str = "") -> str:
    """Return the address to which a page forwards, or "" if the page itself should be read.

    `header` is the response's Refresh header, which counts before a META element.
    """
    if not (header or _HAS_REFRESH.search(page, 0, HEAD_BYTES)) or has_bibliographic_meta(page):
        return ""
    root = parse_start(page)
    is_notice = len(page) <= HEAD_BYTES and len(visible_text(root)) <= MAX_NOTICE_CHARACTERS
    # A full page has a refresh in <noscript> only to say that it needs JavaScript.
    contents = [
        meta.get("content", "")
        for meta in root.iter("meta")
        if meta.get("http-equiv", "").strip().lower() == "refresh"
        and (is_notice or next(meta.iterancestors("noscript"), None) is None)
    ]
    refresh = next(filter(None, map(parse_refresh, [header, *contents])), None)
    if not refresh or refresh.seconds > (MAX_REFRESH_SECONDS if is_notice else 0):
        return ""
    bases = (resolve(base.get("href", ""), address) for base in root.iter("base"))
    target = refresh.reference and resolve(refresh.reference, next(bases, "") or address)
    return "" if urldefrag(target).url == urldefrag(without_credentials(address)).url else target
