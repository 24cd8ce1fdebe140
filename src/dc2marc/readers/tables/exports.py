"""Tells which system a table is from, and what that system's columns hold, from exports.toml."""

import re
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from dc2marc.dc.description import DUBLIN_CORE, Origin, Statement
from dc2marc.dc.text.spelling import key
from dc2marc.dc.vocabulary import qualify

_TERM = re.compile(r"(\w+)\.?(\w*)(?:\[(\w+)\])?")
_DIGITS = re.compile("[0-9]+")


class SkipRule(NamedTuple):
    """The values for which a row gives no record or, if inverted, those for which it does."""

    values: frozenset[str]  # as keys
    is_inverted: bool
    reason: str

    def applies_to(self, cell: str) -> bool:
        return (key(cell) in self.values) != self.is_inverted


@dataclass(frozen=True, eq=False)
class TableExport:
    """One kind of table. exports.toml explains the fields. Headings are held as `heading_key`."""

    name: str
    marks: list[frozenset[str]]
    vocabulary: str
    link: str
    columns: Mapping[str, Statement]
    numbers: Mapping[str, str]
    combined: frozenset[str]
    housekeeping: frozenset[str]
    private: frozenset[str]
    skip: Mapping[str, SkipRule]
    type_hints: frozenset[str]
    hinted_types: Mapping[str, str]
    is_unquoted: bool
    has_bars: bool


def heading_key(heading: str) -> str:
    """Return a key that is the same for `author1_lname` and `Author 2 lname`."""
    return _DIGITS.sub("", key(heading))


def export_with(headings: Iterable[str]) -> TableExport:
    """Return the kind of table that has these headings, or the kind `any`."""
    present = set(map(heading_key, headings))
    marked = (it for it in _exports().values() if any(mark <= present for mark in it.marks))
    return next(marked, export_named("any"))


def export_named(name: str) -> TableExport:
    """Return the kind of table that a section of exports.toml describes."""
    return _exports()[name]


@cache
def _exports() -> dict[str, TableExport]:
    sections = tomllib.loads(Path(__file__).with_name("exports.toml").read_text("utf-8"))
    return {name: _export(name, section) for name, section in sections.items()}


def _export(name: str, section: dict[str, Any]) -> TableExport:
    def by_key(table: str) -> dict[str, Any]:
        return {heading_key(heading): value for heading, value in section.get(table, {}).items()}

    def keys(headings: Iterable[str]) -> frozenset[str]:
        return frozenset(map(heading_key, headings))

    vocabulary, link = section.get("vocabulary", DUBLIN_CORE), heading_key(section.get("link", ""))
    terms = by_key("columns") | ({link: "identifier[URL]"} if link else {})
    return TableExport(
        name=name,
        marks=[keys(mark) for mark in section.get("marks", ())],
        vocabulary=vocabulary,
        link=link,
        columns={heading: _term(text, vocabulary) for heading, text in terms.items()},
        numbers=by_key("numbers"),
        combined=keys(section.get("combined", ())),
        housekeeping=keys(section.get("housekeeping", ())),
        private=keys(section.get("private", ())),
        skip={heading: _skip_rule(rule) for heading, rule in by_key("skip").items()},
        type_hints=keys(section.get("type-hints", ())),
        hinted_types={
            key(hint): dcmi_type
            for dcmi_type, hints in section.get("hinted-types", {}).items()
            for hint in hints
        },
        is_unquoted=section.get("is-unquoted", False),
        has_bars=section.get("has-bars", False),
    )


def _skip_rule(rule: dict[str, Any]) -> SkipRule:
    values = frozenset(map(key, rule.get("if") or rule["unless"]))
    return SkipRule(values, "unless" in rule, rule["reason"])


def _term(text: str, vocabulary: str) -> Statement:
    if not (written := _TERM.fullmatch(text)):
        raise ValueError(f"exports.toml: {text!r} is not a term")
    element, refinement, scheme = written.groups("")
    return qualify(Statement(element, origin=Origin(vocabulary)), [refinement], scheme)
