"""Tell from the written form of one name whether it is a person's or a body's, and its order.

The word lists are in tables/names.toml. These tests are written by hand because nameparser, which
`headings` uses, expects a name that is already known to be one person's.
"""

import re
from functools import cache
from itertools import filterfalse

from dc2marc.dc.description import Kind
from dc2marc.dc.tables import word_set
from dc2marc.dc.text.cache import cached_per_description
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key, words

LIFE_DATES = lazy_pattern(
    r",? \(?((?:[bd]\. |ca\. |approximately |active )?[0-9]{3,4}\??(?: ?[-–] ?(?:[0-9]{3,4}\??)?)?"
    r"|-[0-9]{3,4})\)?\.?$"
)
FULLER_FORM = lazy_pattern(r"(?<=\.) (\([^()]+\))$")
_NAME_WORD = lazy_pattern(r"[^\W\d_](?:[^\W\d_]|[-‐'’.\u200c\u0300-\u036f\u0900-\u0dff])*")
_INITIALS = lazy_pattern(r"(?:[^\W\d_]\.[-‐]?)+[^\W\d_]?|[^\W\d_]")
_DOMAIN = lazy_pattern(r"[\w-]{2}\.[a-z]{2,4}\b")
# Case and full stops matter in these patterns, because J.R. and D.R. are initials.
_TITLES = lazy_pattern(r"^(?:(?:Dr|Prof)\.? )+(?=\S+ \S)")
_GENERATION = lazy_pattern(r"[JS]r\.?|II|III|IV|J[uú]nior|Filho|Neto")
_DEGREE = lazy_pattern(r"Ph\.?D\.?|DPhil|Esq\.?|M\.?D\.?|MA|MBA|MLI?S|MPH|MSc?|BSc|RN")
_SUFFIX = lazy_pattern(rf"{_GENERATION.pattern}|{_DEGREE.pattern}|[JS]R\.")
_SURNAME_AND_INITIALS = lazy_pattern(
    r"(?P<surname>[^.,]*[^\W\d_]{2}) (?P<initials>\S(?:\S| (?=\S\.))*)"
)
_ACCOUNT = lazy_pattern(r"[a-z][a-z0-9._-]*|[A-Za-z0-9]+_\w+|[0-9]+|[a-zA-Z]*[aA]dmin[0-9]*")
_MAX_WORDS = 5


def has_word(text: str, word_list: str) -> bool:
    """Return whether any word of the text is in the named word list."""
    return not word_set("names", word_list).isdisjoint(words(text))


def is_word(text: str, word_list: str) -> bool:
    """Return whether the whole text is one of the words in the named word list."""
    return key(text) in word_set("names", word_list)


def is_initials(word: str) -> bool:
    """Return whether the word is one or more initials, such as `A`, `A.` or `A.B.`."""
    return word.isupper() and bool(_INITIALS.fullmatch(word))


@cached_per_description
def is_body(name: str) -> bool:
    """Return whether the name has a word, legal form or domain name that marks a corporate body."""
    surname, comma, forenames = name.partition(", ")
    if comma and is_word(surname, "also-surnames"):
        name = forenames
    own, endings = words(name), _body_endings()
    if not word_set("names", "body").isdisjoint(own):
        return True
    for word in own:
        if word.endswith(endings):
            return True
    return ends_in_legal_form(name) or ("." in name and bool(_DOMAIN.search(name)))


@cache
def _body_endings() -> tuple[str, ...]:
    return tuple(word_set("names", "body-endings"))


def ends_in_legal_form(name: str) -> bool:
    """Return whether the name ends in a word such as `Ltd` or `GmbH`."""
    first, _, last = name.rpartition(" ")
    # In "Roe AG" the two capitals may as well be initials.
    return (
        bool(first) and is_word(last, "legal-forms") and not (len(last) == 2 and " " not in first)
    )


def is_account(name: str) -> bool:
    """Return whether the name looks like a login or a placeholder, such as `admin`."""
    is_login = _ACCOUNT.fullmatch(name) and not is_word(name, "body")
    return is_word(name, "placeholders") or bool(is_login)


def is_suffix(word: str, after: str) -> bool:
    """Return whether the word is a generation or a degree when it follows the name `after`.

    After a surname alone, the same letters are forenames or initials, as in `Roe, MA`.
    """
    if not _SUFFIX.fullmatch(word) or len(after.replace(",", " ").split()) < 2:
        return False
    return word != "M.D." or "," in after or any(map(is_initials, after.split()))


