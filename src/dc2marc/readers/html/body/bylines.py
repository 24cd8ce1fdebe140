"""Reads the author and the date that a page marks up near the heading of its item."""

import re
from functools import cache
from typing import NamedTuple

from dc2marc.dc.names.lexicon import uses_of
from dc2marc.dc.tables import sections
from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.relators import CREATIVE_ROLES, role_in_words
from dc2marc.readers.html.body.fragments import (
    BodyValue,
    Node,
    is_commented_out,
    parse_fragment,
    text_of,
)

# The part of the page that is parsed, in bytes before and after the start of the heading.
_BYTES_BEFORE = 3_000
_BYTES_AFTER = 9_000
# That part ends sooner if the rest has none of these signs of a name or a date.
_SIGNS = (
    b"aut",
    b"byline",
    b"by-line",
    b"creator",
    b"date",
    b"issued",
    b"posted",
    b"publish",
    b"time",
)
_BYTES_AFTER_SIGN = 2_000
# An author in microdata may stand below the text, until the markup of another item begins.
_BYTES_TO_SIGNATURE = 80_000
_MICRODATA_AUTHOR = b'itemprop="author"'
_OTHER_ITEM = lazy_pattern(
    rb"<article|</article|</main|schema\.org/(?:\w*(?:Article|Posting|Comment|Review)|Answer|Book)"
    rb'|itemprop="(?:comment|review|citation)"|(?:id|class)="comments?(?:-list|-area)?"'
)
# Markup that does not say whose date or name it is counts only this many characters of text from
# the heading.
_NEAR = 450
_MAX_BYLINE_LENGTH = 100
_MAX_LABEL_LENGTH = 25
_MAX_NAME_WORDS = 5
_MAX_DATES_NEAR = 2  # of publication and of last change; more are those of a list
_BOUNDARIES = (
    *(b"<article", b"<main", b"<body"),
    *(b"</aside", b"</footer", b"</form", b"</header", b"</nav", b"</script", b"</style"),
)
_MARK = "data-main-heading"
_OTHER_TAGS = frozenset({"article", "aside", "blockquote", "figure", "form", "nav", "table"})
_OTHER_TYPES = ("Comment", "Event", "ImageObject", "VideoObject", "Review")
_TELLING_ATTRIBUTES = frozenset({"itemprop", "property", "pubdate", "rel"})
_OTHER_CLASS = lazy_pattern(
    r"(?<!byline)comment(?!ary|s-(?:open|enabled))|related|recommend|teaser|sidebar|popular|caption|credit"
    r"|photo|avatar|\bevent|\bmenu|breadcrumb|\bbio|_bio|review|reference|newsletter|ticker"
)
_AUTHOR_CLASS = lazy_pattern(r"by-?line|author(?!i)|\bauteur|\bautor(?!i)")
_NAME_CLASS = lazy_pattern(r"(?:^|[\s_-])(?:fn|name)(?:\s|$)")
_PROFILE_LINK = lazy_pattern(r"(?i)/(?:auth?or|auteur|people|profil|staff|journalist|reporter|by/)")
_DATE_CLASS = lazy_pattern(r"(?<![a-z])(?:pub|post|entry)?date|published|\bposted|timestamp")
_CHANGE = lazy_pattern(
    r"(?i)updat|modif|revis|aktualis|geändert|mis à jour|actualiz|atualiz|aggiorn|обновл|更新"
)
_DATE = lazy_pattern(
    r"(?<![0-9])(?:[12][0-9]{3}(?:[-/.]|年 ?|년 ?)[0-9]{1,2}(?:[-/.]|月 ?|월 ?)[0-9]{1,2}[日일]?"
    r"|[0-9]{1,2}[./][0-9]{1,2}[./][12][0-9]{3}"
    r"|[0-9]{1,2}(?:\.|st|nd|rd|th|er)? (?:de )?[^\W\d]{3,12}\.?,? (?:de )?[12][0-9]{3}"
    r"|\b[^\W\d]{3,12}\.? [0-9]{1,2}(?:st|nd|rd|th)?,? [12][0-9]{3})(?![0-9])"
)
_NOT_IN_NAME = lazy_pattern(r"[0-9@:|/©?!]")


class _Place(NamedTuple):
    node: Node
    properties: str  # of microdata and RDFa, in lower case
    classes: str  # in lower case
    is_near: bool


