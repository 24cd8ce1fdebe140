"""Where results go. A file is replaced whole or not at all."""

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
    if path is not None and str(path) != "-":
        return asked or form_for(path) or "mrc"
    if not sys.stdout.isatty():
        return asked or "mrc"
    if asked == "mrc":
        raise UsageError("ISO 2709 is not for a terminal: use -o FILE, or redirect the output")
    return asked or "text"


class OutputFile:
    """A context manager for a file, or for standard output if there is no path or it is `-`."""

    stream: BinaryIO

    def __init__(self, path: Path | None, *, is_sole_writer: bool = False) -> None:
        """A sole writer takes over the draft that a killed run has left."""
        self._is_sole_writer = is_sole_writer
        self._path = None if str(path) == "-" else path
        self._draft: Path | None = None
        self._wanted = True

    def discard(self) -> None:
        """Leave the file as it was before."""
        self._wanted = False

    def flush_to_disk(self) -> None:
        """Meet a full disk now, before another file of the same run is replaced."""
        self.stream.flush()
        if self._path and self._draft:
            with _faults_named(self._path):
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
            if self._wanted and kind is None:
                self._keep(self._path)
        finally:
            # A second fault must not hide the first.
            with suppress(OSError, OutputError):
                self.stream.close()
            if self._draft:
                with suppress(OSError):
                    self._draft.unlink()

    def _open(self, path: Path) -> "_NamedFile":
        if path.exists():
            if not path.is_file():
                return _NamedFile(path, "w", path)  # a device or a pipe cannot be replaced
            path.open("ab").close()  # replacing must not get round a file's write protection
        mark = _steady_mark(path) if self._is_sole_writer else os.urandom(6)
        self._draft = real_path(path).with_name(f"{DRAFT_PREFIX}{mark[:6].hex()}.part")
        self._draft.unlink(missing_ok=True)
        return _NamedFile(self._draft, "x", path)

    def _keep(self, path: Path) -> None:
        self.flush_to_disk()
        with _faults_named(path):
            self.stream.close()  # Windows renames no file that is open
            if self._draft:
                with suppress(OSError):  # there is no old file, or the disk knows no modes
                    self._draft.chmod(stat.S_IMODE(path.stat().st_mode))
                self._draft.replace(real_path(path))


class _NamedFile(io.FileIO):
    """A run writes several, and the system's errors do not say which."""

    def __init__(self, path: Path, mode: str, known_as: Path) -> None:
        super().__init__(path, mode)
        self._known_as = known_as

    def write(self, data: "ReadableBuffer", /) -> int:
        with _faults_named(self._known_as):
            return super().write(data)


@contextmanager
def _faults_named(path: Path) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise OutputError(f"{path} was not written: {error.strerror}") from error


def real_path(path: Path) -> Path:
    """Unlike Path.resolve, it does not raise for a loop of links."""
    return Path(os.path.realpath(path))


def _steady_mark(path: Path) -> bytes:
    from hashlib import sha256

    return sha256(os.fsencode(path.name)).digest()