@cached_per_description
def split_generation(name: str) -> tuple[str, str]:
    """Return the name without dates, titles and degrees, and separately its `Jr.` or `III`."""
    name, generation = bare_name(name), ""
    if name.startswith(("Dr", "Prof")):
        name = _TITLES.sub("", name)
    for _ in range(_MAX_WORDS):
        rest, _, last = name.rpartition(" ")
        if not is_suffix(last, rest := rest.rstrip(",")):
            break
        name, generation = rest, generation if _DEGREE.fullmatch(last) else last
    return name, generation


def split_initials(name: str) -> tuple[str, str] | None:
    """Split a name in citation form, `Roe AB` or `Roe A. B.`, into surname and initials."""
    found = _SURNAME_AND_INITIALS.fullmatch(name)
    if not found or found["surname"].isupper() or _GENERATION.fullmatch(found["initials"]):
        return None
    letters = found["initials"].replace(".", "").replace(" ", "")
    if not (letters.isalpha() and letters.isupper() and len(letters) <= 3):
        return None
    return found["surname"], " ".join(f"{letter}." for letter in letters)


@cached_per_description
def could_be_personal(text: str) -> bool:
    """Return whether the words could be a person's name, or one side of an inverted name."""
    parts = text.split()
    if not 0 < len(parts) <= _MAX_WORDS:
        return False
    for part in parts:
        if not (part.isalpha() or _NAME_WORD.fullmatch(part)):
            return False
        if part.islower() and not is_word(part, "particles"):
            return False
        if "." not in part and key(part) in word_set("names", "joining"):
            return False
    return not (is_body(text) or has_word(text, "job"))


@cached_per_description
def could_be_full_name(text: str) -> bool:
    """Return whether the text could be a forename and a surname, in that order."""
    name = split_generation(text)[0]
    if " " not in name:
        return False
    parts = _without_generations(name)
    if len(parts) < 2 or not could_be_personal(name):
        return False
    ends_in_initial = parts[-1].endswith(".") and is_initials(parts[-1])
    return not (parts[0].islower() or parts[-1].islower() or ends_in_initial)


@cached_per_description
def is_inverted(name: str) -> bool:
    """Return whether the name is a surname, a comma and forenames.

    Two full names, such as `Ann Roe, Ben Poe`, do not count.
    """
    if "," not in name:
        return False
    parts = [part.strip("\u200c ") for part in split_generation(name)[0].split(",")]
    if len(parts) != 2 or not could_be_personal(parts[1]):
        return False
    surname, forenames = parts
    if not (could_be_personal(surname) or is_word(surname, "also-surnames")):
        return False
    if any(map(is_initials, surname.split()[1:])):
        return False
    is_acronym = forenames.isalpha() and forenames.isupper() and not surname.isupper()
    if is_acronym and len(forenames) > (1 if could_be_full_name(surname) else 2):
        return False
    return not all(map(could_be_full_name, parts))


def bare_name(name: str) -> str:
    """Return the name without life dates and without the fuller form in brackets."""
    if name[-1:].isalpha():
        return name
    return FULLER_FORM.sub("", LIFE_DATES.sub("", name))


def kind_of(name: str) -> Kind:
    """Return the kind of name that the form shows: person, body or none.

    A plain name has no kind, because `Ann Roe` and `Blue Harbour` have the same form.
    """
    if is_body(name):
        return Kind.BODY
    if is_inverted(name):
        return Kind.PERSON
    core = split_generation(name)[0]
    dates = None if core == name else LIFE_DATES.search(name)
    if dates and re.search("[-–]", dates[1]) and could_be_personal(core.replace(",", "")):
        return Kind.PERSON
    if "." in core and split_initials(core) and could_be_personal(core):
        return Kind.PERSON
    has_initial = "." in core and any(w.count(".") == 1 and is_initials(w) for w in core.split())
    return (
        Kind.PERSON
        if (has_initial or core != bare_name(name)) and could_be_full_name(core)
        else Kind.NONE
    )


@cached_per_description
def name_key(name: str) -> tuple[str, ...]:
    """Return a key that is equal for `Roe, Ann` and `Ann Roe`, but different for `Ann, Roe`."""
    surname, _, forenames = split_generation(name)[0].partition(",")
    return words(" ".join(_without_generations(f"{forenames} {surname}")))


def _without_generations(name: str) -> list[str]:
    return [*filterfalse(_GENERATION.fullmatch, name.split())]
