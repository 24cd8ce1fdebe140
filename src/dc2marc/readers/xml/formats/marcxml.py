"""Finds the MARC in an OAI-PMH record, and hands it on as text, because readers know no MARC.

The description has one statement, in the vocabulary `MARCXML`, whose value is the record as
well-formed XML. pipeline/pass_through.py reads it. This format has no row in `XML_FORMATS`, because
a MARC file outside OAI-PMH is a job for `recode`, and may be our own earlier output.
"""

from html import escape

from dc2marc.dc.description import Statement
from dc2marc.readers.builder import DescriptionBuilder
from dc2marc.readers.input import MARCXML
from dc2marc.readers.xml.tree import XmlNode

_FIELDS = ("leader", "controlfield", "datafield", "fixfield", "varfield")
# oai_marc is the older schema of the Open Archives Initiative. It differs from MARCXML in these
# names, in the quotation marks around a control field, and in its leader.
_OAI_MARC = "oai_marc"
_ELEMENTS = {"fixfield": "controlfield", "varfield": "datafield"}
_ATTRIBUTES = {"id": "tag", "i1": "ind1", "i2": "ind2", "label": "code"}
_LEADER = "00000{status}{type}{level}{ctlType}a2200000{encLvl}{catForm}{lrRqrd}4500"
_LEADER_CODES = ("status", "type", "level", "ctlType", "encLvl", "catForm", "lrRqrd")


def read_payload(payload: XmlNode) -> DescriptionBuilder | None:
    """Read the MARC record at or below this element. Return None if there is none."""
    records = [node for node in payload.walk() if node.has_early_child(_FIELDS)]
    if not records:
        return None
    record, is_old = records[0], records[0].local == _OAI_MARC
    leader = f"<leader>{_old_leader(record)}</leader>" if is_old else ""
    with DescriptionBuilder(MARCXML) as builder:
        xml = f"<record>{leader}{_content(record, is_old=is_old)}</record>"
        builder.add(record.name, Statement("record"), xml)
    if len(records) > 1:
        builder.warnings.append(f"it holds {len(records)} records, and only the first is read")
    return builder


def _content(node: XmlNode, *, is_old: bool) -> str:
    if is_old and node.local == "fixfield":
        return _escaped(node.text().strip().removeprefix('"').removesuffix('"'))
    return "".join(
        _escaped(part) if isinstance(part, str) else _element(part, is_old=is_old)
        for part in node.content
    )


def _element(node: XmlNode, *, is_old: bool) -> str:
    name, attributes = node.local, node.attributes
    if is_old:
        name = _ELEMENTS.get(name, name)
        attributes = {_ATTRIBUTES.get(key, key): value for key, value in attributes.items()}
        if name == "datafield":
            attributes |= {key: attributes.get(key) or " " for key in ("ind1", "ind2")}
    if name == "record":
        name = "inner-record"  # or the MARC reader would end the record here
    written = "".join(f' {key}="{_escaped(value)}"' for key, value in attributes.items())
    return f"<{name}{written}>{_content(node, is_old=is_old)}</{name}>"


def _old_leader(record: XmlNode) -> str:
    codes = {name: record.attribute(name)[:1] or " " for name in _LEADER_CODES}
    return _escaped(_LEADER.format_map(codes))


def _escaped(text: str) -> str:
    return escape(text).replace("\r", "&#13;")
