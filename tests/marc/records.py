"""Small records, and functions to write and read them, that the MARC tests share."""

import io

from dc2marc.marc.read.reader import RecordReader
from dc2marc.marc.record import ControlField, DataField, Record, Subfield
from dc2marc.marc.writer import RecordWriter

LEADER = "00000nam a2200000   4500"
UNIMARC_LABEL = "00000nam  2200000   450 "
BLCMP_LEADER = "00000nam a2200000   450g"
REC = b"00047nam a2200037   4500245000900000\x1e00\x1faCafe\x1e\x1d"
GOOD_008 = "260115s2019    xx |||||o|||||||| ||eng d"


def field(line, level="0"):
    """Make a field from `245 10$aTitle`, or `001 text`."""
    tag, text = line[:3], line[4:]
    if "$" not in text:
        return ControlField(tag, text, level)
    indicators, *parts = text.split("$")
    subfields = tuple(Subfield(part[0], part[1:]) for part in parts)
    return DataField(tag, indicators.replace("_", " "), subfields, level)


def record(*lines, leader=LEADER):
    return Record(leader, tuple(field(line) if isinstance(line, str) else line for line in lines))


def title(text):
    return DataField("245", "00", (Subfield("a", text),))


def general_data(sets):
    return f"20260115d2019    u  u0engy{sets:<8}ba"


def write(*records, form="mrc", charset="utf-8"):
    stream = io.BytesIO()
    with RecordWriter(stream, form, charset) as writer:
        for one in records:
            writer.write(one)
    return stream.getvalue()


def read(data, **options):
    return list(RecordReader(io.BytesIO(data), **options))


def read_one(data, **options):
    (parsed,) = read(data, **options)
    return parsed


def kinds(parsed):
    return [finding.kind for finding in parsed.findings]


def title_of(parsed):
    return parsed.record.get_fields("245", "200")[0].values("a")[0]


def raw(*fields, codes=b"nam a22", end=b"4500", entry=b"%s%04d%05d"):
    """Build ISO 2709 from (tag, bytes) pairs, without the writer under test."""
    directory = body = b""
    for tag, data in fields:
        directory += entry % (tag, len(data) + 1, len(body))
        body += data + b"\x1e"
    base = 24 + len(directory) + 1
    leader = b"%05d%s%05d   %s" % (min(base + len(body) + 1, 99999), codes, base, end)
    return leader + directory + b"\x1e" + body + b"\x1d"


def raw_title(text, coding=b" "):
    return raw((b"245", b"00\x1fa" + text), codes=b"nam " + coding + b"22")
