"""Updates a record so that it declares the dialect and character set it is written in.

MARC 21 declares its character set in leader/09 and field 066, and UNIMARC in field 100 $a.
"""

from itertools import starmap

from dc2marc.errors import RecordError
from dc2marc.marc.charsets import MARC_8
from dc2marc.marc.dialects import (
    MARC21,
    UNIMARC,
    conforming_leader,
    dialect_of,
    general_data_in_unicode,
    guess_dialect,
    has_general_data,
)
from dc2marc.marc.flat import DELIMITER, TERMINATOR, FlatRecord
from dc2marc.marc.record import DataField, Field, Record, Subfield, overwrite, texts_of

_SETS_PRESENT = "066"
_GENERAL_DATA = "100"


def declare(record: Record, dialect: str, charset: str) -> tuple[Record, list[str]]:
    """Return the record with its dialect and character set declared, and any warnings.

    Raises RecordError if the record cannot be written in this character set.
    """
    leader, fields, warnings = conforming_leader(record.leader, dialect), record.fields, []
    if not leader[10:12].isdigit():
        counts = (digit if digit.isdigit() else "2" for digit in leader[10:12])
        leader = overwrite(leader, 10, "".join(counts))
    # Naming a dialect does not translate the tags. So the dialect that the record really has
    # decides which field holds the declaration.
    own = dialect_of(record._replace(dialect="")) if record.dialect else dialect
    if UNIMARC in (dialect, own):
        if charset == MARC_8:
            raise RecordError("UNIMARC cannot declare MARC-8; write it in utf-8")
        fields = tuple(map(_declaring_unicode, fields))
    if dialect == UNIMARC and (own == UNIMARC or has_general_data(record)):
        return Record(leader, fields, record.dialect), []
    leaves_marc8 = leader[9] != "a" and charset != MARC_8
    if dialect == MARC21 and charset == MARC_8 and leader[10:12] == "22":
        fields = _with_sets_present(fields)
    elif MARC21 in (dialect, own) and leaves_marc8 and record.get_fields(_SETS_PRESENT):
        fields = tuple(field for field in fields if field.tag != _SETS_PRESENT)
        if not fields:
            raise RecordError("its only field is 066, which Unicode has no use for")
        warnings.append("field 066 was removed: it lists MARC-8 sets, which Unicode has no use for")
    leader = overwrite(leader, 9, " " if charset == MARC_8 else "a")
    return Record(leader, fields, record.dialect), warnings


def declare_flat(flat: FlatRecord) -> FlatRecord | None:
    """Do what `declare` does for UTF-8, on the fast path.

    Returns None, so that the caller uses `declare`, unless the record is MARC 21 or UNIMARC and
    needs no warning.
    """
    leader, tags, body, named = flat
    dialect = guess_dialect(leader, tags)
    if named and named != dialect:
        return None
    if dialect == MARC21 and (leader[9] == "a" or _SETS_PRESENT not in tags):
        if leader[9] == "a" and leader.endswith("4500"):
            return flat
        leader = overwrite(leader, 9, "a")
    elif dialect == UNIMARC:
        texts = body.split(TERMINATOR)
        for place, tag in enumerate(tags):
            if tag == _GENERAL_DATA:
                head, *parts = texts[place].split(DELIMITER)
                subfields = (_subfield_declaring_unicode(part[0], part[1:]) for part in parts)
                texts[place] = DELIMITER.join([head, *map("".join, subfields)])
        body = TERMINATOR.join(texts)
    else:
        return None
    return FlatRecord(conforming_leader(leader, dialect), tags, body, named)


def _declaring_unicode(field: Field) -> Field:
    if field.tag != _GENERAL_DATA or not isinstance(field, DataField):
        return field
    return field._replace(subfields=tuple(starmap(_subfield_declaring_unicode, field.subfields)))


def _subfield_declaring_unicode(code: str, value: str) -> Subfield:
    return Subfield(code, general_data_in_unicode(value) if code == "a" else value)


def _with_sets_present(fields: tuple[Field, ...]) -> tuple[Field, ...]:
    """Add or update field 066 (Character Sets Present).

    MARC-8 requires it to name each set that is selected by an ISO 2022 escape sequence.
    """
    from dc2marc.marc.charsets import marc8_encoder

    texts = (text for field in fields for text in texts_of(field) if not text.isascii())
    used = marc8_encoder.designations(b"".join(map(marc8_encoder.encode, texts)))
    present = [field for field in fields if field.tag == _SETS_PRESENT]
    listed = [name for f in present if isinstance(f, DataField) for name in f.values("c")]
    if set(used) <= set(listed):
        return fields
    others = [field for field in fields if field.tag != _SETS_PRESENT]
    place = next((i for i, field in enumerate(others) if field.tag > _SETS_PRESENT), len(others))
    others.insert(
        place, DataField(_SETS_PRESENT, "  ", tuple(Subfield("c", name) for name in used))
    )
    return tuple(others)
