"""Chooses a codec from a file's first bytes or from an encoding's label, and decodes with it."""

import codecs

BYTE_ORDER_MARK = "\ufeff"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),  # must come before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# Each codec with the size of its code unit, and the index of an ASCII character's non-zero byte.
_WIDE = (("utf-32-le", 4, 0), ("utf-32-be", 4, 3), ("utf-16-le", 2, 0), ("utf-16-be", 2, 1))
_BYTES_JUDGED = 64
# On the web, these labels stand for larger character sets (WHATWG Encoding Standard).
_SUPERSETS = {
    "ascii": "cp1252",
    "iso8859-1": "cp1252",
    "gbk": "gb18030",
    "shift_jis": "cp932",
    "euc_kr": "cp949",
    "big5": "big5hkscs",
    "iso2022_jp": "iso2022_jp_ext",
}
_UNLIKE_THE_WEB = frozenset(
    {"big5hkscs", "cp932", "cp949", "cp1255", "euc_jp", "gb18030", "iso2022_jp_ext", "koi8-u"}
)


def evident_codec(head: bytes) -> str:
    """Return the codec that a byte-order mark or a pattern of zero bytes shows, or else "".

    The codec does not remove the mark, so the decoded text may start with `BYTE_ORDER_MARK`.
    """
    for mark, codec in _MARKS:
        if head.startswith(mark):
            return codec
    start = head[:_BYTES_JUDGED]
    if 0 not in start:
        return ""
    return next((codec for codec, width, place in _WIDE if _is_wide(start, width, place)), "")


def wide_codec(head: bytes) -> str:
    """Return the result of `evident_codec` if it is UTF-16 or UTF-32, or else "".

    In these encodings even ASCII characters take more than one byte.
    """
    codec = evident_codec(head)
    return "" if codec == "utf-8" else codec


def narrowed(head: bytes) -> bytes:
    """Return a file's first bytes in a form that ASCII patterns can match.

    UTF-16 and UTF-32 are converted to UTF-8, and a byte-order mark is removed.
    """
    if codec := wide_codec(head):
        head = head.decode(codec, "replace").encode()
    return head.removeprefix(codecs.BOM_UTF8)


def codec_for(label: str) -> str:
    """Return the codec for a label, or "" if the label is unknown.

    Labels are read as browsers read them. For example, ISO-8859-1 means cp1252.
    """
    import webencodings

    try:
        web = webencodings.lookup(label)
        found = web.codec_info if web and web.name != "replacement" else codecs.lookup(label)
        name: str = found.name
        b"a".decode(name, "replace")  # refuses codecs that are not for text
    except (LookupError, ValueError):
        return ""
    if "escape" in name or name in ("utf-7", "punycode"):
        return ""
    # Python's utf-16 and utf-32 refuse a stream without a byte-order mark. Little-endian is assumed
    # because Windows writes it.
    return f"{name}-le" if name in ("utf-16", "utf-32") else _SUPERSETS.get(name, name)


def decode(data: bytes, codec: str, errors: str = "strict") -> str:
    """Decode as `bytes.decode` does, but follow the WHATWG standard where Python differs."""
    if codec in _UNLIKE_THE_WEB:
        return incremental_decoder(codec, errors).decode(data, final=True)
    return data.decode(codec, errors)


def incremental_decoder(codec: str, errors: str = "strict") -> codecs.IncrementalDecoder:
    """Return a decoder that takes its input in pieces, and gives the same text as `decode`."""
    if codec in _UNLIKE_THE_WEB:
        from dc2marc.encoding.whatwg import web_decoder

        return web_decoder(codec, errors)
    return codecs.getincrementaldecoder(codec)(errors)


def _is_wide(start: bytes, width: int, place: int) -> bool:
    """Return whether most code units of this width are an ASCII byte padded with zero bytes.

    The start of a file is usually markup or column headings, which are mostly ASCII.
    """
    units = [start[at : at + width] for at in range(0, len(start) - width + 1, width)]
    padded = sum(unit[place] != 0 and unit.count(0) == width - 1 for unit in units)
    return len(units) > 1 and padded * 2 > len(units) and bytes(width) not in units
