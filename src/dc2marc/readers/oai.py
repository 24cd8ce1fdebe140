"""Reads the responses and records of OAI-PMH 2.0. Section numbers are the specification's."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from urllib.parse import urlsplit

from dc2marc.dc.description import Description
from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.text.plain import one_line, plain_text
from dc2marc.errors import InputError
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.charset.stream import TextStream
from dc2marc.readers.input import CutOffError, Input, NotDublinCoreError, failed_input, loaded_input
from dc2marc.readers.signatures import other_format
from dc2marc.readers.xml.formats import marcxml
from dc2marc.readers.xml.payload import read_payload
from dc2marc.readers.xml.tree import XmlNode, XmlParser
from dc2marc.readers.xml.well_formed import WellFormedElement, following_siblings

ROOT = "OAI-PMH"
NO_CODE = "error"  # stands for the code of an error that states none
ROOT_TAG = re.compile(rf"<(?:[\w.-]+:)?{ROOT}[\s>]")

_END_TAG = re.compile(rf"</(?:[\w.-]+:)?{ROOT}\s*>")
_PROLOG = re.compile(r"<\?[^<>]*>|<!--[^<>]*-->|<!DOCTYPE[^<>]*>")
_TOKEN = "resumptionToken"
_LAST_TOKEN = rb"[^>\s]\s*+</(?:[\w.-]+:)?resumptionToken\s*+>\s*+</(?:[\w.-]+:)?ListRecords\s*+>"
_RECORD_VERBS = ("GetRecord", "ListRecords")
_VERBS = (*_RECORD_VERBS, "Identify", "ListIdentifiers", "ListMetadataFormats", "ListSets")
# An identifier that holds a domain name, or comes from a registry, is unique everywhere.
_GLOBAL = re.compile(
    r"(?:oai:|https?://)[\w.-]+\.[a-z]{2,}[:/]|oai:arxiv:|(?:hdl|doi|ark|urn|info):", re.I
)
# The default identifiers of repository software, which many sites never change.
_PLACEHOLDER = re.compile(
    r"\w+:/*(?:localhost\b|123456789/|(?:ojs|omp|ops)\.(?:localhost|pkp\.sfu\.ca):"
    r"|generic\.eprints\.org:|default\.must\.change:|[\w.-]+\.(?:local|localdomain)[:/])"
    r"|info:fedora/",
    re.I,
)
_LONGEST_NOTICE = 120
_PARTS_SEARCHED = 40
_MARGIN = 1_000_000  # characters at each end of a response in which a notice is looked for


class OaiResponse:
    """One response from a repository. It is read as a stream, so it may be of any size.

    The attributes are complete only when `stream_records` has ended.
    """

    def __init__(
        self, chunks: Iterable[bytes], read_rules: ReadRules, encoding: str | None = None
    ) -> None:
        self.records: list[Input] = []  # those that the caller has chosen to keep
        self.answer = XmlNode()  # the element named after the verb, without its records
        self.token = ""  # empty on the last page
        self.has_token = False  # a resumptionToken element is there, even an empty one
        self.list_size: int | None = None  # its completeListSize
        self.errors: list[tuple[str, str]] = []  # code and text
        chunks = iter(chunks)
        self._head = next(chunks, b"")
        self._text = TextStream(chain([self._head], chunks), encoding)
        self._read_rules = read_rules
        self._notices: list[str] = []
        self._parser = XmlParser(self._without_notices(), ends_record)

    @property
    def verb(self) -> str:
        """The verb that it answers, or `error` if it has only errors."""
        return self.answer.local

    @property
    def response_date(self) -> str:
        """The server's time. It is known as soon as the first record has been read."""
        return root.child_text("responseDate") if (root := self._root()) else ""

    @property
    def granularity(self) -> str:
        """The form of the dates that a response to Identify asks for."""
        return self.answer.child_text("granularity")

    def stream_records(self) -> Iterator[Input]:
        """Yield the records. Raise InputError if the response is cut off, or is not OAI-PMH."""
        for record in self._text.with_encoding_warning(self._records()):
            yield record.with_warnings(*self._notices)
            if record.description:
                self._notices.clear()

    def _records(self) -> Iterator[Input]:
        tokens: list[XmlNode] = []
        count = 0
        for node in self._parser:
            if node.local == _TOKEN:
                tokens.append(node)  # kept now, because it may be in an unclosed record
            elif is_record(node) and not is_cut_short(node):
                count += 1
                yield read_record(node, self._read_rules, f"record {count}")
                self._parser.drop(node)
                for _, element in following_records(self._parser, node):
                    count += 1
                    record = element.to_node(node.parent or node)
                    yield read_record(record, self._read_rules, f"record {count}")
        if not (root := self._root()):
            raise InputError("cut off inside its first tag")
        if cause := why_unfinished(root):
            raise CutOffError(cause)
        self.answer, self.errors = answer_of(root), errors_of(root)
        if token := next((node for node in reversed(tokens) if not _is_quoted(node)), None):
            size = token.attribute("completeListSize")
            self.token, self.has_token = token.text().strip(), True
            self.list_size = int(size) if re.fullmatch(r"[0-9]{1,18}", size) else None
        for stray in self.answer.children if self.verb in _RECORD_VERBS else ():
            if stray.local == "header":
                yield failed_input(stray.child_text("identifier"), "its <record> tag is missing")

    def _root(self) -> XmlNode | None:
        return next((node for node in self._parser.document.walk() if node.local == ROOT), None)

    def _without_notices(self) -> Iterator[str]:
        """Yield the XML in pieces, and keep any text before and after it as a warning."""
        pieces, held = self._text.pieces(), ""
        for piece in pieces:
            if len(held := held + piece) > _MARGIN:
                break
        if not ROOT_TAG.search(held):
            raise InputError(f"not an OAI-PMH response, but {_what_else(self._head, held)}")
        self._notices, held = without_notice(held)
        for piece in pieces:
            if len(held := held + piece) > 2 * _MARGIN:
                yield held[:-_MARGIN]
                held = held[-_MARGIN:]
        end = max((found.end() for found in _END_TAG.finditer(held)), default=len(held))
        self._notices += _notices(held[end:])
        yield held[:end]


