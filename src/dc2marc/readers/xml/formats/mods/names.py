"""Reads the names of a MODS record, with their parts, roles and identifiers."""

from dc2marc.dc.description import Kind, PartType, Statement, ValuePart
from dc2marc.dc.text.plain import without_full_stop
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.identifiers import orcid_in
from dc2marc.dc.values.relators import CREATIVE_ROLES, relator_term
from dc2marc.readers.xml.formats.mods.record import (
    ModsRecord,
    authority_address,
    filled,
    find,
    meaning,
    text_of,
    without_isbd,
)
from dc2marc.readers.xml.tree import XmlNode

_KINDS = {"personal": Kind.PERSON, "corporate": Kind.BODY, "conference": Kind.MEETING}
_PART_TYPES: dict[str, PartType] = {
    "family": "family",
    "given": "given",
    "": "name",
    "termsofaddress": "title",
    "date": "dates",
}
# Registers of names whose addresses a catalogue can use. A repository's own are of no use there.
_REGISTERS = ("id.loc.gov/", "viaf.org/", "d-nb.info/gnd/", "id.worldcat.org/", "isni.org/")


def read_names(record: ModsRecord) -> None:
    """Add each name as a creator or a contributor, or as what else its role makes it."""
    nodes = sorted(record.find("name"), key=lambda node: not _is_primary(node))
    roles = {node: _roles(record, node) for node in nodes}
    names = {node: name for node in nodes if (name := read_name(record, node)).value}
    # MARC always marks the main entry, so a record that was made from it has no unmarked one.
    has_creator = _is_from_marc(record) or any(
        _is_primary(node) or not CREATIVE_ROLES.isdisjoint(roles[node]) for node in names
    )
    terms = {node: _term_for_roles(roles[node]) for node in names}
    has_department = "thesis.department" in terms.values()
    for node, name in names.items():
        if record.is_swepub and name.kind != Kind.PERSON and _is_affiliation(roles[node]):
            _read_swepub_organisation(record, node)
        elif terms[node] == "college" and has_department:
            record.leave_out(node, "the department is given instead")
        elif terms[node]:
            _add_as(record, node, name, terms[node].replace("college", "thesis.department"))
        else:
            _add_agent(record, node, name.replace(roles=roles[node]), has_creator=has_creator)


def read_name(record: ModsRecord, node: XmlNode) -> Statement:
    """Return a name with its kind and parts, and mark those parts as read. It has no element."""
    kind = _KINDS.get(key(node.attribute("type")), Kind.NONE)
    parts = _parts(record, node)
    types = {part.type for part in parts}
    if not types & {"family", "given", "name"}:
        shown = filled(node, "displayForm")[:1]
        record.mark_read(*shown)
        value = text_of(shown[0]) if shown else node.own_text
        return Statement(value=value, kind=kind, stated_kind=kind)
    if {"family", "given"} <= types:
        kind = kind or Kind.PERSON
    if kind in (Kind.BODY, Kind.MEETING):
        parts = [ValuePart("name", without_full_stop(part.text)) for part in parts]
        value = " ".join([*(f"{p.text.removesuffix('.')}." for p in parts[:-1]), parts[-1].text])
        is_divided = kind == Kind.BODY  # a meeting's number, date and place are not marked up
    else:
        parts = _in_heading_order(parts)
        value = ", ".join(part.text for part in parts)
        # A whole name may be in direct order or hold dates, so it is parsed as any other is.
        is_divided = bool(types & {"family", "title"})
    address = authority_address(node)
    return Statement(
        value=value,
        kind=kind,
        stated_kind=kind,
        parts=tuple(parts) if is_divided else (),
        uri=address if any(register in address for register in _REGISTERS) else "",
    )


def _parts(record: ModsRecord, node: XmlNode) -> list[ValuePart]:
    parts = []
    for part in filled(node, "namePart"):
        part_type, text = _PART_TYPES.get(key(part.attribute("type"))), without_isbd(text_of(part))
        if part_type == "title" and (record.is_swepub or meaning("forms-of-address", text)):
            record.leave_out(part, "a form of address, which is no part of a name", is_loss=False)
        elif part_type and text:
            parts.append(ValuePart(part_type, text))
            record.mark_read(part)
    return parts


def _in_heading_order(parts: list[ValuePart]) -> list[ValuePart]:
    """Return one part of each type, so that two given names become one part."""
    texts = {t: [part.text for part in parts if part.type == t] for t in _PART_TYPES.values()}
    if texts["family"] and texts["given"]:
        texts["name"] = []  # the whole name once more
    return [ValuePart(part_type, " ".join(found)) for part_type, found in texts.items() if found]


