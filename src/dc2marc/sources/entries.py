"""An input before and after it is fetched."""

import io
import re
from collections.abc import Callable, Iterable, Iterator
from enum import Enum, auto
from functools import partial
from typing import IO, NamedTuple, NoReturn, TypeVar

from dc2marc.dc.description import Description
from dc2marc.errors import Dc2marcError, InputError, describe_bug

MAX_PAGE_BYTES = 32 * 1024 * 1024  # after decompression
HEAD_BYTES = 64 * 1024  # what a format is told by
GZIP_SIGNATURE = b"\x1f\x8b"

_T = TypeVar("_T")
_PLAINLY_A_PAGE = re.compile(
    rb"(?:\xef\xbb\xbf)?(?:\s++|<\?xml[^<>]*+>|<!--.*?-->)*+<(?:!doctype\s+)?html\b", re.I | re.S
)


class Document(NamedTuple):
    data: bytes | str
    address: str = ""  # where it is published, if that is known
    media_type: str = ""
    charset: str = ""
    warnings: tuple[str, ...] = ()


class Visit(NamedTuple):
    """What a later harvest needs, to tell whether a page has changed."""

    url: str
    etag: str = ""
    last_modified: str = ""
    listed_date: str = ""  # a sitemap's lastmod
    identity: str = ""  # kept from the first visit, unless the page becomes another work
    persistent_ids: str = ""  # its DOIs and Handles, parted by spaces
    had_dublin_core: bool = False


class UnchangedError(InputError):
    """The page is as it was at the last visit, and has not been fetched."""


class Input(NamedTuple):
    """What gives one result: a page, or one record of a file or repository."""

    name: str
    load: Callable[[], Document | Description]  # raises InputError; picklable, to go to a worker
    visit: Visit | None = None
    size: int = 0  # roughly, the bytes that it holds


class OtherFile(NamedTuple):
    """A file in a directory that holds nothing to convert. It is only counted."""

    suffix: str


def loaded_input(name: str, content: Document | Description, visit: Visit | None = None) -> Input:
    if isinstance(content, Document):
        size = len(content.data)
    else:
        size = sum([len(statement.value) for statement in content.statements])
    return Input(name, partial(_same, content), visit, size)


def _same(content: _T) -> _T:
    return content


def input_raising(name: str, error: InputError, visit: Visit | None = None) -> Input:
    return Input(name, partial(_raise, type(error), str(error)), visit)


def _raise(kind: type[InputError], cause: str) -> NoReturn:
    """A new error, for the old one's traceback would keep alive all that was being read."""
    raise kind(cause)


def failed_input(name: str, cause: str) -> Input:
    return input_raising(name, InputError(cause))


def catch_file_errors(name: str, found: Iterable[_T]) -> Iterator[_T | Input]:
    """Whatever stops one file becomes an input that fails, and the run goes on."""
    try:
        yield from found
    except InputError as error:
        yield failed_input(name, str(error))
    except Exception as error:
        yield failed_input(name, describe_bug(error))


def catch_bugs(name: str, found: Iterable[_T]) -> Iterator[_T | Input]:
    """A fault of ours in reading one source must not cost the rest of the batch."""
    try:
        yield from found
    except Dc2marcError:
        raise
    except Exception as error:
        yield failed_input(name, f"not read to its end: {describe_bug(error)}")


def is_plainly_a_page(data: bytes) -> bool:
    return bool(_PLAINLY_A_PAGE.match(data, 0, HEAD_BYTES))


def require_size(size: int, limit: int = MAX_PAGE_BYTES) -> None:
    if size > limit:
        raise InputError(f"larger than the limit of {limit / 2**20:g} MiB")


def read_whole(stream: IO[bytes]) -> bytes:
    return gunzip(stream.read(MAX_PAGE_BYTES + 1))


def gunzip(data: bytes, limit: int = MAX_PAGE_BYTES) -> bytes:
    require_size(len(data), limit)
    if data.startswith(GZIP_SIGNATURE):
        import gzip
        import zlib

        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limit + 1)
        except (OSError, EOFError, zlib.error) as error:
            raise InputError(f"a damaged gzip file: {error}") from error
        require_size(len(data), limit)
    return data


class Signal(Enum):
    WAITING = auto()  # nothing has come for a while, so hand on what is finished
    CATCH_UP = auto()  # read no further until every input so far has been dealt with


class Checkpoint:
    """To be called once every input before it has been dealt with, and never sooner."""

    def __init__(self, on_reaching: Callable[[], None]) -> None:
        self.reach = on_reaching