def read_response(data: bytes, read_rules: ReadRules) -> OaiResponse:
    """Read a whole response into memory. Raise InputError as `stream_records` does."""
    response = OaiResponse([data], read_rules)
    response.records += response.stream_records()
    return response


def list_goes_on(data: bytes) -> bool:
    """Tell, without parsing it, whether a response ends with a token for the rest of its list."""
    return bool(re.search(_LAST_TOKEN, data[-_MARGIN:]))


def without_notice(text: str) -> tuple[list[str], str]:
    """Remove any text, such as a PHP notice, that a server put before its response.

    Return a list with a warning about that text, if there was any, and the response.
    """
    start = ROOT_TAG.search(text)
    before = text[: start.start()] if start else ""
    if notices := _notices(before):
        return notices, "\n" * before.count("\n") + text[len(before) :]
    return [], text


def answer_of(root: XmlNode) -> XmlNode:
    """Return the element named after the verb, or else the first error (section 3.2)."""
    for node in root.walk():
        if node.local in (*_VERBS, "error"):
            return node
    raise InputError("an OAI-PMH response with neither an answer nor an error in it")


def errors_of(root: XmlNode) -> list[tuple[str, str]]:
    """Return the code and the text of each error in a response."""
    errors = filter(_is_error, root.walk())
    return [(node.attribute("code") or NO_CODE, one_line(node.text())) for node in errors]


def why_unfinished(root: XmlNode) -> str:
    """Return a message if the list in a response is not closed, or "" if it is.

    A server that crashes in the middle of a list may still close the root element.
    """
    for node in root.walk():
        if is_answer(node) and not node.is_closed:
            # The parser moves what an unclosed element holds after its text to its parent.
            parts = (node.parent or root).content
            rest = XmlNode(content=parts[parts.index(node) :])
            notice = one_line(rest.text())[:_LONGEST_NOTICE]
            cause = f"cut off inside <{node.name}>, so records may be missing"
            return f"{cause}; the server says {notice!r}" if notice else cause
    return ""


def is_answer(node: XmlNode) -> bool:
    """Tell whether the element is a response's answer to a verb, such as <ListRecords>."""
    return node.local in _VERBS and any(above.local == ROOT for above in node.ancestors())


def is_cut_short(record: XmlNode) -> bool:
    """Tell whether the response ended before this record and its list were closed."""
    return record.ended_by.rpartition(":")[2] == ROOT and any(map(is_answer, record.ancestors()))


def ends_record(node: XmlNode, tag: str) -> bool:
    """Tell whether a start tag shows that `node` is a record that lacks its end tag.

    It does if the tag is a resumption token, or opens the next record after a complete one.
    """
    is_token = tag.rpartition(":")[2] == _TOKEN
    if not ((is_token or tag == node.name) and is_record(node)):
        return False
    header = _header(node)
    is_complete = node.child("metadata") or (header and header.attribute("status"))
    return is_token or bool(is_complete)


