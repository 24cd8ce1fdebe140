"""Input over a limit is refused, and no input under it is slow.

The caps on memory and CPU time only stop a run that has gone wrong. They measure nothing.
"""

import pytest

from dc2marc.marc.read.parsed import MAX_BYTES_HELD, MAX_DEPTH
from tests.marc.records import LEADER, REC, kinds, read_one, record, title_of, write

resource = pytest.importorskip("resource")

MEMORY_CAP = 600_000_000
SECONDS_CAP = 30

XML = write(record("245 00$aEbb"), form="xml")
JSON = write(record("245 00$aEbb"), form="jsonl")
ENTITIES = b'<!ENTITY e0 "ebb">' + b"".join(
    b'<!ENTITY e%d "%b">' % (n + 1, b"&e%d;" % n * 10) for n in range(12)
)
TOO_LONG = f"within {MAX_BYTES_HELD:,} bytes"
TOO_DEEP = f"nested more than {MAX_DEPTH} deep"


def cap():
    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_CAP, MEMORY_CAP))
    resource.setrlimit(resource.RLIMIT_CPU, (SECONDS_CAP, SECONDS_CAP))


def endless(start, filling=b"x"):
    return start + filling * (MAX_BYTES_HELD * 6 // 5 // len(filling))


CASES = {
    "xml record": (lambda: endless(b"<record><leader>"), TOO_LONG),
    "json record": (lambda: endless(b'{"leader":"'), TOO_LONG),
    "mrk line": (lambda: endless(b"=LDR  "), TOO_LONG),
    "mrk record": (lambda: endless(b"=LDR  ", b"\n=500  \\\\$a" + b"x" * 99), TOO_LONG),
    "no terminator": (lambda: endless(REC[:24]), TOO_LONG),
    "xml depth": (lambda: XML.replace(b"Ebb", b"<i>" * 10**6 + b"</i>" * 10**6), TOO_DEEP),
    "json depth": (lambda: b'{"fields":' + b"[" * 5_000_000, TOO_DEEP),
    "json records in records": (lambda: b'{"fields":[' * 100_000, TOO_DEEP),
    "entities": (
        lambda: XML.replace(b"<collection", b"<!DOCTYPE c [%b]><collection" % ENTITIES).replace(
            b"Ebb", b"&e12;"
        ),
        "undefined entity",
    ),
    "faults inside a string": (
        lambda: b'{"leader":"' + b" " * 8_000_000 + b"{leader:" * 30_000 + b'"]',
        "30,001 records",
    ),
    "marks to be sorted": (
        lambda: f"=LDR  {LEADER}\n=245  04$a".encode() + "\u0301\u0316".encode() * 300_000,
        "1 record",
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_verdict_comes_within_the_caps(dc2marc, name):
    make, verdict = CASES[name]
    done = dc2marc("check", "-", stdin=make(), preexec_fn=cap)
    assert done.returncode == 1
    assert verdict in done.stdout.decode()


@pytest.mark.parametrize(("depth", "kind"), [(MAX_DEPTH, "not-marc"), (MAX_DEPTH + 1, "xml")])
def test_xml_depth_is_counted_from_the_record(depth, kind):
    extra = depth - len(["record", "datafield", "subfield"])
    parsed = read_one(XML.replace(b"Ebb", b"<i>" * extra + b"Ebb" + b"</i>" * extra))
    assert set(kinds(parsed)) == {kind}
    assert "Ebb" in title_of(parsed)


@pytest.mark.parametrize(("depth", "is_lost"), [(MAX_DEPTH, False), (MAX_DEPTH + 1, True)])
def test_json_depth_is_counted_from_the_record(depth, is_lost):
    nest = b"[" * (depth - 1) + b'"[\\"["' + b"]" * (depth - 1)
    assert read_one(b'{"_id":%b,%b' % (nest, JSON[1:])).is_lost == is_lost


@pytest.mark.parametrize("form", ["xml", "json", "mrk"])
def test_record_just_below_the_limit_is_read(form):
    original = record("245 00$a" + "x" * (MAX_BYTES_HELD - 1000))
    assert read_one(write(original, form=form)).record == original
