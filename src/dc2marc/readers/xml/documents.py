"""The records in an XML file, wherever in it they lie."""

from collections.abc import Iterable, Iterator
from itertools import chain, count

from dc2marc.dc.read_rules import ReadRules
from dc2marc.errors import InputError
from dc2marc.readers import oai
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.field_names import plain_term
from dc2marc.readers.items import CutOffError, Item, NotDublinCoreError
from dc2marc.readers.xml import dspace, opf, rdf
from dc2marc.readers.xml.other_formats import other_document, other_metadata, unknown_metadata
from dc2marc.readers.xml.payload import holds_dublin_core, read_element
from dc2marc.readers.xml.terms import is_dublin_core, is_title, is_wrapper
from dc2marc.readers.xml.tree import Node, XmlParser

MAX_RDF_NODES = 2000  # held at once, for they may refer to each other

_RECORD_NAMES = frozenset({"record", "item", "metadata", "entry", "row"})
_MAX_HELD_BACK = 1000


def read_xml(pieces: Iterable[str], read_rules: ReadRules) -> Iterator[Item]:
    """Raises NotDublinCoreError before the first item, or InputError after the last sound one."""
    pieces = iter(pieces)
    notices, first = oai.without_notice(next(pieces, ""))
    for item in _Document(chain([first], pieces), read_rules).items():
        yield item.warned(*notices)
        notices = []


