"""MARC-8 and ISO 5426 put a combining mark before its letter; Unicode puts it after."""

import re

from dc2marc.marc.charsets.normal_forms import normalize

# A decoding table says these two things with surrogates, which no decoded text can hold.
LEADING_MARK = "\ud800"
UNDEFINED = "\ud801"

_MARKS_AND_LETTER = re.compile(f"((?:{LEADING_MARK}.)+)(.?)", re.DOTALL)


def compose(text: str) -> str:
    """Move each mark behind its letter, or onto a space if there is none. The result is NFC."""
    if LEADING_MARK in text:
        text = _MARKS_AND_LETTER.sub(lambda found: (found[2] or " ") + found[1][1::2], text)
    return normalize("NFC", text)
