"""Recognises text that has been decoded with the wrong code page."""

from dc2marc.dc.text.patterns import lazy_pattern

_LETTER = r"[^\W\d_]"
_SIGN_IN_WORD = rf"{_LETTER}[£¥¦§¨¯±³¶¹¼¾¿×÷]{_LETTER}|ø[áí]|[\x80-\x9f]"
# If no encoding is declared, letters that only Icelandic uses also suggest another code page.
_NOT_WESTERN = lazy_pattern(rf"{_SIGN_IN_WORD}|[ðþý]|{_LETTER}ì{_LETTER}")
_NOT_LATIN = "[\u0391-\u0e5b]"  # Greek to Thai
_SMALL, _CAPITAL = "[ά-ώа-џ]", "[Α-ΩЀ-Я]"
_GARBLED = lazy_pattern(
    rf"{_SIGN_IN_WORD}|[a-z]{_NOT_LATIN}|{_NOT_LATIN}[a-z]"  # two scripts in one word
    "|[a-zà-öø-ÿ][À-ÖØ-ÞŽŠŸ]"  # a capital after a small letter
    rf"|[†‡ˆ‰\u2500-\u259f]{_LETTER}|[À-ÖØ-öø-ÿ]{{5}}"
)
_CAPITAL_INSIDE = lazy_pattern(_SMALL + _CAPITAL)
# Such as СПбГУ and кВт.
_ABBREVIATION = lazy_pattern(rf"\b(?:{_CAPITAL}{_LETTER}{{1,6}}{_CAPITAL}|{_LETTER}{{2,3}})\b")


def may_be_western(text: str) -> bool:
    """Tell whether text that was decoded as windows-1252 shows no sign of another code page."""
    return not _NOT_WESTERN.search(text)


def count_garbled(words: list[str]) -> int:
    """Count the words with a mix of letters or signs that no language uses."""
    return sum(
        bool(_GARBLED.search(word) or _CAPITAL_INSIDE.search(_ABBREVIATION.sub(" ", word)))
        for word in words
    )
