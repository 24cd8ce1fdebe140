"""Slips on the command line that must cost nothing."""

import pytest

from tests.support.outcomes import titles
from tests.support.pages import SAMPLES
from tests.support.repository import listing, record, xml


@pytest.mark.parametrize("option", ["-o", "--report"])
@pytest.mark.parametrize("name", ["mine.yaml", "base.yaml"])
def test_crosswalk_is_not_overwritten(dc2marc, crosswalk_file, tmp_path, option, name):
    crosswalk_file("", name="base.yaml")
    crosswalk_file("", extends="base.yaml")
    done = dc2marc(SAMPLES, "-c", "mine.yaml", option, name)
    assert (done.returncode, "is an input" in done.stderr) == (2, True)
    assert (tmp_path / name).read_text().startswith("version: 1")


@pytest.mark.parametrize(
    "call",
    [["export", "-c", "own.yaml", "-o", "own.yaml"], ["recode", "-t", "text", "-o", "in.mrc"]],
)
def test_marc_commands_overwrite_nothing_that_they_read(dc2marc, tmp_path, call):
    dc2marc(SAMPLES, "-o", "in.mrc")
    (tmp_path / "own.yaml").write_bytes(dc2marc("export", "--show-table").stdout)
    before = (tmp_path / call[-1]).read_bytes()
    assert dc2marc(*call, "in.mrc").returncode == 2
    assert (tmp_path / call[-1]).read_bytes() == before


def test_file_is_not_replaced_by_a_form_that_cannot_hold_it(dc2marc, tmp_path):
    before = "=LDR  00000nam a2200000   4500\n=245  00$aBell{U+0007}\n"
    (tmp_path / "in").write_text(before)
    assert dc2marc("recode", "in", "-t", "xml", "-o", "in").returncode == 1
    assert (tmp_path / "in").read_text() == before


def test_mistyped_command(dc2marc, tmp_path):
    done = dc2marc("chek", "records.mrc")
    assert (done.returncode, done.stderr.strip()[-19:]) == (2, "did you mean check?")
    (tmp_path / "shop").write_text("<title>Nets</title>")
    assert titles(dc2marc("shop").stdout) == ["Nets"]


def test_repeated_repositories_and_sets_are_all_harvested(dc2marc, server):
    def repository(name):
        def answer(handler):
            title = name + handler.path.rpartition("set=")[2]
            xml(listing(record(title, title), record(name, "Both")))(handler)

        return server.at(f"/{name}", answer)

    call = "--oai", repository("A"), "--oai", repository("B"), "--oai-set", "1", "--oai-set", "2"
    done = dc2marc(*call)
    assert titles(done.stdout) == ["A1", "Both", "A2", "Both", "B1", "Both", "B2", "Both"]
    assert done.stderr.count("the same control number") == 2
    once = titles(dc2marc(*call, "--state", "s").stdout)
    assert once == ["A1", "Both", "A2", "B1", "Both", "B2"]
