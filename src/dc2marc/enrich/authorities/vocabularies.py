"""Recognise the well-known vocabularies by their ids, and give each id one spelling."""

from typing import NamedTuple

from dc2marc.dc.text.patterns import lazy_pattern

# The names are MARC's source codes, as they stand in $2.
LCSH = "lcsh"
LC_NAMES = "naf"
LCGFT = "lcgft"
FAST = "fast"
MESH = "mesh"
LOCAL = "local"

# For each prefix of an LC control number, its vocabulary and its folder at id.loc.gov.
_LC_PREFIXES = {
    **dict.fromkeys(("n", "nb", "no", "nr", "ns"), (LC_NAMES, "names")),
    "sh": (LCSH, "subjects"),
    "gf": (LCGFT, "genreForms"),
    "sj": ("lcshac", "childrensSubjects"),
    "dg": ("lcdgt", "demographicTerms"),
    "mp": ("lcmpt", "performanceMediums"),
}
_LC_ID = lazy_pattern(
    r"(?:\(DLC\)|(?:https?://id\.loc\.gov|info:lc)?/(?:authorities/(?:\w+/)?|rwo/agents/))?"
    rf"({'|'.join(_LC_PREFIXES)}) *([0-9]{{8}}(?:[0-9]{{2}})?(?:-781)?)(?:\.html|#concept|[/.,])?"
)
_FAST_ID = lazy_pattern(r"(?:(?:\(OCoLC\))?fst|https?://id\.worldcat\.org/fast/)0*([0-9]{1,9})/?")
_MESH_ID = lazy_pattern(r"(?:\(DNLM\)|https?://id\.nlm\.nih\.gov/mesh/)(D[0-9]{6,9})")
_REGISTERED_ID = lazy_pattern(
    r"https?://(?:www\.)?(orcid|isni|viaf|wikidata|ror)\.org/(?:isni/|viaf/|entity/|wiki/)?"
    r"([\w-]+)/?"
)
REGISTRIES = ("orcid", "isni", "viaf", "wikidata", "ror")


class AuthorityId(NamedTuple):
    """An id as it goes into $0, and the vocabulary that it shows. That is empty if unknown."""

    id: str
    vocabulary: str = ""


def identify(written: str) -> AuthorityId:
    """Return the URI for any spelling of a well-known id. Any other id is returned as it is."""
    written = written.strip()
    if found := _LC_ID.fullmatch(written):
        vocabulary, folder = _LC_PREFIXES[found[1]]
        uri = f"http://id.loc.gov/authorities/{folder}/{found[1]}{found[2]}"
        return AuthorityId(uri, vocabulary)
    if found := _FAST_ID.fullmatch(written):
        return AuthorityId(f"http://id.worldcat.org/fast/{found[1]}", FAST)
    if found := _MESH_ID.fullmatch(written):
        return AuthorityId(f"http://id.nlm.nih.gov/mesh/{found[1]}", MESH)
    if found := _REGISTERED_ID.fullmatch(written):
        return AuthorityId(registered_id(found[1], found[2]))
    return AuthorityId(written)


def identify_in(vocabulary: str, written: str, organisation: str = "") -> AuthorityId:
    """Do as `identify`, but take an id that shows no vocabulary as one of the given vocabulary.

    A bare number gets its source in brackets before it, as $0 requires.
    """
    if (known := identify(written)).vocabulary:
        return known
    prefix = {FAST: "fst", MESH: "(DNLM)"}.get(vocabulary)
    if prefix and (known := identify(prefix + known.id)).vocabulary:
        return known
    written = written.strip()
    is_whole = "://" in written or written.startswith("(")
    return AuthorityId(
        written if is_whole else f"({organisation or vocabulary}){written}", vocabulary
    )


def registered_id(registry: str, number: str) -> str:
    """Return the one spelling of an ORCID iD, an ISNI or the like, by which it is looked up."""
    return f"{registry}:{number.replace(' ', '').replace('-', '').upper()}"


def is_registered(identifier: str) -> bool:
    """Tell whether the identifier is one that `registered_id` made."""
    return identifier.partition(":")[0] in REGISTRIES
