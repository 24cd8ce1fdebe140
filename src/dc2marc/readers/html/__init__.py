"""Web pages: Dublin Core in META and LINK, and the vocabularies that stand in for it."""

import re
from collections.abc import Iterator
from dataclasses import replace

from dc2marc.dc.description import Description
from dc2marc.dc.patterns import lazy_pattern
from dc2marc.dc.reading import Reading
from dc2marc.errors import InputError
from dc2marc.readers.decoding import in_utf8
from dc2marc.readers.formats import other_format
from dc2marc.readers.html.harvest import harvest
from dc2marc.readers.html.scan import scan

_DECLARATION = lazy_pattern(
    rb"""<!--.*?(?:-->|\Z)|<script\b.*?(?:</script|\Z)
    |<(?:meta|\?xml)\s[^<>]{0,500}?\b(?:charset|encoding)\s*=[\s"']*(?P<label>[\w:.-]+)""",
    re.I | re.DOTALL | re.VERBOSE,
)


def read_html(
    page: bytes | str,
    reading: Reading,
    *,
    address: str = "",
    media_type: str = "",
    charset: str = "",
    encoding: str | None = None,
) -> Description:
    """`media_type` and `charset` are what a server said; `encoding` is what the user insists on."""
    if isinstance(page, str):
        return harvest(scan(page.encode(errors="replace")), reading, address)
    if not page or page.isspace():
        raise InputError("empty")
    if name := other_format(page, media_type):
        raise InputError(f"{name}, not a web page")
    markup, warning = in_utf8(page, _declared_encodings(page, charset), encoding)
    description = harvest(scan(markup), reading, address)
    return (
        replace(description, warnings=(warning, *description.warnings)) if warning else description
    )


def _declared_encodings(page: bytes, from_server: str) -> Iterator[str]:
    yield from_server
    yield from (found["label"].decode() for found in _DECLARATION.finditer(page) if found["label"])
