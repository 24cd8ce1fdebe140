"""dc2marc explain"""

from itertools import groupby
from pathlib import Path

import click

from dc2marc.cli.console import say, show
from dc2marc.cli.options import pipeline_options
from dc2marc.crosswalk.assembly import Placement, Step
from dc2marc.dc.description import LeftOut, Origin, Statement
from dc2marc.marc.text import format_field
from dc2marc.pipeline.conversion import Conversion, Pipeline
from dc2marc.sources.inputs import Inputs

_WIDTH = 160


@click.command("explain")
@pipeline_options
def command(pipeline: Pipeline, inputs: Inputs) -> int:
    """Show each statement, the rule that took it and the field it became.

    \b
        dc2marc explain https://example.org/report.html -c rda
    """
    status = 0
    for conversion in pipeline.run(inputs):
        result = conversion.result
        if result.status != "failed":
            _explain(conversion)
        if result.error:
            say(f"{result.source}: {result.status}: {result.error}")
            status = 1
    return status


def _explain(conversion: Conversion) -> None:
    show(f"== {conversion.result.source}")
    fates: list[tuple[Statement, Step | LeftOut]] = [
        (statement, step)
        for step in conversion.steps
        for statement in dict.fromkeys(step.cause.statements)
        if step.output
    ]
    fates += [(left.statement, left) for left in conversion.left_out]
    fates.sort(key=lambda fate: (fate[0].origin.place, fate[0].origin.name))
    passed_over = []
    for origin, group in groupby(fates, key=lambda fate: fate[0].origin):
        own = list(group)
        if origin.rank and all(isinstance(fate, LeftOut) and not fate.is_loss for _, fate in own):
            passed_over += [fate for _, fate in own[:1] if isinstance(fate, LeftOut)]
        else:
            _show_origin(origin, own)
    _show_section(
        "Written for every record",
        [_step_line(s) for s in conversion.steps if not s.cause.statements],
    )
    reasons = dict.fromkeys(f"{left.statement.origin.name}: {left.reason}" for left in passed_over)
    _show_section("Fallbacks passed over", list(reasons))
    _show_section("Warnings", list(conversion.result.warnings))
    show()


def _show_origin(origin: Origin, fates: list[tuple[Statement, Step | LeftOut]]) -> None:
    show()
    show(f"{origin.name} = {_brief(origin.text)}")
    for statement in dict.fromkeys(statement for statement, _ in fates):
        own = [fate for other, fate in fates if other == statement]
        if statement.derived and all(isinstance(fate, LeftOut) for fate in own):
            continue
        show(f"  {_as_read(statement)}")
        for fate in own:
            show(
                f"    left out: {fate.reason}"
                if isinstance(fate, LeftOut)
                else f"    {_step_line(fate)}"
            )


def _show_section(heading: str, lines: list[str]) -> None:
    if lines:
        show()
        show(heading)
        for line in lines:
            show(f"    {line}")


def _as_read(statement: Statement) -> str:
    """In the words that a rule would use to take it."""
    facets = {
        "scheme": statement.scheme,
        "kind": statement.kind,
        "role": " and ".join(statement.roles),
        "language": statement.language,
    }
    said = ", ".join(
        [statement.term, *(f"{name} {value}" for name, value in facets.items() if value)]
    )
    is_changed = statement.value != statement.origin.text.strip()
    return f"read as {said}: {_brief(statement.value)}" if is_changed else f"read as {said}"


def _step_line(step: Step) -> str:
    rule, output = step.cause.rule, step.output
    if isinstance(output, Placement):
        written = f"{output.place} {output.text.replace(' ', '_')}"
    else:
        written = _brief(format_field(output)) if output else "nothing"
    return f"{written}   <- {rule.name} ({Path(rule.node.file).name}:{rule.node.line})"


def _brief(text: str) -> str:
    folded = " ".join(text.split())
    return folded if len(folded) <= _WIDTH else f"{folded[:_WIDTH]} ..."
