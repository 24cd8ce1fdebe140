"""The errors that dc2marc raises on purpose. Each message is written for the user."""

import os
import sys

INTERNAL_ERROR = "internal error, please report it"


class Dc2marcError(Exception):
    """The base class of every error that dc2marc raises on purpose."""


class UsageError(Dc2marcError):
    """An option or argument is wrong, so no input can be converted."""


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
    """One record cannot be written in the chosen output format."""


class OutputError(Dc2marcError):
    """The output cannot be opened or written."""


class ClusterError(Dc2marcError):
    """The Dask cluster has failed, for example by losing its scheduler or all its workers."""


def missing_extra(purpose: str, extra: str) -> str:
    """Return advice on how to install an extra, with a command that works from any directory.

    The command names the extra's own packages, because dc2marc is in no package registry. It
    names the running Python, because the `pip` on the PATH may belong to another environment.
    """
    # These are slow to import, and every run imports this module.
    import shlex
    import subprocess
    from importlib import metadata, util

    quote = subprocess.list2cmdline if os.name == "nt" else shlex.join
    python = quote([sys.executable])
    install = f"{python} -m pip install"
    try:
        installed = metadata.distribution("dc2marc")
    except metadata.PackageNotFoundError:  # it runs from a clone, without being installed
        return f'to {purpose}, run this in the clone of dc2marc: {install} ".[{extra}]"'
    if (installed.read_text("INSTALLER") or "").strip() == "uv" and not util.find_spec("pip"):
        install = f"uv pip install --python {python}"
    # Each requirement of an extra has the form: openpyxl>=3.1.3; extra == 'xlsx'
    requirements = (line.replace('"', "'").partition(";") for line in installed.requires or ())
    packages = [f'"{name}"' for name, _, marker in requirements if f"extra == '{extra}'" in marker]
    return f"to {purpose}, run: {install} {' '.join(packages)}"


def is_debugging() -> bool:
    """Return whether DC2MARC_DEBUG is set, so that a bug shows its traceback."""
    return bool(os.environ.get("DC2MARC_DEBUG"))


def describe_bug(error: Exception) -> str:
    """Return the message for an unexpected exception, or raise it again while debugging."""
    if is_debugging():
        raise error
    return f"{INTERNAL_ERROR}: {error!r}"
