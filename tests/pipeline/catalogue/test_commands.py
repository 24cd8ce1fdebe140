"""`convert` and `explain` with --catalogue."""

import json

from dc2marc.pipeline.parallel.runner import BACKLOG
from tests.support.catalogue import catalogued

DUPLICATE = catalogued("412", "245 10 $aItem 0", "024 7_ $a10.5555/item.0")
SIMILAR = catalogued("413", "100 1_ $aMarwick, I.", "245 10 $aItem 1", "260 __ $c1997")


def write_table(directory, size):
    rows = (f'Item {n},"Marwick, Isolde",1997,doi:10.5555/item.{n}\n' for n in range(size))
    (directory / "items.csv").write_text("title,creator,date,identifier\n" + "".join(rows))


def test_convert_with_workers(dc2marc, zebra, tmp_path):
    zebra.load([DUPLICATE, SIMILAR])
    write_table(tmp_path, size := BACKLOG + 2)
    options = "--catalogue", zebra.url, "--catalogue-index", "link=dc.shelf", "--skip-duplicates"
    done = dc2marc("items.csv", *options, "-j", 2, "--report", "report.jsonl")
    assert (done.returncode, done.stdout.count(b"\x1d")) == (0, size - 1)
    assert done.stderr.count("Unsupported index") == 1
    assert "duplicate: left out, because the catalogue has it as record 412" in done.stderr
    assert "review: the catalogue may have it as record 413" in done.stderr
    assert (
        f"1 duplicate left out, {size} looked up in the catalogue "
        f"(1 matched by identifier; 1 possibly matched; {size} not fully checked)"
    ) in done.stderr
    line = json.loads((tmp_path / "report.jsonl").read_text("utf-8").splitlines()[0])
    assert line["status"] == "duplicate"
    assert line["catalogue"]["matches"] == [
        {
            "number": "412",
            "title": "Item 0",
            "matched_on": ["DOI 10.5555/item.0"],
            "is_identifier_match": True,
        }
    ]


def test_quiet_run_tells_of_unchecked_records_and_checks_them_later(
    dc2marc, zebra, server, tmp_path
):
    zebra.load([DUPLICATE])
    write_table(tmp_path, 2)
    command = "items.csv", "--state", "state", "--catalogue"
    done = dc2marc(*command, f"{server.url}/nothing", "-q")
    assert (done.returncode, done.stdout.count(b"\x1d")) == (0, 2)
    assert "2 of 2 records could not be fully checked" in done.stderr
    assert "review: the catalogue has it as record 412" in dc2marc(*command, zebra.url).stderr
    assert "0 records written, 2 unchanged" in dc2marc(*command, zebra.url).stderr


def test_explain(dc2marc, zebra, tmp_path):
    zebra.load([DUPLICATE])
    write_table(tmp_path, 2)
    done = dc2marc("explain", "items.csv", "--catalogue", zebra.url, "--skip-duplicates")
    first, second = done.stdout.decode().split("In the catalogue\n    ")[1:]
    assert first.startswith('the catalogue has it as record 412, "Item 0" (same DOI')
    assert second.startswith("no match")
    assert done.returncode == 0
