"""Statements from a page's elements."""

import re
from collections.abc import Iterator
from urllib.parse import urlsplit

from dc2marc.dc.description import DUBLIN_CORE, Description, LeftOut, Origin, Statement
from dc2marc.dc.reading import Reading
from dc2marc.dc.spelling import key
from dc2marc.dc.text import plain_text
from dc2marc.dc.vocabulary import AGENTS, dublin_core_term, element_meant, qualify
from dc2marc.readers.html.json_ld import Graph
from dc2marc.readers.html.scan import Element
from dc2marc.readers.names import DC_NAMESPACE, DC_PREFIXES
from dc2marc.readers.qualifiers import split_qualifiers

_FULL_NAME = re.compile(rf"{DC_NAMESPACE}\S*[/#](\w+)", re.I)
_RDFA_PREFIX = re.compile(r"([\w-]+):\s+(\S+)")


def harvest(elements: list[Element], reading: Reading, address: str = "") -> Description:
    return _Harvest(elements, reading).description(address)


class _Harvest:
    def __init__(self, elements: list[Element], reading: Reading) -> None:
        self._elements = elements
        self._reading = reading
        self._prefixes = DC_PREFIXES | set(_declared_prefixes(elements))
        self._warnings: list[str] = []

    def description(self, address: str) -> Description:
        found = [
            (element.attributes.get("about", ""), statement)
            for place, element in enumerate(self._elements)
            for statement in self._statements(element, place)
        ]
        own = _own_subjects(found, address)
        bases = (e.attributes.get("href", "") for e in self._elements if e.tag == "base")
        return Description(
            (*(s for about, s in found if about in own), *self._json_ld()),
            address=address,
            base=next(filter(None, bases), "").strip(),
            left_out=tuple(
                LeftOut(s, f"about another resource, {about}", not s.is_fallback)
                for about, s in found
                if about not in own
            ),
            warnings=tuple(self._warnings),
        )

    def _statements(self, element: Element, place: int) -> Iterator[Statement]:
        for name, text in _names_and_texts(element):
            mapped = self._reading.names.get(name.lower())
            if mapped and (element.tag != "link" or name.startswith("<")):
                origin = mapped.origin._replace(name=name, text=text, place=place)
                yield mapped._replace(value=text, origin=origin)
            elif path := self._dublin_core_path(name):
                origin = Origin(DUBLIN_CORE, name, text, place)
                yield self._dublin_core(path, element, origin)

    def _dublin_core_path(self, name: str) -> list[str]:
        if full_name := _FULL_NAME.fullmatch(name):
            return [full_name[1]]
        prefix, *path = re.split(r"[.:]", name)
        is_declaration = [part.lower() for part in path] == ["schema"]
        return path if prefix.lower() in self._prefixes and not is_declaration else []

    def _dublin_core(self, path: list[str], element: Element, origin: Origin) -> Statement:
        if meant := element_meant(path[0]):
            self._warnings.append(f"{origin.name} is read as {meant}")
        attribute = element.attributes.get
        language = attribute("xml:lang") or attribute("lang", "")
        term = dublin_core_term(path[0])._replace(origin=origin, language=language)
        if element.tag == "link":
            link = term._replace(value=origin.text, label=attribute("title", ""))
            is_named = link.label and link.element in AGENTS
            link = link._replace(value=f"{link.label} {link.value}") if is_named else link
            return qualify(link, path[1:], "" if is_named else "URI")
        content = split_qualifiers(origin.text)
        statement = term._replace(
            value=content.value,
            language=content.language or language,
            roles=(*content.roles, *filter(None, [attribute("role")])),
        )
        refinements = *path[1:], attribute("type", ""), *content.types
        return qualify(statement, refinements, content.scheme or attribute("scheme", "").strip())

    def _json_ld(self) -> Iterator[Statement]:
        graph = Graph(element.text for element in self._elements if element.tag == "script")
        place = len(self._elements)
        for path, mapped in self._reading.json_ld.items():
            for text, kind, orcid in graph.values(path):
                place += 1
                origin = mapped.origin._replace(name=f"JSON-LD {path}", text=text, place=place)
                yield mapped._replace(
                    value=text, kind=kind or mapped.kind, orcid=orcid, origin=origin
                )


def _names_and_texts(element: Element) -> list[tuple[str, str]]:
    """What is not a META goes by a name in angle brackets, such as `<link canonical>`."""
    attribute = element.attributes.get
    if element.tag == "meta":
        names = [
            attribute("name", ""),
            *attribute("property", "").split(),
            attribute("http-equiv", ""),
        ]
        names += [f"<itemprop {name}>" for name in attribute("itemprop", "").split()]
        text = attribute("content") or attribute("value", "")
        return [(name, text) for name in dict.fromkeys(map(str.strip, names)) if name]
    if element.tag == "link":
        relations = f"{attribute('rel', '')} {attribute('property', '')}".split()
        names = [*relations, *(f"<link {relation}>" for relation in relations)]
        return [(name, attribute("href", "")) for name in names]
    if element.tag == "html":
        language = attribute("lang") or attribute("xml:lang")
        return [("<html lang>", language)] if language else []
    return [(f"<{element.tag}>", element.text)]


def _declared_prefixes(elements: list[Element]) -> Iterator[str]:
    for element in elements:
        declared = _RDFA_PREFIX.findall(element.attributes.get("prefix", ""))
        declared += [(a[6:], v) for a, v in element.attributes.items() if a.startswith("xmlns:")]
        relation = element.attributes.get("rel", "").strip().lower()
        if relation.startswith("schema."):
            declared.append((relation.removeprefix("schema."), element.attributes.get("href", "")))
        yield from (p.lower() for p, uri in declared if re.match(DC_NAMESPACE, uri.strip(), re.I))


def _own_subjects(found: list[tuple[str, Statement]], address: str) -> set[str]:
    """RDFa's `about` may name the page, or one of the items that the page lists."""
    described = {about for about, _ in found if about}
    if not described:
        return {""}
    plain = [s for about, s in found if not about]
    addresses = [address, *(s.value for s in plain if s.element == "identifier")]
    paths = {_path(own) for own in addresses if own}
    titles = [key(plain_text(s.value)) for s in plain if s.term == "title"]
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
