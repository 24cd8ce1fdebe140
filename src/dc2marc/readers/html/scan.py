"""Finds the elements of a page that can hold metadata, in its head or its body."""

import re
import sys
from collections.abc import Mapping

from lxml import etree

from dc2marc.dc.description import MAX_STATEMENTS, require_few_statements
from dc2marc.errors import InputError
from dc2marc.readers.html.excerpt import excerpt

# A tag, its attributes and its text.
Element = tuple[str, Mapping[str, str], str]

MAX_DEPTH = 10_000  # libxml2 looks through all open elements for each stray end tag

_BY_ATTRIBUTES = frozenset({"html", "base", "meta", "link"})
_BY_TEXT = frozenset({"title", "h1", "h2"})
# A <title> in a drawing names the drawing, and a <template> is not part of the page.
_FOREIGN = frozenset({"svg", "template"})
_OPEN_TITLE = rb"(?i)<title(?:\s[^<>]*)?>[^<]*"
_END_OF_TITLE = re.compile(rb"</(?i:title)")
_MAX_HEADINGS = 30
# Before Python 3.11.5, `re` matched some possessive repeats wrongly.
CAN_EXCERPT = sys.version_info >= (3, 11, 5)

# A parser is slow to make, and serves one thread at a time.
_idle_parsers: list[etree.HTMLParser] = []


def scan(page: bytes) -> list[Element]:
    """Return the elements that can hold metadata. The page must be in UTF-8."""
    if not _END_OF_TITLE.search(page):
        # An unclosed <title> would take the rest of the page as its text.
        page = re.sub(_OPEN_TITLE, rb"\g<0></title>", page, count=1)
    return parse(excerpt(page) if CAN_EXCERPT else page)


def parse(markup: bytes) -> list[Element]:
    """Parse all of the markup with lxml, and return the elements that can hold metadata."""
    try:
        parser = _idle_parsers.pop()
    except IndexError:
        # Use events, because libxml2 cuts a deeply nested tree short and does not report it.
        parser = etree.HTMLParser(target=_Collector(), encoding="utf-8", huge_tree=True)  # type: ignore[call-overload]
    elements: list[Element] = etree.fromstring(markup or b" ", parser)  # type: ignore[assignment]
    _idle_parsers.append(parser)
    require_few_statements(len(elements))
    return elements


class _Collector:
    def __init__(self) -> None:
        self._begin()

    def _begin(self) -> None:
        self._elements: list[Element] = []
        self._open_tag = ""
        self._text: list[str] = []
        self._depth = 0
        self._foreign_depth = 0
        self._headings = 0

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise InputError(f"elements are nested deeper than the limit of {MAX_DEPTH:,}")
        if len(self._elements) > MAX_STATEMENTS:
            require_few_statements(len(self._elements))
        if tag in _BY_ATTRIBUTES:
            if attributes:
                self._elements.append((tag, attributes, ""))
        elif tag in _FOREIGN:
            self._foreign_depth += 1
        elif tag == "br" and self._open_tag:
            self._text.append(" ")
        elif self._wants_text_of(tag, attributes):
            self._open_tag, self._text = tag, []

    def data(self, text: str) -> None:
        if self._open_tag and not self._foreign_depth:
            self._text.append(text)

    def end(self, tag: str) -> None:
        self._depth -= 1
        if tag in _FOREIGN:
            self._foreign_depth -= 1
        elif tag == self._open_tag and not self._foreign_depth:
            self._elements.append((tag, {}, "".join(self._text)))
            self._headings += tag in ("h1", "h2")
            self._open_tag = ""

    def close(self) -> list[Element]:
        elements = self._elements
        self._begin()
        return elements

    def _wants_text_of(self, tag: str, attributes: Mapping[str, str]) -> bool:
        if self._foreign_depth:
            return False
        if tag == "script":
            return "ld+json" in attributes.get("type", "").lower()
        return tag in _BY_TEXT and (tag != "h2" or self._headings < _MAX_HEADINGS)
