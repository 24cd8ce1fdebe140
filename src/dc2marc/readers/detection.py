"""Telling from its first bytes what a file holds."""

import io
import re
from collections.abc import Callable, Iterator
from functools import partial

from dc2marc.dc.read_rules import ReadRules
from dc2marc.readers import mcf, oai, roads
from dc2marc.readers.charset.stream import TextStream
from dc2marc.readers.items import Item
from dc2marc.readers.tables import delimited
from dc2marc.readers.xml.documents import read_xml
from dc2marc.readers.xml.tokens import NAME

TextReader = Callable[[TextStream, ReadRules], Iterator[Item]]

_PAGE_TAG = re.compile(r"<(?:!doctype\s+html|(?:html|head|body)[\s>])", re.I)
_PROLOG = r"(?>\s++|<\?[^<]*?\?>|<!--.*?-->|<!DOCTYPE[^<>\[]*+(?:\[.*?\]\s*+)?>)*+"
_FIRST_TAG = re.compile(rf"{_PROLOG}<({NAME})", re.DOTALL)
_TERM_TAG = re.compile(r"<(?:dc|dcterms|dct):")
_META = re.compile(r"<meta\s[^<>]*\bcontent\s*=", re.I)
# What a page, or a piece of one, may start with.
_HTML_NAME = re.compile(
    r"(?:\w+:)?html|a|article|b|base|body|br|center|div|font|frameset|h[1-6]|head|header|hr|img"
    r"|link|main|meta|nav|noscript|p|pre|script|section|span|style|table|title|ul",
    re.I,
)
_SIGN_OF_DUBLIN_CORE = re.compile(
    r"<(?:dc|dcterms|dct):|purl\.org/(?:dc|metadata)/|openarchives\.org|<dcvalue|mdschema"
    r"|<(?:OAI-PMH|datestamp|dc|dublin_?core|qualifieddc|simpledc)[\s>]",
    re.I,
)
_MIME_HEADER = re.compile(r"(?:[\w-]+:.*\n(?:[ \t].*\n)*)+\r?\n")
_MIME_PAGE = re.compile(r"^content-type:\s*(?:multipart/related|text/html)", re.I | re.M)
_MIME_FIELD = re.compile(r"^[\w-]+(?=:)", re.M)
_FIELDS_OF_MAIL = frozenset({"to", "cc", "bcc", "received", "delivered-to", "return-path"})
_TABLE_SUFFIXES = (".csv", ".tsv", ".tab")


def text_reader(
    head: str, name: str, read_rules: ReadRules, *, is_named: bool
) -> TextReader | None:
    """None for a web page, and for what is nothing that we know.

    A file that `is_named` was asked for by name, so it gets the benefit of a doubt.
    """
    if _is_xml(head):
        return _read_xml if is_named or _SIGN_OF_DUBLIN_CORE.search(head) else None
    if _FIRST_TAG.match(head):
        return None
    lines = list(io.StringIO(head, newline=""))
    if roads.is_templates(lines):
        return lambda text, read_rules: roads.read_templates(text.lines(), read_rules)
    if mcf.is_mcf(lines):
        return lambda text, read_rules: mcf.read_mcf(text.lines(), read_rules)
    # The name only decides whether the user is told why a table cannot be read.
    is_table = is_named and name.lower().removesuffix(".gz").endswith(_TABLE_SUFFIXES)
    if markup := _PAGE_TAG.search(head) or _META.search(head):
        before = io.StringIO(head[: markup.start()], newline="")
        lines = [line for line in before if line.endswith(("\r", "\n"))]
    if is_table or delimited.is_table(lines, read_rules, is_named=is_named):
        return partial(_read_table, is_named=is_named)
    return None


def is_mhtml(head: str) -> bool:
    if not (header := _MIME_HEADER.match(head)):
        return False
    fields = set(_MIME_FIELD.findall(header[0].lower()))
    is_message = "mime-version" in fields and _FIELDS_OF_MAIL.isdisjoint(fields)
    return is_message and bool(_MIME_PAGE.search(header[0]))


def _is_xml(head: str) -> bool:
    page = _PAGE_TAG.search(head)
    before_page = head[: page.start()] if page else head
    if oai.ROOT_TAG.search(before_page):
        return True
    if not (first := _FIRST_TAG.match(head)):
        return False
    has_terms = bool(_TERM_TAG.search(before_page))
    if _HTML_NAME.fullmatch(first[1]):
        return has_terms and not (page or _META.search(head))
    # Servers and editors leave tags of their own before a page.
    return has_terms or not (page or _META.search(head))


def _read_xml(text: TextStream, read_rules: ReadRules) -> Iterator[Item]:
    return read_xml(text.pieces(), read_rules)


def _read_table(text: TextStream, read_rules: ReadRules, *, is_named: bool) -> Iterator[Item]:
    yield from delimited.read_delimited(text.lines(), read_rules, is_named=is_named)
