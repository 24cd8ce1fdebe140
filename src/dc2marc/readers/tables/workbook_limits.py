"""Refuses a workbook that would exhaust memory, before openpyxl opens it."""

import re
from collections.abc import Callable, Iterable
from zipfile import ZipFile

from dc2marc.errors import InputError
from dc2marc.readers.limits import MAX_RECORD_CHARACTERS
from dc2marc.readers.xml.tree import MAX_TOKENS

MAX_MEMBERS = 10_000
MAX_UNPACKED_BYTES = 2**30
MAX_SHARED_TEXT_BYTES = 256 * 2**20  # the texts of all cells, which are held whole

_ADVICE = "save it as CSV"
_SHARED_TEXT = "xl/sharedStrings.xml"
_PARSED = re.compile(
    r"xl/(?:worksheets/.+|sharedStrings|styles|workbook|theme/.+)\.xml"
    r"|.*\.rels|docProps/.+\.xml|\[Content_Types\]\.xml"
)
# openpyxl frees each row and each shared text after reading it. It keeps everything else.
_RELEASES = (b"row>", b"<row ", b":row ", b"si>")


def require_bounded(workbook: ZipFile, read_member: Callable[[str], Iterable[bytes]]) -> None:
    """Raise InputError if the workbook passes a limit. `read_member` decompresses one part."""
    sizes = {member.filename: member.file_size for member in workbook.infolist()}
    if len(sizes) > MAX_MEMBERS:
        raise InputError(f"a workbook of more than {MAX_MEMBERS:,} parts; {_ADVICE}")
    _require_size("a workbook that unpacks", sum(sizes.values()), MAX_UNPACKED_BYTES)
    texts = sizes.get(_SHARED_TEXT, 0)
    _require_size("a workbook whose texts unpack", texts, MAX_SHARED_TEXT_BYTES)
    for name in filter(_PARSED.fullmatch, sizes):
        _require_releases(name, read_member(name))


def _require_size(what: str, size: int, limit: int) -> None:
    if size > limit:
        raise InputError(f"{what} to more than {limit // 2**20:,} MiB; {_ADVICE}")


def _require_releases(name: str, chunks: Iterable[bytes]) -> None:
    size = tags = 0
    for chunk in chunks:
        if any(end in chunk for end in _RELEASES):
            size = tags = 0
        size, tags = size + len(chunk), tags + chunk.count(b"<")
        if size > MAX_RECORD_CHARACTERS or tags > MAX_TOKENS:
            limits = f"{MAX_RECORD_CHARACTERS:,} bytes or {MAX_TOKENS:,} tags"
            raise InputError(f"{name} in the workbook has over {limits} in one piece; {_ADVICE}")
