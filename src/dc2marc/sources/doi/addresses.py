"""DOIs that the user names as sources."""

import os
from urllib.parse import quote

from dc2marc.dc.values.identifiers import bare_doi


def is_bare_doi(source: object) -> bool:
    """Tell whether a source is a DOI, such as `doi:10.1234/x`, and not a file or an address."""
    if not isinstance(source, str) or "://" in source:
        return False
    return bool(bare_doi(source)) and not os.path.lexists(source)


def doi_of_address(url: str) -> str:
    """Return the DOI in an address at doi.org, or "" for any other text."""
    return bare_doi(url) if url.lower().startswith(("http://", "https://")) else ""


def at_resolver(url: str) -> str:
    """Return the address to fetch in place of `url`. It differs only if doi.org is replaced."""
    if not doi_of_address(url):
        return url
    from dc2marc.sources.doi.settings import resolver_address

    site, resolver = url.split("/", 3)[2], resolver_address()
    return url if resolver == "https://doi.org" else resolver + url.partition(site)[2]


def as_path(doi: str) -> str:
    """Return a DOI as the end of a service's address."""
    has_dot_segment = not {".", ".."}.isdisjoint(doi.split("/"))  # it would lead to another path
    return quote(doi.lower(), safe="" if has_dot_segment else "/:;()", errors="replace")