class _Document:
    def __init__(self, pieces: Iterable[str], read_rules: ReadRules) -> None:
        self._parser = XmlParser(pieces, oai.ends_record)
        self._read_rules = read_rules
        self._numbers = count(1)
        self._is_ours = False
        self._is_oai = False
        self._has_whole_response = False
        self._record_names = set(_RECORD_NAMES)
        self._names_read: set[str] = set()  # those of the record names that the file uses
        self._emptied: set[Node] = set()  # open elements from which a record has been taken
        self._graph: list[Node] = []
        self._other_format = ""  # of the OAI-PMH records that are not Dublin Core

    def items(self) -> Iterator[Item]:
        # Until a record shows which, a saved response may be in another format altogether.
        held: list[Item] = []
        try:
            for item in self._all_items():
                held.append(item)
                if self._is_ours or len(held) > _MAX_HELD_BACK:
                    self._require_dublin_core()
                    yield from held
                    held.clear()
        except NotDublinCoreError:
            raise
        except InputError as error:
            self._require_dublin_core(error)
            yield from held
            yield from self._resources()
            if not (isinstance(error, CutOffError) and self._is_past_last_response()):
                raise
        else:
            self._require_dublin_core()
            yield from held

    def _require_dublin_core(self, fault: InputError | None = None) -> None:
        if self._is_ours:
            return
        if self._other_format:
            raise NotDublinCoreError(self._other_format)
        nodes = [node for top in (self._parser.document, *self._graph) for node in top.walk()]
        has_terms = any(is_dublin_core(n) or n.local in ("dcvalue", oai.ROOT) for n in nodes)
        if self._is_oai or (fault and has_terms) or any(map(oai.is_record, nodes)):
            return
        if has_terms:
            raise NotDublinCoreError("XML with a little Dublin Core, but no title or record")
        roots = self._parser.document.children
        cause = unknown_metadata(roots[0]) if roots else "XML with no element in it"
        raise NotDublinCoreError(f"{fault}; so far, {cause}" if fault else cause)

    def _is_past_last_response(self) -> bool:
        """A server's closing notice need not be well-formed."""
        nodes = self._parser.document.walk()
        return self._has_whole_response and not any(node.local == oai.ROOT for node in nodes)

    def _all_items(self) -> Iterator[Item]:
        for number, node in enumerate(self._parser):
            if number == 0:
                self._refuse_other_format(self._parser.document.children[0])
            if not (node.children or node in self._emptied or _may_be_empty_record(node)):
                continue
            # A record with a header lies in another only if that one lacks its end tag.
            is_listed = node.local == "record" and node.child("header") and oai.is_record(node)
            if is_listed or not any(map(_is_read_whole, node.ancestors())):
                yield from self._items_at(node)
            elif _is_in_graph(node):
                yield from self._add_to_graph(node)
        yield from self._foreign_records(self._parser.document)
        yield from self._untitled_records()

    def _refuse_other_format(self, root: Node) -> None:
        if cause := other_document(root) or other_metadata(root):
            raise NotDublinCoreError(cause)

    def _items_at(self, node: Node) -> Iterator[Item]:
        if oai.is_record(node):
            if not oai.is_cut_short(node):  # else the end of the response tells of it
                yield self._oai_record(node)
        elif node.local == oai.ROOT:
            yield from self._end_of_response(node)
        elif opf.is_package_metadata(node) and any(map(is_dublin_core, node.walk())):
            yield self._item(opf.read_package(node, self._read_rules), is_alone=True)
        elif _is_rdf(node):
            self._graph += [node] if node.local != "RDF" else []
            found = list(self._resources(is_whole=not node.parent or not node.parent.name))
            yield from found
            if not found:
                return
        elif self._is_record(node):
            self._record_names.add(node.local)
            is_root = node.parent is self._parser.document and node not in self._emptied
            yield self._item(read_element(node, self._read_rules), is_alone=is_root)
        elif node.child("datafield") and not self._is_ours:
            raise NotDublinCoreError(other_metadata(node))
        else:
            yield from self._end_of_other(node)
            return
        self._drop(node)

    def _end_of_other(self, node: Node) -> Iterator[Item]:
        """What held records is forgotten, unless there is more to read in it."""
        if node in self._emptied and oai.is_answer(node):
            self._emptied.discard(node)  # the end of the response looks into it
        elif node in self._emptied:
            yield from self._foreign_records(node)
            if not any(map(is_dublin_core, node.walk())):
                self._drop(node)

    def _drop(self, node: Node) -> None:
        if node.local in self._record_names:
            self._names_read.add(node.local)
        self._emptied.discard(node)
        self._emptied.update(node.ancestors())
        self._parser.drop(node)

    def _is_record(self, node: Node) -> bool:
        """Anything else that holds Dublin Core, such as <authors>, is a part of a record."""
        if is_wrapper(node) or dspace.holds_fields(node):
            return holds_dublin_core(node)
        if node.local.lower().startswith("title") or is_dublin_core(node) or other_metadata(node):
            return False
        is_usual = node.local in self._record_names and holds_dublin_core(node)
        return (is_usual and node not in self._emptied) or any(map(is_title, node.walk()))

    def _untitled_records(self) -> Iterator[Item]:
        """Those named as the titled ones are. Other loose terms date or sign the file itself."""
        for node in filter(holds_dublin_core, self._parser.document.walk()):
            if node.local in self._record_names and node not in self._emptied:
                yield self._item(read_element(node, self._read_rules))
                node.content.clear()

    def _foreign_records(self, within: Node) -> Iterator[Item]:
        """Those named as the records are, with something in them but no Dublin Core."""
        for node in within.children:
            if node.local not in self._names_read or any(map(is_dublin_core, node.walk())):
                yield from self._foreign_records(node)
            elif node.children and node.text().strip():
                cause = f"a <{node.name}> with no Dublin Core in it"
                yield Item(f"line {node.line}", None, other_metadata(node) or cause)
                node.content.clear()

    def _item(self, builder: DescriptionBuilder, *, is_alone: bool = False) -> Item:
        self._is_ours = True
        number = next(self._numbers)
        return builder.item("" if is_alone and number == 1 else f"record {number}")

    def _oai_record(self, node: Node) -> Item:
        position = f"record {next(self._numbers)}"
        try:
            item = oai.read_record_strictly(node, self._read_rules, position)
        except NotDublinCoreError as error:
            self._other_format = str(error)
            return Item(oai.identifier_of(node) or position, None, str(error))
        self._is_oai = True
        self._is_ours |= bool(item.description and not item.description.is_deleted)
        return item

    def _end_of_response(self, root: Node) -> Iterator[Item]:
        for code, text in oai.errors_of(root):
            if code != "noRecordsMatch":
                error = "an OAI-PMH error" if code == oai.NO_CODE else f"the OAI-PMH error {code}"
                cause = f"the saved response is {error}"
                yield Item("", None, f"{cause}: {text}" if text else cause)
        if cause := oai.why_unfinished(root):
            yield Item("", None, cause)
        elif root not in self._emptied:
            verb = oai.answer_of(root).local
            if verb not in ("error", "ListRecords") and not self._is_oai:
                raise NotDublinCoreError(f"a response to OAI-PMH's {verb}, which holds no records")
        self._is_oai = self._has_whole_response = True

    def _add_to_graph(self, node: Node) -> Iterator[Item]:
        self._graph.append(node)
        self._parser.drop(node)
        if len(self._graph) == MAX_RDF_NODES:
            yield from self._resources()

    def _resources(self, *, is_whole: bool = False) -> Iterator[Item]:
        builders = list(rdf.resources(self._graph, self._read_rules))
        self._graph = []
        for builder in builders:
            yield self._item(builder, is_alone=is_whole and len(builders) == 1)


def _is_rdf(node: Node) -> bool:
    return node.local in ("RDF", "Aggregation") or "rdf:about" in node.attributes


def _may_be_empty_record(node: Node) -> bool:
    """RDF can say all in attributes."""
    is_described = node.parent is not None and node.parent.local == "RDF"
    return is_described or _is_rdf(node) or oai.is_record(node)


def _is_read_whole(node: Node) -> bool:
    return (
        oai.is_record(node)
        or _is_rdf(node)
        or opf.is_package_metadata(node)
        or (plain_term(node.local) is not None and is_dublin_core(node))
    )


def _is_in_graph(node: Node) -> bool:
    parent, *others = node.ancestors()
    return parent.local == "RDF" and not any(map(_is_read_whole, others))
