"""Reads MODS, the Metadata Object Description Schema, in any of its versions.

Elements are matched by their local names, because the namespace is often missing.
"""

from dc2marc.dc.read_rules import ReadRules
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.xml.formats.mods import (
    content,
    links,
    names,
    origin,
    related,
    subjects,
    titles,
)
from dc2marc.readers.xml.formats.mods.record import ModsRecord
from dc2marc.readers.xml.tree import XmlNode

_STEPS = (
    titles.read_titles,
    names.read_names,
    content.read_types,
    origin.read_origin,
    content.read_languages,
    content.read_physical_description,
    content.read_notes,
    subjects.read_subjects,
    links.read_identifiers,
    links.read_locations,
    related.read_related_items,
    content.read_access_conditions,
    content.read_extensions,
    ModsRecord.report_unread,
)


def read_record(node: XmlNode, read_rules: ReadRules) -> DescriptionBuilder:
    """Read the children of a <mods> element as one record."""
    record = ModsRecord(node, read_rules)
    with record.builder:
        for step in _STEPS:
            step(record)
    return record.builder
