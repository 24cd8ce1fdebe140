"""Reorders and normalizes combining marks.

MARC-8 and ISO 5426 put a combining mark before its letter, and Unicode puts it after.
"""

import re
import unicodedata
from typing import Literal

# Markers that the decoding tables use: "the next character is a combining mark", and "this byte is
# undefined". They are surrogates, so they cannot occur in correctly decoded text.
LEADING_MARK = "\ud800"
UNDEFINED = "\ud801"

_MARKS_AND_LETTER = re.compile(f"((?:{LEADING_MARK}.)+)(.?)", re.DOTALL)


def compose(text: str) -> str:
    """Move each mark after its letter, or onto a space if it has none, and return NFC."""
    if LEADING_MARK in text:
        text = _MARKS_AND_LETTER.sub(lambda found: (found[2] or " ") + found[1][1::2], text)
    return normalize("NFC", text)


NormalForm = Literal["NFC", "NFD"]

# Normalization sorts each run of marks, which takes quadratic time. No real text has runs as long
# as this, so they can safely be split.
_VERY_LONG_RUN = re.compile(r"([^\w\x00-\xff]{256})")


def normalize(form: NormalForm, text: str) -> str:
    """Do what `unicodedata.normalize` does, but in linear time for any input."""
    if len(text) < 1000:
        return unicodedata.normalize(form, text)
    return "".join(unicodedata.normalize(form, piece) for piece in _VERY_LONG_RUN.split(text))
