"""dc2marc convert"""

import sys
from contextlib import ExitStack
from pathlib import Path

import click

from dc2marc.cli.console import counted, say
from dc2marc.cli.options import pipeline_options
from dc2marc.cli.output import Output, choose_form
from dc2marc.cli.progress import progress
from dc2marc.errors import UsageError
from dc2marc.marc.writer import CHARSETS, FORMS, RecordWriter
from dc2marc.pipeline.batch import Batch
from dc2marc.pipeline.conversion import Pipeline
from dc2marc.pipeline.result import Result
from dc2marc.sources.inputs import Inputs

_FILE = click.Path(dir_okay=False, readable=False, path_type=Path)


@click.command("convert")
@pipeline_options
@click.option(
    "-o", "--output", type=_FILE, help="Default: standard output. The extension suggests --to."
)
@click.option("-t", "--to", type=click.Choice(FORMS), help="Default: mrc, or text on a terminal.")
@click.option(
    "--charset",
    type=click.Choice(CHARSETS, case_sensitive=False),
    default=CHARSETS[0],
    help="Of the output.",
)
@click.option("--report", type=_FILE, help="Write a line of JSON for each input.")
@click.option("-q", "--quiet", is_flag=True, help="Name only the inputs that give no record.")
def command(
    pipeline: Pipeline,
    inputs: Inputs,
    output: Path | None,
    to: str | None,
    charset: str,
    report: Path | None,
    quiet: bool,
) -> int:
    """Make a MARC record for each web page.

    A SOURCE is a URL, a file, a directory, or - for standard input.

    \b
        dc2marc https://example.org/report.html > report.mrc
        dc2marc pages/ -c rda --set agency=XxU -o pages.mrc --report pages.jsonl
    """
    form = choose_form(to, output)
    _refuse_clashes(inputs, output, report)
    # Records that scroll past are their own sign of progress.
    wants_bar = not quiet and (output is not None or not sys.stdout.isatty())
    with ExitStack() as stack:
        report_stream = stack.enter_context(Output(report)).stream if report else None
        records = stack.enter_context(Output(output))
        writer = stack.enter_context(RecordWriter(records.stream, form, charset))
        advance = stack.enter_context(progress(inputs, wanted=wants_bar))
        batch = Batch(writer, report_stream)
        for conversion in pipeline.run(inputs):
            _tell(batch.add(conversion.result), quiet=quiet)
            advance()
        if not writer.count:
            records.discard()
    if not quiet:
        say(_summary(batch, has_report=report is not None))
    return 0 if batch.is_complete else 1


def _refuse_clashes(inputs: Inputs, output: Path | None, report: Path | None) -> None:
    if report and (output or Path("-")).resolve() == report.resolve():
        raise UsageError("the records and the report cannot go to the same place")
    for path in filter(None, (output, report)):
        if inputs.includes(path):
            raise UsageError(f"{path} is an input, and would be overwritten")


def _tell(result: Result, *, quiet: bool) -> None:
    for warning in () if quiet else result.warnings:
        say(f"{result.source}: warning: {warning}")
    if result.error:
        say(f"{result.source}: {result.status}: {result.error}")


def _summary(batch: Batch, *, has_report: bool) -> str:
    written = f"{counted(batch.statuses['converted'], 'record')} written"
    if batch.without_dublin_core:
        written += f" ({batch.without_dublin_core:,} without Dublin Core, from other metadata)"
    parts = [written]
    parts += [f"{batch.statuses[s]:,} {s}" for s in ("skipped", "failed") if batch.statuses[s]]
    if batch.warnings:
        parts.append(counted(batch.warnings, "warning"))
    if batch.unused:
        where = "the report" if has_report else "--report or `dc2marc explain`"
        parts.append(f"{counted(batch.unused, 'statement')} not used (see {where})")
    return ", ".join(parts)
