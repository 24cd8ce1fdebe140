"""Cache the results of pure functions of text, within a bound on memory.

Names, terms and dates recur from record to record, so the results for short texts are kept. All
other results are kept only while one description is being converted. Callers share a cached result,
and so must not change it.
"""

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any, TypeVar, cast

_CachedFunction = TypeVar("_CachedFunction", bound=Callable[..., object])

MAX_SHORT_LENGTH = 100
MAX_SHORT_TEXTS = 2**12  # for each function, from one description to the next
_MAX_VALUES = 2**16  # for each function, within one description
_per_description: list[Callable[[], None]] = []
_across_descriptions: list[Callable[[], None]] = []
_text_caches: list["_TextCache"] = []


def cached_per_description(function: _CachedFunction) -> _CachedFunction:
    """Cache a pure function's results until the next call of `clear_caches`.

    Use it if several steps call the function with a text that other records are unlikely to have,
    such as a title or an address.
    """
    cached = lru_cache(_MAX_VALUES)(function)
    _per_description.append(cached.cache_clear)
    return cast(_CachedFunction, cached)


def cached_if_short(function: _CachedFunction) -> _CachedFunction:
    """Cache as `cached_per_description` does, but keep the results for short texts for longer.

    The text is the first argument. Any others must be flags or short codes.
    """
    code = function.__code__
    if code.co_argcount + code.co_kwonlyargcount == 1:
        _text_caches.append(results := _TextCache(function))
        _across_descriptions.append(results.clear)
        # A text that is found then costs no call of Python code.
        return cast(_CachedFunction, results.__getitem__)
    short, long = lru_cache(MAX_SHORT_TEXTS)(function), cached_per_description(function)
    _across_descriptions.append(short.cache_clear)

    @wraps(function)
    def cached(text: str, *others: Any, **named: Any) -> object:
        return (short if len(text) <= MAX_SHORT_LENGTH else long)(text, *others, **named)

    return cast(_CachedFunction, cached)


def clear_caches(*, keep_short: bool = True) -> None:
    """Empty the caches. Call it between descriptions, because cached values can be very large."""
    for clear in _per_description if keep_short else _per_description + _across_descriptions:
        clear()
    for results in _text_caches:
        if results.long_texts or len(results) > MAX_SHORT_TEXTS:
            results.trim()


class _TextCache(dict[str, object]):
    """The results of a function of one text. Unlike `lru_cache`, it can forget only long texts."""

    __slots__ = ("_function", "long_texts")

    def __init__(self, function: Callable[[str], object]) -> None:
        self._function = function
        self.long_texts: list[str] = []

    def __missing__(self, text: str) -> object:
        if len(self) >= _MAX_VALUES:
            self.trim()
        result = self[text] = self._function(text)
        if len(text) > MAX_SHORT_LENGTH:
            self.long_texts.append(text)
        return result

    def trim(self) -> None:
        """Forget the long texts, and the short ones too if there are too many."""
        long_texts, self.long_texts = self.long_texts, []
        for text in long_texts:
            self.pop(text, None)
        if len(self) > MAX_SHORT_TEXTS:
            self.clear()
