"""Decodes bytes, comparing the encoding that a document declares with what its bytes show."""

from codecs import BOM_UTF8
from collections.abc import Iterable

from dc2marc.dc.text.spelling import suggestion
from dc2marc.encoding import BYTE_ORDER_MARK, codec_for, decode, evident_codec, wide_codec
from dc2marc.errors import UsageError
from dc2marc.readers.charset.code_pages import choose_code_page, error_handler
from dc2marc.readers.charset.utf8 import is_clearly_utf8


def require_codec(label: str) -> str:
    """Return Python's codec for an encoding's label. Raise UsageError if the label is unknown."""
    if codec := codec_for(label):
        return codec
    from webencodings.labels import LABELS

    raise UsageError(f"unknown encoding {label!r}{suggestion(label, LABELS)}")


def in_utf8(
    data: bytes, declared: Iterable[str] = (), forced: str | None = None
) -> tuple[bytes, str]:
    """Return the data in UTF-8, and a warning or "". Data that is UTF-8 already is not copied."""
    codec, warning = choose_codec(data, declared, forced)
    if codec == "utf-8" and not (warning or forced or data.startswith(BOM_UTF8)):
        return data, ""  # it was chosen because it is valid UTF-8
    try:
        text = decode(data, codec)
    except UnicodeError:
        text = decode(data, codec, error_handler(codec))
        if "\ufffd" in text:
            warning = warning or f"not all of it is {codec}"
    return text.removeprefix(BYTE_ORDER_MARK).encode(errors="replace"), warning


def choose_codec(
    data: bytes, declared: Iterable[str] = (), forced: str | None = None
) -> tuple[str, str]:
    """Return the codec to use, and a warning or "".

    `declared` holds the labels that the document or its server gives, the most trusted first.
    `forced` is the user's --encoding.
    """
    if forced:
        codec, wide = require_codec(forced), wide_codec(data)
        # The labels utf-16 and utf-32 leave the order of the bytes to the file.
        return wide if wide.removesuffix("be") == codec.removesuffix("le") else codec, ""
    if codec := evident_codec(data) or escaped_codec(data):
        return codec, ""
    return ("utf-8", "") if is_clearly_utf8(data) else choose_code_page(data, declared)


def escaped_codec(data: bytes) -> str:
    """Return the ISO 2022 codec if the data is ASCII with its escape sequences, or else ""."""
    has_escapes = b"\x1b" in data and b"\x1b$" in data  # a search for one byte is much faster
    if not (has_escapes and data.isascii()):
        return ""
    return "iso2022_kr" if b"\x1b$)C" in data else "iso2022_jp_ext"