class Byline:
    """The elements around the item's heading, without those of teasers, comments and sidebars."""

    def __init__(self, page: bytes, heading_start: int) -> None:
        earliest = max(heading_start - _BYTES_BEFORE, 0)
        start = max(earliest, *(page.rfind(tag, earliest, heading_start) for tag in _BOUNDARIES))
        end_of_name = heading_start + len("<h1")
        after = page[end_of_name : heading_start + _BYTES_AFTER]
        last_sign = max(map(after.lower().rfind, _SIGNS))
        root = parse_fragment(
            page[page.find(b"<", start) : end_of_name]
            + f" {_MARK} ".encode()
            + after[: last_sign + _BYTES_AFTER_SIGN]
        )
        headings = [h for h in root.iter("h1", "h2") if h.get(_MARK) is not None]
        self._places = _places_around(headings[0], root) if headings else []
        self._page, self._heading_start = page, heading_start

    def authors(self) -> list[BodyValue]:
        """Return the names that microdata, rel="author" or the class of a byline marks."""
        for name, nodes in (
            ("body author", [p.node for p in self._places if _names_author(p)]),
            ("a author", [p.node for p in self._places if "author" in p.node.get("rel", "")]),
        ):
            if names := _marked_names(nodes):
                return [BodyValue(name, text) for text in names]
        guess = "read from the byline near the page's heading"
        for place in self._places:
            if _AUTHOR_CLASS.search(place.classes) and (names := _names_in_byline(place)):
                return [BodyValue("byline", text, guess) for text in dict.fromkeys(names)]
        for place in self._places:
            if place.is_near and (text := _name_after_lead_in(place.node)):
                return [BodyValue("byline", text, guess)]
        return [BodyValue("body author", text) for text in _marked_names(self._signatures())]

    def _signatures(self) -> list[Node]:
        """Return the elements that microdata marks as authors far below the heading."""
        page, heading = self._page, self._heading_start
        found = page.find(_MICRODATA_AUTHOR, heading + _BYTES_AFTER, heading + _BYTES_TO_SIGNATURE)
        if found < 0 or _OTHER_ITEM.search(page, heading, found) or is_commented_out(page, found):
            return []
        # The markup before it shows whether it is in a figure, a comment or the like.
        start = page.find(b"<", found - _BYTES_BEFORE)
        root = parse_fragment(page[start : found + _BYTES_AFTER_SIGN])
        return [place.node for place in _places_around(root, root) if _names_author(place)]

    def date(self) -> list[BodyValue]:
        """Return the date that is marked as that of publication, or else one beside the heading."""
        for place in self._places:
            if _is_publication_date(place) and (text := _date_in(place.node)):
                return [BodyValue("body published", text)]
        near = [
            BodyValue(name, text, "the date beside the page's heading")
            for node, _, classes, is_near in self._places
            if is_near
            and (name := "time" if node.tag == "time" else _DATE_CLASS.search(classes) and "date")
            and (text := _date_in(node))
            and not _is_date_of_change(node)
        ]
        times = [value for value in near if value.name == "time"] or near
        return times[:1] if len({value.text for value in times}) <= _MAX_DATES_NEAR else []


def _places_around(heading: Node, root: Node) -> list[_Place]:
    """Return the elements that may be about the item, in the order of the page."""
    own = {heading, *heading.iterancestors()}
    teasers = _teasers(root, own)
    found: list[tuple[Node, str, str, int]] = []
    offset = heading_offset = 0
    waiting = [root]
    while waiting:
        node = waiting.pop()
        if node is heading:
            heading_offset = offset
        elif node not in own:
            tag = node.tag
            if tag in _OTHER_TAGS or node in teasers:
                continue
            is_marked, classes = tag == "time", " "
            if attributes := dict(node.items()):
                classes = f"{attributes.get('class', '')} {attributes.get('id', '')}".lower()
                item_type = attributes.get("itemtype", "")
                if _is_class_of_other_item(classes) or item_type.endswith(_OTHER_TYPES):
                    continue
                is_telling = not _TELLING_ATTRIBUTES.isdisjoint(attributes)
                is_marked = is_marked or is_telling or _is_telling_class(classes)
            text = (node.text or "").strip()
            if is_marked or (text and _starts_with_lead_in(text)):
                properties = attributes.get("itemprop") or attributes.get("property") or ""
                found.append((node, properties.lower(), classes, offset))
            offset += len(text) + len((node.tail or "").strip())
        waiting += reversed(node)
    return [
        _Place(node, properties, classes, -_NEAR / 3 < at - heading_offset < _NEAR)
        for node, properties, classes, at in found
    ]


def _teasers(root: Node, own: set[Node]) -> set[Node]:
    """Return the elements around each heading that is a link to another page."""
    teasers: set[Node] = set()
    for heading in root.iter("h1", "h2", "h3", "h4"):
        for link in (*heading.iter("a"), *heading.iterancestors("a")):
            address = link.get("href", "#")
            # A link without text is a button, such as the one beside an author's name.
            is_elsewhere = not (address[:1] == "#" or _PROFILE_LINK.search(address))
            if heading not in own and is_elsewhere and text_of(link):
                around = [heading, *heading.iterancestors()][:3]
                teasers.update(node for node in around if node not in own)
    return teasers


@cached_if_short
def _is_class_of_other_item(classes: str) -> bool:
    return bool(_OTHER_CLASS.search(classes))


@cached_if_short
def _is_telling_class(classes: str) -> bool:
    return bool(_AUTHOR_CLASS.search(classes) or _DATE_CLASS.search(classes))


