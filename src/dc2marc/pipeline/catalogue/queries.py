"""Writes the CQL queries that find the candidates for a record."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from stdnum import isbn

from dc2marc.pipeline.catalogue.facts import Identifier, RecordFacts
from dc2marc.sources.sru import any_of

MAX_IDENTIFIERS = 5  # of one kind; a data set may link to hundreds of files

_TITLE_WORDS = 10


class Query(NamedTuple):
    """One search of the catalogue."""

    facts: tuple[str, ...]  # what it searches by, such as `title` and `author`
    cql: str

    def narrowed(self, other: "Query") -> "Query":
        """Return the query for the records that both queries find."""
        return Query((*self.facts, *other.facts), f"({self.cql}) and ({other.cql})")


def identifier_queries(ours: RecordFacts, indexes: Mapping[str, str]) -> Iterator[Query]:
    """Yield a query for each kind of identifier, so that an index that fails spoils only one."""
    for kind, terms in _terms(ours).items():
        if terms and indexes[kind]:
            yield Query((kind,), any_of(indexes[kind], terms))


def title_query(ours: RecordFacts, indexes: Mapping[str, str]) -> Query | None:
    """Return the query for the start of the title, or None if there can be none."""
    # Catalogues treat these characters in different ways, and they are no part of a word.
    start = re.sub(r'["\\*?^]', " ", ours.title.proper).split()[:_TITLE_WORDS]
    if not (ours.title.proper_keys and indexes["title"]):
        return None
    return Query(("title",), any_of(indexes["title"], [" ".join(start)]))


def description_query(ours: RecordFacts, indexes: Mapping[str, str]) -> Query | None:
    """Return the query for the title and the first author, or None if it can find no match.

    It also finds the records whose identifiers the catalogue has no index for. The year is compared
    only in the hits, because catalogues index different dates under that name.
    """
    query = title_query(ours, indexes)
    has_unindexed = any(not indexes[identifier.kind] for identifier in ours.identifiers)
    if not (query and (has_unindexed or (ours.authors and ours.year))):
        return None
    if ours.authors and ours.authors[0].surname and indexes["author"]:
        by_author = any_of(indexes["author"], [ours.authors[0].surname])
        return query.narrowed(Query(("author",), by_author))
    return query


def _terms(ours: RecordFacts) -> dict[str, list[str]]:
    def spellings(kind: str) -> list[str]:
        chosen = [i for i in ours.identifiers if i.kind == kind][:MAX_IDENTIFIERS]
        return [spelling for identifier in chosen for spelling in _spellings(identifier)]

    own = ours.control_number
    return {
        "number": [*((own.number, str(own)) if own.number else ()), *spellings("number")],
        "doi": spellings("doi"),
        "isbn": spellings("isbn"),
        # Many records have their DOI only in a link.
        "link": [*spellings("link"), *(f"doi.org/{doi}" for doi in spellings("doi"))],
    }


def _spellings(identifier: Identifier) -> list[str]:
    """Return the forms in which a catalogue may have indexed an identifier."""
    kind, key, text = identifier
    if kind == "isbn":
        numbers = [key, isbn.to_isbn10(key)] if key.startswith("978") else [key]
        return [*numbers, *map(isbn.format, numbers)]
    if kind == "link":
        return [key, f"www.{key}"]  # some indexes take a whole host name as one word
    return [text, key] if kind == "number" and key != text.casefold() else [text]
