"""A document in memory may be a page, or a file of many records."""

import io
from collections.abc import Iterator

from dc2marc.dc.reading import Reading
from dc2marc.errors import InputError
from dc2marc.sources.containers import inputs_in
from dc2marc.sources.document import Document, Input, guarded


def expanded(source: Input, reading: Reading, encoding: str | None) -> Iterator[Input]:
    """The records in an input whose bytes are at hand, or else the input itself."""
    return guarded(source.name, _expanded(source, reading, encoding))


def _expanded(source: Input, reading: Reading, encoding: str | None) -> Iterator[Input]:
    records = None
    try:
        document = source.load()
    except InputError:
        pass  # it will say so again when its turn comes
    else:
        if isinstance(document, Document) and isinstance(document.data, bytes):
            stream = io.BytesIO(document.data)
            records = inputs_in(source.name, stream, reading, encoding, address=document.address)
    yield from records or [source]
