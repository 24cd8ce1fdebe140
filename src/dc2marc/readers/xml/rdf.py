"""The resources that the nodes of an RDF/XML document describe."""

import re
from collections.abc import Iterator

from dc2marc.dc.description import Statement
from dc2marc.dc.read_rules import ReadRules
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.xml.properties import (
    Properties,
    attribute_properties,
    reference_of,
    subject_of,
)
from dc2marc.readers.xml.terms import is_dublin_core, is_title
from dc2marc.readers.xml.tree import Node

_PUBLIC_NAME = re.compile(r"(?:https?|ftp|urn|doi|hdl):", re.I)
# In the Europeana Data Model an aggregation holds the links and rights of the object itself.
_AGGREGATED = "aggregatedCHO"


def resources(nodes: list[Node], read_rules: ReadRules) -> Iterator[DescriptionBuilder]:
    """A node that has no title, and that another refers to, is a value and no resource."""
    merged = _merged(nodes)
    subjects = {subject: node for node in merged if (subject := subject_of(node))}
    referred_to = {
        reference_of(part)
        for node in merged
        for part in node.walk()
        if part is not node and reference_of(part) != subject_of(node)
    } - {""}
    aggregations = {
        described: node for node in merged if (described := _aggregated(node, subjects))
    }
    for node in merged:
        described = _aggregated(node, {}) or node
        properties = [*attribute_properties(described), *described.children]
        is_value = subject_of(described) in referred_to and described not in aggregations
        if any(map(is_title if is_value else is_dublin_core, properties)):
            yield _builder(described, aggregations.get(described), subjects, read_rules)
        elif not is_value:
            yield from (_builder(inner, None, subjects, read_rules) for inner in _titled_in(node))


def _titled_in(node: Node) -> Iterator[Node]:
    """Such as the members of a list."""
    for child in node.children:
        if any(map(is_title, child.children)):
            yield child
        elif node.local != "Aggregation":
            yield from _titled_in(child)


def _merged(nodes: list[Node]) -> list[Node]:
    """One subject may be described in several places."""
    first: dict[str | Node, Node] = {}
    for node in nodes:
        kept = first.setdefault(subject_of(node) or node, node)
        if kept is not node:
            kept.content += [*attribute_properties(node), *node.content]
    return list(first.values())


def _aggregated(node: Node, subjects: dict[str, Node]) -> Node | None:
    link = node.child(_AGGREGATED)
    return link and next(iter(link.children), subjects.get(reference_of(link)))


def _builder(
    node: Node, aggregation: Node | None, subjects: dict[str, Node], read_rules: ReadRules
) -> DescriptionBuilder:
    with DescriptionBuilder() as builder:
        properties = Properties(builder, read_rules, subjects)
        properties.read_all(node)
        if _PUBLIC_NAME.match(subject := subject_of(node)):
            builder.add("rdf:about", Statement("identifier", "", scheme="URI"), subject)
        elif node.attribute("about"):
            builder.leave_out("rdf:about", subject, "a name within the file", is_loss=False)
        for link in aggregation.children if aggregation else ():
            if link.local != _AGGREGATED:
                properties.read(link)
    builder.warnings += (aggregation or node).all_faults()
    return builder
