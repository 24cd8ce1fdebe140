"""Link a subject, a place, a genre or a body by its words."""

from collections.abc import Iterator
from dataclasses import replace
from enum import Enum
from functools import cache
from typing import NamedTuple

from dc2marc.dc.tables import table, word_set
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.values import places
from dc2marc.dc.values.subjects import subdivisions_of
from dc2marc.enrich.authorities.authority import DASHES, Authority, HeadingKind, label_of
from dc2marc.enrich.authorities.decision import (
    MAX_AUTHORITIES_OF_KEY,
    NOTHING_FOUND,
    Decision,
    current,
    distinct,
    is_split,
    linked,
    of_best_vocabulary,
    undecided,
)
from dc2marc.enrich.authorities.index import AuthorityIndex
from dc2marc.enrich.authorities.labels import split_qualifier
from dc2marc.enrich.authorities.naco import naco_key
from dc2marc.enrich.authorities.schema import KeyRole
from dc2marc.enrich.authorities.subdivisions import checked_subdivision, with_checked_codes
from dc2marc.enrich.authorities.vocabularies import FAST, LCSH

_USUAL_ACRONYM_LETTERS = 5
_MAX_ACRONYM_LETTERS = 8
_ADJECTIVE_ENDINGS = ("al", "an", "ary", "ic", "ive")
_ABSTRACT_ENDINGS = ("ance", "ence", "ing", "ion", "ity", "ment", "ness", "ure")
_FEWEST_LETTERS_OF_SINGULAR = 4
_MAX_SUBDIVISIONS = 8
_ACRONYM = lazy_pattern(r"\b[A-Z][a-z]?[A-Z][A-Za-z]*\b|\b(?:[A-Z]\.){2,}")
# `Women (Islamic law)` and `Tide (The English word)` give the term no other meaning.
_POINT_OF_VIEW = lazy_pattern(r".+ (?:law|theology|word)")


class TermUse(Enum):
    """Where a term stands. The value is the kinds of heading that it can be linked to there."""

    KEYWORD = frozenset(("topic", "place", "body", "meeting", "event", "person"))
    HEADING = KEYWORD | {"title", "period"}  # the source says that it is from a vocabulary
    PLACE = frozenset(("place",))
    GENRE = frozenset(("genre",))
    AGENT = frozenset(("body", "meeting", "place"))  # a government has the heading of its place


class WantedTerm(NamedTuple):
    """A value to look up, with all that the decision depends on."""

    text: str
    use: TermUse
    vocabularies: tuple[str, ...] = ()  # those that the source names; empty allows any
    languages: frozenset[str] = frozenset()  # those that the text may be in
    is_among_capitals: bool = False  # the source writes other keywords in capitals too


class _Hits(NamedTuple):
    """The usable authorities that one key finds."""

    labels: list[Authority]
    variants: list[Authority]
    qualified: list[Authority]  # those that have a qualifier after the term

    @property
    def exact(self) -> list[Authority]:
        return self.labels + self.variants


def match_term(term: WantedTerm, index: AuthorityIndex) -> Decision:
    """Link the term if it can mean only one heading. Otherwise return any candidates."""
    parts = subdivisions_of(term.text)
    if len(parts) == 1 or len(parts) > _MAX_SUBDIVISIONS:
        return _match_whole(term, index)
    parts = [*filter(None, map(str.strip, parts))]
    whole = _match_whole(term._replace(text=DASHES.join(parts)), index)
    if whole.link or whole.candidates or term.use not in (TermUse.KEYWORD, TermUse.HEADING):
        return whole
    return _match_in_parts(term, parts, index)


def _match_in_parts(term: WantedTerm, parts: list[str], index: AuthorityIndex) -> Decision:
    """Link the longest established start of a heading, and check the other subdivisions."""
    for end in range(len(parts) - 1, 0, -1):
        # A term with subdivisions is in a vocabulary's form, so it needs no qualifier to be clear.
        start = term._replace(text=DASHES.join(parts[:end]), use=TermUse.HEADING)
        link = _match_whole(start, index, may_be_plural=False).link
        if not link or link.vocabulary == FAST:  # FAST's headings are not built from parts
            continue
        added = [checked_subdivision(part, link.vocabulary, index) for part in parts[end:]]
        if not (term.vocabularies or all(added)):
            break
        subfields = (
            *link.subfields,
            *(known or ("", part) for known, part in zip(added, parts[end:], strict=True)),
        )
        evidence = f"only {link.heading} is established, so there is no identifier for the whole"
        return Decision(
            replace(
                link, id="", heading=label_of(subfields), subfields=subfields, evidence=evidence
            )
        )
    return NOTHING_FOUND


