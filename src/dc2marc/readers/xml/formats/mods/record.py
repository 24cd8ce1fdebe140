"""A MODS record that is being read, and the tables in mods.toml."""

import tomllib
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from dc2marc.dc.description import MODS, Statement
from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.text.plain import one_line
from dc2marc.dc.text.spelling import by_spelling, key
from dc2marc.dc.values.addresses import web_address
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.field_names import own_term
from dc2marc.readers.xml.tree import XmlNode

_NOT_MAPPED = "no field is made from it; `names` in a crosswalk can map it"
_ABOUT_RECORD = "about the MODS record, not the resource"
_SWEPUB_AUTHORITIES = ("diva", "svep", "kb.se")


class ModsRecord:
    """Adds the values of a record to a builder, and remembers which elements have been read.

    So whatever no step reads is reported at the end, however unusual it is.
    """

    def __init__(self, root: XmlNode, read_rules: ReadRules) -> None:
        self.root = root
        self.builder = DescriptionBuilder(MODS)
        self.builder.identifying_values = [
            f"{node.local} {text_of(node)}" for node in _leaves(root) if not _is_record_date(node)
        ]
        # DiVA and the other Swedish repositories give some elements a meaning of their own.
        self.is_swepub = any(
            genre.attribute("authority") in _SWEPUB_AUTHORITIES for genre in self.find("genre")
        )
        self._read_rules = read_rules
        self._read: set[XmlNode] = set()

    def find(self, path: str) -> list[XmlNode]:
        """Return the elements at a path from the root, such as `originInfo/publisher`."""
        return find(self.root, path)

    def add(self, node: XmlNode, term: Statement | str, value: str | None = None) -> None:
        """Add the element's text, or a value made from it. The user's crosswalk is asked first."""
        name = self._name(node)
        term = own_term(self._read_rules, name) or (
            term_for(term) if isinstance(term, str) else term
        )
        if language := language_of(node):
            term = term.replace(language=language)
        self.builder.add(name, term, text_of(node) if value is None else value)
        self._read.add(node)

    def leave_out(self, node: XmlNode, reason: str, *, is_loss: bool = True) -> None:
        """Report an element as unused, unless the user's crosswalk maps it."""
        name, value = self._name(node), one_line(node.text(" ")) or node.attribute("href")
        if own := own_term(self._read_rules, name):
            self.builder.add(name, own, value)
        else:
            self.builder.leave_out(name, value, reason, is_loss=is_loss)
        self._read.add(node)

    def mark_read(self, *nodes: XmlNode) -> None:
        """Note that these elements have gone into a value that was added for another element."""
        self._read.update(nodes)

    def report_unread(self) -> None:
        """Report every value that has been neither added nor left out."""
        self.builder.leave_out(self.root.name, self.root.own_text, "text outside any element")
        for child in self.root.children:
            for node in self._unread(child):
                if child.local == "recordInfo":
                    self.leave_out(node, _ABOUT_RECORD, is_loss=False)
                else:
                    self.leave_out(node, _NOT_MAPPED)

    def _unread(self, node: XmlNode) -> Iterator[XmlNode]:
        if node in self._read:
            return
        if node.own_text or not node.children:
            yield node
        else:
            for child in node.children:
                yield from self._unread(child)

    def _name(self, node: XmlNode) -> str:
        """Return the element's name in reports and crosswalks, such as `mods.note.funding`."""
        path = [key(node.attributes.get("type") or node.attribute("displayLabel"))]
        for step in (node, *node.ancestors()):
            if step is self.root:
                break
            path.append(step.local)
        return ".".join(filter(None, ["mods", *reversed(path)]))


def find(node: XmlNode, path: str) -> list[XmlNode]:
    """Return the elements at a path of local names. Case is ignored, because it is often wrong."""
    nodes = [node]
    for name in path.lower().split("/"):
        nodes = [child for n in nodes for child in n.children if child.local.lower() == name]
    return nodes


def filled(node: XmlNode, path: str) -> list[XmlNode]:
    """Return the elements at a path that have text. Islandora's forms leave many empty ones."""
    return [found for found in find(node, path) if found.text().strip()]


def text_of(node: XmlNode) -> str:
    """Return the element's text on one line."""
    return one_line(node.text(" "))


def without_isbd(text: str) -> str:
    """Remove the punctuation that a record made from MARC has at the end of a subfield."""
    return text.rstrip(" ,:;/=")


def language_of(node: XmlNode) -> str:
    """Return the language that the element or its parent states for its text."""
    return node.attribute("lang") or (node.parent.attribute("lang") if node.parent else "")


def authority_address(node: XmlNode) -> str:
    """Return the address of the authority record for the element's value, if it gives one."""
    return web_address(node.attribute("valueURI"))


def term_for(written: str) -> Statement:
    """Return the term that is written as `date.issued` or `identifier[DOI]`."""
    name, _, scheme = written.removesuffix("]").partition("[")
    element, _, refinement = name.partition(".")
    return Statement(element, "", refinement, scheme)


def meaning(table: str, word: str) -> str:
    """Return the row of a table in mods.toml that lists the word, or "" if none does."""
    return _tables()[table].get(key(word), "")


@cache
def _tables() -> dict[str, dict[str, str]]:
    tables = tomllib.loads(Path(__file__).with_name("mods.toml").read_text("utf-8"))
    return {name: by_spelling(rows) for name, rows in tables.items()}


def _leaves(root: XmlNode) -> Iterator[XmlNode]:
    return (node for node in root.walk() if node is not root and node.own_text)


def _is_record_date(node: XmlNode) -> bool:
    """Tell whether the element may change from one export of the record to the next."""
    return node.local in ("recordChangeDate", "recordCreationDate", "recordOrigin")
