"""Looking at the start of a stream, and unpacking it, without the need to seek."""

import gzip
import io
import zlib
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from typing import IO, TYPE_CHECKING, cast

from dc2marc.errors import InputError
from dc2marc.sources.entries import GZIP_SIGNATURE, HEAD_BYTES
from dc2marc.sources.tempstore import temporary_file_error

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer


class Peeked:
    """A stream whose first bytes are known, and can still be read."""

    def __init__(self, stream: IO[bytes]) -> None:
        self.head, self.stream = _peek(stream)
        self.is_packed = self.head.startswith(GZIP_SIGNATURE)
        if self.is_packed:
            self.head, self.stream = _peek(cast(IO[bytes], gzip.GzipFile(fileobj=self.stream)))

    def chunks(self) -> Iterator[bytes]:
        yield self.stream.read(len(self.head))
        # Unlike read, read1 gives all that lies before a fault.
        yield from iter(partial(self.stream.read1, HEAD_BYTES), b"")


def seekable_copy(stream: IO[bytes]) -> IO[bytes]:
    """In a temporary file, which is gone once it is closed."""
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
    source = _Source(stream)
    return source.read_ahead(), io.BufferedReader(source, HEAD_BYTES)


class _Source(io.RawIOBase):
    """Raises InputError for any fault, and not before the sound bytes have been read."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._read = getattr(stream, "read1", stream.read)
        self._ahead = b""
        self._fault: InputError | None = None

    def readable(self) -> bool:
        return True

    def read_ahead(self) -> bytes:
        while len(self._ahead) < HEAD_BYTES and (more := self._more(HEAD_BYTES - len(self._ahead))):
            self._ahead += more
        return self._ahead

    def readinto(self, buffer: "WriteableBuffer") -> int:
        view = memoryview(buffer)
        data, self._ahead = self._ahead[: len(view)], self._ahead[len(view) :]
        if not (data := data or self._more(len(view))) and self._fault:
            raise self._fault
        view[: len(data)] = data
        return len(data)

    def _more(self, size: int) -> bytes:
        try:
            return b"" if self._fault else self._read(size)
        except (gzip.BadGzipFile, EOFError, zlib.error) as error:
            self._fault = InputError(f"a damaged gzip file: {error}")
        except OSError as error:
            self._fault = InputError(f"cannot be read: {error.strerror or error}")
        except InputError as error:
            self._fault = error
        return b""
