"""Checks the tags, indicators and subfield codes of a MARC 21 bibliographic record."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from dc2marc.marc.findings import Finding, error, warning
from dc2marc.marc.record import DataField, Record
from dc2marc.marc.standard.definitions import definitions, field_findings, is_local_tag

_REQUIRED = ("008", "245")
_MAIN_ENTRIES = ("100", "110", "111", "130")
_LINKAGE = re.compile("([0-9]{3})-[0-9]{2}")


def check_fields(record: Record) -> Iterator[Finding]:
    """Yield findings about what is missing, undefined, wrongly repeated or out of order."""
    yield from _check_tags(record)
    for field in record.fields:
        if not isinstance(field, DataField):
            yield from field_findings(field.tag, (), ())
        elif field.tag == "880":
            yield from _check_other_script(field)
        else:
            yield from field_findings(field.tag, field.indicators, _codes(field))


def _codes(field: DataField) -> list[str]:
    return [code for code, _ in field.subfields]


def _check_tags(record: Record) -> Iterator[Finding]:
    counts = Counter(field.tag for field in record.fields)
    # A record that marks a deletion needs only to identify the record to delete.
    for tag in () if record.leader[5] == "d" else _REQUIRED:
        if tag not in counts:
            yield error("field-missing", "the field is missing", tag)
    for tag, count in counts.items():
        if count > 1 and tag in definitions() and not definitions()[tag].repeats:
            yield error("field-repeated", f"it occurs {count} times, but may not repeat", tag)
    if len(main := [tag for tag in _MAIN_ENTRIES if tag in counts]) > 1:
        message = f"there can be one main entry, but there are {' and '.join(main)}"
        yield error("field-repeated", message, main[-1])
    # Within a block such as 5XX, the cataloguer chooses the order.
    tags = [f.tag for f in record.fields if f.tag in definitions() and not is_local_tag(f.tag)]
    for before, after in pairwise(tags):
        if after[0] < before[0] or after < "010" <= before:
            yield warning("field-order", f"it comes after {before}", after)
            break


def _check_other_script(field: DataField) -> Iterator[Finding]:
    found = _LINKAGE.match("".join(field.values("6")[:1]))
    if not found:
        yield error("linkage", "it needs a $6 such as 245-01, to say what it stands for", "880")
        return
    for finding in field_findings(found[1], field.indicators, _codes(field)):
        yield finding._replace(tag="880", message=f"for {found[1]}: {finding.message}")
