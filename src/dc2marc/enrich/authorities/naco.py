"""Normalise headings for comparison, by the NACO Authority File Comparison Rules.

The library pynaco is not used, because it drops precomposed letters and all other scripts.
The index stores these keys, so a change here needs a new format version.
"""

import unicodedata

_DELETED = "'[]’ʹʺʻʼ\u200c\u200d"
_KEPT = "&#+@$,♭"
_REPLACED = {
    "æ": "ae", "œ": "oe", "þ": "th", "ø": "o", "ł": "l", "đ": "d", "ð": "d", "ı": "i", "♯": "#",
}  # fmt: skip
_BOUNDARY = "--"


class _Folding(dict[int, str]):
    """The table for `str.translate`. It works out each character when it is first met."""

    def __missing__(self, code: int) -> str:
        folded = self[code] = "".join(map(_folded, _decomposed(chr(code))))
        return folded


def _decomposed(character: str) -> str:
    return unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", character).casefold())


def _folded(character: str) -> str:
    if character in _DELETED or _is_diacritic(character):
        return ""
    is_kept = character in _KEPT or unicodedata.category(character)[0] in "LMN"
    return _REPLACED.get(character) or (character if is_kept else " ")


def _is_diacritic(character: str) -> bool:
    """Tell an accent from the marks that spell words in other scripts, such as Indic vowels."""
    return "\u0300" <= character <= "\u036f" or "\ufe20" <= character <= "\ufe2f"


_FOLDING = _Folding()


def naco_key(heading: str) -> str:
    """Return the heading without case, accents or punctuation.

    The first comma stays, and so does the `--` before each subdivision.
    """
    if _BOUNDARY in heading:
        main, *subdivisions = heading.split(_BOUNDARY)
        return _BOUNDARY.join([naco_key(main), *map(naco_words, subdivisions)])
    if "," not in heading:
        return " ".join(heading.translate(_FOLDING).split())
    before, _, after = heading.partition(",")
    return ", ".join(filter(None, (naco_words(before), naco_words(after))))


def naco_words(text: str) -> str:
    """Return the words of a text, folded as in `naco_key`, with one space between them."""
    return " ".join(text.translate(_FOLDING).replace(",", " ").split())
