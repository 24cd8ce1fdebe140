"""Each fast path gives exactly what the general code gives, on seeded random records."""

import io
import re
from random import Random

import pytest

from dc2marc.errors import RecordError
from dc2marc.marc.charsets import detection, marc8_encoder
from dc2marc.marc.flat import FlatRecord, flatten
from dc2marc.marc.iso2709.fast_reader import read_fast
from dc2marc.marc.iso2709.frames import FrameSplitter
from dc2marc.marc.iso2709.reader import read_and_repair
from dc2marc.marc.read.parsed import Overrides
from dc2marc.marc.recoding import Recoder
from dc2marc.marc.record import ControlField, DataField, Record, Subfield, overwrite
from dc2marc.marc.writer import FORMS, RecordWriter
from tests.marc.records import BLCMP_LEADER, LEADER, UNIMARC_LABEL, general_data, raw

WORDS = ["Ebb", "tide tables", " ", "", "1931.", "Brännö", "marée", "e\u0301", "прилив", "潮"]
AWKWARD = [
    *"&<>\"'$\\{}%\t\n\r\x00\x1b\x1d\x1e\x1f\x7f\x85\x88\x98\x9c\xa0",
    *"\u2028\u202e\u0361\ufffe\uffff\ud800\U0001f30a",
    *("&#x41;", "&#xD800;", "\x1fb", "\x1b(N", "x" * 9990),
]
# ANSEL or ISO 5426, escape sequences, and Windows-1252.
LEGACY_WORDS = [
    *(b"Ebb", b" ", b"1931.", b"mar\xe2ee", b"\xa1\xe2od\xe2z", b"\xebt\xecs", b"Vi\xf2\xe3et"),
    *(b"\xe1\xbc", b"mar\xc2ee", b"\x88Le \x89", b"\xfan\xfbg"),
]
LEGACY_AWKWARD = [
    *(b"\x1b(NPRILIW\x1b(B", b"\x1b$1!0!\x1b(B", b"\x1bb2\x1bs", b"\x1b)Q", b"\x1b", b"&#x301;"),
    *(b"\xe2", b"\xe2 ", b"\xe2" * 5 + b"e", b"\xec", b"\xff", b"\xaf", b"caf\xe9", b"\xc3\xa9"),
]
STRAY_BYTES = [b"", *(bytes([byte]) for byte in b"\x00\x1b\x1d\x1e\x1f\n 0125gaA$&\\\xc3\xe2")]
LEADERS = [
    *[LEADER, overwrite(LEADER, 9, " ")] * 4,
    *(UNIMARC_LABEL, UNIMARC_LABEL, BLCMP_LEADER, overwrite(LEADER, 20, "45e0")),
]


class RecordGenerator(Random):
    """Generates ordinary records, in which any part may now and then be unusual or damaged."""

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
        indicators = "".join(
            self.mostly(" 014", ["", "00", "é", "#", "^", *AWKWARD]) for _ in range(2)
        )
        subfields = tuple(self.subfield() for _ in range(self.mostly([1, 2, 3], [0])))
        return DataField(tag, indicators, subfields, level)

    def record(self):
        leader = self.choice(LEADERS)
        if self.random() < 0.1:
            leader = overwrite(leader, self.randrange(25), self.choice("013 ag&\\é\n#^"))
        fields = [self.field() for _ in range(self.mostly(range(1, 6), [0]))]
        if self.random() < 0.9:
            fields.sort(key=lambda field: field.tag)
        return Record(leader, tuple(fields), self.mostly([""], ["marc21", "unimarc", "blcmp"], 0.1))

    def legacy_text(self):
        words = (self.mostly(LEGACY_WORDS, LEGACY_AWKWARD, 0.03) for _ in range(self.randrange(4)))
        return b"".join(words)

    def iso2709(self):
        record = self.record()
        is_legacy = self.random() < 0.5

        def utf8(text):
            return text.encode(errors="surrogatepass")

        def value(text):
            return self.legacy_text() if is_legacy and not text.startswith("2026") else utf8(text)

        def content(field):
            if isinstance(field, ControlField):
                return value(field.data)
            subfields = (utf8(code) + value(text) for code, text in field.subfields)
            return b"\x1f".join([utf8(field.indicators), *subfields])

        fields = [(utf8(field.tag), content(field)) for field in record.fields]
        data = raw(*fields, codes=utf8(record.leader[5:12]), end=utf8(record.leader[20:]))
        if len(fields) > 1 and self.random() < 0.1:
            data = data[:24] + data[36:48] + data[24:36] + data[48:]
        while self.random() < 0.25:
            place = self.randrange(len(data))
            data = (
                data[:place] + self.choice(STRAY_BYTES) + data[place + self.mostly([1], [0], 0.1) :]
            )
        return data

    def overrides(self):
        encoding = self.mostly([""], ["utf-8", "marc-8", "iso-5426", "cp1251", "cp037"], 0.1)
        return Overrides(encoding, self.mostly([""], ["marc21", "unimarc", "blcmp"], 0.1))


