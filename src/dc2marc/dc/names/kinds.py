"""Judge from its words whether a plain name is that of a person or of a body.

`forms.kind_of` answers where the form of a name shows its kind. This module is for the rest, such
as `Ann Roe` and `Blue Harbour`, which have the same form.
"""

from typing import NamedTuple

from dc2marc.dc.description import Kind
from dc2marc.dc.names import forms
from dc2marc.dc.names.lexicon import WordUses, uses_of
from dc2marc.dc.tables import word_set
from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key, words

_HAN_OR_HANGUL = lazy_pattern(
    r"[\u3400-\u9fff々ヶ][\u3041-\u30ff\u3400-\u9fff々 ]{1,6}|[가-힣 ]{2,5}"
)
_TWO_THAI_WORDS = lazy_pattern(r"[\u0e01-\u0e4e]+ [\u0e01-\u0e4e]+")
_KATAKANA_NAME = lazy_pattern(
    r"([ァ-ヴー]+)(?:[・･](?:[A-ZＡ-Ｚ]\.?|[ァ-ヴー]+))*[・･]([ァ-ヴー＝]+)"
)
_ACRONYM = lazy_pattern(r"[A-Z][A-Z0-9&/-]{1,7}")
# A subordinate unit (Skerry. Harbour Watch), a place with its state (Skerry (Ariz.)), or a firm.
_PUNCTUATION_OF_BODY = lazy_pattern(r"[^\W\d_]{5}\. \w+ |\([A-Z][\w. ]*\.\)|\w ?& ?\w")
_NAMED_AFTER_PLACE = lazy_pattern(r"\w+ d[eiao] \w+")
_PLACE_IN_STATE = lazy_pattern(r"[\w-]+(?: County)? \([A-Z][\w. ]*\.\)(?:\.|$)")
_QUALIFIER = lazy_pattern(r" ?\([^()]*\)")
_MAX_CHINESE_GIVEN_NAME = 2
_MAX_JAPANESE_SURNAME = 3
_MIN_WORDS_OF_PHRASE = 4


class Judgement(NamedTuple):
    """The kind of a name, and the evidence in plain words if that evidence is thin."""

    kind: Kind = Kind.NONE
    guess: str = ""


_PERSON = Judgement(Kind.PERSON)
_LIKELY_PERSON = Judgement(Kind.PERSON, "taken for a person, because it has a personal name in it")
_SHAPED_LIKE_PERSON = Judgement(Kind.PERSON, "taken for a person, only because of its form")
_LIKELY_MEETING = Judgement(Kind.MEETING, "taken for a meeting, because of a word in its name")
_LIKELY_BODY = Judgement(Kind.BODY, "taken for a body, because it does not read as a personal name")


@cached_if_short
def judge_name(name: str) -> Judgement:
    """Return the kind of a name, from its form or else from its words. The kind may be none."""
    if kind := forms.kind_of(name):
        return Judgement(kind)
    name = forms.split_generation(name)[0]
    if _HAN_OR_HANGUL.fullmatch(name):
        return _LIKELY_PERSON if begins_with_cjk_surname(name) else Judgement()
    if not name.isascii() and _has_patronymic(name):
        return _PERSON
    if _TWO_THAI_WORDS.fullmatch(name):
        return _SHAPED_LIKE_PERSON
    if is_western_name_in_katakana(name):
        return _LIKELY_PERSON
    if forms.has_word_for_meeting(name):
        # "Kelp Workshop" may as well be a firm.
        return _LIKELY_MEETING if name.count(" ") > 1 else _LIKELY_BODY
    if _PUNCTUATION_OF_BODY.search(name):
        return _LIKELY_BODY
    if name.endswith(")") and is_place(name[:-1].rpartition("(")[2]) and name.count(" ") == 1:
        return _LIKELY_BODY
    return _judge_words(_QUALIFIER.sub("", name))


def _has_patronymic(name: str) -> bool:
    parts = words(name)
    return len(parts) == 3 and any(forms.has_ending(part, "patronymics") for part in parts[1:])


def _judge_words(name: str) -> Judgement:
    if name.islower():
        name = name.title()
    if _reads_as_topic(name):
        return Judgement()
    cited = forms.split_initials(name)
    if (cited and uses_of(cited[0]).is_surname) or _is_carelessly_inverted(name):
        return _LIKELY_PERSON
    parts = [
        part
        for part in name.replace(",", " ").split()
        if not (forms.is_initials(part) or (part.islower() and forms.is_word(part, "particles")))
    ]
    if not parts:
        return Judgement()
    if " " not in name:
        return _judge_one_word(name)
    if len(parts) == 2 and forms.is_word(parts[0], "articles"):
        second = uses_of(parts[1])
        # Les is a forename too.
        is_doubtful = second.is_name or has_surname_ending(parts[1]) or parts[0] == "Les"
        return Judgement() if is_doubtful and not second.is_common else _LIKELY_BODY
    if _opens_like_body(name, parts):
        return _LIKELY_BODY
    if name.count(",") < 2 and forms.could_be_personal(name.replace(",", "")):
        return _judge_personal_form(parts, is_inverted="," in name)
    return _judge_phrase(parts)


