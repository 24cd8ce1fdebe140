import gzip
import os
from pathlib import Path

import pytest

from dc2marc import Converter
from dc2marc.readers.limits import MAX_PAGE_BYTES
from tests.support.pages import TITLE, fields, page, values

PAGE = page(TITLE).encode()


def write(directory, name, data=PAGE):
    path = directory / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(gzip.compress(data) if name.lower().endswith(".gz") else data)
    return path


def test_directory_is_recursive_and_sorted(tmp_path):
    pages = ["a.HTM", "b/c.xhtml", "b/d.html.GZ", "e.shtml", "f.Html"]
    for name in [*reversed(pages), "notes.txt", "g.pdf.gz", "._a.html"]:
        write(tmp_path, name)
    results = list(Converter().convert(tmp_path))
    assert [Path(r.source).relative_to(tmp_path).as_posix() for r in results] == pages
    assert {r.status for r in results} == {"converted"}


@pytest.mark.skipif(os.name == "nt", reason="needs symbolic links and named pipes")
def test_loops_dead_links_and_pipes_do_not_stop_a_directory(tmp_path):
    write(tmp_path, "z.html")
    (tmp_path / "again").symlink_to(tmp_path)
    (tmp_path / "dead.html").symlink_to("nowhere")
    os.mkfifo(tmp_path / "pipe.html")
    assert [r.status for r in Converter().convert(tmp_path)] == ["failed", "failed", "converted"]


def test_local_path_never_reaches_the_record(tmp_path):
    (result,) = Converter("koha").convert(write(tmp_path, "private.html"))
    assert fields(result, "856") == []
    assert "private" not in repr(result.record)


def test_base_url_of_a_directory(tmp_path):
    write(tmp_path, "new wing/café #1.html.gz")
    (result,) = Converter().convert(tmp_path, base_url="https://example.org/site")
    assert values(result, "856", "u") == [
        "https://example.org/site/new%20wing/caf%C3%A9%20%231.html"
    ]


@pytest.mark.parametrize(
    ("names", "base_url", "addresses"),
    [
        (["a.html"], "https://example.org/item/7", ["https://example.org/item/7"]),
        (["a.html"], "https://example.org/x/", ["https://example.org/x/a.html"]),
        (["a.html"], "https://example.org", ["https://example.org/a.html"]),
        (
            ["a.html", "b.html"],
            "https://example.org/x",
            ["https://example.org/x/a.html", "https://example.org/x/b.html"],
        ),
    ],
)
def test_base_url_of_files(tmp_path, names, base_url, addresses):
    results = Converter().convert(*(write(tmp_path, name) for name in names), base_url=base_url)
    assert [values(result, "856", "u")[0] for result in results] == addresses


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.4", "a PDF, not a web page"),
        (b"\x89PNG\r\n", "an image, not a web page"),
        (gzip.compress(PAGE)[:-12], "a damaged gzip file"),
        (gzip.compress(b" " * (MAX_PAGE_BYTES + 1), 1), "larger than the limit"),
    ],
    ids=range(5),
)
def test_bad_file_is_named(tmp_path, data, cause):
    (result,) = Converter().convert(write(tmp_path, "page.html", data))
    assert result.status == "failed"
    assert result.error.startswith(cause)


def test_sources_that_are_not_there(tmp_path):
    results = Converter().convert(tmp_path, "www.example.org", "ftp://127.0.0.1/x")
    assert [result.error for result in results] == [
        "no web pages (.html, .htm, .xhtml, .shtml) or files of Dublin Core in this directory",
        "no such file or directory; an address starts with http:// or https://",
        "only http and https addresses are fetched",
    ]
