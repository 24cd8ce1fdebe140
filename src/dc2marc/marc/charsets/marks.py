"""MARC-8 and ISO 5426 put a combining mark before its letter; Unicode puts it after."""

import re
import unicodedata
from typing import Literal

# A decoding table says these two things with surrogates, which no decoded text can hold.
LEADING_MARK = "\ud800"
UNDEFINED = "\ud801"

_MARKS_AND_LETTER = re.compile(f"((?:{LEADING_MARK}.)+)(.?)", re.DOTALL)


def compose(text: str) -> str:
    """Move each mark behind its letter, or onto a space if there is none. The result is NFC."""
    if LEADING_MARK in text:
        text = _MARKS_AND_LETTER.sub(lambda found: (found[2] or " ") + found[1][1::2], text)
    return normalize("NFC", text)


NormalForm = Literal["NFC", "NFD"]

# Sorting a run of marks takes quadratic time, and no writing has runs like these.
_VERY_LONG_RUN = re.compile(r"([^\w\x00-\xff]{256})")


def normalize(form: NormalForm, text: str) -> str:
    if len(text) < 1000:
        return unicodedata.normalize(form, text)
    return "".join(unicodedata.normalize(form, piece) for piece in _VERY_LONG_RUN.split(text))
