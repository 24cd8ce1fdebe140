"""Past a limit one input is refused and the rest are converted, under a cap on memory and time."""

import gzip
import ssl
import time
import zlib
from contextlib import closing, contextmanager, suppress

import pytest
import trustme

from dc2marc.errors import InputError
from dc2marc.sources.harvest.sitemaps import MAX_NESTING
from dc2marc.sources.http import client
from tests.readers.html.test_limits import cap
from tests.readers.test_warc import HTML, response, titled, warc
from tests.support.outcomes import titles
from tests.support.server import respond, serving

MIB = 2**20
BOMB = gzip.compress(b" " * (16 * MIB)) * 128  # twice the cap on memory
OK = b"HTTP/1.1 200 OK\r\n"


def deflated_bomb():
    packer = zlib.compressobj()
    first, next_one = (
        packer.compress(b" " * (16 * MIB)) + packer.flush(zlib.Z_FULL_FLUSH) for _ in range(2)
    )
    return first + next_one * 127


def endless(start, piece, pause=0.0):
    def answer(handler):
        with suppress(OSError):
            handler.wfile.write(start)
            while True:
                handler.wfile.write(piece)
                time.sleep(pause)

    return answer


@pytest.fixture
def convert(dc2marc, tmp_path):
    def run(*arguments):
        (tmp_path / "kelp.html").write_bytes(titled("Kelp"))
        done = dc2marc(*arguments, "kelp.html", "-q", "-j1", preexec_fn=cap)
        assert "Kelp" in titles(done.stdout)
        return done

    return run


FILES = {
    "page": lambda: b"<html>" + b" " * (32 * MIB),
    "gzip": lambda: gzip.compress(b"<html>") + BOMB,
    "gzip in gzip": lambda: gzip.compress(BOMB),
    "ZIP in gzip": lambda: gzip.compress(b"PK\x03\x04") + BOMB,
    "WARC": lambda: warc(response(b" " * (33 * MIB), HTML), is_packed=True),
    "gzip in WARC": lambda: warc(response(BOMB, HTML)),
    "deflate in WARC": lambda: warc(response(deflated_bomb(), HTML, "Content-Encoding: deflate")),
}


@pytest.mark.parametrize("case", FILES)
def test_file_that_is_too_large(convert, tmp_path, case):
    (tmp_path / "large").write_bytes(FILES[case]())
    done = convert("large")
    assert done.returncode == 1
    assert done.stderr.endswith(": failed: larger than the limit of 32 MiB\n")


ANSWERS = {
    "no end": lambda: endless(OK + b"\r\n", b" " * MIB),
    "gzip file": lambda: respond(BOMB),
    "gzip": lambda: respond(BOMB, Content_Encoding="gzip"),
    "gzip twice": lambda: respond(gzip.compress(BOMB), Content_Encoding="gzip, gzip"),
    "deflate": lambda: respond(deflated_bomb(), Content_Encoding="deflate"),
}


@pytest.mark.parametrize("case", ANSWERS)
def test_response_that_is_too_large(convert, server, case):
    url = server.at("/", ANSWERS[case]())
    assert convert(url).stderr == f"{url}: failed: larger than the limit of 32 MiB\n"


def test_sitemap_that_is_too_large(convert, server):
    url = server.at("/", respond(BOMB))
    assert convert("--sitemap", url).stderr == f"{url}: failed: larger than the limit of 50 MiB\n"


def test_body_of_a_redirect_is_not_read(convert, server):
    server.at("/tides", respond(titled("Tides")))
    url = server.at("/", endless(b"HTTP/1.1 302 Found\r\nLocation: /tides\r\n\r\n", b" " * MIB))
    assert titles(convert(url).stdout) == ["Tides", "Kelp"]


@pytest.mark.parametrize("hops", [client.MAX_REDIRECTS, client.MAX_REDIRECTS + 1])
def test_redirects_up_to_the_limit(convert, server, hops):
    url = server.at("/0", respond(titled("Tides")))
    for hop in range(hops):
        url = server.at(f"/{hop + 1}", respond(status=302, Location=url))
    assert ("Tides" in titles(convert(url).stdout)) == (hops == client.MAX_REDIRECTS)


