"""OAI-PMH records with simple Dublin Core, invented or copied from saved responses."""

from collections.abc import Iterable, Iterator
from html import escape
from itertools import count
from pathlib import Path

from lxml import etree

from benchmarks.inputs.works import Work, works

_OAI = "{http://www.openarchives.org/OAI/2.0/}"
_TITLE = f"{_OAI}metadata/*/{{http://purl.org/dc/elements/1.1/}}title"
_IDENTIFIER = f"{_OAI}header/{_OAI}identifier"


def response(records: Iterable[str], token: str = "") -> bytes:
    """Return a response to ListRecords. `token` is the whole <resumptionToken> element."""
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">\n'
        "<responseDate>2026-01-01T00:00:00Z</responseDate>\n"
        '<request verb="ListRecords">https://repository.example.org/oai</request>\n'
        f"<ListRecords>\n{''.join(records)}{token}\n</ListRecords>\n</OAI-PMH>\n"
    ).encode()


def invented_oai_records() -> Iterator[str]:
    """Yield the same endless series of different records every time."""
    return map(_record, works())


def oai_records_in(directory: Path) -> list[etree._Element]:
    """Return the records with a title and an identifier in the .xml files below a directory."""
    parser = etree.XMLParser(recover=True, resolve_entities=False)
    files = (path.read_bytes() for path in sorted(directory.glob("**/*.xml")))
    roots = (etree.fromstring(data, parser) for data in files if data)
    return [
        record
        for root in roots
        if root is not None
        for record in root.iter(f"{_OAI}record")
        if all(record.findtext(path, "").strip() for path in (_TITLE, _IDENTIFIER))
    ]


def copied_oai_records(directory: Path) -> Iterator[str]:
    """Yield the records in rotation, without end. Each copy has an identifier of its own."""
    records = oai_records_in(directory)
    names = [record.findtext(_IDENTIFIER, "").strip() for record in records]
    for turn in count():
        for record, name in zip(records, names, strict=True):
            record.findall(_IDENTIFIER)[0].text = f"{name}-{turn}"
            yield etree.tostring(record, encoding="unicode", with_tail=False) + "\n"


def _record(work: Work) -> str:
    elements = "".join(
        f"<dc:{element}>{escape(value)}</dc:{element}>\n"
        for element, values in work.dublin_core().items()
        for value in values
    )
    return (
        f"<record><header><identifier>oai:repository.example.org:{work.number}</identifier>"
        f"<datestamp>{work.issued}</datestamp></header>\n"
        '<metadata><oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/"'
        f' xmlns:dc="http://purl.org/dc/elements/1.1/">\n{elements}</oai_dc:dc></metadata></record>\n'
    )
