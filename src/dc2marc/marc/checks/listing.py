"""Findings and their tally as JSON, in the one shape that `check --json` and the API share."""

from typing import Any

from dc2marc.marc.checks import Tally
from dc2marc.marc.findings import Finding
from dc2marc.marc.read.parsed import ParsedRecord


def finding_as_json(finding: Finding, reading: ParsedRecord | None = None) -> dict[str, Any]:
    """Without a reading, the finding is about the file."""
    return {
        "record": reading and reading.number,
        "control_number": reading and reading.record and reading.record.control_number,
        "offset": reading.offset_of(finding) if reading else finding.position,
        "line": reading and reading.line,
        "severity": finding.severity,
        "kind": finding.kind,
        "tag": finding.tag or None,
        "message": finding.message,
    }


def summary_as_json(tally: Tally) -> dict[str, Any]:
    kinds = tally.kinds.most_common()
    return {
        "records": tally.records,
        "records_with_errors": tally.records_with_errors,
        "errors": tally.count("error"),
        "warnings": tally.count("warning"),
        "kinds": [{"severity": s, "kind": kind, "count": count} for (s, kind), count in kinds],
        "structure_only": dict(tally.structure_only),
    }
