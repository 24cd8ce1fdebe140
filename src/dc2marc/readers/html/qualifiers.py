"""Reads the qualifiers of 1997, which stand before the value: `(TYPE=email) (SCHEME=x) value`."""

import re
from typing import NamedTuple

from dc2marc.dc.text.patterns import lazy_pattern

_NAME = r"(?:type|scheme|role|lang|language)\s*="
_GROUP = lazy_pattern(rf"\s*\(\s*({_NAME}[^()]*)\)", re.I)
_NEXT_PAIR = lazy_pattern(rf"[,;\s](?={_NAME})", re.I)


class Qualified(NamedTuple):
    """A value, and the qualifiers that stood before it."""

    value: str
    types: tuple[str, ...] = ()
    scheme: str = ""
    roles: tuple[str, ...] = ()
    language: str = ""


def split_qualifiers(content: str) -> Qualified:
    """Separate a value from its qualifiers.

    Only leading groups with a known name are qualifiers. Other brackets belong to the value.
    """
    if "=" not in content:
        return Qualified(content)
    found: dict[str, list[str]] = {"type": [], "sche": [], "role": [], "lang": []}
    start = 0
    while group := _GROUP.match(content, start):
        for pair in _NEXT_PAIR.split(group[1]):
            name, _, value = pair.partition("=")
            found[name.casefold()[:4]].append(value.strip(" \t\r\n,;\"'"))
        start = group.end()
    return Qualified(
        content[start:],
        tuple(found["type"]),
        next(iter(found["sche"]), ""),
        tuple(found["role"]),
        next(iter(found["lang"]), ""),
    )
