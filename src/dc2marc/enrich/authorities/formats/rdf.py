"""Make authorities from a graph in SKOS or MADS/RDF, whatever its syntax was.

rdflib is not used. It holds a whole graph in memory, and LC's JSON-LD names a context that cannot
be fetched. Properties and classes are known here by their local names, such as `prefLabel`.
"""

import sqlite3
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing

from dc2marc.dc.text.plain import one_line
from dc2marc.dc.values.languages import language_code
from dc2marc.enrich.authorities.authority import (
    Authority,
    HeadingKind,
    Subfields,
    label_of,
    split_label,
)
from dc2marc.enrich.authorities.formats.marc import ids_in_note, parse_marc_key, shortened_citations
from dc2marc.enrich.authorities.vocabularies import identify, identify_in, is_registered

# For each property of a node, its values. Each is a text or a node's name, with its language tag.
Node = dict[str, list[tuple[str, str]]]
Graph = Callable[[str], Node]
Triple = tuple[str, str, str, str]  # the subject, the property, the value and its language tag

BLANK_NODE = "_:"

_LABELS = ("authoritativeLabel", "prefLabel")
_DEPRECATED_LABELS = ("variantLabel", "literalForm", "deprecatedLabel")
_VARIANT_NODES = ("hasVariant", "hasEarlierEstablishedForm")
_MATCHES = ("hasExactExternalAuthority", "hasCloseExternalAuthority", "exactMatch", "sameAs")
_SUCCESSORS = ("useInstead", "isReplacedBy", "seeAlso")
_SCHEMES = ("inScheme", "isMemberOfMADSScheme")
_NOTES = ("deletionNote", "changeNote")
# Triples with any other property are dropped as they are read.
PROPERTIES = frozenset(
    (
        *(*_LABELS, *_DEPRECATED_LABELS, *_VARIANT_NODES, *_MATCHES, *_SUCCESSORS, *_NOTES),
        *("type", "altLabel", "marcKey", "deprecated", "componentList", "first", "rest"),
        *("hasSource", "citationSource", "citationNote", "citationStatus"),
        *("identifiesRWO", "birthDate", "deathDate", "label", "isMemberOfMADSCollection"),
        *_SCHEMES,
    )
)
_KINDS = {
    "PersonalName": HeadingKind.PERSON,
    "FamilyName": HeadingKind.PERSON,
    "CorporateName": HeadingKind.BODY,
    "ConferenceName": HeadingKind.MEETING,
    "Title": HeadingKind.TITLE,
    "Temporal": HeadingKind.PERIOD,
    "Topic": HeadingKind.TOPIC,
    "Geographic": HeadingKind.PLACE,
    "HierarchicalGeographic": HeadingKind.PLACE,
    "GenreForm": HeadingKind.GENRE,
}
_CODES = {HeadingKind.GENRE: "v", HeadingKind.PERIOD: "y", HeadingKind.PLACE: "z"}
_MAX_COMPONENTS = 20


def local_name(name: str) -> str:
    """Return the end of a URI or a prefixed name. MADS once wrote `citation-note` with a hyphen."""
    end = name[max(map(name.rfind, "#/:}")) + 1 :]
    return f"citation{end[9:].title()}" if end.startswith("citation-") else end


def read_authority(name: str, graph: Graph, vocabulary: str) -> Authority | None:
    """Return the authority that a node describes, or None if it is of no use for linking."""
    node = graph(name)
    types = _types(node)
    label, language = _preferred(node, _LABELS)
    is_deprecated = not label or "true" in _texts(node, "deprecated")
    label = label or _preferred(node, _DEPRECATED_LABELS)[0]
    if not label or {"NameTitle", "ConceptScheme", "MADSScheme", "MADSCollection"} & types:
        return None
    own = identify_in(vocabulary, name)
    collections = " ".join(_texts(node, "isMemberOfMADSCollection"))
    authority = Authority(
        own.id,
        own.vocabulary,
        label,
        variants=_variants(node, graph, language),
        is_undifferentiated="Undifferentiated" in collections,
        is_deprecated=is_deprecated,
        successors=_successors(node, own.id) if is_deprecated else (),
        language="" if _is_english(language) else language_code(language),
    )
    if heading := next(filter(None, map(parse_marc_key, _texts(node, "marcKey"))), None):
        if not heading.kind:
            return None
        authority = authority._replace(**heading._asdict(), label=label_of(heading.subfields))
    elif own.id.endswith("-781") or "collection_Subdivisions" in collections:
        code = _CODES.get(_kind(node), "x" if _kind(node) else "")
        subfields = tuple((code, text) for text in split_label(label))
        authority = authority._replace(kind=HeadingKind.SUBDIVISION, subfields=subfields)
    else:
        kind, subfields = _from_components(node, graph, label)
        authority = authority._replace(kind=kind or _kind(node), subfields=subfields)
    return _with_evidence(authority, node, graph)


