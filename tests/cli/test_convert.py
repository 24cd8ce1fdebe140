import json
import os
import signal
import subprocess
import sys
import threading
from contextlib import suppress

import pymarc
import pytest

from tests.support.pages import SAMPLES, TITLE, page
from tests.support.server import respond

posix_only = pytest.mark.skipif(os.name == "nt", reason="needs signals, terminals or /dev/full")
SAMPLE = SAMPLES / "tide-tables-1997.html"
COMMAND = [sys.executable, "-m", "dc2marc"]


def titles(data):
    return [record["245"]["a"] for record in pymarc.MARCReader(data)]


def titled(title, *others):
    return page(("DC.title", title), *others)


def test_any_mix_of_sources_in_order(dc2marc, server, tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "site/a.html").write_text(titled("Directory"))
    (tmp_path / "file").write_text("<title>File</title>")
    done = dc2marc(
        server.at("/", respond(titled("Web"))), "-", "file", "site", stdin=titled("Input").encode()
    )
    assert titles(done.stdout) == ["Web.", "Input.", "File.", "Directory."]
    assert done.stderr.strip() == "4 records written (1 without Dublin Core, from other metadata)"
    assert done.returncode == 0


def test_bad_inputs_are_named_and_the_rest_converted(dc2marc, tmp_path):
    huge = [("DC.description", f"{n} " + "x" * 9000) for n in range(12)]
    (tmp_path / "huge.html").write_text(titled("Huge", *huge))
    (tmp_path / "bare.html").write_text("<p>Nothing")
    done = dc2marc(
        "missing.html",
        "huge.html",
        "bare.html",
        SAMPLE,
        "-o",
        "out.mrc",
        "--report",
        "r.jsonl",
        "-q",
    )
    assert done.returncode == 1
    assert len(titles((tmp_path / "out.mrc").read_bytes())) == 1
    missing, too_long, bare = done.stderr.splitlines()
    assert missing == "missing.html: failed: no such file or directory"
    assert too_long.startswith("huge.html: failed: the record is 108,")
    assert bare.startswith("bare.html: skipped: no usable Dublin Core")
    report = [json.loads(line) for line in (tmp_path / "r.jsonl").read_text().splitlines()]
    assert [line["status"] for line in report] == ["failed", "failed", "skipped", "converted"]
    assert report[3] == {
        "source": str(SAMPLE),
        "status": "converted",
        "id": pymarc.Record((tmp_path / "out.mrc").read_bytes())["001"].data,
        "error": None,
        "dublin_core": True,
        "warnings": [],
        "guesses": [],
        "unused": [
            {
                "name": "DC.author",
                "value": "isolde@example.org",
                "reason": "contact details or an affiliation, not a name",
            }
        ],
    }


def test_same_bytes_for_the_same_epoch(dc2marc):
    first, second = (
        dc2marc(SAMPLES, "-c", "rda", env={"PYTHONHASHSEED": seed}).stdout for seed in "12"
    )
    assert first == second
    assert pymarc.Record(first)["008"].data.startswith("260101")


def test_repeated_control_number_draws_a_warning(dc2marc):
    assert "the same control number as" in dc2marc(SAMPLE, SAMPLE).stderr


@pytest.mark.parametrize(
    ("name", "start"),
    [("out.txt", b"LDR "), ("out.xml", b"<?xml"), ("out.mrk", b"=LDR"), ("out.dat", b"00")],
)
def test_extension_suggests_the_form(dc2marc, tmp_path, name, start):
    dc2marc(SAMPLE, "-o", name)
    assert (tmp_path / name).read_bytes().startswith(start)


def test_marc_8(dc2marc):
    data = dc2marc(SAMPLES / "harbour-at-dusk-rfc2731.html", "--charset", "marc-8").stdout
    assert (data[9:10], b"cr\xe2epuscule" in data) == (b" ", True)
    assert titles(data) == ["Le port au crépuscule."]


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["missing.html"], 1, "no such file"),
        ([SAMPLE, "-c", "rad"], 2, "did you mean 'rda'?"),
        ([SAMPLE, "-c", "broken.yaml"], 2, "broken.yaml, line 3: unknown key 'rule'"),
        ([SAMPLE, "--set", "agency"], 2, "NAME=VALUE"),
        ([SAMPLE, "--base-url", "/srv/pages"], 2, "no web address"),
        ([SAMPLE, "--encoding", "utf-9"], 2, "unknown encoding"),
        ([SAMPLE, "--report", "nowhere/r.jsonl"], 2, "cannot write"),
        ([SAMPLE, "--report", "out.mrc"], 2, "the same place"),
        (["out.mrc"], 2, "is an input"),
    ],
)
def test_old_output_survives_a_failure(
    dc2marc, crosswalk_file, tmp_path, arguments, status, message
):
    crosswalk_file("rule: {}", name="broken.yaml")
    (tmp_path / "out.mrc").write_text("old")
    done = dc2marc(*arguments, "-o", "out.mrc")
    assert (done.returncode, done.stdout) == (status, b"")
    assert message in done.stderr
    assert (tmp_path / "out.mrc").read_text() == "old"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["broken.yaml", "out.mrc"]


