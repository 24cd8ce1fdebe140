"""Makes Dublin Core elements from a MARC record, by the rules of an export table."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from dc2marc.crosswalk.export.table import LEADER, ExportRule, ExportTable
from dc2marc.errors import RecordError
from dc2marc.marc.dialects import format_name, is_marc21_bibliographic
from dc2marc.marc.record import ControlField, DataField, Field, Record, Subfield
from dc2marc.marc.standard.positions import LENGTH_OF_008
from dc2marc.marc.text import NON_SORT_MARKS

_SEPARATOR = re.compile(r"(?: [/=]|[:;,])\Z")
# A full stop after a digit, a bracket or a whole word. A full stop after an initial, or after a
# word that is short enough to be an abbreviation, does not match.
_FINAL_STOP = re.compile(r"(?:(?<=[0-9)\]])|(?<=[^\W\d_]{5})|(?<=[\u0300-\u036f]\w))\.\Z")


class Exported(NamedTuple):
    """The Dublin Core that one record gives."""

    elements: list[tuple[str, str]]  # name and value
    unused_tags: list[str]  # of the fields that gave no element


def export_record(record: Record, table: ExportTable) -> Exported:
    """Return the record's elements in the order of the table, without duplicates.

    Raise RecordError if the record is not MARC 21 bibliographic, or if it gives no element.
    """
    if not is_marc21_bibliographic(record):
        raise RecordError(
            f"the table is for MARC 21 bibliographic, and this is {format_name(record)}"
        )
    values: dict[str, dict[str, None]] = {element: {} for element in table.elements}
    unused = []
    for field in (ControlField(LEADER, record.leader), *record.fields):
        found = [
            (rule.element, value)
            for rule in table.rules.get(_effective_tag(field), ())
            if not rule.types or record.leader[6] in rule.types
            for value in _values(field, rule)
        ]
        for element, value in found:
            values[element][value] = None
        if not found and field.tag != LEADER:
            unused.append(field.tag)
    elements = [(element, value) for element, texts in values.items() for value in texts]
    if not elements:
        raise RecordError("none of its fields gives an element")
    return Exported(elements, unused)


def _effective_tag(field: Field) -> str:
    """Return the field's tag or, for an 880, the tag of the field that it is linked to."""
    if field.tag == "880" and isinstance(field, DataField) and field.values("6"):
        return field.values("6")[0][:3]
    return field.tag


def _values(field: Field, rule: ExportRule) -> Iterator[str]:
    for text in _texts(field, rule):
        value = " ".join(NON_SORT_MARKS.sub("", text).split())
        if not rule.keeps_punctuation:
            value = _trimmed(value)
        if rule.matching:
            found = rule.matching.search(value)
            value = found[0] if found else ""
        if rule.values is not None:
            value = rule.values.get(value or "_", "")
        if value:
            yield value


def _texts(field: Field, rule: ExportRule) -> list[str]:
    if isinstance(field, ControlField):
        # The positions of an 008 of the wrong length may be shifted, so they are not read.
        is_shifted = field.tag == "008" and len(field.data) != LENGTH_OF_008
        return [] if is_shifted and rule.positions.stop else [field.data[rule.positions]]
    if rule.indicators and not rule.indicators.fullmatch(field.indicators):
        return []
    taken = [s for s in field.subfields if len(s.code) == 1 and s.code in rule.subfields]
    return [value for _, value in taken] if rule.each else [_joined(taken, rule.subdivisions)]


def _joined(subfields: list[Subfield], subdivisions: str) -> str:
    """Join the subfields with spaces, and with `--` before each subdivision."""
    groups: list[list[str]] = [[]]
    for code, value in subfields:
        if value.strip():
            if groups[-1] and code in subdivisions:
                groups.append([])
            groups[-1].append(value.strip())
    *headings, last = map(" ".join, groups)
    return "--".join([*map(_trimmed, headings), last])


def _trimmed(text: str) -> str:
    """Remove the punctuation that only introduces the next subfield or ends the field."""
    return _FINAL_STOP.sub("", _SEPARATOR.sub("", text).rstrip())
