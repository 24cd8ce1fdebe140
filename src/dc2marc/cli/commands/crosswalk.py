"""`dc2marc crosswalk`: lists, prints and checks crosswalks."""

import sys

import click

from dc2marc.cli.console import pluralise, print_line, print_message
from dc2marc.crosswalk.advice import advise
from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.crosswalk.load.layers import BUNDLED_DIRECTORY, bundled_files
from dc2marc.crosswalk.load.yaml_parser import read_yaml
from dc2marc.dc.text.spelling import suggestion
from dc2marc.errors import UsageError


@click.group("crosswalk")
def command() -> None:
    """List, print and check crosswalks."""


@command.command("list")
def list_crosswalks() -> None:
    """Name the crosswalks that come with dc2marc.

    \b
        dc2marc crosswalk list
    """
    for name, path in bundled_files().items():
        print_line(f"{name:<13}{read_yaml(path).mapping()['description'].text()}")


@command.command("show")
@click.argument("name")
def show_crosswalk(name: str) -> None:
    """Print a crosswalk with its comments, to read or to copy.

    \b
        dc2marc crosswalk show lc > mine.yaml
    """
    files = bundled_files()
    if name not in files:
        raise UsageError(f"no crosswalk is called {name!r}{suggestion(name, files)}")
    sys.stdout.buffer.write(files[name].read_bytes())


@command.command("check")
@click.argument("file")
def check_crosswalk(file: str) -> None:
    """Find mistakes, rules that can never fire, and fields that MARC 21 does not define.

    \b
        dc2marc crosswalk check mine.yaml
    """
    crosswalk = Crosswalk(file)
    advice = advise(crosswalk)
    for item in advice:
        print_message(f"{item.file}, line {item.line}: warning: {item.cause}")
    rules, warnings = pluralise(len(crosswalk.rules), "rule"), pluralise(len(advice), "warning")
    print_message(f"{file}: {rules}, no mistakes, {warnings}")


@command.command("schema")
def show_schema() -> None:
    """Print the JSON Schema that gives an editor completion.

    \b
        dc2marc crosswalk schema > crosswalk.schema.json
    """
    sys.stdout.buffer.write((BUNDLED_DIRECTORY / "crosswalk.schema.json").read_bytes())
