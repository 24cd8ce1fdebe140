"""Properties that hold for every form, dialect and character set."""

import contextlib
import io
import unicodedata

import pymarc
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dc2marc.errors import InputError, RecordError, UsageError
from dc2marc.marc.checks import check_parsed_record
from dc2marc.marc.dialects import dialect_of
from dc2marc.marc.read.reader import RecordReader
from dc2marc.marc.record import ControlField, DataField, Record, Subfield, with_control_fields_first
from dc2marc.marc.structure import describe_structure
from dc2marc.marc.text import format_record
from dc2marc.marc.writer import FORMS, RecordWriter, require_well_formed
from tests.marc.records import (
    BLCMP_LEADER,
    LEADER,
    UNIMARC_LABEL,
    field,
    general_data,
    read,
    read_one,
    record,
    title,
    write,
)
from tests.support.judges import yaz_complaints, yaz_convert

FORGERIES = [
    *("$b", "{dollar}", "{acute}e", "{1F}", "\\", "&#x1F;", "&amp;", "]]>", "<!--", '"}]}}'),
    *(
        "\n=500  \\\\$aforged",
        "\r\n\r\n=LDR  ",
        "</subfield></record>",
        "\u2028",
        "\x85",
        " ",
        "\t",
    ),
]
characters = st.characters(exclude_categories=("Cc", "Cs"), exclude_characters="\ufffe\uffff")
words = st.sampled_from([*FORGERIES, "é", "ж", "潮"]) | st.text(characters, max_size=4)
texts = st.lists(words, max_size=4).map(lambda parts: unicodedata.normalize("NFC", "".join(parts)))
subfields = st.lists(
    st.builds(Subfield, st.sampled_from('abz09$<"'), texts), min_size=1, max_size=3
)


def fields(levels):
    tags = st.sampled_from(["020", "330", "500", "650", "880", "CAT"])
    indicators = st.text(" 017\\", min_size=2, max_size=2)
    return st.lists(
        st.builds(ControlField, st.sampled_from(["001", "005"]), texts, levels)
        | st.builds(DataField, tags, indicators, subfields.map(tuple), levels),
        max_size=4,
    )


BASES = {
    "marc21": record("245 00$aEbb"),
    "unimarc": record(f"100 __$a{general_data('50')}", "200 1_$aEbb", leader=UNIMARC_LABEL),
    "blcmp": record("245 00$aEbb", leader=BLCMP_LEADER),
}
COMBINATIONS = [
    (form, dialect, charset)
    for form in FORMS
    for dialect in BASES
    for charset in ("utf-8", "marc-8")
    if form != "text" and (charset == "utf-8" or (form in ("mrc", "mrk") and dialect != "unimarc"))
]


@pytest.mark.parametrize(("form", "dialect", "charset"), COMBINATIONS)
@settings(max_examples=30)
@given(data=st.data())
def test_what_is_written_is_read_back(form, dialect, charset, data):
    levels = st.sampled_from("012" if dialect == "blcmp" and form != "mrk" else "0")
    base = BASES[dialect]
    batch = data.draw(st.lists(fields(levels), min_size=1, max_size=2))
    records = [base._replace(fields=(*base.fields, *more)) for more in batch]
    records = list(map(with_control_fields_first, records))
    parsed_records = read(write(*records, form=form, charset=charset))
    for original, parsed in zip(records, parsed_records, strict=True):
        assert parsed.findings == []
        assert tuple(f for f in parsed.record.fields if f.tag != "066") == original.fields
        assert dialect_of(parsed.record) == dialect
        leader = parsed.record.leader
        assert leader[5:9] + leader[17:] == original.leader[5:9] + original.leader[17:]


@given(fields(st.just("0")))
def test_the_tagged_view_has_a_line_for_each_field_and_a_dollar_for_each_subfield(more):
    text = format_record(Record(LEADER, (title("\x1b[2J"), *more)))
    assert len(text.splitlines()) == 2 + len(more)
    assert text.count("$") == 1 + sum(len(getattr(f, "subfields", ())) for f in more)
    assert "\x1b" not in text


SAMPLE = record(
    "001 tide 7",
    "008 260115s2019    xx |||||o|||||||| ||eng d",
    "100 1_$aBrännö, Åsa",
    title('Ebb & "flow" <$5> {x} \\ прилив 潮'),
    "650 _0$aTides$zSkerry Sound",
)


@pytest.mark.parametrize(("form", "yaz_form"), [("xml", "marcxml"), ("jsonl", "json")])
def test_yaz_agrees_in_both_directions(form, yaz_form):
    assert yaz_convert(write(SAMPLE, form=form), "-i", yaz_form, "-o", "marc") == write(SAMPLE)
    assert read_one(yaz_convert(write(SAMPLE), "-o", yaz_form)).record.fields == SAMPLE.fields


def test_pymarc_reads_our_xml_and_json():
    (from_xml,) = pymarc.parse_xml_to_array(io.BytesIO(write(SAMPLE, form="xml")), strict=True)
    (from_json,) = pymarc.JSONReader(write(SAMPLE, form="json").decode())
    assert from_xml.as_marc() == from_json.as_marc() == write(SAMPLE)


@pytest.mark.parametrize("dialect", BASES)
def test_yaz_has_no_complaint_about_any_dialect(dialect):
    complaints = yaz_complaints(write(BASES[dialect]))
    assert complaints == []


