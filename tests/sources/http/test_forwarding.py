"""Redirects and refreshes, and what may follow them."""

import ssl
from types import SimpleNamespace

import pytest
import trustme

from dc2marc import Converter
from dc2marc.sources.http import robots
from dc2marc.sources.http.refresh import refresh_target
from dc2marc.sources.http.sites import OwnHeaders
from tests.sources.harvest.conftest import pauses  # noqa: F401 - a fixture
from tests.support.outcomes import titled
from tests.support.pages import TITLE, values
from tests.support.repository import Repository
from tests.support.server import respond, serving, stay_silent

HERE = "http://example.org/a/here"
THERE = "http://example.org/a/there"
ESSAY = "<p>" + "The tide comes in. " * 50


def refresh(content):
    return f'<meta http-equiv="Refresh" content="{content}">'


@pytest.mark.parametrize(
    ("markup", "target"),
    [
        (refresh("0; url=there"), THERE),
        (refresh(" 2.5 , URL = 'there' ignored"), THERE),
        (refresh(".5;there"), THERE),
        (refresh("0 /b?x=1&amp;y=2"), "http://example.org/b?x=1&y=2"),
        ('<base href="/c/">' + refresh("0;url=there"), "http://example.org/c/there"),
        (f"<noscript>{refresh('0;url=there')}</noscript>", THERE),
        (refresh("0;url=there") + ESSAY, THERE),
        (refresh("soon") + refresh("0;url=there"), THERE),
        (refresh("5;url=there") + ESSAY, ""),
        (f"<noscript>{refresh('0;url=there')}</noscript>{ESSAY}", ""),
        (refresh("0;url=there") + TITLE, ""),
        (refresh("900;url=there"), ""),
        (refresh("9" * 5000 + ";url=there"), ""),
        (refresh("0"), ""),
        (refresh("0;url=here#top"), ""),
        (refresh("0;url=javascript:go()"), ""),
        (refresh("0;url=file:///page.html"), ""),
        (refresh("0;url=http://[bad"), ""),
        (f"<!-- {refresh('0;url=there')} -->", ""),
        (f"<script>write('{refresh('0;url=there')}')</script>", ""),
    ],
)
def test_which_refresh_is_followed(markup, target):
    assert refresh_target(markup.encode(), HERE) == target


def test_refresh_gives_the_record_and_address_of_its_target(server):
    final = server.at("/final", titled("Tides"))
    server.at("/header", respond("<title>Wait</title>", Refresh="1; url=/final"))
    (result,) = Converter().convert(server.at("/", respond(refresh("0;url=/header"))))
    assert (values(result, "245"), values(result, "856", "u")) == (["Tides."], [final])


def test_refresh_that_a_spreadsheet_quotes_is_not_followed(server):
    server.at("/other", titled("Other"))
    rows = "title,description\nTides,<meta http-equiv=refresh content=0;url=/other >\nSand,Dunes\n"
    url = server.at("/items.csv", respond(rows, Content_Type="text/csv"))
    assert [values(result, "245") for result in Converter().convert(url)] == [["Tides."], ["Sand."]]


def test_refreshes_count_as_redirects(server):
    server.at("/b", respond(status=302, Location="/a"))
    (result,) = Converter().convert(server.at("/a", respond(refresh("0;url=/b"))))
    assert (result.error, len(server.requests)) == ("more than 10 redirects", 11)


def test_refresh_obeys_robots_txt(server):
    server.at("/robots.txt", respond("User-agent: *\nDisallow: /closed"))
    sitemap = server.at("/s.txt", respond(server.at("/a", respond(refresh("0;url=/closed")))))
    (result,) = Converter().convert(sitemap=sitemap)
    assert "robots.txt does not allow" in result.error


@pytest.mark.parametrize(
    ("location", "path"), [("/caf\xe9", "/caf%E9"), ("/caf\xc3\xa9", "/caf%C3%A9")]
)
def test_bytes_beyond_ascii_in_a_location(server, location, path):
    final = server.at(path, titled("Tides"))
    (result,) = Converter().convert(server.at("/", respond(status=302, Location=location)))
    assert values(result, "856", "u") == [final]


