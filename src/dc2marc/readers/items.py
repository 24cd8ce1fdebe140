"""What the readers of records give: one item for each record, sound or not."""

from dataclasses import replace
from typing import NamedTuple

from dc2marc.dc.description import Description
from dc2marc.errors import InputError

MAX_RECORD_CHARACTERS = 32_000_000


class Item(NamedTuple):
    label: str  # which record of its file or response this is; empty if it is the only one
    description: Description | None
    error: str = ""  # why there is no description

    def warned(self, *warnings: str) -> "Item":
        if not (self.description and warnings):
            return self
        together = (*self.description.warnings, *warnings)
        return self._replace(description=replace(self.description, warnings=together))


class CutOffError(InputError):
    """The input ends too soon."""


class NotDublinCoreError(InputError):
    """The input is not damaged, but it is something else."""


def require_record_size(characters: int, line: int, what: str = "no record ends within") -> None:
    if characters > MAX_RECORD_CHARACTERS:
        raise InputError(f"line {line}: {what} {MAX_RECORD_CHARACTERS:,} characters")
