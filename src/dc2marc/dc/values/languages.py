"""Convert language codes, tags and names to MARC language codes (ISO 639-2/B)."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from dc2marc.dc.tables import reverse_table, table
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.plain import split_list
from dc2marc.dc.text.spelling import key

UNDETERMINED = "und"

_TAG = lazy_pattern(r"([A-Za-z]{2,3})((?:[-_][A-Za-z0-9]{2,8})*)(?:\.utf-?8)?", re.I)
_LABEL = lazy_pattern(r"^(?:iso|rfc) ?[\d-]+[a-z]?[ :]+|^https?://\S+/", re.I)


@lru_cache(maxsize=256)
def language_code(text: str) -> str:
    """Return the MARC code for a language's code, tag or name, or "" if it has none."""
    text = _LABEL.sub("", text).strip(" .,;")
    tag = _TAG.fullmatch(text)
    name = tag[1].lower() if tag else text.partition(" (")[0].title()
    if code := reverse_table("languages", "names").get(key(name)):
        return code
    language = _look_up(name)
    return language.marc_code if language else ""


def language_name(text: str) -> str:
    """Return the English name for a language's code, tag or name, or "" if it is unknown."""
    language = _look_up(language_code(text))
    return language.name if language else ""


def language_tag(text: str) -> str:
    """Return a tag as RFC 5646 spells it: `en_us` becomes `en-US`, and `ger` becomes `de`."""
    tag = _TAG.fullmatch(text)
    language = _look_up(tag[1].lower()) if tag else None
    if not (tag and language):
        return ""
    subtags = re.findall("[^-_]+", tag[2])
    cased = [{2: s.upper(), 4: s.title()}.get(len(s), s.lower()) for s in subtags]
    return "-".join([language.short_code or tag[1].lower(), *cased])


def split_languages(text: str) -> list[str]:
    """Split a list of languages. Any other text is returned whole, as the only item."""
    if language_code(text):
        return [text.strip(" ,;")]
    run_together = re.findall("...", text) if re.fullmatch("(?:[a-z]{3})+", text) else []
    listed = split_list(re.sub(r" (and|&) ", ";", text), ",;/|+")
    for items in (listed, text.split(), run_together):
        if items and all(map(language_code, items)):
            return items
    return [text]


def language_of_text(text: str) -> str:
    """Guess the MARC code of the language that a text is written in.

    The guess is good enough to choose between two declared languages, but not to be used alone.
    """
    import chardet

    return language_code(chardet.detect(text.encode())["language"] or "")


class _Language(NamedTuple):
    marc_code: str
    short_code: str
    name: str


def _look_up(name: str) -> _Language | None:
    return _common_languages().get(name) or (_look_up_in_iso_639(name) if name else None)


@cache
def _common_languages() -> dict[str, _Language]:
    rows = table("languages", "common").items()
    languages = (_Language(code, *row.split(maxsplit=1)) for code, row in rows)
    return {name: language for language in languages for name in language}


def _look_up_in_iso_639(name: str) -> _Language | None:
    from iso639 import Lang
    from iso639.exceptions import DeprecatedLanguageValue, InvalidLanguageValue

    try:
        language = Lang(name)
    except (DeprecatedLanguageValue, InvalidLanguageValue):
        return None
    # A language with no MARC code gets that of its macrolanguage: Mandarin is coded as Chinese.
    known = language if language.pt2b else language.macro()
    return _Language(known.pt2b if known else "", language.pt1, language.name.partition(" (")[0])
