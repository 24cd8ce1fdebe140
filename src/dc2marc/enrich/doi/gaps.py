"""Decide which of an agency's statements fill a gap in the source.

Both descriptions have been interpreted. A gap is what the record would lack, or would only guess.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from dc2marc.dc.description import Description, Kind, LeftOut, Statement
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.citations import is_same_name
from dc2marc.dc.values.rights import is_notice, read_rights_text
from dc2marc.dc.vocabulary import SUMMARIES
from dc2marc.enrich.doi.same_work import PART_GENRES, values_of

_Statements = list[Statement]
_Rule = Callable[[Description, Description], Iterable[Statement]]

# A source that has one of a group's terms needs none of the others.
_SIMPLE_GROUPS = (("creator",), ("language",), ("subject",), ("title",))
_NUMBERING_GROUPS = (("host.volume",), ("host.issue",), ("host.pages", "host.articleNumber"))
_MIN_SHARED_START = 40  # letters


def gap_fillers(source: Description, registered: Description) -> _Statements:
    """Return the statements of `registered` that say what the source does not."""
    rules = _RULES_FOR_WORK + (_RULES_FOR_VERSION if _has_fitting_type(source, registered) else ())
    return [statement for rule in rules for statement in rule(source, registered)]


def with_abstract(source: Description, registered: Description) -> Description:
    """Add the abstract if the source has none, or has only a page's short description.

    A description that is only the start of the abstract gives way to it.
    """
    abstracts = _stated(registered, "description.abstract")
    own = _stated(source, *SUMMARIES)
    if not abstracts or any(s.refinement or not s.is_fallback for s in own):
        return source
    text = key(abstracts[0].value)
    repeats = [s for s in own if key(s.value) in text]
    if any(key(s.value)[:_MIN_SHARED_START] in text for s in own if s not in repeats):
        return source  # it has the same abstract, in another wording
    reason = f"{abstracts[0].origin.name} has this in full"
    return replace(
        source,
        statements=(*(s for s in source.statements if s not in repeats), *abstracts),
        left_out=(*source.left_out, *(LeftOut(s, reason, is_loss=False) for s in repeats)),
    )


def _stated(description: Description, *terms: str) -> _Statements:
    """Return the statements of these terms. Of a name, only the kind is ever guessed."""
    return [
        s
        for s in description.statements
        if s.term in terms and (not s.guess or s.element in ("creator", "contributor"))
    ]


def _lacking(source: Description, registered: Description, *terms: str) -> _Statements:
    return [] if _stated(source, *terms) else _stated(registered, *terms)


def _simple_values(source: Description, registered: Description) -> Iterator[Statement]:
    for terms in _SIMPLE_GROUPS:
        yield from _lacking(source, registered, *terms)
    if not values_of(source, "title"):
        yield from _stated(registered, "title.subtitle", "title.parallel", "title.alternative")


def _contributors(source: Description, registered: Description) -> _Statements:
    """Return the editors and others, if the source names nobody at all."""
    has_names = values_of(source, "creator", "contributor")
    return [] if has_names else _stated(registered, "contributor")


def _publisher(source: Description, registered: Description) -> Iterator[Statement]:
    own, theirs = _stated(source, "publisher"), _stated(registered, "publisher")
    if not own:
        yield from theirs
    if not own or {key(s.value) for s in own} == {key(s.value) for s in theirs}:
        yield from _lacking(source, registered, "publisher.place")


def _date(source: Description, registered: Description) -> _Statements:
    dates = [s for s in source.statements if s.term == "date.issued"]
    # An uncertain date only stands in. An inferred one that is also a guess is from an address.
    if any(not (s.kind and s.guess) for s in dates):
        return []
    return [s for s in registered.statements if s.term == "date.issued" and not s.kind]


def _type(source: Description, registered: Description) -> _Statements:
    """Return the types if the source has no genre, and they say more than it does."""
    if _stated(source, "genre"):
        return []
    says_more = _stated(registered, "genre") or not _dcmi_types(source)
    return _stated(registered, "type", "genre") if says_more else []


def _dcmi_types(description: Description) -> set[str]:
    return {s.value for s in _stated(description, "type") if s.scheme == "DCMIType"}


def _has_fitting_type(source: Description, registered: Description) -> bool:
    """Tell whether the source is the same sort of thing. A report may have its article's DOI."""
    if _stated(source, "host.title") and _stated(registered, "host.title"):
        return True
    own, theirs = _dcmi_types(source), _dcmi_types(registered)
    if own and theirs and own.isdisjoint(theirs):
        return False
    own, theirs = ({s.value for s in _stated(d, "genre")} for d in (source, registered))
    are_parts = not (PART_GENRES.isdisjoint(own) or PART_GENRES.isdisjoint(theirs))
    return not (own and theirs) or are_parts or not own.isdisjoint(theirs)


