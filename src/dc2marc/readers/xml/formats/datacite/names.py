"""Reads DataCite's creators and contributors."""

from dc2marc.dc.description import Kind, Statement, ValuePart
from dc2marc.dc.names.kinds import judge_name
from dc2marc.dc.names.lexicon import uses_of
from dc2marc.dc.text.plain import one_line
from dc2marc.dc.text.spelling import key, words
from dc2marc.dc.values.identifiers import orcid_in
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.xml.formats.datacite.tables import text_for
from dc2marc.readers.xml.tree import XmlNode

_KINDS = {"personal": Kind.PERSON, "organizational": Kind.BODY}


def read_name(builder: DescriptionBuilder, node: XmlNode, role: str, *, is_thesis: bool) -> None:
    """Read a <creator>, or a <contributor> whose contributorType is `role`."""
    name = _name_of(node)
    if reason := text_for("no-contributors", role):
        builder.leave_out(node.name, name.value, reason, is_loss=False)
        return
    if key(role) == "rightsholder":
        builder.add(node.name, Statement("rightsHolder"), name.value)
    elif node.local == "creator":
        builder.add(node.name, name, name.value)
    else:
        is_advisor = is_thesis and key(role) == "supervisor"
        relator = "degree supervisor" if is_advisor else text_for("roles", role) or "contributor"
        builder.add(node.name, name.replace(element="contributor", roles=(relator,)), name.value)
    for child in node.children:
        if child.local == "affiliation":
            builder.leave_out(child.name, child.text(), "an affiliation, not a name")
        elif child.local == "nameIdentifier" and not _orcid(child):
            builder.leave_out(child.name, child.text(), "not a valid ORCID iD")


def _name_of(node: XmlNode) -> Statement:
    """Return the name as a creator, with its kind, its parts and its ORCID iD."""
    element = node.child(f"{node.local}Name")
    whole = one_line(element.text() if element else node.own_text)
    family, given = (one_line(node.child_text(part)) for part in ("familyName", "givenName"))
    orcid = next(filter(None, map(_orcid, node.children)), "")
    kind = _KINDS.get(key((element or node).attribute("nameType")), Kind.NONE)
    if not kind and (orcid or (family and given)):
        kind = Kind.PERSON
    if _is_plainly_not(kind, whole):
        return Statement("creator", whole, orcid=orcid)
    name = Statement("creator", whole or family or given, kind=kind, stated_kind=kind, orcid=orcid)
    if kind == Kind.BODY:
        return name.replace(parts=(ValuePart("name", name.value),))
    # The whole name may say more than its parts, such as a middle name.
    if family and given and {*words(whole)} <= {*words(f"{family} {given}")}:
        parts = ValuePart("family", family), ValuePart("given", given)
        return name.replace(value=f"{family}, {given}", parts=parts)
    return name


def _is_plainly_not(kind: Kind, name: str) -> bool:
    """Tell whether the name contradicts its kind, which Dataverse and others only guess."""
    _, is_inverted, forenames = name.partition(", ")
    if kind == Kind.PERSON and name and not is_inverted:
        return judge_name(name) == (Kind.BODY, "")
    if kind == Kind.BODY and is_inverted:
        return judge_name(name) == (Kind.PERSON, "") and uses_of(forenames.split()[0]).is_given
    return False


def _orcid(node: XmlNode) -> str:
    """Return the ORCID iD in a <nameIdentifier>, or "". An ISNI has the same form."""
    is_orcid = "orcid" in f"{node.attribute('nameIdentifierScheme')} {node.text()}".lower()
    return orcid_in(node.text().strip()) if node.local == "nameIdentifier" and is_orcid else ""
