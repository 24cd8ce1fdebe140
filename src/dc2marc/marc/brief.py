"""The few facts by which people list a record, and tell it from another."""

import re
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import unquote

from dc2marc.marc.dialects import UNIMARC, dialect_of
from dc2marc.marc.record import ControlField, DataField, Record
from dc2marc.marc.text import NON_SORT_MARKS

_YEAR = r"(?<![0-9])[12][0-9]{3}(?![0-9])"
# As in `login?url=https://…`, or percent-encoded as in `login?qurl=https%3A%2F%2F…`.
_BEHIND_PROXY = r"[?&]q?url=(?:(https?://.+)|(https?%3A%2F%2F[^&]+))"
_DOI = r"(?:doi: ?|https?://(?:dx\.)?doi\.org/)?(10\.[0-9]{4,9}/\S+)"
# ISBD punctuation at the end. A full stop after an initial is part of the name.
_FINAL_PUNCTUATION = r"(?:\s*[/:;,=]|(?<!\b[^\W\d])(?<!\.)\.)\s*\Z"
_SUBTITLE_MARKS = (":", "=", ";")


class _Places(NamedTuple):
    """Where a dialect keeps each fact: the tags, then `$` and the subfield codes."""

    title: str
    subtitle_code: str
    authors: str
    date: str
    numbers: str
    isbns: str
    part_separator: str  # what stands between the parts of a name


_MARC21 = _Places(
    "245$abnp", "b", "100 110 111 700 710 711 720$ab", "260 264$c", "024$a", "020$a", " "
)
_UNIMARC = _Places(
    "200$aehi", "e", "700 710 701 711 702 712 730$ab", "210 214$d", "017$a", "010$a", ", "
)


class BriefRecord(NamedTuple):
    """What a list of results shows of a record, and its identifiers. A missing fact is empty."""

    title: str
    authors: tuple[str, ...]  # the main entry first
    year: str
    links: tuple[str, ...]  # to the resource itself, and not to a related one; without any proxy
    dois: tuple[str, ...]  # in lower case, without a resolver
    isbns: tuple[str, ...]  # without hyphens


def brief_record(record: Record) -> BriefRecord:
    """Return the facts of a bibliographic record in MARC 21 or UNIMARC."""
    places = _UNIMARC if dialect_of(record) == UNIMARC else _MARC21
    links = tuple(
        _without_proxy(link)
        for field in record.get_fields("856")
        if isinstance(field, DataField) and field.indicators[1:] != "2"
        for link in field.values("u")
    )
    dois = (re.fullmatch(_DOI, text, re.I) for text in (*_texts(record, places.numbers), *links))
    isbns = (re.match("[0-9Xx-]{10,17}", text) for text in _texts(record, places.isbns))
    return BriefRecord(
        title=_title(record, places),
        authors=tuple(map(_plain, _texts(record, places.authors, places.part_separator))),
        year=_year(record, places),
        links=links,
        dois=tuple(dict.fromkeys(doi[1].lower() for doi in dois if doi)),
        isbns=tuple(dict.fromkeys(isbn[0].replace("-", "").upper() for isbn in isbns if isbn)),
    )


def _without_proxy(link: str) -> str:
    """Return the address that a library's proxy leads to, or the link itself if it has none."""
    if not (found := re.search(_BEHIND_PROXY, link, re.I)):
        return link
    return found[1] or unquote(found[2])


def _texts(record: Record, place: str, separator: str = " ") -> Iterator[str]:
    tags, codes = place.split("$")
    for field in record.get_fields(*tags.split()):
        if isinstance(field, DataField) and (
            values := [value for code, value in field.subfields if code in codes]
        ):
            yield separator.join(values)


def _title(record: Record, places: _Places) -> str:
    """Join the parts of the title. A subtitle gets a colon, if the record has no punctuation."""
    tag, codes = places.title.split("$")
    field = next((f for f in record.get_fields(tag) if isinstance(f, DataField)), None)
    title = ""
    for code, value in field.subfields if field else ():
        if code in codes:
            lacks_mark = code == places.subtitle_code and not title.endswith(_SUBTITLE_MARKS)
            title = f"{title}{' : ' if title and lacks_mark else ' '}{value}".strip()
    return _plain(title)


def _plain(text: str) -> str:
    return re.sub(_FINAL_PUNCTUATION, "", NON_SORT_MARKS.sub("", text))


def _year(record: Record, places: _Places) -> str:
    coded = (f.data[7:11] for f in record.get_fields("008") if isinstance(f, ControlField))
    years = (re.search(_YEAR, text) for text in (*coded, *_texts(record, places.date)))
    return next((year[0] for year in years if year), "")
