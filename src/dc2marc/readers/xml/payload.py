"""The Dublin Core in an element that is known to hold one record."""

from itertools import chain

from dc2marc.dc.read_rules import ReadRules
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.input import NotDublinCoreError
from dc2marc.readers.xml import dspace, rdf, registered
from dc2marc.readers.xml.other_formats import other_metadata, unknown_metadata
from dc2marc.readers.xml.properties import Properties
from dc2marc.readers.xml.terms import is_dublin_core, is_title, is_wrapper
from dc2marc.readers.xml.tree import XmlNode


def holds_dublin_core(node: XmlNode) -> bool:
    """Another format may borrow an element or two, and would be mutilated if read for them."""
    has_terms = any(map(is_dublin_core, node.children)) and not other_metadata(node)
    return has_terms or dspace.holds_fields(node)


def read_payload(payload: XmlNode, read_rules: ReadRules) -> DescriptionBuilder:
    """Raises NotDublinCoreError."""
    if records := list(registered.outermost_records(payload)):
        builder = registered.read_record(records[0], read_rules)
        if len(records) > 1:
            builder.warnings.append(f"it holds {len(records)} records, and only the first is read")
        return builder
    for node in payload.walk():
        if node.local == "RDF" or node.child("aggregatedCHO"):
            nodes = node.children if node.local == "RDF" else [node]
            if found := list(rdf.resources(nodes, read_rules)):
                return _main_resource(found)
    holders = list(filter(holds_dublin_core, payload.walk()))
    # A package such as DIDL dates its parts in Dublin Core, before it comes to the record.
    whole = (node for node in holders if is_wrapper(node) or any(map(is_title, node.children)))
    if record := next(chain(whole, holders, filter(is_wrapper, [payload])), None):
        return read_element(record, read_rules)
    raise NotDublinCoreError(unknown_metadata(payload))


def read_element(node: XmlNode, read_rules: ReadRules) -> DescriptionBuilder:
    if dspace.holds_fields(node):
        return dspace.read_record(node, read_rules)
    with DescriptionBuilder() as builder:
        Properties(builder, read_rules).read_all(node)
    builder.warnings += node.all_faults()
    return builder


def _main_resource(builders: list[DescriptionBuilder]) -> DescriptionBuilder:
    """The first resource with a title is the record's. The others are its files or its set."""
    main = max(builders, key=lambda builder: any(s.term == "title" for s in builder.statements))
    with main:
        for statement in (
            s for builder in builders if builder is not main for s in builder.statements
        ):
            main.leave_out(statement.origin.name, statement.value, "about another resource")
    return main
