"""Tell from the written form of one name whether it is a person's or a body's, and its order.

The word lists are in tables/names.toml. These tests are written by hand because nameparser, which
`headings` uses, expects a name that is already known to be one person's.
"""

import re
from functools import cache
from itertools import filterfalse

from dc2marc.dc.description import Kind
from dc2marc.dc.names.lexicon import uses_of
from dc2marc.dc.names.meetings import parse_meeting
from dc2marc.dc.tables import table
from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key, words

LIFE_DATES = lazy_pattern(
    r",? \(?((?:[bd]\. |ca\. |fl\. |approximately |active )?[0-9]{3,4}\??"
    r"(?: ?[-–] ?(?:(?:ca\. |approximately )?[0-9]{3,4}\??)?)?|-[0-9]{3,4})\)?\.{0,4}\)?$"
)
_BRACKETS_AT_END = lazy_pattern(r" (\([^()]+\))$")
# A question mark or U+FFFD stands where the source has lost a letter.
_NAME_WORD = lazy_pattern(
    r"[^\W\d_](?:[^\W\d_]|[-‐'’ʻ.?\ufffd\ufe20-\ufe23\u200c\u0300-\u036f\u0900-\u0e7f])*"
    r"|['’]t"
)
_INITIALS = lazy_pattern(r"(?:[^\W\d_]\.[-‐]?)+[^\W\d_]?|[^\W\d_]")
_DOMAIN = lazy_pattern(r"[\w-]{2}\.[a-z]{2,4}\b")
# Case and full stops matter in these patterns, because J.R. and D.R. are initials.
_TITLE = lazy_pattern(
    r"(?:Dra?|Drs|[Pp]rofa?|dr|Mrs?|Ms|Mme|Assoc|Asst|Doç|Dott|Dipl\.-\w+|Univ\.-Prof|Dr\.-Ing)\.?"
    r"|Professor|Miss|(?:DR|PROF|MRS?|Ing|Mag|Lic|Mgr|Ir|med|phil|rer|nat|habil|hab|inż)\."
    r"|(?:Capt|Col|Gov|Hon|Lt|Sen)\.|Ph\.?D\.?|डॉ\.?"
)
_SIGN_OF_TITLE = lazy_pattern(
    r"[DdPpMAUICGHLS][a-zRO]{1,8}\.|\b(?:Dra?s?|Prof|Mr|Ms|Mme|Miss|Ass|Do[çt])|डॉ"
)
# A catalogue keeps these beside the name, as it keeps a generation.
_HONORIFIC = lazy_pattern(r"Sir|Dame|Saint|Rev\.|Mrs\.?")
_GENERATION = lazy_pattern(r"[JS]r\.?|II|III|IV|2nd|3rd")
_DEGREE = lazy_pattern(
    r"Ph\.? ?D\.?|PHD|D\.?Phil\.?|Ed\.?D\.?|Psy\.?D\.?|Pharm\.?D\.?|Esq\.?|M\.? ?D\.?|MA|MBA"
    r"|MLI?S|MPH|MS|[BDM]\.?Sc\.?|RN|DDS|DVM|MSW|MFA|MBBS|FRCP|FRS|OBE"
    r"|M\.(?:Pd|Si|Kom|Hum|Kes|Ed)\.?|S\.Pd\.?"
)
_GENERATION_AFTER_SURNAME = lazy_pattern(r"([^,]+?),? ([JS]r\.?|II|III|IV)(, [^,]{2,})")
_SUFFIX = lazy_pattern(rf"{_GENERATION.pattern}|{_DEGREE.pattern}|[JS]R\.")
_TITLE_OR_SUFFIX = lazy_pattern(f"{_TITLE.pattern}|{_HONORIFIC.pattern}|{_SUFFIX.pattern}")
_SURNAME_AND_INITIALS = lazy_pattern(
    r"(?P<surname>[^.,]*[^\W\d_]{2}) (?P<initials>\S(?:\S| (?=\S\.))*)"
)
_NICKNAME = lazy_pattern(r'(?<=[\w.]) ["“(][A-Z][a-z]+["”)](?= [^\W\d_]+$)')
_BODY_QUALIFIER = lazy_pattern(r"\(([^():]+)(?::[^()]*)?\)")
_SIGN_OF_MEETING = lazy_pattern(
    r"[0-9]|\b(?:on|sur|sobre|über|annual|[IVX]+|interna[ct]ional\w*)\b|^(?:col+o|s[iy]mpo|jorn)"
    r"|(?:ium|ence|ence\))$",
    re.I,
)
_ACCOUNT = lazy_pattern(
    r"[a-z][a-z0-9._-]*|[A-Za-z0-9]+_\w+|[0-9]+|[a-zA-Z]*[aA]dmin[0-9]*"
    r"|(?:ARRAY|HASH)\(0x\w+\)|Array|\[object Object\]"  # a program's list, printed by mistake
)
_THAI_OR_INDIC = lazy_pattern(r"[\u0900-\u0e7f]")
_LETTERS = r"[A-Za-zÀ-ÖØ-öø-žА-я]{1,30}"
_PLAIN_WORD = lazy_pattern(rf"{_LETTERS}(?:-{_LETTERS})?|(?:[A-ZÀ-ÖØ-ÞА-Я]\.){{1,3}}")
_WORDS_OF_NOTICE_OR_ADDRESS = frozenset({"box", "copyright", "postfach", "rights"})
_MAX_PLAIN_FORENAMES = 3
_MAX_WORDS = 6
_MAX_INITIALS = 3
_MAX_WORDS_OF_UNIT = 3


