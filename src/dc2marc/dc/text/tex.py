"""Turn the TeX in titles, names and abstracts into Unicode, where nothing is lost by it.

This is written by hand because TeX libraries take the whole text for TeX. In metadata, `%` starts
no comment, `$5` is money, and a formula that Unicode cannot show must stay as it is.
"""

import re
import unicodedata

from dc2marc.dc.text.markup import small_signs
from dc2marc.dc.text.patterns import lazy_pattern

_ACCENTS = {
    "`": "\u0300", "'": "\u0301", "^": "\u0302", "~": "\u0303", "=": "\u0304", "u": "\u0306",
    ".": "\u0307", '"': "\u0308", "r": "\u030a", "H": "\u030b", "v": "\u030c", "d": "\u0323",
    "c": "\u0327", "k": "\u0328",
}  # fmt: skip
_LETTERS = {
    "aa": "å", "AA": "Å", "ae": "æ", "AE": "Æ", "i": "ı", "l": "ł", "L": "Ł", "o": "ø", "O": "Ø",
    "oe": "œ", "OE": "Œ", "ss": "ß",
}  # fmt: skip
_SYMBOLS = {
    "approx": "≈", "cdot": "·", "ell": "ℓ", "ge": "≥", "geq": "≥", "in": "∈", "infty": "∞",
    "ldots": "…", "le": "≤", "leq": "≤", "neq": "≠", "pm": "±", "rightarrow": "→", "sim": "∼",
    "simeq": "≃", "subset": "⊂", "times": "×", "to": "→", "lambda": "λ", "Lambda": "Λ",
}  # fmt: skip
# Unicode spells lambda otherwise, so it is among the symbols.
_GREEK = (
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|mu|nu|xi|pi|rho|sigma|tau|upsilon|phi"
    "|chi|psi|omega"
)
_ACCENT = lazy_pattern(
    r"(\{)?\\([`'^~=.\"]|[uvrHdck](?=[ {])) ?(\{)?(?:\\(i)\b ?|([A-Za-z]))(?(3)\})(?(1)\})"
)
_LETTER = lazy_pattern(rf"(\{{)?\\({'|'.join(_LETTERS)})(?(1)\}}|(?:\{{\}}|\b(?!\\)))")
# Quotation marks that a program escaped, as in `Ann\'s \"Tides\"`, look like accents.
_ESCAPED_QUOTE = lazy_pattern(r"""\\['"](?![A-Za-z{\\])|\\'(?:[dmst]|ll|re|ve)\b|O\\'[A-Z][a-z]""")
_STYLED = lazy_pattern(
    r"\\(?:emph|text(?:bf|it|rm|sc|sl|tt)|url)\{([^{}]*)\}|\{\\(?:bf|em|it|rm|sc|sl|tt) ([^{}]*)\}"
)
_ESCAPED_SIGN = lazy_pattern(r"\\([%&#])")
# As in Pandoc, a dollar sign opens no formula before a space, and closes none before a digit.
_FORMULA = lazy_pattern(
    r"\$(\$?)(?!\s)([^$]{1,200})(?<![\s\\])\$\1(?![0-9])|\\\(([^$]{1,200}?)\\\)"
    rf"|\\((?i:lambda|{_GREEK}))(?![A-Za-z_^])(?:\\(?= ))?"
)
# Some publishers wrap each formula in a whole document.
_DOCUMENT = lazy_pattern(r"\\documentclass[^$]{1,600}?\\begin\{document\}|\\end\{document\}")
_COMMAND = lazy_pattern(r"\\([A-Za-z]+)")
_INDEX = lazy_pattern(r"([_^])(?:\{([^{}]+)\}|(.))")
_WORD = lazy_pattern(r"(?<![\\A-Za-z])[A-Za-z]{3}")


def without_tex(text: str) -> str:
    """Return the text with TeX's accents, type styles and simple formulas in Unicode."""
    text = _FORMULA.sub(_formula, _DOCUMENT.sub("", text))
    if "\\" not in text:
        return text
    if not _ESCAPED_QUOTE.search(text):
        text = _ACCENT.sub(_accented, text)
    text = _LETTER.sub(lambda found: _LETTERS[found[2]], text)
    text = _STYLED.sub(lambda found: found[1] or found[2] or "", text)
    return _ESCAPED_SIGN.sub(r"\1", text)


def _accented(found: re.Match[str]) -> str:
    letter = unicodedata.normalize("NFC", (found[4] or found[5]) + _ACCENTS[found[2]])
    return letter if len(letter) == 1 else found[0]


def _formula(found: re.Match[str]) -> str:
    """Return a formula in Unicode if all of it can be written so, and otherwise unchanged."""
    formula = found[2] or found[3] or f"\\{found[4]}"
    if _WORD.search(formula):
        return found[0]
    formula = _INDEX.sub(_index, _COMMAND.sub(_symbol, formula))
    return found[0] if any(sign in formula for sign in "\\{}^_") else formula


def _symbol(command: re.Match[str]) -> str:
    name = command[1]
    if name.lower() in _GREEK.split("|"):
        return unicodedata.lookup(f"GREEK {'SMALL' if name.islower() else 'CAPITAL'} LETTER {name}")
    return _SYMBOLS.get(name, command[0])


def _index(found: re.Match[str]) -> str:
    return small_signs(found[2] or found[3], "sub" if found[1] == "_" else "sup") or found[0]
