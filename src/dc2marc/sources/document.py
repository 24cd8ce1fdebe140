"""An input before and after it is fetched."""

from collections.abc import Callable
from typing import NamedTuple

from dc2marc.dc.description import Description
from dc2marc.errors import InputError

MAX_PAGE_BYTES = 32 * 1024 * 1024  # after decompression


class Document(NamedTuple):
    data: bytes | str
    address: str = ""  # where it is published, if that is known
    media_type: str = ""
    charset: str = ""


class Input(NamedTuple):
    """What gives one result: a page, or one record of a file or repository."""

    name: str
    load: Callable[[], Document | Description]  # raises InputError


class OtherFile(NamedTuple):
    """A file in a directory that holds nothing to convert. It is only counted."""

    suffix: str


def refused(name: str, cause: str) -> Input:
    def load() -> Document:
        raise InputError(cause)

    return Input(name, load)


def within_limit(size: int) -> None:
    if size > MAX_PAGE_BYTES:
        raise InputError(f"larger than the limit of {MAX_PAGE_BYTES // 2**20} MiB for a page")
