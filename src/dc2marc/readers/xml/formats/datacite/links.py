"""Reads DataCite's identifiers, and the resources that it names as related, such as the host."""

from dc2marc.dc.description import Statement
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.identifiers import recognise
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.xml.formats.datacite.tables import term_for, text_for
from dc2marc.readers.xml.tree import XmlNode

_HOST_TYPES = ("book", "conferenceproceeding", "journal")
_ABOUT_ANOTHER = "about a related item"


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
    elif scheme == "PMID":
        builder.add(node.name, _relation(relation), f"PMID:{text}")  # the bare number says nothing
    else:
        of_host = term_for("host", scheme) if key(relation) == "ispublishedin" else None
        builder.add(node.name, (of_host or _relation(relation)).replace(scheme=scheme), text)


def is_host(item: XmlNode) -> bool:
    """Tell whether a <relatedItem> names the journal or the book that the item is in."""
    relation, item_type = (
        key(item.attribute(name)) for name in ("relationType", "relatedItemType")
    )
    is_in = relation == "ispublishedin" or (relation == "ispartof" and item_type in _HOST_TYPES)
    return is_in and bool(_title(item))


def read_host(builder: DescriptionBuilder, item: XmlNode) -> None:
    """Read the <relatedItem> that is the host."""
    builder.add(item.name, Statement("host", refinement="title"), _title(item))
    for node in item.children:
        is_identifier = node.local == "relatedItemIdentifier"
        name = _scheme(node) if is_identifier else node.attribute("numberType") or node.local
        if term := term_for("host", name):
            builder.add(node.name, term, node.text())
        elif node.local != "titles":
            builder.leave_out(node.name, node.text(" "), _ABOUT_ANOTHER, is_loss=False)


def read_related_item(builder: DescriptionBuilder, item: XmlNode) -> None:
    """Read any other <relatedItem> as one relation, with its title and its identifier."""
    term, title = _relation(item.attribute("relationType")), _title(item)
    identifier = item.child("relatedItemIdentifier")
    if identifier and not title:
        term = term.replace(scheme=_scheme(identifier))
    texts = title, item.child_text("relatedItemIdentifier")
    builder.add(item.name, term, ", ".join(filter(None, texts)))
    for node in item.children:
        if node is not identifier and node.local != "titles":
            builder.leave_out(node.name, node.text(" "), _ABOUT_ANOTHER, is_loss=False)


def _title(item: XmlNode) -> str:
    titles = (node for node in item.walk() if node.local == "title")
    main = min(titles, key=lambda node: bool(node.attribute("titleType")), default=None)
    return main.text().strip() if main else ""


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
