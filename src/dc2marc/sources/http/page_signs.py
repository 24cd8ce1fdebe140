"""Quick looks at a fetched page, to decide what to do with it before it is converted."""

import re

from lxml import etree

from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.readers.charset.decoding import in_utf8
from dc2marc.readers.limits import HEAD_BYTES

_BIBLIOGRAPHIC_META = lazy_pattern(
    rb"""(?:name|property)\s*+=[\s"']*+"""
    rb"(?:(?:dc|dcterms|dct|dcq|eprints)[.:]|(?:bepress_)?citation_)",
    re.I,
)
_CHARSET = lazy_pattern(rb"""charset\s*+=[\s"']*+([\w:.-]+)""", re.I)


def has_bibliographic_meta(page: bytes) -> bool:
    """Tell, without parsing, whether a page has Dublin Core or the META tags of a publisher."""
    return bool(_BIBLIOGRAPHIC_META.search(page))


def parse_start(page: bytes) -> etree._Element:
    """Parse the first part of a page, without the elements whose text a reader does not see."""
    head = page[:HEAD_BYTES]
    markup, _ = in_utf8(head, (label.decode() for label in _CHARSET.findall(head)), None)
    root = etree.fromstring(markup + b"<p>", etree.HTMLParser(encoding="utf-8"))
    root = etree.Element("html") if root is None else root
    etree.strip_elements(root, "script", "style", "template", with_tail=False)
    return root


def visible_text(root: etree._Element) -> str:
    """Return the text of a parsed page, with single spaces."""
    return " ".join(" ".join(map(str, root.itertext())).split())
