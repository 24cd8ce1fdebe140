"""`dc2marc collection`: keeps records and corrections in one file, from harvest to delivery."""

import json
import sys
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from dc2marc.cli.collection_options import apply_options, collection_options
from dc2marc.cli.console import pluralise, print_line, print_message, progress
from dc2marc.cli.marc_input import MarcInput, output_option
from dc2marc.cli.options import jobs_option, withdraw_missing_option
from dc2marc.cli.output import choose_form
from dc2marc.cli.record_output import RecordOutput, form_options
from dc2marc.cli.summary import print_parts, print_run_warnings, print_warnings_and_error
from dc2marc.collection.deliveries import Export, waiting_counts
from dc2marc.collection.file import SUFFIX, Collection, new_collection
from dc2marc.collection.harvest.fetching import harvest
from dc2marc.collection.harvest.mapping import map_pending
from dc2marc.collection.records.edited_files import take_parsed_record
from dc2marc.collection.records.listing import ListedRecord, Selection, list_records, totals
from dc2marc.collection.settings import is_crosswalk_file_missing, read_crosswalk, read_settings
from dc2marc.collection.sources import read_sources
from dc2marc.errors import RecordError, UsageError
from dc2marc.marc.writer import require_form
from dc2marc.pipeline.parallel.runner import usable_cores
from dc2marc.pipeline.result import Result

_file_argument = click.argument("file", type=click.Path(path_type=Path))
_quiet_option = click.option("-q", "--quiet", is_flag=True, help="Print only what has failed.")


@click.group("collection")
def command() -> None:
    """Keep records and corrections, from harvest to delivery."""


@command.command("new")
@_file_argument
@collection_options
def new(file: Path, **options: Any) -> int:
    """Make a collection with these sources and this crosswalk. Nothing is fetched yet.

    A collection always follows deletions, so --deleted is not needed.

    \b
        dc2marc collection new theses.collection --oai https://example.org/oai -c rda
    """
    with new_collection(file) as collection:
        apply_options(collection, options)
        sources = pluralise(len(read_sources(collection)), "source")
    print_message(f"{file} has {sources}; `dc2marc collection harvest` fetches the records")
    if file.suffix == SUFFIX:
        print_message(f"to see it in the browser: dc2marc serve --collections {file.parent}")
    return 0


@command.command("set")
@_file_argument
@collection_options
def set_options(file: Path, **options: Any) -> int:
    """Add sources to a collection, or change its settings. What is not named stays as it is.

    \b
        dc2marc collection set theses.collection --set agency=XxU --hold
    """
    with Collection(file) as collection:
        apply_options(collection, options)
    return 0


@command.command("harvest")
@_file_argument
@withdraw_missing_option
@jobs_option
@_quiet_option
def harvest_sources(
    file: Path, withdraw_missing: float | None, jobs: int | None, quiet: bool
) -> int:
    """Fetch what is new, and bring the records up to date.

    \b
        dc2marc collection harvest theses.collection
    """
    with Collection(file) as collection:
        _warn_of_missing_crosswalk(collection, quiet=quiet)
        with progress(lambda: None, wanted=not quiet) as advance:

            def on_read(result: Result) -> None:
                advance()
                if result.status != "converted":  # its warnings come when it is mapped
                    print_warnings_and_error(result, quiet=quiet)

            counts = harvest(
                collection,
                jobs=jobs or usable_cores(),
                withdraw_missing=withdraw_missing,
                on_read=on_read,
                on_mapped=lambda result: print_warnings_and_error(result, quiet=quiet),
            )
        if not quiet:
            print_run_warnings(read_crosswalk(collection, read_settings(collection)).warnings)
            print_message(_harvest_summary(Counter(counts)))
            print_message(_state_of(collection))
    return 1 if counts.get("failed") or counts.get("skipped") else 0


@command.command("list")
@_file_argument
@click.option("--needs-review", is_flag=True, help="Only the records that need review.")
@click.option("--json", "as_json", is_flag=True, help="Write a line of JSON for each record.")
def list_collection(file: Path, needs_review: bool, as_json: bool) -> int:
    """List the records with their status. Those that need review come first, with the reasons.

    \b
        dc2marc collection list theses.collection --needs-review
    """
    show: Callable[[ListedRecord], None] = _print_json if as_json else _print_row
    with Collection(file) as collection:
        status = _bring_up_to_date(collection)
        with collection.reading():
            for listed in list_records(collection, Selection(needs_review=needs_review)):
                show(listed)
    return status


