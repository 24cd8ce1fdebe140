import sqlite3
import subprocess
import sys
import threading
from contextlib import closing
from pathlib import Path

import pytest

from tests.support.outcomes import records, titled, titles
from tests.support.pages import page
from tests.support.repository import DAYS, SECONDS, Repository, error, listing, record, xml
from tests.support.server import respond

ARGUMENTS = "--state", "s.db", "-o", "out.mrc"


@pytest.fixture
def run(dc2marc, tmp_path):
    def run(*arguments, status=0):
        done = dc2marc(*arguments, *ARGUMENTS)
        assert done.returncode == status, done.stderr
        run.said = done.stderr
        return (tmp_path / "out.mrc").read_bytes()

    return run


def items(size):
    return [f"Item {n}" for n in range(size)]


@pytest.mark.parametrize(
    ("granularity", "since"), [(SECONDS, "2025-12-29T12:00:00Z"), (DAYS, "2025-12-29")]
)
def test_later_runs_write_only_what_is_new_changed_or_deleted(run, server, granularity, since):
    repository = Repository(server, size=4, granularity=granularity)
    arguments = "--oai", repository.url, "--deleted"
    first = records(run(*arguments))
    repository.now = "2026-01-02T08:00:00Z"
    for number, title in {0: "Item 0", 1: "Corrected", 2: None, 9: "Added"}.items():
        repository.change(number, title)
    asked_before = len(repository.requests)
    changed, deleted, added = records(run(*arguments))
    assert repository.requests[asked_before + 1]["from"] == since
    assert (changed, deleted) == (
        ("c", "Corrected", first[1][2]),
        ("d", "[Deleted record]", first[2][2]),
    )
    assert added[:2] == ("n", "Added")
    assert run.said.strip() == "2 records written (1 changed), 1 deletion written, 1 unchanged"
    assert run(*arguments) == b""


def test_incomplete_harvest_is_resumed_into_one_whole_file(run, server):
    repository = Repository(server, size=8)
    repository.faults[3] = respond(status=403)
    assert titles(run("--oai", repository.url, status=1)) == items(6)
    assert "run the same command again" in run.said
    assert [(status, title) for status, title, _ in records(run("--oai", repository.url))] == [
        ("n", t) for t in items(8)
    ]
    assert [request["verb"] for request in repository.requests].count("ListRecords") == 4


def test_expired_token_starts_the_list_again_without_doubles(run, server):
    repository = Repository(server, size=8)
    repository.faults[2] = xml(error("badResumptionToken"))
    run("--oai", repository.url, status=1)
    repository.expire_tokens()
    assert titles(run("--oai", repository.url)) == items(8)


def test_token_that_never_changes_is_not_resumed_from(run, server):
    pages = [xml(listing(record(n, f"Item {n}"), token="next" if n < 2 else "")) for n in range(3)]
    url = server.at("/oai", *pages[:2], respond(status=403), *pages)
    run("--oai", url, status=1)
    assert titles(run("--oai", url)) == items(3)
    assert "resumptionToken" not in server.requests[3].path


def kill_when(arguments, directory, moment):
    command = [sys.executable, "-m", "dc2marc", *arguments, *ARGUMENTS]
    with subprocess.Popen(command, cwd=directory, stderr=subprocess.DEVNULL) as process:
        moment(process)
        process.kill()


def held(asked):
    """An answer that never comes."""
    return lambda _: (asked.set(), threading.Event().wait(5))


@pytest.mark.parametrize("expire", [False, True])
def test_harvest_killed_again_and_again_while_it_waits(run, server, tmp_path, expire):
    repository = Repository(server, size=14)
    for pages_served in (0, 1, 2, 0):
        asked = threading.Event()
        repository.faults[len(repository.requests) + pages_served + 1] = held(asked)
        kill_when(["--oai", repository.url], tmp_path, lambda _, asked=asked: asked.wait(30))
        if expire:
            repository.expire_tokens()
    assert not (tmp_path / "out.mrc").exists()
    assert titles(run("--oai", repository.url)) == items(14)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out.mrc", "s.db"]


