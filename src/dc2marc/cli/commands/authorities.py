"""`dc2marc authorities`: builds the index that `--authorities` links to."""

import re
import sys
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

import click

from dc2marc.cli.console import pluralise, print_message
from dc2marc.errors import InputError, UsageError

if TYPE_CHECKING:
    from dc2marc.enrich.authorities.authority import Authority
    from dc2marc.enrich.authorities.formats.source import FileProblem

MAX_PROBLEMS_SHOWN = 100

_RECORDS_PER_UPDATE = 1000


@click.group("authorities")
def command() -> None:
    """Build an index of authority records, to link headings to."""


@command.command("add")
@click.argument("index", type=click.Path(dir_okay=False, path_type=Path))
@click.argument("sources", metavar="FILE|URL...", nargs=-1, required=True)
@click.option(
    "--vocabulary",
    metavar="CODE",
    default="",
    help="The code for $2, where the ids do not show their vocabulary. Default: local.",
)
@click.option("--encoding", metavar="NAME", help="The encoding of the files. Default: detect it.")
def add(index: Path, sources: tuple[str, ...], vocabulary: str, encoding: str | None) -> int:
    """Add vocabularies to an index, in place of any earlier load of them.

    The files may hold MARC authority records, SKOS or MADS, or a table of ids and labels.

    \b
        dc2marc authorities add lc.authorities subjects.madsrdf.jsonld.gz FASTGeographic.marcxml.zip
    """
    from dc2marc.enrich.authorities.build import add_authorities
    from dc2marc.enrich.authorities.formats.files import is_address, read_authorities
    from dc2marc.readers.charset.decoding import require_codec

    if not re.fullmatch(r"[\w./-]*", vocabulary):
        raise UsageError(f"a vocabulary's code is one word, such as aat, not {vocabulary!r}")
    for source in sources:
        if not (is_address(source) or Path(source).exists()):
            raise UsageError(f"{source}: no such file")
    problems = _ProblemPrinter()
    codec = encoding and require_codec(encoding)
    files = (
        read_authorities(source, problems.print, vocabulary=vocabulary.lower(), encoding=codec)
        for source in sources
    )
    try:
        with closing(_with_progress(files)) as authorities:
            loads = add_authorities(index, authorities)
    except InputError as error:
        raise InputError(f"{error}. Nothing was added to {index}") from error
    for load in loads:
        name = f"{load.vocabulary} ({load.part})" if load.part else load.vocabulary
        replaced = f", in place of {load.replaced:,}" if load.replaced else ""
        print_message(f"{index}: {name}: {pluralise(load.size, 'record')}{replaced}")
    if problems.losses:
        print_message(f"{index}: left out: {problems.losses:,} that could not be read")
    return 1 if problems.losses else 0


class _ProblemPrinter:
    """Prints the first problems, and counts those that cost an authority."""

    def __init__(self) -> None:
        self.losses = 0
        self._count = 0

    def print(self, problem: "FileProblem") -> None:
        self.losses += problem.is_loss
        self._count += 1
        if self._count <= MAX_PROBLEMS_SHOWN:
            level = "" if problem.is_loss else "warning: "
            print_message(f"{problem.place}: {level}{problem.cause}")
        elif self._count == MAX_PROBLEMS_SHOWN + 1:
            print_message("further problems are only counted")


def _with_progress(
    files: Iterable[Iterator["Authority"]],
) -> Generator["Authority", None, None]:
    """Yield the authorities of all files. On a terminal, show how many have been read."""
    if not sys.stderr.isatty():
        for authorities in files:
            yield from authorities
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TimeElapsedColumn

    columns = SpinnerColumn(), "{task.description}", "{task.completed:,.0f}", TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True) as progress:
        task = progress.add_task("", total=None)
        for place, authorities in enumerate(files, start=1):
            progress.update(task, description=f"Reading file {place}", completed=0)
            for count, authority in enumerate(authorities, start=1):
                if count % _RECORDS_PER_UPDATE == 0:
                    progress.update(task, completed=count)
                yield authority
    print_message("Sorting the index ...")
