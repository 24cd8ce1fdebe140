"""Cutting a page down to the markup that can hold metadata, for the parser to read alone.

The patterns follow the tokenizer of the HTML Standard (13.2.5), as libxml2 does from 2.14 on.
Where the rest of the page could change how a piece is read, there is no excerpt.
"""

import re
from functools import cache

_WITH_ATTRIBUTES = ("meta", "link", "base")
_ONLY_TEXT = ("script", "style", "title", "textarea", "iframe", "noembed", "noframes", "xmp")
_HEADINGS = ("h1", "h2")
_HIDING = ("svg", "template")
_VOID = frozenset(b"area base basefont br img input isindex link meta param".split())
# Those that end other elements, or are ended, without an end tag.
_STRUCTURAL = frozenset(
    b"address blockquote body caption center col colgroup dd dir dl dt fieldset form frame "
    b"frameset h1 h2 h3 h4 h5 h6 head hr html legend li listing menu ol optgroup option p "
    b"plaintext pre table tbody td tfoot th thead tr ul xmp".split()
)

_SPACE = r"[\t\n\f\r ]"
_END_OF_NAME = r"(?![^\t\n\f\r />])"
_NAME = r"[a-zA-Z][^\t\n\f\r />]*+"
_VALUE = r""""[^"]*+"|'[^']*+'|(?!["'])[^\t\n\f\r >]*+"""
# All up to the `>` or `/>` that ends the tag. The first choice is only the quicker way.
_ATTRIBUTES = (
    rf'(?: [a-z-]++="[^"]*+"|{_SPACE}++|/(?!>)'
    rf"|[^\t\n\f\r />][^\t\n\f\r />=]*+{_SPACE}*+(?:={_SPACE}*+(?:{_VALUE})|(?!=)))*+"
)
_COMMENT = r"!--(?:-?>|[^-]*+(?:-(?!-!?>)[^-]*+)*+--!?>)"
# Such as a DOCTYPE, or the `<` of `a < b`.
_NO_TAG = r"(?:!(?!--)|\?|/(?![a-zA-Z]))[^>]*+>|(?![a-zA-Z/!?])"
_SCRIPT = rf"(?i:script){_END_OF_NAME}"
# After `<!--`, a `<script>` in the text takes the next `</script>` for itself (13.2.5.18-31).
_ESCAPED = (
    rf"<!(?=--)(?:[^<-]++|-(?!->)|<(?!/?{_SCRIPT})"
    rf"|<{_SCRIPT}(?:[^<-]++|-(?!->)|<(?!/{_SCRIPT}))*+(?:</{_SCRIPT})?+)*+"
)
_NOTABLE = (*_WITH_ATTRIBUTES, *_ONLY_TEXT, *_HEADINGS, *_HIDING, "html", "plaintext")
# Rules out most tags by two letters, in half the time that trying every name would take.
_FIRST_LETTERS = "".join(
    f"[{letters}{letters.upper()}]"
    for letters in map("".join, zip(*(name[:2] for name in (*_NOTABLE, "!-")), strict=True))
).replace("-", r"\-")
_PLAIN_ATTRIBUTES = r"""(?: [a-z-]++(?:="[^"+&]*+"|='[^'+&]*+')?+)*+"""
# With no `<` in them, these hide nothing. Without + or &, a script's type is not JSON-LD.
_HARMLESS = rf"!--[^<>]*+(?<=--)>|(script|style){_PLAIN_ATTRIBUTES}>[^<]*+</\1>"
_CANDIDATE = re.compile(
    rf"<(?={_FIRST_LETTERS})(?!{_HARMLESS})(?:!--|(?i:{'|'.join(_NOTABLE)}){_END_OF_NAME})".encode()
)
# What is wanted and needs no closer look, as many in a row as there are.
_RUN = re.compile(
    rf"(?:<(?:(?i:{'|'.join(_WITH_ATTRIBUTES)}){_END_OF_NAME}{_ATTRIBUTES}/?"
    rf"|(h[12]|title){_PLAIN_ATTRIBUTES}>[^<]*+</\1)>{_SPACE}*+)++".encode()
)
_TOKEN = re.compile(
    rf"[^<]*+<(?:(?P<name>/?{_NAME}){_ATTRIBUTES}(?P<empty>/)?>|{_COMMENT}|{_NO_TAG})".encode()
)
_PERHAPS_JSON_LD = re.compile(rb"(?i:ld(?:\+json|&))|&#")
_BEFORE_A_VALUE = b"=\t\n\f\r "


