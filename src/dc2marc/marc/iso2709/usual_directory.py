"""The directory that fields call for when they lie in its order, with the entry map 450."""

from collections.abc import Iterable
from functools import cache
from itertools import islice, product


def usual_directory(tags: Iterable[str], fields: Iterable[bytes], size: int) -> str | None:
    """None if a number does not fit. The fields lack their terminators, which `size` counts."""
    lengths, starts = _numerals(size.bit_length())
    parts: list[str] = []
    start = 0
    try:
        for field in fields:
            length = len(field) + 1
            parts.append("")
            parts.append(lengths[length])
            parts.append(starts[start])
            start += length
    except IndexError:
        return None
    parts[::3] = tags  # faster than a zip in the loop
    return "".join(parts)


@cache
def _numerals(bits: int) -> tuple[list[str], list[str]]:
    """Those of four and of five digits, for it is much faster to look one up than to pad it."""
    four, five = (islice(product("0123456789", repeat=width), 2**bits) for width in (4, 5))
    return list(map("".join, four)), list(map("".join, five))
