"""What the spelling of a single name shows about it."""

import re

from dc2marc.dc.spelling import key, words
from dc2marc.dc.tables import word_set

PERSON = "person"
BODY = "body"

LIFE_DATES = re.compile(
    r",? \(?((?:[bd]\. |ca\. |approximately |active )?[0-9]{3,4}\??(?: ?[-–] ?(?:[0-9]{3,4}\??)?)?"
    r"|-[0-9]{3,4})\)?\.?$"
)
FULLER_FORM = re.compile(r"(?<=\.) (\([^()]+\))$")
_NAME_WORD = re.compile(r"[^\W\d_](?:[^\W\d_]|[-‐'’.\u200c\u0300-\u036f\u0900-\u0dff])*")
_INITIALS = re.compile(r"(?:[^\W\d_]\.[-‐]?)+[^\W\d_]?|[^\W\d_]")
_DOMAIN = re.compile(r"[\w-]{2,}\.[a-z]{2,4}\b")
_ACCOUNT = re.compile(r"[a-z][a-z0-9._-]*|[A-Za-z0-9]+_\w+|[0-9]+|[a-zA-Z]*[aA]dmin[0-9]*")
_MOST_WORDS = 5


def has_word(text: str, word_list: str) -> bool:
    return not word_set("names", word_list).isdisjoint(words(text))


def is_word(text: str, word_list: str) -> bool:
    return key(text) in word_set("names", word_list)


def is_initials(word: str) -> bool:
    return word.isupper() and bool(_INITIALS.fullmatch(word))


def is_body(name: str) -> bool:
    endings = tuple(word_set("names", "body-endings"))
    return (
        has_word(name, "body")
        or any(word.endswith(endings) for word in words(name))
        or ends_in_legal_form(name)
        or bool(_DOMAIN.search(name))
    )


def ends_in_legal_form(name: str) -> bool:
    first, _, last = name.rpartition(" ")
    # In "Roe AG" the two capitals may as well be initials.
    return (
        bool(first) and is_word(last, "legal-forms") and not (len(last) == 2 and " " not in first)
    )


def is_account(name: str) -> bool:
    return is_word(name, "placeholders") or bool(_ACCOUNT.fullmatch(name))


def could_be_personal(text: str) -> bool:
    """Whether these words could be a person's name, or one side of an inverted name."""
    parts = text.split()
    return (
        0 < len(parts) <= _MOST_WORDS
        and all(_NAME_WORD.fullmatch(part) for part in parts)
        and all(not part.islower() or is_word(part, "particles") for part in parts)
        and not (is_body(text) or has_word(text, "job"))
        and not any(is_word(part, "joining") for part in parts if "." not in part)
    )


def could_be_full_name(text: str) -> bool:
    """Forename and surname, in that order."""
    parts = [part for part in text.split() if not is_word(part, "generations")]
    return (
        len(parts) > 1
        and could_be_personal(text)
        and not (
            parts[0].islower()
            or parts[-1].islower()
            or (parts[-1].endswith(".") and is_initials(parts[-1]))
        )
    )


def is_inverted(name: str) -> bool:
    """Surname, comma, forenames. `Ann Roe, Ben Poe` has that form too, and does not count."""
    parts = [part.strip("\u200c ") for part in bare_name(name).split(",")]
    parts = [part for part in parts if not is_word(part, "generations")]
    if len(parts) != 2 or not all(map(could_be_personal, parts)):
        return False
    is_acronym = len(parts[1]) > 3 and parts[1].isalpha() and parts[1].isupper()
    if is_acronym and not parts[0].isupper():
        return False
    return not all(map(could_be_full_name, parts))


def bare_name(name: str) -> str:
    return FULLER_FORM.sub("", LIFE_DATES.sub("", name))


def kind_of(name: str) -> str:
    """`Ann Roe` and `Blue Harbour` look alike, so a plain name is of no known kind."""
    if is_body(name):
        return BODY
    if is_inverted(name):
        return PERSON
    bare = bare_name(name)
    if (
        bare != name
        and re.search("[-–]", name[len(bare) :])
        and could_be_personal(bare.replace(",", ""))
    ):
        return PERSON
    telling = (
        (is_initials(word) and word.count(".") == 1)
        or is_word(word, "generations")
        or is_word(word, "degrees")
        for word in bare.split()
    )
    return PERSON if could_be_full_name(re.sub(r",(?= \S+$)", "", bare)) and any(telling) else ""


def name_key(name: str) -> tuple[str, ...]:
    """The same for `Roe, Ann` and `Ann Roe`, but not for `Ann, Roe`."""
    surname, _, forenames = bare_name(name).partition(",")
    ignored = word_set("names", "generations") | word_set("names", "degrees")
    return tuple(word for word in words(f"{forenames} {surname}") if word not in ignored)
