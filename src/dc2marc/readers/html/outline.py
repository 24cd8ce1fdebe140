"""Outlines a short page: how much it shows, and what it asks the visitor to do."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from lxml import etree

from dc2marc.dc.text.patterns import lazy_pattern

# A page with more than any of these has content of its own. The parser then stops, so a long page
# costs little.
_LONG_TEXT = 3000
_MANY_ELEMENTS = 600

_UNSEEN = frozenset({"head", "title", "script", "style", "template", "svg", "iframe", "select"})
_AROUND_CONTENT = frozenset({"nav", "header", "footer", "aside", "dialog"})
_NAMED_AS_AROUND = lazy_pattern(
    r"(?<![\w-])(?:site-?)?(?:side-?bar|header|footer|nav(?:bar)?|menu|modal|dropdown)(?![a-z])"
)
_MEDIA = frozenset({"video", "audio", "object", "embed", "iframe", "frame", "canvas", "figure"})
_HEADINGS = frozenset({"title", "h1", "h2"})
_WIDE = lazy_pattern("[\u2e80-\ud7ff]")
_MAX_SCRIPT_CHARACTERS = 20_000


@dataclass(slots=True)
class Outline:
    """The parts of a page that tell whether it has content of its own."""

    text: str = ""  # of the main part, without its forms
    form_text: str = ""
    noscript_text: str = ""
    headings: list[str] = field(default_factory=list)  # the title is one of them
    # Start tags, each in the form `input type=password name=pass `, in lower case.
    tags: list[str] = field(default_factory=list)
    main_tags: list[str] = field(default_factory=list)  # not in a menu, sidebar or comment form
    scripts: list[str] = field(default_factory=list)
    refresh: str = ""  # the content of a META refresh, if it applies with JavaScript too
    links: int = 0  # in the main part
    has_media: bool = False
    has_article: bool = False  # an <article> with text and without a form


def text_length(text: str) -> int:
    """Return the length of a text. A Chinese, Japanese or Korean character counts as three."""
    return len(text) if text.isascii() else len(text) + 2 * len(_WIDE.findall(text))


def outline_of(markup: bytes) -> Outline | None:
    """Return the outline of a page in UTF-8, or None if the page is not short."""
    parser = etree.HTMLParser(target=_Outliner(), encoding="utf-8", huge_tree=True)  # type: ignore[call-overload]
    try:
        outline: Outline = etree.fromstring(markup + b" ", parser)
    except _LongPageError:
        return None
    return outline


class _LongPageError(Exception):
    pass


class _Outliner:
    """A target for lxml's parser. Each open element has a role, which its content inherits."""

    def __init__(self) -> None:
        self._outline = Outline()
        self._roles = ["main"]
        self._texts: dict[str, list[str]] = {"main": [], "form": [], "noscript": [], "script": []}
        self._heading: list[str] | None = None
        self._length = 0
        self._form_start = (0, 0)
        self._article_start: int | None = None

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        outline = self._outline
        if len(outline.tags) > _MANY_ELEMENTS:
            raise _LongPageError
        written = " ".join([tag, *(f"{name}={value}" for name, value in attributes.items()), ""])
        outline.tags.append(written.lower())
        role = self._role_of(tag, attributes)
        if self._roles[-1] in ("main", "form"):
            self._start_in_main(tag)
        if tag == "meta" and "http-equiv=refresh " in outline.tags[-1] and role != "noscript":
            outline.refresh = outline.refresh or attributes.get("content", "")
        if tag in _HEADINGS:
            self._heading = []
        self._roles.append(role)

    def _role_of(self, tag: str, attributes: Mapping[str, str]) -> str:
        inherited = self._roles[-1]
        if tag in ("script", "noscript"):
            return tag
        if tag in _UNSEEN:
            return "unseen"
        if tag in ("html", "body"):
            return "main"
        if inherited != "main":
            return inherited
        names = f"{attributes.get('id', '')} {attributes.get('class', '')}".lower()
        if tag in _AROUND_CONTENT or _NAMED_AS_AROUND.search(names):
            return "around"
        return "form" if tag == "form" else "main"

    def _start_in_main(self, tag: str) -> None:
        outline = self._outline
        if tag == "form":
            self._form_start = len(outline.main_tags), len(self._texts["form"])
            self._article_start = None
        elif tag == "article":
            self._article_start = self._length
        outline.main_tags.append(outline.tags[-1])
        outline.links += tag == "a"
        outline.has_media |= tag in _MEDIA

    def data(self, text: str) -> None:
        role = self._roles[-1]
        if self._heading is not None:
            self._heading.append(text)
        if role in self._texts:
            self._texts[role].append(text)
        if role in ("main", "form"):
            self._length += text_length(" ".join(text.split()))
            if self._length > _LONG_TEXT:
                raise _LongPageError

    def end(self, tag: str) -> None:
        outline = self._outline
        role = self._roles.pop() if len(self._roles) > 1 else ""
        if tag in _HEADINGS and self._heading is not None:
            outline.headings.append(_joined(self._heading))
            self._heading = None
        elif tag == "script":
            outline.scripts.append("".join(self._texts["script"])[:_MAX_SCRIPT_CHARACTERS].lower())
            self._texts["script"].clear()
        elif tag == "article" and self._article_start is not None:
            outline.has_article |= self._length > self._article_start
        elif tag == "form" and role == "form":
            tags, texts = self._form_start
            if any(map(_is_message_box, outline.main_tags[tags:])):
                del outline.main_tags[tags:], self._texts["form"][texts:]
        if tag not in ("b", "i", "em", "strong", "span", "a"):
            self._texts.get(role, []).append(" ")

    def close(self) -> Outline:
        outline = self._outline
        outline.text, outline.form_text, outline.noscript_text = (
            _joined(self._texts[role]) for role in ("main", "form", "noscript")
        )
        return outline


def _is_message_box(tag: str) -> bool:
    """Tell whether this is the box of a comment form. A captcha has a hidden one for its answer."""
    return tag.startswith("textarea ") and "captcha" not in tag


def _joined(pieces: list[str]) -> str:
    return re.sub(r"\s+", " ", "".join(pieces)).strip()
