"""Decides which of the catalogue's hits describe our resource.

A hit proves nothing, because word indexes match loosely, and also hold the identifiers of hosts and
of related works. So each hit is compared with our record, whichever query has found it.
"""

from collections.abc import Iterable, Sequence

from dc2marc.marc.record import Record
from dc2marc.pipeline.catalogue.facts import Identifier, RecordFacts, first_value
from dc2marc.pipeline.catalogue.findings import CatalogueFindings, CatalogueMatch
from dc2marc.pipeline.result import DELETED_RECORD, RECORD_STATUS

_DESCRIPTION = "title, author and year"
_NO_NUMBER = "without a number"
# These are given to one resource only. An ISBN often serves a whole set, and a link a whole site.
_UNIQUE_KINDS = ("number", "doi")


def compare(
    ours: RecordFacts, hits: Iterable[Record], number_fields: Sequence[str]
) -> CatalogueFindings:
    """Return what the hits show. `number_fields` tells where they hold the catalogue's number."""
    own_number, others = None, []
    for hit in dict.fromkeys(hits):
        if hit.leader[RECORD_STATUS] == DELETED_RECORD:
            continue
        number, theirs = first_value(hit, *number_fields) or _NO_NUMBER, RecordFacts.of(hit)
        if _is_our_record(ours, theirs):
            own_number = own_number or number
        else:
            others.append((number, theirs))
    candidates = [theirs for _, theirs in others]
    shared = {i for i in ours.identifiers if _is_shared(i, candidates)}
    matches = filter(None, (_match(ours, number, theirs, shared) for number, theirs in others))
    in_order = sorted(dict.fromkeys(matches), key=lambda match: not match.is_identifier_match)
    return CatalogueFindings(tuple(in_order), own_number)


def _is_our_record(ours: RecordFacts, theirs: RecordFacts) -> bool:
    """Tell whether a hit has our control number. Many catalogues move that from 001 to 035."""
    numbers = (theirs.control_number, *theirs.system_numbers)
    return bool(ours.control_number.number) and any(map(ours.control_number.may_equal, numbers))


def _is_shared(identifier: Identifier, candidates: Iterable[RecordFacts]) -> bool:
    """Tell whether an identifier is known to stand for more than one resource."""
    if identifier.kind == "link" and not set(identifier.key) & set("/?"):
        return True  # a site's home page
    titles = [c.title for c in candidates if identifier.key in c.keys(identifier.kind)]
    return not all(title.agrees_with(titles[0]) for title in titles[1:])


def _match(
    ours: RecordFacts, number: str, theirs: RecordFacts, shared: set[Identifier]
) -> CatalogueMatch | None:
    common = [i for i in ours.identifiers if i.key in theirs.keys(i.kind)]
    difference = _difference(ours, theirs)
    if difference == "title":
        common = [i for i in common if i not in shared and not _is_isbn_of_host(i, ours, theirs)]
    # A chapter often carries the DOI of its book.
    may_be_host = difference == "title" and ours.is_part != theirs.is_part
    has_unique = any(i.kind in _UNIQUE_KINDS and i not in shared for i in common)
    is_certain = bool(common) and (not difference or (has_unique and not may_be_host))
    reasons = [str(i) if is_certain else f"{i}, but another {difference}" for i in common]
    if _has_same_description(ours, theirs):
        reasons.append(_DESCRIPTION)
    if not reasons:
        return None
    return CatalogueMatch(number, theirs.title.text, tuple(reasons), is_certain)


def _is_isbn_of_host(identifier: Identifier, ours: RecordFacts, theirs: RecordFacts) -> bool:
    return identifier.kind == "isbn" and (ours.is_part or theirs.is_part)


def _difference(ours: RecordFacts, theirs: RecordFacts) -> str:
    """Return the name of a fact in which the records contradict each other, or ""."""
    if not ours.title.agrees_with(theirs.title):
        return "title"
    if ours.year and theirs.year and ours.year != theirs.year:
        return "year"
    our_dois, their_dois = ours.keys("doi"), theirs.keys("doi")
    return "DOI" if our_dois and their_dois and our_dois.isdisjoint(their_dois) else ""


def _has_same_description(ours: RecordFacts, theirs: RecordFacts) -> bool:
    return (
        ours.title.agrees_with(theirs.title)
        and ours.year == theirs.year != ""
        and any(mine.agrees_with(other) for mine in ours.authors for other in theirs.authors)
    )
