"""A well-formed record of a large XML file, in the form in which it goes to a worker.

The process that opens the file only cuts the record out and checks it. The worker does the rest.
"""

import pickle
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

from dc2marc.dc.read_rules import ReadRules
from dc2marc.readers.input import Input, UnreadRecord
from dc2marc.readers.xml.tree import XmlNode
from dc2marc.readers.xml.well_formed import WellFormedElement

# Takes a record, the rules, and the name that the record has by its position in the file.
ReadFunction = Callable[[XmlNode, ReadRules, str], Input]


@dataclass(slots=True)
class ListContext:
    """All that is needed to read the records of one list. It is pickled once for many records."""

    read: ReadFunction
    parent: XmlNode  # from `detached`
    read_rules: ReadRules

    def unread_input(self, name: str, element: WellFormedElement) -> Input:
        """Make an input whose record is read when it is loaded."""
        return Input(name, _UnreadElement(self, element, name), size=element.size)

    def __getstate__(self) -> tuple[ReadFunction, XmlNode, bytes]:
        # The rules are large, so each process packs or unpacks them only once.
        return self.read, self.parent, _packed(self.read_rules)

    def __setstate__(self, state: tuple[ReadFunction, XmlNode, bytes]) -> None:
        self.read, self.parent, self.read_rules = state[0], state[1], _unpacked(state[2])


class _UnreadElement(UnreadRecord):
    def __init__(self, context: ListContext, element: WellFormedElement, name: str) -> None:
        self._context = context
        self._element = element
        self._name = name

    def read(self) -> Input:
        context = self._context
        node = self._element.to_node(context.parent)
        record = context.read(node, context.read_rules, self._name)
        node.dismantle()
        return record


def detached(node: XmlNode) -> XmlNode:
    """Return a copy of an element and its ancestors, with their attributes but no content."""
    return replace(node, parent=node.parent and detached(node.parent), content=[], faults=[])


@lru_cache(4)
def _packed(read_rules: ReadRules) -> bytes:
    return pickle.dumps(read_rules)


@lru_cache(4)
def _unpacked(packed: bytes) -> ReadRules:
    read_rules: ReadRules = pickle.loads(packed)
    return read_rules
