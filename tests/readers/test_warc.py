import gzip
import io
import zlib

import pytest
from warcio.warcwriter import WARCWriter

from tests.support.files import inputs, only, results, titles
from tests.support.pages import page, values

HTML = "Content-Type: text/html"


def titled(title):
    return page(("DC.title", title)).encode()


def response(body, *headers, status="200 OK"):
    return "\r\n".join([f"HTTP/1.1 {status}", *headers, "", ""]).encode() + body


def warc(*blocks, kind="response", is_packed=False):
    stream = io.BytesIO()
    writer = WARCWriter(stream, gzip=is_packed)
    writer.write_record(writer.create_warcinfo_record("a.warc", {"software": "test"}))
    for number, block in enumerate(blocks):
        address, payload = f"https://example.org/{number}", io.BytesIO(block)
        media_type = "text/html" if kind == "resource" else ""
        writer.write_record(
            writer.create_warc_record(address, kind, payload, len(block), media_type)
        )
    return stream.getvalue()


TIDES, WINDS = (response(titled(title), HTML) for title in ("Tides", "Winds"))


@pytest.mark.parametrize("is_packed", [False, True])
def test_only_successful_html_responses_are_taken(is_packed):
    outcomes = results(
        warc(
            response(titled("Gone"), HTML, status="404 Not Found"),
            TIDES,
            response(b"WARC/1.0\r\n" * 20_000, "Content-Type: image/png"),
            response(titled("Moved"), HTML, status="301 Moved"),
            response(titled("Winds")),
            is_packed=is_packed,
        )
    )
    assert titles(outcomes) == ["Tides", "Winds"]
    assert outcomes[0].source == "file, https://example.org/1"
    assert values(outcomes[0], "856", "u") == ["https://example.org/1"]


def test_headers_give_the_encoding():
    body = page(("DC.title", "Łza")).encode("iso8859-2")
    assert titles(results(warc(response(body, f"{HTML}; charset=ISO-8859-2")))) == ["Łza"]


def chunked(data):
    chunks = data[:20], data[20:], b""
    return b"".join(b"%x\r\n%s\r\n" % (len(chunk), chunk) for chunk in chunks)


@pytest.mark.parametrize(
    ("encode", "headers"),
    [
        (chunked, ["Transfer-Encoding: chunked"]),
        (zlib.compress, ["Content-Encoding: deflate"]),
        (
            lambda b: chunked(gzip.compress(b)),
            ["transfer-encoding: chunked", "Content-Encoding: gzip"],
        ),
        (bytes, ["Transfer-Encoding: chunked", "Content-Encoding: br"]),
    ],
)
def test_encoded_body(encode, headers):
    assert titles(results(warc(response(encode(titled("Tides")), HTML, *headers)))) == ["Tides"]


def test_unknown_compression_fails_one_page():
    packed = response(b"\x8b\x01", HTML, "Content-Encoding: br")
    assert titles(results(warc(packed, TIDES))) == [
        "compressed with br, which is not read",
        "Tides",
    ]


def test_resource_record_and_bracketed_address():
    data = warc(titled("Tides"), kind="resource")
    result = only(data.replace(b"https://example.org/0", b"<https://example.org/0>"))
    assert values(result, "856", "u") == ["https://example.org/0"]


@pytest.mark.parametrize(("is_packed", "cause"), [(False, "cut off"), (True, "a damaged gzip")])
def test_archive_that_is_cut_off(is_packed, cause):
    sound, fault = titles(results(warc(TIDES, WINDS, is_packed=is_packed)[:-40]))
    assert sound == "Tides"
    assert fault.startswith(cause)


def test_reading_goes_on_after_a_wrong_length():
    data = warc(TIDES, WINDS).replace(b"</body>", b"longer than it was</body>", 1)
    first, fault, second = titles(results(data))
    assert (first, second) == ("Tides", "Winds")
    assert "length is wrong" in fault


def test_archive_without_pages():
    assert only(warc()).error == "a WARC file with no successful HTML response in it"


@pytest.mark.parametrize(
    ("header", "warning"),
    [
        (b"WARC-Truncated: length", "the crawler cut this page short (length)"),
        (b"WARC-Segment-Number: 1", "only the first segment of this page is read"),
    ],
)
def test_page_that_is_not_all_there_has_a_warning(header, warning):
    kind = b"WARC-Type: response\r\n"
    cut, whole = inputs(warc(TIDES, WINDS).replace(kind, kind + header + b"\r\n", 1))
    assert cut.load().warnings == (f"{warning}, so metadata may be missing",)
    assert whole.load().warnings == ()


def test_revisits_of_pages_are_reported_as_unchanged():
    revisits = warc(
        response(b"", HTML),
        response(b"", "Content-Type: image/png"),
        response(b"", HTML, status="404 Not Found"),
        response(b"", status="304 Not Modified"),
        b"",
        kind="revisit",
    )
    assert [(result.source, result.status) for result in results(revisits)] == [
        (f"file, revisit of https://example.org/{number}", "unchanged") for number in (0, 3, 4)
    ]


@pytest.mark.parametrize("options", [(), ("--state", "crawl.state")])
def test_revisits_are_counted(dc2marc, tmp_path, options):
    (tmp_path / "a.warc").write_bytes(warc(TIDES) + warc(response(b"", HTML), kind="revisit"))
    done = dc2marc("a.warc", *options)
    assert (done.returncode, done.stderr.strip()) == (0, "1 record written, 1 unchanged")
