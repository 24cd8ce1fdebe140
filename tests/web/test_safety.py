import gzip
import mimetypes
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.pages import TITLE, page
from tests.support.server import respond
from tests.web.running import DAMAGED, connection_to, host_of, limited, problem

MIB = 2**20
HEAD = "version: 1\nextends: lc\n"
BACKTRACKING = page(("DC.title", "a" * 60 + "!"))


def try_draft(client, draft, document=TITLE):
    return client.post("workbench/examine", files={"draft": draft, "document": document})


def test_a_crosswalk_cannot_be_named_by_its_path(service, own_crosswalk):
    for name in (own_crosswalk, "base.yaml", "crosswalks/lc.yaml", "../crosswalks/lc.yaml"):
        response = service.post("api/convert", params={"crosswalk": str(name)}, data=TITLE)
        assert "no installed crosswalk" in problem(response, 400)
        response = try_draft(service, f"version: 1\nextends: '{name}'")
        assert "line 2: no installed crosswalk" in problem(response, 422)


def test_messages_on_a_draft_name_no_directory(service):
    rule = "{from: title, position: 1, to: nothing}"
    draft = f"{HEAD}rules: {{x: {rule}, y: {rule}}}"
    (advice,) = service.post("workbench/review", files={"draft": draft}).json()["advice"]
    assert "(your edit, line 3)" in advice["cause"]
    draft = f"{HEAD}settings: {{agency: drop}}"
    assert problem(try_draft(service, draft), 422).startswith("lc.yaml, line ")


def test_a_draft_cannot_run_code(service, tmp_path):
    draft = f"{HEAD}description: !!python/object/apply:os.mkdir ['{tmp_path / 'made'}']"
    assert "tags are not read" in problem(try_draft(service, draft), 422)
    assert not (tmp_path / "made").exists()


def test_aliases_cannot_multiply(service):
    levels = (f"  l{n + 1}: &l{n + 1} [{', '.join([f'*l{n}'] * 9)}]\n" for n in range(10))
    draft = f"{HEAD}values:\n  l0: &l0 x\n{''.join(levels)}"
    assert "counting aliases" in problem(try_draft(service, draft), 422)


def test_a_draft_has_a_size_limit(service):
    assert "256 KiB" in problem(try_draft(service, HEAD + "#" * 300_000), 413)


@pytest.mark.parametrize(
    "section",
    [
        "rules: {title: {from: title, matches: '^(a+)+$', to: nothing}}",
        "error-titles: ['^(a+)+$']",
    ],
)
def test_a_pattern_that_backtracks_is_stopped(section):
    document = BACKTRACKING + f"<title>{'a' * 60}!</title>"
    with limited(preview_seconds=1, draft_workers=1) as client:
        assert "limit of 1 seconds" in problem(try_draft(client, HEAD + section, document), 422)
        assert client.post("workbench/results", files={"draft": HEAD, "document": TITLE}).ok


def test_a_value_that_multiplies_is_stopped():
    rule = (
        f"grow: {{from: title, replace: {{'.': '{'x' * 100}', 'x': '{'y' * 100}', "
        f"'y': '{'z' * 100}', 'z': '{'w' * 100}'}}, position: first, to: '500 __ $a{{value}}'}}"
    )
    with limited(worker_bytes=200 * MIB, preview_seconds=60) as client:
        assert "200 MiB of memory" in problem(try_draft(client, f"{HEAD}rules: {{{rule}}}"), 422)


@pytest.fixture(scope="module")
def small(site):
    limits = {"body_bytes": MIB, "records": 3, "findings": 2, "answer_bytes": MIB}
    with limited([host_of(site)], **limits) as client:
        yield client


def test_a_body_has_a_size_limit(small):
    body = b" " * (MIB + 1)
    assert "1 MiB" in problem(small.post("api/convert", data=body), 413)
    assert "1 MiB" in problem(small.post("api/check", data=iter([body])), 413)  # in chunks


def test_a_fetched_page_has_that_limit_when_unpacked(small, site):
    url = site.at("/big", respond(gzip.compress(b" " * 2 * MIB), Content_Encoding="gzip"))
    assert "1 MiB" in problem(small.get("api/convert", params={"url": url}), 502)


def test_a_posted_page_has_that_limit_when_unpacked(small):
    response = small.post("api/convert", data=gzip.compress(b" " * 2 * MIB))
    assert problem(response, 422) == "document: larger than the limit of 1 MiB"


def test_a_download_has_a_size_limit(small):
    (result,) = small.post("workbench/results", files={"document": TITLE}).json()["results"]
    assert small.post("workbench/write", json=[result] * 3).json()["records"] == 3
    assert "more than 3 records" in problem(small.post("workbench/write", json=[result] * 4), 413)


def test_a_silent_connection_makes_way_for_one_that_waits():
    # Waitress counts its own two sockets among the connections.
    with limited(connections=3, idle_seconds=1) as client, connection_to(client) as silent:
        assert client.get("api/health").ok
        assert silent.recv(1) == b""


