"""A MARC record as an immutable value.

These are named tuples and not pymarc's classes, because they must be cheap to create, compare and
send to another process, and must hold BLCMP's levels and any number of indicators.
"""

from collections.abc import Callable
from typing import NamedTuple

LEADER_LENGTH = 24
LEADER_TAGS = ("LDR", "000")  # where the leader is written as if it were a field
NO_LEVEL = "0"


class Subfield(NamedTuple):
    """A subfield of a data field. The code has no delimiter in front of it."""

    code: str
    value: str


class ControlField(NamedTuple):
    """A field with neither indicators nor subfields, such as 001 or 008."""

    tag: str
    data: str
    level: str = NO_LEVEL

    def __repr__(self) -> str:
        return f"ControlField(tag={self.tag!r}, data={self.data!r})"


class DataField(NamedTuple):
    """A field with indicators and subfields. A blank indicator is a space."""

    tag: str
    indicators: str
    subfields: tuple[Subfield, ...]
    # The part of a directory entry that is not tag, length or start. BLCMP keeps the analytical
    # level there.
    level: str = NO_LEVEL

    def __repr__(self) -> str:
        head = f"tag={self.tag!r}, indicators={self.indicators!r}"
        return f"DataField({head}, subfields={self.subfields!r})"

    def values(self, code: str) -> list[str]:
        """Return the values of all subfields with this code, in order."""
        return [subfield.value for subfield in self.subfields if subfield.code == code]


Field = ControlField | DataField


class Record(NamedTuple):
    """A leader and fields, in the order in which they are written."""

    leader: str
    fields: tuple[Field, ...]
    dialect: str = ""  # if empty, the dialect is guessed from the leader and the tags

    def __repr__(self) -> str:
        return f"Record(leader={self.leader!r}, fields={self.fields!r})"

    def get_fields(self, *tags: str) -> list[Field]:
        """Return the fields that have any of these tags, in the record's order."""
        return [field for field in self.fields if field.tag in tags]

    @property
    def control_number(self) -> str | None:
        """The content of field 001, or None if there is no such control field."""
        for field in self.fields:
            if field.tag == "001" and isinstance(field, ControlField):
                return field.data
        return None


def has_levels(record: Record) -> bool:
    """Return whether any field has a BLCMP analytical level."""
    return any(field.level != NO_LEVEL for field in record.fields)


def is_control_tag(tag: str) -> bool:
    """Return whether the tag is 00X, to which ISO 2709 gives neither indicators nor subfields."""
    return tag.startswith("00")


def with_control_fields_first(record: Record) -> Record:
    """Return the record with its 00X control fields before its data fields, as MARC requires.

    A record with BLCMP levels is left as it is, because each level has its own control fields.
    """
    kinds = [isinstance(field, DataField) for field in record.fields]
    start = kinds.index(True) if True in kinds else len(kinds)
    if all(kinds[start:]) or has_levels(record):
        return record
    rest = sorted(
        record.fields[start:], key=lambda f: isinstance(f, DataField) or not is_control_tag(f.tag)
    )
    return record._replace(fields=(*record.fields[:start], *rest))


def overwrite(text: str, position: int, code: str) -> str:
    """Return a leader or other fixed field with `code` written at `position`."""
    return text[:position] + code + text[position + len(code) :]


def texts_of(field: Field) -> list[str]:
    """Return the data of a control field, or the subfield values of a data field."""
    if isinstance(field, ControlField):
        return [field.data]
    return [value for _, value in field.subfields]


def map_text(record: Record, change: Callable[[str], str]) -> Record:
    """Return the record with `change` applied to every control field and subfield value."""
    fields = tuple(
        field._replace(data=change(field.data))
        if isinstance(field, ControlField)
        else field._replace(subfields=tuple(Subfield(c, change(v)) for c, v in field.subfields))
        for field in record.fields
    )
    return record._replace(fields=fields)
