"""Link a person's name, but only on evidence. A name alone is never enough."""

from collections.abc import Collection, Iterator, Sequence
from enum import IntEnum
from functools import cached_property, lru_cache
from typing import NamedTuple

from dc2marc.dc.description import Description, Kind, Statement
from dc2marc.dc.names.parts import heading_of
from dc2marc.dc.tables import word_set
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.values.dates import read_date
from dc2marc.dc.values.titles import without_article
from dc2marc.dc.vocabulary import NAMING
from dc2marc.enrich.authorities.authority import Authority, HeadingKind
from dc2marc.enrich.authorities.decision import (
    MAX_CANDIDATES_OF_VALUE,
    NOTHING_FOUND,
    Decision,
    current,
    is_split,
    linked,
    of_best_vocabulary,
    undecided,
)
from dc2marc.enrich.authorities.index import AuthorityIndex, PersonKey
from dc2marc.enrich.authorities.labels import parse_person
from dc2marc.enrich.authorities.naco import naco_words
from dc2marc.enrich.authorities.schema import KeyRole

MAX_NAMESAKES = 500  # keys that are read for one name
MAX_COAUTHORS = 30

_FEW_NAMESAKES = 12  # most names need only one short query
_GENERATIONS = frozenset(("jr", "sr", "ii", "iii", "iv"))
_YOUNGEST_AUTHOR = 12
_LONGEST_LIFE = 110
_YEARS_AFTER_DEATH = 10  # in which a work with a co-author may still appear
_FEWEST_TITLE_WORDS = 3  # apart from common ones
_END_OF_TITLE_PROPER = lazy_pattern(r" ?[:;] | [-–—=/] |\? ")
# A citation often names the author and cuts the title short: `Roe, A. Tides of the ... 1997:`.
_CITED_TITLE = lazy_pattern(
    r"(?:^(?:His|Her|Their) |^|\. )(?:The |An? )?(?=(.+?)(?:,? \[?[c©p]?[0-9]{4}| ?\.\.\.))"
)


class FoldedName(NamedTuple):
    """A person's name, folded for comparison."""

    surname: str
    forenames: tuple[str, ...]
    born: int = 0
    died: int = 0
    generation: str = ""

    @property
    def is_distinctive(self) -> bool:
        """Whether it has a whole forename or two initials. `Wang, Y.` stands for thousands."""
        return len(self.forenames) > 1 or (bool(self.forenames) and len(self.forenames[0]) > 1)


class Work:
    """What a description offers as evidence. Each part is worked out when it is first needed."""

    def __init__(self, description: Description, language: str) -> None:
        self._statements = description.statements
        self._language = language

    def name(self, statement: Statement) -> FoldedName:
        """Return the name in a statement, in the order that its heading would have."""
        heading = heading_of(statement, statement.value, statement.language or self._language)
        surname, _, forenames = heading.name.partition(", ")
        given = naco_words(forenames).split()
        if heading.fuller_form and _are_compatible(
            given, fuller := naco_words(heading.fuller_form).split()
        ):
            given = fuller if len(fuller) >= len(given) else given
        born, died = parse_person(f"-, {heading.dates}")[2:] if heading.dates else (0, 0)
        return FoldedName(
            naco_words(surname), tuple(given), born, died, naco_words(heading.generation)
        )

    @cached_property
    def year(self) -> int:
        """The year of publication, or 0 if it is not known."""
        dates = (read_date(s.value) for s in self._statements if s.term == "date.issued")
        return next((date.start.year for date in dates if date), 0)

    @cached_property
    def titles(self) -> list[str]:
        """The folded titles, whole and without their subtitles, that say enough to be evidence."""
        titles = (s.value for s in self._statements if s.term in ("title", "title.alternative"))
        # A citation usually leaves the initial article out.
        stated = [without_article(title, self._language) for title in titles]
        forms = (form for text in stated for form in (_END_OF_TITLE_PROPER.split(text)[0], text))
        return [title for title in dict.fromkeys(map(naco_words, forms)) if _is_telling(title)]

    @cached_property
    def authors(self) -> list[tuple[str, FoldedName]]:
        """The distinctive names of the persons who made the work, each as stated and as folded."""
        persons = [s for s in self._statements if s.element in NAMING and s.kind == Kind.PERSON]
        names = ((s.value, self.name(s)) for s in persons[:MAX_COAUTHORS])
        return [(value, name) for value, name in names if name.is_distinctive]


class _Likeness(IntEnum):
    """How closely the forenames of an authority agree with those that the source gives."""

    SAME = 0
    SPELLED_OUT = 1  # the source has initials for some of them
    LONGER_OR_SHORTER = 2  # the first is the same, but one name has more
    COMPATIBLE = 3  # nothing contradicts