@posix_only
def test_disk_that_fills_up_destroys_nothing(dc2marc, tmp_path):
    import resource

    (tmp_path / "out.mrc").write_text("old")
    done = dc2marc(
        *[SAMPLES] * 20,
        "-o",
        "out.mrc",
        "--report",
        "r.jsonl",
        "-q",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (25_000, 25_000)),
    )
    assert (done.returncode, done.stderr) == (
        1,
        "dc2marc: out.mrc was not written: File too large\n",
    )
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@posix_only
def test_interrupt_destroys_nothing(server, tmp_path):
    asked, finished = threading.Event(), threading.Event()
    url = server.at("/", lambda _: (asked.set(), finished.wait(30)))
    (tmp_path / "out.mrc").write_text("old")
    with subprocess.Popen(
        [*COMMAND, SAMPLE, url, "-o", "out.mrc"],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert asked.wait(30)
        process.send_signal(signal.SIGINT)
        assert (process.wait(30), process.stderr.read()) == (130, b"dc2marc: interrupted\n")
    finished.set()
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@posix_only
def test_closed_pipe_ends_quietly(dc2marc):
    reading_end, writing_end = os.pipe()
    os.close(reading_end)
    done = dc2marc(SAMPLES, stdout=writing_end)
    os.close(writing_end)
    assert (done.returncode, done.stderr) == (141, "")


def on_a_terminal(*arguments):
    ours, theirs = os.openpty()
    environment = {**os.environ, "TERM": "xterm"}
    seen = b""
    with subprocess.Popen([*COMMAND, *arguments], stdout=theirs, stderr=theirs, env=environment):
        os.close(theirs)
        with suppress(OSError):
            while piece := os.read(ours, 4096):
                seen += piece
    os.close(ours)
    return seen


@posix_only
def test_terminal_gets_text_and_a_progress_bar(tmp_path):
    assert b"245 04 $a The tide tables" in on_a_terminal(SAMPLE)
    assert b"not for a terminal" in on_a_terminal(SAMPLE, "-t", "mrc")
    assert b"3/3" in on_a_terminal(SAMPLES, "-o", tmp_path / "out.mrc")


def test_terminal_escapes_in_a_page_are_spelt_out(dc2marc):
    done = dc2marc("explain", "-", stdin=page(TITLE, ("DC.x\x1b[2J", "y\x1b[2J")).encode())
    assert b"\x1b" not in done.stdout
    assert rb"DC.x\x1b[2J" in done.stdout


TABLE = 'dc.title,dc.creator\nTides,"Roe, Ann"\nKelp,"Poe, Ben"\n'


def test_file_of_records_on_the_web(dc2marc, server):
    url = server.at("/items.csv", respond(TABLE, Content_Type="text/csv"))
    assert titles(dc2marc(url).stdout) == ["Tides.", "Kelp."]


def test_other_files_in_a_directory_are_counted(dc2marc, tmp_path):
    files = {"a.html": titled("Page"), "b.csv": TABLE, "c.css": "p {}", "d.txt": "Notes"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    done = dc2marc(".")
    assert (titles(done.stdout), done.returncode) == (["Page.", "Tides.", "Kelp."], 0)
    assert done.stderr.strip() == "3 records written, 2 other files skipped (.css .txt)"


def test_warning_about_an_archived_page_reaches_the_user(dc2marc):
    body = titled("Tides")
    archive = (
        "WARC/1.1\r\nWARC-Type: resource\r\nWARC-Target-URI: http://example.org/t\r\n"
        "WARC-Truncated: length\r\nContent-Type: text/html\r\n"
        f"Content-Length: {len(body)}\r\n\r\n{body}\r\n\r\n"
    )
    done = dc2marc("-", stdin=archive.encode())
    assert titles(done.stdout) == ["Tides."]
    assert "1 warning" in done.stderr


def test_declared_charset_of_a_fetched_table(dc2marc, server):
    table = "dc.title\nŁza\n".encode("iso8859-2")
    done = dc2marc(server.at("/a.csv", respond(table, Content_Type="text/csv; charset=ISO-8859-2")))
    assert (titles(done.stdout), done.stderr.strip()) == (["Łza."], "1 record written")


def test_records_in_an_input_directory_are_not_overwritten_but_old_output_is(dc2marc, tmp_path):
    (tmp_path / "items.csv").write_text(TABLE)
    done = dc2marc(".", "-o", "items.csv")
    assert (done.returncode, "is an input" in done.stderr) == (2, True)
    assert (tmp_path / "items.csv").read_text() == TABLE
    for _ in range(2):
        assert dc2marc(".", "-o", "out.xml", "--report", "r.jsonl").returncode == 0
