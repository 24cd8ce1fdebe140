"""Recognise the names of places, from a gazetteer and from the form of a name."""

import re
from functools import cache

from dc2marc.dc.tables import sections, word_set
from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key, words

_GAZETTEER = "generated/gazetteer"
_MAX_CHARACTERS = 120
_QUALIFIED = lazy_pattern(r"([^()]+?),? \(([^()]+)\)")
_GROUP_OF_PLACES = lazy_pattern(r"[A-Z][\w -]+ (?:countries|regions)")
_PROTECTED_AREA = lazy_pattern(
    r"\w (?:National|State|Provincial) (?:[A-Z]\w+ ){0,2}"
    r"(?:Forest|Memorial|Monument|Park|Preserve|Refuge|Reserve|Seashore|Site|Trail)$"
)


@cached_if_short
def is_place(text: str) -> bool:
    """Return whether the text names a place, if it stands where a place may be expected.

    Use it for a subdivision or a coverage. A main heading needs `is_surely_place`.
    """
    if not _could_be_name(text):
        return False
    if _is_listed(text) or is_surely_place(text):
        return True
    name, _, larger = text.rpartition(", ")  # as in "Ormby, Scotland"
    is_town = "(" not in text and _is_proper_name(name)
    return is_town and (_is_listed(larger) or _is_abbreviation(larger))


def is_surely_place(text: str) -> bool:
    """Return whether the text names a place, and is not likely to name anything else.

    That excludes most towns, because many have the name of a person.
    """
    if not _could_be_name(text):
        return False
    if "(" in text:
        return _is_qualified(text)
    return is_well_known_place(text) or _is_part_of_place(text) or _is_feature(text)


def is_well_known_place(text: str) -> bool:
    """Return whether the text names a country, a large region, a state or a very large city."""
    spelling = key(text)
    return spelling not in _names("ambiguous") and (
        spelling in _names("well-known") or spelling in word_set(_GAZETTEER, "well-known")
    )


def is_place_among_keywords(text: str) -> bool:
    """Return whether a free keyword is a heading for a place, such as `Denver (Colo.)`.

    `Education (India)` has that form too, so the name or the qualifier must give more evidence.
    """
    if not (_could_be_name(text) and _is_qualified(text)):
        return False
    name, _, qualifier = text.partition(" (")
    return "." in qualifier or "," in qualifier or is_place(name)


def is_everywhere(text: str) -> bool:
    """Return whether the text is a word such as `world`, which singles out no place."""
    return key(text) in _names("everywhere")


def _could_be_name(text: str) -> bool:
    return 1 < len(text) <= _MAX_CHARACTERS and text[0].isalpha() and not text[0].islower()


def _is_qualified(text: str) -> bool:
    """Return whether the text is a proper name with a larger place after it in brackets."""
    if not (found := _QUALIFIED.fullmatch(text.rstrip("."))):
        return False
    name, qualifier = found[1], found[2].partition(" : ")[0]
    if key(qualifier) in word_set("places", "jurisdictions"):
        return _is_listed(name)
    if not (_is_proper_name(name) or _is_feature(name)) or re.search("[0-9]{4}", text):
        return False
    larger = qualifier.rpartition(", ")[2]
    last = re.split("-| and ", larger)[-1]
    return ("." in last and _is_abbreviation(last)) or _is_listed(larger) or _is_listed(last)


def _is_listed(text: str) -> bool:
    spelling = key(text)
    return (
        is_well_known_place(text)
        or spelling in _names("others")
        or spelling in _names("ambiguous")
        or spelling in word_set(_GAZETTEER, "others")
    )


def _is_abbreviation(text: str) -> bool:
    is_traditional = not text.islower() and key(text) in word_set("places", "abbreviations")
    return is_traditional or text in word_set("places", "postal-codes")


def _is_proper_name(text: str) -> bool:
    """Return whether the words have capitals, and none of them marks a building or a body."""
    particles = word_set("places", "particles")
    return (
        bool(text)
        and not any(word.islower() and key(word) not in particles for word in text.split())
        and word_set("places", "not-places").isdisjoint(words(text))
    )


def _is_part_of_place(text: str) -> bool:
    """Return whether the text is a name such as `Africa, Southern` or `Southern Africa`."""
    larger, comma, direction = text.partition(", ")
    if not comma:
        direction, _, larger = text.partition(" ")
    return key(direction) in word_set("places", "directions") and is_well_known_place(larger)


def _is_feature(text: str) -> bool:
    """Return whether the text is a name such as `Orm River`, `Lake Orm` or `Orm, Lake`."""
    if _GROUP_OF_PLACES.fullmatch(text) or _PROTECTED_AREA.search(text):
        return True
    parts = words(text.removesuffix(" of").replace("-", ""))
    first_words = word_set("places", "first-word-of-features")
    return (
        len(parts) > 1
        and _is_proper_name(text)
        and (
            parts[-1] in word_set("places", "features")
            or (parts[-1] if "," in text else parts[0]) in first_words
        )
    )


@cache
def _names(name: str) -> frozenset[str]:
    return frozenset(map(key, sections("places")["names"][name]))
