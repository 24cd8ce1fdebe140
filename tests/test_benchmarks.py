"""The benchmark runs and is honest. How fast anything is, is not tested."""

import re
import shutil
import sys
from itertools import islice

import pytest
from click.testing import CliRunner

from benchmarks.__main__ import main
from benchmarks.inputs.pages import MEAN_BYTES, copied_pages, invented_pages
from benchmarks.inputs.records import copied_oai_records
from benchmarks.memory import measure_peak
from benchmarks.processes import Contender, Expected
from benchmarks.timing import compare
from tests.support.files import oai, oai_record

TIMES = r"([\d.]+) \([\d.]+-[\d.]+\)"


def bench(*arguments):
    arguments = ["--scale", "0.001", "--rounds", "1", *map(str, arguments)]
    return CliRunner().invoke(main, arguments, catch_exceptions=False)


def python(name, code):
    return Contender(name, [sys.executable, "-c", code])


def test_every_case_gives_a_row():
    done = bench()
    assert done.exit_code == 0, done.stderr
    speeds = re.findall(
        rf"^\| (.+) \| (.+) \| 1 \| {TIMES} \| {TIMES} \| \*\*([\d.]+)\*\* \|$", done.stdout, re.M
    )
    yaz = [("50 records, ISO 2709 to MARCXML", "yaz-marcdump")]
    assert [(re.sub(r"\d+ kB", "N kB", work), rival) for work, rival, *_ in speeds] == [
        ("2 pages averaging N kB, `-j 1`", "extruct and pymarc"),
        ("2 pages averaging N kB, default jobs", "extruct and pymarc"),
        ("One page, start to exit", "extruct and pymarc"),
        ("10 OAI-PMH records in one file, `-c rda -j 1`", "lxml and pymarc"),
        ("10 OAI-PMH records in one file, `-c rda -j 2`", "lxml and pymarc"),
        ("10 OAI-PMH records in one file, `-c rda -j 2`", "dc2marc with `-j 1`"),
        ("50 records, ISO 2709 to ISO 2709", "pymarc"),
        ("50 records, ISO 2709 to MARCXML", "pymarc"),
        *(yaz if shutil.which("yaz-marcdump") else []),
        ("10 addresses on 10 hosts, 100 ms latency", "one at a time"),
    ]
    for *_, theirs, ours, ratio in speeds:
        assert float(ratio) == pytest.approx(float(theirs) / float(ours), rel=0.05, abs=0.05)
    sources = re.findall(r"^\| (\S+) \| [\d.]+ MB \| [\d.]+ MB \| \*\*[+-]", done.stdout, re.M)
    assert sources == ["Directory", "OAI-PMH", "CSV", "WARC"]
    assert re.search(r"cores.*\nPython 3.*extruct \d.*pymarc \d", done.stdout)


@pytest.mark.parametrize(
    ("code", "verdict"),
    [
        (r"print('\x1d')", "wrote 1 of 2 records and exited with status 0"),
        (r"print('\x1d' * 2); 1 / 0", "wrote 2 of 2 records and exited with status 1"),
    ],
)
def test_a_contender_that_loses_records_or_fails_is_refused(code, verdict, tmp_path):
    script = tmp_path / "careless.py"
    script.write_text(code)
    done = bench("pages-parallel", "--baseline", script)
    assert (done.exit_code, done.stdout) == (1, "")
    assert f"refused: careless.py {verdict}" in done.stderr


def test_given_records_are_copied_and_another_checkout_is_run(tmp_path):
    deleted = oai_record("gone", metadata="", status='status="deleted"')
    (tmp_path / "saved.xml").write_text(oai(oai_record("a"), deleted, oai_record("b")))
    copies = "".join(islice(copied_oai_records(tmp_path), 3))
    assert re.findall("<identifier>(.*?)<", copies) == ["a-0", "b-0", "a-1"]
    arguments = "records-serial", "--records", tmp_path, "--checkout", tmp_path
    assert "is no checkout of dc2marc" in bench(*arguments).stderr
    (package := tmp_path / "src/dc2marc").mkdir(parents=True)
    (package / "__init__.py").touch()
    (package / "__main__.py").write_text(r"print('\x1d' * 9)")
    assert "refused: the other checkout wrote 9 of 10 records" in bench(*arguments).stderr


def test_contenders_warm_up_and_then_take_turns_to_go_first(tmp_path):
    log = tmp_path / "order"
    a, b = (python(name, f"open({str(log)!r}, 'a').write({name!r})") for name in "ab")
    [comparison] = compare("nothing", a, [b], Expected(0), rounds=3)
    assert log.read_text() == "ab" + "ab" + "ba" + "ab"
    assert len(comparison.our_seconds) == len(comparison.rival_seconds) == 3


def test_the_memory_of_a_worker_is_seen():
    worker = "import time; held = b'x' * 80_000_000; time.sleep(1)"
    code = f"import subprocess, sys; subprocess.run([sys.executable, '-c', {worker!r}])"
    peak = measure_peak(python("parent", code), Expected(0))
    assert 80e6 < peak.largest_process < peak.all_processes


def test_invented_pages_are_seeded_distinct_and_of_the_stated_shape():
    pages = list(islice(invented_pages(), 500))
    assert pages[0] == next(invented_pages())
    assert len(set(pages)) == len(pages)
    assert sum(map(len, pages)) / len(pages) == pytest.approx(MEAN_BYTES, rel=0.1)
    assert {page.count(b"<meta ") for page in pages} <= set(range(20, 61))


def test_copies_are_never_neighbours(tmp_path):
    for name in "abc":
        (tmp_path / f"{name}.html").write_text(name)
    assert b"".join(islice(copied_pages(tmp_path), 7)) == b"abcabca"
