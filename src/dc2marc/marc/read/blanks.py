"""Turns the signs that stand for blanks in coded data back into blanks.

The MARC manuals and Alma's editor show a blank as `#`, and Aleph shows it as `^`. Some exports keep
these signs. Neither is a code in any position that is repaired here.
"""

import re
from collections.abc import Sequence

from dc2marc.marc.dialects import BLANK_SIGNS, MARC21, UNIMARC, dialect_of
from dc2marc.marc.findings import Finding, error
from dc2marc.marc.record import ControlField, Field, Record, Subfield

_TO_BLANKS = str.maketrans(dict.fromkeys(BLANK_SIGNS, " "))
_SIGN = re.compile(f"[{BLANK_SIGNS}]".encode())
_FIXED_FIELDS = ("006", "007", "008")
_UNIMARC_CODED_BLOCK = "1"


def may_have_blank_signs(leader: str, tags: Sequence[str], fields: Sequence[bytes]) -> bool:
    """Return False if `restore_blanks` would surely leave this ISO 2709 record as it is."""
    coded = (f if tag in _FIXED_FIELDS else f[:2] for tag, f in zip(tags, fields, strict=True))
    return bool(_SIGN.search(b"".join([leader.encode(), *coded])))


def restore_blanks(record: Record, findings: list[Finding]) -> Record:
    """Return the record with real blanks in its coded data. One finding covers all the changes."""
    leader = record.leader.translate(_TO_BLANKS)
    dialect = dialect_of(record._replace(leader=leader, dialect=""))
    if dialect not in (MARC21, UNIMARC):
        return record
    # UNIMARC's coded data is in subfields, which may also hold text. So the leader must show first
    # that this record uses the signs.
    has_coded_subfields = dialect == UNIMARC and leader != record.leader
    fields = tuple(_with_blanks(field, has_coded_subfields) for field in record.fields)
    places = ["the leader"] if leader != record.leader else []
    places += (old.tag for old, new in zip(record.fields, fields, strict=True) if old != new)
    if not places:
        return record
    cause = "blanks are written as # or ^, as Alma and Aleph display them"
    message = f"{cause}; they became real blanks in {', '.join(dict.fromkeys(places))}"
    findings.append(error("blank-sign", message))
    return record._replace(leader=leader, fields=fields)


def _with_blanks(field: Field, has_coded_subfields: bool) -> Field:
    if isinstance(field, ControlField):
        is_fixed = field.tag in _FIXED_FIELDS
        return field._replace(data=field.data.translate(_TO_BLANKS)) if is_fixed else field
    if has_coded_subfields and field.tag.startswith(_UNIMARC_CODED_BLOCK):
        subfields = (Subfield(code, text.translate(_TO_BLANKS)) for code, text in field.subfields)
        field = field._replace(subfields=tuple(subfields))
    if field.indicators.strip(BLANK_SIGNS) == field.indicators:
        return field
    return field._replace(indicators=field.indicators.translate(_TO_BLANKS))