def test_a_kept_page_is_fetched_again_once_it_has_made_way(site):
    def fetches_after(path):
        query = {"url": site.at(path, respond(TITLE + " " * 600_000)), "reuse": "true"}
        assert client.post("workbench/results", params=query).ok
        return [request.path for request in site.requests].count(path)

    with limited([host_of(site)], kept_bytes=MIB) as client:
        assert list(map(fetches_after, ["/ebb", "/ebb", "/flood", "/ebb"])) == [1, 1, 1, 2]


def test_media_types_are_not_the_systems(small, monkeypatch):
    monkeypatch.setattr(mimetypes, "guess_type", lambda *_, **__: ("text/plain", None))
    for path, media_type in [
        ("", "text/html"),
        ("workbench/static/js/main.js", "text/javascript"),
        ("workbench/static/css/page.css", "text/css"),
        ("workbench/static/icon.svg", "image/svg+xml"),
    ]:
        assert small.get(path).headers["Content-Type"] == f"{media_type}; charset=utf-8"


def test_the_browsers_guess_at_a_files_type_is_not_used(service):
    files = {"document": ("tides.xls", TITLE, "application/vnd.ms-excel")}
    (result,) = service.post("workbench/results", files=files).json()["results"]
    assert result["status"] == "converted"


def test_a_batch_has_a_size_limit(small):
    def convert(rows):
        return small.post("api/convert?name=list.csv", data="dc.title\n" + "Tides\n" * rows)

    assert convert(3).ok
    assert "more than 3 records" in problem(convert(4), 413)


def test_an_answer_has_a_size_limit(small):
    document = page(("DC.title", "Tides"), ("DC.description", "Ebb and flood. " * 40_000))
    assert "for an answer" in problem(small.post("api/explain", data=document), 422)


def test_findings_past_the_limit_are_counted(small):
    report = small.post("api/check", data=DAMAGED.read_bytes()).json()
    assert (len(report["findings"]), report["unlisted"], report["summary"]["errors"]) == (2, 1, 3)


def test_a_site_that_drips_its_headers_is_given_up(server):
    ended = threading.Event()

    def drip(handler):
        handler.wfile.write(b"HTTP/1.1 200 OK\r\nSlow: ")
        while not ended.wait(0.1):
            handler.wfile.write(b"x")

    with limited([host_of(server)], seconds=1) as client:
        response = client.get("api/convert", params={"url": server.at("/", drip)})
    ended.set()
    assert "1 seconds" in problem(response, 504)


def test_a_full_queue_is_told_to_wait_and_holds_up_nothing_else(server):
    reached, released = threading.Event(), threading.Event()

    def hold(handler):
        reached.set()
        released.wait(60)
        respond(TITLE)(handler)

    query = {"url": server.at("/", hold)}
    with limited([host_of(server)], fetchers=1, waiting=0) as client, ThreadPoolExecutor() as pool:
        first = pool.submit(client.get, "api/convert", params=query)
        assert reached.wait(60)
        refused, posted = client.get("api/convert", params=query), client.post("api/convert", TITLE)
        released.set()
        assert "busy" in problem(refused, 503)
        assert refused.headers["Retry-After"].isdigit()
        assert posted.ok
        assert first.result().ok


@pytest.mark.parametrize(
    ("host", "status"),
    [
        ("localhost:80", 200),
        ("[::1]:80", 200),
        ("MARC.example", 200),
        ("rebound.example", 421),
        ("marc.example.rebound.example", 421),
        ("127.0.0.1.rebound.example", 421),
        ("[", 421),
    ],
)
def test_the_host_is_checked(named_service, host, status):
    assert named_service.get("api/health", headers={"Host": host}).status_code == status


@pytest.mark.parametrize(
    ("method", "headers", "status"),
    [
        ("GET", {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}, 200),
        ("GET", {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "image"}, 403),
        ("POST", {"Sec-Fetch-Site": "same-site", "Sec-Fetch-Dest": "document"}, 403),
        ("POST", {"Origin": "http://other.example"}, 403),
        ("POST", {"Origin": "null"}, 403),
        ("POST", {"Origin": "http://marc.example"}, 200),
    ],
)
def test_other_sites_may_only_link(named_service, method, headers, status):
    path, body = ("api/convert", TITLE) if method == "POST" else ("", None)
    assert named_service.request(method, path, data=body, headers=headers).status_code == status


@pytest.mark.parametrize("path", ["", "workbench/static/js/main.js", "api/health", "missing"])
def test_every_answer_has_a_strict_policy(service, path):
    headers = service.get(path).headers
    assert headers["Content-Security-Policy"].startswith("default-src 'none'")
    assert "unsafe" not in headers["Content-Security-Policy"]
    assert headers["X-Content-Type-Options"] == "nosniff"


def test_nothing_that_was_sent_reaches_a_header(service):
    query = {"name": 'a"\r\nPlanted: 1.html'}
    response = service.post("api/convert", params=query, data=page(("DC.title", "Planted")))
    assert response.ok
    assert "Planted" not in str(response.headers)
