"""Reads one record of DataCite or OpenAIRE, or a record of Dublin Core that borrows from them.

Elements are known by their local names, because real records mix up the namespaces, and leave out
the lists, such as <titles>, that should hold the elements.
"""

import re
from collections.abc import Callable, Iterator

from dc2marc.dc.description import DATACITE, DUBLIN_CORE, Statement
from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.text.plain import one_line
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.addresses import web_address
from dc2marc.dc.values.rights import EMBARGOED_ACCESS, read_rights_text
from dc2marc.dc.vocabulary import SCHEMES, scheme_name
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.field_names import own_term
from dc2marc.readers.xml.formats.datacite import links, names, oapen, places
from dc2marc.readers.xml.formats.datacite.tables import term_for, text_for
from dc2marc.readers.xml.properties import Properties
from dc2marc.readers.xml.terms import is_datacite, is_dublin_core
from dc2marc.readers.xml.tree import XmlNode

_LISTS = ("rightsList", "geoLocation")  # besides those that are named in the plural
_NOTE = Statement("description", refinement="note")
_THESIS = re.compile(r"thes[ie]s|dissertation", re.I)


def read_record(node: XmlNode, read_rules: ReadRules) -> DescriptionBuilder:
    """Read a <resource>, or an element such as oai_dc:dc that has DataCite elements in it."""
    with DescriptionBuilder(DATACITE if node.local == "resource" else DUBLIN_CORE) as builder:
        _ResourceReader(node, builder, read_rules).read()
    return builder


class _ResourceReader:
    def __init__(self, record: XmlNode, builder: DescriptionBuilder, read_rules: ReadRules) -> None:
        self._record = record
        self._builder = builder
        self._read_rules = read_rules
        self._elements = elements = list(_elements(record))
        # These facts about the whole record decide what some of its elements mean.
        self._year = record.child_text("publicationYear")
        related = (node for node in elements if node.local == "relatedItem")
        self._host = next(filter(links.is_host, related), None)
        self._has_abstract = any(_type_of(node) == "Abstract" for node in elements)
        self._is_embargoed = any(_is_embargo(node) for node in elements if node.local == "rights")
        self._is_thesis = any(
            _THESIS.search(f"{node.attribute('resourceTypeGeneral')} {node.text()}")
            for node in elements
            if node.local == "resourceType"
        )

    def read(self) -> None:
        builder, record = self._builder, self._record
        properties = Properties(builder, self._read_rules)
        is_oapen = any(node.prefix == oapen.PREFIX for node in self._elements)
        series_number = oapen.number_in_series(record)
        builder.leave_out(record.name, record.own_text, "text outside any element")
        for node in self._elements:
            if own_term(self._read_rules, node.name):
                properties.read(node)
            elif is_oapen and oapen.read_element(builder, node, series_number):
                continue
            elif is_datacite(node) or (record.local == "resource" and not is_dublin_core(node)):
                self._read_element(node)
            else:
                properties.read(node)

    def _read_element(self, node: XmlNode) -> None:
        if node.local in ("creator", "contributor"):
            names.read_name(self._builder, node, _type_of(node), is_thesis=self._is_thesis)
        elif node is self._host:
            links.read_host(self._builder, node)
        elif node.local == "date":
            self._read_date(node)
        elif node.local == "description":
            self._read_description(node)
        elif node.local == "resourceType":
            self._read_type(node)
        elif read := _READERS.get(node.local):
            read(self._builder, node)
        else:
            _add(self._builder, node, term_for("elements", node.local))

    def _read_date(self, node: XmlNode) -> None:
        date_type, text = _type_of(node), node.text().strip()
        term = term_for("dates", date_type)
        if text and (label := text_for("note-labels", date_type)):
            self._builder.add(node.name, _NOTE, label + text.replace("/", " to "))
        elif not term:
            self._builder.leave_out(node.name, text, "not a date of the work", is_loss=False)
        elif term.term == "date.issued" and self._year:
            is_loss = not text.startswith(self._year)
            self._builder.leave_out(
                node.name, text, "publicationYear is preferred", is_loss=is_loss
            )
        elif term.term == "date.available" and self._is_embargoed:
            self._builder.add(node.name, term.replace(refinement="embargoEnd"), text)
        elif term.term == "date.dateAccepted" and self._is_embargoed:
            self._builder.leave_out(node.name, text, "the start of the embargo", is_loss=False)
        else:
            self._builder.add(node.name, term, text)

    def _read_description(self, node: XmlNode) -> None:
        other = _NOTE if self._has_abstract else Statement("description")
        term = term_for("descriptions", _type_of(node)) or other
        _add(self._builder, node, term, text_for("note-labels", _type_of(node)))

    def _read_type(self, node: XmlNode) -> None:
        """Read the controlled type, and the free text beside it unless that contradicts it."""
        builder, term = self._builder, Statement("type")
        general, text = node.attribute("resourceTypeGeneral"), node.text().strip()
        # OpenAIRE's `uri` names the type more exactly than its four general types do.
        if address := node.attribute("uri"):
            builder.add(node.name, term, address)
        if dcmi_type := text_for("dcmi-types", general):
            builder.add(node.name, term.replace(scheme="DCMIType"), dcmi_type)
            genre = self._read_rules.genres.get(key(text))
            if not (genre and genre.dcmi_type.endswith(dcmi_type)):
                builder.leave_out(
                    node.name, text, "resourceTypeGeneral is preferred", is_loss=False
                )
                return
        elif not key(general).startswith("other"):
            builder.add(node.name, term, text_for("types", general) or general)
        builder.add(node.name, term, text)


