"""The short way to read ANSEL and ISO 5426: a whole record at once, if its text is ordinary."""

import codecs
import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import partial

from dc2marc.marc.charsets.marks import LEADING_MARK, UNDEFINED

_composed = partial(unicodedata.normalize, "NFC")


class LatinSet:
    def __init__(self, table: Sequence[str]) -> None:
        """`table` has a character for each byte, and LEADING_MARK before each mark."""

        def bytes_read_as(is_wanted: Callable[[str], bool]) -> bytes:
            codes = (code for code, text in enumerate(table) if is_wanted(text))
            return b"[%b]" % re.escape(bytes(codes))

        mark = bytes_read_as(lambda text: text.startswith(LEADING_MARK))
        letter = bytes_read_as(str.isalpha)
        spacing = bytes_read_as(lambda text: text[0] not in (LEADING_MARK, UNDEFINED))
        self._ordinary = re.compile(b"%b*+(?:%b{1,4}+%b%b*+)*+" % (spacing, mark, letter, spacing))
        # Led by a class and not by a repeat, a search skips much faster.
        self._marks_and_letter = re.compile(b"(%b%b*+)(.)" % (mark, mark))
        self._characters = "".join(text[-1] for text in table)

    def is_ordinary(self, data: bytes) -> bool:
        """Every byte is defined, every mark has a letter, and nothing is escaped or referred to."""
        return bool(self._ordinary.fullmatch(data)) and b"&#x" not in data

    def decode(self, data: bytes) -> str:
        """Ordinary data, in which delimiters and terminators stay as they are."""
        parts = self._marks_and_letter.split(data)
        parts[1::3], parts[2::3] = parts[2::3], parts[1::3]
        text, _ = codecs.charmap_decode(b"".join(parts), "strict", self._characters)
        # Composing is slow, but passes over a piece that is all ASCII.
        return "\x1f".join(map(_composed, text.split("\x1f")))
