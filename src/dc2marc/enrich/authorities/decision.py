"""What is decided about one name or term, and the steps that names and terms share."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from dc2marc.dc.description import AuthorityLink
from dc2marc.enrich.authorities.authority import (
    FAMILY,
    FORENAME,
    JURISDICTION,
    Authority,
    HeadingKind,
)
from dc2marc.enrich.authorities.index import AuthorityIndex
from dc2marc.enrich.authorities.naco import naco_key
from dc2marc.enrich.authorities.schema import KeyRole
from dc2marc.enrich.authorities.vocabularies import FAST, LC_NAMES, LCGFT, LCSH, LOCAL

MAX_CANDIDATES_OF_VALUE = 5
MAX_AUTHORITIES_OF_KEY = 50

# Where several vocabularies have a heading, the first of these is taken, and then any other.
_PREFERRED = (LOCAL, LCSH, LC_NAMES, LCGFT, FAST)
_MAX_SUCCESSIONS = 5
_ENTRIES = {
    (HeadingKind.PERSON, FORENAME): "forename",
    (HeadingKind.PERSON, FAMILY): "family",
    (HeadingKind.BODY, JURISDICTION): "jurisdiction",
    (HeadingKind.MEETING, JURISDICTION): "jurisdiction",
}


class Decision(NamedTuple):
    """A link, or else the authorities that a cataloguer might choose from."""

    link: AuthorityLink | None = None
    candidates: tuple[Authority, ...] = ()
    reason: str = ""  # why none of the candidates is linked


NOTHING_FOUND = Decision()


def linked(authority: Authority, evidence: str) -> Decision:
    """Return the decision to link to this authority."""
    kind = authority.kind
    usual_entry = "surname" if kind == HeadingKind.PERSON else "direct"
    entry = _ENTRIES.get((kind, authority.indicator), usual_entry)
    return Decision(
        AuthorityLink(
            authority.id, authority.vocabulary, kind, authority.label, authority.subfields, entry,
            evidence,
        )
    )  # fmt: skip


def undecided(authorities: Iterable[Authority], reason: str) -> Decision:
    """Return the decision to offer the first of these authorities as candidates."""
    usable = (a for a in authorities if not (a.is_deprecated or a.is_undifferentiated))
    return Decision(None, tuple(distinct(usable)[:MAX_CANDIDATES_OF_VALUE]), reason)


def distinct(authorities: Iterable[Authority]) -> list[Authority]:
    """Return one authority for each id. A catalogue's copy has the same id as its original."""
    return list({authority.id: authority for authority in authorities}.values())


def of_best_vocabulary(authorities: Sequence[Authority]) -> list[Authority]:
    """Return the distinct authorities of the most preferred vocabulary among these."""
    if len(authorities) < 2:
        return list(authorities)
    best = min((authority.vocabulary for authority in authorities), key=_preference)
    return distinct(authority for authority in authorities if authority.vocabulary == best)


def current(authority: Authority, index: AuthorityIndex, depth: int = 0) -> list[Authority]:
    """Return the authority itself, or those that replace it if it is deprecated."""
    if not authority.is_deprecated:
        return [authority]
    found: list[Authority] = []
    for successor in authority.successors if depth < _MAX_SUCCESSIONS else ():
        named = index.by_id(successor) or _with_label(successor, authority.vocabulary, index)
        found += [one for other in named for one in current(other, index, depth + 1)]
    merged_into = (other for other in index.by_id(authority.id) if not other.is_deprecated)
    return distinct(found or merged_into)


def is_split(authority: Authority) -> bool:
    """Tell whether several headings replace this one, even if the index has only one of them."""
    return len(authority.successors) > 1


def _with_label(label: str, vocabulary: str, index: AuthorityIndex) -> list[Authority]:
    hits = index.by_key(naco_key(label), MAX_AUTHORITIES_OF_KEY)
    found = (index.authority(number) for role, number in hits if role == KeyRole.LABEL)
    return [a for a in found if a.vocabulary == vocabulary and not a.is_deprecated]


def _preference(vocabulary: str) -> tuple[int, str]:
    return (*_PREFERRED, vocabulary).index(vocabulary), vocabulary
