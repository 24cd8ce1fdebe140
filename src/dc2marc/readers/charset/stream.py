"""Decodes a file of any size, a piece at a time."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from dc2marc.encoding import BYTE_ORDER_MARK, evident_codec, incremental_decoder
from dc2marc.errors import InputError
from dc2marc.readers.charset.code_pages import STRAY_BYTES, error_handler
from dc2marc.readers.charset.decoding import choose_codec, escaped_codec
from dc2marc.readers.input import Input
from dc2marc.readers.limits import MAX_RECORD_CHARACTERS

_CHUNKS_JUDGED = 16
_DECLARATION = re.compile(rb"""<\?xml\s[^<>]{0,200}?\bencoding\s*=[\s"']*([\w:.-]+)""")
_LINE = re.compile(r"[^\r\n]*+(?:\r\n|\n|\r(?!\Z))")
_LINE_END = re.compile(r"[\r\n]")


class TextStream:
    """Decodes chunks of bytes. Afterwards, `warning` holds any doubt about the encoding.

    The encoding is chosen at the first byte that is not ASCII, which may be far into the file.
    """

    def __init__(
        self, chunks: Iterable[bytes], encoding: str | None = None, charset: str = ""
    ) -> None:
        """`charset` is what the server declared. `encoding` is the user's --encoding."""
        self._chunks = iter(chunks)
        self._forced = encoding
        self._charset = charset
        self.warning = ""

    def pieces(self) -> Iterator[str]:
        """Yield the text in pieces of any length, without a byte order mark."""
        pieces = filter(None, self._decoded())
        yield next(pieces, "").lstrip(BYTE_ORDER_MARK)
        yield from pieces

    def lines(self) -> Iterator[str]:
        """Yield each line with its ending, which may be LF, CR or CRLF."""
        held = ""
        for piece in self.pieces():
            held += piece
            if _LINE_END.search(piece):
                end = 0
                while line := _LINE.match(held, end):
                    yield line[0]
                    end = line.end()
                held = held[end:]
            elif len(held) > MAX_RECORD_CHARACTERS:
                raise InputError(f"a line is longer than {MAX_RECORD_CHARACTERS:,} characters")
        yield from filter(None, re.split(r"(?<=\r)", held))

    def with_encoding_warning(self, records: Iterable[Input]) -> Iterator[Input]:
        """Yield the records, adding `warning` to the first one that has text beyond ASCII."""
        is_told = False
        for record in records:
            if self.warning and not is_told and _goes_beyond_ascii(record):
                is_told = True
                yield record.with_warnings(self.warning)
            else:
                yield record

    def _decoded(self) -> Iterator[str]:
        chunk = next(self._chunks, b"")
        declared = [self._charset, *(label.decode() for label in _DECLARATION.findall(chunk)[:1])]
        if not (self._forced or evident_codec(chunk)):
            while chunk and chunk.isascii() and not escaped_codec(chunk):
                yield chunk.decode()
                chunk = next(self._chunks, b"")
        judged, read_error = [chunk], None
        try:
            judged.extend(islice(self._chunks, _CHUNKS_JUDGED - 1))
        except InputError as error:
            read_error = error  # raised after the good bytes before it are decoded
        sample = b"".join(judged)
        if len(judged) == _CHUNKS_JUDGED:
            sample = _without_last_character(sample)
        codec, self.warning = choose_codec(sample, declared, self._forced)
        yield from self._decoded_as(codec, chain(judged, self._chunks))
        if read_error:
            raise read_error

    def _decoded_as(self, codec: str, chunks: Iterator[bytes]) -> Iterator[str]:
        decoder = incremental_decoder(codec)
        for chunk, is_last in chain(((chunk, False) for chunk in chunks), [(b"", True)]):
            before = decoder.getstate()
            try:
                yield decoder.decode(chunk, is_last)
            except UnicodeError:
                doubt = STRAY_BYTES if codec == "utf-8" else f"not all of it is {codec}"
                self.warning = self.warning or doubt
                decoder.setstate(before)
                decoder.errors = error_handler(codec)
                yield decoder.decode(chunk, is_last)


def _without_last_character(sample: bytes) -> bytes:
    """Remove the last character, because it may be cut in two and so look like invalid UTF-8."""
    return sample[:-4] + re.sub(rb"[\xc0-\xff][\x80-\xbf]{0,3}\Z", b"", sample[-4:])


def _goes_beyond_ascii(record: Input) -> bool:
    statements = record.description.statements if record.description else ()
    return not all(statement.value.isascii() for statement in statements)
