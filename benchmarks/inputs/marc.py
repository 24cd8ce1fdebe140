"""ISO 2709 records. pymarc writes the invented ones, so they do not depend on dc2marc."""

from collections.abc import Iterator
from itertools import cycle
from pathlib import Path

from pymarc import Field, Indicators, Record, Subfield

from benchmarks.inputs.works import Work, works

RECORD_TERMINATOR = b"\x1d"


def copied_records(file: Path) -> Iterator[bytes]:
    return cycle(records_in(file))


def records_in(file: Path) -> list[bytes]:
    *records, _ = file.read_bytes().split(RECORD_TERMINATOR)
    return [record.lstrip(b"\r\n") + RECORD_TERMINATOR for record in records]


def holds_marc_8(file: Path) -> bool:
    return any(record[9:10] == b" " for record in records_in(file))  # leader/09


def invented_records() -> Iterator[bytes]:
    for work in works():
        yield Record(leader="00000cam a2200000 i 4500", fields=list(_fields(work))).as_marc()


def _fields(work: Work) -> Iterator[Field]:
    year, number = work.issued.year, work.number
    first_author, *other_authors = work.creators
    yield Field("001", data=f"{number:09}")
    yield Field("003", data="XxU")
    yield Field("005", data=f"{work.issued:%Y%m%d}120000.0")
    yield Field("008", data=f"{work.issued:%y%m%d}s{year}    xx a     b    001 0 eng d")
    yield _field("024", "7 ", {"a": work.doi, "2": "doi"})
    yield _field("040", "  ", {"a": "XxU", "b": "eng", "e": "rda", "c": "XxU"})
    yield _field("050", " 4", {"a": f"GC{number % 999 + 1}", "b": f".{first_author[0]}4 {year}"})
    yield _field("100", "1 ", {"a": f"{first_author},", "e": "author."})
    yield _field("245", "10", {"a": f"{work.title} /", "c": f"{first_author}."})
    yield _field("264", " 1", {"a": f"{work.place} :", "b": f"{work.publisher},", "c": f"{year}."})
    yield _field("300", "  ", {"a": f"{number % 600 + 40} pages ;", "c": "24 cm"})
    yield _field("336", "  ", {"a": "text", "b": "txt", "2": "rdacontent"})
    yield _field("504", "  ", {"a": "Includes bibliographical references & index."})
    yield _field("520", "  ", {"a": work.abstract})
    for subject in work.subjects:
        yield _field("650", " 0", {"a": subject, "z": f"{work.place}."})
    for author in other_authors:
        yield _field("700", "1 ", {"a": f"{author},", "e": "author."})
    yield _field("856", "41", {"u": work.url})


def _field(tag: str, indicators: str, subfields: dict[str, str]) -> Field:
    return Field(tag, Indicators(*indicators), [Subfield(*pair) for pair in subfields.items()])
