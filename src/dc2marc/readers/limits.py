"""The limits on the size of a page and of a record, which keep memory bounded."""

import io

from dc2marc.errors import InputError

MAX_PAGE_BYTES = 32 * 1024 * 1024  # after decompression
MAX_RECORD_CHARACTERS = 32_000_000
HEAD_BYTES = 64 * 1024  # how much of a file is examined to find its format
GZIP_SIGNATURE = b"\x1f\x8b"


def require_size(size: int, limit: int = MAX_PAGE_BYTES) -> None:
    """Raise InputError if a size in bytes is over the limit."""
    if size > limit:
        raise InputError(f"larger than the limit of {limit / 2**20:g} MiB")


def require_record_size(characters: int, line: int, what: str = "no record ends within") -> None:
    """Raise InputError if a record is too long. `what` is the start of the message."""
    if characters > MAX_RECORD_CHARACTERS:
        raise InputError(f"line {line}: {what} {MAX_RECORD_CHARACTERS:,} characters")


def gunzip(data: bytes, limit: int = MAX_PAGE_BYTES) -> bytes:
    """Decompress the data if it is gzip. Raise InputError if it is damaged or over the limit."""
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
