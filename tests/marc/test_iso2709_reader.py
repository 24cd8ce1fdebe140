import io
import itertools

import pytest

from dc2marc.errors import InputError
from dc2marc.marc.read.reader import RecordReader
from dc2marc.marc.record import ControlField, DataField, Subfield
from tests.marc.records import REC, field, kinds, raw, read, read_one, title_of, write

PARTS = (
    (b"001", b"tide-7"),
    (b"100", b"1 \x1faMarsh, Ida"),
    (b"245", b"10\x1faSlack water\x1fcIda Marsh"),
    (b"500", b"  \x1faA note of some length"),
    (b"650", b" 0\x1faTides"),
)
WHOLE = raw(*PARTS)
FIELDS = read_one(WHOLE).record.fields


def test_undamaged_record():
    assert FIELDS[:3] == (
        field("001 tide-7"),
        field("100 1_$aMarsh, Ida"),
        field("245 10$aSlack water$cIda Marsh"),
    )
    assert read_one(WHOLE).findings == []


@pytest.mark.parametrize(
    ("old", "new", "kind", "position"),
    [
        (WHOLE[:5], b"00012", "record-length", 0),
        (WHOLE[:5], b"09999", "record-length", 0),
        (WHOLE[:5], b"     ", "record-length", 0),
        (b"2200085", b"2200300", "base-address", 12),
        (b"2200085", b"22?????", "base-address", 12),
        (b"a2200085", b"a  00085", "leader-counts", 10),
        (b"a2200085", b"a0000085", "leader-counts", 10),
        (b"   4500", b"       ", "entry-map", 20),
        (b"   4500", b"   3400", "entry-map", 20),
        (b"nam", b"n\x00m", "leader-character", 6),
        (b"245002700022", b"245009900022", "directory", 48),
        (b"245002700022", b"245002790022", "directory", 48),
        (b"245002700022", b"24500x700022", "directory", 48),
        (b"245002700022", b"2450002700022", "directory", 48),
        (b"245002700022", b"24502700022", "directory", 48),
        (b"\x1etide", b"\x1ftide", "terminator", 84),
        (b"Tides\x1e\x1d", b"Tides\x1e", "terminator", len(WHOLE) - 1),
        (b"   4500", b"   450", "leader-length", None),
    ],
)
def test_damage_is_repaired_and_located(old, new, kind, position):
    assert old in WHOLE
    first, damaged, last = read(REC + WHOLE.replace(old, new, 1) + REC)
    assert damaged.record.fields == FIELDS
    assert (kind, position) in [(f.kind, f.position) for f in damaged.findings]
    assert (damaged.number, damaged.offset) == (2, len(REC))
    assert first.findings == last.findings == []
    assert read_one(write(damaged.record)).findings == []


def test_short_leader_and_wrong_lengths_together():
    parsed = read_one(WHOLE.replace(b"nam a", b"nama").replace(b"Tides", b"Tidess"))
    assert parsed.record.fields[:-1] == FIELDS[:-1]


@pytest.mark.parametrize("terminator", [b"", b" "])
def test_fields_that_lost_their_terminator_are_cut_by_the_directory(terminator):
    parsed = read_one(WHOLE.replace(b"Ida\x1e", b"Ida" + terminator))
    assert parsed.record.fields == FIELDS
    assert "directory" in kinds(parsed)


@pytest.mark.parametrize("stray", [b"\x1d", b"\x1e"])
def test_terminator_inside_a_field_does_not_split_it(stray):
    damaged, following = read(WHOLE.replace(b"Slack ", b"Slack" + stray) + REC)
    assert damaged.record.fields == FIELDS
    assert kinds(damaged) == ["stray-delimiter"]
    assert following.raw == REC


