"""The options and the file reading that all commands with MARC input share."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import nullcontext, suppress
from functools import wraps
from pathlib import Path

import click

from dc2marc.cli.console import print_message
from dc2marc.errors import InputError, UsageError
from dc2marc.marc.charsets.detection import find_charset
from dc2marc.marc.dialects import DIALECTS
from dc2marc.marc.findings import Finding, error, warning
from dc2marc.marc.read.parsed import ParsedRecord
from dc2marc.marc.read.reader import RecordReader

_MarcCommand = Callable[..., int]
# Findings about a file after which some of its records may be missing.
_FAILURES = ("unreadable", "cut-off")


def input_options(command: _MarcCommand) -> _MarcCommand:
    """Add FILE..., --encoding and --dialect to a command, which gets them as its `source`."""

    @wraps(command)
    def with_source(
        files: Sequence[str], encoding: str | None, dialect: str | None, **options: object
    ) -> int:
        return command(source=MarcInput(files, encoding, dialect), **options)

    dialect = click.option(
        "--dialect",
        type=click.Choice(DIALECTS, case_sensitive=False),
        help="Take the records as this dialect. This affects their structure; no tag is changed.",
    )
    encoding = click.option(
        "--encoding",
        metavar="NAME",
        help="The encoding of the input, such as marc-8, iso-5426 or cp1251. Default: detect it.",
    )
    files = click.argument("files", metavar="FILE...", nargs=-1, required=True)
    return files(encoding(dialect(with_source)))


output_option = click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, allow_dash=True, path_type=Path),
    help="Write to this file, not to standard output. Its extension suggests --to.",
)


def describe(finding: Finding) -> str:
    """Return a finding's message, with its tag in front if it has one."""
    return f"{finding.tag}: {finding.message}" if finding.tag else finding.message


class MarcInput:
    """Yields the records of all input files. A file that cannot be read does not stop the rest."""

    def __init__(self, files: Sequence[str], encoding: str | None, dialect: str | None) -> None:
        if "-" in files and sys.stdin.isatty():
            raise UsageError("- stands for standard input, but nothing is piped in")
        self._files = files
        self._encoding = find_charset(encoding) if encoding else ""
        self._dialect = dialect or ""
        # Is called with each finding that is about a file and not about one of its records.
        self.report: Callable[[str, Finding], None] = _print_file_finding
        self.file = ""  # the one being read
        self.has_failed = False
        self.has_losses = False
        self._file_errors = 0

    def __iter__(self) -> Iterator[ParsedRecord]:
        for file in self._files:
            self.file = "standard input" if file == "-" else file
            try:
                yield from self._read(file)
            except InputError as cause:
                self._note(error("unreadable", str(cause)))
            except OSError as cause:
                # Windows reports a directory as a permission error. Path.is_dir is not used because
                # it raises if the name is too long.
                is_directory = os.path.isdir(file)  # noqa: PTH112
                reason = "it is a directory" if is_directory else cause.strerror
                self._note(error("unreadable", f"cannot be read: {reason}"))

    def includes(self, path: Path | None) -> bool:
        """Return whether the path is one of the input files, even under another name."""
        for file in self._files:
            with suppress(OSError):
                status = os.fstat(sys.stdin.fileno()) if file == "-" else Path(file).stat()
                if path and path.is_file() and os.path.samestat(status, path.stat()):
                    return True
        return False

    def print_findings(self, parsed: ParsedRecord) -> None:
        """Print what was found while reading a record, with the file and the location."""
        for finding in parsed.findings:
            print_message(f"{self.file}: {parsed.place(finding)}: {describe(finding)}")

    def print_record_message(self, parsed: ParsedRecord, message: str) -> None:
        """Print a message about a record, with the file and the location."""
        print_message(f"{self.file}: {parsed.place()}: {message}")

    def _read(self, file: str) -> Iterator[ParsedRecord]:
        parsed, earlier_errors = None, self._file_errors
        with nullcontext(sys.stdin.buffer) if file == "-" else Path(file).open("rb") as stream:
            for parsed in RecordReader(stream, self._encoding, self._dialect, self._note):
                if parsed.findings:
                    self.has_failed |= parsed.is_lost
                    self.has_losses |= any(finding.is_loss for finding in parsed.findings)
                yield parsed
        if parsed is None:
            if self._file_errors > earlier_errors:
                raise InputError("it holds no records")
            # A harvest that finds nothing new leaves such a file, so this is no failure.
            self._note(warning("no-records", "it holds no records"))

    def _note(self, finding: Finding) -> None:
        self.has_failed |= finding.kind in _FAILURES
        self.has_losses |= finding.is_loss
        self._file_errors += finding.severity == "error"
        self.report(self.file, finding)


def place_in_file(file: str, finding: Finding) -> str:
    """Return the file name for a message, with the finding's byte offset if it has one."""
    return file if finding.position is None else f"{file}: byte {finding.position}"


def _print_file_finding(file: str, finding: Finding) -> None:
    print_message(f"{place_in_file(file, finding)}: {finding.message}")
