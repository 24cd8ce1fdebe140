"""What the commands that read MARC share: their options, and going through the files."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import nullcontext
from pathlib import Path
from typing import TypeVar

import click

from dc2marc.cli.console import say
from dc2marc.errors import InputError, UsageError
from dc2marc.marc.charsets.detection import find_charset
from dc2marc.marc.dialects import DIALECTS
from dc2marc.marc.findings import Finding, error
from dc2marc.marc.reader import RecordReader
from dc2marc.marc.reading import Reading

_Command = TypeVar("_Command", bound=Callable[..., int])
# Findings about a file after which some of its records may be missing.
_FAILURES = ("unreadable", "cut-off")


def input_options(command: _Command) -> _Command:
    dialect = click.option(
        "--dialect",
        type=click.Choice(DIALECTS, case_sensitive=False),
        help="Take the records as this dialect. It concerns structure, and translates no tags.",
    )
    encoding = click.option(
        "--encoding",
        metavar="NAME",
        help="Of the input, where detection is not wanted: marc-8, iso-5426, cp1251 ...",
    )
    files = click.argument("files", metavar="FILE...", nargs=-1, required=True)
    return files(encoding(dialect(command)))


output_option = click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, allow_dash=True, path_type=Path),
    help="Write to this file, not to standard output. Its extension suggests --to.",
)


def is_one_of(output: Path | None, files: Sequence[str]) -> bool:
    if output is None or not output.is_file():
        return False
    if "-" in files and os.path.samestat(os.fstat(sys.stdin.fileno()), output.stat()):
        return True
    return any(Path(file).is_file() and output.samefile(file) for file in files)


def describe(finding: Finding) -> str:
    return f"{finding.tag}: {finding.message}" if finding.tag else finding.message


class MarcInput:
    """The records of all the files. A file that cannot be read does not stop the others."""

    def __init__(
        self,
        files: Sequence[str],
        encoding: str | None,
        dialect: str | None,
        report: Callable[[str, Finding], None] | None = None,
    ) -> None:
        """`report` hears of what concerns a file and not one of its records."""
        if "-" in files and sys.stdin.isatty():
            raise UsageError("- stands for standard input, but nothing is piped in")
        self._files = files
        self._encoding = find_charset(encoding) if encoding else ""
        self._dialect = dialect or ""
        self._report = report or _say_of_file
        self.file = ""  # the one being read
        self.has_failed = False
        self.has_losses = False

    def __iter__(self) -> Iterator[Reading]:
        for file in self._files:
            self.file = "standard input" if file == "-" else file
            try:
                yield from self._read(file)
            except InputError as cause:
                self._note(error("unreadable", str(cause)))
            except OSError as cause:
                reason = "it is a directory" if Path(file).is_dir() else cause.strerror
                self._note(error("unreadable", f"cannot be read: {reason}"))

    def say_findings(self, reading: Reading) -> None:
        for finding in reading.findings:
            say(f"{self.file}: {reading.place(finding)}: {describe(finding)}")

    def say_of(self, reading: Reading, message: str) -> None:
        say(f"{self.file}: {reading.place()}: {message}")

    def _read(self, file: str) -> Iterator[Reading]:
        reading = None
        with nullcontext(sys.stdin.buffer) if file == "-" else Path(file).open("rb") as stream:
            for reading in RecordReader(stream, self._encoding, self._dialect, self._note):
                if reading.findings:
                    self.has_failed |= reading.is_lost
                    self.has_losses |= any(finding.is_loss for finding in reading.findings)
                yield reading
        if reading is None:
            raise InputError("it holds no records")

    def _note(self, finding: Finding) -> None:
        self.has_failed |= finding.kind in _FAILURES
        self.has_losses |= finding.is_loss
        self._report(self.file, finding)


def place_in_file(file: str, finding: Finding) -> str:
    return file if finding.position is None else f"{file}: byte {finding.position}"


def _say_of_file(file: str, finding: Finding) -> None:
    say(f"{place_in_file(file, finding)}: {finding.message}")
