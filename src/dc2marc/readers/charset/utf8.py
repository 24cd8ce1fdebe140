"""Tells whether bytes are UTF-8.

A word or two in a code page can be valid UTF-8 by chance, as `SPÓŁKA` is in windows-1250.
"""

from collections.abc import Iterable

from dc2marc.dc.text.patterns import lazy_pattern

_ASCII = bytes(range(128))
_BEYOND_CHANCE = 24  # bytes of valid sequences
# Chance can give any two-byte character. These lead bytes start the rarer ones, which come after
# Latin Extended-A.
_LEADS_OF_ODD = bytes(range(0xC6, 0xE0))
_IN_DAILY_USE = (
    "\u01a0\u01a1\u01af\u01b0\u0218-\u021b\u02b9-\u02bf\u02c6\u02dc\u0300-\u0328"  # with Latin
    "\u0386-\u03ce\u0400-\u045f\u0490\u0491\u05d0-\u05ea\u0621-\u0652"  # Greek to Arabic
)
_ODD = lazy_pattern(
    f"(?![{_IN_DAILY_USE}])[\u0180-\u07ff]|\ufffd"
    "|[a-zA-Z\x80-\u017f][\u0400-\u07ff]|[\u0400-\u07ff][a-zA-Z]"
)


def is_utf8(data: bytes) -> bool:
    """Tell whether the data is valid UTF-8, even if only by chance."""
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def is_clearly_utf8(data: bytes) -> bool:
    """Tell whether the data is valid UTF-8, and is unlikely to be so by chance."""
    if data.isascii():
        return True
    try:
        if len(data) - len(data.decode()) >= _BEYOND_CHANCE:
            return True
    except UnicodeDecodeError:
        return False
    leads = data.translate(None, _ASCII)
    return leads == leads.translate(None, _LEADS_OF_ODD)


def is_mostly_utf8(data: bytes) -> bool:
    """Tell whether at least two thirds of the bytes beyond ASCII are valid UTF-8."""
    valid = data.decode(errors="ignore").encode()
    return count_high_bytes(valid) >= 2 * (len(data) - len(valid))


def may_be_chance(words: Iterable[bytes]) -> bool:
    """Tell whether these words hold little valid UTF-8, and all look odd when read as UTF-8."""
    valid = 0
    for word in words:
        valid += count_high_bytes(word.decode(errors="ignore").encode())
        if valid >= _BEYOND_CHANCE or not _ODD.search(word.decode(errors="replace")):
            return False
    return True


def count_high_bytes(data: bytes) -> int:
    """Count the bytes that are not ASCII."""
    return len(data.translate(None, _ASCII))
