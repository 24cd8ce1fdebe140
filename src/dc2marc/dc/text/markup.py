"""Remove HTML, JATS and MathML from a value.

A parser would also remove text that only looks like a tag, as in "The <meta> element" or
"a<b and c>d". So a pattern decides what is a tag. The few tags that change the text, such as <sup>,
are then paired here, because importing Beautiful Soup would take a third of a run with one page.
"""

import re
from typing import NamedTuple

from dc2marc.dc.text.patterns import lazy_pattern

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
_CODE = ("script", "style")  # a tag inside these is only a part of the code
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
# Further elements lose only their tags, because deep nesting is slow to read.
_MAX_ELEMENTS = 2_000
_SIGNS = "0123456789+-−–"
_SMALL_SIGNS = {
    "sub": str.maketrans(_SIGNS, "₀₁₂₃₄₅₆₇₈₉₊₋₋₋"),
    "sup": str.maketrans(_SIGNS, "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻"),
}


class _Tag(NamedTuple):
    name: str
    is_closing: bool
    is_empty: bool


def without_markup(text: str) -> str:
    """Return the text alone. Its entities must have been decoded already."""
    tokens = [*_TOKEN.finditer(text)]
    closed = {token["name"].lower() for token in tokens if token["closing"]}
    used = closed | _NEVER_CLOSED | {t["name"].lower() for t in tokens if _opens_formatting(t)}
    tags: list[_Tag] = []
    runs: list[list[str]] = [[]]  # the pieces of text before, between and after those tags
    end = 0
    for token in tokens:
        if token["name"] and not _is_tag(token, used):
            continue
        name = (token["name"] or "").lower()
        local_name = name.rpartition(":")[2]
        gap = " " if not name or _BLOCK.fullmatch(local_name) else ""
        runs[-1] += text[end : token.start()], gap
        end = token.end()
        if _needs_pairing(local_name, name in closed) and len(runs) < _MAX_ELEMENTS:
            tags.append(_Tag(local_name, bool(token["closing"]), bool(token["empty"])))
            runs.append([])
    runs[-1].append(text[end:])
    return _paired_text(tags, [*map("".join, runs)])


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


def _needs_pairing(local_name: str, is_closed: bool) -> bool:
    """Tell whether the text depends on where this element ends. Other tags are simply dropped."""
    return is_closed and (local_name in _HIDDEN or local_name in _FORMULA_PARTS)


def _paired_text(tags: list[_Tag], runs: list[str]) -> str:
    """Return the text of some markup, given its tags and the runs of text around them."""
    names, contents = [""], [runs[:1]]  # of the open elements, the outermost first

    def close_innermost() -> str:
        name, content = names.pop(), contents.pop()
        contents[-1].append(_text_of(name, content))
        return name

    for tag, run in zip(tags, runs[1:], strict=True):
        if names[-1] in _CODE and not (tag.is_closing and tag.name == names[-1]):
            continue
        if not tag.is_closing:
            names.append(tag.name)
            contents.append([])
        if (tag.is_closing or tag.is_empty) and tag.name in names:
            while close_innermost() != tag.name:
                pass
        contents[-1].append(run)
    while len(names) > 1:
        close_innermost()
    return "".join(contents[0])


def _text_of(name: str, content: list[str]) -> str:
    """Return the text of an element, given that of its children."""
    if name in _HIDDEN:
        return " " if name in _CODE else ""
    text = "".join(content)
    # 10<sup>6</sup> must not become 106.
    if name in _SMALL_SIGNS:
        return small_signs(text, name) or text
    parts = [*filter(None, map(str.strip, content))]
    if name == "alternatives":  # JATS gives one formula in TeX and then in MathML
        return "".join(parts[-1:])
    if name == "mfrac":
        return "/".join(part if part.isalnum() else f"({part})" for part in parts)
    if name in ("msub", "msup") and len(parts) == 2:
        base, index = parts
        sign = "_" if name == "msub" else "^"
        return base + (small_signs(index, name[1:]) or sign + index)
    return text
