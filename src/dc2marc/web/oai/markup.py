"""The XML of a response.

It is built from strings, because a tree would drop the namespace declarations that the protocol
requires each record to repeat, so that it can be taken out of the response.
"""

import re
from collections.abc import Mapping
from xml.sax.saxutils import escape, quoteattr

from dc2marc.xml_repair import FORBIDDEN

_NAMESPACE = "http://www.openarchives.org/OAI/2.0/"
_SCHEMA = "http://www.openarchives.org/OAI/2.0/OAI-PMH.xsd"


def document(response_date: str, base_url: str, arguments: Mapping[str, str], body: str) -> str:
    """Return a whole response."""
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        f"<OAI-PMH {declarations(_NAMESPACE, _SCHEMA)}>\n"
        f"{element('responseDate', response_date)}{element('request', base_url, **arguments)}"
        f"{body}</OAI-PMH>\n"
    )


def declarations(namespace: str, schema: str) -> str:
    """Return the attributes that declare a default namespace and the place of its schema."""
    return (
        f'xmlns="{namespace}" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" '
        f'xsi:schemaLocation="{namespace} {schema}"'
    )


def element(name: str, text: str, /, **attributes: str) -> str:
    """Return an element that holds text."""
    return f"<{name}{_attributes(attributes)}>{escape(_writable(text))}</{name}>\n"


def parent(name: str, /, *children: str, **attributes: str) -> str:
    """Return an element that holds other elements."""
    return f"<{name}{_attributes(attributes)}>\n{''.join(children)}</{name}>\n"


def _attributes(attributes: Mapping[str, str]) -> str:
    return "".join(f" {name}={quoteattr(_writable(text))}" for name, text in attributes.items())


def _writable(text: str) -> str:
    return re.sub(f"[{FORBIDDEN}]", "\ufffd", text)
