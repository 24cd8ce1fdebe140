"""Tell the language of a text, or say that it is not certain.

The statistical model is Google's CLD3. CLD2 is better on short texts, but its Python package has no
wheels for Intel Macs, Linux on ARM or Python 3.14. CLD3 alone is often sure and wrong about a
title, so its answer counts only if the text's function words, such as `the` and `und`, allow it.
"""

from collections import Counter
from functools import cache
from itertools import chain
from typing import Any

from dc2marc.dc.tables import reverse_table, table, word_set
from dc2marc.dc.text.cache import cached_per_description
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import main_script
from dc2marc.dc.values.languages import ENGLISH, language_code

_SAMPLE_LENGTH = 400
_LONG_TEXT = 120
# Anything shorter may be only a name.
_SHORTEST_FOR_MODEL = 25
_SHORTEST_ON_ONE_CLUE = 40
_FEWEST_WORDS = 4
_FEWEST_LETTERS_OF_SCRIPT = 4
# Japanese has no run of this many characters without kana.
_LONG_CHINESE_TEXT = 30
_SURE = 0.99
_LIKELY = 0.7
_MORE_LIKELY_THAN_NOT = 0.5
# A lead of this many function words settles a language without the model.
_CLEAR_LEAD = 2
# Not Latin, not punctuation and not a sign. The other scripts' ranges are slower to compile.
_BEYOND_LATIN = lazy_pattern("[^\x00-\u036f\u1e00-\u1eff\u2000-\u2e7f\ud800-\U0010ffff]")
_ACCENTED_LOWER_CASE_WORD = lazy_pattern(r"(?<!\S)(?=[a-zß-ž])[a-z]*[ß-öø-ž]")


@cached_per_description
def detect_language(text: str) -> str:
    """Return the MARC code of the language that the text is written in, or "" if in doubt."""
    text = text[:_SAMPLE_LENGTH]
    script = _script(text)
    if script in table("detection", "scripts"):
        is_enough = len(_BEYOND_LATIN.findall(text)) >= _FEWEST_LETTERS_OF_SCRIPT
        return table("detection", "scripts")[script] if is_enough else ""
    if script == "cjk":
        return "chi" if _is_chinese(text) else ""
    counts = _function_words(text)
    leader, lead = _leader(counts)
    # English has no close relative that the lists could mistake for it.
    if leader == ENGLISH and (lead >= _CLEAR_LEAD or (lead and _is_plain_english(text, script))):
        return ENGLISH
    code = _confirmed_by_model(text, script, counts) if len(text) >= _SHORTEST_FOR_MODEL else ""
    return code or (leader if lead >= _CLEAR_LEAD and len(text) < _LONG_TEXT else "")


@cached_per_description
def likely_language(text: str) -> str:
    """Return the language of a title on less evidence than `detect_language` asks for, or ""."""
    if code := detect_language(text):
        return code
    counts = _function_words(text[:_SAMPLE_LENGTH])
    leader, lead = _leader(counts)
    if leader == ENGLISH:
        return ENGLISH if lead and (counts[ENGLISH] > 1 or text[:4].lower() == "the ") else ""
    own = sum(leader in codes and ENGLISH not in codes for codes in _languages_of_words(text))
    return leader if lead and own > 1 and _outweighs_english(text, leader) else ""


def fits_language(text: str, sample: str) -> bool:
    """Tell whether a short text could be in the same language as a longer sample."""
    text = text[:_SAMPLE_LENGTH]
    if _script(text).replace("cjk", "kana") != _script(sample).replace("cjk", "kana"):
        return False
    code, counts = detect_language(sample), _function_words(text)
    if code in counts:
        # One foreign word is allowed, because names have them: `van`, `de`.
        return max(counts.values()) - counts[code] <= 1
    if code == ENGLISH and _ACCENTED_LOWER_CASE_WORD.search(text):
        return False
    answer = _model().FindLanguage(text)
    found = language_code(answer.language)
    if are_alike(found, code):
        return True
    is_other = answer.probability >= _SURE and len(text) >= _SHORTEST_FOR_MODEL
    return not counts and not (is_other and found in table("detection", "function-words"))