def _starts_with_lead_in(text: str) -> bool:
    return text[:1].isupper() and text.partition(" ")[0].rstrip(":").lower() in _phrases("lead-ins")


def _names_author(place: _Place) -> bool:
    words = place.properties.replace(":", " ").split()
    return "author" in words or "creator" in words or "p-author" in place.classes.split()


def _marked_names(nodes: list[Node]) -> list[str]:
    """Return each name once, but not one that a label such as `Photo:` gives another role."""
    names = (_name_in(_name_part(node)) for node in nodes if not _has_other_role(node))
    return [*dict.fromkeys(filter(None, names))]


def _has_other_role(node: Node) -> bool:
    label, colon, _ = text_of(node).replace("：", ":").partition(":")
    return bool(colon and (role := role_in_words(label.strip())) and role not in CREATIVE_ROLES)


def _name_after_lead_in(node: Node) -> str:
    """Return the name in an element of any class that reads like `By Ann Roe`, or else ""."""
    if not _starts_with_lead_in((node.text or "").strip()):
        return ""
    name = _name_in(node)
    forename = uses_of(name.partition(" ")[0])
    # "Di Ann Roe" is a byline, but "Di Roe" is a name, and "By Train" is neither.
    return name if " " in name and forename.is_given and not forename.is_region else ""


def _name_part(node: Node) -> Node:
    """Return the element inside an author's that holds the name alone, or else the whole."""
    marked = (
        inner
        for inner in node.iterdescendants()
        if inner.get("itemprop") == "name" or _NAME_CLASS.search(inner.get("class", "").lower())
    )
    return next(marked, node)


def _names_in_byline(place: _Place) -> list[str]:
    """Return the names in an element whose class says that it is a byline.

    Away from the heading, only a byline that starts with a word like "By" is trusted.
    """
    node = place.node
    if not (place.is_near or _without_lead_in(text_of(node)) != text_of(node)):
        return []
    parts = [
        inner
        for inner in node.iterdescendants()
        if _NAME_CLASS.search(inner.get("class", "").lower())
        or _PROFILE_LINK.search(inner.get("href", ""))
    ]
    if names := [name for part in parts if (name := _name_in(part))]:
        return names
    has_blocks = any(_AUTHOR_CLASS.search(i.get("class", "")) for i in node.iterdescendants())
    return [] if has_blocks else [*filter(None, [_name_in(node)])]


def _name_in(node: Node) -> str:
    """Return the first line of an element's text if it can be a name or a list of names."""
    text = _without_lead_in(node.get("content") or text_of(node))
    if (line_break := node.find("br")) is not None and (rest := (line_break.tail or "").split()):
        text = text.partition(f" {' '.join(rest)}")[0]
    capitalised = [word for word in text.split() if not word[0].islower()]
    is_name = (
        len(text) <= _MAX_BYLINE_LENGTH
        and not _NOT_IN_NAME.search(text)
        and len(capitalised) > text.isascii()  # one Latin word is a login or a label
        and 3 * len(capitalised) >= 2 * len(text.split())
        and len(capitalised) <= _MAX_NAME_WORDS * (text.count(",") + 1)
        and key(text) not in _phrases("not-names")
    )
    return text if is_name else ""


def _without_lead_in(text: str) -> str:
    """Remove words such as "Written by" from the start of a byline."""
    parts = re.split(r"[ :：]+", text, maxsplit=2)
    for count in (2, 1):
        if key("".join(parts[:count])) in _phrases("lead-ins"):
            return " ".join(parts[count:])
    return text


@cache
def _phrases(name: str) -> frozenset[str]:
    return frozenset(map(key, sections("sites")["bylines"][name]))


def _is_publication_date(place: _Place) -> bool:
    return (
        any(name in place.properties for name in ("datepublished", "dc:date", "issued"))
        or place.node.get("pubdate") is not None
        or not {"published", "dt-published"}.isdisjoint(place.classes.split())
    )


def _is_date_of_change(node: Node) -> bool:
    """Tell whether the class, or the words before the date, call it a date of last change."""
    marks = [
        node.get("class"),
        node.get("itemprop"),
        _DATE.split(text_of(node), maxsplit=1)[0],
    ]
    previous, parent = node.getprevious(), node.getparent()
    if previous is not None:
        marks.append(f"{text_of(previous)} {previous.tail or ''}".strip()[-_MAX_LABEL_LENGTH:])
    elif parent is not None:
        marks += [parent.get("class"), parent.text]
    return any(mark and _CHANGE.search(mark) for mark in marks)


def _date_in(node: Node) -> str:
    """Return the day that an element gives in an attribute or in a short text, or ""."""
    texts = (node.get("datetime"), node.get("content"), node.get("title"), text_of(node))
    found = (_DATE.search(text) for text in texts if text and len(text) <= _MAX_BYLINE_LENGTH)
    return next((date[0] for date in found if date), "")
