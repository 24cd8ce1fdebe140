"""What we know of the software that sites and repositories run. The facts are in a table."""

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from dc2marc.dc.description import Statement
from dc2marc.dc.tables import named_alternatives, sections
from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.spelling import key


class Platform(NamedTuple):
    """One publishing platform. tables/platforms.toml explains the habits."""

    name: str = ""
    habits: frozenset[str] = frozenset()


def detect_platform(statements: Iterable[Statement], address: str, source_id: str) -> Platform:
    """Return the platform whose signs are in the generator, identifiers or META names."""
    evidence = {address, source_id}
    for s in statements:
        evidence.add(s.value if s.element == "generator" or s.scheme == "URL" else s.origin.name)
    lines = "\n".join(["", *sorted(evidence)])
    first = _first_sign().search(lines)
    found = first and _signs().search(lines, first.start())
    if not (found and found.lastgroup):
        return Platform()
    facts = sections("platforms")[found.lastgroup]
    return Platform(found.lastgroup, frozenset(facts.get("habits", ())))


@cached_if_short
def is_software(name: str) -> bool:
    """Tell whether a name is that of a platform, with or without a version number."""
    return key(re.sub(r" v?[0-9][0-9.]*$", "", name)) in _software_names()


def is_full_text_address(address: str) -> bool:
    """Tell whether a platform serves an item's file at such an address."""
    return bool(_any_platform("files").search(address))


def is_thumbnail_address(address: str) -> bool:
    """Tell whether a platform serves a small picture of an item at such an address."""
    return bool(_any_platform("thumbnails").search(address))


@cache
def _software_names() -> frozenset[str]:
    platforms = sections("platforms").values()
    return frozenset(key(name) for facts in platforms for name in facts.get("names", ()))


@cache
def _signs() -> re.Pattern[str]:
    """Join the signs of all platforms. Each group is named after its platform."""
    return re.compile(named_alternatives("platforms", "signs"), re.MULTILINE)


@cache
def _first_sign() -> re.Pattern[str]:
    """Return the fast path to the place where `_signs` matches, or to the line break before it.

    `re` skips ahead quickly only if each alternative begins with a plain character.
    """
    signs = (re.sub(r"^\^", "\n", sign) for sign in _patterns("signs"))
    return re.compile("|".join(signs), re.MULTILINE)


@cache
def _any_platform(fact: str) -> re.Pattern[str]:
    """Join the patterns of all platforms for one fact."""
    return re.compile("|".join(_patterns(fact)), re.MULTILINE)


def _patterns(fact: str) -> list[str]:
    return [pattern for facts in sections("platforms").values() for pattern in facts.get(fact, ())]
