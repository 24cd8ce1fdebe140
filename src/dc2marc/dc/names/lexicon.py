"""Look up whether a word is known as a given name, a surname, a place or a common word.

The table is a sorted text file that is searched as it is, because parsing it would take longer than
converting a page. tools/build_lexicon.py makes it, and a notice beside it has its licences.
"""

from bisect import bisect_left
from enum import StrEnum
from functools import cache
from pathlib import Path
from typing import NamedTuple

from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.spelling import key

TABLE = Path(__file__).parents[1] / "tables" / "generated" / "lexicon.txt"
_BLOCK_BYTES = 2048


class Letter(StrEnum):
    """The letters that follow a word in the table, in the order of the fields of `WordUses`."""

    GIVEN = "g"
    SURNAME = "s"
    SPANISH_GIVEN = "G"
    SPANISH_SURNAME = "S"
    COMMON = "c"
    REGION = "r"
    TOWN = "t"


class WordUses(NamedTuple):
    """The known uses of one word. A word may have several uses, or none."""

    is_given: bool
    is_surname: bool
    is_spanish_given: bool
    is_spanish_surname: bool
    is_common: bool
    is_region: bool  # a country, a state or a province
    is_town: bool

    @property
    def is_name(self) -> bool:
        """Whether the word is a given name or a surname."""
        return self.is_given or self.is_surname

    @property
    def is_only_given(self) -> bool:
        """Whether the word is a given name and not a surname."""
        return self.is_given and not self.is_surname

    @property
    def is_impersonal(self) -> bool:
        """Whether the word is a common word or a region, and not also a person's name."""
        return (self.is_common or self.is_region) and not self.is_name


@cached_if_short
def uses_of(word: str) -> WordUses:
    """Return the uses of a word or a place name. `Jean-Luc` is a name because `Jean` is one."""
    letters = _letters_of(key(word))
    if not letters and "-" in word:
        parts = [set(_letters_of(key(part))) for part in word.split("-", 2)]
        is_common = all(Letter.COMMON in part for part in parts)
        names = (parts[0] | parts[1]) - {Letter.COMMON, Letter.REGION, Letter.TOWN}
        letters = "".join(sorted(names)) + Letter.COMMON * is_common
    return _decoded(letters)


@cache
def _decoded(letters: str) -> WordUses:
    return WordUses(*(letter in letters for letter in Letter))


def _letters_of(word_key: str) -> str:
    """Find the block that can hold the word's line, and then the line within that block."""
    (table, first_lines, starts), wanted = _blocks(), f"{word_key} ".encode()
    block = bisect_left(first_lines, wanted)
    # The line is within the block before this one, or it is the first line of this one.
    end = starts[block] + len(wanted) + 1
    found = table.find(b"\n" + wanted, starts[max(block - 1, 0)], end)
    if found < 0:
        return ""
    return table[found + len(wanted) + 1 : table.find(b"\n", found + 1)].decode().strip()


@cache
def _blocks() -> tuple[bytes, list[bytes], list[int]]:
    """Return the table, the first line of each block, and the line breaks that bound the blocks."""
    table = b"\n" + TABLE.read_bytes()
    starts = [table.rfind(b"\n", 0, end) for end in range(1, len(table), _BLOCK_BYTES)]
    first_lines = [table[start + 1 : table.find(b"\n", start + 1)] for start in starts]
    return table, first_lines, [*starts, len(table)]