class _Namesake(NamedTuple):
    likeness: _Likeness
    number: int
    has_citations: bool


def match_person(
    statement: Statement, work: Work, index: AuthorityIndex, vocabularies: Collection[str] = ()
) -> Decision:
    """Link the name if the evidence points to one person. Otherwise return any candidates.

    `vocabularies` are those that the source names. If there are none, any will do.
    """
    name, is_author = work.name(statement), statement.element in NAMING
    if not (namesakes := _namesakes(name, index)):
        return NOTHING_FOUND
    # One initial fits so many persons that a list of them would not help.
    least_like = _Likeness.LONGER_OR_SHORTER if name.is_distinctive else _Likeness.SAME
    supported, offered, evidence = list[Authority](), list[Authority](), dict[str, str]()
    for likeness, number, has_citations in namesakes:
        may_be_offered = likeness <= least_like and len(offered) < MAX_CANDIDATES_OF_VALUE
        if not (may_be_offered or has_citations or name.born or name.died):
            continue
        person = index.authority(number)
        is_from_another = bool(vocabularies) and person.vocabulary not in vocabularies
        if is_from_another or _is_ruled_out(person, name, work.year if is_author else 0):
            continue
        is_active = is_author and _may_be_active(person, work.year)
        found = _dates_agree(person, name, likeness) or _citation_agrees(
            person, name, likeness, work, is_active=is_active
        )
        successors = current(person, index)
        if found and not is_split(person):
            supported += successors
            evidence |= {successor.id: found for successor in successors}
        # An old work may be published again, but then under the same form of the name.
        elif may_be_offered and (is_active or not is_author or likeness == _Likeness.SAME):
            offered += successors
    supported = of_best_vocabulary(supported)
    if len(supported) == 1 and not supported[0].is_undifferentiated:
        return linked(supported[0], evidence[supported[0].id])
    if len(supported) > 1:
        return undecided(supported, "the evidence fits several persons")
    return undecided(offered, "a name alone is not enough")


def life_years(person: Authority) -> tuple[int, int]:
    """Return the years of birth and death, from the heading or the record. 0 is unknown."""
    heading = _parsed_label(person.label)
    return heading.born or person.born, heading.died or person.died


_parsed_label = lru_cache(4096)(parse_person)


def _namesakes(name: FoldedName, index: AuthorityIndex) -> list[_Namesake]:
    """Return each person whose name agrees, the closest first."""
    start = f"{name.surname}, "
    if name.forenames:
        keys = index.persons(start + name.forenames[0][0], _FEW_NAMESAKES, is_prefix=True)
        keys = keys if len(keys) < _FEW_NAMESAKES else _keys_of_common_name(name, index)
    else:
        keys = index.persons(name.surname, MAX_NAMESAKES, is_prefix=False)
        keys = [key for key in keys if key[0] == name.surname]
    found: dict[int, _Namesake] = {}
    for key, role, number in keys:
        likeness = _likeness(tuple(key[len(start) :].split()), name.forenames)
        if likeness is not None and (number not in found or likeness < found[number].likeness):
            found[number] = _Namesake(likeness, number, role == KeyRole.CITED_PERSON)
    return sorted(found.values())


def _keys_of_common_name(name: FoldedName, index: AuthorityIndex) -> list[PersonKey]:
    """Return the keys for the first forename and its initial, or else for the whole name."""
    start, first = f"{name.surname}, ", name.forenames[0]
    keys = index.persons(start + first, MAX_NAMESAKES, is_prefix=len(first) == 1)
    if len(keys) == MAX_NAMESAKES:
        return index.persons(start + " ".join(name.forenames), MAX_NAMESAKES, is_prefix=False)
    if len(first) > 1:
        keys += index.persons(start + first[0], MAX_NAMESAKES, is_prefix=False)
    return keys


def _likeness(forenames: tuple[str, ...], stated: tuple[str, ...]) -> _Likeness | None:
    if forenames == stated:
        return _Likeness.SAME
    if not _are_compatible(forenames, stated):
        return None
    if len(forenames) == len(stated) and all(map(str.startswith, forenames, stated)):
        return _Likeness.SPELLED_OUT
    is_same_first = len(stated[0]) > 1 and forenames[0] == stated[0]
    return _Likeness.LONGER_OR_SHORTER if is_same_first else _Likeness.COMPATIBLE


def _are_compatible(forenames: Sequence[str], others: Sequence[str]) -> bool:
    """Tell whether no forename or initial of one name contradicts that of the other."""
    for one, other in zip(forenames, others, strict=False):
        if one != other and not (one[0] == other[0] and 1 in (len(one), len(other))):
            return False
    return True


