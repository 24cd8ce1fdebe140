import gzip
import ssl
import time
import zlib
from email.utils import formatdate
from types import SimpleNamespace

import pytest
import trustme

from dc2marc import Converter, Dc2marcError
from dc2marc.readers.limits import MAX_PAGE_BYTES
from dc2marc.sources.http import client
from tests.support.pages import TITLE, page, values
from tests.support.server import hang_up, respond, serving, stay_silent

PAGE = page(TITLE)


@pytest.fixture(autouse=True)
def pauses(monkeypatch):
    """The waits between tries, noted instead of waited."""
    noted = []
    monkeypatch.setattr(
        client, "time", SimpleNamespace(sleep=noted.append, monotonic=time.monotonic)
    )
    return noted


def fetch(url):
    (result,) = Converter().convert(url)
    return result


def test_address_after_redirects_goes_in_856(server):
    final = server.at("/final", respond(PAGE))
    server.at("/moved", respond(status=302, Location="/final"))
    result = fetch(server.at("/start", respond(status=301, Location="/moved")) + "#top")
    assert values(result, "856", "u") == [final]
    assert server.requests[0].headers["User-Agent"].startswith("dc2marc/")


def test_password_is_sent_and_never_written(server):
    url = server.at("/", respond(PAGE))
    result = fetch(url.replace("//", "//ann:secret@"))
    assert server.requests[0].headers["Authorization"].startswith("Basic ")
    assert values(result, "856", "u") == [url]
    assert "secret" not in repr(result)


@pytest.mark.parametrize(
    ("compress", "headers"),
    [
        (gzip.compress, {"Content_Encoding": "gzip"}),
        (zlib.compress, {"Content_Encoding": "deflate"}),
        (gzip.compress, {"Content_Type": "application/gzip"}),
    ],
)
def test_compression(server, compress, headers):
    url = server.at("/", respond(compress(PAGE.encode()), **headers))
    assert values(fetch(url), "245") == ["Tides."]


def test_charset_of_the_header_outweighs_the_meta(server):
    body = page('<meta charset="windows-1251">', ("DC.title", "Приливы")).encode("koi8-r")
    url = server.at("/", respond(body, Content_Type='text/html; Charset="KOI8-R"'))
    assert values(fetch(url), "245") == ["Приливы."]


@pytest.mark.parametrize(
    "fault",
    [
        respond(status=408),
        respond(status=429),
        respond(status=500),
        respond(status=503),
        hang_up,
        respond(PAGE, Content_Length=9999),
    ],
)
def test_passing_fault_is_retried(server, fault):
    assert fetch(server.at("/", fault, fault, respond(PAGE))).status == "converted"
    assert len(server.requests) == 3


def test_retries_are_bounded(server, pauses):
    result = fetch(server.at("/", respond(PAGE, 503)))
    assert result.error == "HTTP 503 Service Unavailable (tried 4 times)"
    assert pauses == [0.5, 1, 2]


def test_retry_after_in_seconds_and_as_a_date(server, pauses):
    later = formatdate(time.time() + 55, usegmt=True)
    answers = respond(status=429, Retry_After=7), respond(status=503, Retry_After=later)
    assert fetch(server.at("/", *answers, respond(PAGE))).status == "converted"
    assert pauses[0] == 7
    assert 7 < pauses[1] <= 55


def test_long_retry_after_is_reported_not_waited(server, pauses):
    result = fetch(server.at("/", respond(status=429, Retry_After=3600)))
    assert "a wait of 3,600 seconds" in result.error
    assert pauses == []


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (respond(PAGE, 404), "HTTP 404 Not Found"),
        (respond(status=204), "HTTP 204 No Content"),
        (respond(b"%PDF-1.7" + b" " * 200_000), "a PDF, not a web page"),
        (respond("a,b", Content_Type="text/csv"), "text/csv, not a web page"),
        (respond("<title>404 Not Found</title>"), "an error page, titled '404 Not Found'"),
        (respond("junk", Content_Encoding="gzip"), "the compressed response is damaged"),
        (
            respond(status=302, Location="file:///page.html"),
            "redirected to an address that is not http or https",
        ),
    ],
)
def test_refused_by_name_and_not_retried(server, answer, cause):
    result = fetch(server.at("/", answer))
    assert (result.record, result.error) == (None, cause)
    assert len(server.requests) == 1


def test_redirect_loop(server):
    assert (
        fetch(server.at("/", respond(status=302, Location="/"))).error == "more than 10 redirects"
    )


def test_size_is_counted_after_decompression(server):
    bomb = gzip.compress(b" " * (MAX_PAGE_BYTES + 1), 1)
    assert "limit of 32 MiB" in fetch(server.at("/", respond(bomb, Content_Encoding="gzip"))).error


def test_silent_server(server, monkeypatch):
    monkeypatch.setattr(client, "TIMEOUT", 0.05)
    assert (
        fetch(server.at("/", stay_silent)).error == "no answer within 0.05 seconds (tried 4 times)"
    )


def test_dripping_server(server):
    def drip(handler):
        respond(Content_Length=100)(handler)
        for _ in range(100):
            handler.wfile.write(b" ")
            time.sleep(0.02)

    with pytest.raises(Dc2marcError, match="took more than"):
        client.HttpClient(deadline=0.5).fetch(server.at("/", drip))


def test_closed_port(server):
    with serving() as stopped:
        pass
    assert fetch(stopped.url).error.startswith("cannot connect")


@pytest.mark.parametrize("url", ["http://", "http://[bad", "http://127.0.0.1:port/"])
def test_malformed_address(url):
    assert fetch(url).error.startswith("not a usable address")


def test_proxy_setting(server, monkeypatch):
    with serving() as proxy:
        url = server.url + "/page"
        proxy.at(url, respond(PAGE))
        monkeypatch.setenv("http_proxy", proxy.url)
        assert values(fetch(url), "856", "u") == [url]
    assert server.requests == []


@pytest.mark.usefixtures("server")
def test_private_certificate_authority(monkeypatch, tmp_path):
    authority = trustme.CA()
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    with serving(tls) as secure:
        url = secure.at("/", respond(PAGE))
        assert "set REQUESTS_CA_BUNDLE" in fetch(url).error
        monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(tmp_path / "ca.pem"))
        assert values(fetch(url), "856", "u") == [url]
