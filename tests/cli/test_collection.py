import json
import os
import sqlite3
import subprocess
import sys
import threading
from contextlib import closing

import pytest

from tests.collection.cataloguer import complete
from tests.support import outcomes
from tests.support.pages import page
from tests.support.repository import Repository

FILE = "tides.collection"


@pytest.fixture
def repository(server):
    repository = Repository(server, page_size=2)
    for number, title in enumerate(["Tides", "Gulls", "Kelp"], start=1):
        repository.change(number, title, complete(number, creator="Roe, Ann" * (number < 3)))
    return repository


@pytest.fixture
def run(dc2marc, repository):
    """Run a verb on a collection that has been harvested."""

    def run(verb, *arguments, status=0, **options):
        done = dc2marc("collection", verb, FILE, *arguments, **options)
        assert done.returncode == status, done.stderr
        return done

    run("new", "--oai", repository.url, "-c", "rda", "--set", "agency=XxU")
    assert repository.requests == []
    assert "has 3 records, and 1 needs review; to export: 3 new" in run("harvest").stderr
    return run


def delivered(done):
    return [(status, title) for status, title, _ in outcomes.records(done.stdout)]


def test_from_harvest_to_delivery(run, repository, tmp_path):
    (line,) = run("list", "--needs-review", "--json").stdout.splitlines()
    assert json.loads(line).items() >= {"title": "Kelp", "reasons": ["it has no author"]}.items()
    assert "(3 new) as delivery 1" in run("export", "-o", "out.mrk").stderr
    text = (tmp_path / "out.mrk").read_text().replace("$aTides.", "$aTide tables.")
    (tmp_path / "edited.mrk").write_text(text, "utf-8-sig", newline="\r\n")
    assert run("correct", "edited.mrk").stderr == "1 record corrected, 2 unchanged\n"
    repository.change(1, "Tides", complete(1, date="1998"))
    repository.change(2, None)
    run("harvest", "-q")
    assert delivered(run("export")) == [("d", "[Deleted record]"), ("c", "Tide tables")]
    assert run("export").stdout == b""
    assert len(delivered(run("export", "--delivery", "1"))) == 3
    run("set", "--hold")
    assert "1 held back" in run("export", "--all", "--split", "1", "-o", "all.mrc").stderr
    assert [path.name for path in tmp_path.glob("all*")] == ["all-001.mrc"]
    assert "  held       Kelp\n    it has no author\n" in run("list").stdout.decode()


def test_damaged_or_foreign_record_is_named_and_the_rest_is_taken(run, tmp_path):
    tides, gulls, kelp, _ = run("export", "-t", "mrk").stdout.decode().split("\n\n")
    records = (
        tides.replace("=001  dc", "=001  xx"),
        gulls.replace("=245  ", "=2  "),
        kelp.replace("Kelp", "Weed"),
    )
    (tmp_path / "edited.mrk").write_text("\n\n".join(records))
    done = run("correct", "edited.mrk", status=1)
    assert "record 1, line 1: not taken: the collection has no record whose 001" in done.stderr
    assert done.stderr.endswith("1 record corrected, 2 not taken\n")
    assert delivered(run("export")) == [("c", "Weed")]


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")  # noqa: PTH110
def test_export_that_fails_moves_no_mark(run):
    run("export", "-o", "/dev/full", status=1)
    assert "would be overwritten" in run("export", "-o", FILE, status=2).stderr
    assert len(delivered(run("export"))) == 3


def correct_first_title(run):
    text = run("export", "-t", "mrk").stdout.replace(b"$aTides.", b"$aTide tables.")
    run("correct", "-", stdin=text)


def test_killed_harvest_loses_nothing(run, repository, tmp_path):
    correct_first_title(run)
    repository.change(1, "Tides", complete(1, date="1998"))
    repository.change(4, "Seals", complete(4))
    is_asked, is_killed = threading.Event(), threading.Event()
    second_page = len(repository.requests) + 3  # after Identify and the first page
    repository.faults[second_page] = lambda handler: (is_asked.set(), is_killed.wait(60))
    command = [sys.executable, "-m", "dc2marc", "collection", "harvest", FILE]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL) as process:
        try:
            assert is_asked.wait(60)
            assert "being harvested already" in run("harvest", status=2).stderr
        finally:
            process.kill()
    is_killed.set()
    run("harvest")
    assert delivered(run("export")) == [("c", "Tide tables"), ("n", "Seals")]


def test_full_disk_loses_nothing(run, repository, tmp_path):
    resource = pytest.importorskip("resource")
    correct_first_title(run)
    for number in range(4, 40):
        repository.change(number, f"Item {number}", complete(number))

    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (200_000, 200_000))

    done = run("harvest", "-j1", status=1, preexec_fn=limit_files)
    assert f"the collection {FILE} failed" in done.stderr
    run("harvest")
    found = delivered(run("export"))
    assert (found[0], len(found)) == (("c", "Tide tables"), 37)


def test_directory_called_collection_is_still_converted(dc2marc, tmp_path):
    assert "No such command 'harvst'" in dc2marc("collection", "harvst", FILE).stderr
    (tmp_path / "collection").mkdir()
    (tmp_path / "collection/a.html").write_text(page(("DC.title", "Tides")))
    assert outcomes.titles(dc2marc("collection", "-t", "mrc").stdout) == ["Tides"]
    assert outcomes.titles(dc2marc("collection").stdout) == ["Tides"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["missing.html"], "missing.html: no such file"),
        (["-c", "rdb"], "did you mean"),
        (["--set", "agnecy=X"], "no setting 'agnecy'"),
        (["--oai-set", "a"], "go with --oai"),
    ],
)
def test_wrong_call_makes_no_file(dc2marc, tmp_path, arguments, cause):
    done = dc2marc("collection", "new", FILE, *arguments)
    assert (done.returncode, cause in done.stderr, list(tmp_path.iterdir())) == (2, True, [])


def test_other_files_are_refused_and_left_alone(dc2marc, tmp_path):
    (tmp_path / "a.html").write_text(page(("DC.title", "Tides")))
    dc2marc("a.html", "--state", "s.db")
    dc2marc("collection", "new", FILE, "a.html")
    assert "not a state file" in dc2marc("a.html", "--state", FILE).stderr
    with closing(sqlite3.connect(tmp_path / FILE)) as database:
        database.execute("PRAGMA user_version = 2")
    for verb, name, cause in (
        ("list", FILE, "needs a newer dc2marc"),
        ("list", "s.db", "not a collection"),
        ("list", "a.html", "cannot be opened as a collection"),
        ("list", "other", "there is no collection other"),
        ("new", "a.html", "exists already"),
    ):
        done = dc2marc("collection", verb, name)
        assert (done.returncode, cause in done.stderr) == (2, True), done.stderr


@pytest.mark.skipif(os.name == "nt", reason="needs file modes")
def test_collection_with_a_password_is_private(dc2marc, tmp_path):
    dc2marc("collection", "new", FILE, "https://example.org/", "--header", "X-Key: 17")
    assert (tmp_path / FILE).stat().st_mode & 0o077 == 0