def _elements(node: XmlNode) -> Iterator[XmlNode]:
    """Yield the children, with the members of each list such as <titles> in place of the list."""
    for child in node.children:
        is_list = child.local in _LISTS or (
            child.local.endswith("s")
            and child.children
            and all(f"{member.local}s" == child.local for member in child.children)
        )
        if is_list and not child.own_text:
            yield from _elements(child)
        else:
            yield child


def _type_of(node: XmlNode) -> str:
    """Return an attribute such as a title's titleType, which some repositories call `type`."""
    return node.attribute(f"{node.local}Type") or node.attribute("type")


def _add(
    builder: DescriptionBuilder, node: XmlNode, term: Statement | None, label: str = ""
) -> None:
    """Add an element's text, in the element's language and with `label` before it."""
    if text := node.text(" ").strip():
        builder.add(node.name, term and term.replace(language=node.attribute("lang")), label + text)


def _read_title(builder: DescriptionBuilder, node: XmlNode) -> None:
    alternative = Statement("title", refinement="alternative")
    _add(builder, node, term_for("titles", _type_of(node)) or alternative)


def _read_subject(builder: DescriptionBuilder, node: XmlNode) -> None:
    stated, text = node.attribute("subjectScheme"), node.text().strip()
    address = node.attribute("schemeURI").rpartition("://")[2]
    scheme = text_for("subject-schemes", stated) or scheme_name(stated)
    if scheme not in SCHEMES:
        scheme = text_for("subject-schemes", address) or scheme
    term = Statement("subject", language=node.attribute("lang"))
    if scheme in ("DDC", "LCC", "UDC") and (code := node.attribute("classificationCode")):
        builder.add(node.name, term.replace(scheme=scheme), code)
        builder.add(node.name, term, "" if text == code else text)
    else:
        term = term.replace(scheme=scheme, uri=web_address(node.attribute("valueURI")))
        # DataCite puts this label before the OECD's Fields of Science.
        builder.add(node.name, term, text.removeprefix("FOS: "))


def _address_of_rights(node: XmlNode) -> str:
    return node.attribute("rightsURI") or node.attribute("uri")


def _is_embargo(rights: XmlNode) -> bool:
    values = filter(None, (_address_of_rights(rights), one_line(rights.text())))
    return any(read_rights_text(value).wording == EMBARGOED_ACCESS for value in values)


def _read_rights(builder: DescriptionBuilder, node: XmlNode) -> None:
    term = Statement("rights", refinement="license" if node.local == "licenseCondition" else "")
    address, text = _address_of_rights(node), one_line(node.text())
    if not address:
        builder.add(node.name, term, text or node.attribute("rightsIdentifier"))
        return
    known, said = read_rights_text(address), read_rights_text(text or address)
    if text and web_address(address) and not (known.licence or known.access or said.why_junk):
        builder.add(node.name, term.replace(uri=address), text)
    else:
        builder.add(node.name, term, address)
        builder.add(node.name, term, text)


def _read_funding(builder: DescriptionBuilder, node: XmlNode) -> None:
    """Read a <fundingReference> as one note, from the funder down to the grant."""
    parts = [node.child_text(name) for name in ("funderName", "fundingStream", "awardTitle")]
    if number := node.child_text("awardNumber"):
        parts.append(f"grant {number}")
    text = ", ".join(dict.fromkeys(filter(None, parts))) or node.own_text
    builder.add(node.name, Statement("description", refinement="sponsorship"), text)
    if identifier := node.child("funderIdentifier"):
        builder.leave_out(identifier.name, identifier.text(), "the funder's number", is_loss=False)


def _read_size(builder: DescriptionBuilder, node: XmlNode) -> None:
    if node.text().strip().isdigit():
        builder.leave_out(node.name, node.text(), "a size without a unit", is_loss=False)
    else:
        _add(builder, node, Statement("format", refinement="extent"))


def _read_version(builder: DescriptionBuilder, node: XmlNode) -> None:
    text = node.text().strip()
    if any(map(str.isdigit, text)):
        label = "Version " if text[0].isdigit() else ""
        _add(builder, node, Statement("description", refinement="edition"), label)
    else:
        builder.leave_out(node.name, text, "a stage of publication, not an edition")


def _read_file(builder: DescriptionBuilder, node: XmlNode) -> None:
    if term := term_for("files", node.attribute("objectType")):
        builder.add(node.name, term, node.text().strip())
    else:
        builder.leave_out(node.name, node.text(), "a file that is not the full text")


_READERS: dict[str, Callable[[DescriptionBuilder, XmlNode], None]] = {
    "alternateIdentifier": links.read_identifier,
    "file": _read_file,
    "fundingReference": _read_funding,
    "geoLocationBox": places.read_shape,
    "geoLocationPoint": places.read_shape,
    "geoLocationPolygon": places.read_shape,
    "identifier": links.read_identifier,
    "licenseCondition": _read_rights,
    "relatedIdentifier": links.read_related_identifier,
    "relatedItem": links.read_related_item,
    "rights": _read_rights,
    "size": _read_size,
    "subject": _read_subject,
    "title": _read_title,
    "version": _read_version,
}
