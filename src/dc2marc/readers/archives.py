"""The ZIP files that hold Dublin Core: EPUB books and Excel workbooks."""

import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import IO
from urllib.parse import unquote

from dc2marc.dc.description import Origin, Statement
from dc2marc.dc.read_rules import ReadRules
from dc2marc.errors import InputError
from dc2marc.readers.charset.stream import TextStream
from dc2marc.readers.input import Input, NotDublinCoreError, loaded_input
from dc2marc.readers.limits import MAX_RECORD_CHARACTERS
from dc2marc.readers.open_file import OpenFile
from dc2marc.readers.signatures import SAVE_AS_ADVICE
from dc2marc.readers.tables.workbook import read_workbook
from dc2marc.readers.tables.workbook_limits import require_bounded
from dc2marc.readers.xml.documents import read_xml
from dc2marc.readers.xml.tree import XmlParser

_CONTAINER = "META-INF/container.xml"
_EPUB = "application/epub+zip"
_FIRST_MEMBERS = re.compile(rb"application/epub\+zip|xl/(?:workbook|worksheets|theme|_rels)")
_FIRST_MEMBERS_BYTES = 8192
_ZIP_ERRORS = (OSError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError)

# EPUB and Office allow only these methods, and zipfile cannot limit memory for the others.
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_CHUNK_BYTES = 64 * 1024


def read_file(file: OpenFile) -> Iterator[Input]:
    """Yield the record of an EPUB, or the rows of a workbook. Refuse any other ZIP file."""
    with file.open_seekable() as stream:
        yield from _read_zip(stream, file.read_rules, address=file.address, is_named=file.is_named)


def _read_zip(
    file: IO[bytes], read_rules: ReadRules, *, address: str, is_named: bool
) -> Iterator[Input]:
    try:
        archive = zipfile.ZipFile(file)
    except _ZIP_ERRORS as error:
        file.seek(0)
        is_ours = _FIRST_MEMBERS.search(file.read(_FIRST_MEMBERS_BYTES))
        refusal = InputError if is_ours else NotDublinCoreError
        raise refusal("a ZIP archive that is damaged or cut off") from error
    with archive:
        names = archive.namelist()
        if _CONTAINER in names:
            yield _read_book(archive, read_rules, address)
        elif "xl/workbook.xml" in names:
            require_bounded(archive, partial(_member_chunks, archive))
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


def _read_book(archive: zipfile.ZipFile, read_rules: ReadRules, address: str) -> Input:
    """Read an EPUB's first package, which is the default rendition (EPUB 3.3, `rootfile`)."""
    nodes = XmlParser([_text(archive, _CONTAINER)])
    if not (path := next((n.attribute("full-path") for n in nodes if n.local == "rootfile"), "")):
        raise InputError(f"a damaged EPUB: {_CONTAINER} names no package")
    path = path if path in archive.namelist() else unquote(path)
    try:
        record = next(read_xml([_text(archive, path)], read_rules), None)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    if not (record and record.description):
        raise InputError(f"{path} holds no Dublin Core")
    statements = record.description.statements
    if all(statement.term != "format" for statement in statements):
        origin = Origin(name="mimetype", text=_EPUB, place=len(statements))
        statements += (Statement("format", _EPUB, origin=origin, derived=True),)
    return loaded_input("", replace(record.description, statements=statements, address=address))


def _text(archive: zipfile.ZipFile, name: str) -> str:
    data = bytearray()
    for chunk in _member_chunks(archive, name):
        data += chunk
        if len(data) > MAX_RECORD_CHARACTERS:
            raise InputError(f"it unpacks to more than {MAX_RECORD_CHARACTERS:,} bytes")
    return "".join(TextStream([bytes(data)]).pieces())


def _member_chunks(archive: zipfile.ZipFile, name: str) -> Iterator[bytes]:
    """Yield the decompressed content of one member of the archive, a piece at a time."""
    try:
        if archive.getinfo(name).compress_type not in _METHODS:
            raise InputError("a ZIP archive that is packed by another method than Deflate")
        with archive.open(name) as member:
            yield from iter(partial(member.read, _CHUNK_BYTES), b"")
    except KeyError as error:
        raise InputError("it is missing from the archive") from error
    except _ZIP_ERRORS as error:
        raise InputError(f"a damaged ZIP archive: {error}") from error
