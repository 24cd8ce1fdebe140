"""Where a command's records go: one file, standard output, or the numbered parts of --split."""

import os
import re
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from pathlib import Path
from types import TracebackType
from typing import Self

import click

from dc2marc.cli.options import with_options
from dc2marc.cli.output import OutputFile, draft_name, errors_naming, real_path
from dc2marc.errors import OutputError, UsageError
from dc2marc.marc.writer import CHARSETS, FORMS, EncodedWriter

_DIGITS = 3
_MOVE_IT = "move it away, or choose another name for the output"

_FORM_OPTIONS = (
    click.option(
        "-t", "--to", type=click.Choice(FORMS), help="Default: mrc, or text on a terminal."
    ),
    click.option(
        "--charset",
        type=click.Choice(CHARSETS, case_sensitive=False),
        default=CHARSETS[0],
        help="The character set of the output.",
    ),
    click.option(
        "--split",
        metavar="N",
        type=click.IntRange(min=1),
        help="With -o out.mrc: write out-001.mrc, out-002.mrc and so on, of N records each.",
    ),
)


def form_options(command: Callable[..., int]) -> Callable[..., int]:
    """Add --to, --charset and --split to a command."""
    return with_options(command, _FORM_OPTIONS)


class RecordOutput:
    """Writes encoded records, as `EncodedWriter` does, to a file or to its numbered parts.

    It is a context manager. No existing file changes unless the block ends without an error.
    """

    def __init__(
        self,
        path: Path | None,
        form: str,
        charset: str,
        *,
        split: int | None = None,
        is_sole_writer: bool = False,
    ) -> None:
        """`split` is the number of records in a part. For `is_sole_writer`, see OutputFile."""
        self.count = 0
        self._path = path
        self._form = form
        self._charset = charset
        self._split = split
        self._is_sole_writer = is_sole_writer
        self._parts = _Parts(path, is_sole_writer) if split else None
        self._stack = ExitStack()
        self._open_file = ExitStack()

    def existing_files(self) -> list[Path]:
        """Return the files that would be replaced or removed."""
        if self._parts:
            return self._parts.earlier()
        return [self._path] if self._path and os.path.lexists(self._path) else []

    def claims(self, path: Path) -> bool:
        """Tell whether the records may be written to this path. `-` is standard output."""
        if self._parts:
            return any(map(self._parts.number_of, (path, real_path(path))))
        return real_path(path) == real_path(self._path or Path("-"))

    @property
    def written_parts(self) -> list[Path]:
        """The paths of the parts. The list is empty without `split`, and after `discard`."""
        return self._parts.written() if self._parts else []

    def write(self, data: bytes) -> None:
        """Write one encoded record. Start the next part first if the current one is full."""
        if self._writer.count == self._split:
            self._open_file.close()
            self._start_file()
        self._writer.write(data)
        self.count += 1

    def discard(self) -> None:
        """Throw away what was written, and leave the files as they were before."""
        self._file.discard()
        if self._parts:
            self._parts.discard()

    def __enter__(self) -> Self:
        with ExitStack() as stack:
            if self._parts:
                stack.enter_context(self._parts)
            stack.enter_context(self._open_file)
            self._start_file()
            self._stack = stack.pop_all()
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        self._stack.__exit__(kind, error, traceback)

    def _start_file(self) -> None:
        if self._parts:
            file = self._parts.next_file()
        else:
            file = OutputFile(self._path, is_sole_writer=self._is_sole_writer)
        self._file = self._open_file.enter_context(file)
        self._writer = self._open_file.enter_context(
            EncodedWriter(file.stream, self._form, self._charset)
        )


class _Parts:
    """The files out-001.mrc, out-002.mrc and so on, which replace those of an earlier run together.

    The new parts wait in a hidden directory until the block ends.
    """

    def __init__(self, path: Path | None, is_sole_writer: bool) -> None:
        if path is None or str(path) == "-" or (os.path.exists(path) and not path.is_file()):  # noqa: PTH110 - unlike Path.exists, it never raises
            raise UsageError("--split needs -o with the name of a file, such as -o out.mrc")
        self._path = path
        self._drafts = path.with_name(draft_name(path, is_sole_writer) + ".parts")
        self._count = 0

    def number_of(self, path: Path) -> int:
        """Return the number of the part that has this path, or 0 if no part could have it."""
        digits = re.fullmatch(r".*-([0-9]+)", path.name.removesuffix(self._path.suffix), re.DOTALL)
        number = int(digits[1]) if digits else 0
        is_beside = real_path(path.parent) == real_path(self._path.parent)
        return number if is_beside and path.name == self._part(number).name else 0

    def earlier(self) -> list[Path]:
        """Return the parts that an earlier run left: those numbered from 001 without a gap."""
        parts: list[Path] = []
        while os.path.lexists(part := self._part(len(parts) + 1)):
            parts.append(part)
        return parts

    def written(self) -> list[Path]:
        """Return the paths of this run's parts."""
        return [self._part(number) for number in range(1, self._count + 1)]

    def next_file(self) -> OutputFile:
        """Return the file for the next part."""
        self._count += 1
        part = self._part(self._count)
        if self._count > len(self._earlier) and os.path.lexists(part):
            raise OutputError(f"{part} is no part of an earlier run; {_MOVE_IT}")
        return OutputFile(part, held_at=self._drafts / part.name)

    def discard(self) -> None:
        """Keep the earlier parts, and none of the new ones."""
        self._count = 0

    def __enter__(self) -> Self:
        self._earlier = self.earlier()
        try:
            if stray := min(self._files_after_a_gap(), default=None):
                raise UsageError(f"{stray} could be taken for a part of this run; {_MOVE_IT}")
            for part in self._earlier:
                if part.is_symlink() or not part.is_file():
                    raise UsageError(f"{part} is not a plain file; {_MOVE_IT}")
                if not os.access(part, os.W_OK):
                    raise UsageError(f"cannot write {part}: it is write-protected")
            self._remove_drafts()  # left by a run that was killed
            self._drafts.mkdir()
        except OSError as error:
            raise UsageError(f"cannot write {self._part(1)}: {error.strerror}") from error
        return self

    def __exit__(self, kind: type[BaseException] | None, *exception: object) -> None:
        try:
            if self._count and kind is None:
                self._commit()
        finally:
            self._remove_drafts()

    def _remove_drafts(self) -> None:
        from shutil import rmtree

        rmtree(self._drafts, ignore_errors=True)

    def _part(self, number: int) -> Path:
        return self._path.with_name(f"{self._path.stem}-{number:0{_DIGITS}}{self._path.suffix}")

    def _files_after_a_gap(self) -> Iterator[Path]:
        """Yield the files that are named like parts, but may be the user's own.

        A longer number, as in theses-2024.mrc, is not taken for that of a part.
        """
        for path in self._path.parent.iterdir():
            if len(self._earlier) < self.number_of(path) < 10**_DIGITS:
                yield path

    def _commit(self) -> None:
        """Remove the earlier parts from the last down, and add the new ones from the first up.

        No system renames several files at once. In this order, a run that is killed leaves parts of
        only one run, and no gap in their numbers.
        """
        for part in reversed(self._earlier):
            with errors_naming(part):
                part.unlink(missing_ok=True)
        for part in self.written():
            with errors_naming(part):
                (self._drafts / part.name).replace(part)
