"""Output files. An existing file is replaced completely or not at all."""

import io
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

from dc2marc.errors import OutputError, UsageError
from dc2marc.marc.writer import form_for
from dc2marc.sources import DRAFT_PREFIX

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_BUFFER_BYTES = 64 * 1024


def choose_form(asked: str | None, path: Path | None) -> str:
    """Return the output form that was asked for, or else the one that suits the destination.

    A file's form follows from its extension, a terminal gets the tagged text view, and anything
    else gets ISO 2709.
    """
    if path is not None and str(path) != "-":
        return asked or form_for(path) or "mrc"
    if not sys.stdout.isatty():
        return asked or "mrc"
    if asked == "mrc":
        raise UsageError("ISO 2709 is not for a terminal: use -o FILE, or redirect the output")
    return asked or "text"


class OutputFile:
    """A context manager for an output file, or for standard output if the path is None or `-`.

    The data goes to a temporary file in the same directory. That file replaces the real one when
    the block ends without an error.
    """

    stream: BinaryIO

    def __init__(
        self, path: Path | None, *, is_sole_writer: bool = False, held_at: Path | None = None
    ) -> None:
        """Set `is_sole_writer` if no other run can be writing to the same path.

        The temporary file then has the same name in every run, so one that a killed run left behind
        is replaced. With `held_at`, the finished file gets that path, for the caller to move.
        """
        self._held_at = held_at
        self._is_sole_writer = is_sole_writer
        self._path = None if str(path) == "-" else path
        self._temporary: Path | None = None
        self._is_wanted = True

    def discard(self) -> None:
        """Throw away what was written, and leave the file as it was before."""
        self._is_wanted = False

    def flush_to_disk(self) -> None:
        """Flush and fsync, so that a full disk fails here.

        Call this before another file of the same run is replaced.
        """
        self.stream.flush()
        if self._path and self._temporary:
            with errors_naming(self._path):
                os.fsync(self.stream.fileno())

    def __enter__(self) -> "OutputFile":
        if self._path is None:
            self.stream = sys.stdout.buffer
            return self
        try:
            self.stream = io.BufferedWriter(self._open(self._path), _BUFFER_BYTES)
        except OSError as error:
            raise UsageError(f"cannot write {self._path}: {error.strerror}") from error
        return self

    def __exit__(self, kind: type[BaseException] | None, *exception: object) -> None:
        if self._path is None:
            return
        try:
            if self._is_wanted and kind is None:
                self._commit(self._path)
        finally:
            # An error in cleaning up must not hide the error that led to it.
            with suppress(OSError, OutputError):
                self.stream.close()
            if self._temporary:
                with suppress(OSError):
                    self._temporary.unlink()

    def _open(self, path: Path) -> "_NamedFile":
        if path.exists():
            if not path.is_file():
                return _NamedFile(path, "w", path)  # a device or a pipe cannot be replaced
            path.open("ab").close()  # fails if the file is write-protected; a rename would not
        name = draft_name(path, self._is_sole_writer) + ".part"
        self._temporary = real_path(self._held_at or path).with_name(name)
        self._temporary.unlink(missing_ok=True)
        return _NamedFile(self._temporary, "x", path)

    def _commit(self, path: Path) -> None:
        self.flush_to_disk()
        with errors_naming(path):
            self.stream.close()  # Windows cannot rename an open file
            if self._temporary:
                with suppress(OSError):  # there is no old file, or the file system has no modes
                    self._temporary.chmod(stat.S_IMODE(path.stat().st_mode))
                self._temporary.replace(self._held_at or real_path(path))


class _NamedFile(io.FileIO):
    """A file whose write errors give its name.

    A run writes several files, and the system's errors do not say which one failed.
    """

    def __init__(self, path: Path, mode: str, shown_path: Path) -> None:
        super().__init__(path, mode)
        self._shown_path = shown_path

    def write(self, data: "ReadableBuffer", /) -> int:
        with errors_naming(self._shown_path):
            return super().write(data)


@contextmanager
def errors_naming(path: Path) -> Iterator[None]:
    """Turn an OSError into an OutputError that names the file."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise OutputError(f"{path} was not written: {error.strerror}") from error


def real_path(path: Path) -> Path:
    """Resolve symbolic links. Unlike Path.resolve, this does not raise for a loop of links."""
    return Path(os.path.realpath(path))


def draft_name(path: Path, is_sole_writer: bool) -> str:
    """Return a hidden name, without a suffix, for what is written in place of `path`."""
    unique = _name_hash(path) if is_sole_writer else os.urandom(6)
    return DRAFT_PREFIX + unique[:6].hex()


def _name_hash(path: Path) -> bytes:
    from hashlib import sha256

    return sha256(os.fsencode(path.name)).digest()
