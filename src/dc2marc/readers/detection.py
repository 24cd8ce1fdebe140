"""Telling XML from HTML, and both from other text, by the start of a file."""

import re

from dc2marc.readers import oai, registry
from dc2marc.xml_repair import NAME

_PAGE_TAG = re.compile(r"<(?:!doctype\s+html|(?:html|head|body)[\s>])", re.I)
_PROLOG = r"(?>\s++|<\?[^<]*?\?>|<!--.*?-->|<!DOCTYPE[^<>\[]*+(?:\[.*?\]\s*+)?>)*+"
_FIRST_TAG = re.compile(rf"{_PROLOG}<({NAME})", re.DOTALL)
_TERM_TAG = re.compile(r"<(?:dc|dcterms|dct):")
_META = re.compile(r"<meta\s[^<>]*\bcontent\s*=", re.I)
# The elements that a web page, or a fragment of one, may start with.
_HTML_NAME = re.compile(
    r"(?:\w+:)?html|a|article|b|base|body|br|center|div|font|frameset|h[1-6]|head|header|hr|img"
    r"|link|main|meta|nav|noscript|p|pre|script|section|span|style|table|title|ul",
    re.I,
)
_SIGN_OF_DUBLIN_CORE = re.compile(
    r"<(?:dc|dcterms|dct):|purl\.org/(?:dc|metadata)/|openarchives\.org|ndltd\.org"
    r"|<dcvalue|mdschema|<(?:OAI-PMH|datestamp|dc|dublin_?core|qualifieddc|simpledc)[\s>]",
    re.I,
)
_NAMESPACE = re.compile(r"""\bxmlns(?::[\w.-]+)?\s*=\s*["']([^"'<>]*)""")


def starts_with_tag(head: str) -> bool:
    """Tell whether the text starts with an element, after any XML declaration and comments."""
    return bool(_FIRST_TAG.match(head))


def find_html(head: str) -> re.Match[str] | None:
    """Return a tag that only a web page would have, if there is one."""
    return _PAGE_TAG.search(head) or _META.search(head)


def is_xml(head: str) -> bool:
    """Tell whether the text is the start of an XML file, and not of a web page."""
    page = _PAGE_TAG.search(head)
    before_page = head[: page.start()] if page else head
    if oai.ROOT_TAG.search(before_page):
        return True
    if not (first := _FIRST_TAG.match(head)):
        return False
    has_terms = bool(_TERM_TAG.search(before_page))
    if _HTML_NAME.fullmatch(first[1]):
        return has_terms and not find_html(head)
    # An unknown first tag is no proof, because servers and editors leave their own before a page.
    return has_terms or _has_registered_format(before_page) or not find_html(head)


def may_hold_records(head: str) -> bool:
    """Tell whether XML shows any sign of Dublin Core, or of another format that we read."""
    return bool(_SIGN_OF_DUBLIN_CORE.search(head)) or _has_registered_format(head)


def _has_registered_format(head: str) -> bool:
    for row in registry.XML_FORMATS:
        tag = rf"<(?:[\w.-]++:)?(?:{'|'.join(map(re.escape, row.elements))})[\s/>]"
        if row.children and not any(f"<{child}" in head for child in row.children):
            continue
        if re.search(tag, head) and any(map(row.has_namespace, ["", *_NAMESPACE.findall(head)])):
            return True
    return False
