"""The records of the metadata formats that have a row in `registry.XML_FORMATS`."""

from collections.abc import Iterator
from importlib import import_module

from dc2marc.dc.read_rules import ReadRules
from dc2marc.errors import InputError
from dc2marc.readers import registry
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.input import Input
from dc2marc.readers.xml.finder import RecordFinder
from dc2marc.readers.xml.other_formats import metadata_format_name
from dc2marc.readers.xml.terms import is_dublin_core
from dc2marc.readers.xml.tree import XmlNode
from dc2marc.readers.xml.unread import ListContext, detached
from dc2marc.readers.xml.well_formed import following_siblings


class RegisteredFinder(RecordFinder):
    """Passes each record of a registered format to that format's module."""

    def accepts(self, node: XmlNode) -> bool:
        return is_record(node)

    def reads_whole(self, node: XmlNode) -> bool:
        return is_record(node)

    def read(self, node: XmlNode) -> Iterator[Input]:
        yield self._scan.take_record(node, read_record(node, self._scan.read_rules))

    def read_following(self, node: XmlNode) -> Iterator[Input]:
        row, parent, context = registry.xml_format_of(node), node.parent, None
        # A format whose records are known by their children needs each to be parsed here.
        if not (row and parent) or row.children:
            return
        for element in following_siblings(self._scan.parser, node):
            declared = element.declared_namespace()
            namespace = parent.namespaces.get(node.prefix, "") if declared is None else declared
            if namespace != node.namespace or element.count_list_parts():
                return
            context = context or ListContext(_read_input, detached(parent), self._scan.read_rules)
            yield context.unread_input(self._scan.next_name(), element)


def is_record(node: XmlNode) -> bool:
    """Tell whether the element is one record of a registered format."""
    return registry.xml_format_of(node) is not None


def is_registered_root(root: XmlNode) -> bool:
    """Tell whether a file's root is a record of a registered format, or a collection of them."""
    name = metadata_format_name(root)
    return is_record(root) or any(
        row.name == name or (root.namespace and row.has_namespace(root.namespace))
        for row in registry.XML_FORMATS
    )


def outermost_records(node: XmlNode) -> Iterator[XmlNode]:
    """Yield the records at or below an element, but none inside a record or a Dublin Core value."""
    if is_record(node):
        yield node
    elif registry.XML_FORMATS and not is_dublin_core(node):
        for child in node.children:
            yield from outermost_records(child)


def read_record(node: XmlNode, read_rules: ReadRules) -> DescriptionBuilder:
    """Read an element for which `is_record` is true, and add the parser's warnings about it."""
    row = registry.xml_format_of(node)
    assert row
    try:
        builder: DescriptionBuilder = import_module(row.module).read_record(node, read_rules)
    except InputError as error:
        builder = DescriptionBuilder()
        builder.error = str(error)
    builder.warnings += node.all_faults()
    return builder


def _read_input(node: XmlNode, read_rules: ReadRules, name: str) -> Input:
    return read_record(node, read_rules).to_input(name)
