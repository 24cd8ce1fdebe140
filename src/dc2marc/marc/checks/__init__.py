"""The checks that `dc2marc check` makes on each record."""

from dc2marc.marc.checks.content import check_content
from dc2marc.marc.checks.fields import check_fields
from dc2marc.marc.checks.fixed import check_fixed_fields
from dc2marc.marc.checks.text import check_text
from dc2marc.marc.dialects import is_marc21_bibliographic
from dc2marc.marc.findings import Finding
from dc2marc.marc.read.parsed import ParsedRecord
from dc2marc.marc.record import Record


def check_parsed_record(parsed: ParsedRecord) -> list[Finding]:
    """Return the findings from reading the record, followed by those of `check_record`."""
    record = parsed.record
    return parsed.findings + (check_record(record) if record else [])


def check_record(record: Record) -> list[Finding]:
    """Return the findings about a record's content, sorted by tag.

    The text is checked in every dialect. The rules of the format are checked only for MARC 21
    bibliographic records.
    """
    findings = list(check_text(record))
    if is_marc21_bibliographic(record):
        findings += (*check_fixed_fields(record), *check_fields(record), *check_content(record))
    return sorted(findings, key=lambda finding: finding.tag)
