"""A document in memory may be a page, or a file of many records."""

import io
from collections.abc import Iterator

from dc2marc.dc.read_rules import ReadRules
from dc2marc.errors import InputError
from dc2marc.sources.entries import Document, Input, catch_bugs, is_plainly_a_page


def split_into_records(
    source: Input, read_rules: ReadRules, encoding: str | None
) -> Iterator[Input]:
    """The records in an input whose bytes are at hand, or else the input itself."""
    return catch_bugs(source.name, _expanded(source, read_rules, encoding))


def _expanded(source: Input, read_rules: ReadRules, encoding: str | None) -> Iterator[Input]:
    records = None
    try:
        document = source.load()
    except InputError:
        pass  # it will say so again when its turn comes
    else:
        if isinstance(document, Document):
            records = _records(source.name, document, read_rules, encoding)
    yield from records or [source]


def _records(
    name: str, document: Document, read_rules: ReadRules, encoding: str | None
) -> Iterator[Input] | None:
    if isinstance(document.data, str) or is_plainly_a_page(document.data):
        return None
    from dc2marc.sources.containers import inputs_in

    stream, address, charset = io.BytesIO(document.data), document.address, document.charset
    return inputs_in(name, stream, read_rules, encoding, address=address, charset=charset)
