"""The metadata of an EPUB's package document, in versions 2 and 3."""

import re
from collections import defaultdict
from collections.abc import Iterator

from dc2marc.dc.description import Statement
from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.relators import relator_term
from dc2marc.dc.vocabulary import NAMING, qualify
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.field_names import listed, listed_term, own_term, prefixed_term
from dc2marc.readers.input import Input
from dc2marc.readers.xml.finder import RecordFinder
from dc2marc.readers.xml.properties import Properties
from dc2marc.readers.xml.terms import is_dublin_core, term_of
from dc2marc.readers.xml.tree import XmlNode

_BOOK_PRODUCER = "bkp"
_VERSION_NUMBER = re.compile(r"[0-9]\.[0-9]")

_Refinements = dict[str, list[str]]


class OpfFinder(RecordFinder):
    """Takes the <metadata> of a <package> for a record."""

    def accepts(self, node: XmlNode) -> bool:
        return self.reads_whole(node) and any(map(is_dublin_core, node.walk()))

    def reads_whole(self, node: XmlNode) -> bool:
        parent = node.parent
        return node.local == "metadata" and parent is not None and parent.local == "package"

    def read(self, node: XmlNode) -> Iterator[Input]:
        yield self._scan.make_input(_read_package(node, self._scan.read_rules), is_alone=True)
        self._scan.drop(node)


def _read_package(metadata: XmlNode, read_rules: ReadRules) -> DescriptionBuilder:
    # The oldest packages put their elements in these two groups.
    groups = [metadata, *filter(None, map(metadata.child, ("dc-metadata", "x-metadata")))]
    nodes = [node for group in groups for node in group.children if node not in groups]
    refinements: defaultdict[str, _Refinements] = defaultdict(dict)
    for node in nodes:
        if target := node.attribute("refines").removeprefix("#"):
            refinements[target].setdefault(_name(node), []).append(_value(node))
    plain = [node for node in nodes if not node.attribute("refines")]
    with DescriptionBuilder() as builder:
        for node, refining in _main_title_first(plain, refinements):
            _read(node, refining, builder, read_rules)
        for refining in refinements.values():
            for name, values in refining.items():
                reason = "a detail of another value"
                builder.leave_out(name, "; ".join(values), reason, is_loss=name != "display-seq")
    builder.warnings += metadata.all_faults()
    return builder


def _main_title_first(
    nodes: list[XmlNode], refinements: dict[str, _Refinements]
) -> list[tuple[XmlNode, _Refinements]]:
    pairs = [(node, refinements.get(node.attribute("id"), {})) for node in nodes]
    return sorted(pairs, key=lambda pair: pair[1].get("title-type") != ["main"])


def _read(
    node: XmlNode, refining: _Refinements, builder: DescriptionBuilder, read_rules: ReadRules
) -> None:
    """Read one element, and remove from `refining` the refinements that are used."""
    name, value = _name(node), _value(node)
    is_element = name == node.name
    term = (
        term_of(node, read_rules)
        if is_element
        else own_term(read_rules, name) or prefixed_term(name)
    )
    if term is None:
        builder.add(name, None, value)
        return
    term = _refined(term, refining)
    if term.element in NAMING:
        roles = [*refining.pop("role", []), *filter(None, [node.attribute("role")])]
        if _BOOK_PRODUCER in roles and _VERSION_NUMBER.search(value):
            builder.leave_out(name, value, "the program that made the file")
            return
        filed = [*refining.pop("file-as", []), node.attribute("file-as")][0]
        term = term.replace(roles=(*term.roles, *(relator_term(r) or r for r in roles)))
        builder.add(name, term, _inverted(value, filed))
    elif is_element:
        Properties(builder, read_rules).read_as(node, term)
    else:
        builder.add(name, term, value)


def _refined(term: Statement, refining: _Refinements) -> Statement:
    for kind in refining.pop("title-type", []) + refining.pop("collection-type", []):
        term = listed_term("epub-title-types", kind) or term
    for code in refining.pop("identifier-type", []):
        term = qualify(term, (), listed("epub-identifier-types", code))
    for authority in refining.pop("authority", []):
        term = qualify(term, (), authority)
    return term


def _inverted(name: str, filed: str) -> str:
    """Put the surname first, where the filing form shows which part of the name it is.

    The filing form itself is not used, because it is often in capitals or without accents.
    """
    spelt = {key(word): word for word in name.split()}
    parts = [part.split() for part in filed.split(",")]
    filed_words = sorted(key(word) for part in parts for word in part)
    if "," in name or len(parts) != 2 or not all(parts) or filed_words != sorted(spelt):
        return name
    return ", ".join(" ".join(spelt[key(word)] for word in part) for part in parts)


def _name(node: XmlNode) -> str:
    if node.local not in ("meta", "link"):
        return node.name
    return node.attribute("property") or node.attribute("name") or node.attribute("rel") or "meta"


def _value(node: XmlNode) -> str:
    return node.text().strip() or node.attribute("content") or node.attribute("href")
