"""Makes statements from the children of an element, in plain XML and in RDF/XML."""

import re
from collections.abc import Hashable, Mapping
from urllib.parse import urljoin

from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.values.addresses import web_address
from dc2marc.dc.vocabulary import AGENTS, ELEMENTS, SCHEMES, qualify, scheme_name
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.field_names import NAMES_REMEMBERED
from dc2marc.readers.xml.terms import is_degree, is_dublin_core, is_wrapper, term_of
from dc2marc.readers.xml.tree import XmlNode

_CONTAINERS = ("Bag", "Seq", "Alt")
# The properties that name what a node stands for, the best first.
_LABELS = ("value", "prefLabel", "providedLabel", "label", "name", "fn", "title")
_KINDS = {"Person": Kind.PERSON, "Organization": Kind.BODY, "Organisation": Kind.BODY}
_HTML = re.compile(r"a|b|br|div|em|h[1-6]|i|[ou]l|p|span|strong|su[bp]|table|u|italic|bold", re.I)
_SCHEME_ATTRIBUTES = ("xsi:type", "rdf:datatype", "scheme", "opf:scheme")
_LONGEST_REMEMBERED = 500  # characters of a start tag

_terms_of_tags: dict[Hashable, Statement] = {}


class Properties:
    """Reads property elements, such as <dc:title>, into a builder.

    `subjects` holds the RDF nodes that a value may refer to. Its keys come from `subject_of`.
    """

    def __init__(
        self,
        builder: DescriptionBuilder,
        read_rules: ReadRules,
        subjects: Mapping[str, XmlNode] | None = None,
    ) -> None:
        self._builder = builder
        self._read_rules = read_rules
        self._subjects = subjects or {}

    def read_all(self, node: XmlNode) -> None:
        """Read all the properties of an element, whether they are children or attributes."""
        self._builder.leave_out(node.name, node.own_text, "text outside any element")
        # All that the term of a text depends on, besides the text's own start tag.
        context = self._read_rules, is_wrapper(node), is_degree(node), node.inherited("xml:lang")
        for child in (*attribute_properties(node), *node.children):
            text = child.content[0] if len(child.content) == 1 else None
            # A merged RDF node has children whose parent is another node.
            is_text = isinstance(text, str) and text.strip() and child.parent is node
            if is_text and (term := self._term_of_text(child, context)):
                self._builder.add(child.name, term, str(text))
            else:
                self.read(child)

    def _term_of_text(self, node: XmlNode, context: Hashable) -> Statement | None:
        """Return the term that `read` would give to an element that holds only text.

        The same few start tags come in record after record, so the answer is remembered.
        """
        tag = context, node.name, node.namespaces.get(node.prefix), *node.attributes.items()
        if term := _terms_of_tags.get(tag):
            return term
        # With a full stop in the name, the term may depend on the text.
        if "." in node.local or not (term := term_of(node, self._read_rules)):
            return None
        term = _with_scheme(_with_language(_qualified(term, node), node), node)
        if len(_terms_of_tags) >= NAMES_REMEMBERED:
            _terms_of_tags.clear()
        if len(str(tag[1:])) + len(term.language) <= _LONGEST_REMEMBERED:
            _terms_of_tags[tag] = term
        return term

    def read(self, node: XmlNode) -> None:
        """Read one property, or a group of them. An unknown one is reported as not mapped."""
        if term := term_of(node, self._read_rules):
            self.read_as(node, term)
        elif node.local == "type" and node.prefix == "rdf":
            return
        elif node.children and (is_degree(node) or _is_group(node)):
            self.read_all(node)
        else:
            self._builder.add(node.name, None, node.text(" ").strip() or _resource(node))

    def read_as(self, node: XmlNode, term: Statement) -> None:
        """Read one property whose term the caller has already found."""
        self._read_value(node.name, _qualified(term, node), node)

    def _read_value(self, name: str, term: Statement, node: XmlNode) -> None:
        children = node.children
        term = _with_language(term, node)
        if node.own_text or (children and all(_HTML.fullmatch(c.local) for c in children)):
            self._builder.add(name, _with_scheme(term, node), _markup(node))
        elif not children:
            self._read_reference(name, term, node)
        elif any(child.local in _LABELS for child in children) or node.attribute("parseType"):
            self._read_resource(name, term, node)
        else:
            for child in children:
                if child.local in _CONTAINERS:
                    for member in child.children:
                        self._read_value(name, term, member)
                else:
                    self._read_resource(name, term, child)

    def _read_reference(self, name: str, term: Statement, node: XmlNode) -> None:
        if thing := self._subjects.get(reference_of(node)):
            self._read_resource(name, term, thing)
        elif resource := _resource(node):
            self._add_address(name, term, resource)
        elif value := node.attribute("value") or node.attribute("content"):
            self._builder.add(name, _with_scheme(term, node), value)
        else:
            self._builder.leave_out(name, node.attribute("nodeID"), "refers to a node not found")

    def _read_resource(self, name: str, term: Statement, thing: XmlNode) -> None:
        """Read a value that is a resource with properties of its own, one of which is its name."""
        address = _absolute(thing, thing.attribute("about"))
        parts = [*attribute_properties(thing), *thing.children]
        label, used = _label(parts)
        if kind := term.element in AGENTS and _KINDS.get(thing.local):
            term = term.replace(kind=kind, stated_kind=kind)
        if term.element in ("identifier", "rights") and web_address(address):
            label, used = "", []
        if label:
            term = _with_scheme(term, thing, *used)
            is_orcid = "orcid.org/" in address
            self._builder.add(name, term.replace(orcid=address) if is_orcid else term, label)
        elif address:
            self._add_address(name, term, address)
        for part in parts:
            if part not in used and part.local not in ("memberOf", "type"):
                text = part.text(" ").strip() or _resource(part)
                reason = f"about the value of {name}, not the resource"
                is_loss = term.element in AGENTS or not (label or address)
                self._builder.leave_out(part.name, text, reason, is_loss=is_loss)
        self._builder.leave_out(thing.name, thing.own_text, f"an unknown part of {name}")

    def _add_address(self, name: str, term: Statement, address: str) -> None:
        if term.element in (*AGENTS, "subject", "coverage"):
            self._builder.leave_out(name, address, "only an address, where a name is needed")
        elif term.element == "language":
            self._builder.add(name, term, address.rstrip("/").rpartition("/")[2])
        else:
            self._builder.add(name, term.replace(scheme=term.scheme or "URI"), address)


