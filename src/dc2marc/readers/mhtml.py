"""A web page that a browser or Word saved as a single file (MHTML, RFC 2557)."""

import re
from collections.abc import Iterable, Iterator
from email.message import Message
from email.parser import BytesParser

from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.values.addresses import web_address
from dc2marc.errors import InputError
from dc2marc.readers.html import read_html
from dc2marc.readers.items import MAX_RECORD_CHARACTERS, Item

_BLANK_LINE = re.compile(rb"\r?\n\r?\n")
_HEADER_BYTES = 64 * 1024


def read_mhtml(
    chunks: Iterable[bytes], read_rules: ReadRules, encoding: str | None, address: str
) -> Iterator[Item]:
    """The page is the first part. Its images and frames, which follow, are not read.

    `address` is the file's, and serves if the page was not saved from the web.
    """
    data = bytearray()
    for chunk in chunks:
        data += chunk
        if len(data) > MAX_RECORD_CHARACTERS:
            break
    part, body = _header_and_body(bytes(data))
    if boundary := part.get_boundary():
        part, body = _header_and_body(_first_part(body, boundary))
    elif len(data) > MAX_RECORD_CHARACTERS:
        raise _unended()
    part.set_payload(body.decode("ascii", "surrogateescape"))
    page = part.get_payload(decode=True)
    assert isinstance(page, bytes)
    description = read_html(
        page,
        read_rules,
        address=web_address("".join(str(part.get("Content-Location", "")).split())) or address,
        media_type=part.get_content_type(),
        charset=part.get_content_charset(""),
        encoding=encoding,
    )
    yield Item("", description)


def _header_and_body(data: bytes) -> tuple[Message, bytes]:
    if not (blank := _BLANK_LINE.search(data, 0, _HEADER_BYTES)):
        raise InputError("a damaged MHTML file: a header does not end")
    return BytesParser().parsebytes(data[: blank.end()], headersonly=True), data[blank.end() :]


def _first_part(body: bytes, boundary: str) -> bytes:
    parts = (b"\n" + body).split(b"\n--" + boundary.encode(errors="replace"), 2)
    if len(parts) < 3:
        raise _unended()
    return parts[1].lstrip()


def _unended() -> InputError:
    limit = f"{MAX_RECORD_CHARACTERS:,} bytes"
    return InputError(f"an MHTML file whose page is cut off, or is larger than {limit}")
