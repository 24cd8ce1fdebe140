"""From the sources that a user names to the inputs that they stand for."""

import os
import re
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from dc2marc.dc.addresses import web_address, without_credentials
from dc2marc.errors import UsageError
from dc2marc.sources import files
from dc2marc.sources.document import Document, Input, refused

if TYPE_CHECKING:
    from dc2marc.sources.web import Fetcher

Source = str | os.PathLike[str]

_URL_SCHEME = re.compile(r"([a-z][a-z0-9+.-]+)://", re.I)


def checked_address(given: str | None) -> str:
    address = web_address(given.replace(" ", "%20")) if given else ""
    if given and not address:
        raise UsageError(f"{given!r} is no web address; it must start with http:// or https://")
    return address


class Inputs:
    """Iterating lists the inputs without loading them, so it may be done twice."""

    def __init__(self, sources: Iterable[Source], base_url: str | None = None) -> None:
        self._sources = list(sources)
        self._base_url = checked_address(base_url)
        self._fetcher: Fetcher | None = None

    def __iter__(self) -> Iterator[Input]:
        local = [s for s in self._sources if not _URL_SCHEME.match(str(s))]
        # Several files cannot all be at one address.
        is_shared = self._base_url and len(local) > 1
        base_url = f"{self._base_url.rstrip('/')}/" if is_shared else self._base_url
        for source in self._sources:
            if scheme := isinstance(source, str) and _URL_SCHEME.match(source):
                yield self._web_input(str(source), scheme[1].lower())
            elif source == "-":
                yield files.standard_input("" if is_shared else base_url)
            elif source == "":
                yield refused("''", "no such file or directory")
            elif os.path.isdir(source):  # noqa: PTH112 - unlike Path.is_dir, it never raises
                yield from files.directory_inputs(Path(source), base_url)
            else:
                yield files.file_input(Path(source), base_url)

    def includes(self, path: Path) -> bool:
        """Whether a file that exists is among the inputs."""
        named = {os.path.realpath(source) for source in self._sources if source != "-"}
        file = Path(os.path.realpath(path))
        is_found = files.is_page(file.name) and not named.isdisjoint(map(str, file.parents))
        return file.is_file() and (str(file) in named or is_found)

    def close(self) -> None:
        if self._fetcher:
            self._fetcher.close()

    def _web_input(self, url: str, scheme: str) -> Input:
        name = without_credentials(url)
        if scheme not in ("http", "https"):
            return refused(name, "only http and https addresses are fetched")
        return Input(name, partial(self._fetch, url))

    def _fetch(self, url: str) -> Document:
        from dc2marc.sources.web import Fetcher

        self._fetcher = self._fetcher or Fetcher()
        return self._fetcher.fetch(url)