def has_word(text: str, word_list: str) -> bool:
    """Return whether any word of the text is in the named word list."""
    return not _word_set(word_list).isdisjoint(words(text))


def is_word(text: str, word_list: str) -> bool:
    """Return whether the whole text is one of the words in the named word list."""
    return key(text) in _word_set(word_list)


def has_phrase(text: str, phrase_list: str) -> bool:
    """Return whether the text contains any phrase of the named list."""
    own = words(text)
    phrases = _phrases_by_first_word(phrase_list)
    return not phrases.keys().isdisjoint(own) and any(
        own[start : start + len(phrase)] == phrase
        for start, word in enumerate(own)
        for phrase in phrases.get(word, ())
    )


@cache
def _phrases_by_first_word(phrase_list: str) -> dict[str, list[tuple[str, ...]]]:
    phrases: dict[str, list[tuple[str, ...]]] = {}
    for phrase in map(words, table("names", "words")[phrase_list].split(",")):
        phrases.setdefault(phrase[0], []).append(phrase)
    return phrases


def has_ending(word_key: str, word_list: str) -> bool:
    """Return whether the `key` of a word ends with an entry of the named list."""
    return word_key.endswith(_endings_by_last_letter(word_list).get(word_key[-1:], ()))


@cache
def _endings_by_last_letter(word_list: str) -> dict[str, tuple[str, ...]]:
    endings: dict[str, tuple[str, ...]] = {}
    for ending in _word_set(word_list):
        endings[ending[-1]] = (*endings.get(ending[-1], ()), ending)
    return endings


@cache
def _word_set(word_list: str) -> frozenset[str]:
    listed = table("names", "words")[word_list].split()
    return frozenset(word if word.isascii() else key(word) for word in listed)


@cached_if_short
def is_initials(word: str) -> bool:
    """Return whether the word is one or more initials, such as `A`, `A.` or `A.B.`."""
    return word.isupper() and bool(_INITIALS.fullmatch(word))


@cached_if_short
def is_plainly_personal(text: str) -> bool:
    """Return whether the text is like `Roe, Ann B.`, and no word in it can mean something else.

    This is the fast path for most names in repositories. Such a text is one person's name, with
    nothing to split off or to remove. A new word list that casts doubt on a name must also be added
    to `_telling_words`.
    """
    surname, _, forenames = text.partition(", ")
    return (
        bool(forenames)
        and "." not in surname
        and _are_plain_forenames(forenames)
        and _is_plain_word(surname)
        and not is_word(text, "placeholders")
    )


@cached_if_short
def _are_plain_forenames(text: str) -> bool:
    parts = text.split(" ")
    is_short = len(parts) <= _MAX_PLAIN_FORENAMES
    return is_short and all(map(_is_plain_word, parts)) and not uses_of(text).is_region


@cached_if_short
def _is_plain_word(word: str) -> bool:
    """Return whether the word is capitalised, or is initials, and no list gives it a meaning."""
    if not (word.istitle() and _PLAIN_WORD.fullmatch(word)) or _TITLE_OR_SUFFIX.fullmatch(word):
        return False
    if "." not in word and is_word(word, "joining"):
        return False
    spellings = {key(word), *words(word)}
    return _telling_words().isdisjoint(spellings) and not any(map(_is_word_for_body, spellings))


