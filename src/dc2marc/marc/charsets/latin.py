"""The fast path for decoding ANSEL and ISO 5426: a whole record at once, if it is ordinary text."""

import codecs
import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import partial

from dc2marc.marc.charsets.marks import LEADING_MARK, UNDEFINED

_composed = partial(unicodedata.normalize, "NFC")


class LatinSet:
    """A fast decoder for a single-byte set in which a combining mark comes before its letter."""

    def __init__(self, table: Sequence[str]) -> None:
        """`table` gives the character for each byte, with LEADING_MARK before each mark."""

        def bytes_read_as(is_wanted: Callable[[str], bool]) -> bytes:
            codes = (code for code, text in enumerate(table) if is_wanted(text))
            return b"[%b]" % re.escape(bytes(codes))

        mark = bytes_read_as(lambda text: text.startswith(LEADING_MARK))
        letter = bytes_read_as(str.isalpha)
        spacing = bytes_read_as(lambda text: text[0] not in (LEADING_MARK, UNDEFINED))
        self._ordinary = re.compile(b"%b*+(?:%b{1,4}+%b%b*+)*+" % (spacing, mark, letter, spacing))
        # A search is much faster if the pattern starts with a character class and not a repeat.
        self._marks_and_letter = re.compile(b"(%b%b*+)(.)" % (mark, mark))
        self._characters = "".join(text[-1] for text in table)

    def is_ordinary(self, data: bytes) -> bool:
        """Return whether `decode` can handle the data.

        Every byte must be defined and every mark must have a letter. There must be no escape
        sequence and no character reference.
        """
        return bool(self._ordinary.fullmatch(data)) and b"&#x" not in data

    def decode(self, data: bytes) -> str:
        """Decode data that passed `is_ordinary`. Delimiters and terminators stay as they are."""
        parts = self._marks_and_letter.split(data)
        parts[1::3], parts[2::3] = parts[2::3], parts[1::3]
        text, _ = codecs.charmap_decode(b"".join(parts), "strict", self._characters)
        # Normalizing is slow, except for pure ASCII. So each subfield is normalized separately.
        return "\x1f".join(map(_composed, text.split("\x1f")))
