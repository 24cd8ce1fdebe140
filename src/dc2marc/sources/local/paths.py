"""Finds the files that a path stands for.

Paths are strings here, because making a pathlib object takes longer than a call to stat.
"""

import os
from collections.abc import Collection, Iterator
from pathlib import PurePath
from urllib.parse import quote

from dc2marc.dc.read_rules import ReadRules
from dc2marc.readers.input import Input, failed_input
from dc2marc.sources import DRAFT_PREFIX
from dc2marc.sources.entries import OtherFile
from dc2marc.sources.local.files import (
    PAGE_SUFFIXES,
    File,
    is_page,
    kind_and_size,
    other_file,
    standard_input,
)
from dc2marc.sources.tempstore import sorted_names

Source = str | os.PathLike[str]

# The files that a saved site holds beside its pages. Only `count_pages` relies on these.
_ASSET_SUFFIXES = (
    *(".css", ".gif", ".ico", ".jpeg", ".jpg", ".js", ".mp3", ".mp4", ".pdf", ".png", ".svg"),
    *(".ttf", ".webp", ".woff", ".woff2"),
)


def local_entries(
    source: Source,
    base_url: str,
    read_rules: ReadRules,
    encoding: str | None,
    ignored: Collection[str] = (),
) -> Iterator[File | Input | OtherFile]:
    """Yield the entries for a file, a directory, or `-` for standard input.

    What cannot be read comes as a failed input. `ignored` holds the real paths of files to skip.
    """
    path = PurePath(source)
    if source == "-":
        yield from standard_input(base_url, read_rules, encoding)
    elif source == "":
        yield failed_input("''", "no such file or directory")
    elif os.path.isdir(path):
        yield from _in_directory(str(path), base_url, read_rules, encoding, ignored)
    else:
        # The base is the file's own address, unless it ends with a slash or is only a host.
        is_above = base_url.endswith("/") or base_url.count("/") == 2
        address = _address_under(base_url, path.name) if is_above else base_url
        yield File(str(path), address, kind_and_size(str(path))[1], is_named=True)


def count_pages(source: Source) -> int | None:
    """Count the pages by their file names, or return None if a file may hold many records."""
    path = PurePath(source)
    if source == "" or not os.path.isdir(path):
        return 1 if is_page(path.name) else None
    pages = 0
    for found in _walk(str(path)):
        if isinstance(found, Input):
            pages += 1
        elif isinstance(found, File):
            if is_page(os.path.basename(found.path)):
                pages += 1
            elif not found.path.lower().endswith(_ASSET_SUFFIXES):
                return None
    return pages


def _in_directory(
    directory: str,
    base_url: str,
    read_rules: ReadRules,
    encoding: str | None,
    ignored: Collection[str],
) -> Iterator[File | Input | OtherFile]:
    is_empty = True
    above = len(_prefix(directory))
    for found in _walk(directory, ignored):
        if isinstance(found, File):
            is_empty = is_empty and not found.is_of_interest(read_rules, encoding)
            if base_url:
                found = found._replace(address=_address_under(base_url, found.path[above:]))
        elif isinstance(found, Input):
            is_empty = False
        yield found
    if is_empty:
        pages = ", ".join(PAGE_SUFFIXES)
        cause = f"no web pages ({pages}) or files of Dublin Core in this directory"
        yield failed_input(directory, cause)


def _walk(
    directory: str, ignored: Collection[str] = (), above: tuple[str, ...] = ()
) -> Iterator[File | Input | OtherFile]:
    """Yield the files under a directory, in the order of their names.

    `ignored` holds real paths to skip. `above` holds the real paths of the directories that we are
    inside, so that a symbolic link cannot make a loop.
    """
    try:
        if (real := os.path.realpath(directory)) in above:
            return
        with os.scandir(directory) as listing:
            names = sorted_names(entry.name for entry in listing)
    except OSError as error:
        yield failed_input(directory, f"cannot be read: {error.strerror}")
        return
    prefix, real_prefix = _prefix(directory), _prefix(real)
    for name in names:
        if name.startswith(DRAFT_PREFIX) or real_prefix + name in ignored:
            continue
        is_directory, size = kind_and_size(path := prefix + name)
        if is_directory:
            yield from _walk(path, ignored, (*above, real))
        elif size is not None:
            yield File(path, "", size)
        else:  # opening a named pipe would wait for ever
            yield failed_input(path, "not a readable file") if is_page(name) else other_file(name)


def _prefix(directory: str) -> str:
    return "" if directory == os.curdir else os.path.join(directory, "")


def _address_under(base_url: str, relative: str) -> str:
    stem, suffix = os.path.splitext(relative)
    path = (stem if suffix.lower() == ".gz" else relative).replace(os.sep, "/")
    return f"{base_url.rstrip('/')}/{quote(os.fsencode(path))}"
