import gzip
import io
import sys
import tracemalloc
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dc2marc import RecordWriter
from dc2marc.pipeline.conversion import Pipeline
from dc2marc.sources.entries import OtherFile
from dc2marc.sources.local.paths import count_pages, local_entries
from tests.readers.tables.test_tables import TABLE, workbook
from tests.readers.test_roads_mcf import MCF, TEMPLATE
from tests.readers.test_warc import TIDES, warc
from tests.readers.xml.test_records import epub, rdf
from tests.support.files import (
    DC,
    converted,
    crosswalk,
    inputs,
    oai,
    oai_record,
    only,
    titles,
    zipped,
)
from tests.support.pages import TITLE, page, unused, values

XML_TITLE = "<dc:title>Tides</dc:title>"
OURS = {
    "a.dat": "Title,Author\nTides,Roe\n",
    "b.xml.gz": gzip.compress(oai(oai_record("oai:example.org:1")).encode()),
    "c": "Template-Type: DOCUMENT\nTitle: Tides\n",
    "d.epub": epub(XML_TITLE),
    "e.xlsx": workbook(A=[["dc.title"], ["Tides"]]),
    "f.warc.gz": warc(TIDES, is_packed=True),
    "g.rdf": rdf(f"<a:Book>{XML_TITLE}</a:Book>").encode("utf-16"),
    "h.html": page(TITLE),
}
OTHERS = {
    "notes.txt": "Title\nTo do: buy milk\n",
    "staff.csv": "Name,Title,Email\nAnn Roe,Director,ann@example.org\n",
    "costs.csv": "Date,Description,Amount\n2020-01-01,Ink,3\n",
    "costs.xlsx": workbook(A=[["Date", "Description"], [2020, "Ink"]]),
    "README.md": "| Title | Author |\n|---|---|\n| Tides | Roe |\n",
    "help.txt": "Fill in\nTitle, Author, Subject\nand send it back.\nThank you.\n",
    "fields.txt": "We use\ndc.title\ndc.creator\n",
    "script.py": "dc.title = 3\nprint(dc.title, dc.creator)\n",
    "pom.xml": "<project><description>Tides</description>",
    "logo.svg": f"<svg>{rdf(f'<cc:Work>{XML_TITLE}</cc:Work>')}</svg>",
    "mads.xml": f'<mads xmlns="http://www.loc.gov/mads/v2" {DC}/>',
    "marc.xml": oai(oai_record("a", metadata='<record xmlns="http://www.loc.gov/MARC21/slim"/>')),
    "stamp.xml": f"<settings {DC}><dc:date>2020</dc:date></settings>",
    "report.jsonl": '{"source": "a,Title,Creator", "status": "converted"}\n',
    "letter.docx": zipped({"word/document.xml": ""}),
    "index.php": page(TITLE),
    "broken.gz": b"\x1f\x8b\x08 nothing",
    "empty.csv": "",
}


def write(directory, files):
    for name, data in files.items():
        (directory / name).write_bytes(data.encode() if isinstance(data, str) else data)


def listed(source, base_url=""):
    return list(local_entries(source, base_url, crosswalk().read_rules, None))


def opened(entries):
    return [source for entry in entries for source in Pipeline(crosswalk()).opened(entry)]


def found(source, base_url=""):
    return opened(listed(source, base_url))


def test_directory_is_read_by_content(tmp_path):
    write(tmp_path, OURS)
    assert titles(converted(found(tmp_path))) == ["Tides"] * len(OURS)


@pytest.mark.parametrize("name", OTHERS)
def test_unrelated_file_is_only_counted(tmp_path, name):
    write(tmp_path, {name: OTHERS[name], "z.html": page(TITLE)})
    assert found(tmp_path)[:-1] == [OtherFile(Path(name).suffix)]


@pytest.mark.parametrize("form", ["mrc", "xml", "json", "mrk", "text"])
def test_own_output_is_only_counted_and_is_refused_by_name(tmp_path, form):
    with (tmp_path / "out").open("wb") as file, RecordWriter(file, form) as writer:
        writer.write(only(TEMPLATE).record)
    other, nothing = found(tmp_path)
    assert other == OtherFile("")
    assert titles(converted([nothing]))[0].startswith("no web pages")
    assert "dc2marc recode" in titles(converted(found(tmp_path / "out")))[0]


def test_damaged_file_of_ours_fails_in_a_directory(tmp_path):
    write(tmp_path, {"a.xml": f"<dc>{XML_TITLE}", "b.epub": epub(XML_TITLE)[:-30]})
    assert [result.status for result in converted(found(tmp_path))] == ["failed", "failed"]


def test_rows_before_a_fault_in_gzip_are_converted():
    rows = "".join(f"Tidé {number},{'x' * 999}\n" for number in range(200))
    *sound, fault = converted(inputs(gzip.compress(f"Title,Note\n{rows}".encode())[:-4]))
    assert [result.status for result in sound] == ["converted"] * 200
    assert fault.error.startswith("a damaged gzip file")


