"""Counts findings, and gives them the JSON form that `check --json` and the HTTP API share."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from dc2marc.marc.dialects import format_name, is_marc21_bibliographic
from dc2marc.marc.findings import Finding
from dc2marc.marc.read.parsed import ParsedRecord


@dataclass(slots=True)
class CheckTotals:
    """The numbers of records and findings in the files checked so far."""

    records: int = 0
    records_with_errors: int = 0
    kinds: Counter[tuple[str, str]] = field(default_factory=Counter)  # by severity and kind
    # Records whose format has no rules here, counted by the name of that format.
    structure_only: Counter[str] = field(default_factory=Counter)

    def add_findings(self, findings: list[Finding]) -> None:
        """Count findings without counting a record, as for findings about a file."""
        self.kinds.update((finding.severity, finding.kind) for finding in findings)

    def add_record(self, parsed: ParsedRecord, findings: list[Finding]) -> None:
        """Count one record and its findings."""
        self.add_findings(findings)
        self.records += 1
        self.records_with_errors += any(finding.severity == "error" for finding in findings)
        if parsed.record and not is_marc21_bibliographic(parsed.record):
            self.structure_only[format_name(parsed.record)] += 1

    def count(self, severity: str) -> int:
        """Return the number of findings with this severity."""
        return sum(count for (own, _), count in self.kinds.items() if own == severity)


def finding_as_json(finding: Finding, parsed: ParsedRecord | None = None) -> dict[str, Any]:
    """Return a finding as a JSON object. If `parsed` is None, the finding is about the file."""
    return {
        "record": parsed and parsed.number,
        "control_number": parsed and parsed.record and parsed.record.control_number,
        "offset": parsed.offset_of(finding) if parsed else finding.position,
        "line": parsed and parsed.line,
        "severity": finding.severity,
        "kind": finding.kind,
        "tag": finding.tag or None,
        "message": finding.message,
    }


def summary_as_json(totals: CheckTotals) -> dict[str, Any]:
    """Return the totals as a JSON object, with the most common kinds of finding first."""
    kinds = totals.kinds.most_common()
    return {
        "records": totals.records,
        "records_with_errors": totals.records_with_errors,
        "errors": totals.count("error"),
        "warnings": totals.count("warning"),
        "kinds": [{"severity": s, "kind": kind, "count": count} for (s, kind), count in kinds],
        "structure_only": dict(totals.structure_only),
    }