def _roles(record: ModsRecord, node: XmlNode) -> tuple[str, ...]:
    """Return one role for each <role>, which may give it both in words and as a code."""
    roles = []
    for role in find(node, "role"):
        terms = sorted(role.children or [role], key=lambda term: term.attribute("type") == "code")
        words = [word for term in terms if (word := text_of(term) or term.attribute("valueURI"))]
        tables = ("swepub-roles", "roles") if record.is_swepub else ("roles",)
        known = [
            *(meaning(table, word) for table in tables for word in words),
            *(word.lower() for word in words if meaning("name-terms", word)),
            *map(relator_term, words),
            *(text_of(t).lower().rstrip(".,") for t in terms if t.attribute("type") != "code"),
        ]
        if found := next(filter(None, known), ""):
            roles.append(found)
            record.mark_read(role)
    return tuple(dict.fromkeys(roles))


def _term_for_roles(roles: tuple[str, ...]) -> str:
    return next(filter(None, (meaning("name-terms", role) for role in roles)), "")


def _add_agent(record: ModsRecord, node: XmlNode, name: Statement, *, has_creator: bool) -> None:
    element, guess = "contributor", ""
    if _is_primary(node) or not CREATIVE_ROLES.isdisjoint(name.roles):
        element = "creator"
    elif not (name.roles or has_creator or name.kind == Kind.MEETING):
        element, guess = "creator", "a name with no role, in a record that names no creator"
    # These two words say no more than the element does.
    roles = tuple(role for role in name.roles if role not in ("creator", "contributor"))
    name = name.replace(element=element, roles=roles, guess=guess, orcid=_orcid(record, node))
    record.add(_first_part(node), name, name.value)
    for detail in node.children:
        if detail.local == "affiliation":
            record.leave_out(detail, "an affiliation, not a name")
        elif detail.local == "displayForm" and detail is not _first_part(node):
            record.leave_out(detail, "another form of the name", is_loss=False)


def _add_as(record: ModsRecord, node: XmlNode, name: Statement, term: str) -> None:
    """Add a name whose role makes it the publisher, the grantor of a degree, or the like."""
    if term == "publisher" and filled(record.root, "originInfo/publisher"):
        record.leave_out(node, "originInfo names the publisher", is_loss=False)
    elif term == "thesis.institution" and name.kind == Kind.BODY and name.parts[1:]:
        _add_grantor(record, node)
    else:
        record.add(_first_part(node), term, name.value)


def _add_grantor(record: ModsRecord, node: XmlNode) -> None:
    """Add the largest unit of a name as the institution, and the smallest as the department."""
    institution, *units = filled(node, "namePart")
    record.add(institution, "thesis.institution")
    for unit in units[:-1]:
        record.leave_out(unit, "the department is given instead", is_loss=False)
    for unit in units[-1:]:
        record.add(unit, "thesis.department")


def _is_affiliation(roles: tuple[str, ...]) -> bool:
    return roles in (("publisher",), ("originator",))


def _read_swepub_organisation(record: ModsRecord, node: XmlNode) -> None:
    """Read the unit at which the work was done. For a student's thesis it grants the degree."""
    is_thesis = any(text_of(genre) == "studentThesis" for genre in record.find("genre"))
    if is_thesis and filled(node, "namePart"):
        _add_grantor(record, node)
    else:
        record.leave_out(node, "an affiliation, not a name")


def _orcid(record: ModsRecord, node: XmlNode) -> str:
    """Return the ORCID iD. Before MODS 3.6 it had no element, so it may be in several places."""
    for child in (*find(node, "nameIdentifier"), *find(node, "description")):
        # An ISNI has the same form, so the element must say what it holds.
        says_orcid = "orcid" in " ".join([child.text(), *child.attributes.values()]).lower()
        if says_orcid and (orcid := orcid_in(child.text())):
            record.mark_read(child)
            return orcid
    addresses = (node.attribute("valueURI"), node.attribute("href"))
    is_orcid = "orcid" in " ".join(node.attributes.values()).lower()
    return orcid_in(" ".join(addresses)) if is_orcid else ""


def _first_part(node: XmlNode) -> XmlNode:
    """Return the element under whose name the whole name is reported."""
    return next(iter(filled(node, "namePart") or filled(node, "displayForm")), node)


def _is_primary(node: XmlNode) -> bool:
    return node.attribute("usage") == "primary"


def _is_from_marc(record: ModsRecord) -> bool:
    return any("MARC" in node.text() for node in record.find("recordInfo/recordOrigin")) or any(
        node.attribute("encoding") == "marc"
        for node in record.find("recordInfo/recordCreationDate")
    )
