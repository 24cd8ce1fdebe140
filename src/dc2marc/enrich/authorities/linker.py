"""The description step that links names, subjects, places and genres."""

import os
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property, lru_cache, partial
from pathlib import Path

from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.dc.description import AuthorityLink, Candidate, Description, Kind, Statement
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.values.detection import likely_language
from dc2marc.dc.values.languages import UNDETERMINED, language_code
from dc2marc.dc.vocabulary import NAMING, SCHEMES
from dc2marc.enrich.authorities import vocabularies
from dc2marc.enrich.authorities.authority import (
    DASHES,
    Authority,
    HeadingKind,
    label_of,
    split_label,
)
from dc2marc.enrich.authorities.decision import (
    NOTHING_FOUND,
    Decision,
    current,
    is_split,
    linked,
    of_best_vocabulary,
    undecided,
)
from dc2marc.enrich.authorities.index import AuthorityIndex
from dc2marc.enrich.authorities.naco import naco_key, naco_words
from dc2marc.enrich.authorities.persons import Work, life_years, match_person
from dc2marc.enrich.authorities.subdivisions import checked_subdivision, with_checked_codes
from dc2marc.enrich.authorities.terms import TermUse, WantedTerm, match_term
from dc2marc.errors import InputError, UsageError

MAX_CANDIDATES = 50  # of one record
MAX_HEADING_CHARACTERS = 500

_CACHED_TERMS = 8192
_HINT_CHARACTERS = 100
# A word in another script, or with an accent. A name, as in `Gödel numbers`, does not count.
_FOREIGN_WORD = lazy_pattern(r"\b[a-z]*[ß-öø-ɏ]|^\w*[ß-öø-ɏ]\w*$|[\u0400-\u1dff\u3040-\ud7a3]")
_GENRE_TABLE = "lcgft-terms"
# The vocabularies that a source means by each scheme. LC's names serve as subjects too.
_VOCABULARIES = {
    "LCSH": (vocabularies.LCSH, vocabularies.LC_NAMES),
    "FAST": (vocabularies.FAST,),
    "LCGFT": (vocabularies.LCGFT,),
}
_LINKED_TERMS = {*NAMING, "subject", "coverage", "coverage.spatial", "type", "genre"}
_AGENT_KINDS = {"person": Kind.PERSON, "body": Kind.BODY, "meeting": Kind.MEETING}


