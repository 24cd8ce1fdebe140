"""Odd names, other locales, and what Windows does otherwise."""

import errno
import json
import os
import sys
from contextlib import chdir

import pytest

from dc2marc.cli import system
from tests.pipeline.parallel.watching import titled, write_pages
from tests.support.outcomes import records, titles
from tests.support.pages import SAMPLES, page
from tests.support.server import respond

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="others forbid such names")
NAMES = (
    *("a b ", "-dash", "line\nbreak", "\x1b[2J\x9b\u202e", os.fsdecode(b"caf\xe9"), "Łódź 港"),
    *("x" * 235, "#1?a=b", "100%25 {0} %s", "file:a", "[red]*"),
)
LOCALES = {
    "UTF-8": {},
    "ASCII": {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0", "PYTHONIOENCODING": ""},
    "cp1252": {"PYTHONIOENCODING": "cp1252"},
}


def is_safe(text):
    return text.replace("\n", "").isprintable()


@linux_only
@pytest.mark.parametrize("locale", LOCALES)
def test_odd_names_of_inputs(dc2marc, tmp_path, locale):
    for name in NAMES:
        (tmp_path / name).mkdir()
        (tmp_path / name / f"{name}.html").write_text(page(("DC.title", "Łza")), "utf-8")
    sources = "--base-url", "https://example.org/", "--", *NAMES, "gone\x1b"
    done = dc2marc("--report", "r", "--state", "s", *sources, env=LOCALES[locale])
    assert (titles(done.stdout), done.returncode) == (["Łza"] * len(NAMES), 1)
    assert b"https://example.org/caf%E9.html" in done.stdout
    assert done.stdout == dc2marc(*sources).stdout
    report = (tmp_path / "r").read_text("utf-8")
    named = [os.fsencode(json.loads(line)["source"]) for line in report.splitlines()]
    assert named == [b"gone\x1b", *(os.fsencode(f"{name}/{name}.html") for name in NAMES)]
    explained = dc2marc("explain", *sources, env=LOCALES[locale])
    assert explained.stdout.decode().count("DC.title = Łza") == len(NAMES)
    assert is_safe(report + done.stderr + explained.stdout.decode() + explained.stderr)


@linux_only
@pytest.mark.parametrize("name", [*NAMES[:5], ":memory:", "file:a?mode=memory"], ids=ascii)
def test_odd_names_of_outputs(dc2marc, tmp_path, name):
    files = f"--state={name}", f"--output={name}.mrc", f"--report={name}.jsonl"
    for expected in (3, 0):
        assert dc2marc(SAMPLES, *files, env=LOCALES["ASCII"]).returncode == 0
        assert len(records((tmp_path / f"{name}.mrc").read_bytes())) == expected
    assert sorted(os.listdir(tmp_path)) == [name, f"{name}.jsonl", f"{name}.mrc"]  # noqa: PTH208


@linux_only
def test_setting_under_an_ascii_locale(dc2marc):
    done = dc2marc(SAMPLES, "--set", "agency=Łódź", env=LOCALES["ASCII"])
    assert (done.returncode, "Łódź".encode() in done.stdout) == (0, True)
    done = dc2marc(SAMPLES, "--set", os.fsdecode(b"agency=\xe9"))
    assert (done.returncode, "neither UTF-8 nor" in done.stderr) == (2, True)


@pytest.mark.parametrize(
    "arguments", [["crosswalk", "list", "\x9b2J\x1b]0;a\x07"], ["--\x9b2J"], ["a", "-t", "\x9b2J"]]
)
def test_wrong_call_is_not_echoed_raw(dc2marc, arguments):
    done = dc2marc(*arguments)
    assert (done.returncode, is_safe(done.stderr), r"\x9b" in done.stderr) == (2, True, True)


def test_what_a_server_says_is_not_echoed_raw(dc2marc, server):
    url = server.at("/", lambda handler: handler.wfile.write(b"HTTP/1.0 404 \x1b[2J\x9b\r\n\r\n"))
    moved = server.at("/moved", respond(status=302, Location="http://[\x1b[2J"))
    done = dc2marc(url, moved)
    assert r"HTTP 404 \x1b[2J\x9b" in done.stderr
    assert is_safe(done.stderr)


@pytest.mark.parametrize("jobs", ["-j1", "-j2"])
def test_own_files_in_an_input_directory_are_passed_over(dc2marc, tmp_path, jobs):
    write_pages(tmp_path)
    done = dc2marc(".", "-o", "z.xml", "--report", "z.jsonl", "--state", "z.db", jobs)
    assert done.stderr.strip() == "150 records written"


@linux_only
def test_run_without_standard_streams(dc2marc, tmp_path):
    done = dc2marc(SAMPLES, "-o", "out.mrc", preexec_fn=lambda: os.closerange(0, 3))
    assert (done.returncode, len(titles((tmp_path / "out.mrc").read_bytes()))) == (0, 3)
    done = dc2marc(SAMPLES, preexec_fn=lambda: os.close(1))
    assert (done.returncode, done.stderr) == (1, "dc2marc: standard output: Bad file descriptor\n")


def test_wildcards_as_on_windows(tmp_path):
    for name in ("b.htm", "a.htm", "page1.html", "page[1].html"):
        (tmp_path / name).write_bytes(titled(name))
    unchanged = ["page[1].html", "https://example.org/?a=%PATH%$PATH$$", "*.none", "-", "~root/a"]
    with chdir(tmp_path):
        expanded = list(system.with_wildcards_expanded(["*.htm", "page[1].*", *unchanged]))
    assert expanded == ["a.htm", "b.htm", "page[1].html", *unchanged]


@pytest.mark.parametrize("is_windows", [False, True])
def test_closed_pipe_as_on_windows(monkeypatch, is_windows):
    monkeypatch.setattr(system, "IS_WINDOWS", is_windows)
    assert system.is_closed_pipe(OSError(errno.EINVAL, "Invalid argument")) == is_windows
    assert not system.is_closed_pipe(OSError(errno.EINVAL, "Invalid argument", "a?.mrc"))
