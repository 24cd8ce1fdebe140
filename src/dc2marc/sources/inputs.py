"""Turn the sources that a user names into a stream of inputs."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.values.addresses import escape_stray_bytes, web_address, without_credentials
from dc2marc.dc.values.identifiers import link
from dc2marc.errors import UsageError
from dc2marc.readers.input import Input, failed_input
from dc2marc.sources.doi.addresses import is_bare_doi
from dc2marc.sources.entries import Checkpoint, OtherFile, Signal, catch_bugs, catch_file_errors
from dc2marc.sources.history import History
from dc2marc.sources.http.options import FetchOptions
from dc2marc.sources.local.files import File
from dc2marc.sources.local.paths import Source, count_pages, local_entries

if TYPE_CHECKING:
    from dc2marc.sources.harvest.targets import HarvestTarget
    from dc2marc.sources.network import Network

Entry = Input | File | OtherFile | Signal | Checkpoint

_URL = re.compile(r"[a-z][a-z0-9+.-]+://", re.I)


def checked_address(given: str | None) -> str:
    """Return an address that the user typed in its usual form, or raise UsageError."""
    address = web_address(escape_stray_bytes(given).replace(" ", "%20")) if given else ""
    if given and not address:
        raise UsageError(f"{given!r} is no web address; it must start with http:// or https://")
    return address


class Inputs:
    """The files, addresses and harvests of one run."""

    def __init__(
        self,
        sources: Iterable[Source],
        base_url: str | None = None,
        harvests: Iterable["HarvestTarget"] = (),
        options: FetchOptions | None = None,
    ) -> None:
        self._options = options or FetchOptions()
        self._sources = list(sources)
        self._harvests = list(harvests)
        self._local = [
            source for source in self._sources if not (is_url(source) or is_bare_doi(source))
        ]
        self._base_url = checked_address(base_url)
        # If this is set, it is called with advice about a repository's formats.
        self.hint: Callable[[str], None] | None = None

    def count(self) -> int | None:
        """Return the number of inputs, or None if it cannot be known without reading them."""
        counts = [count_pages(source) for source in self._local]
        if self._harvests or None in counts or any(map(_asks_for_records, self._sources)):
            return None
        return sum(filter(None, counts)) + len(self._sources) - len(self._local)

    def includes(self, path: Path, read_rules: ReadRules, encoding: str | None) -> bool:
        """Tell whether an existing file is among the inputs."""
        if not os.path.isfile(path):  # noqa: PTH113 - unlike Path.is_file, it never raises
            return False
        from dc2marc.sources.harvest.targets import UrlList

        lists = [harvest.path for harvest in self._harvests if isinstance(harvest, UrlList)]
        named = {os.path.realpath(source) for source in (*self._local, *lists) if source != "-"}
        file = os.path.realpath(path)
        is_below = not named.isdisjoint(map(str, Path(file).parents))
        return file in named or (is_below and File(file).is_of_interest(read_rules, encoding))

    def read(
        self,
        read_rules: ReadRules,
        encoding: str | None,
        history: History,
        *,
        deletions: bool,
        dois: bool = False,
    ) -> Iterator[Entry]:
        """Yield the entries of all the sources, in order. The flags are --deleted and --doi."""
        named = (link(str(s)) if dois and is_bare_doi(s) else s for s in self._sources)
        # A harvest consults the history, so the results of this run must be stored there first.
        before_harvest = [Signal.CATCH_UP] if history.is_persistent else []
        with ExitStack() as stack:

            @cache
            def network() -> "Network":
                from dc2marc.sources.network import Network

                opened = Network(
                    history,
                    read_rules,
                    encoding,
                    self._options,
                    deletions=deletions,
                    hint=self.hint,
                )
                opened.allow_headers(self._named_addresses())
                return stack.enter_context(opened)

            for are_urls, sources in groupby(named, key=is_url):
                if not are_urls:
                    yield from self._read_local(sources, read_rules, encoding, history)
                    continue
                urls = (escape_stray_bytes(str(url)) for url in sources)
                for are_requests, group in groupby(urls, key=_asks_for_records):
                    yield from before_harvest
                    yield from (network().pasted_lists if are_requests else network().pages)(group)
            for harvest in self._harvests:
                yield from before_harvest
                yield from network().harvest(harvest)

    def describe_repositories(self, read_rules: ReadRules) -> Iterator[str | Input]:
        """Yield the lines that --list prints, and a failed input for each repository that fails."""
        from dc2marc.sources.harvest.targets import Repository
        from dc2marc.sources.network import Network

        urls = [target.url for target in self._harvests if isinstance(target, Repository)]
        if self._sources or len(urls) < len(self._harvests):
            raise UsageError("--list goes with --oai, and with no other source")
        with Network(History(), read_rules, None, self._options) as network:
            network.allow_headers(urls)
            for url in dict.fromkeys(urls):
                yield from catch_file_errors(without_credentials(url), network.describe(url))

    def _named_addresses(self) -> Iterator[str]:
        from dc2marc.sources.harvest.targets import UrlList

        yield from map(str, filter(is_url, self._sources))
        yield from (target.url for target in self._harvests if not isinstance(target, UrlList))

    def _read_local(
        self,
        sources: Iterable[Source],
        read_rules: ReadRules,
        encoding: str | None,
        history: History,
    ) -> Iterator[Entry]:
        base_url = shared_base_url(self._base_url, len(self._local))
        for source in sources:
            if is_bare_doi(source):
                yield failed_input(str(source), "no such file; to convert a DOI, add --doi")
                continue
            own_base = "" if len(self._local) > 1 and source == "-" else base_url
            entries = local_entries(source, own_base, read_rules, encoding, history.files)
            yield from catch_bugs(str(source), entries)


def shared_base_url(base_url: str, local_sources: int) -> str:
    """Return the base as a directory if several files share it, because each needs an address."""
    return f"{base_url.rstrip('/')}/" if base_url and local_sources > 1 else base_url


def is_url(source: Source) -> bool:
    """Tell whether a source is an address, and not a path."""
    return isinstance(source, str) and bool(_URL.match(source))


def _asks_for_records(source: Source) -> bool:
    """Tell whether a source is a ListRecords request of OAI-PMH, as people paste from a browser."""
    return is_url(source) and bool(re.search(r"[?&]verb=ListRecords(?:[&#]|$)", str(source)))