def read_unordered(triples: Iterable[Triple], vocabulary: str) -> Iterator[Authority]:
    """Yield the authorities among triples that come in any order. They wait in a temporary file."""
    with closing(sqlite3.connect("")) as database:
        database.execute("CREATE TABLE triples (subject, property, value, language)")
        database.executemany("INSERT INTO triples VALUES (?, ?, ?, ?)", triples)
        database.execute("CREATE INDEX by_subject ON triples (subject)")

        def graph(name: str) -> Node:
            node: Node = {}
            query = "SELECT property, value, language FROM triples WHERE subject = ?"
            for property_name, value, language in database.execute(query, [name]):
                node.setdefault(property_name, []).append((value, language))
            return node

        for (name,) in database.execute("SELECT DISTINCT subject FROM triples ORDER BY subject"):
            if not name.startswith(BLANK_NODE) and _is_described(name, graph(name)):
                yield from filter(None, [read_authority(name, graph, vocabulary)])


def _is_described(name: str, node: Node) -> bool:
    """Tell a record from one that is only mentioned, or from a label that has its own address."""
    if "DeprecatedAuthority" in _types(node) or node.keys() & _NOTES:
        return True
    # LC gives the label of each record that it mentions. Those must not replace a vocabulary.
    is_from_lc = "//id.loc.gov/" in name
    return bool(node.keys() & (_SCHEMES if is_from_lc else _LABELS))


def _texts(node: Node, *properties: str) -> list[str]:
    return [text for name in properties for text, _ in node.get(name, ())]


def _types(node: Node) -> set[str]:
    return set(map(local_name, _texts(node, "type")))


def _kind(node: Node) -> HeadingKind:
    return next(
        (_KINDS[name] for name in sorted(_types(node) & _KINDS.keys())), HeadingKind.UNKNOWN
    )


def _is_english(language: str) -> bool:
    """Tell whether a tag is English, or names no language at all."""
    return language.partition("-")[0].lower() in ("", "en", "zxx", "und")


def _preferred(node: Node, properties: tuple[str, ...]) -> tuple[str, str]:
    """Return the label in English, or else the first, with its language tag."""
    labels = [label for name in properties for label in node.get(name, ())]
    text, language = min(
        labels, key=lambda it: (not _is_english(it[1]), "-" in it[1]), default=("", "")
    )
    return one_line(text), language


def _variants(node: Node, graph: Graph, language: str) -> tuple[str, ...]:
    labels = [label for label in node.get("altLabel", ()) if not label[0].startswith(BLANK_NODE)]
    for name in _texts(node, *_VARIANT_NODES):
        if "NameTitle" not in _types(variant := graph(name)):
            labels += variant.get("variantLabel", ())
    kept = (
        one_line(text)
        for text, tag in labels
        if (tag == language or (_is_english(tag) and _is_english(language))) and "://" not in text
    )
    return tuple(dict.fromkeys(filter(None, kept)))


def _successors(node: Node, own_id: str) -> tuple[str, ...]:
    stated = [identify(name).id for name in _texts(node, *_SUCCESSORS)]
    ids = stated or ids_in_note(" ".join(_texts(node, *_NOTES)))
    return tuple(dict.fromkeys(other for other in ids if other != own_id))


def _from_components(node: Node, graph: Graph, label: str) -> tuple[HeadingKind, Subfields]:
    """Return the kind and the subfields of a subdivided heading, from the types of its parts."""
    kinds = [_kind(graph(name)) for name in _list_items(_texts(node, "componentList"), graph)]
    main, *subdivisions = split_label(label)
    if len(kinds) != 1 + len(subdivisions):
        return HeadingKind.UNKNOWN, ()
    if kinds[0] not in (HeadingKind.TOPIC, HeadingKind.PLACE):
        return kinds[0], ()  # a name has subfields of its own, which come from its label
    codes = [_CODES.get(kind, "x" if kind else "") for kind in kinds[1:]]
    return kinds[0], (("a", main), *zip(codes, subdivisions, strict=True))


def _list_items(names: list[str], graph: Graph) -> list[str]:
    """Return the items of an RDF list. JSON-LD gives them directly, and triples as a chain."""
    if len(names) != 1:
        return names
    items: list[str] = []
    cell = graph(names[0])
    while "first" in cell and len(items) < _MAX_COMPONENTS:
        items += _texts(cell, "first")
        cell = graph("".join(_texts(cell, "rest")[:1]))
    return items


def _with_evidence(authority: Authority, node: Node, graph: Graph) -> Authority:
    things = [graph(name) for name in _texts(node, "identifiesRWO")]
    matches = (identify(uri).id for one in (node, *things) for uri in _texts(one, *_MATCHES))
    authority = authority._replace(identifiers=tuple(dict.fromkeys(filter(is_registered, matches))))
    if authority.kind != HeadingKind.PERSON:
        return authority
    sources = (graph(name) for name in _texts(node, "hasSource"))
    citations = (
        " ".join(_texts(source, "citationSource", "citationNote"))
        for source in sources
        if "notfound" not in _texts(source, "citationStatus")
    )
    born, died = (_year(things, name, graph) for name in ("birthDate", "deathDate"))
    return authority._replace(citations=shortened_citations(citations), born=born, died=died)


def _year(things: list[Node], property_name: str, graph: Graph) -> int:
    for date in (date for thing in things for date in _texts(thing, property_name)):
        text = "".join(_texts(graph(date), "label")) if date.startswith(BLANK_NODE) else date
        if len(year := text.removeprefix("(edtf) ")[:4]) == 4 and year.isdecimal():
            return int(year)
    return 0
