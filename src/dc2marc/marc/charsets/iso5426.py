"""Decodes ISO 5426, the extended Latin set of older UNIMARC records.

Python has no codec for it. We never write it.
"""

from functools import cache

from dc2marc.marc.charsets.latin import LatinSet
from dc2marc.marc.charsets.marks import LEADING_MARK, UNDEFINED, compose

# Each string holds the characters for consecutive codes, starting at its key. A space stands for an
# unused code.
_SPACING = {
    0x88: "\x98\x9c",  # start and end of non-sorting text
    0xA1: "¡„£$¥†§′‘“«♭©℗®",
    0xB0: "ʻʼ‚   ‡·″’”»♯ʹʺ¿",
    0xE1: "ÆĐ   Ĳ ŁØŒ Þ",
    0xF1: "æđð ıĳ łøœßþ",
}
_MARKS = {
    0xC0: "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307",
    0xC8: "\u0308\u0308\u030a\u0315\u0313\u030b\u031b\u030c",
    0xD0: "\u0327\u031c\u0326\u0328\u0325\u032e\u0323\u0324",
    0xD8: "\u0332\u0333\u0329\u032d \u0360",
}
_TABLE = dict.fromkeys([0x1B, *range(0x80, 0x100)], UNDEFINED) | {
    code: prefix + character
    for prefix, rows in (("", _SPACING), (LEADING_MARK, _MARKS))
    for first, row in rows.items()
    for code, character in enumerate(row, first)
    if character != " "
}


@cache
def latin_set() -> LatinSet:
    """Return the fast decoder for ISO 5426."""
    return LatinSet([_TABLE.get(code, chr(code)) for code in range(0x100)])


def decode(data: bytes) -> str:
    """Decode one value. A byte that the set does not define becomes UNDEFINED."""
    if data.isascii() and 0x1B not in data:
        return data.decode()
    return compose(data.decode("latin-1").translate(_TABLE))