@cache
def _telling_words() -> frozenset[str]:
    """Return the words that can make a text more or less than a person's name."""
    lists = map(_word_set, ("disciplines", "job", "legal-forms", "placeholders"))
    return _WORDS_OF_NOTICE_OR_ADDRESS.union(*lists, _phrases_by_first_word("body-phrases"))


@cached_if_short
def is_body(name: str) -> bool:
    """Return whether the name has a word, legal form or domain name that marks a corporate body."""
    surname, comma, forenames = name.partition(", ")
    if not _has_mark_of_body(name):
        return False
    if comma and " " not in surname and not _has_mark_of_body(forenames):
        return not _is_surname_after_all(surname, forenames)
    return True


def _has_mark_of_body(name: str) -> bool:
    own = words(name)
    if any(map(_is_word_for_body, own)):
        return True
    if len(own) > 1 and has_phrase(name, "body-phrases"):
        return True
    # With capitals, "Zhong Xin" is a person. In small letters it is Chinese for "centre".
    if len(own) > 2 and name[-1].islower() and _has_chinese_word_for_body(name):
        return True
    if not name.isascii() and _THAI_OR_INDIC.search(name):
        beginnings = tuple(table("names", "words")["body-beginnings"].split())
        if any(word.startswith(beginnings) for word in name.split()):
            return True
    if "(" in name and any(is_word(q, "body-qualifiers") for q in _BODY_QUALIFIER.findall(name)):
        return True
    return ends_in_legal_form(name) or ("." in name and bool(_DOMAIN.search(name)))


def _is_word_for_body(word: str) -> bool:
    return word in _word_set("body") or has_ending(word, "body-endings")


def _has_chinese_word_for_body(name: str) -> bool:
    in_small_letters = " ".join(filter(str.islower, name.split()))
    return has_phrase(in_small_letters, "chinese-bodies")


def _is_surname_after_all(word: str, forenames: str) -> bool:
    """Return whether a word for a body is a surname here, as in `Service, Ann W.`."""
    if is_word(word, "also-surnames"):
        return True
    return not is_word(word, "never-surnames") and _are_given_names(bare_name(forenames))


def _are_given_names(text: str) -> bool:
    return all(is_initials(w) or w.islower() or uses_of(w).is_given for w in text.split())


def is_meeting(name: str) -> bool:
    """Return whether the name is that of a conference or a similar event.

    The word alone does not show it, because the Library of Congress is no meeting.
    """
    if name.endswith((")", ").")) and ":" in name:
        meeting = parse_meeting(name)
        if meeting.date and (meeting.number or meeting.place):
            return True
    if not has_word_for_meeting(name) or is_inverted(name) or _is_under_body(name):
        return False
    # In "Forum on Library Services", the words after "on" are only the topic.
    head = name.partition(" on ")[0]
    if has_word(head, "organizers") or any(word.startswith("organi") for word in words(head)):
        return False
    return bool(_SIGN_OF_MEETING.search(name))


def has_word_for_meeting(name: str) -> bool:
    """Return whether the name has a word or phrase such as `Conference` or `Summer School`."""
    return (
        has_word(name, "meetings")
        or has_ending(key(name), "meeting-endings")
        or (name.count(" ") > 2 and has_phrase(name, "meeting-phrases"))
    )


def _is_under_body(name: str) -> bool:
    """Return whether a meeting is named as a unit of its body: `Kelp Society. Annual Meeting`."""
    body, _, unit = name.rpartition(". ")
    return " " in body and unit.count(" ") < _MAX_WORDS_OF_UNIT and is_body(body)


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
    return bool(is_login) or is_placeholder(name)


def is_placeholder(name: str) -> bool:
    """Return whether the text stands in for a name, as `Unknown photographer` does."""
    if is_word(name, "placeholders"):
        return True
    return has_word(name, "placeholders") and (
        {*words(name)} - _word_set("placeholders") <= _word_set("placeholder-parts")
    )


def is_title(text: str) -> bool:
    """Return whether the text is only titles, such as `Prof. Dr.` or `Sir`."""
    return all(_TITLE.fullmatch(word) or _HONORIFIC.fullmatch(word) for word in text.split())


def is_suffix(word: str, after: str) -> bool:
    """Return whether the word is a generation or a degree when it follows the name `after`.

    After a surname alone, the same letters are forenames or initials, as in `Roe, MA`.
    """
    if not _SUFFIX.fullmatch(word) or len(after.replace(",", " ").split()) < 2:
        return False
    return word != "M.D." or "," in after or any(map(is_initials, after.split()))


