"""Turn values into plain text: one line in NFC, with no markup, escapes or control characters."""

import re
import unicodedata

from dc2marc.dc.text.patterns import lazy_pattern

REPLACEMENT_CHARACTER = "\ufffd"

# The semicolon is required, so that `?a=1&copy=2` in an address stays whole.
_ENTITY = lazy_pattern(r"&(?:[a-zA-Z][a-zA-Z0-9]{1,31}|#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6});")
_MAX_ESCAPE_DEPTH = 3
# Signs of UTF-8 that was wrongly decoded as windows-1252.
_MOJIBAKE = lazy_pattern("[ÂÃÄÅÐÑ][\x80-\xbf‚-›ŒœŠšŸŽžƒˆ˜€™–—‘’]|â[€\x80]")
# The joiners U+200C and U+200D are kept, because they are part of the spelling in Persian and other
# scripts.
_INVISIBLE = lazy_pattern(
    "\x1b\\[[0-9;]{0,40}m|"  # a whole ANSI colour sequence
    "[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b\u202a-\u202e\u2060\u2066-\u2069"
    "\ud800-\udfff\ufdd0-\ufdef\ufeff\ufffe\uffff]"
)
_FULL_STOP = lazy_pattern(r"(?<=[a-z]{5})\.$")
_LIST_ITEM = r"(?:[^{0}()]|\([^()]*\)|[()])+"


def plain_text(text: str) -> str:
    """Decode entities, remove markup, repair wrongly decoded UTF-8, and return one line."""
    if text.isascii() and "&" not in text and "<" not in text:
        return one_line(text)
    for _ in range(_MAX_ESCAPE_DEPTH):
        if "&" not in text:
            break
        text = _ENTITY.sub(_unescaped, text)
    if "<" in text:
        from dc2marc.dc.text.markup import without_markup

        text = without_markup(text)
    if not text.isascii() and _MOJIBAKE.search(text):
        from ftfy import fix_encoding

        text = fix_encoding(text)
    return one_line(text.replace(REPLACEMENT_CHARACTER, "?"))


def one_line(text: str) -> str:
    """Collapse white space, remove invisible characters, and normalise to NFC."""
    if text.isprintable() and "  " not in text:
        text = text.strip()
    elif (collapsed := " ".join(text.split())).isprintable():
        text = collapsed  # the fast path: it has no invisible character
    else:
        text = " ".join(_INVISIBLE.sub("", text).split()).strip("\u200e\u200f ")
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def without_full_stop(text: str) -> str:
    """Remove a final full stop, unless the last word is short and may be an abbreviation."""
    return _FULL_STOP.sub("", text)


def split_list(text: str, separators: str) -> list[str]:
    """Split at any of the separator characters outside round brackets, and drop empty items."""
    if "(" in text:
        items = re.findall(_LIST_ITEM.format(re.escape(separators)), text)
    else:
        for separator in separators[1:]:
            text = text.replace(separator, separators[0])
        items = text.split(separators[0])
    return [*filter(None, map(str.strip, items))]


def _unescaped(entity: re.Match[str]) -> str:
    from html import unescape

    return unescape(entity[0])
