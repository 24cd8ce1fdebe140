"""Looks at the start of a stream, and decompresses it, without needing to seek."""

import gzip
import io
import zlib
from contextlib import AbstractContextManager, ExitStack, nullcontext
from typing import IO, TYPE_CHECKING, cast

from dc2marc.errors import InputError
from dc2marc.readers.limits import GZIP_SIGNATURE, HEAD_BYTES, MAX_PAGE_BYTES, gunzip
from dc2marc.sources.tempstore import temporary_file_error

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer


class PeekedStream:
    """Reads the first bytes of a stream as `head`, while `stream` still starts at the first byte.

    If the stream is gzip, both hold the decompressed content.
    """

    def __init__(self, stream: IO[bytes]) -> None:
        self._original = stream
        self.head, self.stream = _peek(stream)
        self.is_gzip = self.head.startswith(GZIP_SIGNATURE)
        if self.is_gzip:
            self.head, self.stream = _peek(cast(IO[bytes], gzip.GzipFile(fileobj=self.stream)))

    def open_seekable(self) -> AbstractContextManager[IO[bytes]]:
        """Return the content as a file that can seek, copying it only if that is necessary."""
        if self.is_gzip:
            return io.BytesIO(read_whole(self.stream))
        return (
            nullcontext(self._original)
            if self._original.seekable()
            else _temporary_copy(self.stream)
        )


def read_whole(stream: IO[bytes]) -> bytes:
    """Read a stream to its end, and decompress it if it is gzip, within the limit for a page."""
    return gunzip(stream.read(MAX_PAGE_BYTES + 1))


def _temporary_copy(stream: IO[bytes]) -> IO[bytes]:
    """Copy a stream to a temporary file, which is deleted when it is closed."""
    from shutil import copyfileobj
    from tempfile import TemporaryFile

    try:
        with ExitStack() as unless_copied:
            copy = unless_copied.enter_context(TemporaryFile())
            copyfileobj(stream, copy)
            copy.flush()
            unless_copied.pop_all()
    except OSError as error:
        raise InputError(temporary_file_error(error.strerror)) from error
    return copy


def _peek(stream: IO[bytes]) -> tuple[bytes, io.BufferedReader]:
    source = _ReadAhead(stream)
    return source.read_ahead(), io.BufferedReader(source, HEAD_BYTES)


class _ReadAhead(io.RawIOBase):
    """Buffers the start of a stream, and turns any error in reading it into an InputError.

    The error is raised only after all the good bytes before it have been read.
    """

    def __init__(self, stream: IO[bytes]) -> None:
        self._read = getattr(stream, "read1", stream.read)
        self._ahead = b""
        self._error: InputError | None = None

    def readable(self) -> bool:
        return True

    def read_ahead(self) -> bytes:
        while len(self._ahead) < HEAD_BYTES and (more := self._more(HEAD_BYTES - len(self._ahead))):
            self._ahead += more
        return self._ahead

    def readinto(self, buffer: "WriteableBuffer") -> int:
        view = memoryview(buffer)
        data, self._ahead = self._ahead[: len(view)], self._ahead[len(view) :]
        if not (data := data or self._more(len(view))) and self._error:
            raise self._error
        view[: len(data)] = data
        return len(data)

    def _more(self, size: int) -> bytes:
        try:
            return b"" if self._error else self._read(size)
        except (gzip.BadGzipFile, EOFError, zlib.error) as error:
            self._error = InputError(f"a damaged gzip file: {error}")
        except OSError as error:
            self._error = InputError(f"cannot be read: {error.strerror or error}")
        except InputError as error:
            self._error = error
        return b""
