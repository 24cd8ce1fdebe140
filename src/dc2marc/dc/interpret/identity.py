"""What makes this resource the same one in the next run, and no other.

Catalogues overlay records by it, so the recipe must never change. Where in doubt it tells two
things apart: a duplicate record does less harm than one overwritten.
"""

import re
from hashlib import sha256
from urllib.parse import urlsplit

from dc2marc.dc.description import DUBLIN_CORE, Statement
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.values.addresses import address_key
from dc2marc.dc.values.identifiers import bare_doi, bare_handle

_CANONICAL = "<link canonical>"
_JOURNAL_DOI = lazy_pattern(r"10\.[0-9]+/\W?(issn)?\W?[0-9]{4}-[0-9]{3}[0-9X]$", re.I)


def identity(sheet: Worksheet) -> str:
    return sha256("\n".join(_evidence(sheet)).encode()).hexdigest()[:16]


def _evidence(sheet: Worksheet) -> list[str]:
    if sheet.source_id:
        return ["source", sheet.source_id]
    # Not by rank, which a crosswalk can change.
    identifiers = sorted(
        (s for s in sheet.by_term("identifier") if not _JOURNAL_DOI.search(s.value)),
        key=lambda s: (s.is_fallback, s.origin.name != _CANONICAL),
    )
    for scheme, bare in (("Handle", bare_handle), ("DOI", bare_doi)):
        if persistent := [s.value for s in identifiers if s.scheme == scheme]:
            return [scheme, bare(persistent[0]).lower()]
    if sheet.address:
        return ["URL", address_key(sheet.address)]
    addresses = [s for s in identifiers if s.scheme == "URL"]
    # Software writes the canonical address for each page, unless it names the home page.
    for canonical in (s.value for s in addresses if s.is_fallback):
        if _is_below_home_page(canonical):
            return ["URL", address_key(canonical)]
    # People copy a DC.identifier from page to page with the template, so it needs the title.
    titles = sorted({s.value for s in sheet.by_term("title")})
    names = [s.value for s in identifiers if s.scheme in ("URN", "ISBN")]
    names += [address_key(s.value) for s in addresses if not s.is_fallback]
    if titles and names:
        return ["named", *names, *titles]
    return sorted({f"{s.term} {s.value}" for s in sheet.statements if _is_lasting(s)})


def _is_below_home_page(address: str) -> bool:
    key = address_key(address)
    return "/" in key or key != address_key(f"//{urlsplit(address).netloc}")


def _is_lasting(statement: Statement) -> bool:
    if statement.origin.vocabulary == DUBLIN_CORE:
        return statement.term != "date.modified"
    return statement.is_fallback and statement.element in ("title", "creator", "description")
