"""Reads XOAI, in which DSpace gives all of an item's fields and files over OAI-PMH.

Its <element>s nest as schema, element, qualifier if there is one, and language.
"""

from collections.abc import Iterator

from dc2marc.dc.read_rules import ReadRules
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.xml.dspace import DspaceField, add_fields
from dc2marc.readers.xml.formats.datacite.record import read_record as read_datacite
from dc2marc.readers.xml.formats.files import ItemFile, add_files
from dc2marc.readers.xml.tree import XmlNode

_NOT_SCHEMAS = ("bundles", "others", "repository", "license")
_DEPTH_WITH_LANGUAGE = 3


def read_record(node: XmlNode, read_rules: ReadRules) -> DescriptionBuilder:
    """Read the fields of a <metadata> element, and the links to the item's files."""
    schemas = [child for child in _elements(node) if _name(child) not in _NOT_SCHEMAS]
    if any(_name(schema) == "datacite" and _elements(schema, "titles") for schema in schemas):
        builder = read_datacite(_as_openaire(schemas), read_rules)
    else:
        with DescriptionBuilder() as builder:
            add_fields(builder, [f for schema in schemas for f in _fields(schema, [])], read_rules)
    with builder:
        add_files(builder, "xoai.bitstream", list(_files(node)))
        for name in _NOT_SCHEMAS[1:]:
            for part in _elements(node, name):
                reason = "about the repository and its copy, not the resource"
                builder.leave_out(f"xoai.{name}", part.text(" "), reason, is_loss=False)
    return builder


def _fields(element: XmlNode, outer: list[str]) -> Iterator[DspaceField]:
    path = [*outer, _name(element)]
    has_language = len(path) >= _DEPTH_WITH_LANGUAGE
    name = ".".join(outer if has_language else path)
    language = path[-1] if has_language and path[-1] != "none" else ""
    fields: list[DspaceField] = []
    for child in element.children:
        if child.local == "element":
            yield from _fields(child, path)
        elif _name(child) in ("value", ""):
            fields.append(DspaceField(name, child.text(" "), language))
        elif fields and _name(child) == "authority":  # it follows the value that it belongs to
            fields[-1] = fields[-1]._replace(authority=child.text().strip())
        elif fields and _name(child) == "confidence":
            fields[-1] = fields[-1]._replace(confidence=child.text().strip())
        else:
            fields.append(DspaceField(f"xoai.{name}.{_name(child)}", child.text(" ")))
    yield from fields


def _files(record: XmlNode) -> Iterator[ItemFile]:
    for bundle in (b for bundles in _elements(record, "bundles") for b in _elements(bundles)):
        for node in bundle.walk():
            if _name(node) == "bitstream":
                is_content = _field(bundle, "name") == "ORIGINAL"
                yield ItemFile(_field(node, "url"), _field(node, "format"), is_content)


def _as_openaire(schemas: list[XmlNode]) -> XmlNode:
    """Return the OpenAIRE record that LA Referencia's harvester has rewritten as XOAI."""
    record = XmlNode("oai_dc:dc", "oai_dc", "dc")
    for schema in schemas:
        record.content += [_as_xml(child, _name(schema), record) for child in _elements(schema)]
    return record


def _as_xml(element: XmlNode, prefix: str, parent: XmlNode) -> XmlNode:
    """Return the element that an <element> stands for. Its other fields are the attributes."""
    local = _name(element)
    node = XmlNode(f"{prefix}:{local}", prefix, local, parent=parent, line=element.line)
    for child in element.children:
        if child.local != "element":
            if _name(child) == "value":
                node.content.append(child.text())
            else:
                node.attributes[_name(child)] = child.text()
        elif local == "dates":  # each date is in an element that is named for its type
            for date in _elements(child):
                attributes = {"dateType": _name(date)}
                name = f"{prefix}:date"
                node.content.append(
                    XmlNode(name, prefix, "date", attributes, {}, node, content=[date.text()])
                )
        else:
            node.content.append(_as_xml(child, prefix, node))
    return node


def _elements(node: XmlNode, name: str = "") -> list[XmlNode]:
    return [c for c in node.children if c.local == "element" and name in ("", _name(c))]


def _field(node: XmlNode, name: str) -> str:
    texts = (c.text() for c in node.children if c.local == "field" and _name(c) == name)
    return next(texts, "").strip()


def _name(node: XmlNode) -> str:
    return node.attribute("name")
