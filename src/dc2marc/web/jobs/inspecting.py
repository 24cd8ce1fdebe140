"""The web service's jobs on an uploaded MARC file: check it and show its structure."""

from collections.abc import Iterator
from dataclasses import replace
from io import BytesIO
from itertools import islice
from typing import NamedTuple

from dc2marc.errors import InputError
from dc2marc.marc.charsets.detection import charset_name
from dc2marc.marc.checks import check_parsed_record
from dc2marc.marc.checks.summary import CheckTotals, finding_as_json, summary_as_json
from dc2marc.marc.dialects import format_name
from dc2marc.marc.findings import Finding, FindingHandler, error
from dc2marc.marc.read.parsed import ParsedRecord
from dc2marc.marc.read.reader import RecordReader
from dc2marc.marc.structure import RecordStructure, describe_structure
from dc2marc.web.jobs import Json, json_format

PAGE_RECORDS = 20


class MarcFile(NamedTuple):
    """An uploaded file, with the encoding and dialect that the user named, if any."""

    data: bytes
    encoding: str = ""
    dialect: str = ""

    def parsed_records(
        self, report: FindingHandler = lambda finding: None
    ) -> Iterator[ParsedRecord]:
        """Yield the records. Raises InputError only if the file gives no record at all."""
        parsed = None
        try:
            for parsed in RecordReader(BytesIO(self.data), self.encoding, self.dialect, report):
                yield parsed
        except InputError as cause:
            if parsed is None:
                raise
            report(error("unreadable", str(cause)))
        if parsed is None:
            raise InputError("it holds no records")


def check(file: MarcFile, max_findings: int, _context: object) -> Json:
    """Return the first `max_findings` findings, the number of others, and the totals."""
    totals = CheckTotals()
    listed: list[Json] = []

    def note_file_finding(finding: Finding) -> None:
        totals.add_findings([finding])
        if len(listed) < max_findings:
            listed.append(finding_as_json(finding))

    for parsed in file.parsed_records(note_file_finding):
        findings = check_parsed_record(parsed)
        totals.add_record(parsed, findings)
        listed.extend(_findings_as_json(findings[: max_findings - len(listed)], parsed))
    unlisted = totals.kinds.total() - len(listed)
    return {"findings": listed, "unlisted": unlisted, "summary": summary_as_json(totals)}


def describe_records(file: MarcFile, number: int, _context: object) -> list[Json]:
    """Return the structure of each record on the page that holds record `number` (from 1)."""
    start = (number - 1) // PAGE_RECORDS * PAGE_RECORDS
    return list(map(_record_as_json, islice(file.parsed_records(), start, start + PAGE_RECORDS)))


def _findings_as_json(findings: list[Finding], parsed: ParsedRecord) -> list[Json]:
    """Return the findings of one record, and search its fields for the 001 only once."""
    identity = {"control_number": parsed.record and parsed.record.control_number}
    without_fields = replace(parsed, content=None)
    return [finding_as_json(finding, without_fields) | identity for finding in findings]


def _record_as_json(parsed: ParsedRecord) -> Json:
    record = parsed.record
    return {
        "number": parsed.number,
        "place": parsed.place(),
        "format": f"{format_name(record)}, {charset_name(parsed.charset)}" if record else "",
        "fields": json_format.fields_as_json(record),
        "findings": _findings_as_json(check_parsed_record(parsed), parsed),
        "structure": _structure(describe_structure(parsed)),
    }


def _structure(structure: RecordStructure) -> Json:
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
