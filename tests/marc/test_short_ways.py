"""Each short way gives exactly what the careful way gives, on seeded random records."""

import io
from random import Random

import pytest

from dc2marc.errors import RecordError
from dc2marc.marc.flat import flatten
from dc2marc.marc.record import ControlField, DataField, Record, Subfield, overwrite
from dc2marc.marc.writer import FORMS, RecordWriter
from tests.marc.records import BLCMP_LEADER, LEADER, UNIMARC_LABEL, general_data

WORDS = ["Ebb", "tide tables", " ", "", "1931.", "Brännö", "marée", "e\u0301", "прилив", "潮"]
AWKWARD = [
    *"&<>\"'$\\{}%\t\n\r\x00\x1b\x1d\x1e\x1f\x7f\x85\x88\x98\x9c\xa0",
    *"\u2028\u202e\u0361\ufffe\uffff\ud800\U0001f30a",
    *("&#x41;", "&#xD800;", "\x1fb", "\x1b(N", "x" * 9990),
]
LEADERS = [
    *[LEADER, overwrite(LEADER, 9, " ")] * 4,
    *(UNIMARC_LABEL, UNIMARC_LABEL, BLCMP_LEADER, overwrite(LEADER, 20, "45e0")),
]


class Maker(Random):
    """Makes usual records, with now and then something odd in any one place."""

    def mostly(self, usual, odd, odds=0.01):
        return self.choice(odd if self.random() < odds else usual)

    def text(self):
        return "".join(self.mostly(WORDS, AWKWARD, 0.04) for _ in range(self.randrange(4)))

    def subfield(self):
        code = self.mostly("abz06", ["", "ab", " ", "é", *AWKWARD])
        return Subfield(code, self.text())

    def field(self):
        odd_tags = ["000", "001", "008", "00A", "066", "245", "FMT", "LDR", "24", "2<5", "٢٤٥"]
        level = self.mostly("0", "12")
        if self.random() < 0.25:
            return ControlField(self.mostly(["001", "005"], odd_tags, 0.1), self.text(), level)
        if self.random() < 0.15:
            sets = self.choice(["50", "0103", "01"])
            return DataField("100", "  ", (Subfield("a", general_data(sets)), self.subfield()))
        tag = self.mostly(["100", "200", "245", "500", "650", "CAT"], odd_tags, 0.05)
        indicators = "".join(self.mostly(" 014", ["", "00", "é", *AWKWARD]) for _ in range(2))
        subfields = tuple(self.subfield() for _ in range(self.mostly([1, 2, 3], [0])))
        return DataField(tag, indicators, subfields, level)

    def record(self):
        leader = self.choice(LEADERS)
        if self.random() < 0.1:
            leader = overwrite(leader, self.randrange(25), self.choice("013 ag&\\é\n"))
        fields = [self.field() for _ in range(self.mostly(range(1, 6), [0]))]
        if self.random() < 0.9:
            fields.sort(key=lambda field: field.tag)
        return Record(leader, tuple(fields), self.mostly([""], ["marc21", "unimarc", "blcmp"], 0.1))


def generated(count):
    maker = Maker(2709)
    return [maker.record() for _ in range(count)]


def outcome_of_writing(record, form):
    stream = io.BytesIO()
    try:
        return RecordWriter(stream, form).write(record), stream.getvalue()
    except RecordError as error:
        return str(error), stream.getvalue()


@pytest.mark.parametrize("form", FORMS)
def test_a_flat_record_is_written_as_any_other(form, monkeypatch):
    records = generated(1500)
    short = [outcome_of_writing(record, form) for record in records]
    monkeypatch.setattr("dc2marc.marc.writer.flatten", lambda record: None)
    for record, outcome in zip(records, short, strict=True):
        assert outcome == outcome_of_writing(record, form), record


def test_most_records_are_flat_and_lose_nothing_by_it():
    records = generated(1500)
    flattened = [(record, flat) for record in records if (flat := flatten(record))]
    assert len(records) / 2 < len(flattened) < len(records)
    for record, flat in flattened:
        assert flat.unflatten() == record
