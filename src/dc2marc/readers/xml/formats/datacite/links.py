"""Reads DataCite's identifiers, and the resources that it names as related, such as the host."""

from dc2marc.dc.description import Statement
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.identifiers import recognise
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.xml.formats.datacite.tables import term_for, text_for
from dc2marc.readers.xml.tree import XmlNode

_HOST_TYPES = ("book", "conferenceproceeding", "journal")


def read_identifier(builder: DescriptionBuilder, node: XmlNode) -> None:
    """Read an <identifier> or an <alternateIdentifier>."""
    text = node.text().strip()
    if scheme := _scheme(node):
        builder.add(node.name, Statement("identifier", scheme=scheme), text)
    else:
        builder.leave_out(node.name, text, "not a standard identifier or an address")


def read_related_identifier(builder: DescriptionBuilder, node: XmlNode) -> None:
    """Read a <relatedIdentifier>. It can give the ISSN or ISBN of the host."""
    relation, scheme, text = node.attribute("relationType"), _scheme(node), node.text().strip()
    if key(relation) == "hasmetadata":
        builder.leave_out(node.name, text, "more metadata, not another work", is_loss=False)
    elif not scheme:
        builder.leave_out(node.name, text, "not a standard identifier or an address")
    else:
        of_host = term_for("host", scheme) if key(relation) == "ispublishedin" else None
        builder.add(node.name, (of_host or _relation(relation)).replace(scheme=scheme), text)


def read_related_item(builder: DescriptionBuilder, item: XmlNode) -> None:
    """Read a <relatedItem>. Its names, titles and dates are never taken for the item's own."""
    relation = item.attribute("relationType")
    titles = (node for node in item.walk() if node.local == "title")
    title = min(titles, key=lambda node: bool(node.attribute("titleType")), default=None)
    is_host = key(relation) == "ispublishedin" or (
        key(relation) == "ispartof" and key(item.attribute("relatedItemType")) in _HOST_TYPES
    )
    has_host = any(s.term == "host.title" for s in builder.statements)
    if title and is_host and not has_host:
        builder.add(item.name, Statement("host", refinement="title"), title.text())
        unused = [child for child in item.children if not _read_part_of_host(builder, child)]
    else:
        identifier = item.child("relatedItemIdentifier")
        term = _relation(relation)
        if identifier and not title:
            term = term.replace(scheme=_scheme(identifier))
        texts = (node.text().strip() for node in (title, identifier) if node)
        builder.add(item.name, term, ", ".join(filter(None, texts)))
        unused = [child for child in item.children if child is not identifier]
    for child in unused:
        if child.local != "titles":
            builder.leave_out(child.name, child.text(" "), "about a related item", is_loss=False)


def _read_part_of_host(builder: DescriptionBuilder, node: XmlNode) -> bool:
    """Read a child of the host's <relatedItem>, and return whether a host entry has room for it."""
    is_identifier = node.local == "relatedItemIdentifier"
    name = _scheme(node) if is_identifier else node.attribute("numberType") or node.local
    if term := term_for("host", name):
        builder.add(node.name, term, node.text())
    return term is not None


def _relation(relation_type: str) -> Statement:
    # It always has a refinement, so that it is not taken for a link to the item itself.
    refinement = key(relation_type) or "other"
    return term_for("relations", relation_type) or Statement("relation", refinement=refinement)


def _scheme(node: XmlNode) -> str:
    """Return the scheme of an identifier, from its stated type or else from its form."""
    text = node.text().strip()
    stated = text_for("identifiers", node.attribute(f"{node.local}Type") or node.attribute("type"))
    if stated == "PMID" and not text.isdigit():
        stated = ""
    return stated or recognise(text, "")
