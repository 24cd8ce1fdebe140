"""Detects the character set of a record.

Records often declare the wrong set, so the evidence of the bytes counts for more than the
declaration. General detectors do not know MARC-8 or ISO 5426. chardet is used only to choose among
the code pages of non-Latin scripts.
"""

import codecs
import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from dc2marc.encoding import codec_for, decode
from dc2marc.errors import UsageError
from dc2marc.marc.charsets import ISO_5426, MARC_8, UTF_8, iso5426, marc8_decoder
from dc2marc.marc.charsets.marc8_decoder import DESIGNATION, FieldDecoder, join_halves
from dc2marc.marc.charsets.marks import UNDEFINED, normalize

MARK_UNDEFINED = "dc2marc-undefined"  # an error handler for codecs

_MARC_SETS = (MARC_8, ISO_5426)
_LATIN_SETS = {MARC_8: marc8_decoder.latin_set, ISO_5426: iso5426.latin_set}
_NAMES = {UTF_8: "UTF-8", MARC_8: "MARC-8", ISO_5426: "ISO 5426"}
_WESTERN = "cp1252"
_GUESSABLE = (
    *("cp1251", "cp866", "koi8-r", "iso8859-5", "cp1253", "cp1255", "cp1256", "cp874"),
    *("gb18030", "big5", "cp932", "euc-jp", "cp949"),
)
_SAMPLE_BYTES = 20_000
_ASCII_BYTES = bytes(range(0x80))
_WHOLE_WORDS = re.compile(rb"[\x80-\xff]{4,}")
_END_OF_WHOLE_WORD = re.compile(rb"[\x80-\xff][\x80-\xff]{3}(?![\x80-\xffa-zA-Z])")
_MARK_ON_NO_LETTER = re.compile(r"(?<![^\W\d_])(?<![\u0300-\u036f\ufe20-\ufe23])[\u0300-\u036f]")
_UNLIKELY_TEXT = re.compile(
    r"""[a-zA-Z][\u0300-\u035f]  # an accent that no such letter has
    | [\ufe20-\ufe23]            # half a ligature
    | [℗ℓ©♯♭®°£€][a-z]           # a symbol at the front of a word, or in it
    | [a-z][ÆØŒÞŁĐ] | [æøœþłđ][0-9]""",
    re.VERBOSE,
)
_IN_PLACE_OF_A_VOWEL = re.compile(rb"(?<![aeiouyAEIOUY\x80-\xff])[\xc0-\xfe][b-df-hj-np-tv-xz]")


