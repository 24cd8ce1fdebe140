"""Find the agency that registered a DOI, and fetch its record of the work."""

import os
from contextlib import suppress
from typing import Any, NamedTuple

from dc2marc.errors import InputError, UsageError
from dc2marc.sources.doi.addresses import as_path
from dc2marc.sources.doi.cache import JsonObject
from dc2marc.sources.doi.service import Api, DoiService, ServiceDownError
from dc2marc.sources.doi.settings import DoiSettings
from dc2marc.sources.http.options import FetchOptions

CROSSREF, DATACITE = "Crossref", "DataCite"

# Seconds between two requests. Crossref's headers give its present limit. DataCite sends no such
# headers; it allows 500 requests in five minutes, or 1,000 to those who give a contact address.
CROSSREF_PAUSE = 1 / 5
DATACITE_PAUSE = 300 / 500
DATACITE_PAUSE_WITH_CONTACT = 300 / 1000
RESOLVER_PAUSE = 1 / 5

# These parts of a reply can be far larger than the rest, and are never read.
_NOT_KEPT = ("reference", "xml", "viewsOverTime", "downloadsOverTime", "citationsOverTime")


class UnknownDoiError(InputError):
    """Neither Crossref nor DataCite has a record for the DOI."""


class Registration(NamedTuple):
    """What an agency has registered for a DOI, in that agency's own JSON."""

    agency: str
    content: JsonObject
    warning: str = ""


class Agencies:
    """Crossref and DataCite, for the length of one run.

    Raise UsageError if the cache directory cannot be used.
    """

    def __init__(self, settings: DoiSettings, options: FetchOptions) -> None:
        _require_cache_directory(settings)
        datacite_pause = DATACITE_PAUSE_WITH_CONTACT if settings.contact else DATACITE_PAUSE
        apis = (
            Api("doi.org", f"{settings.resolver}/ra/", RESOLVER_PAUSE, _agency_entry),
            Api(CROSSREF, f"{settings.crossref}/works/", CROSSREF_PAUSE, _crossref_work),
            Api(DATACITE, f"{settings.datacite}/dois/", datacite_pause, _datacite_attributes),
        )
        self._resolver, *self._services = (DoiService(api, settings, options) for api in apis)

    def look_up(self, doi: str) -> Registration:
        """Return the record of a DOI, or raise UnknownDoiError or ServiceDownError."""
        agency = self._agency_of(doi)
        services = [service for service in self._services if agency in ("", service.name)]
        if not services:
            raise UnknownDoiError(f"{doi} is registered with {agency}, which dc2marc does not ask")
        down = None
        for service in services:
            try:
                content, warning = service.ask(as_path(doi))
            except ServiceDownError as error:
                down = down or error
                continue
            if content:
                return Registration(service.name, content, warning)
        raise down or UnknownDoiError(f"{doi} is not known to {agency or 'Crossref or DataCite'}")

    def _agency_of(self, doi: str) -> str:
        """Return the agency for the DOI's prefix, or "" if doi.org does not say."""
        with suppress(ServiceDownError):
            if entry := self._resolver.ask(as_path(doi.partition("/")[0])).content:
                return str(entry.get("RA", ""))
        return ""


def _require_cache_directory(settings: DoiSettings) -> None:
    directory, problem = settings.cache_directory, ""
    try:
        directory.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        problem = error.strerror or "it cannot be made"
    if problem or not os.access(directory, os.W_OK):
        raise UsageError(
            f"{directory} cannot be the cache for --doi: {problem or 'it is read-only'}; "
            "set DC2MARC_CACHE_DIR to another directory"
        )


def _agency_entry(reply: Any) -> JsonObject | None:
    # For an unknown prefix, doi.org answers 200 and names no agency.
    return {"RA": agency} if (agency := reply[0].get("RA")) else None


def _crossref_work(reply: Any) -> JsonObject:
    return _without_bulk(reply["message"], "DOI")


def _datacite_attributes(reply: Any) -> JsonObject:
    return _without_bulk(reply["data"]["attributes"], "doi")


def _without_bulk(work: Any, doi_key: str) -> JsonObject:
    if doi_key not in work:
        raise KeyError(doi_key)
    return {name: value for name, value in work.items() if name not in _NOT_KEPT}
