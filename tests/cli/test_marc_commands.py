"""show, check and recode as a user calls them, and the faults that users of other tools report."""

import json
import os
import subprocess
import sys

import pytest

from tests.marc.records import (
    GOOD_008,
    REC,
    field,
    general_data,
    raw,
    raw_title,
    read,
    read_one,
    record,
    title_of,
    write,
)
from tests.support.judges import yaz_complaints

GOOD = record("001 tide-7", f"008 {GOOD_008}", "245 00$aMarée")


def test_show(dc2marc):
    done = dc2marc("show", "-", stdin=REC + REC)
    view = "LDR 00047nam a2200037   4500\n245 00 $a Cafe\n"
    assert (done.stdout.decode().splitlines(), done.stderr) == (f"{view}\n{view}".splitlines(), "")


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
@pytest.mark.parametrize("no_colour", ["", "1"])
def test_show_on_a_terminal_has_colour_of_its_own_only(dc2marc, no_colour):
    ours, theirs = os.openpty()
    data = raw_title(b"\x1b[2J", b"a")
    dc2marc("show", "-", stdin=data, stdout=theirs, env={"NO_COLOR": no_colour})
    shown = os.read(ours, 4096)
    os.close(ours)
    os.close(theirs)
    assert (b"\x1b[36m245" in shown) != bool(no_colour)
    assert b"\\x1b[2J" in shown


def test_structure_of_an_undamaged_record(dc2marc):
    shown = dc2marc("show", "-", "--structure", stdin=write(GOOD)).stdout.decode()
    lines = [" ".join(line.split()) for line in shown.splitlines()]
    assert "109 245 00‡aMar<C3><A9>e¶" in lines
    assert "06 a Type of record: language material" in lines
    assert "23 o Form of item: online" in lines
    assert "245 11 48 Title statement" in lines
    terms = "24 leader + 36 directory + 1 field terminator + 59 fields + 1 record terminator"
    assert lines[-1] == f"{terms} = 121 bytes, as the leader says"


def test_structure_marks_the_byte_that_is_wrong(dc2marc):
    data = write(GOOD).replace(b"008004100007", b"008004500007")
    lines = dc2marc("show", "-", "--structure", stdin=data).stdout.decode().splitlines()
    index = next(index for index, line in enumerate(lines) if "^ byte 36" in line)
    assert lines[index - 1][lines[index].index("^") :].startswith("008004500007")
    assert any("really length 41, start 7" in line for line in lines)


@pytest.mark.parametrize(
    ("data", "status", "expected"),
    [(write(GOOD, form="xml"), 0, "would have"), (REC[:40], 1, "cut off after 40 bytes of 47")],
)
def test_structure_of_what_is_no_whole_iso_2709(dc2marc, data, status, expected):
    done = dc2marc("show", "-", "--structure", stdin=data)
    assert (done.returncode, expected in done.stdout.decode()) == (status, True)


def test_check_lists_by_record_then_counts_by_kind(dc2marc):
    done = dc2marc("check", "-", stdin=write(GOOD) + REC + REC)
    assert [" ".join(line.split()) for line in done.stdout.decode().splitlines()] == [
        "standard input: record 2, byte 121",
        "error 008: the field is missing",
        "standard input: record 3, byte 168",
        "error 008: the field is missing",
        "",
        "2 error field-missing",
        "",
        "3 records (2 with errors): 2 errors, 0 warnings",
    ]
    assert done.returncode == 1


@pytest.mark.parametrize(("tail", "warnings"), [(b"", 0), (b"\n", 1)])
def test_check_passes_with_warnings_alone(dc2marc, tail, warnings):
    done = dc2marc("check", "-", "--json", stdin=write(GOOD) + tail)
    assert (done.returncode, json.loads(done.stdout)["summary"]["warnings"]) == (0, warnings)


def test_check_as_json(dc2marc):
    damaged = write(GOOD).replace(b"00061", b"00062")
    report = json.loads(dc2marc("check", "-", "absent.mrc", "--json", stdin=REC + damaged).stdout)
    assert [(f["record"], f["offset"], f["kind"]) for f in report["findings"]] == [
        (1, 0, "field-missing"),
        (2, 47 + 12, "base-address"),
        (None, None, "unreadable"),
    ]
    assert report["summary"]["errors"] == 3


