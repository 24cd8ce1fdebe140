"""A MARC record as a plain value."""

from collections.abc import Callable
from typing import NamedTuple

LEADER_LENGTH = 24
NO_LEVEL = "0"


class Subfield(NamedTuple):
    code: str
    value: str


class ControlField(NamedTuple):
    tag: str
    data: str
    level: str = NO_LEVEL

    def __repr__(self) -> str:
        return f"ControlField(tag={self.tag!r}, data={self.data!r})"


class DataField(NamedTuple):
    tag: str
    indicators: str
    subfields: tuple[Subfield, ...]
    # What a directory entry holds besides tag, length and start: in BLCMP, the analytical level.
    level: str = NO_LEVEL

    def __repr__(self) -> str:
        head = f"tag={self.tag!r}, indicators={self.indicators!r}"
        return f"DataField({head}, subfields={self.subfields!r})"

    def values(self, code: str) -> list[str]:
        return [subfield.value for subfield in self.subfields if subfield.code == code]


Field = ControlField | DataField


class Record(NamedTuple):
    leader: str
    fields: tuple[Field, ...]
    dialect: str = ""  # empty: leader and tags tell

    def __repr__(self) -> str:
        return f"Record(leader={self.leader!r}, fields={self.fields!r})"

    def get_fields(self, *tags: str) -> list[Field]:
        return [field for field in self.fields if field.tag in tags]

    @property
    def control_number(self) -> str | None:
        for field in self.fields:
            if field.tag == "001" and isinstance(field, ControlField):
                return field.data
        return None


def has_levels(record: Record) -> bool:
    return any(field.level != NO_LEVEL for field in record.fields)


def is_control_tag(tag: str) -> bool:
    """ISO 2709 gives the tags 00X neither indicators nor subfields."""
    return tag.startswith("00")


def overwrite(text: str, position: int, code: str) -> str:
    """A leader or other fixed field with `code` at `position`."""
    return text[:position] + code + text[position + len(code) :]


def texts_of(field: Field) -> list[str]:
    if isinstance(field, ControlField):
        return [field.data]
    return [value for _, value in field.subfields]


def map_text(record: Record, change: Callable[[str], str]) -> Record:
    """The record with `change` applied to every control field and subfield value."""
    fields = tuple(
        field._replace(data=change(field.data))
        if isinstance(field, ControlField)
        else field._replace(subfields=tuple(Subfield(c, change(v)) for c, v in field.subfields))
        for field in record.fields
    )
    return record._replace(fields=fields)
