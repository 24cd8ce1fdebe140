"""A harvest that finds nothing new leaves a file without records. The next step must accept it."""

import pytest

from tests.marc.records import REC, write

EMPTY = [*(write(form=form) for form in ("mrc", "xml", "json")), "\r\n".encode("utf-16")]


@pytest.mark.parametrize("data", [*EMPTY, b"<marc:collection/>"])
def test_check_warns_and_succeeds(dc2marc, data):
    done = dc2marc("check", "-", stdin=data)
    assert done.returncode == 0
    assert done.stdout.decode().splitlines()[-1] == "0 records: 0 errors, 1 warning"


def test_show_says_that_there_is_nothing(dc2marc):
    done = dc2marc("show", "-")
    assert (done.returncode, done.stdout, "holds no records" in done.stderr) == (0, b"", True)


@pytest.mark.parametrize(("command", "expected"), [("recode", write(form="xml")), ("export", b"")])
def test_output_of_the_night_before_is_replaced(dc2marc, tmp_path, command, expected):
    (tmp_path / "out.xml").write_bytes(REC)
    done = dc2marc(command, "-", "-o", "out.xml")
    assert (done.returncode, (tmp_path / "out.xml").read_bytes()) == (0, expected)


@pytest.mark.parametrize(
    "data",
    [b"<collection>", b"[", b"<collection><book>Tides</book></collection>", REC[:30]],
)
def test_damaged_or_foreign_file_is_not_taken_for_an_empty_one(dc2marc, tmp_path, data):
    (tmp_path / "out.mrc").write_bytes(REC)
    done = dc2marc("recode", "-", "-o", "out.mrc", stdin=data)
    assert (done.returncode, (tmp_path / "out.mrc").read_bytes()) == (1, REC)
