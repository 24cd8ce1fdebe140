"""The ZIP files that hold Dublin Core: EPUB books and Excel workbooks."""

import re
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from typing import IO
from urllib.parse import unquote

from dc2marc.dc.description import Origin, Statement
from dc2marc.dc.read_rules import ReadRules
from dc2marc.errors import InputError
from dc2marc.readers.charset.stream import TextStream
from dc2marc.readers.items import MAX_RECORD_CHARACTERS, Item, NotDublinCoreError
from dc2marc.readers.signatures import SAVE_AS_ADVICE
from dc2marc.readers.tables.workbook import read_workbook
from dc2marc.readers.tables.workbook_limits import require_bounded
from dc2marc.readers.xml.documents import read_xml
from dc2marc.readers.xml.tree import XmlParser
from dc2marc.readers.zip_members import ZIP_FAULTS, unpacked_chunks

_CONTAINER = "META-INF/container.xml"
_EPUB = "application/epub+zip"
_FIRST_MEMBERS = re.compile(rb"application/epub\+zip|xl/(?:workbook|worksheets|theme|_rels)")
_FIRST_MEMBERS_BYTES = 8192


def read_zip(
    file: IO[bytes], read_rules: ReadRules, *, address: str, is_named: bool
) -> Iterator[Item]:
    try:
        archive = zipfile.ZipFile(file)
    except ZIP_FAULTS as error:
        file.seek(0)
        is_ours = _FIRST_MEMBERS.search(file.read(_FIRST_MEMBERS_BYTES))
        refusal = InputError if is_ours else NotDublinCoreError
        raise refusal("a ZIP archive that is damaged or cut off") from error
    with archive:
        names = archive.namelist()
        if _CONTAINER in names:
            yield _read_book(archive, read_rules, address)
        elif "xl/workbook.xml" in names:
            require_bounded(archive)
            yield from read_workbook(file, read_rules, is_named=is_named)
        elif "xl/workbook.bin" in names:
            raise NotDublinCoreError(f"a binary Excel workbook; {SAVE_AS_ADVICE}")
        elif "mimetype" in names and "spreadsheet" in _text(archive, "mimetype"):
            raise NotDublinCoreError(f"an OpenDocument spreadsheet; {SAVE_AS_ADVICE}")
        else:
            raise NotDublinCoreError(
                "a ZIP archive or an office document, not a web page; "
                "unpack an archive and convert its directory"
            )


def _read_book(archive: zipfile.ZipFile, read_rules: ReadRules, address: str) -> Item:
    """The first package is the default rendition (EPUB 3.3, the rootfile element)."""
    nodes = XmlParser([_text(archive, _CONTAINER)])
    if not (path := next((n.attribute("full-path") for n in nodes if n.local == "rootfile"), "")):
        raise InputError(f"a damaged EPUB: {_CONTAINER} names no package")
    path = path if path in archive.namelist() else unquote(path)
    try:
        item = next(read_xml([_text(archive, path)], read_rules), None)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    if not (item and item.description):
        raise InputError(f"{path} holds no Dublin Core")
    statements = item.description.statements
    if all(statement.term != "format" for statement in statements):
        origin = Origin(name="mimetype", text=_EPUB, place=len(statements))
        statements += (Statement("format", _EPUB, origin=origin, derived=True),)
    return Item("", replace(item.description, statements=statements, address=address))


def _text(archive: zipfile.ZipFile, name: str) -> str:
    data = bytearray()
    for chunk in unpacked_chunks(archive, name):
        data += chunk
        if len(data) > MAX_RECORD_CHARACTERS:
            raise InputError(f"it unpacks to more than {MAX_RECORD_CHARACTERS:,} bytes")
    return "".join(TextStream([bytes(data)]).pieces())
