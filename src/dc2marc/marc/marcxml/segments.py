"""Splits XML at its record tags, so that bad XML in one record does not affect the others.

An XML parser that is given the whole file must stop at the first error.
"""

import re
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from dc2marc.marc.read.parsed import MAX_BYTES_HELD
from dc2marc.marc.read.textfiles import refuse_oversize

_MARKUP = re.compile(rb"<!--|<!\[CDATA\[|<(?P<end>/?)(?:[\w.-]++:)?record(?:[\s/][^<>]*+)?>")
# If a comment or CDATA section is not closed before the next one opens, its opening is ignored.
_ENDS = {b"<!--": re.compile(rb"(-->)|<!--"), b"<![CDATA[": re.compile(rb"(\]\]>)|<!\[CDATA\[")}


class XmlSegment(NamedTuple):
    """The bytes between two record tags, or between such a tag and the start or end of the file."""

    data: bytes
    line: int
    is_opened: bool  # it follows a start tag
    is_closed: bool  # an end tag follows it
    is_last: bool = False


def segments(chunks: Iterator[bytes]) -> Iterator[XmlSegment]:
    """Yield the segments of a stream. Record tags in comments and CDATA sections are ignored."""
    held, scanned, line, is_opened = b"", 0, 1, False
    for chunk in chain(chunks, [b""]):
        refuse_oversize(len(held), line)
        held += chunk
        start = 0
        while found := _MARKUP.search(held, scanned):
            if ends := _ENDS.get(found[0]):
                end = ends.search(held, found.end())
                if not end and chunk and len(held) - start <= MAX_BYTES_HELD:
                    scanned = found.start()
                    break
                scanned = end.end() if end and end[1] else found.end()
                continue
            yield XmlSegment(held[start : found.start()], line, is_opened, bool(found["end"]))
            line += held.count(b"\n", start, found.end())
            is_opened = not found["end"]
            if is_opened and found[0].endswith(b"/>"):
                yield XmlSegment(b"", line, is_opened=True, is_closed=True)
                is_opened = False
            start = scanned = found.end()
        else:
            scanned = max(scanned, held.rfind(b"<"))  # a tag may go on in the next chunk
        held, scanned = held[start:], scanned - start
    yield XmlSegment(held, line, is_opened, is_closed=False, is_last=True)
