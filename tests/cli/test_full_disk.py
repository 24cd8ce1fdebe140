"""The error names the file that could not be written, and no old file is touched."""

import os
from functools import partial

import pytest

from dc2marc.sources.tempstore import MAX_IN_MEMORY
from tests.pipeline.parallel.watching import PAGES, write_pages
from tests.support.outcomes import titles
from tests.support.pages import SAMPLES, TITLE, page

resource = pytest.importorskip("resource")
needs_full_device = pytest.mark.skipif(not os.access("/dev/full", os.W_OK), reason="no /dev/full")
FILES = "-o", "out/records.mrc", "--report", "out/report.jsonl", "-q"


def room_for(size):
    return partial(resource.setrlimit, resource.RLIMIT_FSIZE, (size, size))


@pytest.fixture
def is_untouched(tmp_path):
    (tmp_path / "out").mkdir()
    for name in ("records.mrc", "report.jsonl"):
        (tmp_path / "out" / name).write_text("old")
    return lambda: [path.read_text() for path in (tmp_path / "out").iterdir()] == ["old", "old"]


@pytest.mark.parametrize("jobs", ["-j1", "-j2"])
@pytest.mark.parametrize(
    ("name", "full"), [("DC.description", "records.mrc"), ("DC.nonsense", "report.jsonl")]
)
def test_file_that_outgrows_the_disk(dc2marc, tmp_path, is_untouched, jobs, name, full):
    for number in range(PAGES):
        (tmp_path / f"{number}.html").write_text(page(TITLE, (name, f"{number} " * 900)))
    done = dc2marc(*tmp_path.glob("*.html"), *FILES, jobs, preexec_fn=room_for(100_000))
    assert done.stderr == f"dc2marc: out/{full} was not written: File too large\n"
    assert (done.returncode, is_untouched()) == (1, True)


@needs_full_device
@pytest.mark.parametrize("option", ["-o", "--report"])
def test_disk_that_is_found_full_at_the_end(dc2marc, is_untouched, option):
    done = dc2marc(SAMPLES, *FILES, option, "/dev/full")
    assert done.stderr == "dc2marc: /dev/full was not written: No space left on device\n"
    assert (done.returncode, is_untouched()) == (1, True)


@needs_full_device
@pytest.mark.parametrize("jobs", ["-j1", "-j2"])
def test_full_standard_output(dc2marc, tmp_path, is_untouched, jobs):
    write_pages(tmp_path / "site")
    with open("/dev/full", "wb") as full:  # noqa: PTH123
        done = dc2marc("site", *FILES, "-o", "-", jobs, stdout=full)
    assert done.stderr == "dc2marc: standard output: No space left on device\n"
    assert (done.returncode, is_untouched()) == (1, True)


@pytest.mark.parametrize("jobs", ["-j1", "-j2"])
def test_state_file_that_outgrows_the_disk_loses_no_record(dc2marc, tmp_path, is_untouched, jobs):
    write_pages(tmp_path / "site")
    done = dc2marc("site", *FILES, "--state", "s.db", jobs, preexec_fn=room_for(200_000))
    assert done.stderr.startswith("dc2marc: the state file s.db failed: ")
    assert (done.returncode, is_untouched()) == (1, True)
    assert len(titles(dc2marc("site", "--state", "s.db").stdout)) == PAGES


def test_temporary_database_that_outgrows_the_disk(dc2marc, tmp_path, is_untouched):
    # None has a host. The long ones overflow SQLite's cache.
    lines = [f"http://[{n}\n" for n in range(MAX_IN_MEMORY)]
    lines += [f"http://[{n:09000}\n" for n in range(300)]
    (tmp_path / "urls.txt").write_text("".join(lines))
    done = dc2marc("--urls", "urls.txt", *FILES, preexec_fn=room_for(100_000))
    assert done.stderr.splitlines()[-1].startswith("dc2marc: cannot use a temporary file: ")
    assert (done.returncode, is_untouched()) == (1, True)


def test_temporary_copy_that_outgrows_the_disk(dc2marc):
    done = dc2marc("-", SAMPLES, "-q", stdin=b"PK\x03\x04" * 10_000, preexec_fn=room_for(30_000))
    assert done.stderr == (
        "standard input: failed: cannot use a temporary file: File too large; "
        "TMPDIR chooses its place\n"
    )
    assert (done.returncode, len(titles(done.stdout))) == (1, 3)


@pytest.mark.parametrize("option", ["-o", "--report", "--state"])
@pytest.mark.parametrize("name", ["nowhere/x", "out/records.mrc/x", "loop/x", "x" * 300])
def test_place_that_cannot_be_written(dc2marc, tmp_path, is_untouched, option, name):
    (tmp_path / "loop").symlink_to("loop")
    done = dc2marc(SAMPLES, *FILES, option, name)
    assert (done.returncode, name in done.stderr, is_untouched()) == (2, True, True)
