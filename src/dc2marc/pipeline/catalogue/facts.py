"""The facts by which a record is looked up and compared, in forms that hide mere spelling."""

import re
from collections.abc import Iterator
from typing import NamedTuple, Self

from stdnum import isbn

from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.values.addresses import address_key, host_of, web_address
from dc2marc.dc.values.titles import nonfiling_count
from dc2marc.marc.brief import brief_record
from dc2marc.marc.dialects import UNIMARC, dialect_of
from dc2marc.marc.record import ControlField, Record

_SUBTITLE = r"\s*[:=;]\s|\s[-–—]\s|(?<=[?!])\s"
_SYSTEM_NUMBER = r"(?:\((?P<agency>[^()]*)\))?\s*(?P<number>\S.*)"
_OCLC_PADDING = r"^(?:ocm|ocn|on)?0*"
_DOI_RESOLVERS = ("doi.org", "dx.doi.org")
_PART_LEVELS = ("a", "b")  # in leader/07
_LABELS = {"number": "035", "doi": "DOI", "isbn": "ISBN", "link": "link"}


class Identifier(NamedTuple):
    """A system number, DOI, ISBN or link."""

    kind: str  # as in indexes.toml
    key: str  # it is equal for all spellings
    text: str  # as the record has it

    def __str__(self) -> str:
        return f"{_LABELS[self.kind]} {self.text}"


class SystemNumber(NamedTuple):
    """A control number, with the code of the agency that gave it, if that is known."""

    agency: str
    number: str

    def __str__(self) -> str:
        return f"({self.agency}){self.number}" if self.agency else self.number

    def may_equal(self, other: "SystemNumber") -> bool:
        """Tell whether the numbers are equal, and the agencies are not known to differ."""
        agencies = {self.agency.casefold(), other.agency.casefold()} - {""}
        return self.number == other.number and len(agencies) <= 1


class Title(NamedTuple):
    """A title, with the keys of its forms with and without an initial article."""

    text: str
    proper: str  # without its article and subtitle
    whole_keys: frozenset[str]
    proper_keys: frozenset[str]

    @classmethod
    def of(cls, text: str, language: str) -> Self:
        """Split a title. The language is a MARC code, and tells which words are articles."""
        filed = text[nonfiling_count(text, language) :]
        propers = [re.split(_SUBTITLE, form, maxsplit=1)[0] for form in (text, filed)]
        whole_keys = frozenset(filter(None, map(key, (text, filed))))
        return cls(text, propers[1], whole_keys, frozenset(filter(None, map(key, propers))))

    def agrees_with(self, other: "Title") -> bool:
        """Tell whether the titles are equal, except that one may lack the other's subtitle."""
        return bool(
            self.whole_keys & (other.whole_keys | other.proper_keys)
            or self.proper_keys & other.whole_keys
        )


class Author(NamedTuple):
    """A name. For one in direct order, the last word is taken as the surname."""

    surname: str
    forenames: str

    @classmethod
    def of(cls, name: str) -> Self:
        """Split a name in either order, without any qualifier in brackets."""
        name = re.sub(r"\s*\(.*?\)", "", name)
        if "," in name:
            surname, _, forenames = name.partition(",")
        else:
            forenames, _, surname = name.rpartition(" ")
        return cls(surname.strip(), forenames.strip())

    def agrees_with(self, other: "Author") -> bool:
        """Tell whether the surnames end alike, and the first forenames can be the same."""
        surname = words(self.surname)[-1:]
        mine, theirs = ("".join(words(name.forenames)[:1]) for name in (self, other))
        can_be_same = mine.startswith(theirs) or theirs.startswith(mine)
        return bool(surname) and surname == words(other.surname)[-1:] and can_be_same


class RecordFacts(NamedTuple):
    """What is compared of our record, or of one that the catalogue has sent."""

    control_number: SystemNumber  # 001 and 003
    system_numbers: tuple[SystemNumber, ...]  # 035
    identifiers: tuple[Identifier, ...]
    title: Title
    authors: tuple[Author, ...]
    year: str
    is_part: bool  # of a host, as an article or a chapter is

    @classmethod
    def of(cls, record: Record) -> Self:
        """Return the facts of a record in MARC 21 or UNIMARC."""
        brief, is_unimarc = brief_record(record), dialect_of(record) == UNIMARC
        agency = "" if is_unimarc else first_value(record, "003")
        control_number = SystemNumber(agency, first_value(record, "001"))
        found = (re.fullmatch(_SYSTEM_NUMBER, text) for text in _values(record, "035$a"))
        numbers = tuple(SystemNumber(n["agency"] or "", n["number"]) for n in found if n)
        identifiers = (
            # A number without its agency could be anybody's.
            *(Identifier("number", _number_key(n), str(n)) for n in numbers if n.agency),
            *(Identifier("doi", doi, doi) for doi in brief.dois),
            *(Identifier("isbn", isbn.to_isbn13(n), n) for n in brief.isbns if isbn.is_valid(n)),
            *(Identifier("link", address_key(link), link) for link in _own_links(brief.links)),
        )
        language = first_value(record, "101$a") if is_unimarc else _marc21_language(record)
        has_host = bool(record.get_fields("463" if is_unimarc else "773"))
        return cls(
            control_number,
            numbers,
            tuple({identifier[:2]: identifier for identifier in identifiers}.values()),
            Title.of(brief.title, language),
            tuple(map(Author.of, brief.authors)),
            brief.year,
            has_host or record.leader[7:8] in _PART_LEVELS,
        )

    def keys(self, kind: str) -> set[str]:
        """Return the keys of the identifiers of one kind."""
        return {identifier.key for identifier in self.identifiers if identifier.kind == kind}


def first_value(record: Record, *places: str) -> str:
    """Return the first text in any of the places, which are like `001` or `999$c`, or ""."""
    return next((text for place in places for text in _values(record, place) if text), "")


def _values(record: Record, place: str) -> Iterator[str]:
    tag, _, code = place.partition("$")
    for field in record.get_fields(tag):
        yield from map(
            str.strip, [field.data] if isinstance(field, ControlField) else field.values(code)
        )


def _marc21_language(record: Record) -> str:
    coded = (f.data[35:38] for f in record.get_fields("008") if isinstance(f, ControlField))
    return next(coded, "").strip()


def _number_key(system_number: SystemNumber) -> str:
    agency, number = (part.casefold() for part in system_number)
    return f"({agency}){re.sub(_OCLC_PADDING, '', number) if agency == 'ocolc' else number}"


def _own_links(links: tuple[str, ...]) -> Iterator[str]:
    """Yield the web addresses, except those that only spell a DOI."""
    addresses = filter(None, (web_address(link.strip()) for link in links))
    return (address for address in addresses if host_of(address) not in _DOI_RESOLVERS)
