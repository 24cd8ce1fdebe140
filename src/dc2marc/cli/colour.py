"""Lines on standard output that are in colour on a terminal, unless NO_COLOR is set."""

import os
import sys
from functools import cache

import click

from dc2marc.marc.text import spelled_out

TAG = "cyan"
CODE = "yellow"
FAULT = "red"
HEADING = "green"


def show_coloured(*pieces: str | tuple[str, str]) -> None:
    """One line. A piece is text, or text and its colour."""
    if _wants_colour():
        click.echo("".join(map(_styled, pieces)))
    else:
        print(spelled_out("".join(p if isinstance(p, str) else p[0] for p in pieces)))


def _styled(piece: str | tuple[str, str]) -> str:
    if isinstance(piece, str):
        return spelled_out(piece)
    text, colour = piece
    return click.style(spelled_out(text), fg=colour, bold=colour in (FAULT, HEADING) or None)


@cache
def _wants_colour() -> bool:
    return sys.stdout.isatty() and not os.environ.get("NO_COLOR")
