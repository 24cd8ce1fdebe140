"""Turn values into plain text: one line in NFC, with no markup, escapes or control characters.

Tags are found with patterns, because an HTML parser would also remove text that only mentions a
tag, as in "The <meta> element".
"""

import re
import unicodedata

from dc2marc.dc.text.patterns import lazy_pattern

REPLACEMENT_CHARACTER = "\ufffd"

# The semicolon is required, so that `?a=1&copy=2` in an address stays whole.
_ENTITY = lazy_pattern(r"&(?:[a-zA-Z][a-zA-Z0-9]{1,31}|#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6});")
_MAX_ESCAPE_DEPTH = 3
_TAG = lazy_pattern(
    r"""<(?P<closing>/?)(?P<name>[a-zA-Z][\w:-]*)
    (?P<attributes>(?:\s+[\w:-]+\s*=\s*(?:"[^"<>]*"|'[^'<>]*'|[^\s"'<>]+))*)\s*(?P<empty>/?)>""",
    re.VERBOSE,
)
_HIDDEN = lazy_pattern(r"<!--[^<>]*-->|<(script|style)\b[^<>]*>[^<]*</\1>|<!\[CDATA\[|\]\]>$", re.I)
_LINE_BREAK_TAGS = frozenset({"br", "hr", "li", "p"})
_BLOCK_TAG = lazy_pattern(
    r"blockquote|br|d[dlt]|div|h[1-6r]|img|li|[ou]l|p|sec|t[dhr]|table|title", re.I
)
_SUPERSCRIPT_OR_SUBSCRIPT = lazy_pattern(r"<(su[bp])>([-+−0-9]+)</\1>", re.I)
_SMALL_DIGITS = {
    "sub": str.maketrans("0123456789+-−", "₀₁₂₃₄₅₆₇₈₉₊₋₋"),
    "sup": str.maketrans("0123456789+-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻"),
}
# Signs of UTF-8 that was wrongly decoded as windows-1252.
_MOJIBAKE = lazy_pattern("[ÂÃÄÅÐÑ][\x80-\xbf‚-›ŒœŠšŸŽžƒˆ˜€™–—‘’]|â[€\x80]")
# The joiners U+200C and U+200D are kept, because they are part of the spelling in Persian and other
# scripts.
_INVISIBLE = lazy_pattern(
    "\x1b\\[[0-9;]{0,40}m|"  # a whole ANSI colour sequence
    "[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b\u202a-\u202e\u2060\u2066-\u2069"
    "\ud800-\udfff\ufdd0-\ufdef\ufeff\ufffe\uffff]"
)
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
        text = _without_markup(text)
    if not text.isascii() and _MOJIBAKE.search(text):
        from ftfy import fix_encoding

        text = fix_encoding(text)
    return one_line(text.replace(REPLACEMENT_CHARACTER, "?"))


def one_line(text: str) -> str:
    """Collapse white space, remove invisible characters, and normalise to NFC."""
    if text.isprintable() and "  " not in text:
        text = text.strip()
    else:
        text = " ".join(_INVISIBLE.sub("", text).split()).strip("\u200e\u200f ")
    return text if text.isascii() else unicodedata.normalize("NFC", text)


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


def _without_markup(text: str) -> str:
    text = _HIDDEN.sub(" ", text)
    # 10<sup>6</sup> must not become 106.
    text = _SUPERSCRIPT_OR_SUBSCRIPT.sub(
        lambda m: m[2].translate(_SMALL_DIGITS[m[1].lower()]), text
    )
    closed = {tag["name"].lower() for tag in _TAG.finditer(text) if tag["closing"]}

    def replacement(tag: re.Match[str]) -> str:
        name = tag["name"].lower()
        # Keep a tag that has no attributes and is never closed. The text is probably about the tag,
        # as in "The <meta> element".
        if not (name in closed or name in _LINE_BREAK_TAGS or tag["attributes"] or tag["empty"]):
            return tag[0]
        return " " if _BLOCK_TAG.fullmatch(name.rpartition(":")[2]) else ""

    return _TAG.sub(replacement, text)
