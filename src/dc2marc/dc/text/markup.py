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

_VALUE = r"""(?:"[^"<]*+"(?=[\s/>\w])|'[^'<]*+'(?=[\s/>])|[^\s<>]++)"""
_TOKEN = lazy_pattern(
    rf"""(?P<comment><!--(?:.*?-->|(?=\[if|\s*[/@<.]).*)|<!\[(?:end)?if[^<>]*+>|<!\[CDATA\[|\]\]>$
        |<(?:\?xml|!DOCTYPE)[^<>]*+>)
    |<(?P<closing>/?)(?P<name>[a-z][\w:-]*+)
        (?P<attributes>(?:(?:\s++|(?<="))[\w:-]++(?:\s*+=\s*+{_VALUE})?)*+)\s*+(?P<empty>/?)>
    |(?P<cut_off><(?:/[a-z][\w:]*+(?:\.\.\.|…)?|[a-z][\w:]*+\s++[a-z:-]{{2,}}+=["'][^<>]*+
        |(?:a\s+href|img\s+src|(?:div|p|span)\s+(?:class|style))[^<>]*+)$)""",
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_NEVER_CLOSED = frozenset({"br", "hr", "li", "p"})
# A value that was cut short may open one of these and never close it.
_FORMATTING = frozenset({"b", "div", "em", "i", "span", "strong"})
_BLOCK = lazy_pattern(
    r"abstract|article|blockquote|br|caption|d[dlt]|div|fig(?:caption|ure)|h[1-6r]|iframe|img|li"
    r"|list-item|[ou]l|p|sec|section|t[dhr]|table|title"
)
# What these hold is not text for a reader. Word puts its settings in `xml`.
_HIDDEN = frozenset({"annotation", "annotation-xml", "iframe", "script", "style", "xml"})
_RAISED_OR_LOWERED = frozenset({"msub", "msup", "sub", "sup"})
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
            gap += f"<{token['closing']}{local_name}{token['empty']}>"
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
    before, after = token.string[token.start() - 1 : token.start()], token.string[token.end() :][:1]
    is_plain = (token["name"] or "").lower() in _FORMATTING and not token["attributes"]
    return is_plain and not before.isalnum() and after.isalpha()


def _is_tag(token: re.Match[str], used: set[str]) -> bool:
    name, attributes = token["name"].lower(), token["attributes"]
    if "=" in attributes or token["empty"]:
        return True
    if attributes:  # without values, so they may be the words of `a<b and c>d`
        return name in _HIDDEN or (name in used and len(name) > 1)
    return name in used


def _needs_parser(local_name: str, is_closed: bool) -> bool:
    """Tell whether the text depends on where this element ends. Other tags are simply dropped."""
    is_math = local_name in ("mfrac", "mi", "mn", "mo", "mrow")
    return is_closed and (is_math or local_name in _HIDDEN or local_name in _RAISED_OR_LOWERED)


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
    if element.name == "mfrac":
        return "/".join(part if part.isalnum() else f"({part})" for part in parts)
    if element.name in ("msub", "msup") and len(parts) == 2:
        base, index = parts
        sign = "_" if element.name == "msub" else "^"
        return base + (small_signs(index, element.name[1:]) or sign + index)
    return text
