"""Detects UTF-8 that was decoded as a code page and encoded again, as in `CafÃ©` or `Caf├⌐`."""

import re
from itertools import islice

_AS_LATIN_1 = {
    ord(character): code
    for code in range(0x80, 0xA0)
    if (character := bytes([code]).decode("cp1252", "ignore"))
}
_SEQUENCES = re.compile("(?:[Â-ß][\x80-\xbf]|[à-ï][\x80-\xbf]{2})+")
# An accented letter with a character that can really follow it, as in `CAFÉ®` or `Úžas`. Such text
# is correct, and looks like UTF-8 only by chance.
_GENUINE_TEXT = re.compile("[^ÂÃ][\xa0\xad®™«»‹›‘’“”…–—²³°·ŠšŽž]+")
_CONSOLE_PAGES = ("cp437", "cp850", "cp852", "cp866")
_RUN_BEYOND_ASCII = re.compile(rb"[\x80-\xff]++")
_RUNS_SAMPLED = 20


def is_doubly_encoded(text: str) -> bool:
    """Return whether the text is UTF-8 that was wrongly decoded as Latin-1 or Windows-1252."""
    if text.isascii():
        return False
    narrow = text.translate(_AS_LATIN_1)
    try:
        narrow.encode("latin-1").decode()
    except UnicodeError:
        return False
    spans = (found.span() for found in _SEQUENCES.finditer(narrow))
    return any(not _GENUINE_TEXT.fullmatch(text, *span) for span in spans)


def is_garbled_by_console(utf8: bytes) -> bool:
    """Return whether the text is UTF-8 that was wrongly decoded by a Windows console."""
    runs = [found[0] for found in islice(_RUN_BEYOND_ASCII.finditer(utf8), _RUNS_SAMPLED)]
    return bool(runs) and any(_is_utf8_in(page, b" ".join(runs)) for page in _CONSOLE_PAGES)


def _is_utf8_in(page: str, utf8: bytes) -> bool:
    try:
        utf8.decode().encode(page).decode()
    except UnicodeError:
        return False
    return True
