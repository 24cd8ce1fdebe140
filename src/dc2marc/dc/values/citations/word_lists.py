"""Make patterns from the word lists in tables/citations.toml."""

import re
from collections.abc import Callable
from functools import cache

from dc2marc.dc.tables import table
from dc2marc.dc.text.cache import cached_if_short


def any_of(name: str) -> str:
    """Return a regular expression for any entry of a list, which tries the longest first."""
    entries = sorted(table("citations", "words")[name].split(), key=len, reverse=True)
    return f"(?:{'|'.join(entries)})"


@cache
def word_pattern(name: str) -> re.Pattern[str]:
    """Return a pattern that matches any entry of a list as a whole word, in any case."""
    return re.compile(rf"\b{any_of(name)}(?!\w)", re.I)


def has_word(name: str, text: str) -> bool:
    """Tell whether the text contains an entry of the list."""
    return _word_test(name)(text)


@cache
def _word_test(name: str) -> Callable[[str], bool]:
    return cached_if_short(lambda text: bool(word_pattern(name).search(text)))
