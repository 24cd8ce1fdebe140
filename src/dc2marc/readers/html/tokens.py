"""Finds where tags, comments and raw text end, without reading a page from its start.

This lets excerpt.py skip most of a page, which lxml would have to parse. The patterns follow the
tokenizer of the HTML Standard (13.2.5).
"""

import re
from functools import cache

SPACE = r"[\t\n\f\r ]"
END_OF_NAME = r"(?![^\t\n\f\r />])"
_NAME = r"[a-zA-Z][^\t\n\f\r />]*+"
_VALUE = r""""[^"]*+"|'[^']*+'|(?!["'])[^\t\n\f\r >]*+"""
# Everything up to the `>` or `/>` that ends the tag. The first alternative is only for speed.
ATTRIBUTES = (
    rf'(?: [a-z-]++="[^"]*+"|{SPACE}++|/(?!>)'
    rf"|[^\t\n\f\r />][^\t\n\f\r />=]*+{SPACE}*+(?:={SPACE}*+(?:{_VALUE})|(?!=)))*+"
)
_COMMENT = r"!--(?:-?>|[^-]*+(?:-(?!-!?>)[^-]*+)*+--!?>)"
# A `<` that starts no tag, as in a DOCTYPE or in `a < b`.
_NO_TAG = r"(?:!(?!--)|\?|/(?![a-zA-Z]))[^>]*+>|(?![a-zA-Z/!?])"
_SCRIPT = rf"(?i:script){END_OF_NAME}"
# After `<!--`, a `<script>` in the text is paired with the next `</script>` (13.2.5.18-31).
_ESCAPED = (
    rf"<!(?=--)(?:[^<-]++|-(?!->)|<(?!/?{_SCRIPT})"
    rf"|<{_SCRIPT}(?:[^<-]++|-(?!->)|<(?!/{_SCRIPT}))*+(?:</{_SCRIPT})?+)*+"
)
_TOKEN = re.compile(
    rf"[^<]*+<(?:(?P<name>/?{_NAME}){ATTRIBUTES}(?P<empty>/)?>|{_COMMENT}|{_NO_TAG})".encode()
)
_BEFORE_A_VALUE = b"=\t\n\f\r "


class UnterminatedError(Exception):
    """The page ends inside a tag, a comment or raw text."""


def is_surely_markup(page: bytes, known: int, bracket: int) -> bool:
    """Tell whether the `<` at `bracket` is certainly outside every tag.

    `known` is an earlier position that is known to be outside every tag.
    """
    last_end = page.rfind(b">", known, bracket)
    if page.rfind(b"<", known, bracket) > last_end:
        return False
    if last_end < 0:
        return True
    # That `>` ends its tag unless it is inside a value. In that case the last quote before it would
    # be the one that opens the value.
    double, single = page.rfind(b'"', known, last_end), page.rfind(b"'", known, last_end)
    return (double <= 0 or page[double - 1] not in _BEFORE_A_VALUE) and (
        single <= 0 or page[single - 1] not in _BEFORE_A_VALUE
    )


def skip_to(page: bytes, known: int, bracket: int) -> int:
    """Skip from `known` to the `<` at `bracket`, or to the end of the tag that contains it."""
    while known < bracket:
        if passed := _plain_markup().match(page, known, bracket):
            known = passed.end()
        if known < bracket:
            known = next_token(page, known)[2]
    return known


@cache
def _plain_markup() -> re.Pattern[bytes]:
    return re.compile(rf"(?:[^<]++|<(?:/?{_NAME}{ATTRIBUTES}/?>|{_NO_TAG}))*+".encode())


def next_token(page: bytes, start: int) -> tuple[bytes, bool, int]:
    """Return the name of the next tag, whether it ends with `/>`, and where it ends.

    A comment has an empty name.
    """
    if not (token := _TOKEN.match(page, start)):
        raise UnterminatedError
    name, empty = token.groups(b"")
    return name.lower(), bool(empty), token.end()


def end_of_text(page: bytes, name: bytes, start: int) -> int:
    """Return the position after the end tag of a raw text element, such as <script>."""
    if not (text := _text_pattern(name).match(page, start)):
        raise UnterminatedError
    return text.end()


@cache
def _text_pattern(name: bytes) -> re.Pattern[bytes]:
    own = rf"/(?i:{name.decode()}){END_OF_NAME}"
    bracket = rf"<(?!{own}|!--)|{_ESCAPED}" if name == b"script" else rf"<(?!{own})"
    return re.compile(rf"[^<]*+(?:(?:{bracket})[^<]*+)*+<{own}(?:>|{ATTRIBUTES}/?>)".encode())