# Dies without tidying up, as under kill -9, at the nth call of a function.
DYING = """
import os, pkgutil, sys
from dc2marc.cli import main

owner, name = sys.argv.pop(1).rsplit(".", 1)
owner, calls = pkgutil.resolve_name(owner), iter(range(int(sys.argv.pop(1)) - 1))
real = getattr(owner, name)
setattr(owner, name, lambda *a, **k: os._exit(9) if next(calls, None) is None else real(*a, **k))
main()
"""


@pytest.mark.parametrize(
    ("function", "call"),
    [
        ("dc2marc.pipeline.state.state_file.State._prepare", 1),
        ("dc2marc.pipeline.state.state_file.State.keep", 5),
        ("dc2marc.pipeline.state.state_file.State._store_if_changed", 5),
        ("dc2marc.pipeline.state.state_file.State.set_bookmark", 2),
        ("dc2marc.pipeline.state.state_file.State.set_bookmark", 4),
        ("dc2marc.marc.writer.EncodedWriter.write", 4),
        ("pathlib.Path.replace", 1),
        ("dc2marc.pipeline.state.state_file.State.mark_written", 1),
        ("dc2marc.pipeline.state.state_file.State.close", 1),
        ("dc2marc.pipeline.state.state_file.State.confirm", 1),
    ],
)
def test_harvest_killed_at_each_step_of_its_own(run, server, tmp_path, function, call):
    repository = Repository(server, size=8)
    command = [
        sys.executable,
        "-c",
        DYING,
        function,
        str(call),
        "--oai",
        repository.url,
        *ARGUMENTS,
    ]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True, check=False).returncode == 9
    found = records(run("--oai", repository.url))
    assert [(status, title) for status, title, _ in found] == [("n", title) for title in items(8)]
    assert run("--oai", repository.url) == b""


def conditional(title, header, condition, value):
    def answer(handler):
        is_same = handler.headers[condition] == value
        (respond(status=304) if is_same else titled(title, **{header: value}))(handler)

    return answer


def test_list_killed_and_rerun(run, server, tmp_path):
    urls = [
        server.at(f"/{n}", conditional(f"Item {n}", "ETag", "If-None-Match", '"1"'))
        for n in range(6)
    ]
    (tmp_path / "urls.txt").write_text("\n".join(urls))
    command = [
        sys.executable,
        "-c",
        DYING,
        "dc2marc.pipeline.state.state_file.State.keep",
        "4",
        "--urls",
        "urls.txt",
    ]
    subprocess.run([*command, *ARGUMENTS], cwd=tmp_path, capture_output=True, check=False)
    assert titles(run("--urls", "urls.txt", "--report", "r.jsonl")) == items(6)
    assert len((tmp_path / "r.jsonl").read_text().splitlines()) == 6


def test_pages_are_asked_for_conditionally_and_keep_their_number(run, server):
    date = "Thu, 01 Jan 2026 00:00:00 GMT"
    urls = [
        server.at("/a", conditional("A", "ETag", "If-None-Match", '"1"')),
        server.at("/b", conditional("B", "Last_Modified", "If-Modified-Since", date)),
        server.at("/c", titled("C")),
        server.at("/d", titled("D"), titled("D", ("DC.identifier", "doi:10.5555/new"))),
    ]
    first = records(run(*urls))
    assert records(run(*urls)) == [("c", "D", first[3][2])]
    assert "3 unchanged" in run.said
    later = {request.path: request.headers for request in server.requests[4:]}
    assert (later["/a"]["If-None-Match"], later["/b"]["If-Modified-Since"]) == ('"1"', date)


def test_same_lastmod_saves_the_request(run, server):
    entry = "<url><loc>{}</loc><lastmod>{}</lastmod></url>".format
    body = entry(server.at("/a", titled("A")), "2020-01-01T10:00:00Z") + entry(
        server.at("/b", titled("B")), "2020-01-01"
    )
    url = server.at("/s.xml", respond(f"<urlset>{body}</urlset>"))
    assert (titles(run("--sitemap", url)), run("--sitemap", url)) == (["A", "B"], b"")
    assert [request.path for request in server.requests].count("/a") == 1


def test_record_too_long_for_the_output_waits_for_one_that_holds_it(run, dc2marc, tmp_path):
    (tmp_path / "a.html").write_text(page(("DC.title", "A")))
    (tmp_path / "b.html").write_text(
        page(*(("DC.description", f"{n} " + "x" * 9000) for n in range(12)))
    )
    assert titles(run("a.html", "b.html", status=1)) == ["A"]
    assert dc2marc("a.html", "b.html", "--state", "s.db", "-t", "xml").stdout.count(b"<record") == 1


