"""Checking, taking apart and repairing a MARC file."""

from collections.abc import Iterator
from io import BytesIO
from itertools import islice
from typing import NamedTuple

from dc2marc.errors import InputError, RecordError
from dc2marc.marc.charsets.detection import charset_name
from dc2marc.marc.checks import Tally, check_reading
from dc2marc.marc.checks.listing import finding_as_json, summary_as_json
from dc2marc.marc.dialects import format_name
from dc2marc.marc.findings import Finding, Report, error
from dc2marc.marc.read.parsed import ParsedRecord
from dc2marc.marc.read.reader import RecordReader
from dc2marc.marc.recoding import Recoder
from dc2marc.marc.structure import Structure, describe_structure
from dc2marc.web.jobs import Json, shapes
from dc2marc.web.jobs.writing import Download, OutputOptions, require_records

PAGE_RECORDS = 20


class MarcFile(NamedTuple):
    data: bytes
    encoding: str = ""
    dialect: str = ""

    def readings(self, report: Report = lambda finding: None) -> Iterator[ParsedRecord]:
        """Raises InputError only if not one record can be read."""
        reading = None
        try:
            for reading in RecordReader(BytesIO(self.data), self.encoding, self.dialect, report):
                yield reading
        except InputError as cause:
            if reading is None:
                raise
            report(error("unreadable", str(cause)))
        if reading is None:
            raise InputError("it holds no records")


def check(file: MarcFile, most: int, _bench: object) -> Json:
    tally = Tally()
    listed: list[Json] = []

    def note(finding: Finding, reading: ParsedRecord | None = None) -> None:
        if len(listed) < most:
            listed.append(finding_as_json(finding, reading))

    def note_of_file(finding: Finding) -> None:
        tally.add_findings([finding])
        note(finding)

    for reading in file.readings(note_of_file):
        findings = check_reading(reading)
        tally.add_record(reading, findings)
        for finding in findings:
            note(finding, reading)
    unlisted = tally.kinds.total() - len(listed)
    return {"findings": listed, "unlisted": unlisted, "summary": summary_as_json(tally)}


def take_apart(file: MarcFile, number: int, _bench: object) -> list[Json]:
    """The page of records that holds the one of this number, counted from 1."""
    start = (number - 1) // PAGE_RECORDS * PAGE_RECORDS
    return list(map(_taken_apart, islice(file.readings(), start, start + PAGE_RECORDS)))


def repair(file: MarcFile, output: OutputOptions, _bench: object) -> Download:
    stream = BytesIO()
    omissions: list[str] = []
    warnings: list[str] = []
    with Recoder(stream, output.form, output.charset) as recoder:
        for reading in file.readings(lambda finding: warnings.append(finding.message)):
            place = reading.place()
            losses = [finding.message for finding in reading.findings if finding.is_loss]
            try:
                messages = [*losses, *recoder.recode(reading)]
            except RecordError as cause:
                omissions.append(f"{place}: {cause}")
                continue
            if reading.is_lost:
                omissions.append(f"{place}: {'; '.join(messages)}")
            else:
                warnings.extend(f"{place}: {message}" for message in messages)
    return require_records(Download(stream.getvalue(), recoder.count, omissions, warnings))


def _taken_apart(reading: ParsedRecord) -> Json:
    record = reading.record
    return {
        "number": reading.number,
        "place": reading.place(),
        "format": f"{format_name(record)}, {charset_name(reading.charset)}" if record else "",
        "fields": shapes.fields(record),
        "findings": [finding_as_json(finding, reading) for finding in check_reading(reading)],
        "structure": _structure(describe_structure(reading)),
    }


def _structure(structure: Structure) -> Json:
    length = structure.length
    return {
        "remark": structure.remark,
        # Latin-1 gives each byte the character of its own number.
        "parts": [p._asdict() | {"data": p.data.decode("latin-1")} for p in structure.parts],
        "faults": [{"position": f.position, "message": f.message} for f in structure.faults],
        "fixed_fields": [
            {"title": title, "meanings": [meaning._asdict() for meaning in meanings]}
            for title, meanings in structure.fixed_fields
        ],
        "directory": [row._asdict() | {"fits": row.fits} for row in structure.directory],
        "length": length and length._asdict() | {"total": length.total},
    }