def subject_of(node: XmlNode) -> str:
    """Return the name of what an RDF node describes, or "" if nothing can refer to it."""
    if name := node.attribute("ID"):
        return _absolute(node, f"#{name}")
    return _absolute(node, node.attribute("about")) or _blank_node(node)


def reference_of(node: XmlNode) -> str:
    """Return the name of the node that a property refers to, or "" if it refers to none."""
    return _resource(node) or _blank_node(node)


def attribute_properties(node: XmlNode) -> list[XmlNode]:
    """Return the properties written as attributes, as elements (RDF 1.1 XML Syntax, 2.5)."""
    found = []
    for name, value in node.attributes.items():
        prefix, _, local = name.rpartition(":")
        as_element = XmlNode(name, prefix, local, {}, node.namespaces, node, node.line, [value])
        if prefix and (local in _LABELS or is_dublin_core(as_element)):
            found.append(as_element)
    return found


def _is_group(node: XmlNode) -> bool:
    """Tell whether the element only groups properties, as <authors> does around dc:creator.

    A property whose value is another resource is not a group.
    """
    is_rdf = any(name.startswith("rdf:") for part in node.walk() for name in part.attributes)
    return not is_rdf and any(map(is_dublin_core, node.children))


def _blank_node(node: XmlNode) -> str:
    name = node.attribute("nodeID")
    return name and f"_:{name}"


def _resource(node: XmlNode) -> str:
    return _absolute(node, node.attribute("resource") or node.attribute("href"))


def _absolute(node: XmlNode, reference: str) -> str:
    try:
        return reference and urljoin(node.inherited("xml:base"), reference)
    except ValueError:
        return reference


def _label(parts: list[XmlNode]) -> tuple[str, list[XmlNode]]:
    """Return the name that these properties give to their resource, and the properties used."""
    by_name = {part.local: part for part in reversed(parts) if part.text().strip()}
    texts = {name: part.text(" ").strip() for name, part in by_name.items()}
    if best := next((name for name in _LABELS if name in texts), None):
        return texts[best], [by_name[best]]
    for first, second, between in (("familyName", "givenName", ", "), ("begin", "end", "/")):
        if first in texts and second in texts:
            return texts[first] + between + texts[second], [by_name[first], by_name[second]]
    return "", []


def _qualified(term: Statement, node: XmlNode) -> Statement:
    """Refine the term by the element's attributes, if Dublin Core or the relators know them."""
    role = node.attribute("role")
    if term.term == "description" and role in ELEMENTS["description"]:
        term = term.replace(refinement=role)  # as ETD-MS marks a note or an abstract
    elif role:
        term = term.replace(roles=(*term.roles, role))
    if term.element in AGENTS and "orcid.org/" in node.attribute("resource"):
        term = term.replace(orcid=node.attribute("resource"))
    if qualifier := node.attributes.get("qualifier", "none").replace("none", ""):
        term = qualify(term, [qualifier])
    if event := node.attribute("event"):
        term = qualify(term, [event])
    refined = qualify(term, [node.attributes.get("type", "")])
    return refined if refined.refinement in ("", *ELEMENTS.get(refined.element, ())) else term


def _with_language(term: Statement, node: XmlNode) -> Statement:
    return term.replace(language=node.inherited("xml:lang") or node.attribute("lang"))


def _with_scheme(term: Statement, *nodes: XmlNode) -> Statement:
    for node in nodes:
        member_of = node.child("memberOf")
        written = [node.attributes.get(name, "").strip() for name in _SCHEME_ATTRIBUTES]
        written += [_resource(member_of) if member_of else "", node.local if node.children else ""]
        known = (scheme for scheme in map(scheme_name, filter(None, written)) if scheme in SCHEMES)
        if scheme := next(known, "") or node.attributes.get("scheme", "").strip():
            return qualify(term, (), scheme)
    return term


def _markup(node: XmlNode) -> str:
    """Return the element's text with its tags, which mark paragraphs and superscripts."""
    return "".join(
        part if isinstance(part, str) else f"<{part.local}>{_markup(part)}</{part.local}>"
        for part in node.content
    )
