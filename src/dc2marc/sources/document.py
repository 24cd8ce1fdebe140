"""An input before and after it is fetched."""

import gzip
import io
import zlib
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, TypeVar

from dc2marc.dc.description import Description
from dc2marc.errors import Dc2marcError, InputError, internal_fault
from dc2marc.sources.streams import GZIP_SIGNATURE

MAX_PAGE_BYTES = 32 * 1024 * 1024  # after decompression
_T = TypeVar("_T")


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
    load: Callable[[], Document | Description]  # raises InputError
    visit: Visit | None = None


class OtherFile(NamedTuple):
    """A file in a directory that holds nothing to convert. It is only counted."""

    suffix: str


def raising(name: str, error: Exception, visit: Visit | None = None) -> Input:
    def load() -> Document:
        raise error

    return Input(name, load, visit)


def refused(name: str, cause: str) -> Input:
    return raising(name, InputError(cause))


def guarded(name: str, found: Iterable[_T]) -> Iterator[_T | Input]:
    """A fault of ours in reading one source must not cost the rest of the batch."""
    try:
        yield from found
    except Dc2marcError:
        raise
    except Exception as error:
        yield refused(name, f"not read to its end: {internal_fault(error)}")


def within_limit(size: int, limit: int = MAX_PAGE_BYTES) -> None:
    if size > limit:
        raise InputError(f"larger than the limit of {limit / 2**20:g} MiB")


def unpacked(data: bytes, limit: int = MAX_PAGE_BYTES) -> bytes:
    within_limit(len(data), limit)
    if data.startswith(GZIP_SIGNATURE):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limit + 1)
        except (OSError, EOFError, zlib.error) as error:
            raise InputError(f"a damaged gzip file: {error}") from error
        within_limit(len(data), limit)
    return data