def _as_undefined(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return UNDEFINED, error.end


codecs.register_error(MARK_UNDEFINED, _as_undefined)


class CharsetChoice(NamedTuple):
    """The character set in which a record is to be read."""

    charset: str
    is_mixed: bool = False  # if true, the fields that look like UTF-8 are read as UTF-8

    @property
    def name(self) -> str:
        """The name to use in messages."""
        name = charset_name(self.charset)
        return f"a mixture of UTF-8 and {name}" if self.is_mixed else name

    @property
    def is_guess(self) -> bool:
        """Whether it is a code page, which cannot be detected with certainty."""
        return self.charset not in _NAMES

    @property
    def keeps_ascii(self) -> bool:
        """Whether it is known to decode ASCII as ASCII, and no other byte as a MARC delimiter."""
        is_code_page = self.charset in _GUESSABLE or self.charset.startswith(("cp125", "iso8859"))
        return is_code_page or self.charset in _NAMES

    def decode(self, values: Sequence[bytes]) -> list[str]:
        """Decode the values of one field. What cannot be decoded becomes UNDEFINED."""
        is_utf8 = self.is_mixed and _is_mostly_utf8(b" ".join(values))
        return list(map(_decoder(UTF_8 if is_utf8 else self.charset), values))

    def decode_at_once(self, data: bytes) -> str:
        """The fast path: decode any number of fields in one call, with the result of `decode`.

        Returns "" unless the data is ordinary Latin text in MARC-8 or ISO 5426.
        """
        if self.is_mixed or not _is_ordinary_latin(self.charset, data):
            return ""
        return join_halves(_LATIN_SETS[self.charset]().decode(data))


def charset_name(charset: str) -> str:
    """Return the name of a character set for messages, such as "MARC-8"."""
    return _NAMES.get(charset, charset)


def find_charset(label: str) -> str:
    """Return the character set for a label from the user or from an XML declaration.

    Raises UsageError if the label is unknown.
    """
    for charset in _MARC_SETS:
        if re.sub("[-_ ]", "", label.lower()) == charset.replace("-", ""):
            return charset
    name = codec_for(label)
    if not name:
        raise UsageError(
            f"unknown encoding {label!r}; use marc-8, iso-5426, utf-8 or a code page such as cp1251"
        )
    return UTF_8 if name == "utf-8-sig" else name


def choose_charset(fields: Sequence[bytes], declared: str) -> CharsetChoice:
    """Return the character set that best explains the bytes of the fields.

    `declared` is the set that the record declares, or "" if it declares none.
    """
    data = b" ".join(fields)
    has_designation = b"\x1b" in data and DESIGNATION.search(data)
    if has_designation and (
        not _is_mostly_utf8(data) or (declared == MARC_8 and not _count_impossible(MARC_8, fields))
    ):
        return CharsetChoice(MARC_8)
    if data.isascii():
        return CharsetChoice(declared or UTF_8)
    if not _count_utf8(data).undefined:
        return CharsetChoice(UTF_8)
    foreign = [field for field in fields if not field.isascii()]
    if declared != UTF_8 and not _is_mostly_utf8(data):
        return CharsetChoice(_legacy_charset(foreign, declared))
    others = [field for field in foreign if not _is_mostly_utf8(field)]
    if not others:
        return CharsetChoice(UTF_8)
    return CharsetChoice(_legacy_charset(others, declared), is_mixed=len(others) < len(foreign))


def could_be_mistaken(marc8: bytes) -> bool:
    """Return whether MARC-8 data might be detected as UTF-8 (as `©Ø` is) or as a code page."""
    if marc8.isascii():
        return False
    if _count_utf8(marc8).multibyte or _WHOLE_WORDS.search(marc8):
        return True
    return b"&#x" in marc8 and _count_impossible(MARC_8, [marc8]) > 0


def _is_ordinary_latin(charset: str, data: bytes) -> bool:
    return charset in _LATIN_SETS and _LATIN_SETS[charset]().is_ordinary(data)


def _decoder(charset: str) -> Callable[[bytes], str]:
    if charset == MARC_8:
        return FieldDecoder()
    if charset == ISO_5426:
        return iso5426.decode
    return lambda data: decode(data, charset, MARK_UNDEFINED)


class _Utf8Counts(NamedTuple):
    multibyte: int
    undefined: int


def _count_utf8(data: bytes) -> _Utf8Counts:
    text = data.decode(errors="replace")
    undefined = text.count("\ufffd") - data.count("\ufffd".encode())
    return _Utf8Counts(len(text) - len(text.encode("ascii", "ignore")) - undefined, undefined)


def _is_mostly_utf8(data: bytes) -> bool:
    count = _count_utf8(data)
    return count.multibyte >= max(count.undefined, 1)


def _legacy_charset(fields: Sequence[bytes], declared: str) -> str:
    """Choose among MARC-8, ISO 5426 and the code pages, for fields that are not UTF-8."""
    # A stray ESC is no evidence for any set.
    fields = [field.replace(b"\x1b", b"") for field in fields]
    data = b" ".join(fields)
    high_bytes = len(data.translate(None, _ASCII_BYTES))
    # Four non-ASCII bytes in a row suggest a non-Latin script, but only at the end of a word. In
    # MARC-8, the Vietnamese `Đường` begins with four and continues in ASCII.
    may_hold = declared in _MARC_SETS and not _END_OF_WHOLE_WORD.search(data)
    is_other_script = 2 * sum(map(len, _WHOLE_WORDS.findall(data))) > high_bytes
    # Programs declare ISO-8859-1 by default, and nearly any bytes are possible in it.
    is_contradicted = declared == _WESTERN and is_other_script
    is_code_page = declared not in ("", *_NAMES) and not is_contradicted
    if (may_hold or is_code_page) and not _count_impossible(declared, fields):
        return declared
    if is_other_script:
        return _guess_other_script(data)
    # The declaration is overruled only if it gives impossible text for at least half of the
    # non-ASCII bytes.
    if declared in _MARC_SETS and 2 * _count_impossible(declared, fields) < high_bytes:
        return declared
    doubts = {charset: _count_unlikely(charset, fields) for charset in _MARC_SETS}
    best = min(doubts, key=doubts.__getitem__)
    # A record has too few accents to tell one Latin code page from another.
    return best if 3 * doubts[best] <= high_bytes else _WESTERN


def _as_text(charset: str, fields: Sequence[bytes]) -> str:
    return " ".join(
        " ".join(CharsetChoice(charset).decode(field.split(b"\x1f"))) for field in fields
    )


def _count_impossible(charset: str, fields: Sequence[bytes]) -> int:
    """Count the undefined bytes, and the diacritics without a letter, when read in this set."""
    if _is_ordinary_latin(charset, b" ".join(fields)):
        return 0
    text = _as_text(charset, fields)
    decomposed = normalize("NFD", text)
    return text.count(UNDEFINED) + len(_MARK_ON_NO_LETTER.findall(decomposed))


def _count_unlikely(charset: str, fields: Sequence[bytes]) -> int:
    """Count what is impossible or unlikely in this set, as when Latin-1 `général` gives `gňřal`."""
    unlikely = len(_UNLIKELY_TEXT.findall(_as_text(charset, fields)))
    unlikely += len(_IN_PLACE_OF_A_VOWEL.findall(_without_codes(b" ".join(fields))))
    return _count_impossible(charset, fields) + unlikely


def _guess_other_script(data: bytes) -> str:
    import chardet

    sample = _without_codes(data[:_SAMPLE_BYTES])
    found = chardet.detect(
        sample, include_encodings=(*_GUESSABLE, _WESTERN), no_match_encoding=_WESTERN
    )
    return codecs.lookup(found["encoding"] or _WESTERN).name


def _without_codes(data: bytes) -> bytes:
    return re.sub(b"\x1f.", b" ", data)
