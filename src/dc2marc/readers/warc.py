"""Reads the web pages in a WARC file (ISO 28500) as a stream.

We do not use warcio, because it reads a truncated archive without an error, and the missing pages
would not be reported.
"""

import io
import re
import zlib
from collections.abc import Iterator
from email.message import Message
from functools import lru_cache, partial

from dc2marc.dc.values.addresses import web_address
from dc2marc.errors import InputError
from dc2marc.readers.input import (
    Document,
    Input,
    NotDublinCoreError,
    UnchangedError,
    failed_input,
    input_raising,
)
from dc2marc.readers.limits import MAX_PAGE_BYTES, gunzip, require_size
from dc2marc.readers.open_file import OpenFile
from dc2marc.readers.signatures import PAGE_TYPES

_VERSION_LINE = re.compile(rb"WARC/[01]\.[0-9]+\s*")
_SUCCESS = re.compile(rb"HTTP/[0-9.]+ +20[03]\b")
_NOT_MODIFIED = re.compile(rb"HTTP/[0-9.]+ +304\b")
_END_OF_HEADERS = re.compile(rb"\r?\n\r?\n")
_CONTENT_TYPE = re.compile(rb"^content-type:[ \t]*([^\r\n]*)", re.I | re.M)
_CONTENT_ENCODING = re.compile(rb"^content-encoding:[ \t]*([\w-]+)", re.I | re.M)
_CHUNKED = re.compile(rb"^transfer-encoding:[^\r\n]*chunked", re.I | re.M)
_CHUNK_SIZE = re.compile(rb"(?:\r?\n)?([0-9a-fA-F]{1,8})[ \t]*(?:;[^\r\n]*)?\r?\n")
_HTML_TAG = re.compile(rb"<(?:!doctype\s+)?html\b", re.I)
_PIECE_BYTES = 64 * 1024
_MAX_HEADER_LINES = 100


def read_file(file: OpenFile) -> Iterator[Input]:
    """Yield each successful HTML response or revisit. Raise InputError if the file is cut off."""
    is_empty = True
    for page in _pages(file.stream):
        is_empty = False
        yield page
    if is_empty:
        raise NotDublinCoreError("a WARC file with no successful HTML response in it")


def _pages(stream: io.BufferedReader) -> Iterator[Input]:
    number = 0
    is_aligned = True
    while line := stream.readline(_PIECE_BYTES):
        if _VERSION_LINE.fullmatch(line):
            number += 1
            record = _WarcRecord(number, stream)
            is_aligned = record.has_length
            yield from record.pages()
        elif line.strip() and is_aligned:
            is_aligned = False
            cause = "its stated length is wrong, so it or the next record may be incomplete"
            yield failed_input(f"record {number}", cause)