def test_password_follows_a_redirect_only_within_its_site(server):
    with serving() as other:
        server.at("/b", respond(status=302, Location=other.at("/c", titled("Tides"))))
        url = server.at("/a", respond(status=302, Location=f"{server.url}/b"))
        list(Converter().convert(url.replace("//", "//ann:secret@")))
    sent = ["Authorization" in r.headers for r in (*server.requests, *other.requests)]
    assert sent == [True, True, False]


def test_headers_reach_only_named_sites_and_are_never_written(dc2marc, server, tmp_path):
    with serving() as other:
        elsewhere = other.at("/a", titled("A"))
        pages = [
            elsewhere,
            server.at("/moved", respond(status=302, Location=elsewhere)),
            server.at("/refresh", respond(refresh(f"0;url={elsewhere}"))),
            f"{server.url}/missing",
        ]
        done = dc2marc(
            *("--sitemap", server.at("/s.txt", respond("\n".join(pages)))),
            *("--oai", Repository(server, size=1).url),
            *("--header", "X-Token: s3cret", "--header", "user-agent: s3cret/1"),
            *("--state", "s.db", "--report", "r.jsonl", "-o", "out.mrc"),
        )
    assert {(r.headers["X-Token"], r.headers["User-Agent"]) for r in server.requests} == {
        ("s3cret", "s3cret/1")
    }
    assert len(other.requests) == 4
    assert not any("s3cret" in str(request.headers) for request in other.requests)
    assert "s3cret" not in done.stderr
    assert not any(b"s3cret" in path.read_bytes() for path in tmp_path.iterdir())


def test_headers_reach_the_sites_of_a_url_list(server, tmp_path):
    (tmp_path / "urls.txt").write_text(server.at("/a", titled("A")))
    list(Converter(headers={"From": "ann@example.org"}).convert(urls=tmp_path / "urls.txt"))
    assert [request.headers["From"] for request in server.requests] == ["ann@example.org"] * 2


@pytest.mark.parametrize(
    ("named", "asked", "is_sent"),
    [
        ("http://example.org/a", "https://EXAMPLE.org:443/b", True),
        ("https://bücher.example/", "https://xn--bcher-kva.example/", True),
        ("https://example.org/", "http://example.org/", False),
        ("http://example.org:81/", "https://example.org:81/", False),
        ("https://example.org/", "https://www.example.org/", False),
        ("https://example.org/", "https://example.org@other.example/", False),
    ],
)
def test_which_sites_are_the_same(named, asked, is_sent):
    headers = OwnHeaders({"X-Token": "s3cret"})
    headers.allow(named)
    assert bool(headers.to_send(asked)) == is_sent


def test_header_does_not_follow_from_https_to_http(server, monkeypatch, tmp_path):
    authority, tls = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(tmp_path / "ca.pem"))
    with serving(tls) as secure:
        url = secure.at("/", respond(status=302, Location=server.at("/", titled("A"))))
        list(Converter(headers={"Authorization": "Bearer s3cret"}).convert(url))
    sent = [r.headers["Authorization"] for r in (*secure.requests, *server.requests)]
    assert sent == ["Bearer s3cret", None]


@pytest.mark.parametrize(
    "header", ["s3cret", "Bearer s3cret: x", "A: s3cret\r\nB: c", "A: s3creté"]
)
def test_wrong_header_is_refused_without_being_quoted(dc2marc, header):
    done = dc2marc("x.html", "--header", header)
    assert (done.returncode, "s3cret" in done.stderr) == (2, False)


def test_token_of_an_unquoted_header_is_not_taken_for_a_source(dc2marc):
    done = dc2marc("x.html", "--header", "Authorization:Bearer", "s3cret")
    assert (done.returncode, "s3cret" in done.stderr) == (2, False)


def test_silent_repository_is_asked_again(server):
    repository = Repository(server, size=1)
    repository.faults[1] = stay_silent
    (result,) = Converter(timeout=0.3).convert(oai=repository.url)
    assert result.status == "converted"


def test_delay_comes_between_all_requests_to_a_site(server, monkeypatch):
    waits = []
    monkeypatch.setattr(robots, "time", SimpleNamespace(sleep=waits.append, monotonic=lambda: 0))
    url = server.at("/a", titled("A"))
    sitemap, repository = server.at("/s.txt", respond(url)), Repository(server, size=4)
    list(Converter(delay=7).convert(url, sitemap=sitemap, oai=repository.url))
    assert (waits, len(server.requests)) == ([0, 7, 7, 7, 7, 7], 6)
