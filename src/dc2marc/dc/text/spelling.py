"""Comparing names that people have typed."""

import unicodedata
from collections import Counter
from collections.abc import Collection
from itertools import filterfalse
from typing import TypeVar

from dc2marc.dc.text.cache import cached_per_description
from dc2marc.dc.text.patterns import lazy_pattern

_Name = TypeVar("_Name", bound=str)

_WORD = lazy_pattern(r"[^\W_]+")
_MAX_CHOICES_LISTED = 12
_ASCII_SIGNS = bytes(byte for byte in range(128) if not chr(byte).isalnum())
_IOTA_SUBSCRIPT = "\u0345"  # the one accent whose case folds to a letter


@cached_per_description
def words(text: str) -> tuple[str, ...]:
    """The words of a text, without case, accents or punctuation."""
    if not text.isascii():
        text = "".join(filterfalse(unicodedata.combining, unicodedata.normalize("NFKD", text)))
    return tuple(_WORD.findall(text.casefold()))


@cached_per_description
def key(text: str) -> str:
    """What is the same in `ISO.639`, `iso 639` and `ISO639`: the `words`, run together."""
    text = text.encode(errors="ignore").translate(None, _ASCII_SIGNS).decode()
    if text.isascii():
        return text.lower()
    decomposed = unicodedata.normalize("NFKD", text).replace(_IOTA_SUBSCRIPT, "")
    return "".join(_WORD.findall(decomposed.casefold()))


def by_spelling(rows: dict[_Name, str]) -> dict[str, _Name]:
    """From the key of each of the words in a row to the row's name."""
    return {key(word): row for row, text in rows.items() for word in text.split()}


def is_one_typo_from(typed: str, meant: str) -> bool:
    """One letter added, lost or changed, or two letters swapped."""
    if typed == meant or abs(len(typed) - len(meant)) > 1:
        return False
    pairs = enumerate(zip(typed, meant, strict=False))
    same = next((i for i, (a, b) in pairs if a != b), min(len(typed), len(meant)))
    a, b = typed[same:], meant[same:]
    return a[1:] == b[1:] or a[1:] == b or a == b[1:] or a[1::-1] + a[2:] == b


def suggestion(typed: str, choices: Collection[str]) -> str:
    """The end of an error message: the nearest valid spelling, or else the choices."""
    from difflib import get_close_matches

    by_lower = {choice.lower(): choice for choice in choices}
    slips = [choice for choice in by_lower if is_one_typo_from(typed.lower(), choice)]
    if nearest := slips or get_close_matches(typed.lower(), by_lower, n=1):
        return f"; did you mean {by_lower[nearest[0]]!r}?"
    if 0 < len(choices) <= _MAX_CHOICES_LISTED:
        return f"; choose from {', '.join(choices)}"
    return ""


def main_script(text: str) -> str:
    """Such as `latin`, `cyrillic` or `cjk`: the first word of its letters' Unicode names."""
    scripts = Counter(
        unicodedata.name(c, "").partition(" ")[0].lower() for c in text if c.isalpha()
    )
    # Japanese is mostly written in Chinese characters, and known by its kana.
    if scripts["hiragana"] or scripts["katakana"]:
        return "kana"
    return max(scripts, key=scripts.__getitem__, default="")
