"""Reads the resources that the nodes of an RDF/XML document describe."""

import re
from collections.abc import Iterator

from dc2marc.dc.description import Statement
from dc2marc.dc.read_rules import ReadRules
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.input import Input
from dc2marc.readers.xml.finder import RecordFinder, XmlScan
from dc2marc.readers.xml.properties import (
    Properties,
    attribute_properties,
    reference_of,
    subject_of,
)
from dc2marc.readers.xml.terms import is_dublin_core, is_title
from dc2marc.readers.xml.tree import XmlNode

MAX_RDF_NODES = 2000  # held in memory at once, because they may refer to each other

_PUBLIC_NAME = re.compile(r"(?:https?|ftp|urn|doi|hdl):", re.I)
# In the Europeana Data Model an aggregation holds the links and rights of the object itself.
_AGGREGATED = "aggregatedCHO"


class RdfFinder(RecordFinder):
    """Collects the nodes of an RDF graph, and reads them together because they are linked."""

    def __init__(self, scan: XmlScan) -> None:
        super().__init__(scan)
        self.graph: list[XmlNode] = []  # the nodes that have not been read yet

    def accepts(self, node: XmlNode) -> bool:
        return node.local in ("RDF", "Aggregation") or "rdf:about" in node.attributes

    def reads_whole(self, node: XmlNode) -> bool:
        return self.accepts(node)

    def may_be_childless(self, node: XmlNode) -> bool:
        """Tell whether the element may be a resource whose properties are all attributes."""
        return (node.parent is not None and node.parent.local == "RDF") or self.accepts(node)

    def read(self, node: XmlNode) -> Iterator[Input]:
        if node.local != "RDF":
            self.graph.append(node)
        if found := list(self.read_graph(is_whole_file=not node.parent or not node.parent.name)):
            yield from found
            self._scan.drop(node)

    def add_to_graph(self, node: XmlNode) -> Iterator[Input]:
        """Keep a child of <rdf:RDF> for later. If the graph is then full, yield its records."""
        self.graph.append(node)
        self._scan.parser.drop(node)
        if len(self.graph) == MAX_RDF_NODES:
            yield from self.read_graph()

    def read_graph(self, *, is_whole_file: bool = False) -> Iterator[Input]:
        """Yield the records in the nodes collected so far, and start an empty graph."""
        builders = list(resources(self.graph, self._scan.read_rules))
        self.graph = []
        for builder in builders:
            yield self._scan.make_input(builder, is_alone=is_whole_file and len(builders) == 1)


def resources(nodes: list[XmlNode], read_rules: ReadRules) -> Iterator[DescriptionBuilder]:
    """Yield a record for each resource that these nodes describe.

    A node that has no title, and that another node refers to, is a value and not a resource.
    """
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


def _titled_in(node: XmlNode) -> Iterator[XmlNode]:
    """Yield the descendants that have a title, such as the members of a list."""
    for child in node.children:
        if any(map(is_title, child.children)):
            yield child
        elif node.local != "Aggregation":
            yield from _titled_in(child)


def _merged(nodes: list[XmlNode]) -> list[XmlNode]:
    """Merge the nodes that describe the same subject, which RDF allows in several places."""
    first: dict[str | XmlNode, XmlNode] = {}
    for node in nodes:
        kept = first.setdefault(subject_of(node) or node, node)
        if kept is not node:
            kept.content += [*attribute_properties(node), *node.content]
    return list(first.values())


def _aggregated(node: XmlNode, subjects: dict[str, XmlNode]) -> XmlNode | None:
    link = node.child(_AGGREGATED)
    return link and next(iter(link.children), subjects.get(reference_of(link)))


def _builder(
    node: XmlNode, aggregation: XmlNode | None, subjects: dict[str, XmlNode], read_rules: ReadRules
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
