"""What a reader yields for each record of a file, and the limits that all readers share."""

from dataclasses import dataclass, field
from typing import NamedTuple

from dc2marc.marc.findings import Finding
from dc2marc.marc.flat import FlatRecord
from dc2marc.marc.record import Record

# A hundred times what ISO 2709 allows. It bounds the memory that any input can take.
MAX_BYTES_HELD = 10_000_000
# How deeply the XML or JSON of one record may nest. MARCXML needs 3 levels, and MARC-in-JSON 6.
MAX_DEPTH = 32


class Overrides(NamedTuple):
    """The encoding and dialect that the user has named. An empty one is detected."""

    encoding: str = ""
    dialect: str = ""


@dataclass(slots=True)
class ParsedRecord:
    """One record from a file with its findings, or the failure to read one.

    `content` is None if the record could not be read. An undamaged record may be held as a
    `FlatRecord`, which is faster to write.
    """

    content: Record | FlatRecord | None
    findings: list[Finding] = field(default_factory=list)
    charset: str = ""  # the character set in which it was read
    declared_charset: str = ""
    raw: bytes = b""  # the original bytes; empty unless the file is ISO 2709
    is_overridden: bool = False  # the user has named its dialect or encoding
    may_be_cut: bool = False  # a .mrk file ends without an empty line after it
    number: int = 0
    offset: int | None = None  # in an ISO 2709 file
    line: int | None = None  # in a text file

    @property
    def record(self) -> Record | None:
        """The record, or None if it could not be read. A flat record is converted on first use."""
        if isinstance(self.content, FlatRecord):
            self.content = self.content.unflatten()
        return self.content

    @property
    def is_lost(self) -> bool:
        """Whether nothing of the record could be read."""
        return self.content is None

    @property
    def is_damaged(self) -> bool:
        """Whether reading it gave an error, and not only warnings."""
        return bool(self.findings) and any(found.severity == "error" for found in self.findings)

    def offset_of(self, finding: Finding | None) -> int | None:
        """Return the file offset of a finding, or else of the record. None in a text file."""
        if self.offset is None:
            return None
        return self.offset + (finding.position or 0 if finding else 0)

    def place(self, finding: Finding | None = None) -> str:
        """Return a location for messages, such as "record 3, byte 2048" or "record 3, line 70"."""
        if self.line is not None:
            return f"record {self.number}, line {self.line}"
        return f"record {self.number}, byte {self.offset_of(finding)}"
