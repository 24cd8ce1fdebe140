"""Regular expressions that are compiled on first use.

Most serve rare values, and compiling them all would take longer than converting a page.
"""

import re
from typing import AnyStr, cast


def lazy_pattern(written: AnyStr, flags: int = 0) -> re.Pattern[AnyStr]:
    """Has the methods of a compiled pattern, but cannot be passed to the functions of `re`."""
    return cast(re.Pattern[AnyStr], _LazyPattern(written, flags))


class _LazyPattern:
    def __init__(self, written: str | bytes, flags: int) -> None:
        self.pattern = written
        self._flags = flags

    def __getattr__(self, name: str) -> object:
        if name.startswith("_"):
            raise AttributeError(name)  # or unpickling would never end
        found = getattr(re.compile(self.pattern, self._flags), name)
        setattr(self, name, found)  # so that later calls cost nothing extra
        return found
