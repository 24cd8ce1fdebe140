"""What the text forms share: each is cut into records as bytes, and decoded record by record."""

import codecs
import re
from collections.abc import Iterator

from dc2marc.errors import InputError
from dc2marc.marc.charsets import UTF_8
from dc2marc.marc.charsets.detection import MARK_UNDEFINED
from dc2marc.marc.charsets.marks import UNDEFINED
from dc2marc.marc.findings import Finding
from dc2marc.marc.read.decoding import resolve_charset
from dc2marc.marc.read.parsed import MAX_BYTES_HELD


def as_utf8(chunks: Iterator[bytes], encoding: str) -> Iterator[bytes]:
    """What cannot be decoded becomes a byte that is no UTF-8, to be reported with its record."""
    undefined = UNDEFINED.encode(errors="surrogatepass")
    try:
        for text in codecs.iterdecode(chunks, encoding, MARK_UNDEFINED):
            yield text.encode(errors="surrogatepass").replace(undefined, b"\xff")
    except UnicodeError as fault:
        raise InputError(f"it is not in {encoding}: {fault}") from fault


def decode_markup(data: bytes, declared: str, forced: str) -> tuple[str, list[Finding]]:
    """The XML or JSON of one record."""
    if declared == UTF_8 and not forced:
        try:
            return data.decode(), []
        except UnicodeDecodeError:
            pass
    # Cut at the markup, so that each value can have its own verdict in a mixed record.
    pieces = re.split(rb'(?=["<])', data)
    choice, findings = resolve_charset(pieces, declared, forced, in_text_file=True)
    return "".join(choice.decode([piece])[0] for piece in pieces), findings


def refuse_oversize(size: int, line: int) -> None:
    if size > MAX_BYTES_HELD:
        raise InputError(f"line {line}: no record ends within {MAX_BYTES_HELD:,} bytes")
