"""Remembering what has been worked out about a value, for as long as its description lasts."""

from collections.abc import Callable
from functools import lru_cache
from typing import TypeVar, cast

_Function = TypeVar("_Function", bound=Callable[..., object])

_MAX_VALUES = 2**16
_clearers: list[Callable[[], None]] = []


def cached_per_description(function: _Function) -> _Function:
    """For a pure function that many steps call with the same text."""
    cached = lru_cache(_MAX_VALUES)(function)
    _clearers.append(cached.cache_clear)
    return cast(_Function, cached)


def clear_caches() -> None:
    """Values can be of any size, so none is kept from one description to the next."""
    for clear in _clearers:
        clear()
