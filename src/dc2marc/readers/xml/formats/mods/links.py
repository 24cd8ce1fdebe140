"""Reads the identifiers and the addresses of a MODS record."""

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.identifiers import recognise
from dc2marc.readers.xml.formats.mods.record import ModsRecord, filled, meaning, text_of
from dc2marc.readers.xml.tree import XmlNode


def read_identifiers(record: ModsRecord) -> None:
    """Add the standard identifiers. A local number means nothing outside its repository."""
    for node in filled(record.root, "identifier"):
        value, stated_type = text_of(node), node.attribute("type")
        term = meaning("identifiers", stated_type)
        if node.attribute("invalid") == "yes":
            record.leave_out(node, "marked as invalid or cancelled")
        elif term == "identifier[ISBN]" and (label := _isbn_qualifier(node)):
            record.add(node, term, f"{value} ({label})")
        elif term == "identifier[URN]" and not recognise(value):
            record.leave_out(node, "not a URN")
        elif term or not stated_type or recognise(value) in ("DOI", "Handle", "URL", "URN"):
            record.add(node, term or "identifier")
        else:
            record.leave_out(node, "a local identifier; `names` in a crosswalk can map it")


def _isbn_qualifier(node: XmlNode) -> str:
    label = node.attribute("displayLabel")
    return label if key(label) in ("print", "electronic") and "(" not in node.text() else ""


def read_locations(record: ModsRecord) -> None:
    """Add the addresses, with the primary one first."""
    urls = filled(record.root, "location/url")
    previews = {text_of(url) for url in urls if url.attribute("access") == "preview"}
    for node in sorted(urls, key=lambda url: not _is_primary(url)):
        labels = (node.attribute(name) for name in ("access", "note", "displayLabel"))
        purpose = next(filter(None, (meaning("addresses", label) for label in labels)), "")
        if purpose == "fullText" and text_of(node) in previews:
            record.leave_out(node, "the address of the thumbnail again", is_loss=False)
        elif purpose == "manifest":
            record.leave_out(node, "an address for software, not for readers")
        elif purpose == "related":
            record.add(node, Statement("identifier", scheme="URL", kind=Kind.RELATED))
        elif purpose == "thumbnail" or (purpose == "fullText" and not _may_be_page(node)):
            record.add(node, f"identifier.{purpose}[URL]")
        else:
            record.add(node, "identifier[URL]")


def _is_primary(url: XmlNode) -> bool:
    return url.attribute("usage").startswith("primary")


def _may_be_page(url: XmlNode) -> bool:
    """Tell whether an address that is marked as the object itself may be its landing page."""
    return _is_primary(url) or recognise(text_of(url)) in ("DOI", "Handle")
