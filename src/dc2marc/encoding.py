"""Which of Python's codecs a file's first bytes, or an encoding's label, stand for."""

import codecs

BYTE_ORDER_MARK = "\ufeff"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),  # first, for it starts with the mark of UTF-16
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# Each with the width of a unit, and the place in it of an ASCII character's one byte.
_WIDE = (("utf-32-le", 4, 0), ("utf-32-be", 4, 3), ("utf-16-le", 2, 0), ("utf-16-be", 2, 1))
_BYTES_JUDGED = 64
# The web's labels name small sets and mean their supersets (WHATWG Encoding Standard).
_SUPERSETS = {
    "ascii": "cp1252",
    "iso8859-1": "cp1252",
    "gbk": "gb18030",
    "shift_jis": "cp932",
    "euc_kr": "cp949",
    "big5": "big5hkscs",
}


def evident_codec(head: bytes) -> str:
    """The codec that a byte-order mark or zero bytes give away. Empty if there is none.

    It leaves the mark in the text, as `BYTE_ORDER_MARK`.
    """
    for mark, codec in _MARKS:
        if head.startswith(mark):
            return codec
    start = head[:_BYTES_JUDGED]
    if 0 not in start:
        return ""
    return next((codec for codec, width, place in _WIDE if _is_wide(start, width, place)), "")


def wide_codec(head: bytes) -> str:
    """As `evident_codec`, but only for UTF-16 and UTF-32, in which even ASCII is not itself."""
    codec = evident_codec(head)
    return "" if codec == "utf-8" else codec


def narrowed(head: bytes) -> bytes:
    """A file's first bytes with no byte-order mark, and with ASCII as itself if they are wide."""
    if codec := wide_codec(head):
        head = head.decode(codec, "replace").encode()
    return head.removeprefix(codecs.BOM_UTF8)


def codec_for(label: str) -> str:
    """The codec for a label, read as browsers read it: ISO-8859-1 is cp1252. Empty if unknown."""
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
    # Python's own would refuse a stream that has no mark. Windows writes the low byte first.
    return f"{name}-le" if name in ("utf-16", "utf-32") else _SUPERSETS.get(name, name)


def _is_wide(start: bytes, width: int, place: int) -> bool:
    """Markup and headings are mostly ASCII, which a wide encoding pads with zero bytes."""
    units = [start[at : at + width] for at in range(0, len(start) - width + 1, width)]
    padded = sum(unit[place] != 0 and unit.count(0) == width - 1 for unit in units)
    return len(units) > 1 and padded * 2 > len(units) and bytes(width) not in units
