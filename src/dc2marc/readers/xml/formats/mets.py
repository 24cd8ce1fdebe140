"""Reads METS: the descriptive metadata of the item as a whole, and the links to its files."""

from collections.abc import Iterator

from dc2marc.dc.description import Statement
from dc2marc.dc.read_rules import ReadRules
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.input import NotDublinCoreError
from dc2marc.readers.signatures import EXPORT_ADVICE
from dc2marc.readers.xml import dspace, payload, registered
from dc2marc.readers.xml.formats import mods
from dc2marc.readers.xml.formats.files import ItemFile, add_files
from dc2marc.readers.xml.terms import is_dublin_core
from dc2marc.readers.xml.tree import XmlNode

# The values of USE for the files that readers want, in DSpace, EPrints and the DFG Viewer.
_CONTENT = ("", "original", "content", "reference", "download", "pdf")


def read_record(node: XmlNode, read_rules: ReadRules) -> DescriptionBuilder:
    """Read a METS document. Raise NotDublinCoreError if we do not read what it wraps."""
    sections = [section for section in _children(node, "dmdSec") if _is_description(section)]
    own = dict.fromkeys(_own_sections(node, sections))
    holders = {holder: section for section in own if (holder := _holder(section))}
    if not holders:
        raise NotDublinCoreError(_refusal([*own]))
    # DSpace makes its MODS from its own fields, and loses some of them.
    best = min(holders, key=lambda holder: (not dspace.holds_fields(holder), not _is_mods(holder)))
    with _read_holder(best, read_rules) as builder:
        for section in sections:
            if section is not holders[best]:
                reason = "another description is preferred" if section in own else "about a part"
                builder.leave_out("mets.dmdSec", section.text(" "), reason)
        for page in _presentation_pages(node):
            builder.add(page.name, Statement("identifier", scheme="URL"), page.text())
        add_files(builder, "mets.file", list(_files(node)))
    return builder


def _is_description(section: XmlNode) -> bool:
    """Rule out earlier versions of a description, and Archivematica's note of its package."""
    is_current = section.attribute("STATUS").lower() not in ("superseded", "deleted")
    return is_current and not _format_name(section).startswith("PREMIS")


def _own_sections(mets: XmlNode, sections: list[XmlNode]) -> list[XmlNode]:
    """Return the sections that describe the whole item, and not a chapter or a page of it."""
    maps = sorted(
        _children(mets, "structMap"), key=lambda m: m.attribute("TYPE").upper() != "LOGICAL"
    )
    for structure in maps:
        # A volume is the only division of its journal, which has no description here.
        divisions = _children(structure, "div")
        while len(divisions) == 1:
            identifiers = divisions[0].attribute("DMDID").split()
            if own := [section for section in sections if section.attribute("ID") in identifiers]:
                return own
            divisions = _children(divisions[0], "div")
    of_parts = {name for node in mets.walk() for name in node.attribute("DMDID").split()}
    return [section for section in sections if section.attribute("ID") not in of_parts] or sections[
        :1
    ]


def _holder(section: XmlNode) -> XmlNode | None:
    """Return the element in a section that holds a record in a format that we read."""
    for node in section.walk():
        if registered.is_record(node) or node.local == "RDF" or _is_mods(node):
            return node
        if dspace.holds_fields(node) or any(map(is_dublin_core, node.children)):
            return node
    return None


def _is_mods(node: XmlNode) -> bool:
    """Tell MODS by its content, because EPrints leaves out the <mods> element."""
    return node.local == "mods" or bool(node.child("titleInfo"))


def _read_holder(node: XmlNode, read_rules: ReadRules) -> DescriptionBuilder:
    if _is_mods(node):
        return mods.read_record(node, read_rules)
    if registered.is_record(node) or node.local == "RDF":
        return payload.read_payload(node, read_rules)
    return payload.read_element(node, read_rules)


def _refusal(sections: list[XmlNode]) -> str:
    if not sections:
        return "METS with no descriptive metadata (dmdSec) in it"
    if not sections[0].child("mdWrap"):
        return "METS whose descriptive metadata is in another file; convert that file"
    name = _format_name(sections[0]) or "an unknown format"
    return f"METS that wraps {name}, and no MODS, DIM or Dublin Core that we read; {EXPORT_ADVICE}"


def _format_name(section: XmlNode) -> str:
    wrap = section.child("mdWrap")
    return wrap.attribute("OTHERMDTYPE") or wrap.attribute("MDTYPE") if wrap else ""


def _presentation_pages(mets: XmlNode) -> Iterator[XmlNode]:
    """Yield the landing page that the profile of the DFG Viewer gives."""
    for section in _children(mets, "amdSec"):
        for node in section.walk():
            if node.local == "presentation" and "dfg-viewer" in node.namespace:
                yield node


def _files(mets: XmlNode) -> Iterator[ItemFile]:
    for section in _children(mets, "fileSec"):
        for file in section.walk():
            if location := file.child("FLocat"):
                is_content = file.inherited("USE").lower() in _CONTENT
                yield ItemFile(location.attribute("href"), file.attribute("MIMETYPE"), is_content)


def _children(node: XmlNode, local: str) -> list[XmlNode]:
    return [child for child in node.children if child.local == local]
