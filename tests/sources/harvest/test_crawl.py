import gzip
import threading
import time
from contextlib import closing
from types import SimpleNamespace

import pytest

from dc2marc.sources.harvest.targets import Period, Sitemap, UrlList
from dc2marc.sources.harvest.url_lists import read_url_list
from dc2marc.sources.http import robots
from dc2marc.sources.http.client import HttpClient
from tests.support.outcomes import harvest, titled
from tests.support.pages import TITLE, page
from tests.support.server import respond, serving


@pytest.fixture
def url_list(tmp_path):
    def write(*lines, encoding="utf-8"):
        path = tmp_path / "urls.txt"
        path.write_bytes("\r\n".join(lines).encode(encoding))
        return UrlList(str(path))

    return write


def paths(server):
    return [request.path for request in server.requests]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_list_as_people_type_it(url_list, encoding):
    lines = {
        "Addresses": None,
        "# http://example.org/not-this": None,
        "": None,
        "  http://example.org/a\xa0 ": "http://example.org/a",
        "http://example.org/a": None,
        '"https://example.org/b?x=1,2";"a note"': "https://example.org/b?x=1,2",
        "http://example.org/0,1,2.html": "http://example.org/0,1,2.html",
        "3. <http://example.org/c_(d)>.": "http://example.org/c_(d)",
        "- [Tides](http://example.org/e#f)": "http://example.org/e#f",
        "Tides\thttp://example.org/g  # see http://example.org/h": "http://example.org/g",
        "http://example.org/my page.html": "http://example.org/my%20page.html",
        "http://example.org/j,Title of it,2020": "http://example.org/j",
        "http://example.org/k|Title": "http://example.org/k",
        '<a href="http://example.org/l?x=1&amp;y=2">L</a>': "http://example.org/l?x=1&y=2",
        "www.example.org/i": "http://www.example.org/i",
        "doi:10.5555/1": "https://doi.org/10.5555/1",
    }
    links = read_url_list(url_list(*lines, encoding=encoding).path)
    assert [link.url for link in links] == list(filter(None, lines.values()))


@pytest.mark.parametrize("separator", ",;\t")
def test_list_from_a_spreadsheet(url_list, separator):
    rows = (
        ["Title", "URL", "Year"],
        ["Tides", "http://example.org/a", "1997"],
        ["Kelp", '"http://example.org/b,c"', ""],
    )
    links = read_url_list(url_list(*map(separator.join, rows)).path)
    assert [link.url for link in links] == ["http://example.org/a", "http://example.org/b,c"]


def test_line_without_an_address_is_named(server, url_list, tmp_path):
    (tmp_path / "page.html").write_text(page(TITLE))
    local = (tmp_path / "page.html").as_uri()
    found = harvest(url_list("page.html", server.at("/a", titled("A")), local))
    assert [text.partition(" in ")[0] for text in found] == [
        "no http or https address",
        "A",
        "no http or https address",
    ]
    assert harvest(url_list("# nothing")) == ["no addresses in this list"]


def test_hosts_are_fetched_side_by_side_and_come_out_in_order(server, url_list):
    last_was_asked = threading.Event()

    def slow(handler):
        titled("First" if last_was_asked.wait(20) else "Not side by side")(handler)

    with serving() as other:
        last = other.at("/b", lambda handler: (titled("Last")(handler), last_was_asked.set()))
        assert harvest(url_list(server.at("/a", slow), last)) == ["First", "Last"]


def test_two_requests_at_a_time_to_one_host_also_through_redirects(server, url_list):
    busy, most = [], []
    pair = threading.Barrier(2)

    def answer(handler):
        busy.append(handler)
        most.append(len(busy))
        pair.wait(20)
        time.sleep(0.02)
        busy.remove(handler)
        titled("A")(handler)

    with serving() as resolver:
        direct = [server.at(f"/{n}", answer) for n in range(4)]
        led = [
            resolver.at(f"/{n}", respond(status=302, Location=url)) for n, url in enumerate(direct)
        ]
        assert harvest(url_list(*direct, *led)) == ["A"] * 8
    assert max(most) == 2


