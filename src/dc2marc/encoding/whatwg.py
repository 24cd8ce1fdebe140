"""Decoders that follow the WHATWG Encoding Standard, for the encodings in which Python does not.

Python's codecs lack characters that vendors added, and map a few codes differently. After an
unknown code they also go on from its second byte, which turns the following text into wrong
characters. The webencodings library does not help, because it only chooses among those codecs.
"""

import codecs
import re
import tomllib
from functools import cache
from pathlib import Path

_INVALID = "\ufffd"
# One character beyond ASCII, valid or not, in bytes that are read as Latin-1. Each pattern starts
# with the same class, so that the search skips ASCII quickly.
_HIGH = "[\x80-\xff]"
_SECOND_BYTE = "[\x40-\x7e\x80-\xff]"
_TWO_BYTES = f"{_HIGH}(?:(?<=[\x81-\xfe]){_SECOND_BYTE})?"
_CHARACTER = {
    "big5hkscs": _TWO_BYTES,
    "cp949": _TWO_BYTES,
    "cp932": f"{_HIGH}(?:(?<=[\x81-\x9f\xe0-\xfc]){_SECOND_BYTE})?",
    "euc_jp": f"{_HIGH}(?:(?<=\x8f)[\xa1-\xfe]{_HIGH}|(?<=[\x8e\x8f\xa1-\xfe]){_HIGH})?",
    "gb18030": (
        f"{_HIGH}(?:(?<=[\x81-\xfe])(?:{_SECOND_BYTE}|[0-9](?:[\x81-\xfe][0-9]|[\x81-\xfe]?\\Z)))?"
    ),
}
_UNASSIGNED_IN_SHIFT_JIS = "\xa0\xfd\xfe\xff"  # Python gives them private-use characters
_LONGEST_REMEMBERED = 3  # there are over a million codes of four bytes
_JIS_HANDLER = "dc2marc-jis"
_JIS_SIGN_ROWS = b"\xa1\xa2"
_JIS_CELLS = range(0xA1, 0xFF)


def web_decoder(codec: str, errors: str) -> codecs.IncrementalDecoder:
    """Return a decoder for the web's version of one of Python's codecs."""
    return _Iso2022JpDecoder(errors) if codec == "iso2022_jp_ext" else _IndexDecoder(codec, errors)


class _Index(dict[str, str]):
    """Gives the text for the bytes of one character, or U+FFFD. It is filled as it is used."""

    def __init__(self, codec: str) -> None:
        self._codec = codec
        self.split = re.compile(f"({_CHARACTER.get(codec, _HIGH)})").split
        table = tomllib.loads(Path(__file__).with_name("differences.toml").read_text("utf-8"))
        for entry in table.get(codec, "").split():
            code, code_point = entry.split(":")
            self[bytes.fromhex(code).decode("latin-1")] = chr(int(code_point, 16))
        if codec == "cp932":
            self.update(dict.fromkeys(_UNASSIGNED_IN_SHIFT_JIS, _INVALID))

    def __missing__(self, code: str) -> str:
        data, codec = code.encode("latin-1"), self._codec
        if codec == "euc_jp" and len(data) == 2 and all(byte in _JIS_CELLS for byte in data):
            data, codec = _as_shift_jis(data), "cp932"  # the standard has one index for both
        try:
            text = data.decode(codec)
        except UnicodeDecodeError:
            # An ASCII byte after a lead byte is no part of the error.
            keeps_second = len(code) == 2 and "@" <= code[1] <= "~"
            text = _INVALID + code[1] if keeps_second else _INVALID
        if len(code) <= _LONGEST_REMEMBERED:
            self[code] = text
        return text


_index = cache(_Index)


def _as_shift_jis(euc_jp: bytes) -> bytes:
    row, cell = (byte - _JIS_CELLS.start for byte in euc_jp)
    lead, trail = divmod(row * 94 + cell, 188)
    return bytes([lead + (0x81 if lead < 0x1F else 0xC1), trail + (0x40 if trail < 0x3F else 0x41)])


class _IndexDecoder(codecs.BufferedIncrementalDecoder):
    """Decodes an encoding that has no state, by looking up each character beyond ASCII."""

    def __init__(self, codec: str, errors: str) -> None:
        super().__init__(errors)
        self._codec = codec
        self._index = _index(codec)

    def _buffer_decode(self, data: bytes, errors: str, final: bool) -> tuple[str, int]:  # type: ignore[override]
        parts, used = self._index.split(data.decode("latin-1")), len(data)
        if not final and len(parts) > 1 and not parts[-1] and self._index[parts[-2]] == _INVALID:
            used -= len(parts[-2])  # the rest of this character may be in the next piece
            del parts[-2:]
        parts[1::2] = map(self._index.__getitem__, parts[1::2])
        return _with_errors_handled("".join(parts), self._codec, data, errors), used


class _Iso2022JpDecoder(codecs.IncrementalDecoder):
    """Lets Python follow the escape sequences, and takes JIS X 0208 from the standard's index."""

    def __init__(self, errors: str) -> None:
        super().__init__(errors)
        self._decoder = codecs.getincrementaldecoder("iso2022_jp_ext")(_JIS_HANDLER)

    def decode(self, data: bytes, final: bool = False) -> str:  # type: ignore[override]
        text = self._decoder.decode(data, final).translate(_jis_signs())
        return _with_errors_handled(text, "iso2022_jp_ext", data, self.errors)

    def reset(self) -> None:
        self._decoder.reset()

    def getstate(self) -> tuple[bytes, int]:
        return self._decoder.getstate()

    def setstate(self, state: tuple[bytes, int]) -> None:
        self._decoder.setstate(state)


@cache
def _jis_signs() -> dict[int, str]:
    """Return the standard's character for each sign of JIS X 0208 that Python maps differently."""
    codes = [bytes([row, cell]) for row in _JIS_SIGN_ROWS for cell in _JIS_CELLS]
    pairs = ((c.decode("euc_jp", "ignore"), _index("euc_jp")[c.decode("latin-1")]) for c in codes)
    return {ord(python): web for python, web in pairs if python not in ("", web)}


def _from_jis_index(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    code = error.object[error.start : error.end]
    if not re.fullmatch(b"[!-~]{2}", code):
        return _INVALID, error.end
    return _index("euc_jp")["".join(chr(byte | 0x80) for byte in code)], error.end


codecs.register_error(_JIS_HANDLER, _from_jis_index)


def _with_errors_handled(text: str, codec: str, data: bytes, errors: str) -> str:
    """Replace each U+FFFD by what the error handler gives. It is asked once, for all of `data`."""
    if _INVALID not in text:
        return text
    error = UnicodeDecodeError(codec, data, 0, len(data), "not all of it is in this encoding")
    replacement, _ = codecs.lookup_error(errors)(error)
    return text.replace(_INVALID, str(replacement))
