"""Finds the encoding of text that is not clearly Unicode.

chardet is asked only to choose among likely encodings, and only when the declared ones do not
settle the question.
"""

import codecs
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import islice

from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.encoding import codec_for, decode
from dc2marc.readers.charset.garbling import count_garbled, may_be_western
from dc2marc.readers.charset.utf8 import count_high_bytes, is_mostly_utf8, is_utf8, may_be_chance

WESTERN = "cp1252"
STRAY_BYTES = "UTF-8 with stray bytes, read as windows-1252"

_ADVICE = "(--encoding overrules this)"
_EAST_ASIAN = ("cp932", "euc_jp", "gb18030", "big5hkscs", "cp949")
_OTHER_ALPHABETS = (
    *("cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp866"),
    *("iso8859-5", "iso8859-7", "koi8-r", "koi8-u"),
)
_LATIN = ("cp1250", "cp1252", "cp1254", "cp1257", "iso8859-2")
_RARE = ("mac-roman", "cp850")  # Excel's "CSV (Macintosh)" and "CSV (MS-DOS)"
_CHARDET_NAMES = {"euc_jp": "euc_jis_2004"}  # it knows only this extension, which browsers do not

_HIGH_BIT = bytes(byte & 0x80 for byte in range(256))
_CONTEXT_BYTES = 200
_CONTEXT = rb'[^\n<>"\x80-\xff]{0,%d}+' % _CONTEXT_BYTES
_PASSAGE = lazy_pattern(rb"(?:%s[\x80-\xff]++)+%s" % (_CONTEXT, _CONTEXT))
_MARKUP_AS_BREAKS = bytes.maketrans(b'<>"', b"\n\n\n")
_SAMPLE_BYTES = 20_000
_HIGH_RUN = lazy_pattern(rb"[\x80-\xff][\x80-\xff]{2,}")
_ENOUGH_TO_DOUBT = 8  # bytes beyond ASCII
_ENOUGH_TO_CONTRADICT = 20  # bytes beyond ASCII
_CONFIDENT = 0.25  # chardet gives a whole sentence about 0.4
_WHOLE_WORD = lazy_pattern(rb"(?<![\w\x80-\xff])[\x80-\xff]{4,}+(?!\w)")
_SIGNS = bytes(range(0xC0))  # in windows-1252
_WORDS_JUDGED = 40
_GARBLED_ENOUGH = 3  # fewer may be units or names, such as m³h


def _as_western(error: UnicodeError) -> tuple[str, int]:
    """Decode invalid bytes as windows-1252, because most are pasted in from a word processor."""
    assert isinstance(error, UnicodeDecodeError)
    stray = error.object[error.start : error.end]
    return "".join(bytes([b]).decode(WESTERN, "ignore") or chr(b) for b in stray), error.end


codecs.register_error("dc2marc-western", _as_western)


def error_handler(codec: str) -> str:
    """Return the name of the handler for bytes that are invalid in this codec."""
    return "dc2marc-western" if codec in ("utf-8", WESTERN) else "replace"


def choose_code_page(data: bytes, labels: Iterable[str]) -> tuple[str, str]:
    """Return a codec, and a warning if it is in doubt. `labels` are read only as far as needed."""
    sample = _Sample(data)
    declared: Iterable[str] = _most_trusted_first(labels)
    if is_mostly_utf8(sample.data):
        is_valid = is_utf8(data)
        if not may_be_chance(sample.words) or "utf-8" in (declared := list(declared)):
            return "utf-8", "" if is_valid else STRAY_BYTES
        if is_valid:
            codec = next(filter(sample.fits, declared), "")
            return codec or "utf-8", codec and _declared_but(codec, "it may be utf-8")
    refuted = []
    for codec in declared:
        if sample.supports(codec):
            alternative = sample.alternative_to(codec)
            return codec, alternative and _declared_but(codec, f"it looks like {alternative}")
        refuted.append(codec)
    if sample.guess in refuted:
        return sample.guess, ""
    claim = f"declared as {refuted[0]}, which it is not" if refuted else "no encoding is declared"
    return sample.guess, f"{claim}; read as {sample.guess} {_ADVICE}"


def _declared_but(codec: str, doubt: str) -> str:
    return f"read as {codec}, as declared, but {doubt} {_ADVICE}"


def _most_trusted_first(labels: Iterable[str]) -> Iterator[str]:
    """Yield the codecs for the labels, with windows-1252 last.

    Servers and editors declare ISO-8859-1 by default, so any other label is more likely to be true.
    """
    seen = {""}
    for codec in map(codec_for, labels):
        if codec not in seen and codec != WESTERN:
            yield codec
        seen.add(codec)
    if WESTERN in seen:
        yield WESTERN


