"""Finds the schema.org node that describes the page, among the nodes in its JSON-LD."""

import json
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, NamedTuple

from dc2marc.dc.description import MAX_STATEMENTS, Kind
from dc2marc.dc.text.patterns import lazy_pattern

JsonLdNode = dict[str, Any]

# The types that can describe a page: first works, then the page that holds them. Products, events
# and embedded media are not used.
_TIERS = (
    lazy_pattern(r"\w*(article|posting)|book|chapter|thesis|report|dataset|softwaresourcecode|map"),
    lazy_pattern(r"creativework|recipe|review|\w*page"),
)
_WRAPPING = lazy_pattern(r"^\s*(?://|/\*)?\s*(?:<!\[CDATA\[|<!--)?\s*(?:\*/)?")
_DOI = lazy_pattern(r"(?:https?://(?:dx\.)?doi\.org/|doi:)?(10\.[0-9]{4,9}/\S+)")
_PARTS_OF_JOURNAL = frozenset({"periodical", "publicationvolume", "publicationissue"})
_MAX_IDENTIFIERS = 10
_MAX_LINKS_FOLLOWED = 3
_DECODER = json.JSONDecoder(strict=False)


class JsonLdValue(NamedTuple):
    """A value's text, and for a name, whether it is a person's or a body's and its ORCID."""

    text: str
    kind: Kind = Kind.NONE
    orcid: str = ""


class Graph:
    """The JSON-LD of one page. `is_partial` is true if a script was nested too deeply to read."""

    def __init__(self, scripts: Iterable[str]) -> None:
        self.is_partial = False
        nodes: list[JsonLdNode] = []
        for script in scripts:
            try:
                nodes += _top_nodes(_parse(script))
            except RecursionError:
                self.is_partial = True
        self._by_id = {n["@id"]: n for n in nodes if isinstance(n.get("@id"), str) and len(n) > 1}
        nodes += [entity for node in nodes for entity in _nodes(node.get("mainEntity"))]
        typed = [(node, _types(node)) for node in nodes]
        self._sites = [node for node, types in typed if "website" in types][:1]
        self._subjects = [
            subject
            for tier in _TIERS
            for subject in _one_work([n for n, types in typed if any(map(tier.fullmatch, types))])
        ]

    def values(self, path: str) -> list[JsonLdValue]:
        """Return the values at a path such as `isPartOf.issn`, from the first node that has any."""
        names = path.split(".")[:_MAX_LINKS_FOLLOWED]
        for subject in self._subjects:
            if names[0] not in subject:
                continue
            found: list[Any] = [subject]
            for name in names:
                found = [
                    *islice(
                        (
                            self._resolved(v)
                            for node in _nodes(found)
                            for v in _as_list(node.get(name))
                        ),
                        MAX_STATEMENTS + 1,  # references can multiply what a page says
                    )
                ]
            if values := [value for value in map(_value, found) if value.text]:
                return values
        return []

    def related_values(self) -> Iterator[tuple[str, str]]:
        """Yield, each with a name, what no plain path leads to: the site, the journal, the DOI."""
        for site in self._sites:
            for name in ("name", "description"):
                if text := _text(site.get(name)):
                    yield f"site {name}", text
        yield from self._journal_values()
        # An identifier is a text, an address or a PropertyValue. `sameAs` may be another version.
        for path in ("identifier", "identifier.value", "@id"):
            for value in self.values(path)[:_MAX_IDENTIFIERS]:
                if doi := _DOI.fullmatch(value.text):
                    yield "doi", doi[1]
                    return

    def _journal_values(self) -> Iterator[tuple[str, str]]:
        """Follow `isPartOf` through an issue and a volume. It often leads to a site instead."""
        node = self._subjects[0] if self._subjects else {}
        for _ in range(_MAX_LINKS_FOLLOWED):
            wholes = _nodes([*map(self._resolved, _as_list(node.get("isPartOf"))[:1])])
            if not wholes or _PARTS_OF_JOURNAL.isdisjoint(types := _types(node := wholes[0])):
                return
            names = ("name", "issn") if "periodical" in types else ()
            for name in (*names, "volumeNumber", "issueNumber"):
                for value in _as_list(node.get(name))[:_MAX_IDENTIFIERS]:
                    yield f"journal {name}", _text(value)

    def _resolved(self, value: object) -> object:
        if isinstance(value, dict) and "name" not in value and isinstance(value.get("@id"), str):
            return self._by_id.get(value["@id"], value)
        return value


def _parse(script: str) -> object:
    try:
        # Not strict: real pages leave line breaks inside strings, and `;` after the end.
        return _DECODER.raw_decode(_WRAPPING.sub("", script, count=1).lstrip())[0]
    except ValueError:
        return None


def _as_list(value: object) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]


def _nodes(value: object) -> list[JsonLdNode]:
    return [item for item in _as_list(value) if isinstance(item, dict)]


def _top_nodes(document: object) -> Iterator[JsonLdNode]:
    for node in _nodes(document):
        yield node
        yield from _nodes(node.get("@graph"))


def _types(node: JsonLdNode) -> list[str]:
    return [
        t.replace(":", "/").rpartition("/")[2].lower()
        for t in _as_list(node.get("@type"))
        if isinstance(t, str)
    ]


def _one_work(found: list[JsonLdNode]) -> list[JsonLdNode]:
    """Return the nodes, or none if they describe several works, as in a list of articles."""
    if len(found) < 2:
        return found
    titles = {_title(t) for node in found if (t := node.get("headline") or node.get("name"))}
    shortest = min(titles, key=len, default="")
    return found if all(shortest in title for title in titles) else []


def _title(value: object) -> str:
    return _value(value[0] if isinstance(value, list) else value).text


def _value(value: object) -> JsonLdValue:
    if not isinstance(value, dict):
        return JsonLdValue(_text(value))
    text = _text(value.get("name")) or _text(value.get("@value"))
    if not text and (family := _text(value.get("familyName"))):
        text = f"{family}, {_text(value.get('givenName'))}".rstrip(", ")
    types = _types(value)
    is_body = "organization" in "".join(types)
    kind = Kind.PERSON if "person" in types else Kind.BODY if is_body else Kind.NONE
    links = (
        link
        for name in ("@id", "sameAs", "url", "identifier")
        for link in _as_list(value.get(name))
    )
    return JsonLdValue(
        text, kind, next((link for link in map(_text, links) if "orcid.org" in link), "")
    )


def _text(value: object) -> str:
    first = value[0] if isinstance(value, list) and value else value
    return str(first) if isinstance(first, str | int) and not isinstance(first, bool) else ""
