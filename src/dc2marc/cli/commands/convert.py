"""dc2marc convert"""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, closing, nullcontext
from operator import attrgetter
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn

import click

from dc2marc.cli.console import print_line, print_message, progress
from dc2marc.cli.options import jobs_option, pipeline_options, withdraw_missing_option
from dc2marc.cli.output import OutputFile, choose_form, real_path
from dc2marc.cli.record_output import RecordOutput, form_options
from dc2marc.cli.summary import (
    print_parts,
    print_problems,
    print_run_warnings,
    print_unchecked,
    summary,
)
from dc2marc.errors import UsageError
from dc2marc.pipeline.batch import BatchWriter
from dc2marc.pipeline.charset_check import require_charset
from dc2marc.pipeline.conversion import Pipeline
from dc2marc.pipeline.converter import require_withdrawal_options
from dc2marc.pipeline.encoder import EncodedResult, ResultEncoder
from dc2marc.pipeline.parallel.job import Job, T
from dc2marc.pipeline.parallel.runner import run_job, usable_cores
from dc2marc.pipeline.result import Conversion
from dc2marc.readers.input import Input
from dc2marc.sources.inputs import Inputs

if TYPE_CHECKING:
    from dc2marc.pipeline.catalogue.check import CatalogueCheck
    from dc2marc.pipeline.state.state_file import State

_FILE = click.Path(dir_okay=False, readable=False, path_type=Path)


@click.command("convert")
@pipeline_options
@click.option(
    "-o", "--output", type=_FILE, help="Default: standard output. The extension suggests --to."
)
@form_options
@click.option("--report", type=_FILE, help="Write a line of JSON for each input.")
@click.option(
    "--state",
    "state_file",
    type=_FILE,
    help="Resume a harvest, and later write only what has changed.",
)
@withdraw_missing_option
@click.option(
    "--list", "only_list", is_flag=True, help="With --oai: only show its sets and formats."
)
@jobs_option
@click.option("--scheduler", metavar="ADDRESS", help="Convert on this Dask cluster.")
@click.option("-q", "--quiet", is_flag=True, help="Name only the inputs that give no record.")
def command(
    pipeline: Pipeline,
    inputs: Inputs,
    catalogue: "CatalogueCheck | None",
    output: Path | None,
    to: str | None,
    charset: str,
    split: int | None,
    report: Path | None,
    state_file: Path | None,
    withdraw_missing: float | None,
    only_list: bool,
    jobs: int | None,
    scheduler: str | None,
    quiet: bool,
) -> int:
    """Make a MARC record for each web page, and each record of a repository or file.

    A SOURCE is a URL, a file, a directory, or - for standard input.

    \b
        dc2marc https://example.org/report.html > report.mrc
        dc2marc pages/ -c rda --set agency=XxU -o pages.mrc --report pages.jsonl
        dc2marc --oai https://example.org/oai --state example.state -o news.mrc
    """
    if only_list:
        return _list_repositories(pipeline, inputs, output, report, state_file)
    require_withdrawal_options(withdraw_missing, has_state=state_file is not None)
    pipeline = pipeline.with_deletions() if withdraw_missing else pipeline
    _refuse_two_kinds_of_worker(jobs, scheduler)
    form = choose_form(to, output)
    require_charset(pipeline, charset)
    is_sole_writer = state_file is not None  # the state file is locked while it is open
    records = RecordOutput(output, form, charset, split=split, is_sole_writer=is_sole_writer)
    _refuse_clashes(pipeline, inputs, records, report, state_file)
    inputs.hint = None if quiet else print_message
    # No bar is needed when the records themselves scroll past on the terminal.
    wants_bar = not quiet and (output is not None or not sys.stdout.isatty())
    with _opened(state_file, withdraw_missing) as state:
        with ExitStack() as stack:
            report_file = report and stack.enter_context(
                OutputFile(report, is_sole_writer=is_sole_writer)
            )
            stack.enter_context(records)
            advance = stack.enter_context(progress(inputs.count, wanted=wants_bar))
            batch = stack.enter_context(
                closing(BatchWriter(records, report_file.stream if report_file else None))
            )

            def converted(finish: Callable[[Conversion], T]) -> Iterator[T]:
                job, entries = Job(pipeline, finish), pipeline.entries(inputs, state)
                results = run_job(job, entries, jobs or usable_cores(), scheduler)
                for found in batch.without_other_files(stack.enter_context(closing(results))):
                    advance()
                    yield found

            encoder = ResultEncoder(form, charset, has_report=report is not None)
            for encoded in _write_all(converted, batch, encoder, state, catalogue):
                print_problems(encoded, quiet=quiet)
            if report_file:
                report_file.flush_to_disk()
            if not (records.count or batch.is_complete or batch.statuses["unchanged"]):
                records.discard()
        print_unchecked(batch.catalogue, has_state=state is not None)
        if not quiet:
            print_run_warnings(pipeline.warnings if records.count else ())
            print_parts(records.written_parts)
            print_message(summary(batch, has_report=report is not None))
        status = 0 if batch.is_complete else 1
        if state:
            _commit_and_exit(state, status)
    return status


def _write_all(
    converted: Callable[[Callable[[Conversion], Any]], Iterator[Any]],
    batch: BatchWriter,
    encoder: ResultEncoder,
    state: "State | None",
    catalogue: "CatalogueCheck | None",
) -> Iterator[EncodedResult]:
    """Write each result, and yield it. `converted` takes the last step that the workers do.

    The catalogue is asked from this process, so that it gets one request at a time.
    """
    check = catalogue.check if catalogue else None
    if state:
        from dc2marc.pipeline.state.changes import state_update

        return batch.add_changes(converted(state_update), state, encoder, check)
    if check:
        results = map(check, converted(attrgetter("result")))
        return map(batch.add, map(encoder.encode, results))
    return map(batch.add, converted(encoder))


def _list_repositories(pipeline: Pipeline, inputs: Inputs, *files: Path | None) -> int:
    if any(files):
        raise click.UsageError("--list only prints, so it takes no -o, --report or --state.")
    status = 0
    for line in inputs.describe_repositories(pipeline.read_rules):
        if isinstance(line, Input):
            print_message(f"{line.name}: failed: {line.content}")
            status = 1
        else:
            print_line(line)
    return status


def _opened(
    state_file: Path | None, withdraw_missing: float | None
) -> AbstractContextManager["State | None"]:
    if state_file is None:
        return nullcontext()
    from dc2marc.pipeline.state.state_file import State

    return closing(State(state_file, withdraw_missing))


def _commit_and_exit(state: "State", status: int) -> NoReturn:
    """Mark the records as written, and exit at once, without Python's usual clean-up.

    If the process were killed after that, its caller would run it again, and the second run would
    replace the output with an empty file. So the gap is kept as short as possible.
    """
    sys.stdout.flush()
    sys.stderr.flush()
    state.mark_written()
    state.close()
    state.confirm()
    os._exit(status)


def _refuse_two_kinds_of_worker(jobs: int | None, scheduler: str | None) -> None:
    if jobs and scheduler is not None:
        raise click.UsageError("With --scheduler, the cluster's workers take the place of --jobs.")


def _refuse_clashes(
    pipeline: Pipeline, inputs: Inputs, records: RecordOutput, *others: Path | None
) -> None:
    paths = [*filter(None, others)]
    if len({real_path(path) for path in paths}) < len(paths) or any(map(records.claims, paths)):
        raise UsageError("the records, the report and the state cannot go to the same place")
    for path in (*records.existing_files(), *paths):
        if pipeline.would_read(inputs, path):
            raise UsageError(f"{path} is an input, and would be overwritten")
