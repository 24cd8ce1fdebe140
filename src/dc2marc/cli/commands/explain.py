"""dc2marc explain"""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from dc2marc.cli.console import print_line, print_message
from dc2marc.cli.options import pipeline_options
from dc2marc.crosswalk.builder import Placement, TraceEntry
from dc2marc.crosswalk.explanation import StatementTrace, explain, facets
from dc2marc.dc.description import Candidate, Statement
from dc2marc.marc.text import format_field
from dc2marc.pipeline.catalogue.findings import CatalogueFindings
from dc2marc.pipeline.conversion import Pipeline
from dc2marc.pipeline.result import Conversion
from dc2marc.readers.input import MARCXML
from dc2marc.sources.inputs import Inputs

if TYPE_CHECKING:
    from dc2marc.pipeline.catalogue.check import CatalogueCheck

_WIDTH = 160


@click.command("explain")
@pipeline_options
def command(pipeline: Pipeline, inputs: Inputs, catalogue: "CatalogueCheck | None") -> int:
    """Show each statement, the rule that took it and the field it became.

    \b
        dc2marc explain https://example.org/report.html -c rda
    """
    status = 0
    conversions = pipeline.run(inputs)
    for conversion in map(catalogue, conversions) if catalogue else conversions:
        result = conversion.result
        if result.status == "notice":
            print_message(f"{result.source}: warning: {result.warnings[0]}")
        elif result.status != "failed":
            _explain(conversion)
        if result.error:
            print_message(f"{result.source}: {result.status}: {result.error}")
        if result.status in ("failed", "skipped"):
            status = 1
    return status


def _explain(conversion: Conversion) -> None:
    explanation = explain(conversion.trace, conversion.left_out)
    print_line(f"== {conversion.result.source}")
    for origin, traces in explanation.found:
        print_line()
        print_line(f"{origin.name} = {_brief(origin.text)}")
        for traced in traces:
            _show_traced(traced)
    _show_section("Passed through", _passed_through(conversion))
    _show_section("Written for every record", list(map(_step_line, explanation.record_level)))
    _show_section("Fallbacks passed over", [": ".join(pair) for pair in explanation.passed_over])
    _show_section("Headings not linked", list(map(_candidate_line, conversion.result.candidates)))
    _show_section("In the catalogue", _catalogue_lines(conversion.result.catalogue))
    _show_section("Warnings", list(conversion.result.warnings))
    print_line()


def _passed_through(conversion: Conversion) -> list[str]:
    """Return the lines of a repository's own MARC record, apart from those that a rule wrote."""
    record, description = conversion.result.record, conversion.description
    statements = description.statements if description else ()
    if not (record and any(s.origin.vocabulary == MARCXML for s in statements)):
        return []
    written = {step.output for step in conversion.trace}
    fields = (field for field in record.fields if field not in written)
    return [f"LDR {record.leader}", *(_brief(format_field(field)) for field in fields)]


def _catalogue_lines(findings: CatalogueFindings | None) -> list[str]:
    if not findings:
        return []
    own = [f"our own record is loaded as {findings.own_number}"] if findings.own_number else []
    unchecked = [f"not checked: {reason}" for reason in findings.unchecked]
    return [*own, *findings.match_messages(), *unchecked] or ["no match"]


def _candidate_line(candidate: Candidate) -> str:
    _, value, heading, authority_id, hint, reason = candidate
    return f"{value}: {reason}; perhaps {heading} <{authority_id}> ({hint})"


def _show_traced(traced: StatementTrace) -> None:
    print_line(f"  {_as_read(traced.statement)}")
    if link := traced.statement.authority:
        print_line(f"  linked to {link.heading} in {link.vocabulary}: {link.evidence}")
    for step in traced.trace:
        print_line(f"    {_step_line(step)}")
    for left in traced.left_out:
        print_line(f"    left out: {left.reason}")


def _show_section(heading: str, lines: list[str]) -> None:
    if lines:
        print_line()
        print_line(heading)
        for line in lines:
            print_line(f"    {line}")


def _as_read(statement: Statement) -> str:
    said = ", ".join([statement.term, *map(" ".join, facets(statement).items())])
    is_changed = statement.value != statement.origin.text.strip()
    return f"read as {said}: {_brief(statement.value)}" if is_changed else f"read as {said}"


def _step_line(step: TraceEntry) -> str:
    rule, output = step.provenance.rule, step.output
    if isinstance(output, Placement):
        written = f"{output.place} {output.text.replace(' ', '_')}"
    else:
        written = _brief(format_field(output)) if output else "nothing"
    return f"{written}   <- {rule.name} ({Path(rule.node.file).name}:{rule.node.line})"


def _brief(text: str) -> str:
    folded = " ".join(text.split())
    return folded if len(folded) <= _WIDTH else f"{folded[:_WIDTH]} ..."
