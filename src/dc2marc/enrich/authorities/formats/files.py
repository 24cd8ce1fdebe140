"""Open a file or an address, unpack it, and give it to the reader of its format."""

import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from pathlib import Path
from typing import IO

from dc2marc.dc.values.addresses import without_credentials
from dc2marc.encoding import narrowed
from dc2marc.enrich.authorities.authority import Authority
from dc2marc.enrich.authorities.formats import json_ld, marc, ntriples, rdf_xml, table
from dc2marc.enrich.authorities.formats.source import AuthorityFile, FileProblem
from dc2marc.errors import InputError
from dc2marc.sources.http.options import FetchOptions
from dc2marc.sources.streams import PeekedStream

_Reader = Callable[[AuthorityFile], Iterator[Authority]]

_ZIP_SIGNATURE = b"PK\x03\x04"
_WORKBOOK = "xl/workbook.xml"
# The first pattern that is found in the start of a file decides. Anything else is tried as a table.
_READERS: tuple[tuple[bytes, _Reader], ...] = (
    (rb"\A(?:\s*#.*\n)*+\s*(?:<[^<>\s]+>|_:\S+)\s+<[^<>\s]+>\s", ntriples.read),
    (rb'(?s)\A\s*[{\[].*"@(?:graph|id)"', json_ld.read),
    (rb"(?s)\A\s*<.*?<?\brdf:RDF\b", rdf_xml.read),
    (rb'\A\s*(?:<|\{|\[\s*[{"])|[0-9]{9}\x1e|(?:\A|[\r\n])=(?:LDR|00[0-9]) ', marc.read),
)
_REFUSALS = {
    rb"(?i)\A\s*<(?:!doctype html|html)": "it is a web page; download the file with a browser",
    rb"(?im)^@?prefix \w*: <": "Turtle is not read; take the N-Triples or JSON-LD file instead",
    rb"\A(?:BZh[1-9]|\xfd7zXZ)": "only gzip and ZIP archives are read; unpack it first",
    rb"\A\xd0\xcf\x11\xe0": "it is an old Office file; save it as .xlsx or CSV",
}
_DOCUMENTATION = r"(?i)(?:^|/)(?:__MACOSX/|\.|read_?me|licen[cs]e|notice)|\.(?:pdf|html?|md)$"


def read_authorities(
    source: str,
    on_problem: Callable[[FileProblem], None],
    *,
    vocabulary: str = "",
    encoding: str | None = None,
    options: FetchOptions | None = None,
) -> Iterator[Authority]:
    """Yield the authorities in a file, or at an http or https address.

    A bad line or record goes to `on_problem`. InputError is raised if the file cannot be read to
    its end, because a part of a vocabulary must not replace the whole.
    """
    name = without_credentials(source) if is_address(source) else source
    try:
        with _opened(source, options or FetchOptions()) as stream:
            peeked = PeekedStream(stream)
            file = AuthorityFile(name, peeked.head, peeked.stream, vocabulary, encoding, on_problem)
            is_zip = peeked.head.startswith(_ZIP_SIGNATURE)
            yield from _read_zip(file, peeked) if is_zip else _read_unpacked(file)
    except OSError as error:
        raise InputError(f"{name}: cannot be read: {error.strerror or error}") from error
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, UnicodeDecodeError) as error:
        raise InputError(f"{name}: a damaged or encrypted ZIP archive: {error}") from error
    except InputError as error:
        raise InputError(f"{name}: {error}") from error


def is_address(source: str) -> bool:
    """Tell whether the source is fetched, and is not a path."""
    return source.lower().startswith(("http://", "https://"))


def _opened(source: str, options: FetchOptions) -> AbstractContextManager[IO[bytes]]:
    if not is_address(source):
        return Path(source).open("rb")
    from dc2marc.sources.http.download import downloaded

    return downloaded(source, options)


def _read_zip(file: AuthorityFile, peeked: PeekedStream) -> Iterator[Authority]:
    with peeked.open_seekable() as seekable, zipfile.ZipFile(seekable) as archive:
        if _WORKBOOK in archive.namelist():
            yield from table.read_workbook(file, seekable)
            return
        for member in archive.namelist():
            if member.endswith("/") or re.search(_DOCUMENTATION, member):
                continue
            with archive.open(member) as content:
                inner = PeekedStream(content)
                named = file._replace(
                    name=f"{file.name}: {member}", head=inner.head, stream=inner.stream
                )
                try:
                    yield from _read_unpacked(named)
                except InputError as error:
                    raise InputError(f"{member}: {error}") from error


def _read_unpacked(file: AuthorityFile) -> Iterator[Authority]:
    head = narrowed(file.head).removeprefix(b"\xef\xbb\xbf")
    for pattern, cause in _REFUSALS.items():
        if re.search(pattern, head):
            raise InputError(cause)
    read = next((read for pattern, read in _READERS if re.search(pattern, head)), table.read)
    is_empty = True
    for authority in read(file):
        is_empty = False
        yield authority
    if is_empty:
        file.stream.read(1)  # if reading has failed, this raises the reason
        raise InputError("it holds no authority records that can be used")
