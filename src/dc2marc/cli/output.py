"""Where results go. A file is replaced whole or not at all."""

import os
import stat
import sys
from pathlib import Path
from types import TracebackType
from typing import BinaryIO

from dc2marc.errors import OutputError, UsageError
from dc2marc.marc.writer import form_for


def choose_form(asked: str | None, path: Path | None) -> str:
    if path is not None and str(path) != "-":
        return asked or form_for(path) or "mrc"
    if not sys.stdout.isatty():
        return asked or "mrc"
    if asked == "mrc":
        raise UsageError("ISO 2709 is not for a terminal: use -o FILE, or redirect the output")
    return asked or "text"


class Output:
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

    def __enter__(self) -> "Output":
        if self._path is None:
            self.stream = sys.stdout.buffer
            return self
        try:
            self.stream = self._open(self._path)
        except OSError as error:
            raise UsageError(f"cannot write {self._path}: {error.strerror}") from error
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        if self._path is None:
            return
        try:
            self._close(self._path, keep=self._wanted and error is None)
        except OSError as closing_error:
            error = error or closing_error
        finally:
            if self._draft:
                self._draft.unlink(missing_ok=True)
        if isinstance(error, OSError) and not isinstance(error, BrokenPipeError):
            raise OutputError(f"{self._path} was not written: {error.strerror}") from error

    def _open(self, path: Path) -> BinaryIO:
        if path.exists():
            if not path.is_file():
                return path.open("wb")  # a device or a pipe cannot be replaced
            path.open("ab").close()  # replacing must not get round a file's write protection
        mark = _steady_mark(path) if self._is_sole_writer else os.urandom(6)
        self._draft = path.resolve().with_name(f".dc2marc-{mark[:6].hex()}.part")
        self._draft.unlink(missing_ok=True)
        return self._draft.open("xb")

    def _close(self, path: Path, *, keep: bool) -> None:
        with self.stream:
            if keep and self._draft:
                self.stream.flush()
                os.fsync(self.stream.fileno())
        if keep and self._draft:
            if path.exists():
                self._draft.chmod(stat.S_IMODE(path.stat().st_mode))
            self._draft.replace(path.resolve())


def _steady_mark(path: Path) -> bytes:
    from hashlib import sha256

    return sha256(os.fsencode(path.name)).digest()
