"""Text for people. Whatever came from an input is made safe for the terminal."""

import sys

from dc2marc.marc.text import spelled_out


def say(message: str) -> None:
    """One line on standard error."""
    print(spelled_out(message), file=sys.stderr)


def show(line: str = "") -> None:
    """One line on standard output."""
    print(spelled_out(line))


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}" if number == 1 else f"{number:,} {noun}s"
