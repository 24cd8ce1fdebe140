"""Writes MARCXML.

The markup is simple and fixed, so it is built from strings, which is faster than building a tree.
"""

import re
from functools import lru_cache

from dc2marc.marc.flat import DELIMITER, PLAIN, TERMINATOR, FlatRecord, replace_codes
from dc2marc.marc.marcxml import LEVEL_INSTRUCTION
from dc2marc.marc.record import NO_LEVEL, ControlField, Record, with_control_fields_first
from dc2marc.xml_repair import FORBIDDEN

_SPECIAL = f"[&<>\r{FORBIDDEN}]"  # compiled on use: that is slow, and flat records never need it
_REFERENCES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"}
_NEXT_SUBFIELD = {code: f'</subfield>\n    <subfield code="{code}">' for code in PLAIN}


def encode_flat(flat: FlatRecord) -> bytes | None:
    """Return a flat record as XML, or None if it has unusual characters or field order."""
    body = flat.body
    if flat.has_ascii_controls or "\ufffe" in body or "\uffff" in body:
        return None
    texts = body.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").split(TERMINATOR)
    fields = [
        f'  <datafield tag="{tag}" ind1="{text[0]}" ind2="{text[1]}">\n'
        f'    <subfield code="{text[3]}">{text[4:]}</subfield>\n  </datafield>\n'
        if DELIMITER in text
        else f'  <controlfield tag="{tag}">{text}</controlfield>\n'
        for tag, text in zip(flat.tags, texts, strict=False)
    ]
    content = replace_codes("".join(fields), _NEXT_SUBFIELD)
    if "</datafield>\n  <controlfield" in content:
        return None
    return f"<record>\n  <leader>{flat.leader}</leader>\n{content}</record>\n".encode()


def encode_record(record: Record, dialect: str, charset: str) -> tuple[bytes, list[str]]:
    """Return a record element, and warnings about characters that XML cannot hold."""
    warnings = []
    is_special = re.compile(_SPECIAL).search

    def text(value: str, tag: str) -> str:
        if found := re.search(f"[{FORBIDDEN}]", value):
            warnings.append(f"field {tag}: XML cannot hold {found[0]!a}, which became U+FFFD")
        return _escape(value)

    parts = [f"<record>\n  <leader>{_escape(record.leader)}</leader>\n"]
    add = parts.append
    for field in with_control_fields_first(record).fields:  # as the schema requires
        if field.level != NO_LEVEL:
            add(f"  <?{LEVEL_INSTRUCTION}{_attribute('value', field.level)}?>\n")
        if isinstance(field, ControlField):
            content = text(field.data, field.tag) if is_special(field.data) else field.data
            add(f"{_control_start(field.tag)}{content}</controlfield>\n")
            continue
        add(_data_start(field.tag, field.indicators))
        for code, value in field.subfields:
            content = text(value, field.tag) if is_special(value) else value
            add(f"{_subfield_start(code)}{content}</subfield>\n")
        add("  </datafield>\n")
    add("</record>\n")
    return "".join(parts).encode(), warnings


def _escape(text: str) -> str:
    return re.sub(_SPECIAL, lambda found: _REFERENCES.get(found[0], "\ufffd"), text)


def _attribute(name: str, value: str) -> str:
    return ' {}="{}"'.format(name, _escape(value).replace('"', "&quot;"))


@lru_cache(maxsize=64)
def _control_start(tag: str) -> str:
    return f"  <controlfield{_attribute('tag', tag)}>"


@lru_cache(maxsize=4096)
def _data_start(tag: str, indicators: str) -> str:
    attributes = (_attribute(f"ind{n}", value) for n, value in enumerate(indicators, 1))
    return f"  <datafield{_attribute('tag', tag)}{''.join(attributes)}>\n"


@lru_cache(maxsize=256)
def _subfield_start(code: str) -> str:
    return f"    <subfield{_attribute('code', code)}>"
