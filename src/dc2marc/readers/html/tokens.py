"""Finding where tags, comments and raw text end, without reading a page from its start.

The patterns follow the tokenizer of the HTML Standard (13.2.5).
"""

import re
from functools import cache

SPACE = r"[\t\n\f\r ]"
END_OF_NAME = r"(?![^\t\n\f\r />])"
_NAME = r"[a-zA-Z][^\t\n\f\r />]*+"
_VALUE = r""""[^"]*+"|'[^']*+'|(?!["'])[^\t\n\f\r >]*+"""
# All up to the `>` or `/>` that ends the tag. The first choice is only the quicker way.
ATTRIBUTES = (
    rf'(?: [a-z-]++="[^"]*+"|{SPACE}++|/(?!>)'
    rf"|[^\t\n\f\r />][^\t\n\f\r />=]*+{SPACE}*+(?:={SPACE}*+(?:{_VALUE})|(?!=)))*+"
)
_COMMENT = r"!--(?:-?>|[^-]*+(?:-(?!-!?>)[^-]*+)*+--!?>)"
# Such as a DOCTYPE, or the `<` of `a < b`.
_NO_TAG = r"(?:!(?!--)|\?|/(?![a-zA-Z]))[^>]*+>|(?![a-zA-Z/!?])"
_SCRIPT = rf"(?i:script){END_OF_NAME}"
# After `<!--`, a `<script>` in the text takes the next `</script>` for itself (13.2.5.18-31).
_ESCAPED = (
    rf"<!(?=--)(?:[^<-]++|-(?!->)|<(?!/?{_SCRIPT})"
    rf"|<{_SCRIPT}(?:[^<-]++|-(?!->)|<(?!/{_SCRIPT}))*+(?:</{_SCRIPT})?+)*+"
)
_TOKEN = re.compile(
    rf"[^<]*+<(?:(?P<name>/?{_NAME}){ATTRIBUTES}(?P<empty>/)?>|{_COMMENT}|{_NO_TAG})".encode()
)
_BEFORE_A_VALUE = b"=\t\n\f\r "


class UnendedError(Exception):
    """The page ends inside a tag, a comment or raw text."""


def is_surely_markup(page: bytes, known: int, bracket: int) -> bool:
    """Whether a `<` is outside every tag, if the place `known` is."""
    last_end = page.rfind(b">", known, bracket)
    if page.rfind(b"<", known, bracket) > last_end:
        return False
    if last_end < 0:
        return True
    # That `>` ends its tag unless it is in a value, whose opening quote would be the last.
    double, single = page.rfind(b'"', known, last_end), page.rfind(b"'", known, last_end)
    return (double <= 0 or page[double - 1] not in _BEFORE_A_VALUE) and (
        single <= 0 or page[single - 1] not in _BEFORE_A_VALUE
    )


def read_on(page: bytes, known: int, bracket: int) -> int:
    """Read on up to the `<`, or to the end of the tag that it is part of."""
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
    """Of the next tag or comment: the name, whether it ends with `/>`, and where it ends."""
    if not (token := _TOKEN.match(page, start)):
        raise UnendedError
    name, empty = token.groups(b"")
    return name.lower(), bool(empty), token.end()


def end_of_text(page: bytes, name: bytes, start: int) -> int:
    if not (text := _text_pattern(name).match(page, start)):
        raise UnendedError
    return text.end()


@cache
def _text_pattern(name: bytes) -> re.Pattern[bytes]:
    own = rf"/(?i:{name.decode()}){END_OF_NAME}"
    bracket = rf"<(?!{own}|!--)|{_ESCAPED}" if name == b"script" else rf"<(?!{own})"
    return re.compile(rf"[^<]*+(?:(?:{bracket})[^<]*+)*+<{own}(?:>|{ATTRIBUTES}/?>)".encode())
