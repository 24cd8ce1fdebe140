"""Find out what an address stands for, before it is harvested."""

import re
from collections.abc import Mapping
from contextlib import nullcontext, suppress
from io import BytesIO
from itertools import islice
from typing import Literal, NamedTuple

from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.text.plain import one_line
from dc2marc.errors import InputError
from dc2marc.readers.input import Document
from dc2marc.sources.containers import inputs_in
from dc2marc.sources.harvest.oai_client import OaiClient
from dc2marc.sources.harvest.oai_overview import wait_for
from dc2marc.sources.harvest.sitemaps import MAX_SITEMAP_BYTES, describe_sitemap
from dc2marc.sources.http.client import HttpClient, TooSlowError
from dc2marc.sources.http.ssrf import ForbiddenAddressError, guard_for

MAX_RECORDS_COUNTED = 1_000

_REQUEST = r"[?&]verb="
_OAI_ROOT = rb"<(\w+:)?OAI-PMH\b"


class RepositoryFacts(NamedTuple):
    """What a repository says of itself."""

    base_url: str
    name: str
    deletions: str  # persistent, transient or no
    formats: Mapping[str, str]  # the namespace of each prefix
    pasted: Mapping[str, str]  # the arguments, if the address was that of a request


class AddressFacts(NamedTuple):
    """What was found at an address. An index is a sitemap of sitemaps."""

    kind: Literal["page", "file", "sitemap", "index", "feed", "repository"]
    size: int = 0  # the entries of a list, or the records of a file up to MAX_RECORDS_COUNTED
    repository: RepositoryFacts | None = None


class Probe:
    """Asks about one address, without retries, because a person is waiting. Close it after use."""

    def __init__(
        self, url: str, read_rules: ReadRules, allowed_hosts: tuple[str, ...] | None, seconds: float
    ) -> None:
        self._url = url
        self._read_rules = read_rules
        self._http = HttpClient(
            guard_for(allowed_hosts),
            max_bytes=MAX_SITEMAP_BYTES,
            timeout=seconds,
            deadline=seconds,
            pauses=(),
        )
        self._oai = OaiClient(url, self._http, nullcontext, read_rules, None)

    def close(self) -> None:
        self._http.close()

    def identify(self) -> AddressFacts:
        """Return what the address stands for. Raise InputError if it cannot be fetched."""
        if re.search(_REQUEST, self._url) and (repository := self._as_repository()):
            return repository
        try:
            document = self._http.fetch(self._url)
        except (ForbiddenAddressError, TooSlowError):
            raise
        except InputError:
            # Many repositories answer a request that has no verb with an HTTP error.
            if repository := self._as_repository():
                return repository
            raise
        data = document.data if isinstance(document.data, bytes) else document.data.encode()
        # Others answer it with a page for people.
        may_be_repository = re.search(_OAI_ROOT, data[:4096]) or "oai" in self._url.lower()
        return (may_be_repository and self._as_repository()) or self._by_content(document, data)

    def sets(self) -> dict[str, str]:
        """Return the name of each of a repository's sets, by its setSpec."""
        return wait_for(self._oai.sets())

    def _as_repository(self) -> AddressFacts | None:
        try:
            identity = wait_for(self._oai.identify()).answer
        except ForbiddenAddressError:
            raise
        except InputError:
            return None
        formats: dict[str, str] = {}
        with suppress(InputError):  # it can still be harvested in oai_dc
            formats = wait_for(self._oai.formats())
        name = one_line(identity.child_text("repositoryName"))
        deletions = identity.child_text("deletedRecord").lower()
        facts = RepositoryFacts(self._oai.url({}), name, deletions, formats, self._oai.pasted)
        return AddressFacts("repository", repository=facts)

    def _by_content(self, document: Document, data: bytes) -> AddressFacts:
        with suppress(InputError):
            return AddressFacts(*describe_sitemap(data))
        address, charset = document.address, document.charset
        stream = BytesIO(data)
        found = inputs_in(address, stream, self._read_rules, None, address=address, charset=charset)
        if found is None:
            return AddressFacts("page")
        records = (record for record in found if record.description)
        return AddressFacts("file", sum(1 for _ in islice(records, MAX_RECORDS_COUNTED)))
