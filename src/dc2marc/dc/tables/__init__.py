"""Load the code lists and word lists in this folder's TOML files."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from dc2marc.dc.text.spelling import by_spelling


@cache
def table(file: str, name: str) -> dict[str, str]:
    """Return the table `[name]` of `file`.toml."""
    found: dict[str, str] = sections(file)[name]
    return found


@cache
def word_set(file: str, name: str) -> frozenset[str]:
    """Return the words of the entry `name` in the table `[words]` of `file`.toml."""
    return frozenset(table(file, "words")[name].split())


@cache
def reverse_table(file: str, name: str) -> dict[str, str]:
    """Return a table inverted, so that the `key` of each word leads to the name of its row."""
    return by_spelling(table(file, name))


def named_alternatives(file: str, entry: str) -> str:
    """Join the patterns under `entry` in all tables. Each group is named after its table."""
    rows = sections(file).items()
    return "|".join(f"(?P<{name}>{'|'.join(row[entry])})" for name, row in rows if entry in row)


@cache
def sections(file: str) -> dict[str, dict[str, Any]]:
    """Return all the tables of `file`.toml."""
    return tomllib.loads((Path(__file__).parent / f"{file}.toml").read_text("utf-8"))
