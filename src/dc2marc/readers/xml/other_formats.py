"""Refuses by name the XML formats that we do not read, even if they hold some Dublin Core.

A row in `registry.XML_FORMATS` takes precedence over these refusals.
"""

from dc2marc.readers import registry
from dc2marc.readers.signatures import EXPORT_ADVICE, MARC_ADVICE, SAVE_AS_ADVICE
from dc2marc.readers.xml.tree import XmlNode

# Each key is a part of the format's namespace.
_METADATA = {
    "loc.gov/MARC21": "MARCXML",
    "marcxchange": "MARCXML",
    "oai_marc": "MARCXML",
    "loc.gov/mods": "MODS",
    "loc.gov/mads": "MADS",
    "loc.gov/METS": "METS",
    "datacite.org/schema": "DataCite XML",
    "namespace.openaire.eu/schema/oaire": "OpenAIRE XML",
    "isbn:1-931666-22-9": "EAD",
    "ead3.archivists.org": "EAD",
    "tei-c.org": "TEI",
    "lido-schema.org": "LIDO",
    "editeur.org": "ONIX",
    "crossref.org": "Crossref XML",
    "lyncode.com/xoai": "XOAI",
    "eprints.org/ep2/data": "EPrints XML",
}
_METADATA_ROOTS = {
    "mods": "MODS",
    "modsCollection": "MODS",
    "mets": "METS",
    "ead": "EAD",
    "TEI": "TEI",
    "ONIXMessage": "ONIX",
}
_SITEMAP = "a sitemap, not Dublin Core; give its address to --sitemap"
_FEED = "a news feed, not Dublin Core; convert the pages that it lists"
_DOCUMENT_ROOTS = {
    "urlset": _SITEMAP,
    "sitemapindex": _SITEMAP,
    "rss": _FEED,
    "feed": _FEED,
    "Workbook": f"an XML Spreadsheet 2003; {SAVE_AS_ADVICE}",
    "svg": "an image, not a web page",
    "stylesheet": "a stylesheet, not Dublin Core",
    "transform": "a stylesheet, not Dublin Core",
    "schema": "a schema, not Dublin Core",
}


def metadata_format_name(node: XmlNode) -> str:
    """Return the name of the metadata format that an element belongs to, or "" if unknown."""
    if node.child("datafield") or node.child("leader"):
        return "MARCXML"
    names = (name for part, name in _METADATA.items() if part in node.namespace)
    return next(names, "") or _METADATA_ROOTS.get(node.local, "")


def other_metadata(node: XmlNode) -> str:
    """Return the message that refuses an element of another metadata format, or "" if unknown."""
    if not (name := metadata_format_name(node)):
        return ""
    if any(row.name == name for row in registry.XML_FORMATS):
        return f"{name} with no record in it"
    return f"{name}, not Dublin Core; {MARC_ADVICE if name == 'MARCXML' else EXPORT_ADVICE}"


def other_document(root: XmlNode) -> str:
    """Return the message that refuses a document such as a feed or a sitemap, or else ""."""
    if "purl.org/rss/" in root.namespaces.get("", ""):
        return _FEED
    return _DOCUMENT_ROOTS.get(root.local, "")


def unknown_metadata(node: XmlNode) -> str:
    """Return the message for an element with no Dublin Core, naming its format if we know it."""
    known = next(filter(None, map(other_metadata, node.walk())), "")
    return known or f"XML (<{node.name}>) with no Dublin Core in it; {EXPORT_ADVICE}"
