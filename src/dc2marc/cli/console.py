"""Messages, coloured text and the progress bar.

Control characters are spelled out before they are printed, because text from an input could
otherwise send commands to the terminal.
"""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache

import click

from dc2marc.marc.text import escape_controls

# The colours for `print_coloured`.
TAG = "cyan"
CODE = "yellow"
FAULT = "red"
HEADING = "green"
_BOLD = (FAULT, HEADING)


def pluralise(number: int, noun: str) -> str:
    """Return the number with its noun, such as "1 rule" or "1,200 rules"."""
    return f"{number:,} {noun}" if number == 1 else f"{number:,} {noun}s"


def print_message(message: str) -> None:
    """Print one line on standard error."""
    print(escape_controls(message), file=sys.stderr)


def print_line(line: str = "") -> None:
    """Print one line on standard output."""
    print(escape_controls(line))


def print_coloured(*pieces: str | tuple[str, str]) -> None:
    """Print one line on standard output, in colour if that is a terminal.

    Each piece is a text, or a pair of a text and its colour.
    """
    if _wants_colour():
        click.echo("".join(map(_styled, pieces)))
    else:
        print_line("".join(p if isinstance(p, str) else p[0] for p in pieces))


def _styled(piece: str | tuple[str, str]) -> str:
    if isinstance(piece, str):
        return escape_controls(piece)
    text, colour = piece
    return click.style(escape_controls(text), fg=colour, bold=colour in _BOLD or None)


@cache
def _wants_colour() -> bool:
    return sys.stdout.isatty() and not os.environ.get("NO_COLOR")


@contextmanager
def progress(count: Callable[[], int | None], *, wanted: bool) -> Iterator[Callable[[], None]]:
    """Show a progress bar, and yield a function to call after each item.

    The bar appears only on a terminal, and not for a single item. `count` is called only then, and
    returns None if the total is unknown. Messages are printed above the bar.
    """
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
