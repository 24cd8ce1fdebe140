"""The names by which an element says what it holds, and the prefixes that a page declares."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.errors import InputError
from dc2marc.readers.field_names import DC_NAMESPACE, NAMES_REMEMBERED
from dc2marc.readers.html.scan import Element

MAX_NAMES = 1_000

_NAMESPACE = lazy_pattern(DC_NAMESPACE, re.I)
_FULL_NAME = rf"(?i){DC_NAMESPACE}\S*[/#](\w+)"
_RDFA_PREFIX = r"([\w-]+):\s+(\S+)"
_USUAL_ATTRIBUTES = frozenset({"name", "property", "content", "rel", "href", "type", "media"})


class ElementName(NamedTuple):
    """One name of an element: as written, as looked up in a crosswalk, and split into parts."""

    written: str
    lookup: str  # in a crosswalk's names
    prefix: str
    path: tuple[str, ...]  # what follows the prefix


@lru_cache(NAMES_REMEMBERED)
def meta_names(
    name: str | None, properties: str | None, header: str | None, item_properties: str | None
) -> Sequence[ElementName]:
    """Return the names in a META's `name`, `property`, `http-equiv` and `itemprop` attributes."""
    names = [name or "", *_listed(properties), header or ""]
    names += [f"<itemprop {name}>" for name in _listed(item_properties)]
    return [_name(name) for name in dict.fromkeys(map(str.strip, names)) if name]


@lru_cache(NAMES_REMEMBERED)
def link_names(relations: str | None, properties: str | None) -> Sequence[ElementName]:
    """Return the names in a LINK's `rel` and `property` attributes."""
    words = _listed(relations) + _listed(properties)
    # A plain name in a crosswalk, such as `author`, means a META and must not match a `rel`.
    bare = (
        _name(word) if word.startswith("<") else _name(word)._replace(lookup="") for word in words
    )
    return [*bare, *(_name(f"<link {word}>") for word in words)]


@lru_cache(NAMES_REMEMBERED)
def own_name(tag: str) -> Sequence[ElementName]:
    """Return the name of an element other than META, which is in angle brackets: `<title>`."""
    return [_name(f"<{tag}>")]


def _listed(attribute: str | None) -> list[str]:
    if len(names := (attribute or "").split(maxsplit=MAX_NAMES)) > MAX_NAMES:
        raise InputError(f"more than the limit of {MAX_NAMES:,} names in one attribute")
    return names


def _name(written: str) -> ElementName:
    if "://" in written and (full_name := re.fullmatch(_FULL_NAME, written)):
        return ElementName(written, written.lower(), "dc", (full_name[1],))
    prefix, *path = written.replace(":", ".").split(".")
    is_declaration = [part.lower() for part in path] == ["schema"]
    return ElementName(
        written, written.lower(), prefix.lower(), () if is_declaration else tuple(path)
    )


def declared_prefixes(elements: list[Element]) -> list[str]:
    """Return the prefixes that the page binds to a Dublin Core namespace, in lower case."""
    declared = []
    for _, attributes, _ in elements:
        if "rel" in attributes:
            relation = attributes["rel"].strip().lower()
            if relation.startswith("schema."):
                declared.append((relation.removeprefix("schema."), attributes.get("href", "")))
        if not _USUAL_ATTRIBUTES.issuperset(attributes):
            declared += [(a[6:], uri) for a, uri in attributes.items() if a.startswith("xmlns:")]
            if "prefix" in attributes:
                declared += re.findall(_RDFA_PREFIX, attributes["prefix"])
    return [prefix.lower() for prefix, uri in declared if _NAMESPACE.match(uri.strip())]
