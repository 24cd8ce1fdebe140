"""Convert language codes, tags and names to MARC language codes (ISO 639-2/B)."""

import re
from functools import cache
from typing import NamedTuple

from dc2marc.dc.tables import reverse_table, table, word_set
from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.plain import split_list
from dc2marc.dc.text.spelling import key, words

ENGLISH = "eng"
NO_LINGUISTIC_CONTENT = "zxx"
UNDETERMINED = "und"

_TAG = lazy_pattern(r"([A-Za-z]{2,3})((?:[-_][A-Za-z0-9]{2,8})*)(?:\.utf-?8)?", re.I)
_LABEL = lazy_pattern(
    r"^(?:iso|rfc) ?[\d-]+[a-z]?[ :]+|^https?://\S+/|^info:\S+/|[\"']? scheme=.*", re.I
)
_NAME_AND_CODE = lazy_pattern(r"[^\W\d]+ ?\[([a-z]{2,3})\]")  # "English[eng]"
# ISO 639-1 gives this code to Nauruan, but in metadata it means "not applicable".
_NOT_APPLICABLE = "na"


@cached_if_short
def language_code(text: str) -> str:
    """Return the MARC code for a language's code, tag or name, or "" if it has none."""
    text = _LABEL.sub("", text).strip(" .,;")
    if coded := _NAME_AND_CODE.fullmatch(text):
        text = coded[1]
    tag = _TAG.fullmatch(text)
    if not tag and (code := _code_of_qualified_name(text)):
        return code
    name = tag[1].lower() if tag else text.partition(" (")[0].title()
    if name == _NOT_APPLICABLE:
        return ""
    if code := reverse_table("languages", "names").get(key(name), ""):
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


@cached_if_short
def split_languages(text: str) -> list[str]:
    """Split a list of languages. Any other text is returned whole, as the only item."""
    if language_code(text):
        return [text.partition(" scheme=")[0].strip(" ,;\"'")]
    run_together = re.findall("...", text) if re.fullmatch("(?:[a-z]{3})+", text) else []
    listed = split_list(re.sub(r" (and|&) ", ";", text), ",;/|+")
    for items in (listed, text.split(), run_together):
        if items and all(map(language_code, items)) and not _is_phrase(items):
            return items
    return [text]


def _is_phrase(items: list[str]) -> bool:
    """Tell whether short words that are also codes, like `not` and `set`, only form a phrase."""
    return key("".join(items)) in word_set("languages", "placeholders")


def languages_named_in(text: str) -> list[str]:
    """Return the MARC codes of the common languages that a sentence names, in order."""
    codes = (_code_of_name(word) for word in re.findall(r"[^\W\d_]{4,}", text))
    return [*dict.fromkeys(filter(None, codes))]


def _code_of_name(name: str) -> str:
    common = _common_languages().get(name.title())
    return common.marc_code if common else reverse_table("languages", "names").get(key(name), "")


def _code_of_qualified_name(text: str) -> str:
    """Read a name such as `English, Old (ca. 450-1100)`, in whatever order its words come."""
    return _qualified_names().get(frozenset(filter(str.isalpha, words(text))) - {"ca", "to"}, "")


@cache
def _qualified_names() -> dict[frozenset[str], str]:
    rows = table("languages", "qualified").items()
    return {frozenset(words(name)): code for code, row in rows for name in row.split(";")}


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