class _Sample:
    """The first passages that are not ASCII, without the markup that would outweigh their words."""

    def __init__(self, data: bytes) -> None:
        self.data = b"\n".join(_passages(data))
        self._high_bytes = count_high_bytes(self.data)
        self._readings: dict[str, str] = {}
        self.words = dict.fromkeys(word for word in self.data.split() if not word.isascii())

    def fits(self, codec: str) -> bool:
        undefined = self._read_as(codec).count("\ufffd")
        return not codec.startswith("utf") and undefined * 50 <= self._high_bytes

    def supports(self, codec: str) -> bool:
        if not self.fits(codec) or (codec == WESTERN and self._is_other_script()):
            return False
        return not (self._is_garbled(codec) and self._reads_better(self.guess, than=codec))

    def alternative_to(self, codec: str) -> str:
        """Return another codec that chardet is confident of, or "".

        Some wrong encodings give words that look normal but mean nothing, which only statistics
        show.
        """
        candidates = _EAST_ASIAN + _OTHER_ALPHABETS
        if codec not in candidates or self._high_bytes < _ENOUGH_TO_CONTRADICT:
            return ""
        alternative, confidence = self._detected(candidates)
        is_other = self._read_as(alternative).lower() != self._read_as(codec).lower()
        return alternative if is_other and confidence >= _CONFIDENT else ""

    @cached_property
    def guess(self) -> str:
        usual = self._usual_guess()
        if not self._is_garbled(usual):
            return usual
        other = self._likeliest(_OTHER_ALPHABETS if self._is_other_script() else _RARE)
        return other if self._reads_better(other, than=usual) else usual

    def _is_garbled(self, codec: str) -> bool:
        """Tell whether the codec gives impossible words. An 8-bit code page never gives errors."""
        if codec in _EAST_ASIAN:
            return False
        words = self._words(codec)
        garbled = count_garbled(words)
        return garbled >= _GARBLED_ENOUGH and garbled * 4 >= len(words)

    def _reads_better(self, codec: str, *, than: str) -> bool:
        return 2 * count_garbled(self._words(codec)) < count_garbled(self._words(than))

    def _usual_guess(self) -> str:
        # Accents that stand alone among ASCII letters are not Cyrillic, Greek or Hebrew.
        has_runs = bool(_HIGH_RUN.search(self.data))
        is_plausible = may_be_western(self._read_as(WESTERN))
        if is_plausible and not has_runs and self._high_bytes < _ENOUGH_TO_DOUBT:
            return WESTERN
        codec = self._likeliest(_LATIN + _EAST_ASIAN + (_OTHER_ALPHABETS if has_runs else ()))
        is_close_call = codec in _LATIN and self._high_bytes < 5 * _ENOUGH_TO_DOUBT
        return WESTERN if is_plausible and is_close_call else codec

    def _likeliest(self, candidates: tuple[str, ...]) -> str:
        return self._detected(candidates)[0]

    def _detected(self, candidates: tuple[str, ...]) -> tuple[str, float]:
        import chardet

        codec_of = {_CHARDET_NAMES.get(codec, codec): codec for codec in candidates}
        found = chardet.detect(self.data, include_encodings=list(codec_of), compat_names=False)
        name = codecs.lookup(found["encoding"] or WESTERN).name
        return codec_of.get(name, name), found["confidence"]

    def _is_other_script(self) -> bool:
        """Tell whether whole words are beyond ASCII. Western text has only single accents."""
        in_runs = sum(len(run) for run in _HIGH_RUN.findall(self.data) if len(set(run)) > 2)
        is_enough = in_runs >= _ENOUGH_TO_DOUBT or any(
            len(word.translate(None, _SIGNS)) > 1 for word in _WHOLE_WORD.findall(self.data)
        )
        return is_enough and in_runs * 3 > self._high_bytes

    def _words(self, codec: str) -> list[str]:
        words = islice(self.words, _WORDS_JUDGED)
        return [decode(word, codec, error_handler(codec)) for word in words]

    def _read_as(self, codec: str) -> str:
        if codec not in self._readings:
            self._readings[codec] = decode(self.data, codec, error_handler(codec))
        return self._readings[codec]


def _passages(data: bytes) -> Iterator[bytes]:
    high_bits = data.translate(_HIGH_BIT)  # so that one search finds any byte beyond ASCII
    end, room = 0, _SAMPLE_BYTES
    while room > 0 and (first := high_bits.find(0x80, end)) >= 0:
        before = data[max(end, first - _CONTEXT_BYTES) : first].translate(_MARKUP_AS_BREAKS)
        rest = _PASSAGE.match(data, first, first + _SAMPLE_BYTES)
        assert rest
        passage = before.rpartition(b"\n")[2] + rest[0]
        yield passage
        end, room = rest.end(), room - len(passage)
