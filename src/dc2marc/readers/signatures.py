"""Recognises files that are not web pages, so that they can be refused by name."""

import re

from dc2marc.encoding import narrowed
from dc2marc.readers.limits import HEAD_BYTES

_SIGNATURE_BYTES = 2048
_HTML_START = re.compile(
    rb"(?:\xef\xbb\xbf)?(?:\s++|<\?xml[^<>]*+>|<!--.*?-->)*+<(?:!doctype\s+)?html\b", re.I | re.S
)
_MARC = rb"[0-9]{5}[a-z ]{5}22[0-9]{5}|=LDR "
_SIGNATURES = {
    "a PDF": rb"\s{0,1024}%PDF-",
    "a PostScript file": rb"%!PS",
    "an image": rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|RIFF....WEBP",
    "a sound or video file": rb"ID3|OggS|fLaC|RIFF|....ftyp",
    "a ZIP archive or an office document": rb"PK\x03\x04",
    "a packed file": (
        rb"7z\xbc\xaf|Rar!\x1a|BZh[1-9]1AY&SY|\xfd7zXZ|\x28\xb5\x2f\xfd|.{257}ustar(\0|  \0)"
    ),
    "an office document": rb"\xd0\xcf\x11\xe0|\{\\rtf",
    "a MARC file": _MARC,
    "JSON": rb'\s{0,1024}(\[\s*)?\{\s*"',
}
MARC_ADVICE = "it is MARC already, which `dc2marc recode` converts"
SAVE_AS_ADVICE = "save it as .xlsx or CSV"
EXPORT_ADVICE = "export or harvest the records as Dublin Core (oai_dc)"
_RECORD_SIGNATURES = {
    f"a MARC file, not Dublin Core; {MARC_ADVICE}": (_MARC + rb'|LDR [0-9 ]|(\[\s*)?\{\s*"leader"'),
    f"an office document of the old kind, or with a password; if a spreadsheet, {SAVE_AS_ADVICE}": (
        rb"\xd0\xcf\x11\xe0"
    ),
    f"RIS, not Dublin Core; {EXPORT_ADVICE}": rb"TY  - ",
    f"BibTeX, not Dublin Core; {EXPORT_ADVICE}": rb"(?i:@(article|book|in\w+|misc|\w*thesis))\{",
    "RDF in Turtle, which is not read; save it as RDF/XML": rb"@prefix |@base ",
    "an ARC file, which is not read; `warcio recompress` makes it a WARC file": rb"filedesc://",
    "a Safari web archive, which is not read; save the page as Page Source": (
        rb"(?s:bplist00.{0,1024}WebMainResource)"
    ),
}
PAGE_TYPES = ("text/html", "application/xhtml+xml")
# Servers give these media types to any file, including web pages.
_VAGUE_TYPES = ("", "text/plain", "application/octet-stream", "application/xml", "text/xml")


def starts_as_html(data: bytes) -> bool:
    """Tell whether the first tag is <html> or its DOCTYPE, which rules out other formats."""
    return bool(_HTML_START.match(data, 0, HEAD_BYTES))


def other_format(data: bytes, media_type: str = "") -> str:
    """Return the name of the format, such as `a PDF`, or "" if this may be a web page.

    The bytes count more than the media type.
    """
    head = narrowed(data[:_SIGNATURE_BYTES])
    if not head.lstrip().startswith(b"<"):
        for name, signature in _SIGNATURES.items():
            if re.match(signature, head, re.DOTALL):
                return name
    is_page = media_type in PAGE_TYPES + _VAGUE_TYPES or re.search(rb"(?i)<html", head)
    return "" if is_page else media_type


def other_records(data: bytes) -> str:
    """Return the message that refuses records in a format we do not read, or "" if unknown."""
    start = narrowed(data[:_SIGNATURE_BYTES]).lstrip()
    found = (cause for cause, signature in _RECORD_SIGNATURES.items() if re.match(signature, start))
    return next(found, "")
