"""Search a catalogue by SRU 1.2, and read the MARC records that it answers with.

The SRU libraries make their own requests. This client needs ours, with their limits and their
guard against forged requests.
"""

import os
import re
from base64 import b64encode
from collections.abc import Iterable
from contextlib import AbstractContextManager
from http import HTTPStatus
from io import BytesIO
from typing import NamedTuple
from urllib.parse import parse_qsl, quote, unquote_to_bytes, urlencode, urlsplit

from lxml import etree

from dc2marc.dc.text.plain import one_line
from dc2marc.dc.values.addresses import escape_stray_bytes
from dc2marc.errors import InputError, UsageError
from dc2marc.marc.read.reader import RecordReader
from dc2marc.marc.record import Record
from dc2marc.sources.http.client import HttpClient
from dc2marc.sources.http.options import FetchOptions
from dc2marc.sources.http.robots import RobotsPolicy
from dc2marc.sources.http.sites import OwnHeaders
from dc2marc.sources.http.ssrf import guard_for

MAX_HITS = 50  # records that are read of one search; Alma sends no more in one response
PAUSES = (0.5,)  # seconds before each retry

# The address may replace these, as for a server that has only version 1.1.
_DEFAULTS = {"version": "1.2", "recordSchema": "marcxml"}
# People paste a whole request from their browser.
_OF_ONE_REQUEST = ("operation", "query", "startRecord", "maximumRecords", "recordPacking")
_CONTROL_BYTES = bytes(set(range(32)) - set(b"\t\n\r"))  # old records have them, and XML cannot
_LOGIN_ADVICE = "it wants a valid login; give one in ~/.netrc, or as USER:PASSWORD@ in the address"

# The numbers of SRU's diagnostics, which follow this prefix.
_DIAGNOSTIC = "info:srw/diagnostic/1/"
_SYSTEM_ERRORS = {"1", "2"}
_AUTHENTICATION_ERROR = "3"
_UNSUPPORTED_REQUESTS = {"4", "5", "7", "8", "66", "71", "235"}  # version, schema, database...
_UNSUPPORTED_INDEXES = {"15", "16", "18", "19", "22"}  # context set, index, relation...
_OUT_OF_RANGE = "61"


class CatalogueDownError(InputError):
    """The catalogue gave no answer to a search, but it may answer the next one."""


class CatalogueRefusalError(InputError):
    """The catalogue will refuse every search, for example because the login is wrong."""


class UnsupportedIndexError(InputError):
    """The catalogue cannot search an index that the query names."""


class Hits(NamedTuple):
    """The records that a search has found."""

    records: tuple[Record, ...]
    is_complete: bool  # false if there are more than MAX_HITS


class SruAddress:
    """The base address of an SRU server. A wrong one raises UsageError.

    The address may hold a password, also in its query, so messages use only `name`.
    """

    def __init__(self, url: str) -> None:
        mistake = UsageError(
            "the catalogue's address must be like https://example.org/sru; "
            "in a login, write / as %2F, ? as %3F, # as %23 and @ as %40"
        )
        try:
            parts = urlsplit(escape_stray_bytes(url.strip()))
            is_usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        except ValueError:
            raise mistake from None
        if not is_usable or "@" in parts.path + parts.query + parts.fragment:
            raise mistake
        self._login, _, host = parts.netloc.rpartition("@")
        self.name = f"{parts.scheme}://{host}{parts.path}"
        given = parse_qsl(parts.query, keep_blank_values=True, errors="surrogateescape")
        self._arguments = _DEFAULTS | {n: value for n, value in given if n not in _OF_ONE_REQUEST}

    def url(self, **arguments: str | int) -> str:
        """Return the address of a request, without the login."""
        query = urlencode(self._arguments | arguments, quote_via=quote, errors="surrogateescape")
        return f"{self.name}?{query}"

    def login_header(self) -> dict[str, str]:
        """Return the header for HTTP's basic authentication, or none if there is no login."""
        if not self._login:
            return {}
        user, _, password = self._login.partition(":")
        token = b64encode(unquote_to_bytes(f"{user}:{password}")).decode()
        return {"Authorization": f"Basic {token}"}