@cached_if_short
def split_generation(name: str) -> tuple[str, str]:
    """Return the name without dates, titles and degrees, and separately its `Jr.` or `Sir`."""
    if "," in name and is_plainly_personal(name):
        return name, ""
    has_dates = not name[-1:].isalpha() and bool(LIFE_DATES.search(name))
    name, generation = bare_name(name), ""
    if not name.isascii() or '"' in name or "(" in name:
        name = _NICKNAME.sub("", name)
    if _SIGN_OF_TITLE.search(name) or "Sir" in name or "Saint" in name:
        name, generation = _without_titles(name, has_dates=has_dates)
    if "," in name and (early := _GENERATION_AFTER_SURNAME.fullmatch(name)):
        is_after_surname = not _SUFFIX.fullmatch(early[3][2:]) and not _begins_with_forename(
            early[1]
        )
        if is_after_surname:
            return early[1] + early[3], early[2]
    for _ in range(_MAX_WORDS):
        rest, _, last = name.replace(", M. D.", ", M.D.").rpartition(" ")
        if not is_suffix(last, rest := rest.rstrip(",")):
            break
        name, generation = rest, generation if _DEGREE.fullmatch(last) else last
    return name, generation


def _without_titles(name: str, *, has_dates: bool) -> tuple[str, str]:
    """Return the name without titles such as `Dr.`, and separately a title that a heading keeps."""
    rest, _, last = name.rpartition(", ")
    # With life dates, "Mrs." is part of a catalogue's heading and may follow a husband's name.
    if "," in rest and _HONORIFIC.fullmatch(last) and (has_dates or not _TITLE.fullmatch(last)):
        return rest, last
    if ", Sir " in name:
        return name.replace(", Sir ", ", ", 1), "Sir"
    if name.startswith(("Sir ", "Rev. ")) and name.count(" ") > 1:
        honorific, _, rest = name.partition(" ")
        return rest, honorific
    name = name.replace("Ph. D", "Ph.D")
    parts = [
        " ".join(filterfalse(_TITLE.fullmatch, part.split()))
        for part in re.sub(r"\b(Dr|Prof)\.(?=\w)", r"\1. ", name).split(",")
    ]
    untitled = ", ".join(filter(None, parts))
    # "Dr. Roe" is all that is known of that name.
    return (untitled if " " in untitled else name), ""


def split_initials(name: str) -> tuple[str, str] | None:
    """Split a name in citation form, `Roe AB` or `Roe A. B.`, into surname and initials."""
    found = _SURNAME_AND_INITIALS.fullmatch(name)
    if not found or _GENERATION.fullmatch(found["initials"]):
        return None
    if found["surname"].isupper() and "." not in found["initials"]:
        return None
    letters = found["initials"].replace(".", "").replace(" ", "")
    if not (letters.isalpha() and letters.isupper() and len(letters) <= _MAX_INITIALS):
        return None
    return found["surname"], " ".join(f"{letter}." for letter in letters)


@cached_if_short
def could_be_personal(text: str) -> bool:
    """Return whether the words could be a person's name, or one side of an inverted name."""
    parts = text.split()
    if not parts or (len(parts) > _MAX_WORDS and _count_without_particles(parts) > _MAX_WORDS):
        return False
    for part in parts:
        if not (part.isalpha() or _NAME_WORD.fullmatch(part)):
            return False
        if is_in_small_letters(part) and not is_word(part, "particles"):
            return False
        # Alone, such a word is a surname or initials, as in "To, Minh" and "Roe, AT".
        if "." not in part and len(parts) > 1 and key(part) in _word_set("joining"):
            return False
    return not (is_body(text) or has_word(text, "job"))


def _count_without_particles(parts: list[str]) -> int:
    return sum(not is_word(part, "particles") for part in parts)


@cached_if_short
def could_be_full_name(text: str) -> bool:
    """Return whether the text could be a forename and a surname, in that order."""
    name = split_generation(text)[0]
    if " " not in name:
        return False
    parts = _without_generations(name)
    if len(parts) < 2 or not could_be_personal(name):
        return False
    ends_in_initial = parts[-1].endswith(".") and is_initials(parts[-1])
    return not (is_in_small_letters(parts[0]) or is_in_small_letters(parts[-1]) or ends_in_initial)


def is_in_small_letters(text: str) -> bool:
    """Return whether the text is in lower case, in a script whose names take a capital."""
    return text.islower() and text != text.title()  # Georgian has capitals, but not for names


