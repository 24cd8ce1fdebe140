import os
import signal
import sqlite3
import subprocess
import sys
import threading
from contextlib import closing, contextmanager

import psutil
import pytest

from dc2marc.pipeline.parallel.dispatch import FATAL
from dc2marc.pipeline.parallel.runner import usable_cores
from tests.pipeline.parallel.watching import (
    PAGES,
    eventually,
    importing_from,
    is_gone,
    long_list,
    titled,
    write_mixture,
    write_pages,
)
from tests.support import outcomes
from tests.support.pages import SAMPLES
from tests.support.repository import Repository
from tests.support.server import respond

posix_only = pytest.mark.skipif(os.name == "nt", reason="needs signals and process groups")


@pytest.fixture(params=["", "yes"], ids=["fork where safe", "spawn"])
def env(request, probe):
    return probe.env | {"PROBE_THREAD": request.param}


@contextmanager
def started(directory, env, *arguments, **options):
    with subprocess.Popen(
        [sys.executable, "-m", "dc2marc", "-j2", *arguments],
        cwd=directory,
        env=os.environ | env,
        **{"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE, **options},
    ) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.mark.parametrize(
    "options",
    [("--charset", "marc-8", "--deleted"), ("-t", "json", "--base-url", "https://example.org/")],
    ids=["mrc", "json"],
)
def test_jobs_change_nothing(everything, tmp_path, probe, env, options, crosswalk_file):
    write_mixture(tmp_path / "site")
    mine = crosswalk_file('rules: {own: {to: "590 __ $aHarbour Studies."}}', extends="rda")
    arguments = "site", "missing.html", "site/000.html", "-c", mine, "--set", "agency=XxU", *options
    alone = everything(*arguments, "-j1")
    assert everything(*arguments, "-j3", env=env | {"PROBE_COMPANY": "site"}) == alone
    assert len(probe.converters()) > 1
    status, records, messages, _ = alone
    assert (status, records.count(b"Harbour Studies") > PAGES) == (1, True)
    assert "the same control number" in messages
    assert "2 other files skipped" in messages


def test_jobs_change_nothing_in_one_damaged_file(everything, tmp_path, probe, crosswalk_file):
    (tmp_path / "list.xml").write_bytes(long_list("<shelf>B 12</shelf>"))
    arguments = "list.xml", "-c", crosswalk_file("names: {shelf: subject}", extends="rda")
    alone = everything(*arguments, "-j1")
    assert everything(*arguments, "-j2", env=probe.env | {"PROBE_COMPANY": "list"}) == alone
    assert len(probe.converters()) == 2
    status, records, messages, _ = alone
    assert (status, records.count(b"B 12")) == (1, PAGES // 2)
    assert "simple 60: warning: <record> is never closed" in messages
    assert "cut off" in messages


def test_jobs_change_nothing_in_a_harvest_with_state(everything, server, probe, tmp_path):
    repository = Repository(server, size=PAGES, page_size=70)
    urls = [server.at(f"/{n}", outcomes.titled(f"Page {n}")) for n in range(60)]
    (tmp_path / "urls.txt").write_text("\n".join(urls))
    arguments = "--urls", "urls.txt", "--urls", "urls.txt", "--oai", repository.url, "--deleted"
    # Only the repository keeps two workers busy at once; the pages may come in a single chunk.
    env = probe.env | {"PROBE_COMPANY": "oai"}

    def both():
        alone = everything(*arguments, "--state", "1.db", "-j1")
        assert everything(*arguments, "--state", "2.db", "-j2", env=env) == alone
        return outcomes.records(alone[1])

    assert len(both()) == PAGES + 60
    assert len(probe.converters()) > 1
    repository.change(1, "Corrected")
    repository.change(2, None)
    assert [status for status, _, _ in both()] == ["c", "d"]


def test_file_with_more_records_than_a_worker_returns(everything, tmp_path):
    write_pages(tmp_path / "site")
    rows = "".join(f"Row {n}\n" for n in range(4200))
    (tmp_path / "site/100.csv").write_text(f"dc.title\n{rows}")
    found = outcomes.titles(everything("site", "-j2")[1])
    pages = [f"Page {n:03}" for n in range(PAGES)]
    assert found == [*pages[:100], *rows.splitlines(), *pages[100:]]


@pytest.mark.parametrize(("source", "jobs"), [(SAMPLES, "-j8"), ("site", "-j1")])
def test_small_run_or_one_job_imports_nothing_for_workers(dc2marc, tmp_path, source, jobs):
    write_pages(tmp_path / "site")
    imports = dc2marc(source, jobs, env={"PYTHONPROFILEIMPORTTIME": "1"}).stderr
    assert "dc2marc.pipeline.parallel.runner" in imports
    for module in ("multiprocessing", "pipeline.dispatch", "sqlite3", "sources.harvests"):
        assert module not in imports


def test_main_process_keeps_no_values_of_the_rows_that_it_hands_on(dc2marc, tmp_path):
    rows = (f"Item {n},https://example.org/{n}\n" for n in range(2_000))
    (tmp_path / "items.csv").write_text("Title,URL\n" + "".join(rows))
    (tmp_path / "sitecustomize.py").write_text(
        "import atexit, sys\n"
        "from dc2marc.dc.text import cache\n"
        "held = lambda: sum(f.__self__.cache_info().currsize for f in cache._per_description)\n"
        "atexit.register(lambda: print(held(), file=sys.stderr))\n"
    )
    assert int(dc2marc("items.csv", "-j2", "-q", env=importing_from(tmp_path)).stderr) < 500


def test_quota_of_a_container_limits_the_cores(tmp_path):
    quota = tmp_path / "cpu.max"
    unlimited = usable_cores(quota)
    for text, cores in {"max 100000": unlimited, "50000 100000": 1, "9999 1": unlimited}.items():
        quota.write_text(text)
        assert usable_cores(quota) == cores


def test_chunk_of_a_dead_worker_is_done_again(everything, tmp_path, probe, env):
    write_pages(tmp_path / "site", "unlucky")
    assert everything("site", "-j2", env=env) == everything("site", "-j1")
    assert probe.saw("died")


@pytest.mark.parametrize("name", ["fatal", "explosive", "greedy"])
def test_input_that_kills_every_worker_fails_alone(everything, tmp_path, env, name):
    write_pages(tmp_path / "site", name)
    status, records, messages, _ = everything("site", "-j2", "-q", env=env)
    assert outcomes.titles(records) == [f"Page {n:03}" for n in range(PAGES)]
    assert (status, messages.strip()) == (1, f"site{os.sep}100-{name}.html: failed: {FATAL}")


def test_run_goes_on_where_no_worker_can_start(everything, tmp_path):
    write_pages(tmp_path / "site")
    (tmp_path / "sitecustomize.py").write_text(
        "import multiprocessing.process\n"
        "def refuse(_): open('refused', 'w'); raise BlockingIOError\n"
        "multiprocessing.process.BaseProcess.start = refuse\n"
    )
    assert everything("site", "-j2", env=importing_from(tmp_path)) == everything("site", "-j1")
    assert (tmp_path / "refused").exists()


@posix_only
@pytest.mark.parametrize(
    ("end", "status", "said"),
    [
        (lambda process: os.killpg(process.pid, signal.SIGINT), 130, b"dc2marc: interrupted\n"),
        (subprocess.Popen.kill, -9, b""),
    ],
    ids=["Ctrl-C", "kill -9"],
)
@pytest.mark.parametrize("moment", ["starting", "busy"])
def test_no_worker_outlives_the_run(tmp_path, probe, env, end, status, said, moment):
    write_pages(tmp_path / "site", "endless")
    with started(
        tmp_path,
        env,
        "site",
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        children = psutil.Process(process.pid).children
        eventually(lambda: probe.saw("stuck") if moment == "busy" else len(children()) > 1)
        workers = children()
        end(process)
        assert (process.wait(60), process.stderr.read()) == (status, said)
    eventually(lambda: all(is_gone(worker.pid) for worker in workers))


@posix_only
def test_closed_pipe_ends_the_workers_quietly(dc2marc, tmp_path, probe, env):
    write_pages(tmp_path / "site")
    reading_end, writing_end = os.pipe()
    os.close(reading_end)
    done = dc2marc("site", "-j2", stdout=writing_end, env=env)
    os.close(writing_end)
    assert (done.returncode, done.stderr) == (141, "")
    assert {is_gone(pid) for pid in probe.converters()} == {True}


def test_bookmark_waits_for_the_slowest_worker(server, tmp_path, probe, dc2marc):
    repository = Repository(server, size=PAGES, page_size=60)
    repository.items = {"endless" if n == 70 else n: item for n, item in repository.items.items()}
    arguments = "--oai", repository.url, "--state", "s.db"
    with started(tmp_path, probe.env, *arguments):
        # The list has three pages. A request for the repository's formats may follow them.
        eventually(lambda: probe.saw("stuck") and len(repository.requests) >= 3)
    with closing(sqlite3.connect(tmp_path / "s.db")) as database:
        assert database.execute("SELECT finished FROM bookmarks").fetchall() == [("",)]
    assert outcomes.titles(dc2marc(*arguments).stdout) == [f"Item {n}" for n in range(PAGES)]


@pytest.mark.parametrize("kind", ["address", "--sitemap", "--oai"])
def test_slow_server_holds_back_no_result(server, tmp_path, kind):
    write_pages(tmp_path / "site")
    (tmp_path / "site/last.html").write_bytes(b"<p>Nothing")
    was_told, was_in_time = threading.Event(), []
    url = server.at("/", lambda h: (was_in_time.append(was_told.wait(25)), respond(titled("A"))(h)))
    with started(tmp_path, {}, "site", *([url] if kind == "address" else [kind, url])) as process:
        assert b"last.html: skipped" in process.stderr.readline()
        was_told.set()
        process.wait(60)
    assert was_in_time == [True]