class SruClient:
    """Searches one catalogue. It can be pickled, and each process makes its own connection."""

    def __init__(self, address: SruAddress, options: FetchOptions) -> None:
        self._address = address
        self._options = options
        self._connection: _SruConnection | None = None

    def __getstate__(self) -> dict[str, object]:
        return self.__dict__ | {"_connection": None}

    def search(self, query: str) -> Hits:
        """Return the hits of a CQL query.

        Raise one of this module's errors, or a plain InputError if only this query has failed.
        """
        records: list[Record] = []
        while True:
            response = self._request(query, len(records))
            total, page = _read_response(response)
            records += page
            if len(records) >= min(total, MAX_HITS):
                return Hits(tuple(records), len(records) >= total)
            if not page:
                raise InputError(f"it sent only {len(records)} of {total:,} records")

    def _request(self, query: str, skipped: int) -> etree._Element:
        url = self._address.url(
            operation="searchRetrieve",
            query=query,
            startRecord=skipped + 1,
            maximumRecords=MAX_HITS - skipped,
        )
        # A forked worker must not talk over its parent's socket.
        if not self._connection or self._connection.process != os.getpid():
            self._connection = _SruConnection(self._address, self._options)
        try:
            reply = self._connection.http.get(url, self._connection.gate)
        except InputError as error:
            raise CatalogueDownError(_without_secrets(str(error))) from None
        if reply.status == HTTPStatus.UNAUTHORIZED:
            raise CatalogueRefusalError(_LOGIN_ADVICE)
        # The body counts before the HTTP status, because diagnostics come with any status.
        if (response := _parse(reply.data)) is not None:
            return response
        if reply.status == HTTPStatus.REQUEST_URI_TOO_LONG:
            raise InputError("the query is too long")
        raise CatalogueDownError(_without_secrets(reply.problem) or "its answer is not SRU")


class _SruConnection:
    def __init__(self, address: SruAddress, options: FetchOptions) -> None:
        accept = {"Accept": "text/xml, application/xml, */*"}
        headers = OwnHeaders({**accept, **options.headers, **address.login_header()})
        headers.allow(address.name)
        guard = guard_for(options.allowed_hosts)
        self.process = os.getpid()
        self.http = HttpClient(guard, timeout=options.timeout, pauses=PAUSES, own_headers=headers)
        self._policy = RobotsPolicy(self.http, options.delay)

    def gate(self, url: str) -> AbstractContextManager[object]:
        return self._policy.delay_only(url)


def any_of(index: str, terms: Iterable[str]) -> str:
    """Return the CQL that finds any of the terms. `index` may end in a relation other than `=`."""
    start = f"{index} " if " " in index or index.endswith("=") else f"{index} = "
    # Even in quotes, CQL takes * and ? as wildcards, and ^ as an anchor.
    escaped = (re.sub(r'["\\*?^]', r"\\\g<0>", term) for term in dict.fromkeys(terms))
    return " or ".join(f'{start}"{term}"' for term in escaped)


def _parse(data: bytes) -> etree._Element | None:
    """Return the root of an SRU response, or None if the data is something else."""
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True)
    try:
        root = etree.fromstring(data.translate(None, _CONTROL_BYTES).lstrip(), parser)
    except etree.XMLSyntaxError:
        return None
    names = ("searchRetrieveResponse", "diagnostics")
    return root if etree.QName(root).localname in names else None


def _read_response(response: etree._Element) -> tuple[int, list[Record]]:
    """Return the number of hits, and the records in this response."""
    total = _text(response, "numberOfRecords")
    # A diagnostic may also stand in the place of one record.
    for diagnostic in response.iter("{*}diagnostic"):
        number = _text(diagnostic, "uri").removeprefix(_DIAGNOSTIC)
        if (number, total) != (_OUT_OF_RANGE, "0"):  # some servers say this when nothing is found
            raise _diagnostic_error(number, _text(diagnostic, "message"))
    if not re.fullmatch("[0-9]{1,18}", total):
        raise CatalogueDownError("its answer does not say how many records were found")
    found = response.iterfind("{*}records/{*}record/{*}recordData")
    return int(total), list(map(_read_record, found))


def _diagnostic_error(number: str, message: str) -> InputError:
    """Return the error for a diagnostic. Its details are not quoted, because they echo a login."""
    cause = f"SRU diagnostic {number}{f' ({message})' if message else ''}"
    if number == _AUTHENTICATION_ERROR:
        return CatalogueRefusalError(_LOGIN_ADVICE)
    if number in _UNSUPPORTED_REQUESTS:
        return CatalogueRefusalError(cause)
    if number in _UNSUPPORTED_INDEXES:
        return UnsupportedIndexError(cause)
    return (CatalogueDownError if number in _SYSTEM_ERRORS else InputError)(cause)


def _read_record(data: etree._Element) -> Record:
    # A record comes as an element, or as escaped text.
    xml = etree.tostring(data[0], with_tail=False) if len(data) else (data.text or "").encode()
    try:
        parsed = next(iter(RecordReader(BytesIO(xml))), None)
    except InputError:
        parsed = None
    if not (parsed and parsed.record and parsed.record.fields):
        raise InputError("it sent a record that is not MARCXML")
    return parsed.record


def _text(parent: etree._Element, name: str) -> str:
    return one_line(parent.findtext(f"{{*}}{name}") or "")


def _without_secrets(message: str) -> str:
    """Remove the login and the query from any address in a message."""
    return re.sub(r"(?<=://)[^/\s]*@|\?\S+", "", message)