def test_file_that_is_no_state_file_is_left_alone(dc2marc, tmp_path):
    (tmp_path / "notes.txt").write_text("My notes, which are long enough to be looked at.")
    for name, script in {
        "other.db": "CREATE TABLE t (x)",
        "newer.db": "CREATE TABLE t (x); PRAGMA user_version = 2; "
        f"PRAGMA application_id = {int.from_bytes(b'dc2m')}",
    }.items():
        with closing(sqlite3.connect(tmp_path / name)) as database:
            database.executescript(script)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for name, message in {
        "notes.txt": "not a database",
        "other.db": "not a state file",
        "newer.db": "needs a newer",
    }.items():
        done = dc2marc("x.html", "--state", name)
        assert done.returncode == 2
        assert message in done.stderr
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_second_run_at_the_same_time_is_refused(dc2marc, server, tmp_path):
    asked, others = threading.Event(), []
    url = server.at("/a", held(asked))
    kill_when(
        [url],
        tmp_path,
        lambda _: asked.wait(30) and others.append(dc2marc("x.html", "--state", "s.db")),
    )
    assert (others[0].returncode, "another run is using it" in others[0].stderr) == (2, True)


def test_format_version_1_still_opens(run, server, tmp_path):
    """The dump is frozen: it stands for what users have stored."""
    repository = Repository(server, size=3)
    repository.change(1, "Corrected")
    repository.change(0, "Item 0")
    dump = Path(__file__).with_name("state-1.sql").read_text("utf-8")
    with closing(sqlite3.connect(tmp_path / "s.db")) as database:
        database.executescript(dump.replace("http://example.org/oai", repository.url))
    found = records(run("--oai", repository.url))
    assert [(status, title) for status, title, _ in found] == [("n", "Item 2"), ("c", "Corrected")]
    assert repository.requests[1]["from"] == "2025-12-29T12:00:00Z"


def test_inputs_that_share_a_number_are_both_written_once(run, tmp_path):
    (tmp_path / "a.csv").write_text("dc.title,dc.identifier\nOne,10.5555/book\nTwo,10.5555/book\n")
    assert [record[:2] for record in records(run("a.csv"))] == [("n", "One"), ("n", "Two")]
    assert "the same control number" in run.said
    assert run("a.csv") == b""


def test_address_that_passes_to_another_work(run, server):
    reports = (titled(f"Report {year}", ("DC.identifier", f"10.5555/{year}")) for year in (1, 2))
    url = server.at("/current", *reports)
    (first,), (second,) = records(run(url)), records(run(url))
    assert second[:2] == ("n", "Report 2")
    assert second[2] != first[2]


def test_maintenance_page_replaces_no_record(run, server):
    urls = (
        server.at("/a", titled("A")),
        server.at("/b", titled("B"), respond("<title>Back soon</title>")),
    )
    run(*urls)
    assert run(*urls, status=1) == b""
    assert "has lost its Dublin Core" in run.said


def test_token_refused_in_any_way_starts_the_list_again(run, server):
    repository = Repository(server, size=5)
    repository.faults = {2: respond(status=404), 3: respond(status=404)}
    run("--oai", repository.url, status=1)
    assert titles(run("--oai", repository.url)) == items(5)


def test_deletion_waits_for_a_run_that_wants_it(run, server):
    repository = Repository(server, size=2)
    first = records(run("--oai", repository.url))
    repository.change(1, None)
    repository.now = "2026-02-01T00:00:00Z"
    assert run("--oai", repository.url) == b""
    assert records(run("--oai", repository.url, "--deleted")) == [
        ("d", "[Deleted record]", first[1][2])
    ]
    assert run("--oai", repository.url, "--deleted") == b""


@pytest.mark.skipif(sys.platform == "win32", reason="arguments there are always Unicode")
def test_bytes_that_are_not_utf8_in_an_argument(run, server):
    server.at("/%FF", titled("A"))
    repository = Repository(server, size=1)
    arguments = server.url + "/\udcff", "--oai", repository.url, "--oai-set", "\udcff"
    assert titles(run(*arguments)) == ["A", "Item 0"]