@pytest.mark.parametrize("depth", [MAX_NESTING, MAX_NESTING + 1])
def test_sitemap_indexes_up_to_the_limit(convert, server, depth):
    url = server.at("/0", respond(server.at("/tides", respond(titled("Tides")))))
    for level in range(depth):
        url = server.at(f"/{level + 1}", respond(f"<sitemapindex><loc>{url}</loc></sitemapindex>"))
    assert ("Tides" in titles(convert("--sitemap", url).stdout)) == (depth == MAX_NESTING)


SITEMAPS = {
    "blank lines": lambda url: "\n" * (8 * MIB) + url,
    "ampersands": lambda url: (
        f"<urlset>{'<a>&<![CDATA[&]]></a> ' * 50_000}<loc>{url}</loc></urlset>"
    ),
    "comments": lambda url: f"<urlset><url>{'<!---->' * 7 * MIB}<loc>{url}</loc></url></urlset>",
}


@pytest.mark.parametrize("case", SITEMAPS)
def test_sitemap_below_the_limit(convert, server, case):
    text = SITEMAPS[case](server.at("/tides", respond(titled("Tides"))))
    assert titles(convert("--sitemap", server.at("/", respond(text))).stdout) == ["Kelp", "Tides"]


CHUNKED = OK + b"Transfer-Encoding: chunked\r\n\r\n"
DRIPS = {
    "status line": (b"HTTP/1.1 200 ", b"O"),
    "interim responses": (b"", b"HTTP/1.1 100 Continue\r\n\r\n"),
    "header": (OK + b"Server: ", b"a"),
    "body": (OK + b"\r\n", b" "),
    "chunk size": (CHUNKED, b"0"),
    "trailer": (CHUNKED + b"0\r\n", b"a: b\r\n"),
    "gzip header": (OK + b"Content-Encoding: gzip\r\n\r\n\x1f\x8b\x08\x08" + bytes(6), b"a"),
}


def assert_too_slow(url):
    too_slow = pytest.raises(InputError, match=r"^the response took more than 0\.3 seconds$")
    with closing(client.HttpClient(deadline=0.3)) as fetcher, too_slow:
        fetcher.fetch(url)


@pytest.mark.parametrize("case", DRIPS)
def test_server_that_drips(server, case):
    assert_too_slow(server.at("/", endless(*DRIPS[case], pause=0.02)))


def test_secure_server_or_proxy_that_drips(server, monkeypatch, tmp_path):
    authority, tls = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(tmp_path / "ca.pem"))
    monkeypatch.setenv("http_proxy", server.url)
    drip = endless(*DRIPS["header"], pause=0.02)
    with serving(tls) as secure:
        assert_too_slow(secure.at("/", drip))
    server.at(f"{server.url}/", drip)
    assert_too_slow(f"{server.url}/")


def test_redirects_share_one_deadline(server):
    moved = respond(status=302, Location="/")
    assert_too_slow(server.at("/", lambda handler: (time.sleep(0.1), moved(handler))))


def test_polite_wait_is_not_counted(server, monkeypatch):
    waited = []
    clock = time.monotonic
    monkeypatch.setattr(time, "monotonic", lambda: clock() + sum(waited))

    @contextmanager
    def gate(_url):
        waited.append(2 * client.DEADLINE)
        yield

    url = server.at("/", respond(status=302, Location="/end"))
    server.at("/end", respond("Tides"))
    with closing(client.HttpClient()) as fetcher:
        assert fetcher.get(url, gate=gate).data == b"Tides"


def test_cookies_are_kept_but_do_not_pile_up(server, monkeypatch):
    monkeypatch.setattr(client, "_MAX_COOKIES", 3)
    url = server.at("/", *(respond(Set_Cookie=f"c{n}=1") for n in range(20)))
    with closing(client.HttpClient()) as fetcher:
        for _ in range(20):
            fetcher.get(url)
    assert {r.headers.get("Cookie", "").count("=") for r in server.requests} == {0, 1, 2, 3}
