"""An input before and after it is fetched."""

from collections.abc import Callable
from typing import NamedTuple

from dc2marc.errors import InputError

MAX_PAGE_BYTES = 32 * 1024 * 1024  # after decompression


class Document(NamedTuple):
    data: bytes | str
    address: str = ""  # where it is published, if that is known
    media_type: str = ""
    charset: str = ""


class Input(NamedTuple):
    name: str
    load: Callable[[], Document]  # raises InputError


def within_limit(size: int) -> None:
    if size > MAX_PAGE_BYTES:
        raise InputError(f"larger than the limit of {MAX_PAGE_BYTES // 2**20} MiB for a page")
