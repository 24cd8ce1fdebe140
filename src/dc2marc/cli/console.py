"""Text for people. Whatever came from an input is made safe for the terminal."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache

import click

from dc2marc.marc.text import escape_controls


def print_message(message: str) -> None:
    """One line on standard error."""
    print(escape_controls(message), file=sys.stderr)


def print_line(line: str = "") -> None:
    """One line on standard output."""
    print(escape_controls(line))


def pluralise(number: int, noun: str) -> str:
    return f"{number:,} {noun}" if number == 1 else f"{number:,} {noun}s"


TAG = "cyan"
CODE = "yellow"
FAULT = "red"
HEADING = "green"


def print_coloured(*pieces: str | tuple[str, str]) -> None:
    """One line. A piece is text, or text and its colour."""
    if _wants_colour():
        click.echo("".join(map(_styled, pieces)))
    else:
        print(escape_controls("".join(p if isinstance(p, str) else p[0] for p in pieces)))


def _styled(piece: str | tuple[str, str]) -> str:
    if isinstance(piece, str):
        return escape_controls(piece)
    text, colour = piece
    return click.style(escape_controls(text), fg=colour, bold=colour in (FAULT, HEADING) or None)


@cache
def _wants_colour() -> bool:
    return sys.stdout.isatty() and not os.environ.get("NO_COLOR")


@contextmanager
def progress(count: Callable[[], int | None], *, wanted: bool) -> Iterator[Callable[[], None]]:
    """Give a function to call as each item is done. Messages scroll past above the bar."""
    total = count() if wanted and sys.stderr.isatty() else 0
    if total in (0, 1):
        yield lambda: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    columns = "Converting", BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    console = Console(stderr=True)
    with Progress(*columns, console=console, transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("", total=total)
        yield lambda: bar.advance(task)
