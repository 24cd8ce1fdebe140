"""Bytes to text, weighing what a document declares against what its bytes are."""

from codecs import BOM_UTF8
from collections.abc import Iterable

from dc2marc.dc.text.spelling import suggestion
from dc2marc.encoding import BYTE_ORDER_MARK, codec_for, evident_codec, wide_codec
from dc2marc.errors import UsageError
from dc2marc.readers.charset.code_pages import choose_code_page, error_handler
from dc2marc.readers.charset.utf8 import is_plainly_utf8


def require_codec(label: str) -> str:
    if codec := codec_for(label):
        return codec
    from webencodings.labels import LABELS

    raise UsageError(f"unknown encoding {label!r}{suggestion(label, LABELS)}")


def in_utf8(
    data: bytes, declared: Iterable[str] = (), forced: str | None = None
) -> tuple[bytes, str]:
    """For a parser of bytes, with any warning. What is UTF-8 already is not copied."""
    codec, warning = choose_codec(data, declared, forced)
    if codec == "utf-8" and not (warning or forced or data.startswith(BOM_UTF8)):
        return data, ""  # only its being valid can have chosen it
    try:
        text = data.decode(codec)
    except UnicodeError:
        text = data.decode(codec, error_handler(codec))
        if "\ufffd" in text:
            warning = warning or f"not all of it is {codec}"
    return text.removeprefix(BYTE_ORDER_MARK).encode(errors="replace"), warning


def choose_codec(
    data: bytes, declared: Iterable[str] = (), forced: str | None = None
) -> tuple[str, str]:
    """With any warning. `declared` holds labels, the most trusted first."""
    if forced:
        codec, wide = require_codec(forced), wide_codec(data)
        # The labels utf-16 and utf-32 leave the order of the bytes to the file.
        return wide if wide.removesuffix("be") == codec.removesuffix("le") else codec, ""
    if codec := evident_codec(data) or escaped_codec(data):
        return codec, ""
    return ("utf-8", "") if is_plainly_utf8(data) else choose_code_page(data, declared)


def escaped_codec(data: bytes) -> str:
    """ISO 2022 stays within ASCII, and announces its other sets by escape sequences."""
    has_escapes = b"\x1b" in data and b"\x1b$" in data  # one byte is far quicker to seek
    if not (has_escapes and data.isascii()):
        return ""
    return "iso2022_kr" if b"\x1b$)C" in data else "iso2022_jp_ext"
