"""Writes Dublin Core as oai_dc XML, or as META elements for the head of a page."""

import re
from collections.abc import Iterable, Iterator
from html import escape
from itertools import chain, islice

from dc2marc.xml_repair import FORBIDDEN

Elements = list[tuple[str, str]]  # the name and value of each element of one record

_DC = "http://purl.org/dc/elements/1.1/"
OAI_DC = "http://www.openarchives.org/OAI/2.0/oai_dc/"
OAI_DC_SCHEMA = "http://www.openarchives.org/OAI/2.0/oai_dc.xsd"
_OAI_DC_START = (
    f'<oai_dc:dc xmlns:oai_dc="{OAI_DC}"\n'
    f'    xmlns:dc="{_DC}"\n'
    '    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"\n'
    f'    xsi:schemaLocation="{OAI_DC} {OAI_DC_SCHEMA}">\n'
)
UNWRITABLE = re.compile(f"[{FORBIDDEN}\x7f-\x9f]")
_DIRECTION_CONTROLS = re.compile("[\u202a-\u202e\u2066-\u2069]")


def as_oai_dc(records: Iterable[Elements]) -> Iterator[str]:
    """Yield the pieces of an oai_dc document.

    One record is a document by itself. Several are wrapped in `<collection>`, because oai_dc
    defines no root element for them.
    """
    remaining = iter(records)
    first = list(islice(remaining, 2))
    if not first:
        return
    yield '<?xml version="1.0" encoding="UTF-8"?>\n' + "<collection>\n" * (len(first) > 1)
    for elements in chain(first, remaining):
        yield oai_dc_element(elements)
    yield "</collection>\n" * (len(first) > 1)


def oai_dc_element(elements: Elements) -> str:
    """Return one record as an `oai_dc:dc` element, which declares its own namespaces."""
    lines = (f"  <dc:{name}>{_text(value)}</dc:{name}>\n" for name, value in elements)
    return f"{_OAI_DC_START}{''.join(lines)}</oai_dc:dc>\n"


def as_html(records: Iterable[Elements]) -> Iterator[str]:
    """Yield a block of META elements for each record, with a blank line between blocks."""
    for index, elements in enumerate(records):
        quotable = ((name, _text(value).replace('"', "&quot;")) for name, value in elements)
        lines = (f'<meta name="DC.{name}" content="{value}">\n' for name, value in quotable)
        yield "\n" * bool(index) + f'<link rel="schema.DC" href="{_DC}">\n{"".join(lines)}'


def _text(value: str) -> str:
    text = escape(UNWRITABLE.sub("\ufffd", value), quote=False)
    return _DIRECTION_CONTROLS.sub(lambda found: f"&#x{ord(found[0]):X};", text)


WRITERS = {"oai_dc": as_oai_dc, "html": as_html}
