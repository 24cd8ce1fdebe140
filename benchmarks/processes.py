"""Run each program in the same way, and refuse a run that did not do the work."""

import os
import re
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryFile

import psutil

DC2MARC = (sys.executable, "-m", "dc2marc")
ISO_2709_END = re.compile(rb"\x1d")
MARCXML_END = re.compile(rb"</(?:\w+:)?record>")

_DISTORTING_VARIABLES = ("PYTHONDONTWRITEBYTECODE", "PYTHONUNBUFFERED")
_ERROR_LINES_SHOWN = 5


class RefusedRunError(Exception):
    """The run failed or wrote the wrong number of records, so its figures mean nothing."""


@dataclass(frozen=True)
class Contender:
    """A program to measure: dc2marc, or one that it is compared with."""

    name: str
    command: Sequence[str | Path]
    variables: Mapping[str, str] = field(default_factory=dict)  # added to the environment


@dataclass(frozen=True)
class Expected:
    """How many records a run must write, and the pattern by which they are counted."""

    records: int
    record_end: re.Pattern[bytes] = ISO_2709_END


def environment() -> dict[str, str]:
    """Return the environment for a run: cached bytecode, buffered output, fixed date, no proxy."""
    kept = {
        name: value
        for name, value in os.environ.items()
        if name not in _DISTORTING_VARIABLES and not name.lower().endswith("_proxy")
    }
    return {**kept, "NO_PROXY": "*", "SOURCE_DATE_EPOCH": "1767225600"}


def process_tree(process: psutil.Process) -> list[psutil.Process]:
    return [process, *process.children(recursive=True)]


def run(
    contender: Contender,
    expected: Expected,
    watch: Callable[[subprocess.Popen[bytes]], None] | None = None,
) -> float:
    """Run a program and return the seconds it took. `watch` is called with the running process."""
    variables = {**environment(), **contender.variables}
    with TemporaryFile() as output, TemporaryFile() as messages:
        start = time.perf_counter()
        with subprocess.Popen(
            contender.command,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=messages,
            env=variables,
        ) as process:
            if watch:
                watch(process)
            status = process.wait()  # a timeout would make this poll, and be up to 50 ms late
        seconds = time.perf_counter() - start

        output.seek(0)
        written = len(expected.record_end.findall(output.read()))
        if status or written != expected.records:
            messages.seek(0)
            error_lines = messages.read().decode(errors="replace").splitlines()
            verdict = (
                f"{contender.name} wrote {written:,} of {expected.records:,} records"
                f" and exited with status {status}"
            )
            raise RefusedRunError("\n    ".join([verdict, *error_lines[-_ERROR_LINES_SHOWN:]]))
    return seconds
