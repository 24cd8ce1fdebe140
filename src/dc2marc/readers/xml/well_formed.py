"""Lets lxml parse the well-formed records of a list, because our tolerant parser is slow.

The tolerant parser reads the first record, which shows what the records are called. lxml is then
given each following record alone, so a fault costs only the speed of the record that has it. lxml
never sees a DTD, and so has no entity to expand and nothing to load.
"""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from html import escape
from itertools import islice
from typing import Any, Self

from lxml import etree

from dc2marc.readers.xml.tokens import MAX_ATTRIBUTES
from dc2marc.readers.xml.tree import MAX_DEPTH, XmlNode, XmlParser

_XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace"
_LIST_PARTS = ("{*}header", "{*}resumptionToken", "{*}GetRecord", "{*}ListRecords")
_PARSER = etree.XMLParser(resolve_entities=False, load_dtd=False, no_network=True)
# The inherited namespaces are parsed again with each record, so they must be few and short.
_MAX_NAMESPACES = 50
_SHORT_URI = re.compile(r"[\w:/.#~-]{1,200}", re.ASCII)

_NAME = rb"[A-Za-z_][\w.:-]*+"
# lxml turns a line break in an attribute into a space. Only schemaLocation, which we never read,
# often has one.
_ATTRIBUTE = (
    rb"""(?: xsi:schemaLocation="[^"<]*+"
    | %b \s*+=\s*+ (?:"[^"<\t\n\r]*+" | '[^'<\t\n\r]*+') )"""
    % _NAME
)
# Markup that lxml may accept but read otherwise than the tolerant parser does. A comment or a
# CDATA section that holds a tag is such markup, because its opening may be a stray one.
_UNUSUAL_MARKUP = re.compile(
    rb"""<(?! / | %b (?: > | (?>\s++%b){0,%d}+ \s*+/?> )
        | !--[^<]*?--> | !\[CDATA\[[^<]*?\]\]> )"""
    % (_NAME, _ATTRIBUTE, MAX_ATTRIBUTES),
    re.VERBOSE,
)
# The tolerant parser takes a long reference for text. In a namespace, lxml may leave a reference.
_UNUSUAL_REFERENCES = (
    re.compile(rb"&#\w{9}"),
    re.compile(rb"""xmlns(?<=\sxmlns)[\w.:-]*+\s*+=\s*+(?:"[^"&]*+&|'[^'&]*+&)"""),
)
_CDATA = re.compile(rb"<!\[CDATA\[([^<]*?)\]\]>")
_TAG_WITH_RETURN = re.compile(rb"<[^<>\r]*+\r[^<>]*+>")


class WellFormedElement:
    """An element that lxml can parse. It is pickled as its XML, so it is cheap to send."""

    def __init__(self, xml: bytes, line: int) -> None:
        """`xml` has the element inside one that declares the namespaces that it inherits."""
        self._xml = xml
        self._line = line
        self._element: etree._Element | None = None

    @property
    def element(self) -> etree._Element:
        """lxml's tree. It is built when it is first needed."""
        if self._element is None:
            (self._element,) = etree.fromstring(self._xml, _PARSER)
        return self._element

    def __reduce__(self) -> tuple[type[Self], tuple[bytes, int]]:
        self._element = None  # or the sender would hold the trees of all the records in flight
        return type(self), (self._xml, self._line)

    @property
    def size(self) -> int:
        """The length of its XML in bytes."""
        return len(self._xml)

    def first_text(self, *path: str) -> str | None:
        """Follow first children with these local names, and return the text of the last.

        Return None if a name differs, or if the last has more in it than text.
        """
        element = self.element
        for local in path:
            element = next(iter(element), element)
            if str(element.tag).rpartition("}")[2] != local:
                return None
        return None if len(element) else element.text or ""

    def count_list_parts(self) -> int:
        """Count OAI-PMH's headers, tokens and lists in it. They count wherever they are."""
        return len(list(self.element.iterdescendants(*_LIST_PARTS)))

    def has_child(self, local: str) -> bool:
        """Tell whether a child has this local name."""
        return next(self.element.iterchildren(f"{{*}}{local}"), None) is not None

    def declared_namespace(self) -> str | None:
        """Return its namespace, or None if that is the default one of the elements around it."""
        return self.element.nsmap.get(self.element.prefix)

    def to_node(self, parent: XmlNode) -> XmlNode:
        """Return the tree that the tolerant parser would build, without adding it to `parent`.

        Every node gets the line on which this element starts.
        """
        line = self._line
        node = holder = XmlNode(namespaces=parent.namespaces)
        declared: dict[str, str] = {}  # by the next start tag
        found: Any  # an element, or a prefix with its namespace
        for event, found in etree.iterwalk(self.element, ("start-ns", "start", "end", "comment")):
            if event == "start":
                namespaces = node.namespaces
                if declared:
                    namespaces, declared = namespaces | declared, {}
                name, prefix, local = _names(found.prefix, found.tag)
                attributes = _attributes(found, namespaces) if found.keys() else {}
                content: list[XmlNode | str] = [text] if (text := found.text) else []
                child = XmlNode(
                    name, prefix, local, attributes, namespaces, node, line, content, [], name
                )
                node.content.append(child)
                node = child
            elif event == "start-ns":
                declared[found[0]] = found[1].strip()
            else:
                if event == "end":
                    node = node.parent or holder
                if tail := found.tail:
                    node.content.append(tail)
        (node,) = holder.children
        node.parent = parent
        return node