def test_connections_are_used_again(server, url_list):
    server.keep_alive()
    harvest(url_list(*(server.at(f"/{n}", titled("A")) for n in range(12))))
    assert len({request.client_address for request in server.requests}) <= 2


def test_robots_rules(server, url_list):
    rules = (
        "\ufeffUser-agent: DC2MARC\nDisallow: /a\nAllow: /a/open\nDisallow: /*.php$\n\n"
        "User-agent: *\nDisallow: /"
    )
    server.at("/robots.txt", respond(rules))
    server.at("/moved", respond(status=302, Location="/a/closed"))
    urls = [server.at(path, titled("A")) for path in ("/a/closed", "/a/open", "/b.php", "/b.php5")]
    found = harvest(url_list(*urls, server.url + "/moved"))
    assert ["robots.txt does not allow" in text for text in found] == [
        True,
        False,
        True,
        False,
        True,
    ]
    assert sorted(paths(server)) == ["/a/open", "/b.php5", "/moved", "/robots.txt"]


@pytest.mark.parametrize(
    ("answer", "is_allowed"),
    [
        (respond("User-agent: *\nDisallow: /", 403), True),
        (respond(status=302, Location="/robots.txt"), True),
        (respond(status=429), False),
        (respond(status=503), False),
        (respond(status=501), False),
    ],
)
def test_robots_file_that_cannot_be_had(server, url_list, answer, is_allowed):
    server.at("/robots.txt", answer)
    (found,) = harvest(url_list(server.at("/a", titled("A"))))
    assert found == "A" if is_allowed else "robots.txt cannot be read" in found
    assert ("/a" in paths(server)) == is_allowed


def test_only_recent_sites_are_remembered(server, monkeypatch):
    monkeypatch.setattr(robots, "MAX_SITES", 1)
    with serving() as other, closing(HttpClient()) as fetcher:
        gate = robots.RobotsPolicy(fetcher).gate

        def visit(*sites):
            for site in sites:
                with gate(site.url):
                    pass

        with gate(server.url):
            visit(other, server)
        assert paths(server) == ["/robots.txt"]
        visit(other, server, server)
    assert paths(server) == ["/robots.txt"] * 2


def test_crawl_delay(server, url_list, monkeypatch):
    waits = []
    monkeypatch.setattr(robots, "time", SimpleNamespace(sleep=waits.append, monotonic=lambda: 0))
    server.at("/robots.txt", respond("User-agent: *\nCrawl-delay: 7"))
    assert harvest(url_list(*(server.at(f"/{n}", titled("A")) for n in range(3)))) == ["A"] * 3
    assert waits == [7, 7, 7]


def test_address_named_by_the_user_needs_no_permission(dc2marc, server):
    server.at("/robots.txt", respond("User-agent: *\nDisallow: /"))
    assert dc2marc(server.at("/a", titled("A"))).returncode == 0


def sitemap(*entries, index=False):
    root, tag = ("sitemapindex", "sitemap") if index else ("urlset", "url")
    body = "".join(
        f"<{tag}>{e if e.startswith('<') else f'<loc> {e} </loc>'}</{tag}>" for e in entries
    )
    return f'\n<?xml version="1.0"?><{root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">{body}</{root}>'


def test_index_with_gzip_text_repeats_and_a_loop(server):
    a, b, c = (server.at(f"/{name}", titled(name)) for name in "ABC")
    picture = (
        f'<loc>{a}?x=1&y=2</loc><image xmlns="urn:example"><loc>{server.url}/p.png</loc></image>'
    )
    first = server.at("/1.xml.gz", respond(gzip.compress(sitemap(picture, b).encode())))
    second = server.at("/2.txt", respond(f"{b}\r\n{c}\r\n"))
    index = server.at(
        "/index.xml",
        respond(
            sitemap(first, server.url + "/index.xml", server.url + "/3.xml", second, index=True)
        ),
    )
    assert harvest(Sitemap(index)) == ["A", "B", "HTTP 404 Not Found", "C"]
    assert "/A?x=1&y=2" in paths(server)


def test_sitemaps_named_in_robots_txt(server):
    own = server.at("/s.xml", respond(sitemap(server.at("/a", titled("A")))))
    assert harvest(
        Sitemap(server.at("/robots.txt", respond(f"User-agent: *\nSitemap: {own}")))
    ) == ["A"]


