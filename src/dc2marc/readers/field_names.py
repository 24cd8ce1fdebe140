"""Finds the Dublin Core term that the name of a column, an attribute or an element stands for.

A term is returned as a Statement that has no value yet.
"""

import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path

from dc2marc.dc.description import LOCAL, Statement
from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.vocabulary import ELEMENTS, dublin_core_term, element_meant, qualify

DC_PREFIXES = frozenset({"dc", "dcterms", "dct", "dcq"})
DC_NAMESPACE = (
    r"https?://(?:purl\.(?:oclc\.)?org/(?:dc|metadata/dublin_core\w*)|dublincore\.org)"
    r"(?![\w-]|/dcmitype|/dcam)"
)
NAMES_REMEMBERED = 1024
_FIELD_NAMES = Path(__file__).with_name("field_names.toml")
_TERM = lazy_pattern(r"(\w+)\.?([\w.]*)(?:\[(\w+)\])?")


def own_term(read_rules: ReadRules, *names: str) -> Statement | None:
    """Return the term that the user's crosswalk gives to the first of these names that it maps."""
    found = (read_rules.names.get(name.lower()) for name in names)
    return next((term for term in found if term and term.origin.vocabulary == LOCAL), None)


def listed_term(section: str, name: str, file: Path = _FIELD_NAMES) -> Statement | None:
    """Return the term that a section of a TOML file gives to the name, if any."""
    written = _TERM.fullmatch(listed(section, name, file))
    return qualify(Statement(written[1], ""), [written[2]], written[3] or "") if written else None


def prefixed_term(name: str) -> Statement | None:
    """Return the term for a name such as `dc.date.issued` or `Dublin Core:Date Issued`."""
    prefix, *path = map(str.strip, re.split("[.:_]", name, maxsplit=1))
    is_dublin_core = any(path) and (key(prefix) in DC_PREFIXES or key(prefix) == "dublincore")
    return dublin_core_path(path[0]) if is_dublin_core else listed_term("prefixed", name)


def listed(section: str, name: str, file: Path = _FIELD_NAMES) -> str:
    """Return the text that a section of a TOML file has for the name, or "" if it has none."""
    return _sections(file)[section].get(key(name), "")


@lru_cache(NAMES_REMEMBERED)
def dublin_core_path(path: str) -> Statement:
    """Return the term for what follows a Dublin Core prefix: `date.issued` or `Date Issued`."""
    first, *refinements = re.split(r"[.:]", path)
    return qualify(plain_term(first) or dublin_core_term(first), refinements)


@lru_cache(NAMES_REMEMBERED)
def plain_term(name: str) -> Statement | None:
    """Return the term for a name that has no Dublin Core prefix.

    Such a name must be spelt correctly: `Data` is not taken for a mistyped `Date`.
    """
    if whole := _exact_term(name):
        return whole
    parts = words(name)
    for element, rest in ((parts[:1], parts[1:]), (parts[-1:], parts[:-1])):
        if rest and (term := _exact_term(element[0])) and not term.refinement:
            refined = qualify(term, ["".join(rest)])
            if refined.refinement in ("", *ELEMENTS[refined.element]):
                return refined
    return None


def _exact_term(name: str) -> Statement | None:
    term = dublin_core_term(name)
    return term if term.element in ELEMENTS and not element_meant(name) else None


@cache
def _sections(file: Path) -> dict[str, dict[str, str]]:
    sections = tomllib.loads(file.read_text("utf-8"))
    return {title: {key(n): text for n, text in rows.items()} for title, rows in sections.items()}
