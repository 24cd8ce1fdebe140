"""What a reader hands over for each record of a file."""

from dataclasses import dataclass, field
from typing import NamedTuple

from dc2marc.marc.findings import Finding
from dc2marc.marc.flat import FlatRecord
from dc2marc.marc.record import Record

# A hundred times what ISO 2709 allows. It bounds the memory that any input can take.
MAX_BYTES_HELD = 10_000_000
# Of the XML or JSON of one record. MARCXML needs 3 levels, and MARC-in-JSON 6.
MAX_DEPTH = 32


class Overrides(NamedTuple):
    """What the user knows better than detection."""

    encoding: str = ""
    dialect: str = ""


@dataclass(slots=True)
class ParsedRecord:
    """One record, or the failure to read one. A sound record stays flat until it is asked for."""

    content: Record | FlatRecord | None
    findings: list[Finding] = field(default_factory=list)
    charset: str = ""  # what it was read as
    declared_charset: str = ""
    raw: bytes = b""  # only from ISO 2709
    is_overridden: bool = False  # the user has named its dialect or encoding
    number: int = 0
    offset: int | None = None  # in an ISO 2709 file
    line: int | None = None  # in a text file

    @property
    def record(self) -> Record | None:
        if isinstance(self.content, FlatRecord):
            self.content = self.content.unflatten()
        return self.content

    @property
    def is_lost(self) -> bool:
        return self.content is None

    @property
    def is_damaged(self) -> bool:
        return bool(self.findings) and any(found.severity == "error" for found in self.findings)

    def offset_of(self, finding: Finding | None) -> int | None:
        """The byte of the file that a finding is about, or else where the record starts."""
        if self.offset is None:
            return None
        return self.offset + (finding.position or 0 if finding else 0)

    def place(self, finding: Finding | None = None) -> str:
        if self.line is not None:
            return f"record {self.number}, line {self.line}"
        return f"record {self.number}, byte {self.offset_of(finding)}"
