"""Cache the results of functions of text while one description is being converted."""

from collections.abc import Callable
from functools import lru_cache
from typing import TypeVar, cast

_CachedFunction = TypeVar("_CachedFunction", bound=Callable[..., object])

_MAX_VALUES = 2**16
_clear_functions: list[Callable[[], None]] = []


def cached_per_description(function: _CachedFunction) -> _CachedFunction:
    """Cache a pure function's results until the next call of `clear_caches`.

    Use it for a function that several steps call with the same text.
    """
    cached = lru_cache(_MAX_VALUES)(function)
    _clear_functions.append(cached.cache_clear)
    return cast(_CachedFunction, cached)


def clear_caches() -> None:
    """Empty all caches. Call it between descriptions, because cached values can be very large."""
    for clear in _clear_functions:
        clear()