def test_directory_that_counts_characters_keeps_tags_with_their_data():
    data = WHOLE.replace(b"Marsh, Ida", "Märsh,\x1eIdä".encode())
    data = data.replace(b"Slack", "Slåck".encode())
    fields = read_one(data).record.fields
    assert fields[1] == field("100 1_$aMärsh, Idä")
    assert fields[3:] == FIELDS[3:]


def test_field_without_data_and_data_without_entry_are_named():
    no_data = read_one(WHOLE.replace(b"  \x1faA note of some length\x1e", b""))
    assert no_data.record.fields == (*FIELDS[:3], FIELDS[4])
    assert [f.tag for f in no_data.findings if f.kind == "field-lost"] == ["500"]
    no_entry = read_one(WHOLE.replace(b"500002600049", b""))
    assert no_entry.record.fields == no_data.record.fields
    assert "A note of some length" in no_entry.findings[-1].message


@pytest.mark.parametrize("grown", [False, True])
def test_directory_need_not_follow_the_data(grown):
    data = WHOLE[:36] + WHOLE[48:60] + WHOLE[36:48] + WHOLE[60:]
    parsed = read_one(data.replace(b"Tides", b"Tidess") if grown else data)
    assert parsed.record.fields[:3] == (FIELDS[0], FIELDS[2], FIELDS[1])
    assert parsed.is_damaged == grown


def test_last_field_may_be_closed_by_the_record_terminator_alone():
    parsed = read_one(b"00046" + REC[5:-2] + b"\x1d")
    assert (title_of(parsed), parsed.findings) == ("Cafe", [])


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (raw((b"245", b"000\x1faEbb"), codes=b"nam a32"), field("245 000$aEbb")),
        (raw((b"245", b"1\x1faEbb"), codes=b"nam a12"), field("245 1$aEbb")),
        (
            raw((b"245", b"10\x1fabEbb"), codes=b"nam a23"),
            DataField("245", "10", (Subfield("ab", "Ebb"),)),
        ),
        (raw((b"245", b"Ebb"), codes=b"nam a00"), ControlField("245", "Ebb")),
        (raw((b"001", b"00\x1fa7")), field("001 00$a7")),
        (raw((b"FMT", b"BK")), ControlField("FMT", "BK")),
        (raw((b"245", b"10\x1faEbb"), end=b"5600", entry=b"%s%05d%06d"), field("245 10$aEbb")),
        (
            raw((b"245", b"10\x1faEbb"), end=b"3420", entry=b"%s%03d%04dxy"),
            field("245 10$aEbb", "xy"),
        ),
    ],
)
def test_counts_and_entry_map_of_the_leader_are_honoured(data, expected):
    parsed = read_one(data)
    assert (parsed.record.fields, parsed.findings) == ((expected,), [])
    again = read_one(write(parsed.record, form="xml"))
    assert (again.record.fields, again.findings) == ((expected,), [])


@pytest.mark.parametrize(
    ("content", "expected", "kind"),
    [
        (b"\x1faEbb", "245 __$aEbb", "bad-indicators"),
        (b"1\x1faEbb", "245 1_$aEbb", "bad-indicators"),
        (b"10\\\x1faEbb", "245 10$aEbb", "bad-indicators"),
        (b"1\x01\x1faEbb", "245 1_$aEbb", "bad-indicators"),
        ("10\u200e\x1faEbb".encode(), "245 10$aEbb", "bad-indicators"),
        (b"10Ebb\x1fbflow", "245 10$aEbb$bflow", "no-subfield"),
        (b"Ebb", "245 __$aEbb", "no-subfield"),
        (b"10\x1f\x1faEbb", "245 10$aEbb", "bad-subfield-code"),
        ("10\x1fÉbb".encode(), "245 10$?Ébb", "bad-subfield-code"),
    ],
)
def test_bad_field_keeps_its_text(content, expected, kind):
    parsed = read_one(raw((b"245", content)))
    assert (parsed.record.fields, kinds(parsed)) == ((field(expected),), [kind])


