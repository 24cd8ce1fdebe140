"""The file that a reader is given, with what is known about it."""

import io
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import cached_property, partial
from typing import IO

from dc2marc.dc.read_rules import ReadRules
from dc2marc.readers.charset.stream import TextStream
from dc2marc.readers.limits import HEAD_BYTES


@dataclass
class OpenFile:
    """A file on disk, in memory or on standard input. A gzip file is already decompressed.

    The start can be examined any number of times. The content can be read only once, through one
    of `text`, `chunks`, `stream` and `open_seekable`.
    """

    name: str
    head: bytes  # the first HEAD_BYTES bytes
    stream: io.BufferedReader  # starts at the first byte, and raises InputError if reading fails
    open_seekable: Callable[[], AbstractContextManager[IO[bytes]]]
    read_rules: ReadRules
    encoding: str | None = None  # what the user gave as --encoding
    charset: str = ""  # the encoding that the server declared
    address: str = ""  # where the file is published, which matters if it is itself a book
    is_named: bool = True  # the user named the file; it was not just found in a directory

    @cached_property
    def head_text(self) -> str:
        """The start of the file, decoded."""
        return "".join(TextStream([self.head], self.encoding, self.charset).pieces())

    @cached_property
    def text(self) -> TextStream:
        """The whole file, decoded a piece at a time."""
        return TextStream(self.chunks(), self.encoding, self.charset)

    def head_lines(self) -> list[str]:
        """Return the lines of `head_text`, with their endings. The last may be incomplete."""
        return list(io.StringIO(self.head_text, newline=""))

    def chunks(self) -> Iterator[bytes]:
        """Yield the whole file as bytes, a piece at a time."""
        yield self.stream.read(len(self.head))
        # Unlike read, read1 returns all the bytes that come before a damaged place.
        yield from iter(partial(self.stream.read1, HEAD_BYTES), b"")
