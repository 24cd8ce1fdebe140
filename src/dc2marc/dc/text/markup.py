"""Remove HTML, JATS and MathML from a value.

A parser would also remove text that only looks like a tag, as in "The <meta> element" or
"a<b and c>d". So a pattern first decides what is a tag, and everything else is escaped.
Beautiful Soup then finds what each element holds.
"""

import re
from html import escape
from typing import TYPE_CHECKING

from dc2marc.dc.text.patterns import lazy_pattern

if TYPE_CHECKING:
    from bs4 import Tag

_ATTRIBUTE = r"""\s++[\w:-]++\s*+=\s*+(?:"[^"<]*+"|'[^'<]*+'|[^\s"'<>]++)"""
# In order: what holds no text; a tag, whose attributes may be in disorder; and the start of a
# comment, a style sheet or a tag whose end was cut off with the end of the value.
_TOKEN = lazy_pattern(
    rf"""<!--(?:[^<-]++|<(?!!--)|-(?!->))*+-->|<!\[(?:end)?if[^<>]*+>|<!\[CDATA\[|\]\]>$
    |<(?:\?xml|!DOCTYPE)[^<>]*+>
    |<(?P<closing>/?)(?P<name>[a-z][\w:-]*+)
        (?:(?P<attributes>(?:{_ATTRIBUTE})*+)\s*+(?P<empty>/?)|(?P<disorder>\s[^<>]*+))>
    |<!--(?:\[if|\s*+[/@<.]|$).*|<style\b[^<>]*+>(?=[^<{{]*+\{{)[^<]*+$
    |<(?:/[\w:]*+(?:\.\.\.|…)?|[a-z][\w:]*+\s++[a-z:-]{{2,}}+=["'][^<>]*+
        |(?:a\s++href|img\s++src|(?:div|p|span)\s++(?:class|style))[^<>]*+)$""",
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_HTML_ATTRIBUTE = lazy_pattern(r"""[a-z]{2}=["']|\b(?:class|href|lang|src|style)=""", re.I)
_NEVER_CLOSED = frozenset({"br", "hr", "li", "p"})
# A value that was cut short may open one of these and never close it.
_FORMATTING = frozenset({"b", "div", "em", "i", "span", "strong"})
_BLOCK = lazy_pattern(
    r"abstract|article|blockquote|br|caption|d[dlt]|div|fig(?:caption|ure)|h[1-6r]|iframe|img|li"
    r"|list-item|[ou]l|p|sec|section|t[dhr]|table|title"
)
# What these hold is not text for a reader. Word puts its settings in `xml`.
_HIDDEN = frozenset({"annotation", "annotation-xml", "iframe", "script", "style", "xml"})
_FORMULA_PARTS = frozenset(
    {
        "alternatives",
        "math",
        "tex-math",
        "mfrac",
        "mi",
        "mn",
        "mo",
        "mrow",
        "msub",
        "msup",
        "sub",
        "sup",
    }
)
# Further elements lose only their tags, because a deep tree is slow to build.
_MAX_ELEMENTS = 2_000
_SIGNS = "0123456789+-−–"
_SMALL_SIGNS = {
    "sub": str.maketrans(_SIGNS, "₀₁₂₃₄₅₆₇₈₉₊₋₋₋"),
    "sup": str.maketrans(_SIGNS, "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻"),
}


def without_markup(text: str) -> str:
    """Return the text alone. Its entities must have been decoded already."""
    tokens = [*_TOKEN.finditer(text)]
    closed = {token["name"].lower() for token in tokens if token["closing"]}
    used = closed | _NEVER_CLOSED | {t["name"].lower() for t in tokens if _opens_formatting(t)}
    pieces, end, elements = [], 0, 0
    for token in tokens:
        if token["name"] and not _is_tag(token, used):
            continue
        pieces.append(text[end : token.start()])
        end = token.end()
        name = (token["name"] or "").lower()
        local_name = name.rpartition(":")[2]
        gap = " " if not name or _BLOCK.fullmatch(local_name) else ""
        if _needs_parser(local_name, name in closed) and (elements := elements + 1) < _MAX_ELEMENTS:
            gap += f"<{token['closing']}{local_name}{token['empty'] or ''}>"
        pieces.append(gap)
    pieces.append(text[end:])
    if not elements:
        return "".join(pieces)
    pieces[::2] = [escape(piece, quote=False) for piece in pieces[::2]]
    return _parsed_text("".join(pieces))


def small_signs(text: str, position: str) -> str:
    """Return a number as a subscript (`sub`) or superscript (`sup`), or "" for any other text."""
    return "" if text.strip(_SIGNS) else text.translate(_SMALL_SIGNS[position])


def _opens_formatting(token: re.Match[str]) -> bool:
    """Tell `<i>Fucus` from a mention, as in `the <i> element`."""
    text, (start, end) = token.string, token.span()
    is_bare = token[0][1:-1].lower() in _FORMATTING
    return is_bare and not text[start - 1 : start].isalnum() and text[end : end + 1].isalpha()


def _is_tag(token: re.Match[str], used: set[str]) -> bool:
    name = token["name"].lower()
    if disorder := token["disorder"]:  # it may be the words of `a<b and c>d`
        is_known = name in _HIDDEN or (name in used and len(name) > 1)
        return is_known or bool(_HTML_ATTRIBUTE.search(disorder))
    return bool(token["attributes"] or token["empty"]) or name in used


def _needs_parser(local_name: str, is_closed: bool) -> bool:
    """Tell whether the text depends on where this element ends. Other tags are simply dropped."""
    return is_closed and (local_name in _HIDDEN or local_name in _FORMULA_PARTS)


def _parsed_text(markup: str) -> str:
    from bs4 import BeautifulSoup

    soup = BeautifulSoup(markup, "html.parser")
    for element in reversed(soup.find_all(True)):  # the innermost first
        element.replace_with(_text_of(element))
    return soup.get_text()


def _text_of(element: "Tag") -> str:
    if element.name in _HIDDEN:
        return " " if element.name in ("script", "style") else ""
    text = element.get_text()
    # 10<sup>6</sup> must not become 106.
    if element.name in _SMALL_SIGNS:
        return small_signs(text, element.name) or text
    parts = [*element.stripped_strings]
    if element.name == "alternatives":  # JATS gives one formula in TeX and then in MathML
        return "".join(parts[-1:])
    if element.name == "mfrac":
        return "/".join(part if part.isalnum() else f"({part})" for part in parts)
    if element.name in ("msub", "msup") and len(parts) == 2:
        base, index = parts
        sign = "_" if element.name == "msub" else "^"
        return base + (small_signs(index, element.name[1:]) or sign + index)
    return text
