"""Makes statements from the elements of a page."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from urllib.parse import urlsplit

from dc2marc.dc.description import (
    DUBLIN_CORE,
    Description,
    LeftOut,
    Origin,
    Statement,
    require_few_statements,
)
from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.text.plain import plain_text
from dc2marc.dc.text.spelling import key
from dc2marc.dc.vocabulary import AGENTS, dublin_core_term, element_meant, qualify
from dc2marc.readers.field_names import DC_PREFIXES, NAMES_REMEMBERED
from dc2marc.readers.html.body import body_values
from dc2marc.readers.html.body.fragments import BodyValue
from dc2marc.readers.html.element_names import declared_prefixes, link_names, meta_names, own_name
from dc2marc.readers.html.qualifiers import split_qualifiers
from dc2marc.readers.html.scan import Element

_MAX_TITLES = 20  # of the page itself, to be compared with those of its items


def describe_page(
    elements: list[Element], read_rules: ReadRules, address: str = "", page: bytes = b""
) -> Description:
    """Return the Description that a page's elements give. `address` is the page's, if known.

    `page` is the whole markup in UTF-8. Its body is read for what the elements do not give.
    """
    return _PageReader(elements, read_rules).description(address, page)


class _PageReader:
    def __init__(self, elements: list[Element], read_rules: ReadRules) -> None:
        self._elements = elements
        self._read_rules = read_rules
        self._prefixes = DC_PREFIXES.union(declared_prefixes(elements))
        self._warnings: list[str] = []

    def description(self, address: str, page: bytes) -> Description:
        found = self._statements()
        own = _own_subjects(found, address)
        bases = [attributes.get("href") for tag, attributes, _ in self._elements if tag == "base"]
        head = [*[s for about, s in found if about in own], *self._json_ld()]
        return Description(
            (*head, *self._body(page, head)),
            address=address,
            base=next(filter(None, bases), "").strip(),
            left_out=tuple(
                LeftOut(s, f"about another resource, {about}", not s.is_fallback)
                for about, s in found
                if about not in own
            ),
            warnings=tuple(self._warnings),
        )

    def _statements(self) -> list[tuple[str, Statement]]:
        """Return each statement with its RDFa `about`, which is empty if it has none."""
        found: list[tuple[str, Statement]] = []
        known = self._read_rules.names
        for place, (tag, attributes, text) in enumerate(self._elements):
            get = attributes.get
            if tag == "meta":
                names = meta_names(get("name"), get("property"), get("http-equiv"), get("itemprop"))
                text = get("content") or get("value", "")
            elif tag == "link":
                names, text = link_names(get("rel"), get("property")), get("href", "")
            elif tag == "html":
                text = get("lang") or get("xml:lang", "")
                names = own_name("html lang") if text else ()
            else:
                names = own_name(tag)
            if len(names) > 1:
                require_few_statements(len(found))
            for name, lookup, prefix, path in names:
                if mapped := known.get(lookup):
                    vocabulary, _, _, _, rank = mapped.origin
                    origin = Origin(vocabulary, name, text, place, rank)
                    found.append((get("about", ""), mapped.replace(value=text, origin=origin)))
                elif prefix in self._prefixes and path:
                    origin = Origin(DUBLIN_CORE, name, text, place)
                    read = self._link if tag == "link" else self._meta
                    found.append((get("about", ""), read(path, attributes, origin)))
        return found

    def _meta(
        self, path: tuple[str, ...], attributes: Mapping[str, str], origin: Origin
    ) -> Statement:
        get = attributes.get
        content = split_qualifiers(origin.text)
        term = self._term(
            (*path, get("type", ""), *content.types),
            content.scheme or get("scheme", "").strip(),
            origin,
        )
        return term.replace(
            value=content.value,
            language=content.language or get("xml:lang") or get("lang", ""),
            roles=(*content.roles, *filter(None, [get("role")]), *term.roles),
            origin=origin,
        )

    def _link(
        self, path: tuple[str, ...], attributes: Mapping[str, str], origin: Origin
    ) -> Statement:
        get = attributes.get
        label = get("title", "")
        is_named = label and _qualified_term(path[:1], "")[0].element in AGENTS
        return self._term(path, "" if is_named else "URI", origin).replace(
            value=f"{label} {origin.text}" if is_named else origin.text,
            label=label,
            language=get("xml:lang") or get("lang", ""),
            origin=origin,
        )

    def _term(self, path: tuple[str, ...], scheme: str, origin: Origin) -> Statement:
        term, meant = _qualified_term(path, scheme)
        if meant:
            self._warnings.append(f"{origin.name} is read as {meant}")
        return term

    def _json_ld(self) -> Iterator[Statement]:
        if not (scripts := [text for tag, _, text in self._elements if tag == "script"]):
            return
        from dc2marc.readers.html.json_ld import Graph

        graph = Graph(scripts)
        if graph.is_partial:
            self._warnings.append("JSON-LD that is nested too deeply was not read")
        place = len(self._elements)
        for path, mapped in self._read_rules.json_ld.items():
            for text, kind, orcid in graph.values(path):
                place += 1
                require_few_statements(place)
                vocabulary, _, _, _, rank = mapped.origin
                origin = Origin(vocabulary, f"JSON-LD {path}", text, place, rank)
                yield mapped.replace(
                    value=text, kind=kind or mapped.kind, orcid=orcid, origin=origin
                )
        for name, text in graph.related_values():
            place += 1
            yield from self._named(BodyValue(f"json-ld {name}", text), place)

    def _body(self, page: bytes, head: list[Statement]) -> Iterator[Statement]:
        first_place = max(len(self._elements), head[-1].origin.place if head else 0) + 1
        for place, value in enumerate(body_values(page, head), first_place):
            require_few_statements(place)
            yield from self._named(value, place)

    def _named(self, value: BodyValue, place: int) -> Iterator[Statement]:
        """Yield the statement that the crosswalk makes of a value, if it knows the value's name."""
        name = f"<{value.name}>"
        if mapped := self._read_rules.names.get(name.lower()):
            vocabulary, _, _, _, rank = mapped.origin
            origin = Origin(vocabulary, name, value.text, place, rank)
            yield mapped.replace(value=value.text, guess=value.guess, origin=origin)


@lru_cache(NAMES_REMEMBERED)
def _qualified_term(path: tuple[str, ...], scheme: str) -> tuple[Statement, str]:
    """Return a statement with no value yet, and the intended element if the name is misspelt."""
    return qualify(dublin_core_term(path[0]), path[1:], scheme), element_meant(path[0])


def _own_subjects(found: list[tuple[str, Statement]], address: str) -> set[str]:
    """Return the RDFa `about` values that name the page itself, and not an item that it lists."""
    described = {about for about, _ in found if about}
    if not described:
        return {""}
    plain = [s for about, s in found if not about]
    addresses = [address, *(s.value for s in plain if s.element == "identifier")]
    paths = {_path(own) for own in addresses if own}
    titles = [key(plain_text(s.value)) for s in plain if s.term == "title"][:_MAX_TITLES]
    own = {about for about in described if _path(about) in paths}
    for about, statement in found:
        title = key(plain_text(statement.value)) if statement.term == "title" else ""
        if about and title and any(title in page_title for page_title in titles):
            own.add(about)
    return {""} | (described if len(described) == 1 and not titles else own)


def _path(address: str) -> str:
    try:
        return urlsplit(address).path.rstrip("/")
    except ValueError:
        return address