def _match_whole(
    term: WantedTerm, index: AuthorityIndex, *, may_be_plural: bool = True
) -> Decision:
    key = naco_key(term.text)
    hits = _look_up(key, term, index)
    is_plain = term.use != TermUse.AGENT and DASHES not in key and not term.text.endswith(")")
    # A term of several words that is found as it stands is not also the singular of another.
    needs_plural = may_be_plural and is_plain and not (hits.labels and " " in key)
    plural = _plural(key) if needs_plural else ""
    of_plural = _look_up(plural, term, index) if plural else _Hits([], [], [])
    plurals = [a for a in of_plural.exact if a.kind in (HeadingKind.TOPIC, HeadingKind.GENRE)]
    others = [*plurals, *hits.qualified, *of_plural.qualified]
    if not (found := of_best_vocabulary(hits.exact or plurals)):
        return undecided(others, "the heading has a qualifier") if others else NOTHING_FOUND
    authority = _only_one(found, hits.labels if hits.exact else of_plural.labels, term.text)
    if not authority:
        return undecided(found, "several headings have this form")
    if authority.is_deprecated:
        return _follow(authority, term, [*hits.exact, *others], index)
    form = _form_with_key(authority, key if hits.exact else plural)
    if doubt := _doubt(term, authority, form, [*hits.exact, *others], is_plural=not hits.exact):
        return undecided([authority, *hits.exact, *others], doubt)
    source = "the heading" if form == authority.label else f"the variant {form}"
    evidence = f"it equals {source}" if hits.exact else f"its plural equals {source}"
    return linked(with_checked_codes(authority, index), evidence)


def _look_up(key: str, term: WantedTerm, index: AuthorityIndex) -> _Hits:
    hits = _Hits([], [], [])
    for role, number in index.by_key(key, MAX_AUTHORITIES_OF_KEY):
        if _is_usable(authority := index.authority(number), term):
            hits[min(role, KeyRole.LABEL_WITHOUT_QUALIFIER)].append(authority)
    # A vocabulary may give the words of a deprecated heading to a new one.
    if any(not authority.is_deprecated for authority in hits.exact):
        return _Hits(*([a for a in found if not a.is_deprecated] for found in hits))
    return hits


def _is_usable(authority: Authority, term: WantedTerm) -> bool:
    if term.vocabularies and authority.vocabulary not in term.vocabularies:
        return False
    if authority.kind == HeadingKind.PERSON:
        return "person" in term.use.value and authority.is_family
    if term.use == TermUse.AGENT and authority.vocabulary == LCSH:
        return False  # its bodies are buildings and the like, and can only be subjects
    if (
        term.use == TermUse.AGENT
        and authority.kind == HeadingKind.PLACE
        and DASHES in authority.label
    ):
        return False
    return authority.kind in term.use.value


def _only_one(found: list[Authority], with_label: list[Authority], text: str) -> Authority | None:
    """Return the one authority that is meant. A heading counts for more than a variant."""
    narrowed = [authority for authority in found if authority in with_label] or found
    if len(narrowed) > 1:
        narrowed = [authority for authority in narrowed if authority.label == text]
    return narrowed[0] if len(narrowed) == 1 else None


def _follow(
    old: Authority, term: WantedTerm, others: list[Authority], index: AuthorityIndex
) -> Decision:
    successors = [a for a in current(old, index) if a.kind in term.use.value]
    if len(successors) != 1 or is_split(old):
        return undecided(successors, f"the heading {old.label} was split")
    if doubt := _doubt(term, old, old.label, others, is_plural=False):
        return undecided([*successors, *others], doubt)
    evidence = f"it replaces the deprecated heading {old.label}"
    return linked(with_checked_codes(successors[0], index), evidence)


def _form_with_key(authority: Authority, key: str) -> str:
    forms = (authority.label, *authority.variants)
    return next((form for form in forms if naco_key(form) == key), authority.label)


