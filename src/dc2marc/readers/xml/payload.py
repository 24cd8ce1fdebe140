"""Reads an element that is known to hold one record, such as the metadata of an OAI-PMH record."""

from itertools import chain

from dc2marc.dc.read_rules import ReadRules
from dc2marc.readers import registry
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.input import NotDublinCoreError
from dc2marc.readers.xml import dspace, rdf, registered
from dc2marc.readers.xml.other_formats import other_metadata, unknown_metadata
from dc2marc.readers.xml.properties import Properties
from dc2marc.readers.xml.terms import is_datacite, is_dublin_core, is_title, is_wrapper
from dc2marc.readers.xml.tree import XmlNode


def holds_dublin_core(node: XmlNode) -> bool:
    """Tell whether the element's children are Dublin Core or DSpace fields.

    An element of another format does not count, even if it borrows a Dublin Core element or two,
    because reading only those would lose most of the record.
    """
    has_terms = any(map(is_dublin_core, node.children)) and not other_metadata(node)
    return has_terms or dspace.holds_fields(node)


def read_payload(payload: XmlNode, read_rules: ReadRules) -> DescriptionBuilder:
    """Find the record at or below this element, and read it.

    Raise NotDublinCoreError if there is none in a format that we read.
    """
    if _is_flat_wrapper(payload):
        return read_element(payload, read_rules)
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
    # Prefer an element with a title, because a package such as DIDL gives Dublin Core dates for its
    # parts before the record itself.
    whole = (node for node in holders if is_wrapper(node) or any(map(is_title, node.children)))
    if record := next(chain(whole, holders, filter(is_wrapper, [payload])), None):
        return read_element(record, read_rules)
    raise NotDublinCoreError(unknown_metadata(payload))


def read_element(node: XmlNode, read_rules: ReadRules) -> DescriptionBuilder:
    """Read the children of an element as one record of Dublin Core or of DSpace fields."""
    if dspace.holds_fields(node):
        return dspace.read_record(node, read_rules)
    if any(map(is_datacite, node.children)):
        from dc2marc.readers.xml.formats.datacite import record as datacite

        builder = datacite.read_record(node, read_rules)
    else:
        with DescriptionBuilder() as builder:
            Properties(builder, read_rules).read_all(node)
    builder.warnings += node.all_faults()
    return builder


def _is_flat_wrapper(node: XmlNode) -> bool:
    """Tell whether the element is such as oai_dc:dc, and has only values in it, as most have.

    There is then no need to search it for a record.
    """
    children = node.children
    names = {node.local, *[child.local for child in children]}
    return (
        is_wrapper(node)
        and all(child.is_value for child in children)
        and "aggregatedCHO" not in names
        and all(names.isdisjoint(row.elements) for row in registry.XML_FORMATS)
    )


def _main_resource(builders: list[DescriptionBuilder]) -> DescriptionBuilder:
    """Return the first resource that has a title, and report the others' values as left out.

    The others describe the record's files, or the set that it belongs to.
    """
    main = max(builders, key=lambda builder: any(s.term == "title" for s in builder.statements))
    with main:
        for statement in (
            s for builder in builders if builder is not main for s in builder.statements
        ):
            main.leave_out(statement.origin.name, statement.value, "about another resource")
    return main
