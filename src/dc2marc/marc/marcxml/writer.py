"""Writes MARCXML."""

import re
from functools import lru_cache

from dc2marc.marc.marcxml import FORBIDDEN, LEVEL_INSTRUCTION, NAMESPACE
from dc2marc.marc.record import NO_LEVEL, ControlField, Record

OPENING = f'<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="{NAMESPACE}">\n'.encode()
CLOSING = b"</collection>\n"

_FORBIDDEN = re.compile(f"[{FORBIDDEN}]")
_SPECIAL = re.compile(f"[&<>\r{FORBIDDEN}]")
_REFERENCES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"}


def encode_record(record: Record) -> tuple[bytes, list[str]]:
    warnings = []
    is_special = _SPECIAL.search

    def text(value: str, tag: str) -> str:
        if found := _FORBIDDEN.search(value):
            warnings.append(f"field {tag}: XML cannot hold {found[0]!a}, which became U+FFFD")
        return _escape(value)

    parts = [f"<record>\n  <leader>{_escape(record.leader)}</leader>\n"]
    add = parts.append
    for field in record.fields:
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
    return _SPECIAL.sub(lambda found: _REFERENCES.get(found[0], "\ufffd"), text)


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
