"""dc2marc check"""

import json

import click

from dc2marc.cli.console import CODE, FAULT, HEADING, pluralise, print_coloured
from dc2marc.cli.marc_input import MarcInput, describe, input_options, place_in_file
from dc2marc.marc.checks import Tally, check_reading
from dc2marc.marc.checks.listing import finding_as_json, summary_as_json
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
    tally = Tally()
    report = _JsonReport() if as_json else _TextReport()

    def note(file: str, finding: Finding) -> None:
        tally.add_findings([finding])
        report.of_file(file, finding)

    source.report = note
    for reading in source:
        findings = check_reading(reading)
        tally.add_record(reading, findings)
        if findings:
            report.of_record(source.file, reading, findings)
    report.finish(tally)
    return int(tally.count("error") > 0)


class _TextReport:
    def of_file(self, file: str, finding: Finding) -> None:
        print_coloured((place_in_file(file, finding), HEADING))
        self._show(finding)

    def of_record(self, file: str, reading: ParsedRecord, findings: list[Finding]) -> None:
        number = reading.record and reading.record.control_number
        identity = f" (001 {number.strip()})" if number else ""
        print_coloured((f"{file}: {reading.place()}{identity}", HEADING))
        for finding in findings:
            is_placed = finding.position and reading.offset is not None
            self._show(finding, f" (byte {reading.offset_of(finding)})" if is_placed else "")

    def finish(self, tally: Tally) -> None:
        if tally.kinds:
            print_coloured()
        for (severity, kind), count in tally.kinds.most_common():
            print_coloured(f"{count:>7,}  ", self._severity(severity), kind)
        if tally.kinds:
            print_coloured()
        for name, count in tally.structure_only.items():
            print_coloured(
                f"{pluralise(count, 'record')} in {name}: only structure and encoding checked"
            )
        errors, warnings = (pluralise(tally.count(kind), kind) for kind in ("error", "warning"))
        faulty = (
            f" ({tally.records_with_errors:,} with errors)" if tally.records_with_errors else ""
        )
        print_coloured(f"{pluralise(tally.records, 'record')}{faulty}: {errors}, {warnings}")

    def _show(self, finding: Finding, place: str = "") -> None:
        print_coloured("  ", self._severity(finding.severity), describe(finding), place)

    def _severity(self, severity: str) -> tuple[str, str]:
        return f"{severity:<9}", FAULT if severity == "error" else CODE


class _JsonReport:
    """One document, written as the findings come."""

    _OPENING = '{"findings": ['

    def __init__(self) -> None:
        self._lead = self._OPENING

    def of_file(self, file: str, finding: Finding) -> None:
        self._write(file, finding)

    def of_record(self, file: str, reading: ParsedRecord, findings: list[Finding]) -> None:
        for finding in findings:
            self._write(file, finding, reading)

    def finish(self, tally: Tally) -> None:
        summary = json.dumps(summary_as_json(tally), indent=2)
        print(f'{self._lead.removesuffix(",")}\n], "summary": {summary}}}')

    def _write(self, file: str, finding: Finding, reading: ParsedRecord | None = None) -> None:
        item = {"file": file} | finding_as_json(finding, reading)
        print(f"{self._lead}\n  {json.dumps(item)}", end="")
        self._lead = ","
