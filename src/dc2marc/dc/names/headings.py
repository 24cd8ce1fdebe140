"""Split a person's name into the parts of a catalogue heading."""

import re
from itertools import takewhile
from typing import NamedTuple

from dc2marc.dc.names import forms, kinds
from dc2marc.dc.names.lexicon import uses_of
from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key

# Languages whose names have two surnames, or begin with the surname.
_TWO_SURNAMES = frozenset({"baq", "cat", "glg", "spa"})
_SURNAME_FIRST = frozenset({"chi", "hun", "jpn", "kor", "vie"})
# Languages that share surnames with Spanish, but whose names are filed under the last one.
_LAST_SURNAME = frozenset({"ita", "por"})
_PATRONYMIC_LAST = lazy_pattern(r"(\S+) (\S+ \S+(?:вич|вна|ична))", re.I)
# "Ilo de Araujo Roe" is filed under Roe, except in the languages below.
_PORTUGUESE_END = lazy_pattern(r" d[aeo]s? [A-ZÀ-Ý]\w{3,} [A-ZÀ-Ý]\w+$")
_KEEP_PARTICLE_PHRASE = _TWO_SURNAMES | {"dut", "fre"}
_PINYIN_GIVEN_NAME = lazy_pattern(
    r"(?:(?:[zcs]h|[b-df-hj-np-tw-z])[aeiou]{1,3}(?:ng?)?-?){2}", re.I
)
_ARABIC_OR_HEBREW = lazy_pattern(r"[\u0590-\u06ff\u200c ]+")
_WORD_IN_CAPITALS = lazy_pattern(r"[^\W\d_]{2,}")
# After a forename, only one bare capital is an initial, because "II" and "MD" are something else.
_CROWDED_INITIALS = lazy_pattern(
    r"^[A-Z]{2,3}$|(?<![^ ])(?:(?:[A-ZА-Я]\.)+[A-ZА-Я]\.?|[A-ZА-Я])(?![^ ])"
)
_MAX_UNSPACED_INITIALS = 3


class Heading(NamedTuple):
    """The parts of a heading such as `Roe, A. B., Jr. (Ann Beth), 1901-1990`."""

    name: str
    is_inverted: bool
    generation: str = ""
    fuller_form: str = ""
    dates: str = ""


@cached_if_short
def heading(text: str, language: str = "") -> Heading:
    """Return the heading for a person's name, with the surname first where possible.

    If it is not clear which part is the surname, the name stays in direct order.
    """
    dates = forms.LIFE_DATES.search(text)
    name, generation = forms.split_generation(text)
    name = _without_final_full_stop(name)
    if "," in name:
        parts = [part.strip("\u200c ") for part in name.split(",")]
        name = _in_usual_case(_joined([*filter(None, parts)], language), language)
    else:
        name = _in_usual_case(_invert(name, language), language)
    name = _with_spaced_initials(name)
    return Heading(
        name,
        "," in name or kinds.begins_with_cjk_surname(name),
        generation,
        forms.fuller_form(text),
        dates[1].replace(" - ", "-").replace("–", "-") if dates else "",
    )


def _with_spaced_initials(name: str) -> str:
    """Write the initials in `Roe, AB`, `Roe, A.B.` and `Roe, Ann B` as catalogues do: `A. B.`."""
    surname, _, forenames = name.partition(", ")
    if not _CROWDED_INITIALS.search(forenames) or surname.isupper():
        return name

    def spaced(found: re.Match[str]) -> str:
        letters = found[0].replace(".", "")
        # "Li, YI" and "Roe, IAN" have forenames in capitals.
        may_be_forename = len(letters) > 2 or forms.is_word(surname, "east-asian-surnames")
        if (
            found[0] == letters
            and len(letters) > 1
            and may_be_forename
            and uses_of(letters).is_given
        ):
            return letters
        return " ".join(f"{letter}." for letter in letters)

    return f"{surname}, {_CROWDED_INITIALS.sub(spaced, forenames)}"


def _without_final_full_stop(name: str) -> str:
    """Remove the full stop after a whole name, as in `Roe, Ann.`, but not after an abbreviation."""
    last = name.rpartition(" ")[2]
    if len(last) <= len("Yu.") or not (last.endswith(".") and last[:-1].isalpha()):
        return name
    return name[:-1] if uses_of(last).is_name and not forms.is_word(last, "abbreviations") else name


