"""The `show` command, which prints MARC records for people to read."""

import re

import click

from dc2marc.cli.console import CODE, TAG, print_coloured
from dc2marc.cli.marc_input import MarcInput, input_options
from dc2marc.marc.record import Record
from dc2marc.marc.text import format_record

_SUBFIELD_CODE = re.compile(r"(\$\S*)")  # a dollar sign in a value is shown as {dollar}


@click.command("show")
@click.option(
    "--structure",
    is_flag=True,
    help="Take each record apart: its bytes, the leader and 008 by position, and the directory.",
)
@input_options
def command(source: MarcInput, structure: bool) -> int:
    """Show the records of MARC files, in any form.

    \b
        dc2marc show records.mrc
        dc2marc show records.mrc --structure
    """
    is_first = True
    for parsed in source:
        if not structure:
            source.print_findings(parsed)
        if not is_first and (structure or parsed.record):
            print_coloured()
        if structure:
            from dc2marc.cli.structure_view import show_structure

            show_structure(source.file, parsed)
        elif parsed.record:
            _show_tagged(parsed.record)
        else:
            continue
        is_first = False
    return int(source.has_failed)


def _show_tagged(record: Record) -> None:
    for line in format_record(record).split("\n")[:-1]:
        pieces = enumerate(_SUBFIELD_CODE.split(line[3:]))
        print_coloured((line[:3], TAG), *((text, CODE) if n % 2 else text for n, text in pieces))
