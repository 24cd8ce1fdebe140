"""Records from a stream in any form, which is told from the content."""

import codecs
import re
from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module
from itertools import chain
from typing import BinaryIO

from dc2marc.errors import InputError, UsageError
from dc2marc.marc.charsets import ISO_5426, MARC_8, UTF_8
from dc2marc.marc.charsets.detection import find_charset
from dc2marc.marc.dialects import DIALECTS
from dc2marc.marc.findings import Report
from dc2marc.marc.reading import Overrides, Reading
from dc2marc.marc.textfiles import as_utf8, wide_encoding

CHUNK_BYTES = 256 * 1024

_Read = Callable[[Iterator[bytes], Overrides, Report], Iterator[Reading]]
_PACKAGES = {"mrc": "iso2709", "xml": "marcxml", "json": "marcjson", "mrk": "mrk"}
# In this order: a sign at the very start outweighs one that is found anywhere.
_SIGNS = (
    ("xml", rb"\A\s*<"),
    ("json", rb'\A\s*(?:\{|\[\s*[][{"]|\[\s*\Z)'),
    ("mrc", rb"\A\s*[0-9]{5}.{5}[0-9]{7}"),
    ("mrk", rb"(?:\A|[\r\n])[ \t]*=(?:LDR|[0-9]{3})[ \t]"),
    ("mrc", rb"[0-9]{9}\x1e"),
)
_NEAR_MISSES = {
    rb"\x1f\x8b|PK\x03\x04|BZh|\xfd7zXZ": "it is compressed; unpack it first",
    rb"LDR ": "it is the tagged view, which is for people only; use the form mrk to edit records",
}


class RecordReader:
    """Iterate once. Raises InputError if the stream is not MARC, or past the limit of a record."""

    def __init__(
        self,
        stream: BinaryIO,
        encoding: str = "",
        dialect: str = "",
        report: Report = lambda finding: None,
    ) -> None:
        if dialect not in ("", *DIALECTS):
            raise UsageError(f"unknown dialect {dialect!r}; choose from {', '.join(DIALECTS)}")
        self._stream = stream
        self._overrides = Overrides(find_charset(encoding) if encoding else "", dialect)
        self._report = report
        self.form = ""

    def __iter__(self) -> Iterator[Reading]:
        chunks = iter(partial(self._stream.read, CHUNK_BYTES), b"")
        head = b""
        while len(head) < CHUNK_BYTES and (chunk := next(chunks, b"")):
            head += chunk
        if not head.strip():
            return
        chunks, overrides = self._prepare(head, chunks)
        read: _Read = import_module(f"dc2marc.marc.{_PACKAGES[self.form]}.reader").read
        is_overridden = any(overrides)
        for number, reading in enumerate(read(chunks, overrides, self._report), 1):
            reading.number, reading.is_overridden = number, is_overridden
            yield reading

    def _prepare(self, head: bytes, rest: Iterator[bytes]) -> tuple[Iterator[bytes], Overrides]:
        wide = wide_encoding(head)
        self.form = _form_of(head.decode(wide, "replace").encode() if wide else head)
        encoding = wide or self._overrides.encoding
        if self.form == "mrc":
            if wide:
                raise InputError(
                    "it is ISO 2709 that was saved as UTF-16, as PowerShell's > does, which spoils "
                    "it; write it again with -o FILE"
                )
            return chain([head], rest), self._overrides
        chunks = filter(None, chain([head.removeprefix(codecs.BOM_UTF8)], rest))
        if encoding in ("", UTF_8, MARC_8, ISO_5426):
            return chunks, self._overrides
        # In UTF-16 or Shift JIS, a byte that looks like markup may be half of a character.
        return as_utf8(chunks, encoding), self._overrides._replace(encoding=UTF_8)


def _form_of(head: bytes) -> str:
    head = head.removeprefix(codecs.BOM_UTF8)
    for pattern, cause in _NEAR_MISSES.items():
        if re.match(pattern, head):
            raise InputError(cause)
    for form, pattern in _SIGNS:
        if re.search(pattern, head):
            return form
    raise InputError("it is not ISO 2709, MARCXML, MARC-in-JSON or .mrk")