class AuthorityLinker:
    """Gives each statement that it can link an `authority`, and lists the other candidates.

    `accepted` maps the value of a statement to the id of the authority that a cataloguer has chosen
    for it. If the `crosswalk` is given, the genre terms that it writes are linked too.
    UsageError is raised if the index cannot be used. Each process opens the index for itself.
    """

    def __init__(
        self,
        path: str | os.PathLike[str],
        accepted: Mapping[str, str] | None = None,
        crosswalk: Crosswalk | None = None,
    ) -> None:
        AuthorityIndex(path).close()
        self.path = Path(path).absolute()
        self._accepted = dict(accepted or {})
        self._genre_terms = crosswalk.tables.get(_GENRE_TABLE, {}) if crosswalk else {}

    def __getstate__(self) -> dict[str, object]:
        return {name: vars(self)[name] for name in ("path", "_accepted", "_genre_terms")}

    def __call__(self, description: Description) -> Description:
        context = _Context(description)
        statements, candidates = list(description.statements), list[Candidate]()
        for place, statement in enumerate(statements):
            if statement.term not in _LINKED_TERMS or len(statement.value) > MAX_HEADING_CHARACTERS:
                continue
            link, offered, reason = self._decide(statement, context)
            if link:
                statements[place] = _with_link(statement, link)
            elif offered and len(candidates) < MAX_CANDIDATES:
                element, value = statement.element, statement.value
                candidates += [
                    Candidate(element, value, it.label, it.id, _hint(it), reason) for it in offered
                ]
        genres = self._genres_among_junk(description, context)
        return replace(
            description,
            statements=(*statements, *genres.values()),
            junk=tuple(junk for junk in description.junk if junk.statement not in genres),
            candidates=tuple(dict.fromkeys(candidates))[:MAX_CANDIDATES],
        )

    @cached_property
    def _index(self) -> AuthorityIndex:
        try:
            return AuthorityIndex(self.path)
        except UsageError as error:  # such as on a worker that cannot see the file
            raise InputError(str(error)) from error

    @cached_property
    def _match_term(self) -> Callable[[WantedTerm], Decision]:
        return lru_cache(_CACHED_TERMS)(partial(match_term, index=self._index))

    def _decide(self, statement: Statement, context: "_Context") -> Decision:
        if statement.element == "genre":
            return self._match_genre(statement.value)
        if not (use := _use_of(statement)):
            return NOTHING_FOUND
        if chosen := self._accepted.get(statement.value):
            found = self._with_id(chosen, use)
            if len(found) == 1:
                return linked(found[0], "a cataloguer has accepted it")
        if statement.orcid or statement.uri:
            return self._match_identified(statement, use, context)
        return self._match_words(statement, use, context)

    def _genres_among_junk(
        self, description: Description, context: "_Context"
    ) -> dict[Statement, Statement]:
        """Link the types that were set aside as no genre, but that the index knows as one.

        A single word that has given the type of the record, such as `Text`, stays aside.
        """
        genres = {}
        for statement, _, is_loss in description.junk:
            may_be_genre = statement.term == "type" and (is_loss or " " in statement.value)
            if may_be_genre and (link := self._decide(statement, context).link):
                genres[statement] = _with_link(statement, link)
        return genres

    def _match_genre(self, genre: str) -> Decision:
        text = self._genre_terms.get(genre.casefold())
        link = (
            text and self._match_term(WantedTerm(text, TermUse.GENRE, _VOCABULARIES["LCGFT"])).link
        )
        return Decision(link) if link and link.heading == text else NOTHING_FOUND

    def _match_words(self, statement: Statement, use: TermUse, context: "_Context") -> Decision:
        if statement.kind == Kind.PERSON and use != TermUse.AGENT:
            return self._match_person_as_subject(statement, use, context)
        if statement.kind == Kind.PERSON:
            return match_person(statement, context.work, self._index)
        decision = self._match_term(context.term(statement, use))
        if use == TermUse.AGENT and not (statement.kind or decision.link or decision.candidates):
            return match_person(statement, context.work, self._index)
        return decision

    def _match_person_as_subject(
        self, statement: Statement, use: TermUse, context: "_Context"
    ) -> Decision:
        name, *subdivisions = (part.strip() for part in split_label(statement.value))
        named = _VOCABULARIES.get(statement.scheme, ())
        decision = match_person(statement.with_value(name), context.work, self._index, named)
        if not (link := decision.link):
            # A fictitious character is a topic, although it has the name of a person.
            as_term = self._match_term(context.term(statement, use))
            return as_term if as_term.link or subdivisions else decision
        if not subdivisions:
            return decision
        added = [checked_subdivision(text, vocabularies.LCSH, self._index) for text in subdivisions]
        if link.vocabulary == vocabularies.FAST or not (statement.scheme or all(added)):
            return NOTHING_FOUND
        pairs = zip(added, subdivisions, strict=True)
        subfields = (*link.subfields, *(known or ("", text) for known, text in pairs))
        return Decision(replace(link, id="", heading=label_of(subfields), subfields=subfields))

    def _match_identified(
        self, statement: Statement, use: TermUse, context: "_Context"
    ) -> Decision:
        """Link by the identifier that the source gives, unless the words contradict it."""
        identifiers = [*filter(None, (statement.uri, statement.orcid))]
        found = next(filter(None, (self._with_id(one, use) for one in identifiers)), [])
        if len(found) == 1 and self._agrees(statement, found[0]):
            kind = "identifier" if statement.uri else "ORCID iD"
            return linked(found[0], f"the source gives its {kind}")
        is_other_vocabulary = statement.uri and not vocabularies.identify(statement.uri).vocabulary
        if is_other_vocabulary and use != TermUse.AGENT:
            return NOTHING_FOUND
        by_words = self._match_words(statement, use, context)
        if by_words.link and self._is_someone_else(by_words.link, identifiers):
            return NOTHING_FOUND
        if by_words.link or not found:
            return by_words
        return undecided([*found, *by_words.candidates], "its identifier and its words disagree")

    def _with_id(self, identifier: str, use: TermUse) -> list[Authority]:
        """Return the current authorities for an id that can stand in this place."""
        index, kinds = self._index, use.value | ({"person"} if use == TermUse.AGENT else set())
        found = [
            with_checked_codes(authority, index)
            for named in index.by_id(identifier)
            if not is_split(named)
            for authority in current(named, index)
            if authority.kind in kinds and not authority.is_undifferentiated
        ]
        return of_best_vocabulary(found)

    def _agrees(self, statement: Statement, authority: Authority) -> bool:
        """Tell whether the value is a form of the heading. Sources do give wrong identifiers."""
        earlier = self._index.by_id(statement.uri) if statement.uri else []
        forms = [form for one in (authority, *earlier) for form in (one.label, *one.variants)]
        if authority.kind == HeadingKind.PERSON and DASHES not in statement.value:
            words = f" {naco_words(statement.value)} "
            return any(f" {naco_words(form.partition(',')[0])} " in words for form in forms)
        return naco_key(statement.value) in map(naco_key, forms)

    def _is_someone_else(self, link: AuthorityLink, identifiers: list[str]) -> bool:
        """Tell whether the source gives another ORCID iD or LC number than this person has."""
        if link.kind != HeadingKind.PERSON or not link.id:
            return False
        own = [link.id, *(i for person in self._index.by_id(link.id) for i in person.identifiers)]
        stated = [vocabularies.identify(identifier).id for identifier in identifiers]
        return any(_issuer(one) in map(_issuer, own) and one not in own for one in stated)


