"""What the driver in documents.py shares with the classes that find each format's records."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from itertools import count

from dc2marc.dc.read_rules import ReadRules
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.input import Input
from dc2marc.readers.xml.tree import XmlNode, XmlParser

_USUAL_RECORD_NAMES = frozenset({"record", "item", "metadata", "entry", "row"})


class XmlScan:
    """The state of one pass through an XML file."""

    def __init__(self, parser: XmlParser, read_rules: ReadRules) -> None:
        self.parser = parser
        self.read_rules = read_rules
        self.has_records = False  # a record has been read, so the file is in a format that we read
        self.record_names = set(_USUAL_RECORD_NAMES)  # local names of elements that may be records
        self.used_record_names: set[str] = set()  # those of them that this file has used
        self.collections: set[XmlNode] = set()  # open elements from which a record has been taken
        self._numbers = count(1)

    def next_name(self, *, is_alone: bool = False) -> str:
        """Count a record, and return its name. The only record of a file needs none."""
        number = next(self._numbers)
        return "" if is_alone and number == 1 else f"record {number}"

    def make_input(self, builder: DescriptionBuilder, *, is_alone: bool = False) -> Input:
        """Turn a record that has been read into the file's next input."""
        self.has_records = True
        return builder.to_input(self.next_name(is_alone=is_alone))

    def take_record(self, node: XmlNode, builder: DescriptionBuilder) -> Input:
        """Make the input for an element that is one record, and drop the element."""
        self.record_names.add(node.local)
        is_root = node.parent is self.parser.document and node not in self.collections
        self.drop(node)
        return self.make_input(builder, is_alone=is_root)

    def drop(self, node: XmlNode) -> None:
        """Remove an element that has been read from the tree, so that memory stays bounded."""
        if node.local in self.record_names:
            self.used_record_names.add(node.local)
        self.collections.discard(node)
        self.collections.update(node.ancestors())
        self.parser.drop(node)


class RecordFinder(ABC):
    """Finds the records of one format among the elements of a file, as each element closes."""

    def __init__(self, scan: XmlScan) -> None:
        self._scan = scan

    @abstractmethod
    def accepts(self, node: XmlNode) -> bool:
        """Tell whether this finder reads the element that has just closed."""

    @abstractmethod
    def read(self, node: XmlNode) -> Iterator[Input]:
        """Yield the records in an element that was accepted, and drop what has been read."""

    def read_following(self, node: XmlNode) -> Iterator[Input]:
        """After `read`, yield any records of the same kind that lxml can take from the parser."""
        yield from ()

    def reads_whole(self, node: XmlNode) -> bool:
        """Tell whether an open element is read as a whole, so nothing inside it is a record."""
        return False
