"""Run the chosen benchmark cases and print the report."""

import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from benchmarks.cases import CASES, Finding
from benchmarks.inputs.marc import records_in
from benchmarks.inputs.pages import pages_in
from benchmarks.inputs.records import oai_records_in
from benchmarks.processes import RefusedRunError
from benchmarks.report import markdown
from benchmarks.settings import Settings

_GROUPS = ("pages", "records", "recode", "memory")
_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
_DIRECTORY = click.Path(exists=True, file_okay=False, path_type=Path)


@click.command(
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog="\b\nCases:\n" + "\n".join(f"  {name}" for name in CASES),
)
@click.argument("names", nargs=-1, type=click.Choice([*CASES, *_GROUPS]), metavar="[CASE]...")
@click.option(
    "--scale",
    type=click.FloatRange(min=0, min_open=True),
    default=1.0,
    metavar="FACTOR",
    help="Multiply the number of pages and records, for example by 0.1 for a quick look.",
)
@click.option(
    "--rounds",
    type=click.IntRange(min=1),
    metavar="N",
    help="Timed runs of each program. Default: 3 to 21, by case.",
)
@click.option(
    "--pages",
    type=_DIRECTORY,
    help="Time copies of the .html files below this directory, not generated pages.",
)
@click.option(
    "--records",
    type=_DIRECTORY,
    help="Time copies of the oai_dc records in the OAI-PMH responses (.xml) below this directory.",
)
@click.option(
    "--marc", type=_FILE, help="Time copies of these ISO 2709 records, not generated ones."
)
@click.option(
    "--baseline",
    type=_FILE,
    metavar="SCRIPT",
    help="A rival for local pages, run as: python SCRIPT FILE_OR_DIRECTORY > out.mrc",
)
@click.option(
    "--checkout",
    type=_DIRECTORY,
    help="Another checkout of dc2marc, as a rival for OAI-PMH records.",
)
def main(
    names: tuple[str, ...],
    scale: float,
    rounds: int | None,
    pages: Path | None,
    records: Path | None,
    marc: Path | None,
    baseline: Path | None,
    checkout: Path | None,
) -> None:
    """Time dc2marc beside other programs, watch its memory, and print Markdown.

    Runs every CASE unless some are named. pages, records, recode and memory each name a group.
    """
    if pages and not pages_in(pages):
        raise click.UsageError(f"{pages} holds no .html file.")
    if marc and not records_in(marc):
        raise click.UsageError(f"{marc} holds no ISO 2709 record.")
    if records and not oai_records_in(records):
        raise click.UsageError(f"{records} holds no OAI-PMH record with a dc:title.")
    # Python would otherwise import the installed dc2marc, and compare it with itself.
    if checkout and not (checkout / "src/dc2marc/__main__.py").is_file():
        raise click.UsageError(f"{checkout} is no checkout of dc2marc.")
    settings = Settings(scale, rounds, pages, marc, baseline, records, checkout)
    chosen = [name for name in CASES if not names or {name, name.partition("-")[0]} & set(names)]
    outcomes = [_attempt(name, settings) for name in chosen]
    if findings := [finding for outcome in outcomes for finding in outcome]:
        click.echo(markdown(findings, settings))
    sys.exit(0 if all(outcomes) else 1)


def _attempt(name: str, settings: Settings) -> list[Finding]:
    """Run one case. If a run fails, say so and return nothing, so that the other cases go on."""
    click.echo(f"{name} ... ", nl=False, err=True)
    start = time.monotonic()
    try:
        with TemporaryDirectory(prefix="dc2marc-bench-") as scratch:
            findings = list(CASES[name](settings, Path(scratch)))
    except RefusedRunError as refusal:
        click.echo(f"refused: {refusal}", err=True)
        return []
    click.echo(f"{time.monotonic() - start:.0f} s", err=True)
    return findings


if __name__ == "__main__":
    main()
