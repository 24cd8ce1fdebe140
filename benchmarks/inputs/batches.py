"""Batches of small records, one for each kind of source.

Each context manager makes its batch and yields the arguments with which dc2marc reads it.
"""

import csv
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from itertools import islice
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

from warcio import StatusAndHeaders, WARCWriter

from benchmarks.inputs.pages import small_page, write_directory
from benchmarks.inputs.records import invented_oai_records, response
from benchmarks.inputs.works import works
from benchmarks.loopback import serving

_RECORDS_IN_A_RESPONSE = 100


@contextmanager
def directory(scratch: Path, size: int) -> Iterator[list[str]]:
    yield [str(write_directory(scratch / "pages", map(small_page, islice(works(), size))))]


@contextmanager
def table(scratch: Path, size: int) -> Iterator[list[str]]:
    path = scratch / "items.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        rows = csv.writer(file)
        rows.writerow(f"dc.{element}" for element in next(works()).dublin_core())
        for work in islice(works(), size):
            rows.writerow("||".join(values) for values in work.dublin_core().values())
    yield [str(path)]


@contextmanager
def archive(scratch: Path, size: int) -> Iterator[list[str]]:
    path = scratch / "crawl.warc.gz"
    with path.open("wb") as file:
        writer = WARCWriter(file, gzip=True)
        for work in islice(works(), size):
            page = small_page(work)
            headers = StatusAndHeaders("200 OK", [("Content-Type", "text/html")], "HTTP/1.1")
            record = writer.create_warc_record(
                work.url, "response", BytesIO(page), len(page), http_headers=headers
            )
            writer.write_record(record)
    yield [str(path)]


@contextmanager
def repository(scratch: Path, size: int) -> Iterator[list[str]]:
    records = list(islice(invented_oai_records(), size))

    def list_records(target: str) -> bytes:
        start = int(dict(parse_qsl(urlsplit(target).query)).get("resumptionToken", 0))
        end = start + _RECORDS_IN_A_RESPONSE
        token = (
            f'<resumptionToken completeListSize="{size}" cursor="{start}">'
            f"{end if end < size else ''}</resumptionToken>"
        )
        return response(records[start:end], token)

    with serving(list_records, "text/xml") as origin:
        yield ["--oai", f"{origin}/oai"]