def _joined(parts: list[str], language: str) -> str:
    """Join the parts of an inverted name, and undo two ways of filling in a form wrongly."""
    if len(parts) != 2:
        return ", ".join(parts)
    surname, forenames = parts
    # Indonesians who have one name type it twice, because forms demand two.
    if surname == forenames and language == "ind":
        return surname
    is_swapped = "." in surname and all(map(forms.is_initials, surname.split()))
    return f"{forenames}, {surname}" if is_swapped and "." not in forenames else ", ".join(parts)


def _in_usual_case(name: str, language: str) -> str:
    """Give usual capitals to a name that is all in lower case, or has its surname in capitals."""
    surname, comma, forenames = name.partition(", ")
    if not comma:
        return name
    if forms.is_in_small_letters(name):
        return _capitalised(name.upper(), language)
    if surname.islower() and surname.isalpha():
        return f"{surname.capitalize()}, {forenames}"
    # Greek capitals have no accents, so the small letters cannot be restored.
    if not surname.isupper() or "Α" <= surname[0] <= "Ω":
        return name
    is_initials = len(forenames) <= _MAX_UNSPACED_INITIALS and not uses_of(forenames).is_given
    if forenames.isupper() and not is_initials:
        return _capitalised(name, language)
    return f"{_capitalised(surname, language)}, {forenames}"


def _capitalised(text: str, language: str) -> str:
    is_turkish = language in ("aze", "tur") or "İ" in text or "Ğ" in text

    def recased(found: re.Match[str]) -> str:
        word = found[0]
        if found.start() and forms.is_word(word, "particles") and not uses_of(word).is_given:
            return word.lower()
        if word.startswith("MC"):
            return f"Mc{word[2:].capitalize()}"
        rest = word[1:].replace("I", "ı").replace("İ", "i") if is_turkish else word[1:]
        return word[0] + rest.lower()

    return _WORD_IN_CAPITALS.sub(recased, text)


def _invert(name: str, language: str) -> str:
    """Return a name that has no comma as `surname, forenames`, or unchanged if that is unclear."""
    if name.lower() == name.title():
        return _invert_caseless(name)
    if cited := forms.split_initials(name):
        return _invert_before_initials(name, *cited)
    if formal := _PATRONYMIC_LAST.fullmatch(name):
        return ", ".join(formal.groups())
    if name.islower() or name.isupper():
        usual = _capitalised(name.upper(), language)
        if " " in name and forms.could_be_full_name(usual) and not "Α" <= usual[0] <= "Ω":
            name = usual
    return _invert_full_name(name, language) if forms.could_be_full_name(name) else name


def _invert_full_name(name: str, language: str) -> str:
    parts = name.split()
    if len(parts) > 2 and forms.is_word(parts[-1], "kinship"):
        return _invert(" ".join(parts[:-1]), language).replace(",", f" {parts[-1]},", 1)
    if count := _leading_surnames(parts):
        return f"{' '.join(parts[:count])}, {' '.join(parts[count:])}"
    if language in _SURNAME_FIRST and not _is_in_western_order(parts):
        return name.replace(" ", ", ", 1) if uses_of(parts[0]).is_surname else name
    if start := _start_of_capitals(parts) or _start_of_two_surnames(parts, language):
        return f"{' '.join(parts[start:])}, {' '.join(parts[:start])}"
    if len(parts) == 2 or (language not in _KEEP_PARTICLE_PHRASE and _PORTUGUESE_END.search(name)):
        return f"{parts[-1]}, {' '.join(parts[:-1])}"
    return _invert_by_parser(name)


def _invert_before_initials(name: str, before: str, initials: str) -> str:
    """Invert `Roe A. B.`, or `Marco Olmedo R.`, where the initial stands for a second surname."""
    forenames, _, surname = before.rpartition(" ")
    first = uses_of(forenames.partition(" ")[0]) if forenames else None
    if first and first.is_given and name.endswith(f"{surname} {initials}") and len(initials) == 2:
        is_particle = forms.is_word(forenames, "particles")
        if not is_particle and (first.is_spanish_given or first.is_only_given):
            return f"{surname} {initials}, {forenames}"
    return f"{before}, {initials}"


def _leading_surnames(parts: list[str]) -> int:
    """Return how many words at the start are the surname, as in `ROE Ann`. Usually none are."""
    capitals = next((i for i, part in enumerate(parts) if not _is_in_capitals(part)), 0)
    if capitals and len(parts[capitals - 1]) > _MAX_UNSPACED_INITIALS:
        return capitals
    if forms.is_word(parts[0], "leading-surnames"):
        return int(not forms.is_word(parts[-1], "east-asian-surnames"))
    if len(parts) != 2 or forms.is_initials(parts[0]):
        return 0
    if forms.is_word(parts[0], "east-asian-surnames"):
        is_pinyin = _PINYIN_GIVEN_NAME.fullmatch(parts[1]) and not uses_of(parts[1]).is_surname
        is_hyphenated = parts[1].partition("-")[2].islower()
        return int(is_hyphenated or bool(is_pinyin and key(parts[0]) not in ("kim", "lee")))
    first, last = map(uses_of, parts)
    if first.is_given or not last.is_given:
        return 0
    is_cyrillic = "Ѐ" <= parts[0][0] <= "ӿ"
    return int(is_cyrillic or (last.is_only_given and kinds.has_surname_ending(parts[0])))


