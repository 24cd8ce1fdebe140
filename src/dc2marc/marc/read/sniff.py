"""Detects the form and the encoding of a MARC file from its first bytes."""

import re
from typing import NamedTuple

from dc2marc.encoding import narrowed, wide_codec
from dc2marc.errors import InputError
from dc2marc.marc.charsets.double_encoding import is_garbled_by_console
from dc2marc.marc.findings import FindingHandler, error, quoted

# The order matters: a signature at the very start is better evidence than one found anywhere.
_SIGNATURES = (
    ("xml", rb"\A\s*<"),
    ("json", rb'\A\s*(?:\{|\[\s*[][{"]|\[\s*\Z)'),
    ("mrc", rb"\A\s*[0-9]{5}.{5}[0-9]{7}"),
    ("mrk", rb"(?:\A|[\r\n])[ \t]*=(?:LDR|[0-9]{3})(?:[ \t]|\xc2?\xa0)"),
    ("mrc", rb"[0-9]{9}\x1e"),
)
_UNREADABLE_FORMS = {
    rb"\x1f\x8b|PK\x03\x04|BZh|\xfd7zXZ": "it is compressed; unpack it first",
    rb"LDR ": "it is the tagged view, which is for people only; use the form mrk to edit records",
}
_TO_JIS_KANJI = b"\x1b$B"  # MARC-8 has no such escape sequence
_USE_OUTPUT_OPTION = "write it again with -o FILE"


class DetectedForm(NamedTuple):
    """The form of a file, and its encoding if the whole file has one."""

    form: str
    encoding: str  # empty if it must be detected for each record


def detect_form(head: bytes, named_encoding: str, report: FindingHandler) -> DetectedForm:
    """Return the form and encoding of the file that begins with `head`.

    Raises InputError if it is not MARC in a form that we can read.
    """
    codec, narrow = wide_codec(head), narrowed(head)
    form = _form_of(narrow)
    if form == "mrc" and codec:
        cause = "it is ISO 2709 that was saved as UTF-16, as PowerShell's > does, which spoils it"
        raise InputError(f"{cause}; {_USE_OUTPUT_OPTION}")
    if is_garbled_by_console(narrow):
        cause = "its text was garbled by a console's code page, as happens with PowerShell's >"
        report(error("doubly-encoded", f"{cause}; {_USE_OUTPUT_OPTION}"))
    is_jis = form != "mrc" and head.isascii() and _TO_JIS_KANJI in head
    return DetectedForm(form, codec or named_encoding or ("iso2022_jp_ext" if is_jis else ""))


def _form_of(head: bytes) -> str:
    for pattern, cause in _UNREADABLE_FORMS.items():
        if re.match(pattern, head):
            raise InputError(cause)
    for form, pattern in _SIGNATURES:
        if re.search(pattern, head):
            return form
    if not head.strip():
        raise InputError(f"it begins with {len(head):,} blanks, so its form is not known")
    start = quoted(head.lstrip().decode(errors="replace"), 24)
    raise InputError(f"it is not ISO 2709, MARCXML, MARC-in-JSON or .mrk; it begins {start}")
