"""Decodes MARC-8 to Unicode (MARC 21 Specifications, Character Sets, parts 2 and 4).

We use pymarc's code tables but not its decoder. That turns an undefined byte into a space, and does
not resolve references such as &#x20AC;. We must report each loss with its field.
"""

import re
import sys
from functools import cache, lru_cache

from dc2marc.marc.charsets.latin import LatinSet
from dc2marc.marc.charsets.marc8_sets import (
    ANSEL,
    ASCII,
    CONTROLS,
    CUSTOM_SETS,
    EACC,
    HALVES,
    graphics,
)
from dc2marc.marc.charsets.marks import LEADING_MARK, UNDEFINED, compose, normalize

# The look-aheads keep a stray ESC in front of a b, p or g from spoiling the rest of the value.
_ESCAPE = re.compile(
    r"""\x1b(?:
        (?P<custom> s | [bp](?=[-+()0-9\ \x1b]|\Z) | g(?=[abc\ \x1b]|\Z) )
      | (?:\$?[)-]!?) (?P<g1>[0-~])
      | (?:\$?[(,]!?|\$) (?P<g0>[0-~])
    )""",
    re.VERBOSE,
)
# Matches only the escape sequences that MARC-8 defines, so that those of a terminal are not taken
# for MARC-8.
DESIGNATION = re.compile(rb"\x1b(?:\$[,)-]?1|[(,)-](?:[234BNQS]|!?E)|[bp][-+()0-9]|g[abc])")
_REFERENCE = re.compile("&#x([0-9A-Fa-f]{1,6});")
_TRIPLES = {"g0": "[!-\x7f][ -~][ -~]", "g1": "[\xa1-\xfe][\xa0-\xfe][\xa0-\xfe]"}
_DELIMITERS = range(0x1D, 0x20)
_SURROGATES = range(0xD800, 0xE000)


class FieldDecoder:
    """Decodes the values of one field, which must be given in order.

    Each value starts with ASCII as its G0 set. The G1 set carries over from the value before.
    """

    def __init__(self) -> None:
        self._g1 = ANSEL

    def __call__(self, data: bytes) -> str:
        """Decode one value. A byte that the current sets do not define becomes UNDEFINED."""
        text = data.decode("latin-1")
        if "\x1b" not in text:
            if text.isascii() and "&#x" not in text:
                return text
            return join_halves(compose(_decode_run(text, ASCII, self._g1)))
        g0, start, runs = ASCII, 0, []
        for escape in _ESCAPE.finditer(text):
            runs.append(_decode_run(text[start : escape.start()], g0, self._g1))
            start = escape.end()
            if escape["g1"]:
                self._g1 = escape["g1"]
            else:
                g0 = escape["g0"] or escape["custom"].replace("s", ASCII)
        runs.append(_decode_run(text[start:], g0, self._g1))
        return join_halves(compose("".join(runs)))


@cache
def latin_set() -> LatinSet:
    """Return the fast decoder for the default sets, ASCII and ANSEL."""
    return LatinSet(_single_bytes(ASCII, ANSEL))


def join_halves(text: str) -> str:
    """Replace the two halves of a ligature or double tilde by Unicode's single mark."""
    for whole, halves in HALVES.items():
        if halves[0] in text:
            pair = f"{halves[0]}([\u0300-\u035f]*\\w[\u0300-\u035f]*){halves[1]}"
            text = normalize("NFC", re.sub(pair, whole + r"\1", text))
    return text


def _decode_run(run: str, g0: str, g1: str) -> str:
    if g0 == ASCII and run.isascii() and "\x1b" not in run and "&#x" not in run:
        return run
    table = _single_bytes(g0, g1)
    if EACC in (g0, g1):
        triples = [_TRIPLES[half] for half, name in (("g0", g0), ("g1", g1)) if name == EACC]
        pieces = re.split(f"({'|'.join(triples)})", run)
        pieces[::2] = [piece.translate(table) for piece in pieces[::2]]
        pieces[1::2] = map(_east_asian, pieces[1::2])
        text = "".join(pieces)
    else:
        text = run.translate(table)
    return _REFERENCE.sub(_referred_to, text) if "&#x" in text else text


@lru_cache(maxsize=64)
def _single_bytes(g0: str, g1: str) -> list[str]:
    table = [chr(code) if code <= 0x20 or code == 0x7F else UNDEFINED for code in range(0x100)]
    table[0x1B] = UNDEFINED
    # Some programs omit the ESC s after a subscript, so the letters after it are read as ASCII.
    beneath = ASCII if g0 in CUSTOM_SETS else g0
    for high_bit, name in ((0, beneath), (0, g0), (0x80, g1)):
        if name != EACC:
            for code, (character, is_mark) in graphics(name).items():
                table[code | high_bit] = LEADING_MARK + character if is_mark else character
    for code, character in CONTROLS.items():
        table[code] = character
    return table


def _east_asian(triple: str) -> str:
    graphic = graphics(EACC).get(int.from_bytes(triple.encode("latin-1")) & 0x7F7F7F)
    return graphic.character if graphic else UNDEFINED


def _referred_to(reference: re.Match[str]) -> str:
    point = int(reference[1], 16)
    if point > sys.maxunicode or point in _DELIMITERS or point in _SURROGATES:
        return reference[0]
    return chr(point)
