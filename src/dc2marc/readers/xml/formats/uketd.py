"""Reads uketd_dc, the qualified Dublin Core in which British repositories offer their theses.

Its own elements are known by their local names, because its namespaces have moved.
"""

from pathlib import Path

from dc2marc.dc.description import Statement
from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.values.addresses import web_address
from dc2marc.dc.values.identifiers import orcid_in
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.field_names import listed, listed_term, own_term
from dc2marc.readers.xml.properties import Properties
from dc2marc.readers.xml.tree import XmlNode

_TABLES = Path(__file__).with_suffix(".toml")


def read_record(node: XmlNode, read_rules: ReadRules) -> DescriptionBuilder:
    """Read one <uketddc> element."""
    with DescriptionBuilder() as builder:
        properties = Properties(builder, read_rules)
        builder.leave_out(node.name, node.own_text, "text outside any element")
        children = node.children
        orcid = _orcid_of_author(children)
        for child, following in zip(children, [*children[1:], node], strict=False):
            text = child.text(" ").strip()
            if own_term(read_rules, child.name):
                properties.read(child)
            elif reason := _why_unneeded(child, following):
                builder.leave_out(child.name, text, reason, is_loss=False)
            elif orcid and child.local == "creator":
                properties.read_as(child, Statement("creator", orcid=orcid))
            elif orcid and child.local == "authoridentifier" and orcid_in(text):
                continue
            elif child.local == "isReferencedBy" and web_address(text):
                properties.read_as(child, Statement("identifier"))  # the landing page
            elif child.local == "grantnumber" and text:
                builder.add(
                    child.name, Statement("description", "", "sponsorship"), f"Grant {text}"
                )
            elif term := listed_term("elements", child.local, _TABLES):
                properties.read_as(child, term)
            else:
                properties.read(child)
    return builder


def _orcid_of_author(elements: list[XmlNode]) -> str:
    """Return the author's ORCID iD. With several authors or iDs, nothing says whose is which."""
    orcids = {orcid_in(node.text()) for node in elements if node.local == "authoridentifier"} - {""}
    authors = [node for node in elements if node.local == "creator"]
    return orcids.pop() if len(orcids) == len(authors) == 1 else ""


def _why_unneeded(node: XmlNode, following: XmlNode) -> str:
    section = "files" if following.local == "checksum" else "housekeeping"
    return listed(section, node.local, _TABLES)