def _is_in_western_order(parts: list[str]) -> bool:
    first, last = uses_of(parts[0]), uses_of(parts[-1])
    is_first_a_forename = forms.is_initials(parts[0]) or first.is_only_given
    return is_first_a_forename or (last.is_surname and not last.is_given)


def _is_in_capitals(word: str) -> bool:
    return word.isupper() and not forms.is_initials(word)


def _start_of_capitals(parts: list[str]) -> int:
    """Return where the surname starts if capitals mark it, as in `Ann LE ROE`, or else 0."""
    start = len(parts)
    while start and _is_in_capitals(parts[start - 1]):
        start -= 1
    return start % len(parts)


def _start_of_two_surnames(parts: list[str], language: str) -> int:
    """Return where the first of two Spanish surnames is, or 0 if there seems to be only one."""
    main = [i for i, part in enumerate(parts) if not part.islower()]
    if len(main) < 3 or language in _LAST_SURNAME or forms.is_initials(parts[main[-2]]):
        return 0
    first, middle, last = (uses_of(parts[i]) for i in (0, *main[-2:]))
    if forms.is_word(parts[main[-2]], "particles"):
        return 0
    if parts[-2] in ("y", "i"):
        has_two = True
    elif language in _TWO_SURNAMES:
        is_forename = middle.is_spanish_given or middle.is_only_given
        has_two = not is_forename or (middle.is_spanish_surname and len(main) > 3)
    else:
        are_spanish = middle.is_spanish_surname and last.is_spanish_surname
        # Portuguese shares many surnames with Spanish, but not those in -ez.
        has_ez = any(key(parts[i]).endswith("ez") for i in main[-2:])
        # After a middle initial, as in "Ana B. Rojas Vega", no further forename is likely.
        is_marked = has_ez or (len(main) > 3 and forms.is_initials(parts[main[-3]]))
        has_two = are_spanish and is_marked and not (middle.is_spanish_given or first.is_impersonal)
    return main[-2] if has_two else 0


def _invert_caseless(name: str) -> str:
    """Invert a name in a script without capitals, or split the halves of an East Asian name."""
    parts = name.split()
    if len(parts) == 2 and kinds.begins_with_cjk_surname(name) and uses_of(parts[0]).is_surname:
        return ", ".join(parts)
    if kinds.is_western_name_in_katakana(name):
        forenames_in_katakana, _, surname = name.replace("･", "・").rpartition("・")
        return f"{surname}, {forenames_in_katakana}"
    if len(parts) < 2:
        return name
    if not _ARABIC_OR_HEBREW.fullmatch(name):
        return _invert_by_lexicon(parts)
    start = len(parts) - (2 if forms.is_word(parts[-2], "arabic-prefixes") else 1)
    forenames = [part for part in parts[:start] if not forms.is_word(part, "arabic-prefixes")]
    if not (forenames and all(uses_of(part).is_given for part in forenames)):
        return name
    return f"{' '.join(parts[start:])}, {' '.join(parts[:start])}"


def _invert_by_lexicon(parts: list[str]) -> str:
    """Invert a name that ends in a known surname, or in kana one that begins with it."""
    if "ぁ" <= parts[0][0] <= "ヿ":
        return (", " if len(parts) == 2 and uses_of(parts[0]).is_surname else " ").join(parts)
    if parts[0][0] < "ぁ" and uses_of(parts[-1]).is_surname:
        return f"{parts[-1]}, {' '.join(parts[:-1])}"
    return " ".join(parts)


def _invert_by_parser(name: str) -> str:
    from nameparser import parse

    parsed = parse(name)
    if not (parsed.given and parsed.family):
        return name
    if parsed.suffix or parsed.nickname:
        # What nameparser takes for a suffix or a nickname may really be the surname.
        return name
    # A capitalised prefix stays with the surname; a small one follows the forenames.
    moved = " ".join(takewhile(str.islower, parsed.family_particles.split()))
    surname = parsed.family.removeprefix(f"{moved} ")
    return (
        f"{surname}, {' '.join(filter(None, (parsed.title, parsed.given, parsed.middle, moved)))}"
    )
