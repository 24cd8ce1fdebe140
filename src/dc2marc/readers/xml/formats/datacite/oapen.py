"""Reads what the OAPEN Library and DOAB add to `oai_dc`, or use in a sense of their own."""

import re

from dc2marc.dc.description import Statement, ValuePart
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.xml.formats.datacite.tables import term_for
from dc2marc.readers.xml.tree import XmlNode

PREFIX = "oapen"  # its namespace cannot be used, because it is declared as Dublin Core's
_CLASS_RANGE = re.compile(r"[A-Z]{1,3}(?:[0-9][0-9.]*(?:-[0-9.]+)?)?")


def read_element(builder: DescriptionBuilder, node: XmlNode, series_number: str) -> bool:
    """Read a child of such a record, and return False if it is an ordinary element instead.

    `series_number` is the number of the book in its only series, if it has one.
    """
    text = node.text(" ").strip()
    if node.name == "dc:relation" and "://" not in text:
        builder.add(node.name, Statement("relation", "", "series", label=series_number), text)
    elif node.name == "dc:format" and text.startswith("image/"):
        builder.leave_out(node.name, text, "the format of the cover's picture", is_loss=False)
    elif node.local == "subject" and "::" in text and " " in text.rpartition("::")[2]:
        # A path through BIC's or Thema's classes, each with its code: `...::HB History`.
        topic = text.rpartition("::")[2].partition(" ")[2]
        builder.add(node.name, Statement("subject", parts=(ValuePart("topic", topic),)), topic)
    elif node.name == "dc:subject" and _CLASS_RANGE.fullmatch(text):
        builder.leave_out(node.name, text, "a range of classes, not a subject")
    elif node.prefix != PREFIX:
        return False
    elif node.local == "pages" and text:
        extent = f"{text} pages" if text.isdigit() else text
        builder.add(node.name, Statement("format", refinement="extent"), extent)
    elif node.local in ("relationisPublishedBy", "relationisFundedBy", "relationisPartOfBook"):
        builder.leave_out(node.name, text, "the key of another record", is_loss=False)
    elif not (node.local == "seriesnumber" and series_number):
        builder.add(node.name, term_for("oapen", node.local), text)
    return True


def number_in_series(record: XmlNode) -> str:
    """Return the book's number in its series, or "" unless it is in exactly one."""
    series = [node for node in record.children if node.name == "dc:relation"]
    return record.child_text("seriesnumber") if len(series) == 1 else ""
