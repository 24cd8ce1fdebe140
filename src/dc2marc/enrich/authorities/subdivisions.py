"""Check the subdivisions of a heading against the index, to find their subfield codes."""

from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.values.places import is_surely_place
from dc2marc.enrich.authorities.authority import Authority, HeadingKind
from dc2marc.enrich.authorities.decision import MAX_AUTHORITIES_OF_KEY
from dc2marc.enrich.authorities.index import AuthorityIndex
from dc2marc.enrich.authorities.naco import naco_key, naco_words
from dc2marc.enrich.authorities.schema import KeyRole

_YEARS = lazy_pattern(r"[0-9]{4}(?:-(?:[0-9]{4})?)?")


def checked_subdivision(
    text: str, vocabulary: str, index: AuthorityIndex
) -> tuple[str, str] | None:
    """Return the code and the spelling of a subdivision, or None if it is not known as one.

    The code is empty if the index does not give it, or gives two, as for `Maps`. The crosswalk
    then chooses.
    """
    uses = [use for use in index.subdivisions(naco_words(text)) if use.vocabulary == vocabulary]
    codes = {use.code for use in uses} - {""}
    if codes:
        return codes.pop() if len(codes) == 1 else "", uses[0].text
    if is_surely_place(text) or (not uses and _is_place_in_index(text, index)):
        return "z", uses[0].text if uses else text
    if uses:
        return "", uses[0].text
    return ("y", text) if _YEARS.fullmatch(text) else None


def with_checked_codes(authority: Authority, index: AuthorityIndex) -> Authority:
    """Return the authority with the codes that its file left out, as far as the index has them."""
    if all(code for code, _ in authority.subfields):
        return authority
    subfields = tuple(
        (code or (checked_subdivision(text, authority.vocabulary, index) or ("", ""))[0], text)
        for code, text in authority.subfields
    )
    return authority._replace(subfields=subfields)


def _is_place_in_index(text: str, index: AuthorityIndex) -> bool:
    hits = index.by_key(naco_key(text), MAX_AUTHORITIES_OF_KEY)
    return any(
        role == KeyRole.LABEL and index.authority(number).kind == HeadingKind.PLACE
        for role, number in hits
    )
