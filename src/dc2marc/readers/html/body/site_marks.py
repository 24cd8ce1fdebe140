"""Reads the marks of the site on a page: its logo, its copyright notice and its software."""

import html
from collections.abc import Iterator

from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.readers.html.body.fragments import BodyValue, is_commented_out

_MAX_LOGOS_TRIED = 30
_MAX_TAG_LENGTH = 1_000
_MAX_NOTICE_LENGTH = 300
_IMAGE = lazy_pattern(rb"""<img\s[^<>]*?\balt=(?:"([^"<>]{2,150})"|'([^'<>]{2,150})')[^<>]*+""")
_COPYRIGHT_SIGNS = ("©".encode(), b"&copy;", b"&#169;")
_INLINE_TAG = lazy_pattern(rb"</?(?:[abi]|em|strong|span)\b[^<>]*+>")
_OMEKA_SIGNS = (b'title="Omeka RSS Feed"', b"/application/asset/js/global.js")


def names_of_site(page: bytes) -> Iterator[BodyValue]:
    """Yield the text of the first logo, and the last copyright notice. Either may be another's."""
    position = 0
    for _ in range(_MAX_LOGOS_TRIED):
        if (position := page.find(b"logo", position + 1)) < 0:
            break
        start = page.rfind(b"<", max(position - _MAX_TAG_LENGTH, 0), position)
        if start >= 0 and (image := _IMAGE.match(page, start, position + _MAX_TAG_LENGTH)):
            yield BodyValue("logo text", _text(image[1] or image[2]))
            break
    start = -1
    for sign in _COPYRIGHT_SIGNS:
        start = max(start, page.rfind(sign, start + 1))
    if start >= 0 and not is_commented_out(page, start):
        notice = _INLINE_TAG.sub(b"", page[start : start + _MAX_NOTICE_LENGTH])
        yield BodyValue("copyright notice", _text(notice.partition(b"<")[0]))


def software_of_site(page: bytes) -> Iterator[BodyValue]:
    """Yield the name of Omeka if the page has its signs, because it writes no generator META."""
    if any(sign in page for sign in _OMEKA_SIGNS):
        yield BodyValue("software", "Omeka")


def _text(markup: bytes) -> str:
    return html.unescape(markup.decode(errors="ignore"))
