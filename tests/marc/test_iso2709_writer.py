import io

import pymarc
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dc2marc.errors import RecordError
from dc2marc.marc.record import NO_LEVEL, ControlField, DataField, Record, Subfield
from dc2marc.marc.writer import RecordWriter
from tests.support.judges import yaz_complaints

LEADER = "00000nam a2200000   4500"


def field(tag, text):
    return DataField(tag, "00", (Subfield("a", text),))


def written(*fields):
    stream = io.BytesIO()
    with RecordWriter(stream) as writer:
        writer.write(Record(LEADER, fields))
    return stream.getvalue()


def notes(data):
    return [note["a"] for note in pymarc.Record(data).get_fields("520")]


def test_smallest_record_byte_for_byte():
    expected = b"00047nam a2200037   4500245000900000\x1e00\x1faCafe\x1e\x1d"
    assert written(field("245", "Cafe")) == expected


texts = st.text(st.characters(exclude_categories=("Cc", "Cs")), min_size=1, max_size=40)
subfields = st.lists(st.builds(Subfield, st.sampled_from("abcz029"), texts), min_size=1, max_size=4)
no_level = st.just(NO_LEVEL)
any_field = st.builds(ControlField, st.sampled_from(["001", "008"]), texts, no_level) | st.builds(
    DataField,
    st.integers(10, 999).map("{:03}".format),
    st.text(" 0147", min_size=2, max_size=2),
    subfields.map(tuple),
    no_level,
)


@given(st.lists(any_field, min_size=1, max_size=8))
def test_pymarc_reads_back_what_was_written(fields):
    data = written(*fields)
    read = [
        ControlField(f.tag, f.data)
        if f.is_control_field()
        else DataField(f.tag, "".join(f.indicators), tuple(Subfield(*s) for s in f.subfields))
        for f in pymarc.Record(data).fields
    ]
    assert read == fields
    assert int(data[:5]) == len(data)


def test_long_note_is_split_between_words():
    text = " ".join(f"marée{number}" for number in range(2500))
    data = written(field("520", text))
    assert len(notes(data)) == 3
    assert " ".join(notes(data)) == text
    assert yaz_complaints(data) == []


@pytest.mark.parametrize("text", ["é" * 5000, "潮" * 4000, "xq\u0301" * 3000])
def test_note_without_spaces_is_split_between_characters(text):
    pieces = notes(written(field("520", text)))
    assert len(pieces) == 2
    assert "".join(pieces) == text
    assert not pieces[1].startswith("\u0301")


@pytest.mark.parametrize(("length", "pieces"), [(9994, 1), (9995, 2)])
def test_field_limit_is_exact(length, pieces):
    assert len(notes(written(field("520", "x" * length)))) == pieces


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ([field("520", "x" * 9000)] * 12, "the record is 108,230 bytes"),
        ([field("245", "x" * 10_000)], "field 245 is 10,005 bytes"),
        ([field("245", "one\x1fbforged")], "delimiter"),
    ],
)
def test_what_cannot_be_held_is_refused_and_nothing_is_written(fields, message):
    stream = io.BytesIO()
    with pytest.raises(RecordError, match=message):
        RecordWriter(stream).write(Record(LEADER, tuple(fields)))
    assert stream.getvalue() == b""