def test_lastmod_selects(server):
    dates = {
        "Old": "2019-12-31",
        "Within": "2020-01-31T23:00:00+00:00",
        "New": "2020-02-01",
        "Unknown": "",
        "Year": "2019",
        "Month": "2020-01",
    }
    entries = (
        f"<loc>{server.at(f'/{n}', titled(n))}</loc><lastmod>{d}</lastmod>"
        for n, d in dates.items()
    )
    url = server.at("/s.xml", respond(sitemap(*entries)))
    assert harvest(Sitemap(url, Period("2020-01-01", "2020-01-31"))) == [
        "Within",
        "Unknown",
        "Month",
    ]


def test_remote_document_never_leads_to_a_local_file(server, tmp_path):
    local = tmp_path / "page.html"
    local.write_text(page(TITLE))
    secret = tmp_path / "address.txt"
    secret.write_text(server.at("/a", titled("Tides")))
    doctype = f'<!DOCTYPE urlset [<!ENTITY x SYSTEM "{secret.as_uri()}">]><urlset'
    body = sitemap(local.as_uri(), local.as_posix(), "&x;").replace("<urlset", doctype)
    found = harvest(Sitemap(server.at("/s.xml", respond(body))))
    assert len(found) == 3
    assert "Tides" not in found


def test_entities_of_html_in_a_sitemap(server):
    server.at("/caf%C3%A9", titled("A"))
    body = sitemap(f"{server.url}/caf&eacute;", server.at("/b", titled("B")) + "?a=1&b;c&amp;d")
    assert harvest(Sitemap(server.at("/s.xml", respond(body)))) == ["A", "B"]
    assert "/b?a=1&b;c&d" in paths(server)


@pytest.mark.parametrize("ending", ["", "\0 </loc></url></urlset>", "<</urlset>"])
@pytest.mark.parametrize("cut", [15, 22, 23, 25, 40])
def test_cut_off_sitemap_gives_its_pages_and_an_error(server, cut, ending):
    body = sitemap(server.at("/a", titled("A")), server.url + "/b")[:-cut] + ending
    first, failure = harvest(Sitemap(server.at("/s.xml", respond(body))))
    assert (first, failure[:22]) == ("A", "the sitemap is cut off")


@pytest.mark.parametrize(
    "body", ["<!doctype html><html><body>Hello<br></body></html>", "Hello", "<rss/>", ""]
)
def test_what_is_no_sitemap(server, body):
    (failure,) = harvest(Sitemap(server.at("/s.xml", respond(body))))
    assert failure.endswith("not a sitemap")


def test_nesting_is_bounded(server):
    for n in range(9):
        server.at(f"/{n}", respond(sitemap(f"{server.url}/{n + 1}", index=True)))
    assert harvest(Sitemap(f"{server.url}/0")) == ["sitemap indexes are nested more than 4 deep"]


def test_sitemap_without_pages(server):
    assert harvest(Sitemap(server.at("/s.xml", respond(sitemap())))) == [
        "the sitemap lists no pages"
    ]


@pytest.mark.parametrize("name", ["dc", "marc"])
def test_rules_for_a_robot_with_a_shorter_name(server, url_list, name):
    rules = f"User-agent: {name}\nDisallow: /\n\nUser-agent: *\nAllow: /"
    server.at("/robots.txt", respond(rules))
    assert harvest(url_list(server.at("/a", titled("A")))) == ["A"]


def test_long_retry_after_holds_back_the_whole_site(server, url_list):
    urls = [server.at(f"/{n}", respond(status=429, Retry_After=3600)) for n in range(20)]
    assert all("a wait of 3," in failure for failure in harvest(url_list(*urls)))
    assert len(server.requests) <= 3


@pytest.mark.parametrize("name", ["dc2marc/0.1", "DC2MARC/0.1.0 (Dublin Core to MARC converter)"])
def test_rules_for_our_name_with_a_version(server, url_list, name):
    server.at("/robots.txt", respond(f"User-agent: {name}\nDisallow: /\n\nUser-agent: *\nAllow: /"))
    (failure,) = harvest(url_list(server.at("/a", titled("A"))))
    assert "robots.txt does not allow" in failure