class _WarcRecord:
    def __init__(self, number: int, stream: io.BufferedReader) -> None:
        self._stream = stream
        self._number = number
        self._headers = _read_headers(stream)
        length = self._header("content-length")
        self.has_length = bool(re.fullmatch(r"[0-9]{1,18}", length))
        self._unread = int(length) if self.has_length else 0
        # WARC 1.0's grammar put the address in angle brackets, and wget follows it.
        self._address = web_address(self._header("warc-target-uri").strip("<>").replace(" ", "%20"))
        self._name = self._address or f"record {number}"

    def pages(self) -> Iterator[Input]:
        if not self.has_length:
            yield failed_input(self._name, "a damaged WARC record: it states no length")
            return
        start = self._read(_PIECE_BYTES)
        page = self._page(start) if self._address else None
        while self._unread:
            self._read(_PIECE_BYTES)
        if page:
            yield page

    def _page(self, start: bytes) -> Input | None:
        kind = self._header("warc-type").lower()
        end = _END_OF_HEADERS.search(start)
        if kind == "revisit":
            return self._revisit(start)
        if kind == "resource":
            headers, body = f"content-type: {self._header('content-type')}".encode(), start
        elif kind == "response" and end and _SUCCESS.match(start):
            headers, body = start[: end.start()], start[end.end() :]
        else:
            return None
        media_type, charset = _content_type(headers)
        if not (media_type in PAGE_TYPES if media_type else _HTML_TAG.search(body[:1024])):
            return None
        body += self._read(MAX_PAGE_BYTES + 1 - len(body))
        as_sent = Document(body, self._address, media_type, charset, self._warnings())
        return Input(self._name, partial(_decompress, as_sent, body, headers), size=len(body))

    def _revisit(self, headers: bytes) -> Input | None:
        """Return an unchanged input, unless the headers show that this was not a page.

        A crawler writes a revisit record, which has no content, for what it has stored before.
        """
        media_type, _ = _content_type(headers)
        is_success = not headers.strip() or _SUCCESS.match(headers) or _NOT_MODIFIED.match(headers)
        if not is_success or media_type not in ("", *PAGE_TYPES):
            return None
        return input_raising(f"revisit of {self._name}", UnchangedError())

    def _warnings(self) -> tuple[str, ...]:
        if b"warc-truncated" in self._headers:
            reason = self._header("warc-truncated") or "unspecified"
            return (f"the crawler cut this page short ({reason}), so metadata may be missing",)
        if b"warc-segment-number" in self._headers:
            return ("only the first segment of this page is read, so metadata may be missing",)
        return ()

    def _header(self, name: str) -> str:
        return self._headers.get(name.encode(), b"").decode(errors="replace").strip()

    def _read(self, most: int) -> bytes:
        wanted = min(most, self._unread)
        data = self._stream.read(wanted)
        if len(data) < wanted:
            raise InputError(f"cut off inside record {self._number}, so pages may be missing")
        self._unread -= wanted
        return data


def _read_headers(stream: io.BufferedReader) -> dict[bytes, bytes]:
    """Return a record's headers, by their names in lower case.

    The parser in `email` is not used, because it would take longer than converting the page.
    """
    fields: list[bytes] = []
    for _ in range(_MAX_HEADER_LINES):
        line = stream.readline(_PIECE_BYTES)
        if not line.rstrip(b"\r\n"):
            pairs = (field.partition(b":") for field in reversed(fields))  # the first one counts
            return {name.lower(): value for name, _, value in pairs}
        if fields and line.startswith((b" ", b"\t")):
            fields[-1] += line
        else:
            fields.append(line)
    return {}


def _content_type(headers: bytes) -> tuple[str, str]:
    found = _CONTENT_TYPE.search(headers)
    return _media_type_and_charset(found[1]) if found and found[1].strip() else ("", "")


@lru_cache
def _media_type_and_charset(content_type: bytes) -> tuple[str, str]:
    message = Message()
    message["Content-Type"] = content_type.decode("latin-1")
    return message.get_content_type(), message.get_content_charset("")


def _decompress(page: Document, body: bytes, headers: bytes) -> Document:
    """Undo the transfer and content encodings of a response. This runs in the worker.

    Some crawlers decompress the body but keep the header, so the bytes count more than the header.
    """
    require_size(len(body))
    if _CHUNKED.search(headers):
        body = _unchunked(body)
    found = _CONTENT_ENCODING.search(headers)
    coding = found[1].decode().lower() if found else "identity"
    if coding == "identity" or body.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<"):
        return page._replace(data=gunzip(body))
    if coding not in ("gzip", "x-gzip", "deflate"):
        raise InputError(f"compressed with {coding}, which is not read")
    return page._replace(data=_inflated(body))


def _unchunked(body: bytes) -> bytes:
    data, start = bytearray(), 0
    while (line := _CHUNK_SIZE.match(body, start)) and (size := int(line[1], 16)):
        start = line.end() + size
        data += body[line.end() : start]
    return bytes(data) or body


def _inflated(body: bytes) -> bytes:
    """Decompress as much as there is, because crawlers cut long responses short."""
    with_any_header, with_none = zlib.MAX_WBITS + 32, -zlib.MAX_WBITS
    for window in (with_any_header, with_none):
        try:
            data = zlib.decompressobj(window).decompress(body, MAX_PAGE_BYTES + 1)
        except zlib.error:
            continue
        require_size(len(data))
        return data
    raise InputError("the compressed response is damaged")
