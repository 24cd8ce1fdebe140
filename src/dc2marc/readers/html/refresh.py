"""Parses a META refresh or a Refresh header (HTML Standard, section 4.2.5.3)."""

import re
from typing import NamedTuple

from dc2marc.dc.text.patterns import lazy_pattern

# A longer wait reloads a page that has been read, or ends a session.
MAX_REFRESH_SECONDS = 30
MAX_NOTICE_CHARACTERS = 500  # a page that says "we have moved" says little else

_CONTENT = lazy_pattern(
    r"\s*+(?=[0-9.])(?P<seconds>[0-9]{0,9}+)(?![0-9])[0-9.]*+"
    r"(?![^\s;,])\s*+[;,]?\s*+(?:url\s*+=\s*+)?"
    r"""(?:"(?P<double>[^"]*)|'(?P<single>[^']*)|(?P<plain>.*))""",
    re.I | re.DOTALL,
)


class Refresh(NamedTuple):
    """A request to load a page after some seconds."""

    seconds: int
    reference: str  # as it is written; empty if the page reloads itself


def parse_refresh(content: str) -> Refresh | None:
    """Parse a value such as `0; url=/new`. Return None if a browser would ignore it."""
    if not (found := _CONTENT.match(content)):
        return None
    reference = found["double"] or found["single"] or found["plain"] or ""
    return Refresh(int(found["seconds"] or 0), reference.strip())
