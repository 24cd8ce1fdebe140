"""Cuts a page down to the markup that can hold metadata, so that the parser has less to read.

If the rest of the page could change how a piece is parsed, the whole page is kept.
"""

import re

from dc2marc.readers.html.tokens import (
    ATTRIBUTES,
    END_OF_NAME,
    SPACE,
    UnterminatedError,
    end_of_text,
    is_surely_markup,
    next_token,
    skip_to,
)

_WITH_ATTRIBUTES = ("meta", "link", "base")
_ONLY_TEXT = ("script", "style", "title", "textarea", "iframe", "noembed", "noframes", "xmp")
_HEADINGS = ("h1", "h2")
_HIDING = ("svg", "template")
_VOID = frozenset(b"area base basefont br img input isindex link meta param".split())
# Elements that can end other elements, or be ended, without an end tag.
_STRUCTURAL = frozenset(
    b"address blockquote body caption center col colgroup dd dir dl dt fieldset form frame "
    b"frameset h1 h2 h3 h4 h5 h6 head hr html legend li listing menu ol optgroup option p "
    b"plaintext pre table tbody td tfoot th thead tr ul xmp".split()
)

_NOTABLE = (*_WITH_ATTRIBUTES, *_ONLY_TEXT, *_HEADINGS, *_HIDING, "html", "plaintext")
# Rules out most tags by two letters, in half the time that trying every name would take.
_FIRST_LETTERS = "".join(
    f"[{letters}{letters.upper()}]"
    for letters in map("".join, zip(*(name[:2] for name in (*_NOTABLE, "!-")), strict=True))
).replace("-", r"\-")
_PLAIN_ATTRIBUTES = r"""(?: [a-z-]++(?:="[^"+&]*+"|='[^'+&]*+')?+)*+"""
# Comments, scripts and styles that can be skipped. With no `<` in them they hide no tag, and a
# script whose type has no + or & is not JSON-LD.
_HARMLESS = rf"!--[^<>]*+(?<=--)>|(script|style){_PLAIN_ATTRIBUTES}>[^<]*+</\1>"
_CANDIDATE = re.compile(
    rf"<(?={_FIRST_LETTERS})(?!{_HARMLESS})(?:!--|(?i:{'|'.join(_NOTABLE)}){END_OF_NAME})".encode()
)
# A run of consecutive elements that are kept and need no further check.
_RUN = re.compile(
    rf"(?:<(?:(?i:{'|'.join(_WITH_ATTRIBUTES)}){END_OF_NAME}{ATTRIBUTES}/?"
    rf"|(h[12]|title){_PLAIN_ATTRIBUTES}>[^<]*+</\1)>{SPACE}*+)++".encode()
)
_DEEPEST = 64
_PERHAPS_JSON_LD = re.compile(rb"(?i:ld(?:\+json|&))|&#")


class _NeedsContextError(Exception):
    pass


def excerpt(page: bytes) -> bytes:
    """Return shorter markup in which the parser finds the same metadata, or else the whole page."""
    try:
        return page if b"\0" in page else _excerpt(page)
    except (_NeedsContextError, UnterminatedError):
        return page


def _excerpt(page: bytes) -> bytes:
    pieces: list[bytes] = []
    kept_whole = end = 0
    while candidate := _CANDIDATE.search(page, end):
        start = candidate.start()
        if not is_surely_markup(page, end, start) and (end := skip_to(page, end, start)) > start:
            continue
        if run := _RUN.match(page, start):
            pieces.append(run[0])
            end = run.end()
            continue
        name, is_empty, end = next_token(page, start)
        if name == b"html":
            if end - start > len(b"<html>"):
                # Whether its attributes count depends on all that came before.
                pieces.clear()
                kept_whole = end
        elif name:
            is_named = name in (b"title", b"h1", b"h2") or (
                name == b"script" and _PERHAPS_JSON_LD.search(page, start, end)
            )
            if not is_empty:
                end, has_meta = _end_of_element(page, name, end)
                is_named = is_named or has_meta
            if is_named:
                pieces.append(page[start:end])
    return page[:kept_whole] + b"".join(pieces)


def _end_of_element(page: bytes, name: bytes, end: int) -> tuple[int, bool]:
    """Return where an element's own end tag ends, and whether META, LINK or BASE is inside it."""
    if name.decode() in _ONLY_TEXT:
        return end_of_text(page, name, end), False
    if name == b"plaintext":
        raise _NeedsContextError
    still_open, has_meta = [name], False
    while still_open:
        name, is_empty, end = next_token(page, end)
        if len(still_open) > _DEEPEST:
            raise _NeedsContextError
        if name.startswith(b"/"):
            _close(still_open, name[1:])
        elif name in _STRUCTURAL or (name == b"a" and name in still_open):
            raise _NeedsContextError
        elif name in _VOID:
            has_meta = has_meta or name.decode() in _WITH_ATTRIBUTES
        elif name.decode("latin-1") in _ONLY_TEXT and not is_empty:
            end = end_of_text(page, name, end)
        elif name and not is_empty:
            still_open.append(name)
    return end, has_meta


def _close(still_open: list[bytes], name: bytes) -> None:
    while (innermost := still_open.pop()) != name:
        # The end tag would close an element further out, or be stopped by the <div>.
        if not still_open or innermost == b"div":
            raise _NeedsContextError