def test_page_in_a_directory_is_opened_late(tmp_path):
    write(tmp_path, {"a.html": ""})
    entries = listed(tmp_path)
    write(tmp_path, {"a.html": page(TITLE)})
    assert titles(converted(opened(entries))) == ["Tides"]


@pytest.mark.parametrize("name", OURS)
def test_standard_input_that_cannot_seek(name, monkeypatch):
    data = OURS[name].encode() if isinstance(OURS[name], str) else OURS[name]
    source = io.BytesIO(data)
    pipe = SimpleNamespace(read=lambda size: source.read(min(size, 7)), seekable=lambda: False)
    monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=pipe))
    assert titles(converted(found("-"))) == ["Tides"]


@pytest.mark.parametrize(
    "text",
    [
        page(TITLE),
        TITLE,
        f'<?xml version="1.0"?><!-- a --><html {DC}><head>{TITLE}</head></html>',
        f"<x-banner>Hello</x-banner>{page(TITLE)}",
        f"Title, author{page(TITLE)}",
        "<html><body>The &lt;OAI-PMH&gt; or <OAI-PMH> element</body></html>",
        "%PDF-1.4",
        "",
    ],
)
def test_what_is_left_to_the_reader_of_pages(text):
    assert inputs(text) is None


def test_dspace_item_has_a_file_for_each_schema(tmp_path):
    def fields(schema, element, qualifier, value):
        field = f'<dcvalue element="{element}" qualifier="{qualifier}">{value}</dcvalue>'
        return f'<dublin_core schema="{schema}">{field}</dublin_core>'

    write(
        tmp_path,
        {
            "dublin_core.xml": fields("dc", "title", "none", "Tides"),
            "metadata_dcterms.xml": fields("dcterms", "abstract", "none", "A study."),
            "metadata_local.xml": fields("local", "title", "", "A 12"),
        },
    )
    (result,) = converted(found(tmp_path))
    assert (values(result, "520"), unused(result)) == (["A study."], ["A 12"])


def test_base_url_is_the_address_of_a_book_but_not_of_a_row(tmp_path):
    write(tmp_path, {name: OURS[name] for name in ("a.dat", "d.epub")})
    outcomes = converted(found(tmp_path, "https://example.org/"))
    assert [values(r, "856", "u") for r in outcomes] == [[], ["https://example.org/d.epub"]]


def test_count_of_pages(tmp_path):
    write(tmp_path, {"a.html": "", "b.htm.gz": "", "c.png": ""})
    assert (count_pages(tmp_path), count_pages(tmp_path / "a.html")) == (2, 1)
    write(tmp_path, {"d.csv": ""})
    assert [count_pages(s) for s in (tmp_path, tmp_path / "d.csv", "-")] == [None] * 3


@pytest.mark.parametrize(
    "make",
    [
        lambda n, text: "Title,Note\n" + f"Tides,{text}\n" * n,
        lambda n, text: oai(*[oai_record("a", f"<dc:title>{text}</dc:title>") + "\n"] * n),
        lambda n, text: "<a>" + f"<b><c><dc:title>{text}</dc:title></c><d>1</d></b>\n" * n + "</a>",
        lambda n, text: warc(*[TIDES + text.encode()] * n),
    ],
    ids=["csv", "oai", "xml", "warc"],
)
def test_memory_does_not_grow_with_the_file(make):
    def peak(records):
        data = make(records, "x" * 2000)
        data = data.encode() if isinstance(data, str) else data
        tracemalloc.start()
        try:
            assert sum(1 for _ in inputs(data)) == records
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    peak(1)  # imports the reader
    # Not zero, for bounded caches and Python's lists of free objects are still filling.
    bytes_for_each_record = (peak(1500) - peak(300)) / 1200
    assert bytes_for_each_record < 2000 / 3


SOUND = [
    data.encode() if isinstance(data, str) else data
    for data in (*OURS.values(), TABLE, TEMPLATE, MCF, warc(TIDES), oai(oai_record("a")))
]


@given(st.sampled_from(SOUND), st.data())
def test_damage_gives_records_or_clear_errors(sound, data):
    start = data.draw(st.integers(0, len(sound)))
    noise = data.draw(st.binary(max_size=3) | st.sampled_from([b"<a>", b'"', b"\n", b"<!--"]))
    damaged = sound[:start] + noise + sound[start + data.draw(st.sampled_from([0, 3, 9999])) :]
    for result in converted(inputs(damaged) or ()):
        assert result.record or result.error


@pytest.mark.parametrize(("name", "pack"), [("a.html", bytes), ("a.html.gz", gzip.compress)])
def test_records_named_as_a_page_are_read_as_records(tmp_path, name, pack):
    response = oai(oai_record("a"), oai_record("b", "<dc:title>Winds</dc:title>"))
    (tmp_path / name).write_bytes(pack(response.encode()))
    (tmp_path / "b.html").write_text(page(TITLE))
    entries = listed(tmp_path)
    (tmp_path / "b.html").write_text(page(("DC.title", "Loaded late")))
    assert titles(converted(opened(entries))) == ["Tides", "Winds", "Loaded late"]
