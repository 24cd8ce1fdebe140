"""Bytes to text, weighing what a document declares against what its bytes are."""

import codecs
from collections.abc import Iterable
from typing import NamedTuple

from dc2marc.dc.patterns import lazy_pattern
from dc2marc.dc.spelling import suggestion
from dc2marc.encoding import BYTE_ORDER_MARK, codec_for, evident_codec
from dc2marc.errors import UsageError

STRAY_BYTES = "UTF-8 with stray bytes, read as windows-1252"

_WESTERN = "cp1252"
_EAST_ASIAN = ("cp932", "euc_jis_2004", "gb18030", "big5hkscs", "cp949")
_OTHER_ALPHABETS = (
    *("cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp866"),
    *("iso8859-5", "iso8859-7", "koi8-r", "koi8-u"),
)
_LATIN = ("cp1250", "cp1252", "cp1254", "cp1257", "iso8859-2")
_HIGH_RUN = lazy_pattern(rb"[\x80-\xff]{3,}")
_ASCII = bytes(range(128))
_SAMPLE_BYTES = 20_000
# Signs in the middle of a word, and letters of Icelandic alone, betray another Latin code page.
_NOT_WESTERN = lazy_pattern(r"[^\W\d_][£¥¦¨¯±³¶¹¼¾¿×÷][^\W\d_]|[ðþý]|[^\W\d_]ì[^\W\d_]|[\x80-\x9f]")
_ENOUGH_TO_DOUBT = 8  # bytes beyond ASCII


def _as_western(error: UnicodeError) -> tuple[str, int]:
    """A stray byte is nearly always windows-1252, pasted in from a word processor."""
    assert isinstance(error, UnicodeDecodeError)
    stray = error.object[error.start : error.end]
    return "".join(bytes([b]).decode(_WESTERN, "ignore") or chr(b) for b in stray), error.end


codecs.register_error("dc2marc-western", _as_western)


class Decoded(NamedTuple):
    text: str
    warning: str = ""


class Choice(NamedTuple):
    codec: str
    warning: str = ""


def require_codec(label: str) -> str:
    if codec := codec_for(label):
        return codec
    from webencodings.labels import LABELS

    raise UsageError(f"unknown encoding {label!r}{suggestion(label, LABELS)}")


def decode(data: bytes, declared: Iterable[str] = (), forced: str | None = None) -> Decoded:
    """`declared` holds labels, the most trusted first. It is not read unless it matters."""
    codec, warning = choose_codec(data, declared, forced)
    text = _decode_as(data, codec).removeprefix(BYTE_ORDER_MARK)
    return Decoded(text, f"not all of it is {forced}" if forced and "\ufffd" in text else warning)


def in_utf8(
    data: bytes, declared: Iterable[str] = (), forced: str | None = None
) -> tuple[bytes, str]:
    """As `decode`, for a parser of bytes. What is UTF-8 already is not copied."""
    if not forced and not unmistakable_codec(data) and _is_utf8(data):
        return data, ""
    text, warning = decode(data, declared, forced)
    return text.encode(errors="replace"), warning


def choose_codec(data: bytes, declared: Iterable[str] = (), forced: str | None = None) -> Choice:
    if forced:
        return Choice(require_codec(forced))
    if codec := unmistakable_codec(data):
        return Choice(codec)
    # Text in any other encoding is next to never valid UTF-8, so no declaration can outweigh it.
    if _is_utf8(data):
        return Choice("utf-8")
    return _choose_legacy(data, [codec for label in declared if (codec := codec_for(label))])


def unmistakable_codec(data: bytes) -> str:
    """The encoding that a byte-order mark, zero bytes or escape sequences give away, if any."""
    has_escapes = b"\x1b" in data and b"\x1b$" in data  # one byte is far quicker to seek
    return evident_codec(data) or ("iso2022_jp_ext" if has_escapes and data.isascii() else "")


def error_handler(codec: str) -> str:
    return "dc2marc-western" if codec in ("utf-8", _WESTERN) else "replace"


def _is_utf8(data: bytes) -> bool:
    if data.isascii():
        return True
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _choose_legacy(data: bytes, declared: list[str]) -> Choice:
    if _is_mostly_utf8(data):
        return Choice("utf-8", STRAY_BYTES)
    candidates = [codec for codec in dict.fromkeys(declared) if not codec.startswith("utf")]
    # Servers and editors say ISO-8859-1 by default, so any other declaration knows better.
    for codec in sorted(candidates, key=lambda codec: codec == _WESTERN):
        if codec == _WESTERN and _is_other_script(data):
            break
        if _decode_as(data, codec).count("\ufffd") * 50 <= _count_high_bytes(data):
            return Choice(codec)
    codec = _guess(data)
    claim = f"declared as {declared[0]}, which it is not" if declared else "no encoding is declared"
    return Choice(codec, f"{claim}; read as {codec} (--encoding overrules this)")


def _decode_as(data: bytes, codec: str) -> str:
    return data.decode(codec, error_handler(codec))


def _count_high_bytes(data: bytes) -> int:
    return len(data.translate(None, _ASCII))


def _is_mostly_utf8(data: bytes) -> bool:
    valid = data.decode(errors="ignore").encode()
    return _count_high_bytes(valid) >= 2 * (len(data) - len(valid))


def _is_other_script(data: bytes) -> bool:
    """Western text has an accent here and there; other scripts are whole words of high bytes."""
    runs = (run for run in _HIGH_RUN.findall(data) if len(set(run)) > 2)
    in_runs = sum(map(len, runs))
    return in_runs >= _ENOUGH_TO_DOUBT and in_runs * 3 > _count_high_bytes(data)


def _guess(data: bytes) -> str:
    import chardet

    # Markup would drown the words, and could hold the very declaration that is wrong.
    pieces = data.translate(bytes.maketrans(b'<>"', b"\n\n\n")).split(b"\n")
    sample = b"\n".join([piece for piece in pieces if not piece.isascii()])[:_SAMPLE_BYTES]
    # Accents that stand alone among ASCII letters are not Cyrillic, Greek or Hebrew.
    candidates = _LATIN + _EAST_ASIAN + (_OTHER_ALPHABETS if _HIGH_RUN.search(sample) else ())
    found = chardet.detect(sample, include_encodings=candidates, compat_names=False)
    codec = codecs.lookup(found["encoding"] or _WESTERN).name
    is_slight = _count_high_bytes(sample) < _ENOUGH_TO_DOUBT and not _HIGH_RUN.search(sample)
    is_close_call = is_slight or (
        codec in _LATIN and _count_high_bytes(sample) < 5 * _ENOUGH_TO_DOUBT
    )
    if is_close_call and not _NOT_WESTERN.search(_decode_as(sample, _WESTERN)):
        return _WESTERN
    return codec