@cached_if_short
def is_inverted(name: str) -> bool:
    """Return whether the name is a surname, a comma and forenames.

    Two full names, such as `Ann Roe, Ben Poe`, do not count.
    """
    if "," not in name:
        return False
    if is_plainly_personal(name):
        return True
    parts = [part.strip("\u200c ") for part in split_generation(name)[0].split(",")]
    if len(parts) != 2 or not could_be_personal(parts[1]):
        return False
    surname, forenames = parts
    if not could_be_personal(surname) and (is_body(name) or not _has_mark_of_body(surname)):
        return False
    if any(map(is_initials, surname.split()[1:])) and not _ends_in_abbreviated_surname(parts):
        return False
    is_acronym = forenames.isalpha() and forenames.isupper() and not surname.isupper()
    if is_acronym and len(forenames) > (1 if _begins_with_forename(surname) else _MAX_INITIALS):
        return False
    if has_word(forenames, "disciplines") or _is_place_and_country(surname, forenames):
        return False
    if not all(map(could_be_full_name, parts)):
        return True
    return _are_surnames_and_forenames(surname, forenames)


def _is_place_and_country(before: str, after: str) -> bool:
    """Tell `Berlin, Germany` from a person. Many forenames are the names of states too."""
    if len(after) <= _MAX_INITIALS or "." in after:
        return False
    larger = uses_of(after)
    return (
        larger.is_region
        and not larger.is_given
        and (uses_of(before).is_town or uses_of(before).is_region)
    )


def _are_surnames_and_forenames(before: str, after: str) -> bool:
    """Tell one name such as `Pereira Roe, Ana María` from two such as `Ann Roe, Ben Poe`."""
    last = uses_of(after.rpartition(" ")[2])
    if not _begins_with_forename(before):
        return last.is_given or not last.is_surname
    return uses_of(before.partition(" ")[0]).is_surname and _are_given_names(after)


def _begins_with_forename(text: str) -> bool:
    first = text.partition(" ")[0]
    if not could_be_full_name(text) or is_word(first, "surname-prefixes"):
        return False
    return is_initials(first) or uses_of(first).is_given


def _ends_in_abbreviated_surname(parts: list[str]) -> bool:
    """Return whether the parts are like `Olmedo R., Marco`, with the second surname cut short."""
    surnames = parts[0].split()
    is_cut_short = len(surnames) == 2 and len(surnames[1]) == 2 and not is_initials(surnames[0])
    return is_cut_short and uses_of(parts[1].partition(" ")[0]).is_given


def bare_name(name: str) -> str:
    """Return the name without life dates and without the fuller form in brackets."""
    if name[-1:].isalpha():
        return name
    name = LIFE_DATES.sub("", name)
    return name.removesuffix(f" {fuller_form(name)}")


def fuller_form(name: str) -> str:
    """Return the brackets that spell out the forenames, as in `Roe, A. Beth (Ann Beth)`, or ""."""
    if not (found := _BRACKETS_AT_END.search(name := LIFE_DATES.sub("", name))):
        return ""
    before, inside = name[: found.start()], found[1][1:-1]
    forenames = before.partition(", ")[2] or before
    is_fuller = key(inside)[:1] == key(forenames)[:1] and could_be_personal(inside)
    if has_word(inside, "disciplines"):
        return ""
    is_short = "." in forenames or ("," in before and _are_given_names(inside))
    return found[1] if is_fuller and is_short and not inside.isupper() else ""


def kind_of(name: str) -> Kind:
    """Return the kind of name that the form shows: person, body, meeting or none.

    A plain name has no kind, because `Ann Roe` and `Blue Harbour` have the same form.
    """
    if is_meeting(name):
        return Kind.MEETING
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
    if (has_initial or core != bare_name(name)) and could_be_full_name(core):
        # "B. Roe Seeds" has an initial too.
        last = core.rpartition(" ")[2]
        is_firm = not is_initials(core.split()[-2]) and uses_of(last).is_impersonal
        return Kind.NONE if is_firm else Kind.PERSON
    return Kind.NONE


@cached_if_short
def name_key(name: str) -> tuple[str, ...]:
    """Return a key that is equal for `Roe, Ann` and `Ann Roe`, but different for `Ann, Roe`."""
    name = split_generation(name)[0]
    surname, _, forenames = name.partition(", ")
    if name[-1:].isupper() or not forenames:
        surname, forenames = split_initials(name.replace(",", "")) or (surname, forenames)
    return words(" ".join(_without_generations(f"{forenames} {surname}")))


def _without_generations(name: str) -> list[str]:
    return [*filterfalse(_GENERATION.fullmatch, name.split())]