UNDAMAGED = [
    REC,
    raw_title(b"\x1b)N\xcd\xc9\xd2\x1b)!E \xe2e"),
    raw_title("e\u0301".encode(), b"a"),
    b"00046" + REC[5:-2] + b"\x1d",
    raw((b"245", b"10\x1faEbb"), end=b"5600", entry=b"%s%05d%06d"),
    raw(
        (b"100", b"  \x1fa" + general_data("0103").encode()),
        (b"200", b"1 \x1faMar\xc2ee"),
        codes=b"nam  22",
        end=b"450 ",
    ),
]


def test_undamaged_records_come_out_byte_for_byte(dc2marc):
    done = dc2marc("recode", "-", stdin=b"".join(UNDAMAGED))
    assert (done.stdout, done.stderr) == (b"".join(UNDAMAGED), "6 records written\n")


def test_charset_is_changed_when_asked(dc2marc):
    done = dc2marc("recode", "-", "--charset", "utf-8", stdin=b"".join(UNDAMAGED))
    assert [(r.charset, r.findings) for r in read(done.stdout)] == [("utf-8", [])] * 6


def test_damaged_marc8_is_repaired_as_marc8(dc2marc):
    sound = raw_title(b"Caf\xe2e")
    assert dc2marc("recode", "-", stdin=b"00000" + sound[5:]).stdout == sound


def test_to_blcmp_and_back(dc2marc):
    blcmp = dc2marc("recode", "-", "--dialect", "blcmp", stdin=REC).stdout
    assert blcmp == REC.replace(b"4500", b"450g", 1)
    assert dc2marc("recode", "-", "--dialect", "marc21", stdin=blcmp).stdout == REC


def test_naming_a_dialect_does_not_spoil_the_text(dc2marc):
    parsed = read_one(dc2marc("recode", "-", "--dialect", "marc21", stdin=UNDAMAGED[-1]).stdout)
    assert (title_of(parsed), parsed.findings) == ("Marée", [])


def test_bad_input_does_not_stop_the_batch(dc2marc, tmp_path):
    (tmp_path / "a.mrc").write_bytes(REC + REC[:30])
    (tmp_path / "b.txt").write_text("A letter")
    (tmp_path / "empty.mrc").touch()
    (tmp_path / "c.mrk").write_bytes(write(GOOD, form="mrk"))
    done = dc2marc("recode", "a.mrc", "b.txt", "absent", ".", "empty.mrc", "c.mrk", "-o", "all.xml")
    assert [title_of(r) for r in read((tmp_path / "all.xml").read_bytes())] == ["Cafe", "Marée"]
    assert done.returncode == 1
    places = [line.split(":")[0] for line in done.stderr.splitlines()]
    assert places[:-1] == ["a.mrc", "b.txt", "absent", ".", "empty.mrc"]
    assert "record 2, byte 77: the record is lost: it is cut off" in done.stderr
    assert places[-1] == "2 records written, 1 not written"


def test_input_is_replaced_only_if_nothing_is_lost(dc2marc, tmp_path):
    file = tmp_path / "a.mrc"
    lossy = [REC + REC[:30], raw_title(b"\xc3\xa9\xff", b"a")]
    for data, after in [(REC + b"\n", REC), *zip(lossy, lossy, strict=True)]:
        file.write_bytes(data)
        dc2marc("recode", file, "-o", file)
        assert file.read_bytes() == after


@pytest.mark.parametrize(
    "options",
    [
        ["-t", "json", "--charset", "marc-8"],
        ["--normalize", "nfc", "--charset", "marc-8"],
        ["--encoding", "klingon"],
        ["--dialect", "ukmarc"],
    ],
)
def test_wrong_call_writes_nothing(dc2marc, tmp_path, options):
    done = dc2marc("recode", "-", "-o", "out", *options, stdin=REC)
    assert (done.returncode, list(tmp_path.iterdir())) == (2, [])


def test_pitfall_too_long_for_iso_2709(dc2marc):
    accents, twelve = record("520 __$a" + "é" * 5000), record(*["520 __$a" + "x" * 9000] * 12)
    as_xml = write(accents, twelve, form="xml")
    assert [parsed.record for parsed in read(as_xml)] == [accents, twelve]
    done = dc2marc("recode", "-", stdin=as_xml)
    notes = [note.values("a")[0] for note in read_one(done.stdout).record.fields]
    assert (len(notes), "".join(notes)) == (2, "é" * 5000)
    assert yaz_complaints(done.stdout) == []
    assert "not written: the record is 108,230 bytes long" in done.stderr
    assert done.returncode == 1


