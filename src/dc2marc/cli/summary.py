"""What `convert` tells of each input, and of the whole run."""

from dc2marc.cli.console import pluralise, print_message
from dc2marc.pipeline.batch import BatchWriter
from dc2marc.pipeline.encoder import EncodedResult

_SUFFIXES_NAMED = 8


def tell(outcome: EncodedResult, *, quiet: bool) -> None:
    for warning in () if quiet else outcome.warnings:
        print_message(f"{outcome.source}: warning: {warning}")
    if outcome.error:
        print_message(f"{outcome.source}: {outcome.status}: {outcome.error}")


def summary(batch: BatchWriter, *, has_report: bool) -> str:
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
        fate = "written too" if batch.deletions_written else "not written without --deleted"
        parts.append(f"{deleted:,} deleted ({fate})")
    parts += [
        f"{batch.statuses[s]:,} {s}"
        for s in ("unchanged", "skipped", "failed")
        if batch.statuses[s]
    ]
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
