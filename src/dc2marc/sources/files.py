"""Files, directories and standard input."""

import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path, PurePath
from typing import IO
from urllib.parse import quote

from dc2marc.dc.reading import Reading
from dc2marc.errors import InputError
from dc2marc.readers.items import NotDublinCoreError
from dc2marc.sources import dspace_items
from dc2marc.sources.containers import Container, with_refusal
from dc2marc.sources.document import (
    MAX_PAGE_BYTES,
    Document,
    Input,
    OtherFile,
    refused,
    unpacked,
)

Source = str | os.PathLike[str]

PAGE_SUFFIXES = (".html", ".htm", ".xhtml", ".shtml")
# What a saved site holds beside its pages. Only the count of pages trusts these.
_ASSET_SUFFIXES = (
    *(".css", ".gif", ".ico", ".jpeg", ".jpg", ".js", ".mp3", ".mp4", ".pdf", ".png", ".svg"),
    *(".ttf", ".webp", ".woff", ".woff2"),
)


def local_inputs(
    source: Source, base_url: str, reading: Reading, encoding: str | None
) -> Iterator[Input | OtherFile]:
    """For `-`, a file or a directory. What cannot be read comes as an input that fails."""
    files = _Files(reading, encoding)
    if source == "-":
        name = "standard input"
        return with_refusal(name, files.in_stream(name, sys.stdin.buffer, base_url))
    if source == "":
        return iter([refused("''", "no such file or directory")])
    path = Path(source)
    if _is_directory(path):
        return files.in_directory(path, base_url)
    # The base is the file's own address, unless it ends with a slash or is only a host.
    is_above = base_url.endswith("/") or base_url.count("/") == 2
    address = _address_under(base_url, PurePath(path.name)) if is_above else base_url
    return with_refusal(str(path), files.in_file(path, address, is_wanted=True))


def count_pages(source: Source) -> int | None:
    """By names alone. None if the source may hold a file of many records."""
    path = Path(source)
    if source == "" or not _is_directory(path):
        return 1 if is_page(path.name) else None
    pages = 0
    for found, problem in _walk(path, frozenset()):
        if problem or is_page(found.name):
            pages += 1
        elif not found.name.lower().endswith(_ASSET_SUFFIXES):
            return None
    return pages


def is_page(name: str) -> bool:
    # macOS leaves a ._ file of attributes beside each real one on foreign disks.
    return name.lower().removesuffix(".gz").endswith(PAGE_SUFFIXES) and not name.startswith("._")


class _Files:
    def __init__(self, reading: Reading, encoding: str | None) -> None:
        self._reading = reading
        self._encoding = encoding

    def in_directory(self, directory: Path, base_url: str) -> Iterator[Input | OtherFile]:
        is_empty = True
        for path, problem in _walk(directory, frozenset()):
            address = _address_under(base_url, path.relative_to(directory))
            inputs = with_refusal(str(path), self._found(path, address))
            for found in [refused(str(path), problem)] if problem else inputs:
                is_empty &= isinstance(found, OtherFile)
                yield found
        if is_empty:
            pages = ", ".join(PAGE_SUFFIXES)
            cause = f"no web pages ({pages}) or files of Dublin Core in this directory"
            yield refused(str(directory), cause)

    def in_file(self, path: Path, address: str, *, is_wanted: bool) -> Iterator[Input]:
        try:
            if parts := dspace_items.parts_of(path):
                yield dspace_items.item_input(parts, self._reading, self._encoding)
                return
            with path.open("rb") as file:
                yield from self.in_stream(str(path), file, address, is_wanted=is_wanted)
        except OSError as error:
            raise _unreadable(path, error) from error

    def in_stream(
        self, name: str, stream: IO[bytes], address: str, *, is_wanted: bool = True
    ) -> Iterator[Input]:
        container = Container(
            name, stream, self._reading, self._encoding, address=address, is_wanted=is_wanted
        )
        if inputs := container.inputs():
            yield from inputs
        elif is_wanted:
            page = unpacked(container.content.stream.read(MAX_PAGE_BYTES + 1))
            yield Input(name, partial(Document, page, address))
        else:
            raise NotDublinCoreError("no format that is read")

    def _found(self, path: Path, address: str) -> Iterator[Input | OtherFile]:
        if is_page(path.name):
            yield from self._named_as_page(path, address)
        elif not _is_regular(path):
            yield OtherFile(path.suffix.lower())
        elif not dspace_items.is_supplement(path):
            try:
                yield from self.in_file(path, address, is_wanted=False)
            except NotDublinCoreError:
                yield OtherFile(path.suffix.lower())

    def _named_as_page(self, path: Path, address: str) -> Iterator[Input]:
        """Browsers and wget save anything as .html. A real page is only glanced at, for now."""
        with suppress(OSError), path.open("rb") as file:  # loading it will tell of the fault
            container = Container(
                str(path), file, self._reading, self._encoding, address=address, is_wanted=False
            )
            if inputs := container.inputs():
                yield from inputs
                return
        yield Input(str(path), partial(_load_page, path, address))


def _load_page(path: Path, address: str) -> Document:
    try:
        with path.open("rb") as file:
            return Document(unpacked(file.read(MAX_PAGE_BYTES + 1)), address)
    except OSError as error:
        raise _unreadable(path, error) from error


def _unreadable(path: Path, error: OSError) -> InputError:
    if not isinstance(error, FileNotFoundError):
        return InputError(f"cannot be read: {error.strerror}")
    looks_like_host = path.parts[0].startswith("www.")
    hint = "; an address starts with http:// or https://" if looks_like_host else ""
    return InputError(f"no such file or directory{hint}")


def _walk(directory: Path, above: frozenset[Path]) -> Iterator[tuple[Path, str]]:
    """Each file in the order of its name, or a path with the reason why it cannot be read."""
    try:
        real = directory.resolve()
        names = [] if real in above else sorted(path.name for path in directory.iterdir())
    except OSError as error:
        yield directory, f"cannot be read: {error.strerror}"
        return
    for path in map(directory.joinpath, names):
        if _is_directory(path):
            yield from _walk(path, above | {real})
        else:
            yield (
                path,
                "not a readable file" if is_page(path.name) and not _is_regular(path) else "",
            )


def _is_directory(path: Path) -> bool:
    return os.path.isdir(path)  # noqa: PTH112 - unlike Path.is_dir, it never raises


def _is_regular(path: Path) -> bool:
    """Opening a named pipe would wait for ever."""
    return os.path.isfile(path)  # noqa: PTH113


def _address_under(base_url: str, relative: PurePath) -> str:
    if not base_url:
        return ""
    path = relative.with_suffix("") if relative.suffix.lower() == ".gz" else relative
    return f"{base_url.rstrip('/')}/{quote(os.fsencode(path.as_posix()))}"
