"""The inputs in a file that is not a web page: its records, or the pages that it has archived."""

import io
import re
from collections.abc import Iterator
from functools import partial
from typing import IO, BinaryIO

from dc2marc.dc.read_rules import ReadRules
from dc2marc.readers.charset.stream import TextStream
from dc2marc.readers.items import Item, NotDublinCoreError
from dc2marc.readers.signatures import other_format, other_records
from dc2marc.sources.entries import (
    Input,
    catch_file_errors,
    failed_input,
    is_plainly_a_page,
    loaded_input,
    read_whole,
)
from dc2marc.sources.streams import Peeked, seekable_copy

_WARC = re.compile(rb"\s*WARC/[01]\.[0-9]+\r?\n")
_ZIP_SIGNATURE = b"PK\x03\x04"


def inputs_in(
    name: str,
    stream: BinaryIO,
    read_rules: ReadRules,
    encoding: str | None,
    *,
    address: str = "",
    charset: str = "",
) -> Iterator[Input] | None:
    """None for a web page, and for what the reader of pages refuses by name, such as a PDF.

    The stream must stay open while the inputs are drawn. What cannot be read comes as an input
    that fails. `address` is where the file is published, which matters if it is itself a book,
    and `charset` is what its server said.
    """
    inputs = Container(
        name, stream, read_rules, encoding, address=address, charset=charset
    ).inputs()
    return inputs and catch_file_errors(name, inputs)


def input_of(name: str, item: Item) -> Input:
    return (
        loaded_input(name, item.description) if item.description else failed_input(name, item.error)
    )


class Container:
    """A file that `is_named` was asked for by name, and not just found in a directory."""

    def __init__(
        self,
        name: str,
        stream: IO[bytes],
        read_rules: ReadRules,
        encoding: str | None,
        *,
        address: str = "",
        charset: str = "",
        is_named: bool = True,
    ) -> None:
        self.content = Peeked(stream)
        self._name = name
        self._stream = stream
        self._read_rules = read_rules
        self._encoding = encoding
        self._address = address
        self._charset = charset
        self._is_named = is_named

    def inputs(self) -> Iterator[Input] | None:
        """They end in an InputError if the file is damaged or is not Dublin Core."""
        head = self.content.head
        if _WARC.match(head):
            return self._pages()
        items = None if is_plainly_a_page(head) else self._items(head)
        return map(self._input, items) if items else None

    def _input(self, item: Item) -> Input:
        return input_of(f"{self._name}, {item.label}" if item.label else self._name, item)

    def _items(self, head: bytes) -> Iterator[Item] | None:
        if head.startswith(_ZIP_SIGNATURE):
            return self._zip_items()
        if cause := other_records(head):
            return _refusal(cause)
        if other_format(head) or not head.strip():
            return None
        from dc2marc.readers.detection import is_mhtml, text_reader

        start = "".join(TextStream([head], self._encoding, self._charset).pieces())
        if is_mhtml(start):
            from dc2marc.readers.mhtml import read_mhtml  # the email package is slow to import

            return read_mhtml(
                self.content.chunks(), self._read_rules, self._encoding, self._address
            )
        read = text_reader(start, self._name, self._read_rules, is_named=self._is_named)
        text = TextStream(self.content.chunks(), self._encoding, self._charset)
        return text.with_doubts(read(text, self._read_rules)) if read else None

    def _pages(self) -> Iterator[Input]:
        from dc2marc.sources.warc import pages_in

        is_empty = True
        for page in pages_in(self._name, self.content.stream):
            is_empty = False
            yield page
        if is_empty:
            raise NotDublinCoreError("a WARC file with no successful HTML response in it")

    def _zip_items(self) -> Iterator[Item]:
        from dc2marc.readers.archives import read_zip

        read = partial(read_zip, address=self._address, is_named=self._is_named)
        if self.content.is_packed:
            yield from read(io.BytesIO(read_whole(self.content.stream)), self._read_rules)
        elif self._stream.seekable():
            yield from read(self._stream, self._read_rules)
        else:
            with seekable_copy(self.content.stream) as copy:
                yield from read(copy, self._read_rules)


def _refusal(cause: str) -> Iterator[Item]:
    yield from ()
    raise NotDublinCoreError(cause)
