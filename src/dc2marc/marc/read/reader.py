"""Reads records from a stream in any form. The form is detected from the content."""

import codecs
from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module
from itertools import chain
from typing import BinaryIO

from dc2marc.encoding import narrowed
from dc2marc.errors import UsageError
from dc2marc.marc.charsets import ISO_5426, MARC_8, UTF_8
from dc2marc.marc.charsets.detection import find_charset
from dc2marc.marc.dialects import DIALECTS
from dc2marc.marc.findings import FindingHandler
from dc2marc.marc.read.parsed import Overrides, ParsedRecord
from dc2marc.marc.read.sniff import detect_form
from dc2marc.marc.read.textfiles import as_utf8

CHUNK_BYTES = 256 * 1024

_ReadFunction = Callable[[Iterator[bytes], Overrides, FindingHandler], Iterator[ParsedRecord]]
_PACKAGES = {"mrc": "iso2709", "xml": "marcxml", "json": "marcjson", "mrk": "mrk"}


class RecordReader:
    """Yields a `ParsedRecord` for each record of a stream. It can be iterated only once.

    Findings about the file as a whole go to `report`. Iterating raises InputError if the stream is
    not MARC, or if a record in a text form is longer than `MAX_BYTES_HELD`.
    """

    def __init__(
        self,
        stream: BinaryIO,
        encoding: str = "",
        dialect: str = "",
        report: FindingHandler = lambda finding: None,
    ) -> None:
        if dialect not in ("", *DIALECTS):
            raise UsageError(f"unknown dialect {dialect!r}; choose from {', '.join(DIALECTS)}")
        self._stream = stream
        self._overrides = Overrides(find_charset(encoding) if encoding else "", dialect)
        self._report = report
        self.form = ""

    def __iter__(self) -> Iterator[ParsedRecord]:
        chunks = iter(partial(self._stream.read, CHUNK_BYTES), b"")
        head = b""
        while len(head) < CHUNK_BYTES and (chunk := next(chunks, b"")):
            head += chunk
        if not narrowed(head).strip() and not any(chunk.strip() for chunk in chunks):
            return
        chunks, overrides = self._prepare(head, chunks)
        read: _ReadFunction = import_module(f"dc2marc.marc.{_PACKAGES[self.form]}.reader").read
        is_overridden = any(overrides)
        for number, parsed in enumerate(read(chunks, overrides, self._report), 1):
            parsed.number, parsed.is_overridden = number, is_overridden
            yield parsed

    def _prepare(self, head: bytes, rest: Iterator[bytes]) -> tuple[Iterator[bytes], Overrides]:
        chunks, overrides = chain([head], rest), self._overrides
        self.form, encoding = detect_form(head, overrides.encoding, self._report)
        if self.form == "mrc":
            return chunks, overrides
        if encoding in ("", UTF_8, MARC_8, ISO_5426):
            return _without_bom(chunks), overrides
        # In UTF-16 or Shift JIS, a byte that looks like markup may be half of a character.
        return _without_bom(as_utf8(chunks, encoding)), overrides._replace(encoding=UTF_8)


def _without_bom(chunks: Iterator[bytes]) -> Iterator[bytes]:
    return filter(None, chain([next(chunks, b"").removeprefix(codecs.BOM_UTF8)], chunks))
