"""UTF-8 that was once taken for Latin-1 or Windows-1252 and encoded again, as in `CafÃ©`."""

import re

_AS_LATIN_1 = {
    ord(character): code
    for code in range(0x80, 0xA0)
    if (character := bytes([code]).decode("cp1252", "ignore"))
}
_SEQUENCES = re.compile("(?:[Â-ß][\x80-\xbf]|[à-ï][\x80-\xbf]{2})+")
# A letter and what may well follow it, as in `CAFÉ®` or `Úžas`, is UTF-8 only by chance.
_SOUND_TEXT = re.compile("[^ÂÃ][\xa0\xad®™«»‹›‘’“”…–—²³°·ŠšŽž]+")


def is_doubly_encoded(text: str) -> bool:
    if text.isascii():
        return False
    narrow = text.translate(_AS_LATIN_1)
    try:
        narrow.encode("latin-1").decode()
    except UnicodeError:
        return False
    spans = (found.span() for found in _SEQUENCES.finditer(narrow))
    return any(not _SOUND_TEXT.fullmatch(text, *span) for span in spans)