def following_siblings(parser: XmlParser, node: XmlNode) -> Iterator[WellFormedElement]:
    """Yield the well-formed elements of the same name that follow one that was just dropped.

    The parser skips each element when the next is asked for. So if the caller stops early, the
    parser itself reads the element that was yielded last.
    """
    around = ""
    while found := parser.next_sibling(node):
        text, line = found
        around = around or _start_tag_with_namespaces(node.parent or node)
        if not (element := _parsed(text, line, around, MAX_DEPTH - parser.depth)):
            return
        yield element
        parser.skip_sibling()


def _parsed(text: str, line: int, around: str, max_depth: int) -> WellFormedElement | None:
    """Parse one element. Return None unless the tolerant parser would read it in the same way."""
    try:
        data = text.encode()
        if _is_unusual(data):
            return None
        parsed = WellFormedElement(b"%b%b</around>" % (around.encode(), _verbatim(data)), line)
        element = parsed.element
    except (etree.XMLSyntaxError, ValueError):  # a lone surrogate, or more than one element
        return None
    is_too_deep = data.count(b"</") >= max_depth and _has_depth(max_depth + 1)(element)
    return None if is_too_deep or element.tail else parsed


def _is_unusual(data: bytes) -> bool:
    if b"&" in data and any(pattern.search(data) for pattern in _UNUSUAL_REFERENCES):
        return True
    return bool(_UNUSUAL_MARKUP.search(data))


def _verbatim(data: bytes) -> bytes:
    """Rewrite XML so that lxml keeps carriage returns, and keeps CDATA apart from other text."""
    if b"<![" in data:
        data = _CDATA.sub(_as_text_between_comments, data)
    if b"\r" in data:
        data = _TAG_WITH_RETURN.sub(lambda tag: tag[0].replace(b"\r", b" "), data)
        data = data.replace(b"\r", b"&#13;")
    return data


def _as_text_between_comments(cdata: re.Match[bytes]) -> bytes:
    return b"<!---->%b<!---->" % escape(cdata[1].decode()).encode()


def _start_tag_with_namespaces(parent: XmlNode) -> str:
    """Declare the prefixes that a record inherits. lxml refuses it if it needs another."""
    namespaces = islice(parent.namespaces.items(), _MAX_NAMESPACES)
    usable = ((prefix, uri) for prefix, uri in namespaces if prefix and _SHORT_URI.fullmatch(uri))
    return "<around" + "".join(f' xmlns:{prefix}="{uri}"' for prefix, uri in usable) + ">"


@cache
def _has_depth(levels: int) -> etree.XPath:
    """Return a test for an element that has this many levels, counting its own."""
    return etree.XPath(f"boolean(.{'/*' * (levels - 1)})")


@lru_cache(256)
def _names(prefix: str | None, tag: str) -> tuple[str, str, str]:
    """Return an element's name as it is written, its prefix and its local name."""
    local = tag.rpartition("}")[2]
    name = f"{prefix}:{local}" if prefix else local
    prefix, _, local = name.rpartition(":")
    return name, prefix, local


def _attributes(element: etree._Element, namespaces: dict[str, str]) -> dict[str, str]:
    """Return the attributes by their names as written. lxml puts the namespace in a name."""
    attributes = {}
    for place, (name, value) in enumerate(element.items(), start=1):
        if name.startswith("{"):
            uri, _, local = name[1:].rpartition("}")
            if prefix := _only_prefix(uri, namespaces):
                name = f"{prefix}:{local}"
            else:
                name = element.xpath(f"name(@*[{place}])", smart_strings=False)  # sure, but slow
        attributes[name] = value
    return attributes


def _only_prefix(uri: str, namespaces: dict[str, str]) -> str:
    """Return the prefix of a namespace, or "" if it has several or there are many to search."""
    if uri == _XML_NAMESPACE:
        return "xml"
    if len(namespaces) > _MAX_NAMESPACES:
        return ""
    prefixes = [prefix for prefix, bound in namespaces.items() if bound == uri]
    return prefixes[0] if len(prefixes) == 1 else ""
