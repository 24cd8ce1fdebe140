"""A MARC record as a plain value."""

from dataclasses import dataclass
from typing import NamedTuple

LEADER_LENGTH = 24


class Subfield(NamedTuple):
    code: str
    value: str


@dataclass(frozen=True, slots=True)
class ControlField:
    tag: str
    data: str


@dataclass(frozen=True, slots=True)
class DataField:
    tag: str
    indicators: str
    subfields: tuple[Subfield, ...]

    def values(self, code: str) -> list[str]:
        return [subfield.value for subfield in self.subfields if subfield.code == code]


Field = ControlField | DataField


@dataclass(frozen=True, slots=True)
class Record:
    leader: str
    fields: tuple[Field, ...]

    def get_fields(self, *tags: str) -> list[Field]:
        return [field for field in self.fields if field.tag in tags]

    @property
    def control_number(self) -> str | None:
        numbers = (f.data for f in self.get_fields("001") if isinstance(f, ControlField))
        return next(numbers, None)


def is_control_tag(tag: str) -> bool:
    """ISO 2709 gives the tags 00X neither indicators nor subfields."""
    return tag.startswith("00")
