"""Encodes Unicode as MARC-8 without loss: a character that MARC-8 lacks becomes &#xXXXX;.

pymarc has no MARC-8 encoder.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache

from dc2marc.marc.charsets.detection import could_be_mistaken
from dc2marc.marc.charsets.marc8_sets import (
    ANSEL,
    ASCII,
    CONTROLS,
    CUSTOM_SETS,
    EACC,
    HALVES,
    OTHER_SETS,
    graphics,
)
from dc2marc.marc.charsets.marks import normalize

_LOOKS_LIKE_REFERENCE = re.compile("&(?=#x[0-9A-Fa-f]+;)")
_STANDARD_DESIGNATION = re.compile(rb"\x1b(\$1|\([^B])")
_DOUBLE_MARK = re.compile("([\u0360\u0361])([\u0300-\u035f]*[^\\W\\d_])")
_UNMARKED_ASCII = re.compile("([ -~]+(?![^\x00-\x7f]))")
_BACK_TO_ASCII = b"\x1b(B"


def encode(text: str) -> bytes:
    """Encode one value. It starts and ends in the default sets, and only G0 is ever changed."""
    if text.isascii() and "\x1b" not in text and "&#x" not in text:
        return text.encode()
    text = _DOUBLE_MARK.sub(lambda found: found[2].join(HALVES[found[1]]), text)
    output = _Marc8Builder()
    first, *others = _LOOKS_LIKE_REFERENCE.split(normalize("NFC", text))
    output.add(first)
    for piece in others:
        output.refer_to("&")
        output.add(piece)
    output.designate(ASCII)
    data = bytes(output.data)
    # An escape sequence that changes nothing shows a reader that this really is MARC-8.
    return _BACK_TO_ASCII + data if could_be_mistaken(data) else data


def designations(data: bytes) -> list[str]:
    """Return the sets that encoded text switches to, by the names that field 066 uses."""
    return [name.decode() for name in dict.fromkeys(_STANDARD_DESIGNATION.findall(data))]


class _Marc8Builder:
    """Collects MARC-8 bytes, and keeps track of the current G0 set."""

    def __init__(self) -> None:
        self.data = bytearray()
        self._g0 = ASCII

    def add(self, text: str) -> None:
        for place, piece in enumerate(_UNMARKED_ASCII.split(text)):
            if place % 2:
                self._add_ascii(piece)
            else:
                for cluster in _clusters(piece):
                    self._add_cluster(cluster)

    def refer_to(self, characters: str) -> None:
        """Write the characters as numeric character references."""
        for character in characters:
            self.designate(ASCII)
            self.data += b"&#x%04X;" % ord(character)

    def designate(self, name: str) -> None:
        """Write the escape sequence that switches to this set, unless it is already available."""
        if name in (self._g0, ANSEL):
            return
        if self._g0 in CUSTOM_SETS:
            self.data += b"\x1bs"
            self._g0 = ASCII
        if name != self._g0:
            intermediate = "" if name in CUSTOM_SETS else "$" if name == EACC else "("
            self.data += f"\x1b{intermediate}{name}".encode()
            self._g0 = name

    def _add_ascii(self, text: str) -> None:
        # Other sets have digits and punctuation too, so those need no switch back to ASCII.
        for place, character in enumerate(text):
            if self._g0 == ASCII:
                self.data += text[place:].encode()
                break
            self._add_cluster(character)

    def _add_cluster(self, cluster: str) -> None:
        letter, marks = cluster[0], cluster[1:]
        while not self._set_for(letter) and (parts := _decompose_once(letter)):
            letter, marks = parts[0], parts[1:] + marks
        name = self._set_for(letter)
        if not name or letter in _marks():
            self.refer_to(cluster)
            return
        self.designate(name)
        # MARC-8 puts marks before their letter. But a mark that is written as a reference stays
        # after the letter, and so must all the marks that follow it.
        leading = 0
        while letter.isalpha() and leading < len(marks) and marks[leading] in _marks():
            leading += 1
        for character in marks[:leading] + letter:
            name = self._set_for(character)
            self.designate(name)
            self.data += _codes(name)[character]
        self.refer_to(marks[leading:])

    def _set_for(self, character: str) -> str:
        return self._g0 if character in _codes(self._g0) else _preferred_sets().get(character, "")


def _clusters(text: str) -> Iterator[str]:
    """Yield each base character together with its combining marks."""
    start = 0
    for index, character in enumerate(text):
        if index and character not in _marks() and not _is_unknown_mark(character):
            yield text[start:index]
            start = index
    if text:
        yield text[start:]


def _is_unknown_mark(character: str) -> bool:
    return bool(unicodedata.combining(character)) and character not in _preferred_sets()


def _decompose_once(character: str) -> str:
    """Return one step of the canonical decomposition, or "" if there is none.

    NFD would go too far: it also splits letters that MARC-8 has, such as the ơ in ờ.
    """
    parts = unicodedata.decomposition(character).split()
    return "" if not parts or "<" in parts[0] else "".join(chr(int(part, 16)) for part in parts)


@cache
def _codes(name: str) -> dict[str, bytes]:
    size, high_bit = (3 if name == EACC else 1), (0x80 if name == ANSEL else 0)
    # Of several codes for one character the lowest is the usual one; none may end in a space.
    usable = sorted(item for item in graphics(name).items() if item[0] & 0xFF != 0x20)
    codes = {graphic.character: (code | high_bit).to_bytes(size) for code, graphic in usable[::-1]}
    if name == ASCII:
        codes |= {chr(code): bytes([code]) for code in (*range(0x21), 0x7F) if code != 0x1B}
    elif name == ANSEL:
        codes |= {character: bytes([code]) for code, character in CONTROLS.items()}
    elif name not in (EACC, *CUSTOM_SETS):
        codes[" "] = b" "
    return codes


@cache
def _preferred_sets() -> dict[str, str]:
    """Return the set to switch to for each character."""
    preferred = {}
    for name in reversed((ASCII, ANSEL, *OTHER_SETS)):
        for character in _codes(name):
            # A quotation mark in Latin text must not cause a switch to the Greek or Arabic set.
            is_common_punctuation = character in "«»" or "\u2010" <= character <= "\u206f"
            if not is_common_punctuation:
                preferred[character] = name
    return preferred


@cache
def _marks() -> frozenset[str]:
    sets = (graphics(name).values() for name in (ANSEL, *OTHER_SETS) if name != EACC)
    return frozenset(
        graphic.character for members in sets for graphic in members if graphic.is_mark
    )