@pytest.mark.parametrize("form", [form for form in FORMS if form != "text"])
@pytest.mark.parametrize("size", [1, 7, 64])
def test_chunk_boundaries_do_not_matter(form, size, monkeypatch):
    data = write(SAMPLE, SAMPLE, form=form)
    if form != "mrc":
        data = data.replace(b"\n", b"\r\n").replace(b"<record>", b"<!-- <record> --><record>")
    whole = [(r.record, r.findings, r.place()) for r in read(data)]

    class Trickle(io.BytesIO):
        def read(self, _):
            return super().read(size)

    monkeypatch.setattr("dc2marc.marc.read.reader.CHUNK_BYTES", 64)
    assert [(r.record, r.findings, r.place()) for r in RecordReader(Trickle(data))] == whole
    assert [one.fields for one, _, _ in whole] == [SAMPLE.fields] * 2


INTRUDERS = [b"", *(bytes([byte]) for byte in b'\x00\x1b\x1d\x1e\x1f\n 09$&<>"{}[]\\=\xe2\xff')]
edits = st.lists(st.tuples(st.integers(0, 9999), st.integers(0, 30), st.sampled_from(INTRUDERS)))


@pytest.mark.parametrize(("form", "charset"), sorted({(f, c) for f, _, c in COMBINATIONS}))
@given(edits=edits)
def test_any_damage_ends_in_a_result_or_in_our_own_error(form, charset, edits):
    data = write(SAMPLE, SAMPLE, form=form, charset=charset)
    for place, size, intruder in edits:
        place %= len(data) + 1
        data = data[:place] + intruder + data[place + size**2 // 100 :]
    with contextlib.suppress(InputError):
        for parsed in read(data):
            check_parsed_record(parsed)
            parts = describe_structure(parsed).parts
            assert not parsed.raw or b"".join(part.data for part in parts) == parsed.raw
            if parsed.record:
                require_well_formed(parsed.record)
                assert not read_one(write(parsed.record, form="jsonl")).is_damaged
            else:
                assert parsed.is_damaged


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    "bad",
    [
        record(title("x"), leader="short"),
        record(),
        record("066 __$c(N", leader=LEADER.replace("a22", " 22")),
        record(DataField("24\n", "00", (Subfield("a", "x"),))),
        record(DataField("245", "0\x1f", (Subfield("a", "x"),))),
        record(DataField("245", "00", (Subfield("\n", "x"),))),
    ],
)
def test_malformed_record_is_refused_in_every_form(form, bad):
    stream = io.BytesIO()
    with pytest.raises(RecordError):
        RecordWriter(stream, form).write(bad)
    assert stream.getvalue() == b""


@pytest.mark.parametrize("form", ["xml", "json", "jsonl", "mrk", "text"])
def test_nothing_reaches_a_terminal_raw(form):
    class Terminal(io.BytesIO):
        def isatty(self):
            return True

    stream = Terminal()
    RecordWriter(stream, form).write(record(title("a\x1b[2J\x9b2J\u202eb\x7f")))
    assert not set(stream.getvalue().decode()) & set("\x1b\x9b\u202e\x7f")


def test_combinations_that_make_no_sense():
    with pytest.raises(UsageError, match="always UTF-8"):
        RecordWriter(io.BytesIO(), "xml", "marc-8")
    with pytest.raises(RecordError, match="UNIMARC cannot declare MARC-8"):
        write(BASES["unimarc"], charset="marc-8")


@pytest.mark.parametrize("form", ["xml", "json"])
def test_no_records_make_an_empty_document(form):
    data = write(form=form)
    assert data
    assert read(data) == []


def test_blcmp_directory_byte_for_byte():
    data = write(record("245 00$aEbb", field("700 1_$aAl", "2"), leader=BLCMP_LEADER))
    assert data[:49] == b"00065nam a2200049   450g245000800000700200700008\x1e"


def test_blcmp_levels_are_found_without_the_g():
    data = write(record(field("245 00$aEbb", "1"), leader=BLCMP_LEADER)).replace(b"450g", b"4500")
    assert read_one(data).record.fields[0].level == "1"
    assert read_one(data, dialect="blcmp").findings == []


def test_levels_that_a_form_cannot_hold_draw_a_warning():
    one = record(field("245 00$aEbb", "1"), leader=BLCMP_LEADER)
    for form, written in [("mrk", one), ("mrc", one._replace(dialect="marc21"))]:
        assert "levels" in RecordWriter(io.BytesIO(), form).write(written)[0]


@pytest.mark.parametrize(
    ("dialect", "charset", "note", "other", "limit"),
    [
        ("marc21", "marc-8", "520", "330", 9999),
        ("unimarc", "utf-8", "330", "517", 9999),
        ("blcmp", "utf-8", "520", "330", 999),
    ],
)
def test_each_dialect_splits_its_own_notes_at_its_own_limit(dialect, charset, note, other, limit):
    text = " ".join(["ebb☃é"] * (limit // 6))
    base = BASES[dialect]
    data = write(base._replace(fields=(*base.fields, field(f"{note} __$a{text}"))), charset=charset)
    pieces = [piece.values("a")[0] for piece in read_one(data).record.get_fields(note)]
    assert len(pieces) > 1
    assert " ".join(pieces) == text
    with pytest.raises(RecordError, match=f"holds {limit:,} at most"):
        write(base._replace(fields=(field(f"{other} __$a{text}"),)), charset=charset)


@pytest.mark.parametrize(
    ("leader", "tags", "dialect"),
    [
        (UNIMARC_LABEL, ["330"], "unimarc"),
        (UNIMARC_LABEL, ["245"], "marc21"),
        (LEADER, ["100", "200"], "unimarc"),
        (LEADER, ["001", "245"], "other"),
    ],
)
def test_dialect_is_told_by_leader_and_tags(leader, tags, dialect):
    assert dialect_of(record(*(f"{tag} __$ax" for tag in tags), leader=leader)) == dialect
