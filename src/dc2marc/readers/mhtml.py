"""A web page that a browser or Word saved as a single file (MHTML, RFC 2557)."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from dc2marc.dc.values.addresses import web_address
from dc2marc.errors import InputError
from dc2marc.readers.html import read_html
from dc2marc.readers.input import Input, loaded_input
from dc2marc.readers.limits import MAX_RECORD_CHARACTERS
from dc2marc.readers.open_file import OpenFile

if TYPE_CHECKING:
    from email.message import Message

_MIME_HEADER = re.compile(r"(?:[\w-]+:.*\n(?:[ \t].*\n)*)+\r?\n")
_MIME_PAGE = re.compile(r"^content-type:\s*(?:multipart/related|text/html)", re.I | re.M)
_MIME_FIELD = re.compile(r"^[\w-]+(?=:)", re.M)
_FIELDS_OF_MAIL = frozenset({"to", "cc", "bcc", "received", "delivered-to", "return-path"})
_BLANK_LINE = re.compile(rb"\r?\n\r?\n")
_HEADER_BYTES = 64 * 1024


def recognises(file: OpenFile) -> bool:
    """Tell whether the file starts with the MIME header of a saved page, and not of an e-mail."""
    if not (header := _MIME_HEADER.match(file.head_text)):
        return False
    fields = set(_MIME_FIELD.findall(header[0].lower()))
    is_message = "mime-version" in fields and _FIELDS_OF_MAIL.isdisjoint(fields)
    return is_message and bool(_MIME_PAGE.search(header[0]))


def read_file(file: OpenFile) -> Iterator[Input]:
    """Yield the page, which is the first part. Its images and frames, which follow, are not read.

    The file's own address is used if the page was not saved from the web.
    """
    data = bytearray()
    for chunk in file.chunks():
        data += chunk
        if len(data) > MAX_RECORD_CHARACTERS:
            break
    part, body = _header_and_body(bytes(data))
    if boundary := part.get_boundary():
        part, body = _header_and_body(_first_part(body, boundary))
    elif len(data) > MAX_RECORD_CHARACTERS:
        raise _cut_off_error()
    part.set_payload(body.decode("ascii", "surrogateescape"))
    page = part.get_payload(decode=True)
    assert isinstance(page, bytes)
    description = read_html(
        page,
        file.read_rules,
        address=web_address("".join(str(part.get("Content-Location", "")).split())) or file.address,
        media_type=part.get_content_type(),
        charset=part.get_content_charset(""),
        encoding=file.encoding,
    )
    yield loaded_input("", description)


def _header_and_body(data: bytes) -> tuple["Message", bytes]:
    from email.parser import BytesParser  # slow to import, and `recognises` does not need it

    if not (blank := _BLANK_LINE.search(data, 0, _HEADER_BYTES)):
        raise InputError("a damaged MHTML file: a header does not end")
    return BytesParser().parsebytes(data[: blank.end()], headersonly=True), data[blank.end() :]


def _first_part(body: bytes, boundary: str) -> bytes:
    parts = (b"\n" + body).split(b"\n--" + boundary.encode(errors="replace"), 2)
    if len(parts) < 3:
        raise _cut_off_error()
    return parts[1].lstrip()


def _cut_off_error() -> InputError:
    limit = f"{MAX_RECORD_CHARACTERS:,} bytes"
    return InputError(f"an MHTML file whose page is cut off, or is larger than {limit}")
