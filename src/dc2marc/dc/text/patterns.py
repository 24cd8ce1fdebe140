"""Regular expressions that are compiled on first use.

Most patterns are needed only for rare values, and compiling them all at start-up would take longer
than converting a page.
"""

import re
from typing import AnyStr, cast


def lazy_pattern(pattern: AnyStr, flags: int = 0) -> re.Pattern[AnyStr]:
    """Return a pattern that is compiled when one of its methods is first used.

    It has the methods of a compiled pattern, but cannot be passed to the functions of `re`.
    """
    return cast(re.Pattern[AnyStr], _LazyPattern(pattern, flags))


class _LazyPattern:
    def __init__(self, pattern: str | bytes, flags: int) -> None:
        self.pattern = pattern
        self._flags = flags

    def __getattr__(self, name: str) -> object:
        if name.startswith("_"):
            raise AttributeError(name)  # otherwise unpickling would recurse without end
        found = getattr(re.compile(self.pattern, self._flags), name)
        setattr(self, name, found)  # later calls then skip __getattr__
        return found
