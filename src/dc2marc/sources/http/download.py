"""Download one large file, such as a vocabulary."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from tempfile import TemporaryFile
from typing import IO

from dc2marc.errors import InputError
from dc2marc.sources.http.client import HttpClient
from dc2marc.sources.http.options import MAX_SECONDS, FetchOptions
from dc2marc.sources.http.ssrf import guard_for

MAX_DOWNLOAD_BYTES = 32 * 1024**3


@contextmanager
def downloaded(url: str, options: FetchOptions) -> Iterator[IO[bytes]]:
    """Yield a temporary file with the whole response. Raise InputError if it cannot be had."""
    client = HttpClient(
        guard_for(options.allowed_hosts),
        max_bytes=MAX_DOWNLOAD_BYTES,
        timeout=options.timeout,
        deadline=MAX_SECONDS,
    )
    with TemporaryFile() as file:
        with closing(client):
            response = client.download(url, file, {"Accept": "*/*"})
        if response.problem:
            raise InputError(response.problem)
        file.seek(0)
        yield file
