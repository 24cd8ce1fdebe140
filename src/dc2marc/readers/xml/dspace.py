"""Reads DSpace's dublin_core.xml, and DIM, which holds the same fields under other names."""

from collections.abc import Iterator, Mapping

from dc2marc.dc.description import Description
from dc2marc.dc.read_rules import ReadRules
from dc2marc.errors import InputError
from dc2marc.readers.builder import DescriptionBuilder, add_dspace_field
from dc2marc.readers.charset.stream import TextStream
from dc2marc.readers.field_names import own_term, prefixed_term
from dc2marc.readers.input import Input
from dc2marc.readers.xml.finder import RecordFinder
from dc2marc.readers.xml.tree import XmlNode, XmlParser


class DspaceFinder(RecordFinder):
    """Takes each element that holds DSpace fields for a record."""

    def accepts(self, node: XmlNode) -> bool:
        return holds_fields(node)

    def read(self, node: XmlNode) -> Iterator[Input]:
        yield self._scan.take_record(node, read_record(node, self._scan.read_rules))


def holds_fields(node: XmlNode) -> bool:
    """Tell whether any child of the element is a DSpace field."""
    return bool(_fields(node))


def read_record(node: XmlNode, read_rules: ReadRules) -> DescriptionBuilder:
    """Read the fields that are children of this element as one record."""
    with DescriptionBuilder() as builder:
        _read_fields(node, builder, read_rules)
    builder.warnings += node.all_faults()
    return builder


def _read_fields(node: XmlNode, builder: DescriptionBuilder, read_rules: ReadRules) -> None:
    for field in _fields(node):
        schema = field.attribute("mdschema") or node.attribute("schema") or "dc"
        parts = schema, field.attribute("element"), field.attribute("qualifier")
        name = ".".join(part for part in parts if part.lower() not in ("", "none"))
        term = own_term(read_rules, name) or prefixed_term(name)
        language = (field.attribute("language") or field.attribute("lang")).strip("*")
        add_dspace_field(builder, name, term and term.replace(language=language), field.text(" "))


def read_item(files: Mapping[str, TextStream], read_rules: ReadRules) -> Description:
    """Read an item of the Simple Archive Format, which has one file for each schema."""
    builder = DescriptionBuilder()
    for name, text in files.items():
        parser = XmlParser(text.pieces())
        try:
            for node in parser:
                _read_fields(node, builder, read_rules)
        except InputError as error:
            raise InputError(f"{name}: {error}") from error
        builder.warnings += [*parser.document.all_faults(), *filter(None, [text.warning])]
    return builder.description()


def _fields(node: XmlNode) -> list[XmlNode]:
    return [
        child
        for child in node.children
        if child.local == "dcvalue" or (child.local == "field" and child.attribute("mdschema"))
    ]
