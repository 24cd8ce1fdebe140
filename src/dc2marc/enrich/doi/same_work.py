"""Tell whether the record of a DOI describes the same work as the source does.

A page often carries the DOI of its journal, its issue or its book. Such a DOI must add nothing.
"""

from collections.abc import Iterator
from difflib import SequenceMatcher

from dc2marc.dc.description import Description
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key, words
from dc2marc.enrich.doi.names import share_a_name

PART_GENRES = frozenset({"article", "chapter", "conference paper"})

_HOST_GENRES = frozenset({"book", "periodical"})
_MIN_SIMILARITY = 0.95
_MIN_DISTINCTIVE_WORDS = 4
_MAX_TITLES = 10
_MAX_COMPARED_CHARACTERS = 1_000
_BEFORE_SUBTITLE = lazy_pattern(r" ?[:：] ?|[.?!] | [-–—|/] |—| [(\[]")
_NUMBER = lazy_pattern(r"[0-9]+|[ivx]+")


def is_same_work(source: Description, registered: Description) -> bool:
    """Tell whether a title of each agrees, and the DOI is not that of the source's host."""
    if _is_host_of(source, registered):
        return False
    has_same_author = share_a_name(source, registered)
    have_other_authors = not has_same_author and all(
        values_of(description, "creator") for description in (source, registered)
    )
    # Another title of the source may be that of its book or its series.
    own = [*_titles(source, with_alternatives=has_same_author)]
    theirs = [*_titles(registered, with_alternatives=True)]
    if not {*map(key, own)}.isdisjoint(filter(None, map(key, theirs))):
        return True
    return not have_other_authors and any(
        _is_shortened(one, other, has_same_author=has_same_author)
        or (has_same_author and _differ_only_in_spelling(one, other))
        for one in own
        for other in theirs
    )


def values_of(description: Description, *terms: str) -> list[str]:
    """Return the values of these terms."""
    return [s.value for s in description.statements if s.term in terms]


def _is_host_of(source: Description, registered: Description) -> bool:
    """Tell whether the DOI is a book's or a journal's, which may share a title with a part."""
    is_part = not PART_GENRES.isdisjoint(values_of(source, "genre"))
    hosts = {*map(key, values_of(source, "host.title"))}
    is_named_as_host = not hosts.isdisjoint(map(key, _titles(registered, with_alternatives=False)))
    can_be_host = not _HOST_GENRES.isdisjoint(values_of(registered, "genre"))
    return can_be_host and (is_part or is_named_as_host)


def _titles(description: Description, *, with_alternatives: bool) -> Iterator[str]:
    """Yield each title. The first comes joined with its subtitle, if it has one."""
    others = ("title.parallel", "title.alternative") if with_alternatives else ("title.parallel",)
    titles = values_of(description, "title")
    if titles:
        yield ": ".join([titles[0], *values_of(description, "title.subtitle")[:1]])
    yield from [*titles[1:], *values_of(description, *others)][:_MAX_TITLES]


def _is_shortened(one: str, other: str, *, has_same_author: bool) -> bool:
    """Tell whether one title is the other without its subtitle, or is cut off with an ellipsis."""
    short, full = sorted((one, other), key=lambda title: len(key(title)))
    if not key(short) or not key(full).startswith(key(short)):
        return False
    if not has_same_author and len(words(short)) < _MIN_DISTINCTIVE_WORDS:
        return False
    breaks = _BEFORE_SUBTITLE.finditer(full[:_MAX_COMPARED_CHARACTERS])
    main_titles = (key(full[: found.start()]) for found in breaks)
    return short.endswith(("...", "…")) or key(short) in main_titles


def _differ_only_in_spelling(one: str, other: str) -> bool:
    """Tell whether two titles are nearly equal. `Part I` and `Part II` are not."""
    if [*filter(_NUMBER.fullmatch, words(one))] != [*filter(_NUMBER.fullmatch, words(other))]:
        return False
    first, second = (key(title)[:_MAX_COMPARED_CHARACTERS] for title in (one, other))
    return SequenceMatcher(None, first, second, autojunk=False).ratio() >= _MIN_SIMILARITY
