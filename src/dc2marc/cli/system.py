"""The standard streams and the arguments, made alike on every system."""

import errno
import io
import os
import sys
from collections.abc import Iterator
from pathlib import Path

IS_WINDOWS = sys.platform == "win32"


def prepare_streams() -> None:
    """A scheduled task may be started without them."""
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            # Messages may go nowhere, but records must not, so writing them will fail.
            access = os.O_WRONLY if name == "stderr" else os.O_RDONLY
            nowhere = os.fdopen(os.open(os.devnull, access), mode, errors="backslashreplace")
            setattr(sys, name, nowhere)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")


def with_wildcards_expanded(arguments: list[str]) -> Iterator[str]:
    """Windows leaves wildcards to the program.

    Click's own way also rewrites `%NAME%` and `$$` in an address, and takes `page[1].htm` for a
    pattern.
    """
    from glob import glob

    for given in arguments:
        is_at_home = given[:2] in ("~", "~/", "~\\")  # `~smith` is a folder of a saved site
        argument = str(Path.home()) + given[1:] if is_at_home else given
        is_pattern = ("*" in argument or "?" in argument) and "://" not in argument
        pattern = argument.replace("[", "[[]")
        yield from (is_pattern and sorted(glob(pattern, recursive=True))) or [argument]  # noqa: PTH207


def is_closed_pipe(error: OSError) -> bool:
    is_as_on_windows = IS_WINDOWS and error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or is_as_on_windows


def abandon_standard_output() -> None:
    """Keep Python from failing again when it flushes the stream at exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