class _NeedsContextError(Exception):
    pass


def excerpt(page: bytes) -> bytes:
    """Markup in which the parser finds what it finds in the page; at worst the page itself."""
    try:
        return page if b"\0" in page else _excerpt(page)
    except _NeedsContextError:
        return page


def _excerpt(page: bytes) -> bytes:
    pieces: list[bytes] = []
    kept_whole = end = 0
    while candidate := _CANDIDATE.search(page, end):
        start = candidate.start()
        if not _is_surely_markup(page, end, start) and (end := _pass(page, end, start)) > start:
            continue
        if run := _RUN.match(page, start):
            pieces.append(run[0])
            end = run.end()
            continue
        name, is_empty, end = _token(page, start)
        if name == b"html":
            if end - start > len(b"<html>"):
                # Whether its attributes count depends on all that came before.
                pieces.clear()
                kept_whole = end
        elif name:
            is_wanted = name in (b"title", b"h1", b"h2") or (
                name == b"script" and _PERHAPS_JSON_LD.search(page, start, end)
            )
            if not is_empty:
                end, has_meta = _end_of_element(page, name, end)
                is_wanted = is_wanted or has_meta
            if is_wanted:
                pieces.append(page[start:end])
    return page[:kept_whole] + b"".join(pieces)


def _is_surely_markup(page: bytes, known: int, bracket: int) -> bool:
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


def _pass(page: bytes, known: int, bracket: int) -> int:
    """Read on up to the `<`, or to the end of the tag that it is part of."""
    while known < bracket:
        if passed := _plain_markup().match(page, known, bracket):
            known = passed.end()
        if known < bracket:
            known = _token(page, known)[2]
    return known


@cache
def _plain_markup() -> re.Pattern[bytes]:
    return re.compile(rf"(?:[^<]++|<(?:/?{_NAME}{_ATTRIBUTES}/?>|{_NO_TAG}))*+".encode())


def _token(page: bytes, start: int) -> tuple[bytes, bool, int]:
    """Of the next tag or comment: the name, whether it ends with `/>`, and where it ends."""
    if not (token := _TOKEN.match(page, start)):
        raise _NeedsContextError
    name, empty = token.groups(b"")
    return name.lower(), bool(empty), token.end()


def _end_of_element(page: bytes, name: bytes, end: int) -> tuple[int, bool]:
    """Where an element ends by its own end tag, and whether META or the like is inside it."""
    if name.decode() in _ONLY_TEXT:
        return _end_of_text(page, name, end), False
    if name == b"plaintext":
        raise _NeedsContextError
    still_open, has_meta = [name], False
    while still_open:
        name, is_empty, end = _token(page, end)
        if name.startswith(b"/"):
            _close(still_open, name[1:])
        elif name in _STRUCTURAL or (name == b"a" and name in still_open):
            raise _NeedsContextError
        elif name in _VOID:
            has_meta = has_meta or name.decode() in _WITH_ATTRIBUTES
        elif name.decode("latin-1") in _ONLY_TEXT and not is_empty:
            end = _end_of_text(page, name, end)
        elif name and not is_empty:
            still_open.append(name)
    return end, has_meta


def _close(still_open: list[bytes], name: bytes) -> None:
    while (innermost := still_open.pop()) != name:
        # It would end something further out, or not get past the <div>.
        if not still_open or innermost == b"div":
            raise _NeedsContextError


def _end_of_text(page: bytes, name: bytes, start: int) -> int:
    if not (text := _text_pattern(name).match(page, start)):
        raise _NeedsContextError
    return text.end()


@cache
def _text_pattern(name: bytes) -> re.Pattern[bytes]:
    own = rf"/(?i:{name.decode()}){_END_OF_NAME}"
    bracket = rf"<(?!{own}|!--)|{_ESCAPED}" if name == b"script" else rf"<(?!{own})"
    return re.compile(rf"[^<]*+(?:(?:{bracket})[^<]*+)*+<{own}(?:>|{_ATTRIBUTES}/?>)".encode())
