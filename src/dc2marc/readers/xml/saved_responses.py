"""The records in OAI-PMH responses that were saved to a file, one response or several."""

from collections.abc import Iterator

from dc2marc.readers import oai
from dc2marc.readers.input import Input, NotDublinCoreError, failed_input
from dc2marc.readers.xml.finder import RecordFinder, XmlScan
from dc2marc.readers.xml.tree import XmlNode
from dc2marc.readers.xml.unread import ListContext, detached


class OaiFinder(RecordFinder):
    """Reads each OAI-PMH record, and reports the errors of each response when it ends."""

    def __init__(self, scan: XmlScan) -> None:
        super().__init__(scan)
        self.is_oai = False  # a record or a whole response has been read
        self.other_format = ""  # why a record was refused, if its format is one that we do not read
        self._has_whole_response = False

    def accepts(self, node: XmlNode) -> bool:
        return oai.is_record(node) or node.local == oai.ROOT

    def reads_whole(self, node: XmlNode) -> bool:
        return oai.is_record(node)

    def read(self, node: XmlNode) -> Iterator[Input]:
        if node.local == oai.ROOT:
            yield from self._end_of_response(node)
        elif not oai.is_cut_short(node):  # if it is, the end of the response reports it
            yield self._record(node)
        self._scan.drop(node)

    def read_following(self, node: XmlNode) -> Iterator[Input]:
        # Until a good record has shown the file's format, each must be read at once.
        if not (self.is_oai and self._scan.has_records and node.local == "record"):
            return
        context = None
        for identifier, element in oai.following_records(self._scan.parser, node):
            context = context or self._context_of(node.parent or node)
            position = self._scan.next_name()
            yield context.unread_input(identifier or position, element)

    def _context_of(self, parent: XmlNode) -> ListContext:
        """Keep the response's <request>, because a record may need the repository's host."""
        copy = detached(parent)
        for kept, node in zip(
            (copy, *copy.ancestors()), (parent, *parent.ancestors()), strict=True
        ):
            if node.local == oai.ROOT:
                kept.content.append(XmlNode(local="request", content=[node.child_text("request")]))
        return ListContext(oai.read_record, copy, self._scan.read_rules)

    def is_past_last_response(self) -> bool:
        """Tell whether a response has ended and no other has begun."""
        nodes = self._scan.parser.document.walk()
        return self._has_whole_response and not any(node.local == oai.ROOT for node in nodes)

    def _record(self, node: XmlNode) -> Input:
        position = self._scan.next_name()
        try:
            record = oai.read_record_strictly(node, self._scan.read_rules, position)
        except NotDublinCoreError as error:
            self.other_format = str(error)
            return failed_input(oai.identifier_of(node) or position, str(error))
        self.is_oai = True
        self._scan.has_records |= bool(record.description and not record.description.is_deleted)
        return record

    def _end_of_response(self, root: XmlNode) -> Iterator[Input]:
        for code, text in oai.errors_of(root):
            if code != "noRecordsMatch":
                error = "an OAI-PMH error" if code == oai.NO_CODE else f"the OAI-PMH error {code}"
                cause = f"the saved response is {error}"
                yield failed_input("", f"{cause}: {text}" if text else cause)
        if cause := oai.why_unfinished(root):
            yield failed_input("", cause)
        elif root not in self._scan.collections:
            verb = oai.answer_of(root).local
            if verb not in ("error", "ListRecords") and not self.is_oai:
                raise NotDublinCoreError(f"a response to OAI-PMH's {verb}, which holds no records")
        self.is_oai = self._has_whole_response = True
