"""A local file, and the inputs in it."""

import os
import sys
from collections.abc import Iterator
from fnmatch import fnmatch
from itertools import islice
from pathlib import Path, PurePath
from stat import S_ISDIR, S_ISREG
from typing import IO, NamedTuple

from dc2marc.dc.read_rules import ReadRules
from dc2marc.errors import InputError
from dc2marc.readers.input import Document, Input, NotDublinCoreError, loaded_input
from dc2marc.readers.limits import MAX_PAGE_BYTES
from dc2marc.readers.signatures import starts_as_html
from dc2marc.sources.entries import OtherFile, catch_file_errors

PAGE_SUFFIXES = (".html", ".htm", ".xhtml", ".shtml")

# In DSpace's Simple Archive Format, an item has one main file, and one for each other schema.
_DSPACE_MAIN = "dublin_core.xml"
_DSPACE_SUPPLEMENTS = "metadata_*.xml"


def is_page(name: str) -> bool:
    """Tell whether a file's name is that of a web page."""
    # On other systems' disks, macOS puts a ._ file of attributes beside each real file.
    return name.lower().removesuffix(".gz").endswith(PAGE_SUFFIXES) and not name.startswith("._")


class File(NamedTuple):
    """A file that has not been opened yet, so that a worker process can open it."""

    path: str
    address: str = ""
    size: int | None = None  # None unless it is a regular file, which can be read again
    is_named: bool = False  # the user named it; it was not just found in a directory
    inputs_done: int = 0  # how many a worker converted before it handed the file back

    def inputs(
        self, read_rules: ReadRules, encoding: str | None, start: str = ""
    ) -> Iterator[Input | OtherFile]:
        """Open the file and yield its inputs. What cannot be read comes as a failed input.

        `start` is the directory that a relative path starts from.
        """
        found = catch_file_errors(self.path, self._inputs(read_rules, encoding, start))
        return islice(found, self.inputs_done, None)

    def only_to_be_read(self) -> "File":
        """Return a copy that reads the file to its end, but yields no input."""
        return self._replace(inputs_done=sys.maxsize)

    def is_visible(self, start: str) -> bool:
        """Tell whether this process sees the same file, judging by its size.

        A worker on another machine may lack the file, or have a different one at that path.
        """
        return kind_and_size(os.path.join(start, self.path))[1] == self.size

    def is_of_interest(self, read_rules: ReadRules, encoding: str | None) -> bool:
        """Tell whether the file gives any input, and is not only counted as an `OtherFile`."""
        return self._is_taken_for_a_page() or not isinstance(
            next(self.inputs(read_rules, encoding), None), OtherFile
        )

    def _inputs(
        self, read_rules: ReadRules, encoding: str | None, start: str
    ) -> Iterator[Input | OtherFile]:
        location = os.path.join(start, self.path)
        try:
            with open(location, "rb") as stream:
                if self._may_be_read_whole() and starts_as_html(stream.peek()):
                    yield loaded_input(self.path, Document(stream.read(), self.address))
                else:
                    yield from self._inputs_by_content(location, stream, read_rules, encoding)
        except OSError as error:
            raise self._unreadable(error) from error

    def _inputs_by_content(
        self, location: str, stream: IO[bytes], read_rules: ReadRules, encoding: str | None
    ) -> Iterator[Input | OtherFile]:
        if parts := _dspace_item_files(location):
            yield _read_dspace_item(self.path, parts, read_rules, encoding)
        elif self.is_named or not _is_dspace_supplement(location):
            try:
                yield from self.inputs_from(stream, read_rules, encoding)
            except NotDublinCoreError:
                if self._is_taken_for_a_page():
                    raise
                yield other_file(self.path)

    def inputs_from(
        self, stream: IO[bytes], read_rules: ReadRules, encoding: str | None
    ) -> Iterator[Input | OtherFile]:
        """Yield the inputs in the open file, whose format is found from its content."""
        from dc2marc.sources.containers import named_inputs, open_file
        from dc2marc.sources.streams import read_whole

        file = open_file(
            self.path, stream, read_rules, encoding, address=self.address, is_named=self.is_named
        )
        # Browsers and wget save anything as .html, so the content comes before the name.
        if inputs := named_inputs(file):
            yield from inputs
        elif self._is_taken_for_a_page():
            data = read_whole(file.stream)
            yield loaded_input(self.path, Document(data, self.address))
        else:
            yield other_file(self.path)

    def _is_taken_for_a_page(self) -> bool:
        """Tell whether the file is read as a page if its content shows no other format."""
        return self.is_named or is_page(os.path.basename(self.path))

    def _may_be_read_whole(self) -> bool:
        return self.size is not None and self.size <= MAX_PAGE_BYTES and self._is_taken_for_a_page()

    def _unreadable(self, error: OSError) -> InputError:
        if not isinstance(error, FileNotFoundError):
            return InputError(f"cannot be read: {error.strerror}")
        looks_like_host = self.path.startswith("www.")
        hint = "; an address starts with http:// or https://" if looks_like_host else ""
        return InputError(f"no such file or directory{hint}")


def standard_input(
    address: str, read_rules: ReadRules, encoding: str | None
) -> Iterator[Input | OtherFile]:
    """Yield the inputs on standard input, which is treated as a file that the user named."""
    file = File("standard input", address, is_named=True)
    return catch_file_errors(file.path, file.inputs_from(sys.stdin.buffer, read_rules, encoding))


def other_file(path: str) -> OtherFile:
    """Return the entry that counts a file with nothing to convert."""
    return OtherFile(PurePath(path).suffix.lower())


def kind_and_size(path: str) -> tuple[bool, int | None]:
    """Return whether the path is a directory, and its size if it is a regular file."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return False, None
    return S_ISDIR(status.st_mode), status.st_size if S_ISREG(status.st_mode) else None


def _is_dspace_supplement(path: str) -> bool:
    directory, name = os.path.split(path)
    main = os.path.join(directory, _DSPACE_MAIN)
    return fnmatch(name, _DSPACE_SUPPLEMENTS) and os.path.isfile(main)


def _dspace_item_files(path: str) -> list[Path]:
    """Return the files that together describe a DSpace item, or none if this file stands alone."""
    if os.path.basename(path) != _DSPACE_MAIN:
        return []
    others = sorted(Path(path).parent.glob(_DSPACE_SUPPLEMENTS))
    return [Path(path), *filter(Path.is_file, others)] if others else []


def _read_dspace_item(
    name: str, paths: list[Path], read_rules: ReadRules, encoding: str | None
) -> Input:
    from dc2marc.readers.charset.stream import TextStream
    from dc2marc.readers.xml.dspace import read_item
    from dc2marc.sources.streams import read_whole

    texts = {}
    for path in paths:
        with path.open("rb") as file:
            texts[path.name] = TextStream([read_whole(file)], encoding)
    return loaded_input(name, read_item(texts, read_rules))
