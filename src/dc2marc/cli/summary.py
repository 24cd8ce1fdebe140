"""The messages that `convert` prints about each input, and about the whole run."""

from collections.abc import Iterable
from pathlib import Path

from dc2marc.cli.console import pluralise, print_message
from dc2marc.pipeline.batch import BatchWriter
from dc2marc.pipeline.catalogue.findings import CatalogueTotals
from dc2marc.pipeline.encoder import EncodedResult
from dc2marc.pipeline.result import Result

_SUFFIXES_NAMED = 8


def print_warnings_and_error(result: Result | EncodedResult, *, quiet: bool) -> None:
    """Print the warnings and the error of one result."""
    for warning in () if quiet else result.warnings:
        print_message(f"{result.source}: warning: {warning}")
    if result.error:
        print_message(f"{result.source}: {result.status}: {result.error}")


def print_problems(encoded: EncodedResult, *, quiet: bool) -> None:
    """Print the warnings, the matches in the catalogue and the error of one result."""
    print_warnings_and_error(encoded, quiet=quiet)
    if encoded.catalogue and not (encoded.error or quiet):
        for message in encoded.catalogue.match_messages():
            print_message(f"{encoded.source}: review: {message}")


def print_unchecked(totals: CatalogueTotals, *, has_state: bool) -> None:
    """Warn if look-ups have failed. Even --quiet does, or silence would mean "no duplicates"."""
    if totals.unchecked:
        count = f"{totals.unchecked:,} of {pluralise(totals.looked_up, 'record')}"
        again = "; the next run tries them again" if has_state else ""
        print_message(f"warning: {count} could not be fully checked against the catalogue{again}")


def print_run_warnings(warnings: Iterable[str]) -> None:
    """Print the warnings that concern no single input."""
    for warning in warnings:
        print_message(f"warning: {warning}")


def print_parts(parts: list[Path]) -> None:
    """Name the files that --split has made, if any."""
    if parts:
        names = f"{parts[0]} to {parts[-1]}" if len(parts) > 1 else parts[0]
        print_message(f"{pluralise(len(parts), 'part')}: {names}")


def summary(batch: BatchWriter, *, has_report: bool) -> str:
    """Return the line that ends a run."""
    of_them = {
        "changed": batch.changed,
        "without Dublin Core, from other metadata": batch.without_dublin_core,
    }
    written = f"{pluralise(batch.statuses['converted'], 'record')} written"
    if any(of_them.values()):
        written += (
            f" ({'; '.join(f'{count:,} {what}' for what, count in of_them.items() if count)})"
        )
    parts = [written]
    if deleted := batch.statuses["deleted"]:
        unwritten = f"{deleted:,} deleted (not written without --deleted)"
        parts.append(
            f"{pluralise(deleted, 'deletion')} written" if batch.deletions_written else unwritten
        )
    parts += [
        f"{batch.statuses[s]:,} {s}"
        for s in ("unchanged", "skipped", "failed")
        if batch.statuses[s]
    ]
    if duplicates := batch.statuses["duplicate"]:
        parts.append(f"{pluralise(duplicates, 'duplicate')} left out")
    if batch.catalogue.looked_up:
        parts.append(_catalogue_summary(batch.catalogue))
    if other_files := batch.other_files:
        suffixes = " ".join(
            suffix or "(none)" for suffix, _ in other_files.most_common(_SUFFIXES_NAMED)
        )
        parts.append(f"{pluralise(other_files.total(), 'other file')} skipped ({suffixes})")
    if batch.warnings:
        parts.append(pluralise(batch.warnings, "warning"))
    if batch.unused:
        where = "the report" if has_report else "--report or `dc2marc explain`"
        parts.append(f"{pluralise(batch.unused, 'statement')} not used (see {where})")
    return ", ".join(parts)


def _catalogue_summary(totals: CatalogueTotals) -> str:
    counts = {
        "matched by identifier": totals.identifier_matches,
        "possibly matched": totals.possible_matches,
        "loaded before": totals.already_loaded,
        "not fully checked": totals.unchecked,
    }
    found = "; ".join(f"{count:,} {what}" for what, count in counts.items() if count)
    return f"{totals.looked_up:,} looked up in the catalogue ({found or 'no match'})"
