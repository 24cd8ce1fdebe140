"""Reads what the body of a page marks up about its item, where the head leaves a gap.

Parsing a whole body would double the time that a page takes. So each reader here first searches
the bytes for its markup, and lxml parses only the part of the page that holds it.
"""

import html
import re
from collections.abc import Iterator, Sequence
from itertools import islice

from dc2marc.dc.description import Statement
from dc2marc.dc.interpret.site.words import is_sample, stems
from dc2marc.dc.names.forms import is_account
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key
from dc2marc.dc.vocabulary import NAMING
from dc2marc.readers.html.body.credits import credits_of
from dc2marc.readers.html.body.fragments import BodyValue, is_commented_out
from dc2marc.readers.html.body.running_text import compare_with_text
from dc2marc.readers.html.body.site_marks import names_of_site, software_of_site

_MAX_HEADINGS = 40
_MAX_PARAGRAPHS = 3
_MAX_RUNS_OF_TEXT = 20
_MAX_TITLES = 10
_MAX_LICENCE_LINKS = 10
_MIN_STEMS_SHARED = 3
_HEADING = lazy_pattern(rb"<[hH]([12])\b([^<>]{0,1000}+)>(.{0,3000}?)</[hH]\1", re.DOTALL)
_TAG = lazy_pattern(rb"<[^<>]*+>")
_LOGO = lazy_pattern(rb"logo|brand", re.I)
_HOME_LINK = lazy_pattern(rb"""rel=["']home|href=["'](?:https?://[^/"']++/?|/)["']""")
_LICENCE_RELATION = lazy_pattern(rb"""rel=["']?(?:[\w:]++ ){0,3}license\b""")
_LINK = lazy_pattern(rb"""<a\s[^<>]*?\bhref=["']?(https?://[^\s"'<>]++)""")
_EXAMPLE = lazy_pattern(rb"<(pre|code)\b[^<>]*+>[^<]*+((?:<meta\s[^<>]*+>[^<]*+)++)", re.I)
_CONTENT = lazy_pattern(rb"""\bcontent\s*=\s*(?:"([^"]*+)"|'([^']*+)')""", re.I)
_SEPARATOR = lazy_pattern(r" [-–—·»] |\|")
_PARAGRAPH = lazy_pattern(rb">\s*+([^<>{}\t]{80,400}+)")
_YEAR = lazy_pattern(r"\d{4}")
_DATES_OF_PUBLICATION = frozenset({"date", "date.issued", "date.created"})


def body_values(page: bytes, head: Sequence[Statement]) -> Iterator[BodyValue]:
    """Yield the values that the body adds to `head`, the statements from META and JSON-LD."""
    # An address is not the value that is looked for.
    terms = {s.term for s in head if s.value.strip() and not s.value.startswith("http")}
    titles = [s for s in head if s.term == "title" and s.value][:_MAX_TITLES]
    if b"element-text" in page or b'class="value-content"' in page:
        from dc2marc.readers.html.body.omeka import omeka_values

        if values := omeka_values(page):
            yield from values
            return  # A byline or a date elsewhere on the page would be the exhibition's.
    if "description" in terms and "generator" not in terms:
        yield from software_of_site(page)
    if _has_title_that_page_lacks(titles):
        yield from _examples(page)
    is_landing_page = any(s.element in ("host", "thesis") for s in head)
    if "language" not in terms or (not is_landing_page and _may_be_default_language(head)):
        yield from _paragraphs(page)
    if not any(s.element == "rights" and "://" in s.value for s in head):
        yield from _licence_link(page, is_landing_page=is_landing_page)
    yield from credits_of(page, head)
    if not (is_landing_page or "publisher" in terms):
        yield from names_of_site(page)
    yield from _around_heading(page, head, titles, is_landing_page=is_landing_page)


def _may_be_default_language(head: Sequence[Statement]) -> bool:
    """Tell whether the page says that it is in English, and has no description to show it."""
    return all(s.value[:2].lower() == "en" for s in head if s.term == "language") and all(
        is_sample(s.value) for s in head if s.term == "description" and s.value.strip()
    )


def _names_author(head: Sequence[Statement], titles: list[Statement]) -> bool:
    """Tell whether the head names an author, and not only a login, an address or the site."""
    sites = {key(s.value) for s in head if s.term == "site"}
    sites.update(key(_SEPARATOR.split(s.value)[-1]) for s in titles)
    # Some journals give their authors as contributors.
    names = (s.value.strip() for s in head if s.term in NAMING)
    return any(
        not (name.startswith("http") or name.isdigit() or key(name) in sites or is_account(name))
        for name in filter(None, names)
    )


def _dates_item(head: Sequence[Statement], titles: list[Statement]) -> bool:
    """Tell whether the head has a date, other than one that comes with the site's title."""
    dates = [s for s in head if s.term in _DATES_OF_PUBLICATION and _YEAR.search(s.value)]
    if not dates or any(s.term == "date.issued" for s in dates):
        return bool(dates)
    stated = [key(s.value) for s in titles if not s.is_fallback]
    own = [key(max(_SEPARATOR.split(s.value), key=len)) for s in titles if s.is_fallback]
    return not (stated and own) or any(part in title for part in own for title in stated)


