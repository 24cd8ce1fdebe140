"""Decoding and limits for the text forms: MARCXML, MARC-in-JSON and .mrk.

A file is first split into records as bytes. Then each record is decoded separately.
"""

import re
from collections.abc import Iterator
from itertools import chain

from dc2marc.encoding import incremental_decoder
from dc2marc.errors import InputError
from dc2marc.marc.charsets import UTF_8
from dc2marc.marc.charsets.detection import MARK_UNDEFINED
from dc2marc.marc.charsets.marks import UNDEFINED
from dc2marc.marc.findings import Finding
from dc2marc.marc.read.decoding import resolve_charset
from dc2marc.marc.read.parsed import MAX_BYTES_HELD


def as_utf8(chunks: Iterator[bytes], encoding: str) -> Iterator[bytes]:
    """Convert a stream from `encoding` to UTF-8.

    What cannot be decoded becomes the byte FF. That is invalid in UTF-8, so it is reported later
    with the record that holds it.
    """
    undefined = UNDEFINED.encode(errors="surrogatepass")
    decoder = incremental_decoder(encoding, MARK_UNDEFINED)
    try:
        for chunk in chain(filter(None, chunks), [b""]):
            if text := decoder.decode(chunk, final=not chunk):
                yield text.encode(errors="surrogatepass").replace(undefined, b"\xff")
    except UnicodeError as fault:
        raise InputError(f"it is not in {encoding}: {fault}") from fault


def decode_markup(data: bytes, declared: str, forced: str) -> tuple[str, list[Finding]]:
    """Decode the XML or JSON of one record, and return it with any findings."""
    if declared == UTF_8 and not forced:
        try:
            return data.decode(), []
        except UnicodeDecodeError:
            pass
    # Split at the markup, so that each value is decoded separately if the record mixes encodings.
    pieces = re.split(rb'(?=["<])', data)
    choice, findings = resolve_charset(pieces, declared, forced, in_text_file=True)
    return "".join(choice.decode([piece])[0] for piece in pieces), findings


def refuse_oversize(size: int, line: int) -> None:
    """Raise InputError if the record that starts on `line` has grown past the memory limit."""
    if size > MAX_BYTES_HELD:
        raise InputError(f"line {line}: no record ends within {MAX_BYTES_HELD:,} bytes")
