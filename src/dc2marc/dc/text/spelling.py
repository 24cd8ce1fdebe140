"""Compare spellings, find typing mistakes, and tell which script a text is written in."""

import unicodedata
from collections import Counter
from collections.abc import Collection
from itertools import filterfalse
from typing import TypeVar

from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.patterns import lazy_pattern

_RowName = TypeVar("_RowName", bound=str)

_WORD = lazy_pattern(r"[^\W_]+")
_MAX_CHOICES_LISTED = 12
_ASCII_NON_ALPHANUMERIC = bytes(byte for byte in range(128) if not chr(byte).isalnum())
# A table for `bytes.translate`, which is several times as fast as a pattern.
_PUNCTUATION_TO_SPACE = bytes.maketrans(
    _ASCII_NON_ALPHANUMERIC, b" " * len(_ASCII_NON_ALPHANUMERIC)
)
_IOTA_SUBSCRIPT = "\u0345"  # the one accent whose case folds to a letter


@cached_if_short
def words(text: str) -> tuple[str, ...]:
    """Return the words of a text, without case, accents or punctuation."""
    if not text.isascii():
        text = "".join(filterfalse(unicodedata.combining, unicodedata.normalize("NFKD", text)))
    if text.isascii():
        return tuple(text.encode().translate(_PUNCTUATION_TO_SPACE).decode().lower().split())
    return tuple(_WORD.findall(text.casefold()))


@cached_if_short
def key(text: str) -> str:
    """Return the `words` of a text joined together, as a key for comparing spellings.

    `ISO.639`, `iso 639` and `ISO639` all give `iso639`.
    """
    text = text.encode(errors="ignore").translate(None, _ASCII_NON_ALPHANUMERIC).decode()
    if text.isascii():
        return text.lower()
    decomposed = unicodedata.normalize("NFKD", text).replace(_IOTA_SUBSCRIPT, "")
    return "".join(_WORD.findall(decomposed.casefold()))


def by_spelling(rows: dict[_RowName, str]) -> dict[str, _RowName]:
    """Invert a table of synonyms: map the `key` of each word in a row to the row's name."""
    return {key(word): row for row, text in rows.items() for word in text.split()}


def is_one_typo_from(typed: str, meant: str) -> bool:
    """Return whether one letter was added, lost or changed, or two neighbours were swapped."""
    if typed == meant or abs(len(typed) - len(meant)) > 1:
        return False
    pairs = enumerate(zip(typed, meant, strict=False))
    same = next((i for i, (a, b) in pairs if a != b), min(len(typed), len(meant)))
    a, b = typed[same:], meant[same:]
    return a[1:] == b[1:] or a[1:] == b or a == b[1:] or a[1::-1] + a[2:] == b


def suggestion(typed: str, choices: Collection[str]) -> str:
    """Return the end of an error message: the nearest valid spelling, or else a list of choices."""
    from difflib import get_close_matches

    by_lower = {choice.lower(): choice for choice in choices}
    one_typo_away = [choice for choice in by_lower if is_one_typo_from(typed.lower(), choice)]
    if nearest := one_typo_away or get_close_matches(typed.lower(), by_lower, n=1):
        return f"; did you mean {by_lower[nearest[0]]!r}?"
    if 0 < len(choices) <= _MAX_CHOICES_LISTED:
        return f"; choose from {', '.join(choices)}"
    return ""


def main_script(text: str) -> str:
    """Return the script of most letters in the text, such as `latin`, `cyrillic` or `cjk`.

    The name of a script is the first word of its letters' Unicode names.
    """
    scripts = Counter(
        unicodedata.name(c, "").partition(" ")[0].lower() for c in text if c.isalpha()
    )
    # Japanese may have more Chinese characters than kana, so any kana at all decides.
    if scripts["hiragana"] or scripts["katakana"]:
        return "kana"
    return max(scripts, key=scripts.__getitem__, default="")