def generated(count):
    generator = RecordGenerator(2709)
    return [generator.record() for _ in range(count)]


def outcome_of_writing(record, form):
    stream = io.BytesIO()
    try:
        return RecordWriter(stream, form).write(record), stream.getvalue()
    except RecordError as error:
        return str(error), stream.getvalue()


@pytest.mark.parametrize("form", FORMS)
def test_a_flat_record_is_written_as_any_other(form, monkeypatch):
    records = generated(1500)
    fast = [outcome_of_writing(record, form) for record in records]
    monkeypatch.setattr("dc2marc.marc.writer.flatten", lambda record: None)
    for record, outcome in zip(records, fast, strict=True):
        assert outcome == outcome_of_writing(record, form), record


def test_most_records_are_flat_and_lose_nothing_by_it():
    records = generated(1500)
    flattened = [(record, flat) for record in records if (flat := flatten(record))]
    assert len(records) / 2 < len(flattened) < len(records)
    for record, flat in flattened:
        assert flat.unflatten() == record


def facts_of(parsed):
    return parsed.record, parsed.findings, parsed.charset, parsed.declared_charset, parsed.raw


def outcome_of_recoding(parsed, form):
    stream = io.BytesIO()
    try:
        return Recoder(stream, form).recode(parsed), stream.getvalue()
    except RecordError as error:
        return str(error), stream.getvalue()


def test_an_undamaged_record_is_read_and_recoded_as_any_other(monkeypatch):
    generator = RecordGenerator(2709)
    cases = [
        (generator.iso2709(), generator.overrides(), generator.choice(FORMS)) for _ in range(4000)
    ]
    fast_results = []
    for data, overrides, form in cases:
        if parsed := read_fast(data, overrides):
            assert isinstance(parsed.content, FlatRecord)
            outcome = outcome_of_recoding(parsed, form)
            fast_results.append((data, overrides, form, outcome, facts_of(parsed)))
    assert len(cases) / 4 < len(fast_results) < len(cases)

    monkeypatch.setattr("dc2marc.marc.writer.flatten", lambda record: None)
    monkeypatch.setattr(detection, "_LATIN_SETS", {})
    for data, overrides, form, outcome, facts in fast_results:
        general = read_and_repair(data, overrides)
        assert facts == facts_of(general), data
        assert outcome == outcome_of_recoding(general, form), data


@pytest.mark.parametrize(
    "data",
    [
        raw((b"245", b"00\x1faEbb")),
        raw((b"001", b"7"), (b"245", "00\x1faMarée".encode())),
        raw((b"001", b"7"), (b"245", b"00\x1faMar\xe2ee"), codes=b"nam  22"),
        raw((b"245", b"00\x1fa\x1b(NPRILIW\x1b(B"), codes=b"nam  22"),
        raw((b"200", "1 \x1faMarée".encode()), codes=b"nam  22", end=b"450 "),
        raw((b"FMT", b"BK"), (b"005", b"1"), (b"245", b"00\x1faC#"), (b"SYS", b"7")),
        b"00061nam a2200049   4500001000200009245000900000\x1e00\x1faCafe\x1e7\x1e\x1d",
    ],
)
def test_ordinary_records_take_the_fast_path(data):
    assert facts_of(read_fast(data, Overrides())) == facts_of(read_and_repair(data, Overrides()))


def test_whole_frames_are_cut_as_any_others(monkeypatch):
    generator = RecordGenerator(2709)
    data = b"".join(
        generator.iso2709() + generator.mostly([b""], STRAY_BYTES, 0.1) for _ in range(500)
    )

    def frames_and_findings():
        found = []
        chunks = (data[start : start + 999] for start in range(0, len(data), 999))
        for frame in FrameSplitter(chunks, found.append):
            found.append(frame)
        return found

    fast = frames_and_findings()
    monkeypatch.setattr(FrameSplitter, "_whole_frames", lambda self: ())
    assert fast == frames_and_findings()


def test_runs_of_ascii_are_put_into_marc8_as_single_characters_are(monkeypatch):
    generator = RecordGenerator(2709)
    texts = [
        generator.text() + generator.text() + generator.choice(["₂", "\u0301", ""])
        for _ in range(500)
    ]
    fast = list(map(marc8_encoder.encode, texts))
    monkeypatch.setattr(marc8_encoder, "_UNMARKED_ASCII", re.compile("(?!)"))
    assert fast == list(map(marc8_encoder.encode, texts))
