"""Compute the identity of a resource, which stays the same from one run to the next.

The control number is made from it, and catalogues overlay records by that number, so this
calculation must never change. In case of doubt it gives two resources different identities, because
a duplicate record does less harm than an overwritten one.
"""

import re
from hashlib import sha256
from urllib.parse import urlsplit

from dc2marc.dc.description import DUBLIN_CORE, Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.values.addresses import address_key
from dc2marc.dc.values.identifiers import bare_doi, bare_handle

# These fallback vocabularies are newer than the first control numbers, and so have no part in them.
_IGNORED_VOCABULARIES = ("omeka", "other-meta", "body")
_CANONICAL = "<link canonical>"
_JOURNAL_DOI = lazy_pattern(r"10\.[0-9]+/\W?(issn)?\W?[0-9]{4}-[0-9]{3}[0-9X]$", re.I)


def identity(sheet: Worksheet) -> str:
    """Return a hash, in 16 hexadecimal digits, of the values that best identify the resource."""
    return sha256("\n".join(_identifying_values(sheet)).encode()).hexdigest()[:16]


def _identifying_values(sheet: Worksheet) -> list[str]:
    if sheet.source_id:
        return ["source", sheet.source_id]
    # Do not sort by rank, because a crosswalk can change the ranks.
    identifiers = sorted(
        (s for s in _counted(sheet.by_term("identifier")) if not _JOURNAL_DOI.search(s.value)),
        key=lambda s: (s.is_fallback, s.origin.name != _CANONICAL),
    )
    for scheme, bare in (("Handle", bare_handle), ("DOI", bare_doi)):
        if persistent := [s.value for s in identifiers if s.scheme == scheme]:
            return [scheme, bare(persistent[0]).lower()]
    if sheet.address:
        return ["URL", address_key(sheet.address)]
    addresses = [s for s in identifiers if s.scheme == "URL"]
    # Software writes a canonical address for each page, so it identifies the page. The exception is
    # a site that gives its home page as the canonical address of every page.
    for canonical in (s.value for s in addresses if s.is_fallback):
        if _is_below_home_page(canonical):
            return ["URL", address_key(canonical)]
    # People copy a DC.identifier from page to page with the template, so it identifies a page only
    # together with the title.
    titles = sorted({s.value for s in _counted(sheet.by_term("title"))})
    names = [s.value for s in identifiers if s.scheme in ("URN", "ISBN")]
    names += [address_key(s.value) for s in addresses if not s.is_fallback]
    if titles and names:
        return ["named", *names, *titles]
    return sorted({f"{s.term} {s.value}" for s in _counted(sheet.statements) if _is_stable(s)})


def _is_below_home_page(address: str) -> bool:
    key = address_key(address)
    return "/" in key or key != address_key(f"//{urlsplit(address).netloc}")


def _is_stable(statement: Statement) -> bool:
    """Return whether the statement is likely to be the same when the page is next read."""
    if statement.origin.vocabulary == DUBLIN_CORE:
        return statement.term != "date.modified"
    return statement.is_fallback and statement.element in ("title", "creator", "description")


def _counted(statements: list[Statement]) -> list[Statement]:
    return [s for s in statements if s.origin.vocabulary not in _IGNORED_VOCABULARIES]
