from urllib.parse import urlsplit

import pytest
from flask import Flask

from dc2marc.web.access import callers
from dc2marc.web.access.sign_in import NO_PASSWORD
from tests.support.pages import TITLE
from tests.web.running import Client, command, limited, problem, raw_problem

PASSWORD = "marée haute"
SESSION = "workbench/session"
# No route has this address, so 404 shows that a request has passed the check.
PROTECTED = "workbench/collections/no/such/route/at/all"


def sign_in(client, password=PASSWORD, **headers):
    return client.post(SESSION, data={"password": password}, headers=headers)


@pytest.fixture
def locked():
    with limited(password=PASSWORD, wrong_passwords_per_client=2, wrong_passwords=5) as client:
        yield client


def test_a_local_request_needs_no_password(service):
    problem(service.get(PROTECTED), 404)
    problem(service.get(PROTECTED, headers={"Host": "localhost"}), 404)
    assert "no password" in problem(sign_in(service, ""), 403)


@pytest.mark.parametrize(
    "headers",
    [
        {"Forwarded": "for=192.0.2.1"},
        {"X-Forwarded-For": "127.0.0.1"},
        {"x-forwarded-proto": "https"},
        {"X-Real-IP": "192.0.2.1"},
        {"Via": "1.1 proxy"},
        {"Host": "192.0.2.7"},
    ],
)
def test_a_request_through_a_proxy_is_not_local(service, headers):
    assert problem(service.get(PROTECTED, headers=headers), 403) == NO_PASSWORD


def test_a_proxy_that_adds_no_header_is_known_by_its_protocol(service):
    request = f"GET /{PROTECTED} HTTP/1.0\r\nHost: 127.0.0.1\r\n\r\n"
    assert raw_problem(service, request.encode()) == (403, NO_PASSWORD)


def test_a_server_with_a_name_and_no_password_offers_no_collections():
    log = []
    with command("--server-name", "marc.example", log=log) as client:
        assert problem(client.get(PROTECTED), 403) == NO_PASSWORD
    assert log == [f"Note: {NO_PASSWORD}"]


def test_the_password_comes_from_the_environment(monkeypatch):
    monkeypatch.setenv("DC2MARC_PASSWORD", PASSWORD)
    with command("--server-name", "marc.example", "--jobs", 1) as client:
        problem(client.get(PROTECTED), 401)
        assert client.post("api/convert", data=TITLE).ok
        assert sign_in(client).ok
        problem(client.get(PROTECTED), 404)


def test_every_method_and_spelling_needs_a_session(locked):
    for method in ("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"):
        response = locked.request(method, "workbench/collections")
        assert (response.status_code, "WWW-Authenticate" in response.headers) == (401, True)
    for path in ("/workbench/%63ollections", "//workbench/collections", "/workbench%2Fcollections"):
        request = f"GET {path} HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n"
        assert raw_problem(locked, request.encode())[0] == 401


def test_signing_out_or_in_again_ends_the_token_on_the_server(locked):
    first, second = (sign_in(locked).cookies.get_dict() for _ in range(2))
    assert locked.get(SESSION).json() == {"signed_in": True}
    with Client(locked.url) as other:
        problem(other.get(PROTECTED, cookies=first), 401)
        problem(other.get(PROTECTED, cookies=second), 404)
        assert locked.delete(SESSION).ok
        problem(other.get(PROTECTED, cookies=second), 401)
    assert not locked.cookies


def test_the_cookie_is_secure_where_the_browser_used_https(locked):
    def attributes(**headers):
        return set(sign_in(locked, **headers).headers["Set-Cookie"].split("; ")[1:])

    plain = {"HttpOnly", "SameSite=Strict"}
    assert attributes() == plain
    assert attributes(Origin=f"https://{urlsplit(locked.url).netloc}") == plain | {"Secure"}
    assert attributes(**{"X-Forwarded-Proto": "https"}) == plain | {"Secure"}
    assert attributes(Forwarded="for=192.0.2.1;proto=https") == plain | {"Secure"}


def test_strangers_are_stopped_and_a_session_goes_on(locked):
    assert sign_in(locked).ok
    with Client(locked.url) as stranger:

        def attempt(client, password="guess"):
            return sign_in(stranger, password, **{"X-Forwarded-For": client})

        # Only the last address is the proxy's own word, and these are all in one network.
        statuses = [attempt(f"192.0.2.{n}, 2001:db8::{n}").status_code for n in range(1, 9)]
        assert statuses == [403] * 2 + [429] * 6
        assert attempt("192.0.2.1", PASSWORD).ok
        assert [attempt(f"192.0.2.{n}").status_code for n in range(4)] == [403, 403, 403, 429]
        refused = attempt("192.0.2.99", PASSWORD)
        assert "too many wrong passwords" in problem(refused, 429)
        assert 0 < int(refused.headers["Retry-After"]) <= 900
    problem(locked.get(PROTECTED), 404)


def test_a_malformed_sign_in_is_refused(locked):
    problem(locked.post(SESSION, data=b"\xff"), 403)
    assert "4 KiB" in problem(sign_in(locked, "x" * 5000), 413)
    problem(locked.get(PROTECTED, headers={"Cookie": 'dc2marc-1="\\377; =;\xff'}), 401)


@pytest.mark.parametrize("method", ["POST", "PUT", "PATCH", "DELETE"])
@pytest.mark.parametrize("path", [PROTECTED, SESSION])
@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "http://marc.example:8080", "Host": "marc.example"},
        {"Origin": "http://marc.example", "Host": "marc.example:2709"},
        {"Sec-Fetch-Site": "same-site", "Sec-Fetch-Dest": "document"},
    ],
)
def test_a_page_on_another_port_changes_nothing(named_service, method, path, headers):
    assert "other sites" in problem(named_service.request(method, path, headers=headers), 403)


def test_the_workbench_works_behind_a_proxy_that_changes_the_host(named_service):
    headers = {"Origin": "http://marc.example:8080", "Dc2marc-Workbench": "1"}
    assert named_service.delete(SESSION, headers=headers).ok


def test_only_a_proxy_on_this_machine_may_name_the_client():
    headers = {"X-Forwarded-For": "192.0.2.1"}
    for peer, client in [("::ffff:127.0.0.1", "192.0.2.1"), ("::ffff:192.0.2.9", "192.0.2.9")]:
        with Flask(__name__).test_request_context(
            headers=headers, environ_base={"REMOTE_ADDR": peer}
        ):
            assert callers.client_network() == client
