"""Code lists and word lists, kept as data."""

import tomllib
from functools import cache
from pathlib import Path

from dc2marc.dc.text.spelling import by_spelling


@cache
def table(file: str, name: str) -> dict[str, str]:
    found: dict[str, str] = _load(file)[name]
    return found


@cache
def word_set(file: str, name: str) -> frozenset[str]:
    return frozenset(table(file, "words")[name].split())


@cache
def reverse_table(file: str, name: str) -> dict[str, str]:
    return by_spelling(table(file, name))


@cache
def _load(file: str) -> dict[str, dict[str, str]]:
    return tomllib.loads(Path(__file__).with_name(f"{file}.toml").read_text("utf-8"))
