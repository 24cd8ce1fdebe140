"""Refuse the pages of a site that gives one and the same page for every address.

A bot check, a sign-on page and an empty JavaScript shell all do so, in whatever language.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property

from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.text.plain import plain_text
from dc2marc.dc.values.addresses import address_key, web_address
from dc2marc.errors import InputError
from dc2marc.readers.html import read_html
from dc2marc.readers.input import Document, Input, UnchangedError, input_raising
from dc2marc.sources.entries import Signal
from dc2marc.sources.http.page_signs import has_bibliographic_meta, parse_start, visible_text

MIN_WHOLE_LIST = 3  # addresses, if no page of the list differs
MIN_IN_A_ROW = 10  # addresses, anywhere in a list

_MAX_HELD = 1_000  # inputs, with the failed ones between the pages
_DESCRIPTIVE = ("title", "creator", "description")
_WORDS_OF_ITS_OWN = 20  # a stand-in differs only by an address, a time or a request's number
# In scripts that put no spaces between words, each character counts as one.
_WORD = r"[\u0e00-\u0eff\u3040-\u9fff]|[^\W\d_]+"


def refuse_same_pages(
    fetched: Iterable[Input | Signal], read_rules: ReadRules
) -> Iterator[Input | Signal]:
    """Yield the inputs in their order, with a failure in place of each such page.

    A page without bibliographic metadata is held back until a different page follows it.
    """
    streak = _Streak(None)
    last_refused = streak
    has_other_pages = False
    for found in fetched:
        if isinstance(found, Signal):
            yield found
            continue
        if isinstance(found.content, InputError) and not isinstance(found.content, UnchangedError):
            streak.held.append(found)  # a failure tells nothing about the pages around it
        else:
            page = _plain_page(found, read_rules)
            if not streak.is_continued_by(page):
                has_other_pages |= bool(streak.addresses)
                yield from streak.release()
                streak = last_refused if last_refused.is_continued_by(page) else _Streak(page)
            streak.add(found)
        if streak.page and len(streak.addresses) >= MIN_IN_A_ROW:
            streak.is_refused, last_refused = True, streak
        if not streak.page or streak.is_refused or len(streak.held) >= _MAX_HELD:
            yield from streak.release()
    streak.is_refused |= len(streak.addresses) >= MIN_WHOLE_LIST and not has_other_pages
    yield from streak.release()


class _PlainPage:
    """A page that has a title, but no bibliographic metadata."""

    def __init__(self, title: str, values: frozenset[str], data: bytes) -> None:
        self.title = title
        self._values = values
        self._data = data

    def is_like(self, other: "_PlainPage") -> bool:
        """Tell whether two pages say the same. Some sites give real pages all the same title."""
        if self._values != other._values:
            return False
        return len(self._words ^ other._words) < 2 * _WORDS_OF_ITS_OWN

    @cached_property
    def _words(self) -> set[str]:
        return set(re.findall(_WORD, visible_text(parse_start(self._data))))


class _Streak:
    """Pages in a row that say the same."""

    def __init__(self, page: _PlainPage | None) -> None:
        self.page = page
        self.held: list[Input] = []
        self.addresses: set[str] = set()
        self.is_refused = False

    def is_continued_by(self, page: _PlainPage | None) -> bool:
        return bool(self.page and page and self.page.is_like(page))

    def add(self, found: Input) -> None:
        self.held.append(found)
        if len(self.addresses) < MIN_IN_A_ROW:
            self.addresses.add(address_key(web_address(found.name)))

    def release(self) -> Iterator[Input]:
        held, self.held = self.held, []
        for found in held:
            if self.page and self.is_refused and isinstance(found.content, Document):
                cause = (
                    f"the same page, titled {self.page.title!r}, comes for every address, as a bot "
                    "check or a sign-on page does; try --delay or --header, or OAI-PMH if the site "
                    "has it; if the page is right, convert its address alone"
                )
                found = input_raising(found.name, InputError(cause), found.visit)
            yield found


def _plain_page(found: Input, read_rules: ReadRules) -> _PlainPage | None:
    """Return None for a page that surely describes a work, and for what is no page at all."""
    document = found.content
    if not isinstance(document, Document) or isinstance(data := document.data, str):
        return None
    if has_bibliographic_meta(data):
        return None
    try:
        description = read_html(
            data, read_rules, media_type=document.media_type, charset=document.charset
        )
    except Exception:
        return None  # the conversion meets the same error, and reports it
    statements = [s for s in description.statements if s.element in _DESCRIPTIVE]
    titles = (plain_text(s.value) for s in statements if s.element == "title")
    if not (title := next(filter(None, titles), "")) or not all(s.is_fallback for s in statements):
        return None
    return _PlainPage(title[:80], frozenset(s.value for s in statements), data)
