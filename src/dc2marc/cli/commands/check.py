"""The `check` command, which reports the faults in MARC files."""

import json

import click

from dc2marc.cli.console import CODE, FAULT, HEADING, pluralise, print_coloured
from dc2marc.cli.marc_input import MarcInput, describe, input_options, place_in_file
from dc2marc.marc.checks import check_parsed_record
from dc2marc.marc.checks.summary import CheckTotals, finding_as_json, summary_as_json
from dc2marc.marc.findings import Finding
from dc2marc.marc.read.parsed import ParsedRecord


@click.command("check")
@click.option("--json", "as_json", is_flag=True, help="Write the findings as JSON.")
@input_options
def command(source: MarcInput, as_json: bool) -> int:
    """Check MARC files: structure, encoding, fixed fields, tags, indicators and subfields.

    The exit status is 1 if there are errors. Warnings alone leave it 0.

    \b
        dc2marc check records.mrc
        dc2marc check records.xml --json > findings.json
    """
    totals = CheckTotals()
    report = _JsonReport() if as_json else _TextReport()

    def note(file: str, finding: Finding) -> None:
        totals.add_findings([finding])
        report.add_for_file(file, finding)

    source.report = note
    for parsed in source:
        findings = check_parsed_record(parsed)
        totals.add_record(parsed, findings)
        if findings:
            report.add_for_record(source.file, parsed, findings)
    report.finish(totals)
    return int(totals.count("error") > 0)


class _TextReport:
    """Prints the findings for people to read, and then the totals."""

    def add_for_file(self, file: str, finding: Finding) -> None:
        print_coloured((place_in_file(file, finding), HEADING))
        self._show(finding)

    def add_for_record(self, file: str, parsed: ParsedRecord, findings: list[Finding]) -> None:
        number = parsed.record and parsed.record.control_number
        identity = f" (001 {number.strip()})" if number else ""
        print_coloured((f"{file}: {parsed.place()}{identity}", HEADING))
        for finding in findings:
            is_placed = finding.position and parsed.offset is not None
            self._show(finding, f" (byte {parsed.offset_of(finding)})" if is_placed else "")

    def finish(self, totals: CheckTotals) -> None:
        if totals.kinds:
            print_coloured()
        for (severity, kind), count in totals.kinds.most_common():
            print_coloured(f"{count:>7,}  ", self._severity(severity), kind)
        if totals.kinds:
            print_coloured()
        for name, count in totals.structure_only.items():
            print_coloured(
                f"{pluralise(count, 'record')} in {name}: only structure and encoding checked"
            )
        errors, warnings = (pluralise(totals.count(kind), kind) for kind in ("error", "warning"))
        faulty = (
            f" ({totals.records_with_errors:,} with errors)" if totals.records_with_errors else ""
        )
        print_coloured(f"{pluralise(totals.records, 'record')}{faulty}: {errors}, {warnings}")

    def _show(self, finding: Finding, place: str = "") -> None:
        print_coloured("  ", self._severity(finding.severity), describe(finding), place)

    def _severity(self, severity: str) -> tuple[str, str]:
        return f"{severity:<9}", FAULT if severity == "error" else CODE


class _JsonReport:
    """Prints one JSON document piece by piece, so that the findings are not held in memory."""

    _OPENING = '{"findings": ['

    def __init__(self) -> None:
        self._lead = self._OPENING

    def add_for_file(self, file: str, finding: Finding) -> None:
        self._write(file, finding)

    def add_for_record(self, file: str, parsed: ParsedRecord, findings: list[Finding]) -> None:
        for finding in findings:
            self._write(file, finding, parsed)

    def finish(self, totals: CheckTotals) -> None:
        summary = json.dumps(summary_as_json(totals), indent=2)
        print(f'{self._lead.removesuffix(",")}\n], "summary": {summary}}}')

    def _write(self, file: str, finding: Finding, parsed: ParsedRecord | None = None) -> None:
        item = {"file": file} | finding_as_json(finding, parsed)
        print(f"{self._lead}\n  {json.dumps(item)}", end="")
        self._lead = ","