def _may_be_active(person: Authority, year: int) -> bool:
    """Tell whether a new work by this person could appear in this year. 0 is an unknown year."""
    born, died = life_years(person)
    return not (0 < died < year - _YEARS_AFTER_DEATH or 0 < born < year - _LONGEST_LIFE)


def _is_ruled_out(person: Authority, name: FoldedName, year_of_work: int) -> bool:
    """Tell whether the dates, the fuller form or a word such as `Jr.` contradict the source."""
    born, died = life_years(person)
    if person.kind != HeadingKind.PERSON or 0 < year_of_work < born + _YOUNGEST_AUTHOR:
        return True
    if (born and name.born and born != name.born) or (died and name.died and died != name.died):
        return True
    # `Roe, A. (Ann)` is found by its initial, but must not be taken for `Roe, Alan`.
    if (fuller_form := _parsed_label(person.label).fuller_form) and name.forenames:
        fuller = naco_words(fuller_form).split()
        if fuller[0][0] == name.forenames[0][0] and not _are_compatible(fuller, name.forenames):
            return True
    if name.generation not in _GENERATIONS:
        return False
    titles = {naco_words(text) for code, text in person.subfields if code == "c"}
    return bool(titles & (_GENERATIONS - {name.generation}))


def _dates_agree(person: Authority, name: FoldedName, likeness: _Likeness) -> str:
    """Return the evidence of the life dates, or "" if they give none."""
    born, died = life_years(person)
    agreed = (0 < name.born == born) + (0 < name.died == died)
    # One year alone is shared by too many, unless the names are the same as well.
    is_same_name = likeness == _Likeness.SAME and (name.is_distinctive or not name.forenames)
    return "the life dates agree" if agreed == 2 or (agreed and is_same_name) else ""


def _citation_agrees(
    person: Authority, name: FoldedName, likeness: _Likeness, work: Work, *, is_active: bool
) -> str:
    """Return the evidence of the authority's citations, or "" if they give none."""
    if not person.citations:
        return ""
    citations = _folded_citations(person.citations)
    # An authority record lists the forms that the person uses. Another form may be a colleague's.
    usage = f" {' '.join(name.forenames)} {name.surname} "
    if likeness > _Likeness.SPELLED_OUT and usage not in citations:
        return ""
    if any(_is_cited(title, person.citations, citations) for title in work.titles):
        return "the authority record cites this title"
    for stated, other in work.authors if is_active and name.is_distinctive else ():
        if other.surname != name.surname and _is_named(other, citations):
            return f"the authority record cites the co-author {stated}"
    return ""


@lru_cache(1024)
def _folded_citations(citations: tuple[str, ...]) -> str:
    """Return all the citations as one text, in which every word has a space on both sides."""
    return "|".join(f" {naco_words(citation)} " for citation in citations)


def _is_telling(title: str) -> bool:
    """Tell whether a title has enough words of its own. `Annual report` has not."""
    common = word_set("linking", "title-words")
    own = sum(word not in common and not word.isdigit() for word in title.split())
    return own >= _FEWEST_TITLE_WORDS


def _is_cited(title: str, citations: tuple[str, ...], folded: str) -> bool:
    if f" {title} " in folded:
        return True
    start = " ".join(title.split()[:_FEWEST_TITLE_WORDS])
    return f" {start} " in folded and any(
        f"{title} ".startswith(f"{cited} ") and _is_telling(cited)
        for cited in _titles_in(citations)
    )


def _titles_in(citations: tuple[str, ...]) -> Iterator[str]:
    for citation in citations:
        yield from map(naco_words, _CITED_TITLE.findall(citation))


def _is_named(name: FoldedName, citations: str) -> bool:
    """Tell whether the citations name this person, with a whole forename or with two initials."""
    before, *rest = citations.split(f" {name.surname} ")
    for after in rest:
        preceding, following = before.split()[-len(name.forenames) - 1 :], after.split()
        orders = (following, *(preceding[start:] for start in range(len(preceding))))
        if any(_is_same_person(name.forenames, words) for words in orders):
            return True
        before = after
    return False


def _is_same_person(forenames: tuple[str, ...], words: list[str]) -> bool:
    """Tell whether the words begin with these forenames. Other words may follow them."""
    if not words or not _are_compatible(forenames[:1], words):
        return False
    has_second = len(forenames) > 1 and len(words) > 1
    if has_second and _are_compatible(forenames[1:2], words[1:2]):
        return True
    is_contradicted = has_second and len(words[1]) == 1 and words[1] != "|"
    return len(words[0]) > 1 and words[0] == forenames[0] and not is_contradicted