def _opens_like_body(name: str, parts: list[str]) -> bool:
    """Return whether the name is like `Canadian Weirs` or `Puerto de Skerry`, not `Red Tarnley`."""
    first = uses_of(parts[0])
    if _NAMED_AFTER_PLACE.fullmatch(name) and first.is_common and is_place(parts[-1]):
        return True
    if "," in name or len(parts) < 2 or not forms.is_word(parts[0], "body-openings"):
        return False
    rest = [uses_of(part) for part in parts[1:]]
    are_words = all(word.is_common or word.is_region or word.is_town for word in rest)
    return (are_words and not rest[-1].is_only_given) or not (first.is_name or rest[-1].is_name)


def _is_carelessly_inverted(name: str) -> bool:
    """Return whether the name is like `roe, Ann` or `Roe, a`, with only its capitals amiss."""
    if name.count(",") != 1 or not forms.is_inverted(name.title()):
        return False
    surname, _, forenames = name.title().partition(",")
    first = forenames.split()[0]
    return forms.is_initials(first) or uses_of(first).is_given or uses_of(surname).is_surname


def _reads_as_topic(name: str) -> bool:
    """Return whether the name is like `Trends in Kelp`, with no forename and no place in it."""
    if not forms.has_word(name, "topics"):
        return False
    first = uses_of(name.partition(" ")[0])
    return not ((first.is_given and not first.is_common) or any(map(is_place, name.split())))


def _judge_one_word(word: str) -> Judgement:
    uses = uses_of(word)
    if uses.is_given and not (uses.is_common or uses.is_region or word.isupper()):
        return _LIKELY_PERSON
    return _LIKELY_BODY if uses.is_impersonal or _ACRONYM.fullmatch(word) else Judgement()


def _judge_personal_form(parts: list[str], *, is_inverted: bool) -> Judgement:
    """Judge a few capitalised words, without their initials and particles."""
    if len(parts) > 2 and forms.is_word(parts[-1], "kinship"):
        parts = parts[:-1]
    uses = [uses_of(part) for part in parts]
    first = uses[0]
    impersonal = sum(word.is_impersonal for word in uses)
    ends_like_body = forms.is_word(parts[-1], "body-or-surname")
    if first.is_given and not is_inverted:
        if not (impersonal or ends_like_body or (first.is_common and uses[-1].is_common)):
            return _PERSON
        # Any common word may be a surname, but only given names come before it.
        has_only_given_names = all(word.is_given for word in uses[:-1])
        is_forename = not first.is_common or forms.is_word(parts[0], "usual-forenames")
        if has_only_given_names and is_forename and not first.is_region:
            return _LIKELY_PERSON
    if ends_like_body or forms.is_word(parts[-1], "disciplines"):
        return _LIKELY_BODY
    if len(parts) == 2 and not first.is_common and forms.is_word(parts[1], "east-asian-surnames"):
        return _LIKELY_PERSON
    if impersonal:
        return _judge_mixed_words(parts, uses)
    if not first.is_given and all(word.is_common for word in uses):
        return Judgement()
    return _judge_uncommon_words(parts, uses)


def _judge_uncommon_words(parts: list[str], uses: list[WordUses]) -> Judgement:
    """Judge words of which none is a common word only. No list has every personal name."""
    if _has_acronym(parts) and not any(word.is_given and not word.is_region for word in uses):
        has_initials = len(parts) == 2 and len(parts[0]) == 2 and not is_place(parts[1])
        return _SHAPED_LIKE_PERSON if has_initials else Judgement()
    begins_like_person = uses[0].is_given or forms.is_word(parts[0], "leading-surnames")
    # A long name of a body may end in a personal name by chance.
    is_plausible = len(parts) < _MIN_WORDS_OF_PHRASE or sum(word.is_given for word in uses) > 1
    if begins_like_person or (is_plausible and uses[-1].is_name) or has_surname_ending(parts[-1]):
        return _LIKELY_PERSON
    # What is left may be a body in a language whose common words the lexicon lacks.
    is_plain = all(part.istitle() or "-" in part for part in parts)
    if len(parts) > 2 or not is_plain or any(word.is_town for word in uses):
        return Judgement()
    return Judgement() if forms.has_ending(key(parts[-1]), "noun-endings") else _SHAPED_LIKE_PERSON