@command.command("correct")
@_file_argument
@click.argument("edited", metavar="EDITED...", nargs=-1, required=True)
def correct(file: Path, edited: tuple[str, ...]) -> int:
    """Take corrections from exported records that you have edited, in any form.

    Each record is compared with what was exported. One whose leader/05 is `d` is left out.

    \b
        dc2marc collection correct theses.collection edited.mrk
    """
    source, outcomes = MarcInput(edited, None, None), Counter[str]()
    with Collection(file) as collection:
        status = _bring_up_to_date(collection)
        for parsed in source:
            source.print_findings(parsed)
            try:
                outcomes[take_parsed_record(collection, parsed)] += 1
            except RecordError as error:
                source.print_record_message(parsed, f"not taken: {error}")
                outcomes["not taken"] += 1
    corrected = f"{pluralise(outcomes.pop('corrected', 0), 'record')} corrected"
    print_message(", ".join([corrected, *_counted(outcomes)]))
    return 1 if source.has_failed or outcomes["not taken"] else status


@command.command("export")
@_file_argument
@click.option("--all", "everything", is_flag=True, help="Write every record, and move no mark.")
@click.option(
    "--delivery", metavar="N", type=click.IntRange(min=1), help="Write this delivery again."
)
@output_option
@form_options
@_quiet_option
def export(
    file: Path,
    everything: bool,
    delivery: int | None,
    output: Path | None,
    to: str | None,
    charset: str,
    split: int | None,
    quiet: bool,
) -> int:
    """Write the records that are new, changed or withdrawn since the last export.

    \b
        dc2marc collection export theses.collection -o news.mrc
        dc2marc collection export theses.collection --all -o theses.mrk
    """
    if everything and delivery:
        raise click.UsageError("Use either --all or --delivery.")
    require_form(form := choose_form(to, output), charset)
    records = RecordOutput(output, form, charset, split=split)
    if records.claims(file):
        raise UsageError(f"{file} is the collection, and would be overwritten")
    # Records on a terminal are only looked at, and reach no catalogue.
    is_preview = records.claims(Path("-")) and sys.stdout.isatty()
    with Collection(file) as collection:
        status = 0 if delivery else _bring_up_to_date(collection, quiet=quiet)
        chosen = Export(collection)
        if delivery:
            chosen.choose_delivery(delivery)
        elif everything:
            chosen.choose_all()
        else:
            chosen.choose_changes()
        with records:
            for control_number, data, messages in chosen.encoded(form, charset):
                if data:
                    records.write(data)
                for message in () if quiet and data else messages:
                    print_message(f"{control_number}: {'warning' if data else 'failed'}: {message}")
                status |= not data
        number = delivery if delivery or everything or is_preview else chosen.confirm()
        if not quiet:
            print_parts(records.written_parts)
            print_message(_export_summary(collection, chosen, number, everything=everything))
    return status


def _bring_up_to_date(collection: Collection, *, quiet: bool = False) -> int:
    """Map what waits, such as all records after a change of crosswalk. Return the exit status."""
    _warn_of_missing_crosswalk(collection, quiet=quiet)
    status = 0
    for result in map_pending(collection, jobs=usable_cores()):
        print_warnings_and_error(result, quiet=True)
        status |= bool(result.error)
    return status


def _warn_of_missing_crosswalk(collection: Collection, *, quiet: bool) -> None:
    if not quiet and is_crosswalk_file_missing(settings := read_settings(collection)):
        print_message(f"{settings.crosswalk}: warning: it is missing, so a stored copy is used")


def _print_row(listed: ListedRecord) -> None:
    print_line(f"{listed.control_number}  {listed.status:9}  {listed.title}")
    for reason in listed.open_reasons:
        print_line(f"    {reason.text}")


def _print_json(listed: ListedRecord) -> None:
    line = {
        "id": listed.control_number,
        "title": listed.title,
        "status": listed.status,
        "reasons": [reason.text for reason in listed.open_reasons],
        "reason_kinds": [reason.kind for reason in listed.open_reasons],
        "corrected": listed.is_corrected,
    }
    print(json.dumps(line))


def _counted(counts: dict[str, int]) -> list[str]:
    return [f"{count:,} {what}" for what, count in counts.items() if count]


def _harvest_summary(counts: Counter[str]) -> str:
    others = {status: counts[status] for status in ("unchanged", "deleted", "skipped", "failed")}
    return ", ".join([f"{counts['converted']:,} new or changed", *_counted(others)])


def _state_of(collection: Collection) -> str:
    found = totals(collection)
    size = found.by_status.total() - found.by_status["withdrawn"]
    review = f"{found.needs_review:,} {'needs' if found.needs_review == 1 else 'need'} review"
    waiting = ", ".join(_counted(waiting_counts(collection))) or "nothing"
    return f"the collection has {pluralise(size, 'record')}, and {review}; to export: {waiting}"


def _export_summary(
    collection: Collection, chosen: Export, number: int | None, *, everything: bool
) -> str:
    parts = [f"{pluralise(chosen.counts.total(), 'record')} written"]
    if chosen.counts and not everything:
        parts[0] += f" ({', '.join(_counted(chosen.counts))})"
    if number:
        parts[0] += f" as delivery {number}"
    if held := totals(collection).by_status["held"]:
        parts.append(f"{held:,} held back for review")
    return ", ".join(parts)
