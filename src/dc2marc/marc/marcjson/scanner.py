"""Splits a JSON stream into records, so that bad JSON in one record does not affect the others.

A streaming parser such as ijson stops at the first syntax error, and the rest of the file is lost.
Here the standard `json` module parses each record, and after an error the scanner searches for the
start of the next.
"""

import json
import re
from collections.abc import Iterator

from dc2marc.marc.read.parsed import MAX_BYTES_HELD, MAX_DEPTH
from dc2marc.marc.read.textfiles import refuse_oversize

# An object becomes a tuple of pairs, so that a repeated key loses nothing; a number stays text.
DECODER = json.JSONDecoder(object_pairs_hook=tuple, parse_int=str, parse_float=str, strict=False)
TOO_DEEP = f"nested more than {MAX_DEPTH} deep"

_FIRST_WINDOW = 32 * 1024
_BETWEEN_RECORDS = re.compile("(?:[][\\s,\x1a]|\xef\xbb\xbf)*+")
# A database may put members of its own, such as "_id", in front.
_RECORD_START = re.compile(
    r"""\{ \s*+
    (?: "[\w$@.-]{1,40}" \s*+:\s*+ (?: "[^"\n]{0,200}" | [\w.+-]++ | \{[^{}]{0,200}\} )
    \s*+,\s*+ ){0,8}?
    "?(?:leader|fields)"? \s*+:""",
    re.VERBOSE,
)
_TOKEN = re.compile(r'\\.|[][{}"]')
_DEPTH_CHANGE = {"[": 1, "{": 1, "]": -1, "}": -1}


class BadJsonError(Exception):
    """One record is not valid JSON, or is not MARC-in-JSON."""


class JsonScanner:
    """Takes one JSON value after another from a stream of bytes.

    The bytes are held as Latin-1, one character for each byte. The real encoding is detected later,
    for each record separately.
    """

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks = chunks
        self._text = ""
        self._start = 0
        self.line = 1
        self.open_arrays = 0

    def find_value(self) -> bool:
        """Skip to the start of the next value. Return False at the end of the stream."""
        while self._ahead(len("\xef\xbb\xbf")):
            between = _BETWEEN_RECORDS.match(self._text, self._start)
            skipped = self._advance(between.end() - self._start if between else 0)
            if not skipped:
                return True
            self.open_arrays += skipped.count("[") - skipped.count("]")
        return False

    def take_value(self) -> tuple[object, str]:
        """Return the next value and its source text.

        On bad JSON, moves on to the next record and raises BadJsonError.
        """
        # The time that an error takes grows with the text that the decoder is given, so the window
        # starts small.
        size = _FIRST_WINDOW
        while True:
            window = self._ahead(size)
            try:
                value, end = DECODER.raw_decode(window)
                return value, self._advance(end)
            except json.JSONDecodeError as fault:
                position, cause = fault.pos, fault.msg.removesuffix(" at").lower()
            except RecursionError:
                position, cause = len(window), TOO_DEEP
            if too_deep := too_deep_at(window, position):
                position, cause = too_deep, TOO_DEEP
            # If no other record follows in the window, the error may only mean that the window ends
            # inside this record. Then a larger window is tried.
            if len(window) < size or _RECORD_START.search(window, position + 1):
                break
            refuse_oversize(size, self.line)
            size = min(4 * size, MAX_BYTES_HELD + 1)
        line = self.line + window.count("\n", 0, position)
        following = _RECORD_START.search(window, too_deep or 1)
        if not following:
            self.open_arrays = 0
        passed = self._advance(following.start() if following else len(window))
        raise BadJsonError(f"bad JSON on line {line}: {cause}{_encoding_advice(passed)}")

    def _ahead(self, size: int) -> str:
        """Return the next `size` characters, or fewer at the end, without consuming them."""
        if (held := len(self._text) - self._start) < size:
            pieces = [self._text[self._start :]]
            while held < size and (chunk := next(self._chunks, b"")):
                pieces.append(chunk.decode("latin-1"))
                held += len(chunk)
            self._text, self._start = "".join(pieces), 0
        return self._text[self._start : self._start + size]

    def _advance(self, size: int) -> str:
        passed = self._text[self._start : self._start + size]
        self._start += size
        self.line += passed.count("\n")
        return passed


def too_deep_at(text: str, end: int) -> int | None:
    """Return the index of the first bracket before `end` that nests too deeply, or None."""
    depth, in_string = 0, False
    for token in _TOKEN.finditer(text, 0, end):
        if token[0] == '"':
            in_string = not in_string
        elif not in_string and (depth := depth + _DEPTH_CHANGE.get(token[0], 0)) > MAX_DEPTH:
            return token.start()
    return None


def _encoding_advice(text: str) -> str:
    """Return advice to name the encoding if the text is not UTF-8, or else "".

    In Shift JIS, GBK and Big5, the second byte of a character may be a backslash, which makes the
    JSON invalid.
    """
    try:
        text.encode("latin-1").decode()
    except UnicodeDecodeError:
        return "; it is not in UTF-8, so give --encoding"
    return ""
