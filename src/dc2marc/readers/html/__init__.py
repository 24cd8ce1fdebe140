"""Reads web pages: Dublin Core in META and LINK, and the other vocabularies used as fallbacks."""

import re
from collections.abc import Iterator
from dataclasses import replace

from dc2marc.dc.description import Description, Statement
from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.errors import InputError
from dc2marc.readers.charset.decoding import in_utf8
from dc2marc.readers.html.scan import scan
from dc2marc.readers.html.statements import describe_page
from dc2marc.readers.signatures import other_format

_DECLARATION = lazy_pattern(
    rb"""<!--.*?(?:-->|\Z)|<script\b.*?(?:</script|\Z)
    |<(?:meta|\?xml)\s[^<>]{0,500}?\b(?:charset|encoding)\s*=[\s"']*(?P<label>[\w:.-]+)""",
    re.I | re.DOTALL | re.VERBOSE,
)
# A site often gives the same values in these vocabularies on all its pages.
_SITE_WIDE = frozenset({"json-ld", "open-graph", "html", "other-meta", "body"})


def read_html(
    page: bytes | str,
    read_rules: ReadRules,
    *,
    address: str = "",
    media_type: str = "",
    charset: str = "",
    encoding: str | None = None,
) -> Description:
    """Return the Description of a page.

    Raise InputError if it is empty, is not a web page, or only stands in front of the resource.
    `media_type` and `charset` are what the server declared. `encoding` is the user's --encoding.
    """
    if isinstance(page, str):
        return _describe(page.encode(errors="replace"), read_rules, address)
    if not page or page.isspace():
        raise InputError("empty")
    if name := other_format(page, media_type):
        raise InputError(f"{name}, not a web page")
    markup, warning = in_utf8(page, _declared_encodings(page, charset), encoding)
    description = _describe(markup, read_rules, address)
    return (
        replace(description, warnings=(warning, *description.warnings)) if warning else description
    )


def _describe(markup: bytes, read_rules: ReadRules, address: str) -> Description:
    description = describe_page(scan(markup), read_rules, address, markup)
    if not any(map(_shows_a_work, description.statements)):
        from dc2marc.readers.html.interstitials import refuse_interstitial

        refuse_interstitial(markup, description)
    return description


def _shows_a_work(statement: Statement) -> bool:
    """Tell whether only the page of a work would make this statement."""
    vocabulary = statement.origin.vocabulary
    is_of_work = (
        vocabulary not in _SITE_WIDE
        or (statement.term == "date.issued" and vocabulary != "body")
        or (statement.element == "creator" and vocabulary == "json-ld")
    )
    return is_of_work and bool(statement.value.strip())


def _declared_encodings(page: bytes, from_server: str) -> Iterator[str]:
    yield from_server
    yield from (found["label"].decode() for found in _DECLARATION.finditer(page) if found["label"])
