"""The tables of an index, the keys by which it is searched, and how an authority is stored."""

import json
from collections.abc import Iterator
from enum import IntEnum
from typing import Any

from dc2marc.enrich.authorities.authority import DASHES, Authority, HeadingKind
from dc2marc.enrich.authorities.labels import may_be_person, parse_person, split_qualifier
from dc2marc.enrich.authorities.naco import naco_key

SUFFIX = ".authorities"
FORMAT_VERSION = 1
APPLICATION_ID = int.from_bytes(b"dc2a")

TABLES = f"""
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = {FORMAT_VERSION};
-- One row. It changes whenever anything is loaded.
CREATE TABLE revision (value TEXT NOT NULL);
-- What a later load replaces as a whole. `part` is a facet of FAST, or `copies`, or empty.
CREATE TABLE loads (
    load INTEGER PRIMARY KEY, vocabulary TEXT NOT NULL, part TEXT NOT NULL, size INTEGER NOT NULL
);
-- `fields` is a JSON list of the fields of an `Authority` that follow its id.
CREATE TABLE authorities (
    number INTEGER PRIMARY KEY, load INTEGER NOT NULL, id TEXT NOT NULL, fields TEXT NOT NULL
);
-- `role` is a `KeyRole`.
CREATE TABLE keys (
    key TEXT, role INTEGER, number INTEGER, PRIMARY KEY (key, role, number)
) WITHOUT ROWID;
-- The subdivisions that occur in each load, with their subfield codes where those are known.
CREATE TABLE subdivisions (
    key TEXT, load INTEGER, code TEXT, text TEXT, PRIMARY KEY (key, load, code)
) WITHOUT ROWID;
"""
# It is made after the rows are written, because that is much faster.
ID_INDEX = "CREATE INDEX authorities_by_id ON authorities (id)"

# The keys of persons start with this, so that a range of keys holds nothing else.
PERSON_PREFIX = "="

_encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), check_circular=False).encode
_decode = json.JSONDecoder().raw_decode


class KeyRole(IntEnum):
    """What a key is of its authority."""

    LABEL = 0
    VARIANT = 1
    LABEL_WITHOUT_QUALIFIER = 2
    VARIANT_WITHOUT_QUALIFIER = 3
    PERSON = 4  # a surname and forenames, without dates or titles
    CITED_PERSON = 5  # the same, if the authority has citations
    IDENTIFIER = 6


def keys_of(authority: Authority) -> Iterator[tuple[str, KeyRole]]:
    """Yield the keys by which an authority is found. A key may come more than once."""
    for identifier in authority.identifiers:
        yield identifier, KeyRole.IDENTIFIER
    if is_person := may_be_person(authority):
        role = KeyRole.CITED_PERSON if authority.citations else KeyRole.PERSON
        for label in (authority.label, *authority.variants):
            person = parse_person(label)
            yield PERSON_PREFIX + naco_key(person.name), role
            if person.fuller_form:
                fuller = f"{person.name.partition(',')[0]}, {person.fuller_form}"
                yield PERSON_PREFIX + naco_key(fuller), role
    if not (is_person and authority.kind):
        yield from _term_keys(authority.label, KeyRole.LABEL, KeyRole.LABEL_WITHOUT_QUALIFIER)
        for variant in authority.variants:
            yield from _term_keys(variant, KeyRole.VARIANT, KeyRole.VARIANT_WITHOUT_QUALIFIER)


def _term_keys(label: str, whole: KeyRole, bare: KeyRole) -> Iterator[tuple[str, KeyRole]]:
    yield naco_key(label), whole
    term, qualifier = split_qualifier(label)
    if qualifier and DASHES not in term:
        yield naco_key(term), bare


def dump_fields(authority: Authority) -> str:
    """Return the JSON for the column `fields`. Empty fields at the end are left out."""
    end = len(authority)
    while not authority[end - 1]:
        end -= 1
    return _encode(authority[1:end])


def load_authority(authority_id: str, fields: str) -> Authority:
    """Return the authority that `dump_fields` stored."""
    values: list[Any] = [tuple(it) if type(it) is list else it for it in _decode(fields)[0]]
    if len(values) > 2:
        values[2] = HeadingKind(values[2])
    if len(values) > 3:
        values[3] = tuple(map(tuple, values[3]))
    return Authority(authority_id, *values)