def are_alike(code: str, other: str) -> bool:
    """Tell whether two languages are the same, or too alike to be told apart safely."""
    groups = reverse_table("detection", "alike")
    return groups.get(code, code) == groups.get(other, other)


def _is_plain_english(text: str, script: str) -> bool:
    """Tell whether a title has a word that only English has, and nothing of another language."""
    words = text.lower().split()
    return (
        script == "latin"
        and len(words) >= _FEWEST_WORDS
        and not word_set("detection", "only-english").isdisjoint(words)
        and all(ENGLISH in codes for codes in _languages_of_words(text))
        and not _ACCENTED_LOWER_CASE_WORD.search(text)
    )


def _confirmed_by_model(text: str, script: str, counts: dict[str, int]) -> str:
    """Return the model's answer, if the function words or the spelling support it."""
    answer = _model().FindLanguage(text)
    # A tag such as `ru-Latn` stands for romanised text, which the model often sees where none is.
    if answer.probability < _MORE_LIKELY_THAN_NOT or "-" in answer.language:
        return ""
    code = language_code(answer.language)
    own, most = counts.get(code, 0), max(counts.values(), default=0)
    is_suspect = code in word_set("detection", "often-mistaken") and not _leader(counts)[1]
    if is_suspect or not _outweighs_english(text, code):
        return ""
    if own == most > (1 if answer.probability >= _LIKELY else 2):
        return code
    if answer.probability < _SURE:
        return ""
    if code not in table("detection", "function-words"):
        is_long = len(text) >= _LONG_TEXT or (script != "latin" and script != "cyrillic")
        return code if is_long and most <= _CLEAR_LEAD else ""
    if own < most:
        return ""
    if script != "latin" or (code == ENGLISH and own):
        return code
    has_clue = own or code == ENGLISH or _ACCENTED_LOWER_CASE_WORD.search(text)
    return code if has_clue and len(text) >= _SHORTEST_ON_ONE_CLUE else ""


def _outweighs_english(text: str, code: str) -> bool:
    """Tell whether the words are more than a foreign name or phrase in an English text."""
    found = _languages_of_words(text)
    english = sum(ENGLISH in codes and code not in codes for codes in found)
    own = sum(code in codes and ENGLISH not in codes for codes in found)
    return not english or own - english >= _CLEAR_LEAD


def _script(text: str) -> str:
    text = text[:_SAMPLE_LENGTH]
    if text.isascii() or len(beyond := _BEYOND_LATIN.findall(text)) * 4 < len(text):
        return "latin"
    return main_script("".join(beyond))


def _is_chinese(text: str) -> bool:
    """Tell Chinese from Japanese without kana, by length or by characters that Japanese lacks."""
    characters = "".join(_BEYOND_LATIN.findall(text))
    not_japanese = characters.encode("cp932", "replace").count(b"?")
    return (
        not_japanese > 1
        or len(characters) >= _LONG_CHINESE_TEXT
        or not word_set("detection", "only-chinese").isdisjoint(characters)
    )


@cached_per_description
def _function_words(text: str) -> dict[str, int]:
    """Count, for each language, how many of its function words the text has."""
    return Counter(chain.from_iterable(_languages_of_words(text)))


@cached_per_description
def _languages_of_words(text: str) -> list[list[str]]:
    """Return, for each function word in the text, the languages that have it."""
    languages = _languages_by_word()
    # Punctuation is not removed, so that the initial `A.` is not taken for a word.
    return [languages[word] for word in languages.keys() & text[:_SAMPLE_LENGTH].lower().split()]


def _leader(counts: dict[str, int]) -> tuple[str, int]:
    """Return the language with the most function words, and its lead over the next."""
    if not counts:
        return "", 0
    *_, second, first = 0, *sorted(counts.values())
    return max(counts, key=counts.__getitem__), first - second


@cache
def _languages_by_word() -> dict[str, list[str]]:
    languages: dict[str, list[str]] = {}
    for code, row in table("detection", "function-words").items():
        for word in row.split():
            languages.setdefault(word, []).append(code)
    return languages


@cache
def _model() -> Any:
    from gcld3 import NNetLanguageIdentifier

    return NNetLanguageIdentifier(min_num_bytes=0, max_num_bytes=_SAMPLE_LENGTH)