@pytest.mark.parametrize("sizes", [[12_000, 5], [9_000] * 13])
def test_oversize_fields_and_records_are_read(sizes):
    notes = [(b"5%02d" % n, b"  \x1fa" + b"x" * size) for n, size in enumerate(sizes)]
    big, following = read(raw(*notes) + REC)
    found = [(f.tag.encode(), len(f.values("a")[0])) for f in big.record.fields]
    assert found == [(tag, size) for (tag, _), size in zip(notes, sizes, strict=True)]
    assert big.is_damaged
    assert following.raw == REC


@pytest.mark.parametrize("size", [10, 30, 100, len(WHOLE) - 4])
def test_cut_off_record_is_reported_wherever_it_stands(size):
    first, middle, last, tail = read(REC + WHOLE[:size] + REC + WHOLE[:size])
    assert first.raw == last.raw == REC
    for parsed in (middle, tail):
        assert parsed.record is None
        assert f"cut off after {size} bytes of {len(WHOLE)}" in parsed.findings[0].message


@pytest.mark.parametrize(
    "hopeless",
    [
        b"00026nam a2200025   4500\x1e\x1d",
        b"00047" + b"no directory here, " * 3 + b"\x1etext\x1e\x1d",
    ],
)
def test_reading_goes_on_after_a_hopeless_record(hopeless):
    assert [r.is_lost for r in read(REC + hopeless + REC)] == [False, True, False]


def test_junk_between_records_is_reported_with_its_offset():
    found = []
    parsed_records = read(b"BATCH 7\n" + REC + b"<br>" + REC, report=found.append)
    assert [r.offset for r in parsed_records] == [8, 59]
    assert [(f.kind, f.position) for f in found] == [("junk", 0), ("junk", 55)]


def test_records_come_before_the_stream_ends():
    class Endless:
        def read(self, size):
            return REC * (size // len(REC))

    parsed_records = itertools.islice(RecordReader(Endless()), 20_000, 20_001)
    assert next(parsed_records).offset == 20_000 * len(REC)


def test_stream_without_terminators_is_not_held_whole():
    first, *_, last = read(REC[:-1] + b"x" * 11_000_000 + b"\x1d" + REC)
    assert len(first.raw) < 11_000_000
    assert last.raw == REC


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (REC.decode().encode("utf-16"), "PowerShell"),
        (b"\x1f\x8b\x08\x00", "compressed"),
        (b"Dear cataloguer,", "not ISO 2709"),
        (b"LDR 00047nam a2200037   4500\n245 00 $a Cafe", "tagged view"),
        (b"<html><p>Sign in</p></html>", "no MARCXML record"),
    ],
)
def test_what_is_not_marc_is_named(data, cause):
    with pytest.raises(InputError, match=cause):
        list(RecordReader(io.BytesIO(data)))


def test_terminator_lost_among_more_fields_than_can_be_aligned():
    whole = raw(*[(b"500", b"  \x1fa" + b"x" * (n % 17 + 1)) for n in range(1200)])
    place = whole.index(b"\x1e", 20_000)
    parsed = read_one(whole[:place] + whole[place + 1 :])
    assert parsed.record.fields == read_one(whole).record.fields
    assert kinds(parsed) == ["record-length", "directory"]


def test_file_whose_record_terminators_have_all_become_line_ends():
    parsed_records = read((WHOLE[:-1] + b"\n") * 2000)  # more than one chunk
    assert [parsed.offset for parsed in parsed_records] == [n * len(WHOLE) for n in range(2000)]
    assert {parsed.record.fields for parsed in parsed_records} == {FIELDS}


def test_leader_with_a_broken_directory_inside_a_field_begins_no_record():
    quoting = raw((b"500", b"  \x1fa" + REC[:36] + b"500"), (b"520", b"  \x1faEbb"))
    assert read_one(b"00000" + quoting[5:]).record.fields == read_one(quoting).record.fields
