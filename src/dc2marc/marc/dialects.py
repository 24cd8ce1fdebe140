"""Tells the dialects of MARC apart, and knows where each declares its character set."""

import re
from collections.abc import Collection

from dc2marc.marc.charsets import ISO_5426, MARC_8, UTF_8
from dc2marc.marc.record import DataField, Record, overwrite

MARC21 = "marc21"
UNIMARC = "unimarc"
BLCMP = "blcmp"
OTHER = "other"  # such as danMARC: we know only that its structure is ISO 2709
DIALECTS = (MARC21, UNIMARC, BLCMP)
BLANK_SIGNS = "#^"  # some systems write these for the blanks in coded data

_NAMES = {UNIMARC: "UNIMARC", BLCMP: "BLCMP", OTHER: "an unknown dialect"}
_LEADER_ENDS = {MARC21: "4500", UNIMARC: "450 ", BLCMP: "450g", OTHER: "450"}
_LEADER_CHARSETS = {"a": UTF_8} | dict.fromkeys(f" {BLANK_SIGNS}", MARC_8)
# UNIMARC 100 $a holds the date entered, 18 other positions, and then the G0 to G3 character sets.
# In an authority record, 100 $a has 23 or 24 positions, and only five lie between date and sets.
_GENERAL_DATA = r"[0-9 |-]{8}(?:[acx][a-z]{3}.(?=.{10,11}\Z)|.{18})(.{2,8})"
_UNIMARC_LABEL_ENDS = ("450 ", "45  ")  # bibliographic, authority
_UNICODE_ONLY = "50      "
_MARC21_FORMATS = {
    "authority": "z",
    "holdings": "uvxy",
    "classification": "w",
    "community information": "q",
}


def guess_dialect(leader: str, tags: Collection[str]) -> str:
    """Return the dialect that a record's leader and tags suggest."""
    if leader.endswith("g"):
        return BLCMP
    if leader[10:12] != "22" and re.fullmatch("[0-9]{2}", leader[10:12]):
        return OTHER
    # In real files, a MARC 21 leader may end in `450 ` and a UNIMARC leader in `4500`. So the tag
    # of the title is better evidence than the leader.
    if "245" in tags:
        return MARC21
    has_unimarc_label = leader.endswith(_UNIMARC_LABEL_ENDS) and "008" not in tags
    return UNIMARC if has_unimarc_label or "200" in tags else MARC21


def dialect_of(record: Record) -> str:
    """Return the dialect that was named for the record, or else a guess."""
    if record.dialect:
        return record.dialect
    dialect = guess_dialect(record.leader, [field.tag for field in record.fields])
    if dialect == MARC21 and any(type(f) is DataField for f in record.get_fields("001", "008")):
        return OTHER
    return dialect


def marc21_format(leader: str) -> str:
    """Return which MARC 21 format leader/06 indicates, such as "bibliographic" or "authority"."""
    formats = (name for name, types in _MARC21_FORMATS.items() if leader[6] in types)
    return next(formats, "bibliographic")


def is_marc21_bibliographic(record: Record) -> bool:
    """Return whether the record is in the MARC 21 Format for Bibliographic Data."""
    return dialect_of(record) == MARC21 and marc21_format(record.leader) == "bibliographic"


def format_name(record: Record) -> str:
    """Return the name of the record's format for messages, such as "MARC 21 holdings"."""
    dialect = dialect_of(record)
    return f"MARC 21 {marc21_format(record.leader)}" if dialect == MARC21 else _NAMES[dialect]


def conforming_leader(leader: str, dialect: str) -> str:
    """Return the leader with the entry map (leader/20-23) that is written for this dialect."""
    if dialect == BLCMP and leader.endswith("g"):
        return leader  # BLCMP keeps flags of its own in positions 20 to 22
    return overwrite(leader, 20, _LEADER_ENDS[dialect])


def charset_in_leader(leader: str) -> str:
    """Return the character set that MARC 21 leader/09 declares, or "" for an unknown code."""
    return _LEADER_CHARSETS.get(leader[9:10], "")


def charset_in_general_data(general_data: str) -> str:
    """Return the character set that UNIMARC 100 $a declares, or "" if we cannot read that set."""
    found = re.match(_GENERAL_DATA, general_data)
    sets = (found[1][:2], found[1][2:4]) if found else ()
    return UTF_8 if "50" in sets else ISO_5426 if "03" in sets else ""


def has_general_data(record: Record) -> bool:
    """Return whether field 100 is UNIMARC's General Processing Data, and not a personal name."""
    fields = (field for field in record.get_fields("100") if isinstance(field, DataField))
    return any(re.match(_GENERAL_DATA, value) for field in fields for value in field.values("a"))


def general_data_in_unicode(general_data: str) -> str:
    """Return UNIMARC 100 $a, changed to declare that the record is in Unicode."""
    found = re.match(_GENERAL_DATA, general_data)
    if not found or found[1].startswith("50"):
        return general_data
    return overwrite(general_data, found.start(1), _UNICODE_ONLY[: len(found[1])])