def _host(source: Description, registered: Description) -> Iterator[Statement]:
    """Yield what the host lacks, unless the source names another host or another issue."""
    if _names_another_host(source, registered):
        return
    names = [s for s in registered.statements if s.term == "host.title"]
    if not _stated(source, "host.title"):
        if not names:
            return  # numbers alone identify no host
        yield from names
    for terms in _NUMBERING_GROUPS:
        yield from _lacking(source, registered, *terms)
    # A number that the source gives as the item's own moves to the host.
    own = {s.scheme for s in _stated(source, "identifier", "host.issn", "host.isbn")}
    yield from (s for s in _stated(registered, "host.issn", "host.isbn") if s.scheme not in own)
    if _date(source, registered):  # otherwise the date could displace the stated one
        yield from _lacking(source, registered, "host.date")


def _names_another_host(source: Description, registered: Description) -> bool:
    def keys(term: str) -> list[set[str]]:
        return [{key(s.value) for s in _stated(d, term)} for d in (source, registered)]

    for own, theirs in map(keys, ("host.volume", "host.issue")):
        if (
            own
            and theirs
            and {n.lstrip("0") for n in own}.isdisjoint(n.lstrip("0") for n in theirs)
        ):
            return True
    if any(own & theirs for own, theirs in map(keys, ("host.title", "host.issn", "host.isbn"))):
        return False
    own_titles, their_titles = (_stated(d, "host.title") for d in (source, registered))
    are_alike = (is_same_name(a.value, b.value) for a in own_titles for b in their_titles)
    return bool(own_titles) and not any(are_alike)


def _details_of_whole(source: Description, registered: Description) -> Iterator[Statement]:
    """Yield a book's ISBNs and a thesis's degree and institution."""
    if not any(s.scheme == "ISBN" for s in source.statements):
        numbers = _stated(registered, "identifier", "relation.hasFormat")
        yield from (s for s in numbers if s.scheme == "ISBN")
    for term in ("thesis.degree", "thesis.institution"):
        yield from (s for s in _lacking(source, registered, term) if not s.derived)


def _licence(source: Description, registered: Description) -> _Statements:
    """Return the licences, unless the source has terms of its own. A copyright notice is none."""
    own = [s for s in source.statements if s.element == "rights"]
    if any(map(_gives_terms, own)) or Kind.RESTRICTED in values_of(source, "access"):
        return []
    return [s for s in registered.statements if s.element == "rights" and s.uri]


def _gives_terms(rights: Statement) -> bool:
    if rights.kind == Kind.OPEN:
        return False
    is_bare_notice = is_notice(rights.value) and "rights reserved" not in rights.value.lower()
    return not is_bare_notice or bool(read_rights_text(rights.value).licence)


_RULES_FOR_WORK: tuple[_Rule, ...] = (_simple_values, _contributors)
# These values differ between a preprint and its article, although both have one title.
_RULES_FOR_VERSION: tuple[_Rule, ...] = (
    _publisher,
    _date,
    _type,
    _host,
    _details_of_whole,
    _licence,
)