def _doubt(
    term: WantedTerm, authority: Authority, form: str, others: list[Authority], *, is_plural: bool
) -> str:
    """Return why the term may mean something other than this heading, or "" if it cannot."""
    is_controlled = bool(term.vocabularies) or term.use == TermUse.HEADING
    if is_controlled and not is_plural and form == authority.label:
        return ""
    is_one_word = " " not in (key := naco_key(term.text)) and DASHES not in key
    if _may_be_acronym(term, form, is_variant=form != authority.label):
        return "it may be an acronym"
    if is_one_word and (doubt := _doubt_about_word(term, authority, is_plural=is_plural)):
        return doubt
    is_keyword = term.use == TermUse.KEYWORD
    if is_keyword and naco_key(form) in _keywords("forms"):
        return "it may say what the item is, and not what it is about"
    if (is_keyword and key in _keywords("homonyms")) or any(_homonyms(term, authority, others)):
        return "it has several meanings"
    return ""


def _doubt_about_word(term: WantedTerm, authority: Authority, *, is_plural: bool) -> str:
    """Return why a single word is not enough for this heading, or "" if it is."""
    word, is_place = term.text.lower(), authority.kind == HeadingKind.PLACE
    if is_place and term.use == TermUse.PLACE:
        return ""
    if is_place != places.is_well_known_place(term.text):
        return "it may not be a place" if is_place else "it may be a place"
    if is_place:
        return ""
    if authority.kind not in (HeadingKind.TOPIC, HeadingKind.GENRE) and term.use != TermUse.AGENT:
        return "one word is too little for a name"
    if not term.vocabularies and term.languages - {authority.language or "eng"}:
        return "it may be a word of another language"
    if is_plural and term.use != TermUse.GENRE and _plural_differs(word):
        return "its plural may mean something else"
    return ""


def _may_be_acronym(term: WantedTerm, form: str, *, is_variant: bool) -> bool:
    """Tell whether capitals set the term apart from the form that it equals, as in `MUMPS`."""
    text = term.text
    if " " in text:
        acronyms = set(_ACRONYM.findall(text))
        short = (acronym for acronym in acronyms if len(acronym) <= _USUAL_ACRONYM_LETTERS)
        return not text.isupper() and any(acronym not in form for acronym in short)
    if _ACRONYM.fullmatch(form):
        return is_variant or text != form  # a vocabulary lists only one of an acronym's meanings
    longest = _USUAL_ACRONYM_LETTERS if term.is_among_capitals else _MAX_ACRONYM_LETTERS
    return len(text.replace(".", "")) <= longest and bool(_ACRONYM.fullmatch(text))


def _homonyms(
    term: WantedTerm, authority: Authority, others: list[Authority]
) -> Iterator[Authority]:
    """Yield the other headings that the term could as well mean."""
    is_place = authority.kind == HeadingKind.PLACE
    is_well_known = is_place and places.is_well_known_place(term.text)
    for other in distinct(others):
        name, qualifier = split_qualifier(other.label)
        if name.isupper() and not term.text.isupper():
            continue  # `Music` is not the computer system `MUSIC`
        if other.id == authority.id or other.is_deprecated or _POINT_OF_VIEW.fullmatch(qualifier):
            continue
        if is_well_known:
            # `Canada` is not `Canada (Ky.)`, but `Georgia` may be `Georgia (Republic)`.
            is_homonym = other.kind == HeadingKind.TOPIC or "Republic" in qualifier
        elif is_place != (other.kind == HeadingKind.PLACE) and not qualifier:
            is_homonym = naco_key(other.label) != naco_key(authority.label)
        else:
            is_homonym = bool(qualifier) and other.vocabulary == authority.vocabulary
        if is_homonym:
            yield other


def _plural(key: str) -> str:
    """Return the key with its last word in the English plural, or "" if it has none."""
    start, space, word = key.rpartition(" ")
    if irregular := table("linking", "plurals").get(word):
        return start + space + irregular
    if len(word) < 3 or not word.isalpha() or "," in key:
        return ""
    if word.endswith(("ss", "us", "x", "z", "ch", "sh")):
        return f"{key}es"
    if word.endswith("y") and word[-2] not in "aeiou":
        return f"{key[:-1]}ies"
    return "" if word.endswith("s") else f"{key}s"


def _plural_differs(word: str) -> bool:
    """Tell whether the plural may mean something else: `acoustic`, `depression` and `good` do."""
    is_short = len(word) < _FEWEST_LETTERS_OF_SINGULAR
    has_ending = word.endswith(_ADJECTIVE_ENDINGS + _ABSTRACT_ENDINGS)
    is_regular = word not in table("linking", "plurals")
    return is_regular and (is_short or has_ending or word in _keywords("other-plural"))


@cache
def _keywords(name: str) -> frozenset[str]:
    return frozenset(word.replace("-", " ") for word in word_set("linking", name))
