"""Read RDF/XML, as id.loc.gov gives it for one record and as many thesauri are published."""

from collections.abc import Iterator
from itertools import count

from lxml import etree

from dc2marc.enrich.authorities.authority import Authority
from dc2marc.enrich.authorities.formats.rdf import (
    BLANK_NODE,
    PROPERTIES,
    Triple,
    local_name,
    read_unordered,
)
from dc2marc.enrich.authorities.formats.source import AuthorityFile
from dc2marc.errors import InputError

_RDF = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}"
_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"


def read(file: AuthorityFile) -> Iterator[Authority]:
    """Yield the authorities that the file describes at its top level."""
    return read_unordered((t for t in _triples(file) if t[1] in PROPERTIES), file.vocabulary)


def _triples(file: AuthorityFile) -> Iterator[Triple]:
    blank_names = (f"{BLANK_NODE} {number}" for number in count())
    try:
        for _, element in etree.iterparse(file.stream, resolve_entities=False):
            parent = element.getparent()
            if parent is not None and parent.tag == f"{_RDF}RDF":
                yield from _node_triples(element, _name(element) or next(blank_names), blank_names)
                parent.remove(element)
    except etree.XMLSyntaxError as error:
        raise InputError(f"it is not well-formed XML: {error.msg}") from error


def _name(element: etree._Element) -> str:
    if blank := element.get(f"{_RDF}nodeID"):
        return BLANK_NODE + blank
    return element.get(f"{_RDF}about") or element.get(f"{_RDF}resource") or ""


def _node_triples(node: etree._Element, name: str, blank_names: Iterator[str]) -> Iterator[Triple]:
    yield name, "type", str(node.tag), ""
    for element in node.iterchildren(etree.Element):
        property_name = local_name(str(element.tag))
        # A node inside a property that is not needed is only a neighbour, such as a broader term.
        if property_name not in PROPERTIES:
            continue
        inner = list(element.iterchildren(etree.Element))
        for child in inner:
            child_name = _name(child) or next(blank_names)
            yield name, property_name, child_name, ""
            is_neighbour = "/rwo/" not in child_name and not child_name.startswith(BLANK_NODE)
            for triple in _node_triples(child, child_name, blank_names):
                if not is_neighbour or triple[1] == "type":
                    yield triple
        if not inner:
            value = _name(element) or element.text or ""
            yield name, property_name, value, element.get(_LANGUAGE, "")
