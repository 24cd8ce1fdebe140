"""The Dublin Core in an element that is known to hold one record."""

from itertools import chain

from dc2marc.dc.reading import Reading
from dc2marc.readers.draft import Draft
from dc2marc.readers.items import NotDublinCoreError
from dc2marc.readers.xml import dspace, rdf
from dc2marc.readers.xml.other_formats import other_metadata, unknown_metadata
from dc2marc.readers.xml.properties import Properties
from dc2marc.readers.xml.terms import is_dublin_core, is_title, is_wrapper
from dc2marc.readers.xml.tree import Node


def holds_dublin_core(node: Node) -> bool:
    """Another format may borrow an element or two, and would be mutilated if read for them."""
    has_terms = any(map(is_dublin_core, node.children)) and not other_metadata(node)
    return has_terms or dspace.holds_fields(node)


def read_payload(payload: Node, reading: Reading) -> Draft:
    """Raises NotDublinCoreError."""
    for node in payload.walk():
        if node.local == "RDF" or node.child("aggregatedCHO"):
            nodes = node.children if node.local == "RDF" else [node]
            if found := list(rdf.resources(nodes, reading)):
                return _first_of(found)
    holders = list(filter(holds_dublin_core, payload.walk()))
    # A package such as DIDL dates its parts in Dublin Core, before it comes to the record.
    whole = (node for node in holders if is_wrapper(node) or any(map(is_title, node.children)))
    if record := next(chain(whole, holders, filter(is_wrapper, [payload])), None):
        return read_element(record, reading)
    raise NotDublinCoreError(unknown_metadata(payload))


def read_element(node: Node, reading: Reading) -> Draft:
    with Draft() as draft:
        if dspace.holds_fields(node):
            dspace.read_fields(node, draft, reading)
        else:
            Properties(draft, reading).read_all(node)
    draft.warnings += node.all_faults()
    return draft


def _first_of(drafts: list[Draft]) -> Draft:
    """The first resource with a title is the record's. The others are its files or its set."""
    main = max(drafts, key=lambda draft: any(s.term == "title" for s in draft.statements))
    with main:
        for statement in (s for draft in drafts if draft is not main for s in draft.statements):
            main.leave_out(statement.origin.name, statement.value, "about another resource")
    return main
