"""Repairs for the usual faults in XML text: bad references, HTML's entities, forbidden characters.

The readers of Dublin Core, of MARCXML and of sitemaps share these. We do not leave them to lxml's
recovery mode, because that drops text and does not report it: it turns `AT&T` into `AT`.
"""

import re
import sys
from collections.abc import Callable
from functools import cache

NAME = r"[^\W\d][\w.:-]*+"  # of an element, an attribute or an entity
# For use in a character class. XML 1.0 (2.2) cannot hold these, not even as references.
FORBIDDEN = "\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff"


def html_entity(name: str) -> str:
    """Return the text of an HTML entity such as `eacute`, or "" if HTML has none of that name."""
    from html.entities import html5

    return html5.get(f"{name};", "")


def resolve_references(
    text: str,
    entity_text: Callable[[str], str | None] = lambda name: html_entity(name) or None,
    *,
    beyond_unicode: str = "\ufffd",
    max_digits: tuple[int, int] = (8, 8),
) -> str:
    """Replace character references and entities by their text. Any other `&` stays as it is.

    `entity_text` is given an entity's name, and returns None to leave the entity unchanged.
    `beyond_unicode` replaces a number that is too large to be a character. A reference with more
    than `max_digits` (hexadecimal, decimal) is taken for text.
    """

    def resolve(reference: re.Match[str]) -> str:
        hexadecimal, decimal, name = reference.groups()
        if name:
            found = entity_text(name)
            return reference[0] if found is None else found
        point = int(decimal) if decimal else int(hexadecimal, 16)
        return chr(point) if point <= sys.maxunicode else beyond_unicode

    return _reference(*max_digits).sub(resolve, text) if "&" in text else text


def escape_references(data: bytes) -> bytes:
    """Rewrite markup so that a strict parser accepts its ampersands. CDATA is left as it is.

    An HTML entity becomes a character reference, and a bare `&` becomes `&amp;`.
    """
    return re.sub(rb"<!\[CDATA\[[^<]*\]\]>|&(?!#\w+;|amp;)(\w+;|)", _escape, data)


def first_forbidden(text: str) -> str:
    """Return the first character that XML forbids, or "" if there is none."""
    found = _forbidden().search(text)
    return found[0] if found else ""


def replace_forbidden(text: str, replacement: str | None = None) -> str:
    """Replace each character that XML forbids.

    By default, white space such as a form feed becomes a space, and the others are removed.
    """
    if replacement is None:
        return _forbidden().sub(lambda character: " " * character[0].isspace(), text)
    return _forbidden().sub(replacement, text)


def _escape(found: re.Match[bytes]) -> bytes:
    if (entity := found[1]) is None:
        return found[0]
    text = html_entity(entity.decode().removesuffix(";"))
    return "".join(f"&#{ord(character)};" for character in text).encode() or b"&amp;" + entity


@cache
def _reference(hexadecimal_digits: int, decimal_digits: int) -> re.Pattern[str]:
    hexadecimal = f"[0-9A-Fa-f]{{1,{hexadecimal_digits}}}"
    return re.compile(f"&(?:#x({hexadecimal})|#([0-9]{{1,{decimal_digits}}})|({NAME}));")


@cache
def _forbidden() -> re.Pattern[str]:
    return re.compile(f"[{FORBIDDEN}]")
