"""Nothing here connects to anything but the tests' own loopback servers."""

import socket
import ssl
from contextlib import closing
from ipaddress import ip_address

import pytest
import trustme

from dc2marc.errors import InputError, UsageError
from dc2marc.sources.http import ssrf
from dc2marc.sources.http.client import HttpClient, TooSlowError
from dc2marc.sources.http.ssrf import ForbiddenAddressError, GuardedAdapter, NamedHost, is_public
from tests.sources.test_limits import endless
from tests.support.repository import listing, record, xml
from tests.support.server import respond, serving
from tests.web.running import host_of, problem

NOT_PUBLIC = """
    0.0.0.0 0.1.2.3 10.0.0.1 100.64.0.1 127.0.0.1 127.255.255.254 168.63.129.16 169.254.169.254
    172.16.0.1 172.31.255.255 192.0.0.192 192.0.2.1 192.88.99.1 192.168.1.1 198.18.0.1 224.0.1.1
    240.0.0.1 255.255.255.255 :: ::1 ::10.0.0.1 ::ffff:127.0.0.1 ::ffff:100.64.0.1 ::ffff:0:a00:1
    64:ff9b::a00:1 64:ff9b:1::1 2001::1 2001:db8::1 2002:7f00:1:: 3fff::1 fc00::1 fd00:ec2::254
    fe80::1%lo fec0::1 ff0e::1
"""
PUBLIC = "11.0.0.1 172.32.0.1 100.128.0.1 2a00::1 ::ffff:11.0.0.1 64:ff9b::b00:1"


@pytest.mark.parametrize("address", (NOT_PUBLIC + PUBLIC).split())
def test_classifier(address):
    assert is_public(ip_address(address)) == (address in PUBLIC.split())


def fetch(url, *allowed):
    adapter = GuardedAdapter(list(map(NamedHost.parse, allowed)))
    with closing(HttpClient(adapter, pauses=())) as fetcher:
        return fetcher.fetch(url).data


@pytest.mark.parametrize("scheme", ["http", "https"])
@pytest.mark.parametrize("host", ["127.0.0.1", "127.1", "2130706433", "0x7f.1", "::ffff:7f00:1"])
def test_loopback_is_refused_however_it_is_spelt(server, scheme, host):
    try:
        socket.getaddrinfo(host, None, flags=socket.AI_NUMERICHOST)
    except socket.gaierror:
        pytest.skip("this system would look the spelling up as a name")
    host = f"[{host}]" if ":" in host else host
    with pytest.raises(ForbiddenAddressError):
        fetch(f"{scheme}://{host}:{server.server_port}/")
    assert server.requests == []


def test_an_allowed_host_is_allowed_by_its_name_and_port(server):
    url = server.at("/", respond("tide"))
    assert fetch(url, host_of(server)) == fetch(url, "127.0.0.1") == b"tide"
    for other in ("localhost", "127.0.0.1:1"):
        with pytest.raises(ForbiddenAddressError):
            fetch(url, other)


def test_each_redirect_is_judged(service, site, server):
    onward = site.at("/onward", respond(status=307, Location=server.at("/", respond("secret"))))
    url = site.at("/start", respond(status=302, Location=onward))
    assert "not a public host" in problem(service.get("api/convert", params={"url": url}), 403)
    assert server.requests == []


def test_a_redirect_to_a_file_is_refused(service, site, own_crosswalk):
    url = site.at("/to-file", respond(status=302, Location=own_crosswalk.as_uri()))
    assert "not http" in problem(service.get("api/convert", params={"url": url}), 502)


def test_the_environments_proxy_is_not_used(site, server, monkeypatch):
    monkeypatch.setenv("http_proxy", server.url)
    assert fetch(site.at("/direct", respond("tide")), host_of(site)) == b"tide"
    assert server.requests == []


@pytest.fixture
def name_server(monkeypatch):
    """Answers for tides.test from a script, and lets 127.0.0.1 alone pass for public."""
    answers = []
    real = socket.getaddrinfo

    def look_up(host, port, *_arguments, **_options):
        hosts = answers.pop(0) if host == "tides.test" else [host]
        options = {"type": socket.SOCK_STREAM, "flags": socket.AI_NUMERICHOST}
        return [found for one in hosts for found in real(one, port, **options)]

    monkeypatch.setattr(socket, "getaddrinfo", look_up)
    monkeypatch.setattr(ssrf, "is_public", lambda address: str(address) == "127.0.0.1")
    return answers


def test_the_address_that_was_judged_is_the_one_connected_to(server, name_server):
    try:
        private = socket.create_server(("127.0.0.2", server.server_port))
    except OSError:
        pytest.skip("this system has only one loopback address")
    server.at("/", respond("tide"))
    name_server += [["127.0.0.2", "127.0.0.1"], ["127.0.0.2"]]
    with private:
        assert fetch(f"http://tides.test:{server.server_port}/") == b"tide"
        private.setblocking(False)
        with pytest.raises(BlockingIOError):
            private.accept()
    assert server.requests[0].headers["Host"] == f"tides.test:{server.server_port}"


def test_a_certificate_is_checked_against_the_name(name_server, monkeypatch, tmp_path):
    authority = trustme.CA()
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(tmp_path / "ca.pem"))
    tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("tides.test").configure_cert(tls)
    name_server.append(["127.0.0.1"])
    with serving(tls) as server:
        by_number = server.at("/", respond("tide"))
        assert fetch(f"https://tides.test:{server.server_port}/") == b"tide"
        with pytest.raises(InputError, match="certificate"):
            fetch(by_number)


@pytest.mark.parametrize("text", ["", "http://wiki", "wiki/", "*.example", "a@wiki", "wiki:x", "["])
def test_a_host_that_could_never_match_is_refused(text):
    with pytest.raises(UsageError, match="is no host"):
        NamedHost.parse(text)


def test_a_refresh_is_judged_like_a_redirect(service, site, server):
    target = server.at("/", respond("secret"))
    url = site.at("/refresh", respond(f'<meta http-equiv="refresh" content="0;url={target}">'))
    assert "not a public host" in problem(service.get("api/convert", params={"url": url}), 403)
    assert server.requests == []


def test_the_guarded_adapter_keeps_the_deadline(server):
    url = server.at("/", endless(b"HTTP/1.1 200 OK\r\nServer: ", b"a", pause=0.02))
    adapter = GuardedAdapter([NamedHost.parse(host_of(server))])
    with closing(HttpClient(adapter, deadline=0.3)) as fetcher, pytest.raises(TooSlowError):
        fetcher.fetch(url)


def test_the_service_says_that_a_list_goes_on(service, site):
    url = site.at("/list", xml(listing(record(1, "A"), token="t1")))
    assert "only a part of the list" in service.get("api/explain", params={"url": url}).text
