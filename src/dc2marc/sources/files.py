"""Files, directories and standard input."""

import gzip
import io
import os
import sys
import zlib
from collections.abc import Iterator
from functools import partial
from pathlib import Path, PurePath
from urllib.parse import quote

from dc2marc.errors import InputError
from dc2marc.sources.document import MAX_PAGE_BYTES, Document, Input, refused, within_limit

PAGE_SUFFIXES = (".html", ".htm", ".xhtml", ".shtml")
_GZIP_SIGNATURE = b"\x1f\x8b"


def standard_input(base_url: str) -> Input:
    def load() -> Document:
        return Document(unpacked(sys.stdin.buffer.read(MAX_PAGE_BYTES + 1)), base_url)

    return Input("standard input", load)


def file_input(path: Path, base_url: str) -> Input:
    """The base is the file's own address, unless it ends with a slash or is only a host."""
    is_directory = base_url.endswith("/") or base_url.count("/") == 2
    address = _address_under(base_url, PurePath(path.name)) if is_directory else base_url
    return Input(str(path), partial(_load, path, address))


def directory_inputs(directory: Path, base_url: str) -> Iterator[Input]:
    is_empty = True
    for path, problem in _walk(directory, frozenset()):
        is_empty = False
        if problem:
            yield refused(str(path), problem)
        else:
            address = _address_under(base_url, path.relative_to(directory))
            yield Input(str(path), partial(_load, path, address))
    if is_empty:
        yield refused(
            str(directory), f"no web pages ({', '.join(PAGE_SUFFIXES)}) in this directory"
        )


def unpacked(data: bytes) -> bytes:
    within_limit(len(data))
    if data.startswith(_GZIP_SIGNATURE):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_PAGE_BYTES + 1)
        except (OSError, EOFError, zlib.error) as error:
            raise InputError(f"a damaged gzip file: {error}") from error
        within_limit(len(data))
    return data


def _load(path: Path, address: str) -> Document:
    try:
        with path.open("rb") as file:
            return Document(unpacked(file.read(MAX_PAGE_BYTES + 1)), address)
    except FileNotFoundError as error:
        looks_like_host = path.parts[0].startswith("www.")
        hint = "; an address starts with http:// or https://" if looks_like_host else ""
        raise InputError(f"no such file or directory{hint}") from error
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from error


def _walk(directory: Path, above: frozenset[Path]) -> Iterator[tuple[Path, str]]:
    """Each page in the order of its name, or a path with the reason why it cannot be read."""
    try:
        real = directory.resolve()
        entries = [] if real in above else sorted(os.scandir(directory), key=lambda e: e.name)
    except OSError as error:
        yield directory, f"cannot be read: {error.strerror}"
        return
    for entry in entries:
        path = directory / entry.name
        if os.path.isdir(path):  # noqa: PTH112 - unlike Path.is_dir, it never raises
            yield from _walk(path, above | {real})
        elif is_page(entry.name):
            # Opening a named pipe would wait for ever.
            yield path, "" if os.path.isfile(path) else "not a readable file"  # noqa: PTH113


def is_page(name: str) -> bool:
    # macOS leaves a ._ file of attributes beside each real one on foreign disks.
    return name.lower().removesuffix(".gz").endswith(PAGE_SUFFIXES) and not name.startswith("._")


def _address_under(base_url: str, relative: PurePath) -> str:
    if not base_url:
        return ""
    path = relative.with_suffix("") if relative.suffix.lower() == ".gz" else relative
    return f"{base_url.rstrip('/')}/{quote(os.fsencode(path.as_posix()))}"
