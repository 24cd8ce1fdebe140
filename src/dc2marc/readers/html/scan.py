"""The elements of a page that can hold metadata, wherever they stand."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from lxml import etree

_BY_ATTRIBUTES = frozenset({"html", "base", "meta", "link"})
_BY_TEXT = frozenset({"title", "h1", "h2"})
# A <title> in a drawing names the drawing, and a <template> is not part of the page.
_FOREIGN = frozenset({"svg", "template"})
_OPEN_TITLE = re.compile(r"<title(?:\s[^<>]*)?>[^<]*", re.I)
_END_OF_TITLE = re.compile("</title", re.I)
_MOST_HEADINGS = 30


class Element(NamedTuple):
    tag: str
    attributes: Mapping[str, str]
    text: str = ""


def scan(page: str) -> list[Element]:
    if not _END_OF_TITLE.search(page):
        # Left open, it would swallow the rest of the page.
        page = _OPEN_TITLE.sub(r"\g<0></title>", page, count=1)
    collector = _Collector()
    # Events rather than a tree: libxml2 cuts a deeply nested tree short without a word.
    parser = etree.HTMLParser(target=collector, encoding="utf-8", huge_tree=True)  # type: ignore[call-overload]
    etree.fromstring(page.encode(errors="replace") or b" ", parser)
    return collector.elements


class _Collector:
    def __init__(self) -> None:
        self.elements: list[Element] = []
        self._open_tag = ""
        self._text: list[str] = []
        self._foreign_depth = 0
        self._headings = 0

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        if tag in _BY_ATTRIBUTES:
            self.elements.append(Element(tag, dict(attributes)))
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
        if tag in _FOREIGN:
            self._foreign_depth -= 1
        elif tag == self._open_tag and not self._foreign_depth:
            self.elements.append(Element(tag, {}, "".join(self._text)))
            self._headings += tag in ("h1", "h2")
            self._open_tag = ""

    def close(self) -> None:
        pass

    def _wants_text_of(self, tag: str, attributes: Mapping[str, str]) -> bool:
        if self._foreign_depth:
            return False
        if tag == "script":
            return "ld+json" in attributes.get("type", "").lower()
        return tag in _BY_TEXT and (tag != "h2" or self._headings < _MOST_HEADINGS)
