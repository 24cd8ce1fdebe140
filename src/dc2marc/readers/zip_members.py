"""The content of a ZIP archive's member, a little at a time."""

import zipfile
import zlib
from collections.abc import Iterator
from functools import partial

from dc2marc.errors import InputError

ZIP_FAULTS = (OSError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError)

# EPUB and Office allow no others, and zipfile unpacks others without a bound.
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_CHUNK_BYTES = 64 * 1024


def unpacked_chunks(archive: zipfile.ZipFile, name: str) -> Iterator[bytes]:
    try:
        if archive.getinfo(name).compress_type not in _METHODS:
            raise InputError("a ZIP archive that is packed by another method than Deflate")
        with archive.open(name) as member:
            yield from iter(partial(member.read, _CHUNK_BYTES), b"")
    except KeyError as error:
        raise InputError("it is missing from the archive") from error
    except ZIP_FAULTS as error:
        raise InputError(f"a damaged ZIP archive: {error}") from error
