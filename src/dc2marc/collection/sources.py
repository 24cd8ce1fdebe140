"""The sources that a collection harvests."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Literal

from dc2marc.collection.file import Collection, with_tuples
from dc2marc.dc.values.addresses import escape_stray_bytes, without_credentials
from dc2marc.errors import UsageError
from dc2marc.sources.harvest.targets import harvest_targets
from dc2marc.sources.http.options import FetchOptions
from dc2marc.sources.inputs import Inputs

MUST_FETCH_ALL = "must fetch all"  # the name of a property

SourceKind = Literal["pages", "repository", "sitemap", "url-list", "path", "upload"]


@dataclass(frozen=True, slots=True)
class CollectionSource:
    """A source with the options that it is read with. They are those of `convert`."""

    kind: SourceKind
    # The addresses of pages. Any other kind has one address, absolute path, or name of an upload.
    places: tuple[str, ...]
    oai_sets: tuple[str, ...] = ()
    oai_prefix: str = ""
    start: str = ""
    end: str = ""
    base_url: str = ""  # where a path or an upload is published
    timeout: float | None = None
    delay: float = 0
    headers: Mapping[str, str] = field(default_factory=dict, repr=False)
    # Not None if the source came from the workbench. It is then always fetched through the guard.
    allowed_hosts: tuple[str, ...] | None = None

    @property
    def name(self) -> str:
        """What to call the source in a list or a message. It holds no password."""
        first = escape_stray_bytes(without_credentials(self.places[0]))
        more = len(self.places) - 1
        return f"{first} and {more:,} more" if more else first

    @property
    def has_secrets(self) -> bool:
        """Whether it has a header or an address that may hold a password."""
        return bool(self.headers) or any(without_credentials(p) != p for p in self.places)

    @property
    def is_local(self) -> bool:
        """Whether it is a file or a directory, which every harvest reads in full."""
        return self.kind in ("path", "upload")

    def inputs(self) -> Inputs:
        """Return the inputs of any source but an upload. Raise UsageError for a wrong option."""

        def places(*kinds: SourceKind) -> tuple[str, ...]:
            return self.places if self.kind in kinds else ()

        targets = harvest_targets(
            urls=places("url-list"),
            sitemap=places("sitemap"),
            oai=places("repository"),
            oai_set=self.oai_sets,
            oai_prefix=self.oai_prefix,
            start=self.start,
            end=self.end,
        )
        options = FetchOptions(self.timeout, self.delay, self.headers, self.allowed_hosts)
        return Inputs(places("pages", "path"), self.base_url, targets, options)


def read_sources(collection: Collection) -> dict[int, CollectionSource]:
    """Return the sources by their numbers, in the order in which they were added."""
    rows = collection.execute("SELECT number, json FROM sources ORDER BY number")
    return {number: CollectionSource(**with_tuples(json.loads(text))) for number, text in rows}


def add_source(collection: Collection, source: CollectionSource, data: bytes | None = None) -> int:
    """Add a source, and return its number. `data` is the content of an upload.

    A source that is there already gets the new options, and an upload the new content.
    """
    source.inputs()  # checks the options
    if not source.places:
        raise UsageError("a source needs an address")
    if source.kind == "pages" and not all("://" in place for place in source.places):
        raise UsageError("the address of a page starts with http:// or https://")
    if source.has_secrets:
        collection.make_private()
    text = json.dumps(asdict(source))
    with collection.writing():
        for number, other in read_sources(collection).items():
            if _what_is_read(other) == _what_is_read(source):
                statement = "UPDATE sources SET json = ?, data = ? WHERE number = ?"
                collection.execute(statement, (text, data, number))
                return number
        statement = "INSERT INTO sources (json, data) VALUES (?, ?)"
        return collection.execute(statement, (text, data)).lastrowid or 0


def remove_source(collection: Collection, number: int) -> None:
    """Remove a source. At the next `map_pending`, the records that only it gave are withdrawn.

    Their corrections are kept, and apply again if the source is added again.
    """
    with collection.writing():
        source = read_sources(collection).get(number)
        collection.execute("DELETE FROM sources WHERE number = ?", [number])
        if source and not source.is_local:
            fetch_all_next_time(collection)


def fetch_all_next_time(collection: Collection) -> None:
    """Make the next harvest fetch every page and record, and not only those that have changed.

    This only leaves a note, because a harvest that is running now would set its bookmarks again.
    """
    collection.set_property(MUST_FETCH_ALL, True)


def _what_is_read(source: CollectionSource) -> object:
    # Pages that the bookmarklet sends may share a name, but not an address.
    address = source.base_url if source.kind == "upload" else ""
    return source.kind, source.places, source.oai_sets, address
