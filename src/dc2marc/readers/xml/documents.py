"""Finds the records in an XML file, wherever in it they are.

The driver offers each element, as it closes, to one `RecordFinder` for each format. It also decides
whether the file as a whole is in a format that we read.
"""

from collections.abc import Iterable, Iterator
from itertools import chain

from dc2marc.dc.read_rules import ReadRules
from dc2marc.errors import InputError
from dc2marc.readers import detection, oai
from dc2marc.readers.input import CutOffError, Input, NotDublinCoreError
from dc2marc.readers.open_file import OpenFile
from dc2marc.readers.xml import registered
from dc2marc.readers.xml.dspace import DspaceFinder
from dc2marc.readers.xml.finder import RecordFinder, XmlScan
from dc2marc.readers.xml.opf import OpfFinder
from dc2marc.readers.xml.other_formats import other_document, other_metadata, unknown_metadata
from dc2marc.readers.xml.plain import PlainFinder
from dc2marc.readers.xml.rdf import RdfFinder
from dc2marc.readers.xml.saved_responses import OaiFinder
from dc2marc.readers.xml.terms import is_dublin_core
from dc2marc.readers.xml.tree import XmlNode, XmlParser
from dc2marc.readers.xml.well_formed import following_siblings

_MAX_HELD_BACK = 1000  # inputs that wait until the file's format is known


def recognises(file: OpenFile) -> bool:
    """Tell whether the file is XML. One found in a directory must also show a sign of records."""
    head = file.head_text
    return detection.is_xml(head) and (file.is_named or detection.may_hold_records(head))


def read_file(file: OpenFile) -> Iterator[Input]:
    """Yield the records in an XML file, as `read_xml` does."""
    return read_xml(file.text.pieces(), file.read_rules)


def read_xml(pieces: Iterable[str], read_rules: ReadRules) -> Iterator[Input]:
    """Yield the records in XML text.

    If it is in a format that we do not read, raise NotDublinCoreError before the first record.
    If it is damaged, raise InputError after the last good record.
    """
    pieces = iter(pieces)
    notices, first = oai.without_notice(next(pieces, ""))
    for record in _XmlDriver(chain([first], pieces), read_rules).records():
        yield record.with_warnings(*notices)
        notices = []


class _XmlDriver:
    def __init__(self, pieces: Iterable[str], read_rules: ReadRules) -> None:
        self._parser = XmlParser(pieces, oai.ends_record)
        self._scan = scan = XmlScan(self._parser, read_rules)
        self._oai, self._rdf, self._plain = OaiFinder(scan), RdfFinder(scan), PlainFinder(scan)
        # The first finder that accepts an element reads it.
        self._finders = (
            self._oai,
            registered.RegisteredFinder(scan),
            OpfFinder(scan),
            self._rdf,
            DspaceFinder(scan),
            self._plain,
        )

    def records(self) -> Iterator[Input]:
        # Deletions and failures are held back until a good record shows that we read this format.
        # If none does, the file is refused as a whole.
        held: list[Input] = []
        try:
            for record in self._find_records():
                held.append(record)
                if self._scan.has_records or len(held) > _MAX_HELD_BACK:
                    self._require_known_format()
                    yield from held
                    held.clear()
        except NotDublinCoreError:
            raise
        except InputError as error:
            self._require_known_format(error)
            yield from held
            yield from self._rdf.read_graph()
            # A notice that a server put after its response need not be well-formed.
            if not (isinstance(error, CutOffError) and self._oai.is_past_last_response()):
                raise
        else:
            self._require_known_format()
            yield from held

    def _find_records(self) -> Iterator[Input]:
        for number, node in enumerate(self._parser):
            if number == 0:
                _refuse_other_format(self._parser.document.children[0])
            if not self._may_hold_records(node):
                continue
            # An OAI-PMH record is inside another only if that one lacks its end tag.
            is_listed = node.local == "record" and node.child("header") and oai.is_record(node)
            if is_listed or not self._any_read_whole(node.ancestors()):
                yield from self._read_with_following(node)
            elif self._is_in_graph(node):
                yield from self._rdf.add_to_graph(node)
        yield from self._plain.remaining_records()

    def _read_with_following(self, node: XmlNode) -> Iterator[Input]:
        """Yield the records in an element, and then those after it that lxml can read."""
        finder = self._finder_of(node)
        if finder is self._plain and self._plain.is_record(node):
            yield self._plain.take_record(node)
            yield from self._flat_after(node)
        else:
            yield from finder.read(node)
            yield from finder.read_following(node)

    def _finder_of(self, node: XmlNode) -> RecordFinder:
        return next(finder for finder in self._finders if finder.accepts(node))

    def _flat_after(self, record: XmlNode) -> Iterator[Input]:
        """Yield the well-formed records that follow a plain one, while they hold only values.

        Inside such a record there is nothing that another finder would have taken first.
        """
        parent = record.parent or record
        for element in following_siblings(self._parser, record):
            node = element.to_node(parent)
            is_flat = node.children and not any(map(self._may_hold_records, node.children))
            is_plain = is_flat and self._finder_of(node) is self._plain
            if not (is_plain and self._plain.is_record(node)):
                return
            yield self._plain.take_record(node)

    def _may_hold_records(self, node: XmlNode) -> bool:
        """Rule out most leaf elements quickly, so that the finders need not be asked."""
        if node.children or node in self._scan.collections:
            return True
        return oai.is_record(node) or registered.is_record(node) or self._rdf.may_be_childless(node)

    def _any_read_whole(self, nodes: Iterable[XmlNode]) -> bool:
        return any(finder.reads_whole(node) for node in nodes for finder in self._finders)

    def _is_in_graph(self, node: XmlNode) -> bool:
        parent, *others = node.ancestors()
        return parent.local == "RDF" and not self._any_read_whole(others)

    def _require_known_format(self, error: InputError | None = None) -> None:
        """Raise NotDublinCoreError unless what has been read so far is in a format that we read.

        `error` is the damage that has stopped the parser, if any.
        """
        if self._scan.has_records:
            return
        if self._oai.other_format:
            raise NotDublinCoreError(self._oai.other_format)
        nodes = [node for top in (self._parser.document, *self._rdf.graph) for node in top.walk()]
        has_terms = any(is_dublin_core(n) or n.local in ("dcvalue", oai.ROOT) for n in nodes)
        has_open_record = any(oai.is_record(n) or registered.is_record(n) for n in nodes)
        if self._oai.is_oai or (error and has_terms) or has_open_record:
            return
        if has_terms:
            raise NotDublinCoreError("XML with a little Dublin Core, but no title or record")
        roots = self._parser.document.children
        cause = unknown_metadata(roots[0]) if roots else "XML with no element in it"
        raise NotDublinCoreError(f"{error}; so far, {cause}" if error else cause)


def _refuse_other_format(root: XmlNode) -> None:
    cause = other_document(root) or other_metadata(root)
    if cause and not registered.is_registered_root(root):
        raise NotDublinCoreError(cause)
