"""Finds where a comment or a CDATA section ends, or finds that its opening was only text."""

import re
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

COMMENT, CDATA = "<!--", "<![CDATA["
CLOSINGS = {COMMENT: "-->", CDATA: "]]>"}

_TAG = r"<(?P<slash>/?)(?P<name>[^\W\d][\w.:-]*+)(?:\s[^<>]*+)?(?<![/\-\]])>"
_LANDMARKS = {
    opening: re.compile(rf"{re.escape(closing)}|{re.escape(opening)}|{_TAG}")
    for opening, closing in CLOSINGS.items()
}


class SectionEnd(NamedTuple):
    """Where a section's content ends. It is stray if its opening was only text."""

    end: int  # of the content, or where the opening proved to be stray
    is_stray: bool = False


def extent(
    text: str, start: int, opening: str, open_names: Callable[[], list[str]]
) -> SectionEnd | None:
    """Return the extent of the content from `start`, or None if the text ends too soon to tell.

    XML that is quoted or commented out closes only the elements that it opens. After a stray
    opening, we meet the end tags of the elements around it. `open_names` returns their names, from
    the innermost outwards.
    """
    inside: Counter[str] = Counter()
    around: list[str] = []
    closed: set[str] = set()
    is_repeated = is_reopened = has_record = False
    for found in _LANDMARKS[opening].finditer(text, start):
        name = found["name"]
        if found[0] == opening:
            is_repeated = True
        elif not name:
            return SectionEnd(found.start())
        elif not found["slash"]:
            inside[name] += 1
            is_reopened |= name in closed
        elif inside[name]:
            inside[name] -= 1
            has_record |= _is_record(name)
        elif name in (around := around or open_names()):
            closed.add(name)
        # A comment cannot hold another, but CDATA may quote the opening of CDATA.
        if is_repeated and (closed or (has_record and opening == COMMENT)):
            return SectionEnd(found.start(), is_stray=True)
        is_beyond_value = len(closed) > 1 or any(map(_is_record, closed))
        if is_beyond_value and (is_reopened or around[0] in closed):
            return SectionEnd(found.start(), is_stray=True)
    return None


def _is_record(name: str) -> bool:
    return name.rpartition(":")[2] == "record"
