"""Reads DSpace's dublin_core.xml, and DIM, which holds the same fields under other names."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from dc2marc.dc.description import Description
from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.identifiers import orcid_in
from dc2marc.errors import InputError
from dc2marc.readers.builder import DescriptionBuilder, add_dspace_field
from dc2marc.readers.charset.stream import TextStream
from dc2marc.readers.field_names import own_term, prefixed_term
from dc2marc.readers.input import Input
from dc2marc.readers.xml.finder import RecordFinder
from dc2marc.readers.xml.tree import XmlNode, XmlParser

_AUTHOR_FIELDS = ("dc.contributor.author", "dc.creator")
_ORCID_FIELDS = ("identifierorcid", "creatororcid", "contributororcid", "authororcid")
# The confidences, as numbers and as words, which say that an authority key may be someone else's.
_DOUBTFUL = ("100", "400", "rejected", "ambiguous")


class DspaceField(NamedTuple):
    """One value of an item. `name` is such as dc.contributor.author."""

    name: str
    value: str
    language: str = ""
    authority: str = ""  # the key of an authority record, which may be an ORCID iD
    confidence: str = ""


class DspaceFinder(RecordFinder):
    """Takes each element that holds DSpace fields for a record."""

    def accepts(self, node: XmlNode) -> bool:
        return holds_fields(node)

    def read(self, node: XmlNode) -> Iterator[Input]:
        yield self._scan.take_record(node, read_record(node, self._scan.read_rules))


def holds_fields(node: XmlNode) -> bool:
    """Tell whether any child of the element is a DSpace field."""
    return bool(_fields(node))


def read_record(node: XmlNode, read_rules: ReadRules) -> DescriptionBuilder:
    """Read the fields that are children of this element as one record."""
    with DescriptionBuilder() as builder:
        add_fields(builder, list(_read_fields(node)), read_rules)
    builder.warnings += node.all_faults()
    return builder


def add_fields(builder: DescriptionBuilder, fields: list[DspaceField], rules: ReadRules) -> None:
    """Add the fields of one item, whichever of DSpace's formats they were read from."""
    authors = [field for field in fields if field.name in _AUTHOR_FIELDS]
    orcids = [f for f in fields if _is_orcid(f) and not own_term(rules, f.name)]
    # The order of the fields does not say whose an iD is, because XOAI groups them by name.
    authors_orcid = orcid_in(orcids[0].value) if len(authors) == len(orcids) == 1 else ""
    for field in fields:
        if _is_orcid(field) and not own_term(rules, field.name):
            reason = "given with the name" if authors_orcid else "it is not clear whose iD this is"
            builder.leave_out(field.name, field.value, reason, is_loss=not authors_orcid)
        else:
            _add_field(builder, field, rules, authors_orcid if field.name in _AUTHOR_FIELDS else "")


def _is_orcid(field: DspaceField) -> bool:
    return key(field.name.partition(".")[2]) in _ORCID_FIELDS


def _add_field(
    builder: DescriptionBuilder, field: DspaceField, rules: ReadRules, orcid: str
) -> None:
    term = own_term(rules, field.name) or prefixed_term(field.name)
    value, _, authority = field.value.partition("|||")  # as Spanish repositories write an iD
    if not (written := orcid_in(authority)):
        value = field.value
    keyed = "" if field.confidence.lower() in _DOUBTFUL else orcid_in(field.authority)
    if term:
        term = term.replace(language=field.language.strip("*"), orcid=written or keyed or orcid)
    add_dspace_field(builder, field.name, term, value)


def _read_fields(node: XmlNode) -> Iterator[DspaceField]:
    for field in _fields(node):
        schema = field.attribute("mdschema") or node.attribute("schema") or "dc"
        parts = schema, field.attribute("element"), field.attribute("qualifier")
        name = ".".join(part for part in parts if part.lower() not in ("", "none"))
        language = field.attribute("language") or field.attribute("lang")
        authority = field.attribute("authority"), field.attribute("confidence")
        yield DspaceField(name, field.text(" "), language, *authority)


def read_item(files: Mapping[str, TextStream], read_rules: ReadRules) -> Description:
    """Read an item of the Simple Archive Format, which has one file for each schema."""
    builder = DescriptionBuilder()
    for name, text in files.items():
        parser = XmlParser(text.pieces())
        try:
            for node in parser:
                add_fields(builder, list(_read_fields(node)), read_rules)
        except InputError as error:
            raise InputError(f"{name}: {error}") from error
        builder.warnings += [*parser.document.all_faults(), *filter(None, [text.warning])]
    return builder.description()


def _fields(node: XmlNode) -> list[XmlNode]:
    return [
        child
        for child in node.children
        if child.local == "dcvalue" or (child.local == "field" and child.attribute("mdschema"))
    ]
