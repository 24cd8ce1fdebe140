"""The inputs in a file that is not a web page: its records, or the pages that it has archived."""

import io
from collections.abc import Iterator
from typing import IO

from dc2marc.dc.read_rules import ReadRules
from dc2marc.errors import InputError
from dc2marc.readers.input import Document, Input, failed_input
from dc2marc.readers.open_file import OpenFile
from dc2marc.readers.registry import read_file
from dc2marc.readers.signatures import starts_as_html
from dc2marc.sources.entries import catch_bugs, catch_file_errors
from dc2marc.sources.streams import PeekedStream


def open_file(
    name: str,
    stream: IO[bytes],
    read_rules: ReadRules,
    encoding: str | None,
    *,
    address: str = "",
    charset: str = "",
    is_named: bool = True,
) -> OpenFile:
    """Read the start of a stream, and prepare it for the readers. `OpenFile` explains the rest."""
    peeked = PeekedStream(stream)
    return OpenFile(
        name,
        peeked.head,
        peeked.stream,
        peeked.open_seekable,
        read_rules,
        encoding=encoding,
        charset=charset,
        address=address,
        is_named=is_named,
    )


def named_inputs(file: OpenFile) -> Iterator[Input] | None:
    """Return what `read_file` returns, with the file's name in front of each input's name."""
    if (inputs := read_file(file)) is None:
        return None
    return (
        found._replace(name=f"{file.name}, {found.name}" if found.name else file.name)
        for found in inputs
    )


def inputs_in(
    name: str,
    stream: IO[bytes],
    read_rules: ReadRules,
    encoding: str | None,
    *,
    address: str = "",
    charset: str = "",
) -> Iterator[Input] | None:
    """Return the inputs in a stream, which must stay open while they are read.

    What cannot be read comes as a failed input. Return None for a web page, and for a file that
    the HTML reader refuses by name, such as a PDF.
    """
    file = open_file(name, stream, read_rules, encoding, address=address, charset=charset)
    inputs = named_inputs(file)
    return inputs and catch_file_errors(name, inputs)


def split_into_records(
    source: Input, read_rules: ReadRules, encoding: str | None
) -> Iterator[Input]:
    """Yield the records in an input that is in memory, or the input itself if it is a page."""
    return catch_bugs(source.name, _split(source, read_rules, encoding))


def _split(source: Input, read_rules: ReadRules, encoding: str | None) -> Iterator[Input]:
    records = None
    try:
        document = source.load()
    except InputError:
        pass  # the error is raised again, and reported, when the input is converted
    else:
        if isinstance(document, Document):
            records = _records(source.name, document, read_rules, encoding)
    yield from records or [source]
    if records and isinstance(document, Document) and _is_part_of_a_list(document):
        cause = "this is only a part of the list; `dc2marc --oai ADDRESS` harvests all of it"
        yield failed_input(source.name, cause)


def _is_part_of_a_list(document: Document) -> bool:
    from dc2marc.readers.oai import list_goes_on

    data = document.data
    return isinstance(data, bytes) and bool(document.address) and list_goes_on(data)


def _records(
    name: str, document: Document, read_rules: ReadRules, encoding: str | None
) -> Iterator[Input] | None:
    if isinstance(document.data, str) or starts_as_html(document.data):
        return None
    stream, address, charset = io.BytesIO(document.data), document.address, document.charset
    return inputs_in(name, stream, read_rules, encoding, address=address, charset=charset)
