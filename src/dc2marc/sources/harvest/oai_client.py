"""The requests of OAI-PMH 2.0 to one repository. Section numbers are the specification's."""

from collections.abc import Generator, Iterator
from contextlib import ExitStack
from functools import partial
from tempfile import SpooledTemporaryFile
from typing import IO, NamedTuple, TypeVar
from urllib.parse import parse_qsl, quote, unquote_plus, urlencode, urlsplit

from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.text.plain import one_line
from dc2marc.dc.values.addresses import escape_stray_bytes, without_credentials
from dc2marc.errors import InputError
from dc2marc.readers.input import Input
from dc2marc.readers.limits import HEAD_BYTES, require_size
from dc2marc.readers.oai import OaiResponse, read_response
from dc2marc.sources.entries import Signal
from dc2marc.sources.http.client import Gate, HttpClient, HttpResponse
from dc2marc.sources.http.prefetch import awaited
from dc2marc.sources.streams import PeekedStream, read_whole

TIMEOUT = 300.0  # seconds of silence; a repository may build a whole list before it answers
DEADLINE = 3_600.0
MAX_RESPONSE_BYTES = 4 * 1024**3
MAX_WAIT = 900.0  # seconds; Retry-After is this protocol's flow control (3.1.2.2)
PAUSES = (1.0, 2.0, 4.0, 8.0, 16.0)
MAX_SETS = 100_000

T = TypeVar("T")
Awaited = Generator[Signal, None, T]

_IN_MEMORY_BYTES = 8 * 1024 * 1024  # a larger response waits in a temporary file
# A response within these limits is checked to its end before any of its records is used.
_RECORDS_READ_AHEAD = 1_000
_BYTES_READ_AHEAD = 8 * 1024 * 1024
_ARGUMENTS = ("verb", "metadataPrefix", "set", "from", "until", "resumptionToken", "identifier")
_ADVICE = {
    "cannotDisseminateFormat": "; --list shows the formats that it has",
    "noSetHierarchy": "; this repository has no sets",
}


class Page(NamedTuple):
    """One response to ListRecords. Its first records are in `response.records`."""

    response: OaiResponse
    later_records: Iterator[Input]  # the response's token is known when these have been read


class OaiClient:
    """Sends requests to a base URL. Each method raises InputError if it gets no usable answer."""

    def __init__(
        self, url: str, http: HttpClient, gate: Gate, read_rules: ReadRules, encoding: str | None
    ) -> None:
        self._http = http
        self._gate = gate
        self._read_rules = read_rules
        self._encoding = encoding
        self._identity: OaiResponse | None = None
        parts = urlsplit(escape_stray_bytes(url))
        self._base = parts._replace(query="", fragment="").geturl()
        # People paste a whole request from their browser.
        self.pasted = {name: value for name, value in parse_qsl(parts.query) if name in _ARGUMENTS}
        # The rest of the query is kept as it is written, because it may be a bare word: `?oai`.
        self._own_query = [
            part
            for part in parts.query.split("&")
            if part and unquote_plus(part.partition("=")[0]) not in _ARGUMENTS
        ]
        self.name = without_credentials(self.url({}))

    def url(self, arguments: dict[str, str]) -> str:
        """Return the address of a request. Empty arguments are left out."""
        given = {name: value for name, value in arguments.items() if value}
        encoded = urlencode(given, quote_via=quote, errors="surrogateescape")
        query = "&".join(filter(None, [*self._own_query, encoded]))
        return f"{self._base}?{query}" if query else self._base

    def identify(self) -> Awaited[OaiResponse]:
        """Return the answer to Identify, which is requested only once."""
        self._identity = self._identity or (yield from self._ask({"verb": "Identify"}))
        return self._identity

    def formats(self) -> Awaited[dict[str, str]]:
        """Return the namespace of each metadata prefix."""
        response = yield from self._ask({"verb": "ListMetadataFormats"})
        return _pairs(response, "metadataPrefix", "metadataNamespace")

    def sets(self) -> Awaited[dict[str, str]]:
        """Return the name of each set, by its setSpec."""
        sets: dict[str, str] = {}
        token = ""
        while len(sets) <= MAX_SETS:
            arguments = {"verb": "ListSets", "resumptionToken": token}
            response = yield from self._ask(arguments, "" if token else "noSetHierarchy")
            known = len(sets)
            sets |= _pairs(response, "setSpec", "setName")
            if not (token := response.token):
                return sets
            if len(sets) == known:
                raise InputError("the resumption tokens of ListSets lead in a circle")
        raise InputError(f"more than the limit of {MAX_SETS:,} sets")

    def list_records(self, arguments: dict[str, str]) -> Awaited[Page]:
        """Return one page of a list. If no record matches, the first page is empty."""
        with ExitStack() as stack:
            file = stack.enter_context(SpooledTemporaryFile(_IN_MEMORY_BYTES))
            reply = yield from self._download({"verb": "ListRecords", **arguments}, file)
            harmless = "" if "resumptionToken" in arguments else "noRecordsMatch"
            response = OaiResponse(_chunks(file), self._read_rules, self._encoding)
            records = _checked_records(response, reply, harmless, stack.pop_all())
        size = 0
        for record in records:
            response.records.append(record)
            size += record.size
            is_enough = len(response.records) >= _RECORDS_READ_AHEAD or size >= _BYTES_READ_AHEAD
            if is_enough and not reply.problem:
                break
        return Page(response, records)

    def _ask(self, arguments: dict[str, str], harmless: str = "") -> Awaited[OaiResponse]:
        with SpooledTemporaryFile(_IN_MEMORY_BYTES) as file:
            reply = yield from self._download(arguments, file)
            try:
                response = read_response(read_whole(file), self._read_rules)
            except InputError as error:
                raise InputError(reply.problem or str(error)) from error
        _require_answer(response, reply, arguments["verb"], harmless)
        return response

    def _download(self, arguments: dict[str, str], file: IO[bytes]) -> Awaited[HttpResponse]:
        headers = {"Accept": "text/xml, application/xml, */*"}
        job = partial(self._http.download, self.url(arguments), file, headers, self._gate)
        reply = yield from awaited(job)
        file.seek(0)
        return reply


def _chunks(file: IO[bytes]) -> Iterator[bytes]:
    stream, size = PeekedStream(file).stream, 0
    while chunk := stream.read(HEAD_BYTES):
        require_size(size := size + len(chunk), MAX_RESPONSE_BYTES)  # gzip may have hidden it
        yield chunk


def _checked_records(
    response: OaiResponse, reply: HttpResponse, harmless: str, open_file: ExitStack
) -> Iterator[Input]:
    with open_file:
        try:
            yield from response.stream_records()
        except InputError as error:
            raise InputError(reply.problem or str(error)) from error
    _require_answer(response, reply, "ListRecords", harmless)


def _require_answer(response: OaiResponse, reply: HttpResponse, verb: str, harmless: str) -> None:
    """Raise InputError unless the response answers the verb, or has only the harmless error."""
    # The body counts before the HTTP status, because OAI-PMH errors come with any status.
    for code, text in response.errors:
        if code != harmless:
            detail = f" ({text})" if text else ""
            raise InputError(f"the repository says {code}{detail}{_ADVICE.get(code, '')}")
    if reply.problem and not response.errors:
        raise InputError(reply.problem)
    if not response.errors and response.verb != verb:
        raise InputError(f"the response is no answer to {verb}")


def _pairs(response: OaiResponse, key: str, value: str) -> dict[str, str]:
    nodes = (node for node in response.answer.children if node.child_text(key))
    return {node.child_text(key): one_line(node.child_text(value)) for node in nodes}
