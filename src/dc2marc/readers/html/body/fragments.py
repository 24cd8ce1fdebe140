"""Parses a part of a page's body into a tree, for the readers of the body."""

from typing import NamedTuple, TypeAlias

from lxml import etree

Node: TypeAlias = etree._Element


class BodyValue(NamedTuple):
    """A value from the body. A crosswalk writes its name in angle brackets, as in `<time>`."""

    name: str
    text: str
    guess: str = ""  # if the markup does not say what the value is, how that was concluded


def parse_fragment(markup: bytes) -> Node:
    """Return the tree of some UTF-8 markup, without comments, scripts, styles and drawings."""
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)
    root = etree.fromstring(b"<body>" + markup, parser)
    etree.strip_elements(root, "script", "style", "svg", "template", with_tail=False)
    for line_break in root.iter("br"):
        line_break.tail = f"\n{line_break.tail or ''}"
    return root


def text_of(node: Node) -> str:
    """Return the text inside an element, on one line."""
    return " ".join("".join(node.itertext()).split())


def is_commented_out(page: bytes, position: int) -> bool:
    """Tell whether a position in the page is inside a comment or a script."""
    return any(
        (start := page.rfind(opening, 0, position)) >= 0 and page.find(closing, start, position) < 0
        for opening, closing in ((b"<!--", b"-->"), (b"<script", b"</script"))
    )
