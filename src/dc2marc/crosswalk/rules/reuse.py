"""The three ways in which compiled rules avoid working out the same thing twice.

None of them may change a result. tests/crosswalk/test_fast_paths.py turns them off and compares.
"""

from collections.abc import Callable
from enum import IntEnum
from typing import Generic, TypeVar

from dc2marc.crosswalk.rules.scope import Scope, empty_scope

MAX_CACHED_LENGTH = 64
MAX_CACHED_TEXTS = 256  # for each function

_Result = TypeVar("_Result")


class Varies(IntEnum):
    """How often the result of a placeholder, a text or a condition can change."""

    NEVER = 0  # it follows from the crosswalk and its settings
    BY_RECORD = 1
    BY_STATEMENT = 2


def once_if_constant(
    evaluate: Callable[[Scope], _Result], varies: Varies
) -> Callable[[Scope], _Result]:
    """Return the function, or one that has its result ready if that never varies."""
    if varies > Varies.NEVER:
        return evaluate
    result = evaluate(empty_scope())
    return lambda _: result


def once_per_record(
    evaluate: Callable[[Scope], _Result], varies: Varies
) -> Callable[[Scope], _Result]:
    """Return a function that remembers its result in the scope, unless it varies by statement."""
    if varies != Varies.BY_RECORD:
        return once_if_constant(evaluate, varies)

    def remembering(scope: Scope) -> _Result:
        result: _Result
        used = scope.used_statements
        if remembered := scope.remembered.get(evaluate):
            result, statements = remembered
            used += statements
        else:
            count = len(used)
            result = evaluate(scope)
            scope.remembered[evaluate] = result, used[count:]
        return result

    return remembering


def once_per_short_text(function: Callable[[str], _Result]) -> Callable[[str], _Result]:
    """Return the function with a cache for short texts, such as roles, types and years."""
    return _ShortTextCache(function).__getitem__


class _ShortTextCache(dict[str, _Result], Generic[_Result]):
    """A cache that keeps no long text, as `lru_cache` would.

    Those of dc/text/cache.py last as long as the process. This one goes with its crosswalk, because
    the service loads a new one for each draft.
    """

    def __init__(self, function: Callable[[str], _Result]) -> None:
        self._function = function

    def __missing__(self, text: str) -> _Result:
        result = self._function(text)
        if len(text) <= MAX_CACHED_LENGTH:
            if len(self) >= MAX_CACHED_TEXTS:
                self.clear()
            self[text] = result
        return result
