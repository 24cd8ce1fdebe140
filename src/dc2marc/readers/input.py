"""The `Input`, which is what a reader yields for each page or record, and the readers' errors."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from dc2marc.dc.description import Description
from dc2marc.errors import InputError

# The vocabulary of a repository's own MARC record, which is passed through and not converted.
MARCXML = "marcxml"


class CutOffError(InputError):
    """The file or response ends too soon."""


class NotDublinCoreError(InputError):
    """The file is not damaged, but it is in a format that we do not read."""


class UnchangedError(InputError):
    """The page has not changed since the last visit, so it has not been fetched."""


class Document(NamedTuple):
    """The bytes or text of a page or file that has not been parsed yet."""

    data: bytes | str
    address: str = ""  # where it is published, if that is known
    media_type: str = ""
    charset: str = ""
    warnings: tuple[str, ...] = ()


class Visit(NamedTuple):
    """What a later harvest needs in order to tell whether a page has changed."""

    url: str
    etag: str = ""
    last_modified: str = ""
    listed_date: str = ""  # a sitemap's lastmod
    identity: str = ""  # kept from the first visit, unless the page becomes another work
    persistent_ids: str = ""  # its DOIs and Handles, separated by spaces
    had_dublin_core: bool = False


class UnreadRecord(ABC):
    """A record that has been cut out of its file, so that a worker can read it."""

    @abstractmethod
    def read(self) -> "Input":
        """Return the input that a reader would have yielded. Each call reads the record again."""


class Input(NamedTuple):
    """One page, or one record of a file or repository. Each input gives one result.

    Make one with `loaded_input` or `failed_input`. It is pickled to go to a worker process.

    A reader names an input by its place in the file, such as `row 7`, or leaves the name empty
    if the file has only one record. The caller puts the file's name in front.
    """

    name: str
    # A function stands for a page that is still compressed, so that the worker decompresses it.
    content: Document | Description | InputError | UnreadRecord | Callable[[], Document]
    visit: Visit | None = None
    size: int = 0  # roughly how many bytes it holds

    def load(self) -> Document | Description:
        """Return the content, or raise the InputError that says why there is none."""
        if isinstance(self.content, InputError):
            raise _without_traceback(self.content)
        if isinstance(self.content, UnreadRecord):
            return self.content.read().load()
        return self.content() if callable(self.content) else self.content

    @property
    def description(self) -> Description | None:
        """The record, or None if this input is a page or has failed."""
        if isinstance(self.content, UnreadRecord):
            return self.content.read().description
        return self.content if isinstance(self.content, Description) else None

    def with_warnings(self, *warnings: str) -> "Input":
        """Return a copy whose record has these warnings too. Other inputs are left as they are."""
        if not (warnings and (description := self.description)):
            return self
        together = (*description.warnings, *warnings)
        return self._replace(content=replace(description, warnings=together))


def loaded_input(name: str, content: Document | Description, visit: Visit | None = None) -> Input:
    """Make an input from content that is in memory, and measure its size."""
    if isinstance(content, Document):
        size = len(content.data)
    else:
        size = sum([len(statement.value) for statement in content.statements])
    return Input(name, content, visit, size)


def deletion_input(name: str, identity: str) -> Input:
    """Make an input which says that the resource with this identity has been withdrawn."""
    return loaded_input(name, Description((), is_deleted=True, identity=identity))


def failed_input(name: str, cause: str) -> Input:
    """Make an input that will be reported as failed. `cause` is shown to the user."""
    return Input(name, InputError(cause))


def input_raising(name: str, error: InputError, visit: Visit | None = None) -> Input:
    """Make an input that raises an error of this type, with this message, when it is loaded."""
    return Input(name, _without_traceback(error), visit)


def _without_traceback(error: InputError) -> InputError:
    """Copy an error, because a traceback would keep in memory all that was being read."""
    return type(error)(str(error))
