"""All that can be found wrong with a record that has been read."""

from dc2marc.marc.checks.content import check_content
from dc2marc.marc.checks.fields import check_fields
from dc2marc.marc.checks.fixed import check_fixed_fields
from dc2marc.marc.checks.text import check_text
from dc2marc.marc.dialects import is_marc21_bibliographic
from dc2marc.marc.findings import Finding
from dc2marc.marc.read.parsed import ParsedRecord
from dc2marc.marc.record import Record


def check_parsed_record(parsed: ParsedRecord) -> list[Finding]:
    record = parsed.record
    return parsed.findings + (check_record(record) if record else [])


def check_record(record: Record) -> list[Finding]:
    """Only MARC 21 bibliographic records are held to the rules of a format."""
    findings = list(check_text(record))
    if is_marc21_bibliographic(record):
        findings += (*check_fixed_fields(record), *check_fields(record), *check_content(record))
    return sorted(findings, key=lambda finding: finding.tag)