def is_record(node: XmlNode) -> bool:
    """Tell whether the element is an OAI-PMH <record>, and not another format's."""
    if node.local != "record":
        return False
    if header := _header(node):
        return bool(header.child("identifier") or header.child("datestamp")) or _is_listed(node)
    return _is_listed(node)


def following_records(
    parser: XmlParser, record: XmlNode
) -> Iterator[tuple[str, WellFormedElement]]:
    """Yield the identifier and the element of each usual record after one that was just dropped.

    A usual record is well-formed, starts with its identifier, and holds nothing that belongs to
    the list. The parser is left before the first record that is not usual.
    """
    for sibling in following_siblings(parser, record):
        identifier = sibling.first_text("header", "identifier")
        if identifier is None or sibling.count_list_parts() > 1 or sibling.has_child("record"):
            return
        yield one_line(identifier), sibling


def read_record(record: XmlNode, read_rules: ReadRules, position: str) -> Input:
    """Read one record. `position` is its name if it has no identifier."""
    try:
        return read_record_strictly(record, read_rules, position)
    except NotDublinCoreError as error:
        return failed_input(identifier_of(record) or position, str(error))


def read_record_strictly(record: XmlNode, read_rules: ReadRules, position: str) -> Input:
    """Do as `read_record`, but raise NotDublinCoreError for a format that we do not read."""
    identifier = identifier_of(record)
    label = identifier or position
    source_id = identifier and _source_id(identifier, record)
    header = _header(record)
    if header and header.attribute("status").lower() == "deleted":
        if not identifier:
            return failed_input(label, "a deleted record that has no identifier")
        return loaded_input(
            label, Description((), source_id=source_id, is_deleted=True, is_record=True)
        )
    payload = _payload(record)
    if payload is None:
        return failed_input(label, "the record has no metadata, and is not marked as deleted")
    builder = _read_metadata(payload, read_rules)
    builder.warnings += record.all_faults()
    return builder.to_input(label, source_id)


def identifier_of(record: XmlNode) -> str:
    """Return the identifier in a record's header, or "" if there is none."""
    header = _header(record)
    return one_line(header.child_text("identifier")) if header else ""


def _read_metadata(payload: XmlNode, read_rules: ReadRules) -> DescriptionBuilder:
    try:
        return read_payload(payload, read_rules)
    except NotDublinCoreError:
        if builder := marcxml.read_payload(payload):
            return builder
        raise


def _header(record: XmlNode) -> XmlNode | None:
    """Return the record's header. This is called very often, so it looks only near the start."""
    for part in islice(record.content, _PARTS_SEARCHED):
        if isinstance(part, XmlNode) and part.local == "header":
            return part
    return None


def _is_error(node: XmlNode) -> bool:
    is_in_place = node.parent is not None and node.parent.local in (ROOT, *_VERBS)
    return node.local == "error" and (is_in_place or bool(node.attribute("code")))


def _is_quoted(token: XmlNode) -> bool:
    """Tell whether a token is only quoted in a value, as in an abstract about the protocol."""
    parent = token.parent
    is_in_text = parent is not None and parent.is_closed and bool(parent.own_text)
    return is_in_text and any(map(is_record, token.ancestors()))


def _is_listed(record: XmlNode) -> bool:
    return record.parent is not None and record.parent.local in _RECORD_VERBS


def _payload(record: XmlNode) -> XmlNode | None:
    if metadata := record.child("metadata"):
        children = metadata.children
        return None if not children else children[0] if len(children) == 1 else metadata
    return next((node for node in record.children if node.local not in ("header", "about")), None)


def _source_id(identifier: str, record: XmlNode) -> str:
    """Return an identifier that is unique everywhere, adding the repository's host if needed.

    Section 2.4 requires only that an identifier be unique within its repository.
    """
    if _GLOBAL.match(identifier) and not _PLACEHOLDER.match(identifier):
        return identifier
    requests = (node.child_text("request") for node in record.ancestors() if node.local == ROOT)
    try:
        host = urlsplit(next(requests, "")).hostname
    except ValueError:
        host = None
    return f"{host.removeprefix('www.')} {identifier}" if host else identifier


def _notices(text: str) -> list[str]:
    notice = plain_text(_PROLOG.sub("", text))[:_LONGEST_NOTICE]
    return [f"the server put a notice outside the XML: {notice!r}"] if notice else []


def _what_else(data: bytes, text: str) -> str:
    if not text.strip():
        return "empty"
    if re.search(r"<(?:!doctype )?html\b|<body\b", text, re.I):
        title = re.search(r"<title>([^<]{1,200})<", text, re.I)
        return f"a web page titled {plain_text(title[1])!r}" if title else "a web page"
    return other_format(data) or f"text that starts {one_line(text[:_LONGEST_NOTICE])!r}"
