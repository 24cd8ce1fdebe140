"""Records of plain Dublin Core elements, in XML whose other elements can have any names."""

from collections.abc import Iterator

from dc2marc.readers import oai
from dc2marc.readers.field_names import plain_term
from dc2marc.readers.input import Input, NotDublinCoreError, failed_input
from dc2marc.readers.xml.finder import RecordFinder
from dc2marc.readers.xml.other_formats import other_metadata
from dc2marc.readers.xml.payload import holds_dublin_core, read_element
from dc2marc.readers.xml.terms import is_dublin_core, is_title, is_wrapper
from dc2marc.readers.xml.tree import XmlNode


class PlainFinder(RecordFinder):
    """Takes for a record the smallest element that has a title, or that is named as records are.

    It accepts every element, so it must be the last finder.
    """

    def accepts(self, node: XmlNode) -> bool:
        return True

    def reads_whole(self, node: XmlNode) -> bool:
        return plain_term(node.local) is not None and is_dublin_core(node)

    def read(self, node: XmlNode) -> Iterator[Input]:
        """Deal with an element that is no record. The driver gives a record to `take_record`."""
        scan = self._scan
        if node.child("datafield") and not scan.has_records:
            raise NotDublinCoreError(other_metadata(node))
        elif node in scan.collections:
            yield from self._end_of_collection(node)

    def take_record(self, node: XmlNode) -> Input:
        """Read an element for which `is_record` is true, and drop it."""
        return self._scan.take_record(node, read_element(node, self._scan.read_rules))

    def remaining_records(self) -> Iterator[Input]:
        """At the end of the file, yield the elements that only their names show to be records.

        Any other Dublin Core that is left describes the file itself, such as its date or author.
        """
        scan = self._scan
        yield from self._records_without_dublin_core(scan.parser.document)
        for node in filter(holds_dublin_core, scan.parser.document.walk()):
            if node.local in scan.record_names and node not in scan.collections:
                yield scan.make_input(read_element(node, scan.read_rules))
                node.content.clear()

    def is_record(self, node: XmlNode) -> bool:
        """Tell a record from a part of one that also holds Dublin Core, such as <authors>."""
        if is_wrapper(node):
            return holds_dublin_core(node)
        if node.local.lower().startswith("title") or is_dublin_core(node) or other_metadata(node):
            return False
        is_usual = node.local in self._scan.record_names and holds_dublin_core(node)
        return (is_usual and node not in self._scan.collections) or any(map(is_title, node.walk()))

    def _end_of_collection(self, node: XmlNode) -> Iterator[Input]:
        """Drop an element that held records, unless there is more to read in it."""
        if oai.is_answer(node):
            self._scan.collections.discard(node)  # it is examined at the end of the response
            return
        yield from self._records_without_dublin_core(node)
        if not any(map(is_dublin_core, node.walk())):
            self._scan.drop(node)

    def _records_without_dublin_core(self, within: XmlNode) -> Iterator[Input]:
        """Report the elements that are named as this file's records are, but hold other data."""
        for node in within.children:
            is_named_as_record = node.local in self._scan.used_record_names
            if not is_named_as_record or any(map(is_dublin_core, node.walk())):
                yield from self._records_without_dublin_core(node)
            elif node.children and node.text().strip():
                cause = f"a <{node.name}> with no Dublin Core in it"
                yield failed_input(f"line {node.line}", other_metadata(node) or cause)
                node.content.clear()
