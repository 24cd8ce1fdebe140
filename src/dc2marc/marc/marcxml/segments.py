"""Cuts XML at its record tags, so that each record can be parsed, and can fail, by itself."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from dc2marc.marc.textfiles import refuse_oversize

_MARKUP = re.compile(rb"<!--|<!\[CDATA\[|<(?P<end>/?)(?:[\w.-]++:)?record(?:[\s/][^<>]*+)?>")
_CLOSERS = {b"<!--": b"-->", b"<![CDATA[": b"]]>"}


class Segment(NamedTuple):
    """All that lies between two record tags."""

    data: bytes
    line: int
    is_opened: bool  # it follows a start tag
    is_closed: bool  # an end tag follows it
    is_last: bool = False


def segments(chunks: Iterator[bytes]) -> Iterator[Segment]:
    held, scanned, line, is_opened = b"", 0, 1, False
    for chunk in chunks:
        refuse_oversize(len(held), line)
        held += chunk
        start = 0
        while found := _MARKUP.search(held, scanned):
            if closer := _CLOSERS.get(found[0]):
                if (end := held.find(closer, found.end())) < 0:
                    scanned = found.start()
                    break
                scanned = end
                continue
            yield Segment(held[start : found.start()], line, is_opened, bool(found["end"]))
            line += held.count(b"\n", start, found.end())
            is_opened = not found["end"] and not found[0].endswith(b"/>")
            start = scanned = found.end()
        else:
            scanned = max(scanned, held.rfind(b"<"))  # a tag may go on in the next chunk
        held, scanned = held[start:], scanned - start
    yield Segment(held, line, is_opened, is_closed=False, is_last=True)