def test_pitfall_leader_09_misstates_the_encoding(dc2marc):
    done = dc2marc("recode", "-", stdin=raw_title(b"Caf\xc3\xa9") + raw_title(b"Caf\xe2e", b"a"))
    assert done.stdout == raw_title("Café".encode(), b"a") * 2
    assert done.stderr.splitlines()[:2] == [
        "standard input: record 1, byte 0: MARC-8 is declared, but it was read as UTF-8",
        "standard input: record 2, byte 48: UTF-8 is declared, but it was read as MARC-8",
    ]
    assert done.returncode == 0


def test_pitfall_lengths_do_not_match_the_bytes(dc2marc):
    done = dc2marc("recode", "-", stdin=REC.replace(b"Cafe", b"Caf\xc3\xa9") + REC)
    assert done.stdout == raw_title("Café".encode(), b"a") + REC
    assert "record 1, byte 24: 245: the directory entry" in done.stderr


def test_pitfall_newlines_between_records(dc2marc):
    done = dc2marc("recode", "-", stdin=REC + b"\n" + REC + b"\r\n" + REC + b"\x1a")
    assert done.stdout == REC * 3
    assert done.stderr.splitlines() == [
        "standard input: byte 47: passed over line ends or other filler (4 bytes in all)",
        "3 records written",
    ]


@pytest.mark.parametrize(("form", "letter"), [("nfc", "Ö"), ("nfd", "O\u0308")])
def test_pitfall_marc8_corners_and_unicode_form(dc2marc, form, letter):
    marc8 = raw_title(b"\xc7 \xc8 &#x2603; \xe8O H\x1bb2\x1bs")
    utf8 = dc2marc("recode", "-", "--normalize", form, stdin=marc8).stdout
    assert utf8 == raw_title(f"ß € ☃ {letter} H₂".encode(), b"a")
    assert dc2marc("recode", "-", "--charset", "marc-8", stdin=utf8).stdout == marc8


def test_pitfall_unimarc_read_as_marc8(dc2marc):
    general = (b"100", b"  \x1fa" + general_data("50").encode())
    data = raw(general, (b"200", "1 \x1fa\x98Le \x9ccafé".encode()), codes=b"nam  22", end=b"450 ")
    done = dc2marc("show", "-", stdin=data)
    assert (done.stdout.decode().splitlines()[-1], done.stderr) == ("200 1_ $a Le café", "")
    assert title_of(read_one(data)) == "\x98Le \x9ccafé"
    assert dc2marc("check", "-", stdin=data).returncode == 0


def test_pitfall_marcedit_text(dc2marc, tmp_path):
    text = "=LDR  00000nam a2200000   4500\n=245  00\u200e$aThe {dollar}5 lunch\n\n"
    (tmp_path / "x.mrc").write_bytes(text.encode())
    assert dc2marc("recode", "x.mrc").stdout == raw_title(b"The $5 lunch", b"a")
    assert dc2marc("recode", "x.mrc", "-t", "mrk").stdout.decode() == text.replace("\u200e", "")


def test_pitfall_rules_of_loaders(dc2marc):
    fields = (*GOOD.fields[:2], field("035 00$a(X)1"), GOOD.fields[2])
    done = dc2marc("check", "-", stdin=write(record(*fields, leader="00000 am a2200000   4500")))
    assert "leader/05 (record status) is blank" in done.stdout.decode()
    assert "035: the first indicator is 0; it must be blank" in done.stdout.decode()
    assert done.returncode == 1


@pytest.mark.parametrize("form", ["mrc", "mrk"])
def test_marc21_in_the_structure_of_unimarc_still_declares_its_set(dc2marc, form):
    data = write(record("245 00$aMarée", "500 __$aОтлив"), charset="marc-8")
    parsed = read_one(dc2marc("recode", "-", "--dialect", "unimarc", "-t", form, stdin=data).stdout)
    assert parsed.record.fields == (field("245 00$aMarée"), field("500 __$aОтлив"))
    assert (parsed.record.leader[9], parsed.findings) == ("a", [])


def test_file_behind_standard_input_is_not_replaced_at_a_loss(tmp_path):
    path = tmp_path / "in.mrc"
    path.write_bytes(REC + REC[:40])
    with path.open("rb") as stream:
        command = [sys.executable, "-m", "dc2marc", "recode", "-", "-o", str(path)]
        done = subprocess.run(command, stdin=stream, capture_output=True, check=False)
    assert (done.returncode, path.read_bytes()) == (1, REC + REC[:40])