class _Context:
    """What the rest of a description says about one of its statements."""

    def __init__(self, description: Description) -> None:
        self._statements = statements = description.statements
        self._stated_languages = [
            _code(s.value) for s in statements if s.term == "language" and s.kind == Kind.KNOWN
        ]
        self.work = Work(description, next(iter(self._stated_languages), ""))

    def term(self, statement: Statement, use: TermUse) -> WantedTerm:
        """Return what is looked up for a statement."""
        text = statement.value
        if use == TermUse.AGENT:
            return WantedTerm(text, use)
        # A phrase does not equal a heading in another language by chance, as a word can.
        languages = frozenset[str]() if " " in text else self._languages
        is_among_capitals = text.isupper() and sum(map(str.isupper, self._keywords)) > 2
        named = _VOCABULARIES.get(statement.scheme, ())
        return WantedTerm(text, use, named, languages, is_among_capitals)

    @cached_property
    def _keywords(self) -> list[str]:
        return [s.value for s in self._statements if s.term == "subject" and not s.scheme]

    @cached_property
    def _languages(self) -> frozenset[str]:
        """The languages that a keyword may be in.

        Its own tag does not settle that, because repositories tag everything as English.
        """
        texts = [s for s in self._statements if s.element in ("title", "description", "subject")]
        found = {*self._stated_languages, *map(_code, {s.language for s in texts})} - {""}
        if not found:
            found = {likely_language(s.value) for s in texts if s.term == "title"} - {""}
        if any(_FOREIGN_WORD.search(word) for word in self._keywords if not word.isascii()):
            found.add(UNDETERMINED)
        return frozenset(found)


@lru_cache(256)
def _code(language: str) -> str:
    code = language and language_code(language)
    return "" if code in (UNDETERMINED, "zxx") else code


def _issuer(identifier: str) -> str:
    """Return the part that all identifiers of one registry or vocabulary share."""
    return identifier.rpartition("/")[0] or identifier.partition(":")[0]


def _use_of(statement: Statement) -> TermUse | None:
    """Return what a statement can be linked to, or None if it follows some other vocabulary."""
    element, scheme = statement.element, statement.scheme
    if element in NAMING:
        return TermUse.AGENT
    if scheme in SCHEMES and scheme not in _VOCABULARIES:
        return None
    if element == "type":
        return TermUse.GENRE if scheme != "LCSH" else None
    if element == "coverage":
        # A plain word in a coverage that no gazetteer knows is seldom a place.
        may_be_place = not statement.kind and (statement.refinement or " " in statement.value)
        return TermUse.PLACE if statement.kind == Kind.PLACE or may_be_place else None
    return TermUse.HEADING if scheme in _VOCABULARIES else TermUse.KEYWORD


def _with_link(statement: Statement, link: AuthorityLink) -> Statement:
    if statement.element not in NAMING:
        return statement.replace(authority=link)
    if link.kind == HeadingKind.PLACE:
        link = replace(link, kind=HeadingKind.BODY, entry="jurisdiction")
    return statement.replace(authority=link, kind=_AGENT_KINDS[link.kind])


def _hint(authority: Authority) -> str:
    """Return a few words that help a cataloguer to decide on a candidate."""
    facts = [f"{authority.kind} in {authority.vocabulary}"]
    if authority.kind == HeadingKind.PERSON and any(years := life_years(authority)):
        facts.append("-".join(str(year or "") for year in years))
    if authority.citations:
        facts.append(f"cited in {authority.citations[0]}")
    elif authority.variants:
        facts.append(f"also {authority.variants[0]}")
    hint = "; ".join(facts)
    return hint if len(hint) <= _HINT_CHARACTERS else f"{hint[:_HINT_CHARACTERS].rstrip()} ..."
