"""Comparing names that people have typed."""

import re
import unicodedata
from collections.abc import Collection
from difflib import get_close_matches

_WORD = re.compile(r"[^\W_]+")
_MOST_CHOICES_LISTED = 12


def words(text: str) -> list[str]:
    """The words of a text, without case, accents or punctuation."""
    if not text.isascii():
        decomposed = unicodedata.normalize("NFKD", text)
        text = "".join(c for c in decomposed if not unicodedata.combining(c))
    return _WORD.findall(text.casefold())


def key(text: str) -> str:
    """What is the same in `ISO.639`, `iso 639` and `ISO639`."""
    return "".join(words(text))


def by_spelling(rows: dict[str, str]) -> dict[str, str]:
    """From the key of each of the words in a row to the row's name."""
    return {key(word): row for row, text in rows.items() for word in text.split()}


def is_one_slip_from(typed: str, meant: str) -> bool:
    """One letter added, lost or changed, or two letters swapped."""
    if typed == meant or abs(len(typed) - len(meant)) > 1:
        return False
    pairs = enumerate(zip(typed, meant, strict=False))
    same = next((i for i, (a, b) in pairs if a != b), min(len(typed), len(meant)))
    a, b = typed[same:], meant[same:]
    return a[1:] == b[1:] or a[1:] == b or a == b[1:] or a[1::-1] + a[2:] == b


def suggestion(typed: str, choices: Collection[str]) -> str:
    """The end of an error message: the nearest valid spelling, or else the choices."""
    by_lower = {choice.lower(): choice for choice in choices}
    slips = [choice for choice in by_lower if is_one_slip_from(typed.lower(), choice)]
    if nearest := slips or get_close_matches(typed.lower(), by_lower, n=1):
        return f"; did you mean {by_lower[nearest[0]]!r}?"
    if 0 < len(choices) <= _MOST_CHOICES_LISTED:
        return f"; choose from {', '.join(choices)}"
    return ""
