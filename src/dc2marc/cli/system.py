"""Makes the standard streams and the arguments behave alike on every operating system."""

import errno
import io
import os
import sys
from collections.abc import Iterator
from pathlib import Path

IS_WINDOWS = sys.platform == "win32"


def prepare_streams() -> None:
    """Make standard output UTF-8, and replace any standard stream that is missing.

    A scheduled task may be started without standard streams.
    """
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            # Messages may be discarded, but records must not be lost silently. Standard output
            # is therefore opened read-only, so that writing to it fails.
            access = os.O_WRONLY if name == "stderr" else os.O_RDONLY
            null_stream = os.fdopen(os.open(os.devnull, access), mode, errors="backslashreplace")
            setattr(sys, name, null_stream)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")


def with_wildcards_expanded(arguments: list[str]) -> Iterator[str]:
    """Yield the arguments with `*`, `?` and `~` expanded, which Windows leaves to the program.

    Click can do this too, but it also rewrites `%NAME%` and `$$` in a URL, and it treats
    `page[1].htm` as a pattern.
    """
    from glob import glob

    for given in arguments:
        # `~smith` is left alone, because a saved web site may have a folder of that name.
        starts_with_home = given[:2] in ("~", "~/", "~\\")
        argument = str(Path.home()) + given[1:] if starts_with_home else given
        is_pattern = ("*" in argument or "?" in argument) and "://" not in argument
        pattern = argument.replace("[", "[[]")
        yield from (is_pattern and sorted(glob(pattern, recursive=True))) or [argument]  # noqa: PTH207


def is_closed_pipe(error: OSError) -> bool:
    """Return whether the error means that the reader of our output has gone, as `head` does."""
    is_windows_closed_pipe = IS_WINDOWS and error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or is_windows_closed_pipe


def abandon_standard_output() -> None:
    """Send standard output to the null device, so that Python's flush at exit cannot fail."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