def _around_heading(
    page: bytes,
    head: Sequence[Statement],
    titles: list[Statement],
    *,
    is_landing_page: bool,
) -> Iterator[BodyValue]:
    """Yield what is found by the page's headings: the logo, the byline and the running text."""
    needs_author = not _names_author(head, titles)
    needs_date = not _dates_item(head, titles)
    start = None
    if needs_author or needs_date or not is_landing_page:
        sites = {key(s.value) for s in head if s.term == "site"}
        segments = [max(_SEPARATOR.split(s.value), key=len) for s in titles]
        logo, start = _logo_and_main_heading(page, {*segments, *(s.value for s in titles)}, sites)
        if logo:
            yield BodyValue("logo", logo)
        if start is not None and (needs_author or needs_date):
            from dc2marc.readers.html.body.bylines import Byline

            byline = Byline(page, start)
            yield from byline.authors() if needs_author else ()
            yield from byline.date() if needs_date else ()
    yield from compare_with_text(page, start or max(page.find(b"<body"), 0), head)


def _logo_and_main_heading(page: bytes, texts: set[str], sites: set[str]) -> tuple[str, int | None]:
    """Return the text of a heading that names the site, and where the item's heading starts.

    The item's heading is the longest one that is a title of the page, or a part of one. Failing
    that, it is the first `<h1>` that rewords a title.
    """
    titles = {*map(key, texts)}
    logo, best, start = "", "", None
    for heading in islice(_HEADING.finditer(page), _MAX_HEADINGS):
        level, attributes, content = heading.groups()
        text = html.unescape(_TAG.sub(b" ", content).decode(errors="replace"))
        name = key(text)
        if level == b"1" and _is_logo(attributes, content):
            logo = logo or (text if any(name in title for title in titles) else "")
        elif (
            len(name) > len(best)
            and name not in sites
            and any(_is_main_part(name, title) for title in titles)
            and not is_commented_out(page, heading.start())
        ):
            best, start = name, heading.start()
            if name in titles:
                break
        elif start is None and level == b"1" and name not in sites and _rewords(text, texts):
            start = None if is_commented_out(page, heading.start()) else heading.start()
    return logo, start


def _is_logo(attributes: bytes, content: bytes) -> bool:
    is_linked_name = b"<a " in content and b"site-title" in attributes
    return is_linked_name or bool(_LOGO.search(attributes) or _HOME_LINK.search(content))


def _is_main_part(heading: str, title: str) -> bool:
    shorter, longer = sorted((heading, title), key=len)
    return shorter in longer and 4 * len(shorter) > len(longer)


def _rewords(heading: str, titles: set[str]) -> bool:
    own = stems(heading)
    shared = max((len(own & stems(title)) for title in titles), default=0)
    return shared >= _MIN_STEMS_SHARED and 2 * shared >= len(own)


def _licence_link(page: bytes, *, is_landing_page: bool) -> Iterator[BodyValue]:
    """Yield the address that the page's links with rel="license" give, if they all agree.

    A link in a figure is about that picture. One in the footer of a repository's or a journal's
    page may be about the metadata or the site.
    """
    if (first := page.find(b"license")) < 0:  # several times faster than the pattern
        return
    addresses = {}
    relations = _LICENCE_RELATION.finditer(page, page.rfind(b"<", 0, first) + 1)
    for relation in islice(relations, _MAX_LICENCE_LINKS):
        start = page.rfind(b"<", 0, relation.start())
        if (link := _LINK.match(page, max(start, 0))) and not (
            is_commented_out(page, start)
            or _is_inside(b"figure", page, start)
            or (is_landing_page and _is_inside(b"footer", page, start))
        ):
            address = html.unescape(link[1].decode(errors="replace"))
            addresses[address.partition("://")[2].rstrip("/")] = address
    if len(addresses) == 1:
        yield BodyValue("a license", *addresses.values())


def _paragraphs(page: bytes) -> Iterator[BodyValue]:
    """Yield the first long runs of text, from which the page's language can be told."""
    runs = islice(_PARAGRAPH.finditer(page), _MAX_RUNS_OF_TEXT)
    texts = (run[1] for run in runs if not is_commented_out(page, run.start()))
    for text in islice(texts, _MAX_PARAGRAPHS):
        yield BodyValue("paragraph", html.unescape(text.decode(errors="ignore")))


def _is_inside(tag: bytes, page: bytes, position: int) -> bool:
    return page.rfind(b"<" + tag, 0, position) > page.rfind(b"</" + tag, 0, position)


def _has_title_that_page_lacks(titles: list[Statement]) -> bool:
    own = [key(s.value) for s in titles if s.is_fallback]
    return any(not any(key(s.value) in title for title in own) for s in titles if own)


def _examples(page: bytes) -> Iterator[BodyValue]:
    """Yield the content of each META that is shown as code, but was not escaped."""
    for example in _EXAMPLE.finditer(page):
        for content in _CONTENT.finditer(example[2]):
            text = (content[1] or content[2] or b"").decode(errors="replace")
            yield BodyValue("example", html.unescape(text))