def _judge_mixed_words(parts: list[str], uses: list[WordUses]) -> Judgement:
    """Judge words of which at least one is a common word that no list has as a name."""
    is_common = [word.is_common or word.is_region for word in uses]
    if all(is_common) or sum(word.is_impersonal for word in uses) > 1:
        # Nothing tells "Rose Tarn" from "Rose Nursery".
        is_doubtful = len(uses) == 2 and (uses[0].is_given or uses[1].is_given)
        return Judgement() if is_doubtful else _LIKELY_BODY
    if uses[-1].is_impersonal:
        is_long = len(uses) > 2 and (uses[-1].is_region or sum(is_common) > 1)
        is_marked = is_long or parts[-1].endswith("s") or uses[0].is_town
        return _LIKELY_BODY if is_marked or _has_acronym(parts) else Judgement()
    return _LIKELY_PERSON if uses[-1].is_surname and not uses[-1].is_common else Judgement()


def _judge_phrase(parts: list[str]) -> Judgement:
    """Judge words that lack the form of a personal name, as with digits or words in lower case."""
    if any(part.endswith(":") or part.startswith(('"', "'")) for part in parts):
        return Judgement()  # more like a title than a name
    uses = [uses_of(part) for part in parts]
    impersonal = sum(word.is_impersonal for word in uses)
    if not impersonal and uses[0].is_given and uses[-1].is_name and all(map(str.isalpha, parts)):
        return _LIKELY_PERSON
    is_mostly_names = 2 * sum(word.is_name and not word.is_common for word in uses) >= len(uses)
    has_forenames = all(
        word.is_given and not word.is_common for word in uses[: 1 + bool(impersonal)]
    )
    if is_mostly_names or has_forenames:
        return Judgement()
    # Words that the lexicon lacks may as well be a title or a meeting, unless a place is named.
    has_place = any(word.is_region or word.is_town for word in uses)
    is_long = len(parts) >= _MIN_WORDS_OF_PHRASE
    return _LIKELY_BODY if impersonal or (is_long and has_place) else Judgement()


def _has_acronym(parts: list[str]) -> bool:
    return any(map(_ACRONYM.fullmatch, parts)) and not all(map(str.isupper, parts))


def has_surname_ending(word: str) -> bool:
    """Return whether the word ends as surnames do, such as in -ova, -escu or -opoulos."""
    return forms.has_ending(key(word), "surname-endings")


def begins_with_cjk_surname(name: str) -> bool:
    """Return whether a short name in Chinese, Japanese or Korean script begins with a surname."""
    if not _HAN_OR_HANGUL.fullmatch(name):
        return False
    letters = name.replace(" ", "")
    shortest = 1 if len(letters) <= 1 + _MAX_CHINESE_GIVEN_NAME else 2
    if shortest == 1 < len(letters) and forms.is_word(letters[0], "traditional-surnames"):
        return True
    longest = min(_MAX_JAPANESE_SURNAME, len(letters) - 1)
    return any(uses_of(letters[:end]).is_surname for end in range(shortest, longest + 1))


def is_western_name_in_katakana(name: str) -> bool:
    """Return whether the name is a Western forename and more, with middle dots between them."""
    found = None if name.isascii() else _KATAKANA_NAME.fullmatch(name)
    return bool(found and forms.is_word(found[1], "katakana-forenames"))


def is_discipline(name: str) -> bool:
    """Return whether the name is only that of an academic subject, such as `Applied Physics`."""
    if not forms.has_word(name, "disciplines"):
        return False
    others = [w for w in words(_QUALIFIER.sub("", name)) if not forms.is_word(w, "disciplines")]
    return all(
        (uses_of(word).is_common or forms.is_word(word, "particles")) and not forms.is_body(word)
        for word in others
    )


def is_job_title(name: str) -> bool:
    """Return whether the name is only that of a job, such as `Senior Science Editor`."""
    title = name.partition(",")[0].partition(" of ")[0].split()
    if not (title and forms.is_word(title[-1], "job")):
        return False
    if len(title) == 1:
        return not forms.is_inverted(name)
    return all(uses_of(word).is_common for word in title[:-1]) and not uses_of(title[0]).is_given


def is_government(name: str) -> bool:
    """Return whether a body is named under a jurisdiction, as `Ohio. Harbour Board` is."""
    head = name.partition(". ")[0]
    return uses_of(head).is_region or bool(_PLACE_IN_STATE.match(name))


def is_town_in_region(name: str) -> bool:
    """Return whether a name with a comma is like `Berlin, Germany`, and not `Lincoln, Virginia`."""
    town, comma, region = name.partition(", ")
    if not (comma and (after := uses_of(region)).is_region and (before := uses_of(town)).is_town):
        return False
    may_be_forename = after.is_given and before.is_name and not forms.is_word(region, "countries")
    return not (may_be_forename or region.isupper() or forms.is_initials(region))


def is_town_with_postal_code(name: str) -> bool:
    """Return whether a name is like `Boston, MA`, and not like the person `Jackson, MA`."""
    town, _, code = name.partition(", ")
    if len(code) != 2 or code not in word_set("places", "postal-codes"):
        return False
    return uses_of(town).is_town and not uses_of(town).is_surname


def is_place(name: str) -> bool:
    """Return whether each part of the name between commas is a known town, state or country."""
    return all(uses.is_town or uses.is_region for uses in map(uses_of, name.split(",")))
