"""Find where a page that only forwards its reader leads (HTML Standard, section 4.2.5.3)."""

import re
from urllib.parse import urldefrag

from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.values.addresses import resolve, without_credentials
from dc2marc.readers.limits import HEAD_BYTES
from dc2marc.sources.http.page_signs import has_bibliographic_meta, parse_start, visible_text

# A longer wait reloads a page that has been read, or ends a session.
MAX_REFRESH_SECONDS = 30
_MAX_NOTICE_CHARACTERS = 500  # a page that says "we have moved" says little else

_HAS_REFRESH = lazy_pattern(rb"""http-equiv\s*+=[\s"']*+refresh""", re.I)
_CONTENT = lazy_pattern(
    r"\s*+(?=[0-9.])(?P<seconds>[0-9]{0,9}+)(?![0-9])[0-9.]*+"
    r"(?=[\s;,])\s*+[;,]?\s*+(?:url\s*+=\s*+)?"
    r"""(?:"(?P<double>[^"]*)|'(?P<single>[^']*)|(?P<plain>.*))""",
    re.I | re.DOTALL,
)


def refresh_target(page: bytes, address: str, header: str = "") -> str:
    """Return the address to which a page forwards, or "" if the page itself should be read.

    `header` is the response's Refresh header, which counts before a META element.
    """
    if not (header or _HAS_REFRESH.search(page, 0, HEAD_BYTES)) or has_bibliographic_meta(page):
        return ""
    root = parse_start(page)
    is_notice = len(page) <= HEAD_BYTES and len(visible_text(root)) <= _MAX_NOTICE_CHARACTERS
    # A full page has a refresh in <noscript> only to say that it needs JavaScript.
    contents = [
        meta.get("content", "")
        for meta in root.iter("meta")
        if meta.get("http-equiv", "").strip().lower() == "refresh"
        and (is_notice or next(meta.iterancestors("noscript"), None) is None)
    ]
    refresh = next(filter(None, map(_CONTENT.match, [header, *contents])), None)
    if not refresh or int(refresh["seconds"] or 0) > (MAX_REFRESH_SECONDS if is_notice else 0):
        return ""
    reference = (refresh["double"] or refresh["single"] or refresh["plain"] or "").strip()
    bases = (resolve(base.get("href", ""), address) for base in root.iter("base"))
    target = reference and resolve(reference, next(bases, "") or address)
    return "" if urldefrag(target).url == urldefrag(without_credentials(address)).url else target
