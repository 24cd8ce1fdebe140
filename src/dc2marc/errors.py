"""The errors that dc2marc raises on purpose. Each message is written for the user."""

import os

INTERNAL_ERROR = "internal error, please report it"


class Dc2marcError(Exception):
    """The base of all of them."""


class UsageError(Dc2marcError):
    """The call itself is wrong, so no input can be converted."""


class CrosswalkError(UsageError):
    """A mistake in a crosswalk file."""

    def __init__(self, cause: str, file: str, line: int | None = None) -> None:
        super().__init__(cause, file, line)
        self.cause = cause
        self.file = file
        self.line = line

    def __str__(self) -> str:
        place = f"{self.file}, line {self.line}" if self.line else self.file
        return f"{place}: {self.cause}"


class InputError(Dc2marcError):
    """One input cannot be fetched or read."""


class RecordError(Dc2marcError):
    """One record cannot be written in the form asked for."""


class OutputError(Dc2marcError):
    """The output cannot be opened or written."""


class ClusterError(Dc2marcError):
    """A cluster can no longer do the work."""


def missing_extra(purpose: str, extra: str) -> str:
    return f'to {purpose}, run: pip install "dc2marc[{extra}]"'


def is_debugging() -> bool:
    return bool(os.environ.get("DC2MARC_DEBUG"))


def describe_bug(error: Exception) -> str:
    """What to tell the user of a fault of ours. While debugging, it is raised instead."""
    if is_debugging():
        raise error
    return f"{INTERNAL_ERROR}: {error!r}"
