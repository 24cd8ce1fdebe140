"""--split writes numbered parts, which replace those of an earlier run together."""

import json
import os
from pathlib import Path

import pymarc
import pytest

from dc2marc.cli.record_output import RecordOutput
from dc2marc.errors import OutputError, UsageError
from dc2marc.marc.record import ControlField, Record
from dc2marc.marc.writer import FORMS, encode
from tests.support.pages import page

NEW = ["out-001.jsonl", "out-002.jsonl"]


@pytest.fixture(autouse=True)
def _in_scratch_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(texts, name="out.jsonl", split=2, **options):
    with RecordOutput(Path(name), "jsonl", "utf-8", split=split, **options) as output:
        for text in texts:
            output.write(text.encode())
    return output


def files():
    return {path.name: path.is_file() and path.read_text() for path in Path().iterdir()}


def write_pages(count):
    Path("pages").mkdir(exist_ok=True)
    for number in range(count):
        Path(f"pages/{number}.html").write_text(page(("DC.title", f"Tides {number}")))


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("count", [0, 1, 4, 5])
def test_each_part_is_what_its_records_alone_would_give(form, count):
    records = [
        encode(Record("00000nam a2200000   4500", (ControlField("001", f"{n}"),)), form, "utf-8")[0]
        for n in range(count)
    ]

    def written(name, data, split):
        with RecordOutput(Path(name), form, "utf-8", split=split) as output:
            for record in data:
                output.write(record)
        return [path.read_bytes() for path in output.existing_files()]

    alone = [written("one", records[n : n + 2], None)[0] for n in range(0, count or 1, 2)]
    assert written("out", records, 2) == alone


def test_a_shorter_run_removes_the_later_parts_and_nothing_else():
    others = dict.fromkeys(["out.jsonl", "out-2024.jsonl", "out-01.jsonl", "out-003.xml"], "mine")
    for name, text in others.items():
        Path(name).write_text(text)
    write("abcdefg")
    assert write("xyz").written_parts == [*map(Path, NEW)]
    assert files() == {"out-001.jsonl": "x\ny\n", "out-002.jsonl": "z\n", **others}


def test_an_error_or_discard_leaves_the_earlier_parts():
    def failing():
        yield from "uvwxy"
        raise KeyboardInterrupt

    write("abc")
    before = files()
    with pytest.raises(KeyboardInterrupt):
        write(failing())
    with RecordOutput(Path("out.jsonl"), "jsonl", "utf-8", split=1) as output:
        output.write(b"x")
        output.write(b"y")
        output.discard()
    assert (files(), output.written_parts) == (before, [])


def test_a_kill_at_any_step_leaves_parts_of_one_run_without_a_gap(monkeypatch):
    write("aaaaaaa")
    seen, replace, unlink = [], Path.replace, Path.unlink

    def watched(step):
        def run(*arguments, **options):
            seen.append({name: text[0] for name, text in files().items() if text})
            return step(*arguments, **options)

        return run

    monkeypatch.setattr(Path, "replace", watched(replace))
    monkeypatch.setattr(Path, "unlink", watched(unlink))
    write("bbbbb")
    assert {"out-001.jsonl": "b"} in seen
    for parts in seen:
        assert len(set(parts.values())) <= 1
        assert sorted(parts) == [f"out-00{n + 1}.jsonl" for n in range(len(parts))]


def test_the_drafts_of_a_killed_run_are_removed_by_the_next():
    killed = RecordOutput(Path("out.jsonl"), "jsonl", "utf-8", split=1, is_sole_writer=True)
    killed.__enter__()
    for _ in range(5):
        killed.write(b"lost")
    killed._open_file.close()
    write("abc", is_sole_writer=True)
    assert sorted(files()) == NEW


def test_a_file_after_a_gap_is_neither_removed_nor_left_to_be_loaded():
    Path("out-007.jsonl").write_text("mine")
    with pytest.raises(UsageError, match=r"out-007\.jsonl could be taken for a part"):
        write("abc")
    assert files() == {"out-007.jsonl": "mine"}


def test_a_file_that_is_in_the_way_is_not_overwritten():
    def texts():
        yield "a"
        Path("out-002.jsonl").write_text("mine")
        yield from "bc"

    with pytest.raises(OutputError, match=r"out-002\.jsonl is no part of an earlier run"):
        write(texts())
    assert files() == {"out-002.jsonl": "mine"}


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("-", "--split needs -o"),
        (".", "--split needs -o"),
        (os.devnull, "--split needs -o"),
        ("missing/out.jsonl", "cannot write missing.out-001.jsonl"),
        ("folder", "folder-001 is not a plain file"),
    ],
)
def test_places_that_cannot_take_parts(name, message):
    Path("folder-001").mkdir()
    with pytest.raises(UsageError, match=message):
        write("a", name)


def test_convert_with_a_state_file(dc2marc):
    def run():
        done = dc2marc("pages", "-o", "out.mrc", "--split", 2, "--state", "s", "--report", "r")
        parts = sorted(Path().glob("out*"))
        return done.stderr, [len(list(pymarc.MARCReader(path.read_bytes()))) for path in parts]

    write_pages(5)
    messages, sizes = run()
    assert "3 parts: out-001.mrc to out-003.mrc" in messages
    assert sizes == [2, 2, 1]
    assert {json.loads(line)["status"] for line in Path("r").read_text().splitlines()} == {
        "converted"
    }
    write_pages(6)
    assert run()[1] == [1]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["out-002.html"], "out-002.html is an input"),
        (["pages", "--report", "./out-009.html"], "cannot go to the same place"),
    ],
)
def test_a_part_clashes_with_no_other_file(dc2marc, arguments, message):
    write_pages(1)
    for name in ("out-001.html", "out-002.html"):
        Path(name).write_text(page(("DC.title", "Tides")))
    before = files()
    done = dc2marc(*arguments, "-o", "out.html", "--split", 1)
    assert (done.returncode, message in done.stderr, files()) == (2, True, before)
