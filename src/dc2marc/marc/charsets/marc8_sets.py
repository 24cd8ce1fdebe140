"""The graphic sets of MARC-8, each named by the final character of its escape sequence."""

from functools import cache
from typing import NamedTuple

ASCII = "B"
ANSEL = "E"
EACC = "1"
GREEK_SYMBOLS = "g"
# These sets are selected by ESC and one letter, and left by ESC s. The standard calls this
# "technique 1".
CUSTOM_SETS = ("b", "p", GREEK_SYMBOLS)
# In order of preference: Cyrillic, Greek, Hebrew, Arabic, sub- and superscripts, East Asian.
OTHER_SETS = ("N", "Q", "S", "2", "3", "4", "b", "p", EACC)
# Non-sort begin and end, joiner and non-joiner. They are available with every set.
CONTROLS = {0x88: "\x98", 0x89: "\x9c", 0x8D: "\u200d", 0x8E: "\u200c"}
# Unicode's marks over two letters, and the halves that MARC-8 has for them.
HALVES = {"\u0361": "\ufe20\ufe21", "\u0360": "\ufe22\ufe23"}

# pymarc's table has a geta mark or private-use characters where Unicode now has the real ones.
_NEWER_EACC = {
    0x217559: 0x212C4,
    0x222A34: 0x2251B,
    0x223339: 0x22C4D,
    0x6F7625: 0x318D,
    0x6F773C: 0xC717,
}


class Graphic(NamedTuple):
    """A character of a graphic set, and whether it is a combining mark."""

    character: str
    is_mark: bool


@cache
def graphics(name: str) -> dict[int, Graphic]:
    """Return a set's characters by the codes that they have in G0, or {} for an unknown set."""
    from pymarc.marc8_mapping import CODESETS

    table = CODESETS.get(ord(name), {})
    if name == EACC:
        table = table | {code: (point, False) for code, point in _NEWER_EACC.items()}
    return {
        code & 0x7F7F7F: Graphic(chr(point), bool(is_mark))
        for code, (point, is_mark) in table.items()
        if code & 0x7F7F7F > 0x20
    }
