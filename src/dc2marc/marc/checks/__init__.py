"""All that can be found wrong with a record that has been read."""

from collections import Counter
from dataclasses import dataclass, field

from dc2marc.marc.checks.content import check_content
from dc2marc.marc.checks.fields import check_fields
from dc2marc.marc.checks.fixed import check_fixed_fields
from dc2marc.marc.checks.text import check_text
from dc2marc.marc.dialects import format_name, is_marc21_bibliographic
from dc2marc.marc.findings import Finding
from dc2marc.marc.read.parsed import ParsedRecord
from dc2marc.marc.record import Record

__all__ = ["Tally", "check_reading", "check_record"]


def check_reading(reading: ParsedRecord) -> list[Finding]:
    record = reading.record
    return reading.findings + (check_record(record) if record else [])


def check_record(record: Record) -> list[Finding]:
    """Only MARC 21 bibliographic records are held to the rules of a format."""
    findings = list(check_text(record))
    if is_marc21_bibliographic(record):
        findings += (*check_fixed_fields(record), *check_fields(record), *check_content(record))
    return sorted(findings, key=lambda finding: finding.tag)


@dataclass(slots=True)
class Tally:
    records: int = 0
    records_with_errors: int = 0
    kinds: Counter[tuple[str, str]] = field(default_factory=Counter)  # by severity and kind
    structure_only: Counter[str] = field(default_factory=Counter)  # records, by format

    def add_findings(self, findings: list[Finding]) -> None:
        self.kinds.update((finding.severity, finding.kind) for finding in findings)

    def add_record(self, reading: ParsedRecord, findings: list[Finding]) -> None:
        self.add_findings(findings)
        self.records += 1
        self.records_with_errors += any(finding.severity == "error" for finding in findings)
        if reading.record and not is_marc21_bibliographic(reading.record):
            self.structure_only[format_name(reading.record)] += 1

    def count(self, severity: str) -> int:
        return sum(count for (own, _), count in self.kinds.items() if own == severity)
