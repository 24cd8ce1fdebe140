"""Collects the leader and the fields from the XML of one record."""

import re
from html import unescape

from dc2marc.marc.findings import Finding, error, quoted, warning
from dc2marc.marc.marcxml import LEVEL_INSTRUCTION
from dc2marc.marc.read.repair import RawField
from dc2marc.marc.record import NO_LEVEL

_INDICATORS = [f"ind{number}" for number in range(1, 10)]


class FieldCollector:
    """Builds raw fields from parser events, which must come in document order."""

    def __init__(self) -> None:
        self.leader: str | None = None
        self.fields: list[RawField] = []
        self.findings: list[Finding] = []
        self._text: list[str] = []
        self._attributes: dict[str, str] | None = None  # of the open element that holds text
        self._subfields: list[tuple[str, str]] | None = None  # of the open data field
        self._level = NO_LEVEL

    def text(self, text: str) -> None:
        """Handle character data."""
        self._text.append(text)

    def instruction(self, target: str, data: str) -> None:
        """Handle a processing instruction, which may give the BLCMP level of the next field."""
        if target == LEVEL_INSTRUCTION and (found := re.fullmatch('value="([ -~]+)"', data)):
            self._level = unescape(found[1])

    def start(self, name: str, attributes: dict[str, str]) -> None:
        """Handle a start tag. A namespace prefix is ignored."""
        name = name.rpartition(":")[2]
        if name not in ("leader", "controlfield", "datafield", "subfield"):
            if self._attributes is not None:
                message = f"the element {quoted(name)} is not MARC; only its text was kept"
                self.findings.append(warning("not-marc", message))
            return
        self._report_loose_text()
        self._attributes = None if name == "datafield" else attributes
        if name == "datafield":
            self._subfields = []
            self._add(attributes, self._indicators(attributes), self._subfields)

    def end(self, name: str) -> None:
        """Handle an end tag, and store the text of the element that it closes."""
        name = name.rpartition(":")[2]
        if name in ("datafield", "record"):
            self._report_loose_text()
            self._subfields = None
        if self._attributes is None or name not in ("leader", "controlfield", "subfield"):
            return
        text = "".join(self._text)
        if name == "controlfield":
            self._add(self._attributes, text, None)
        elif name == "subfield" and self._subfields is not None:
            self._subfields.append((self._attributes.get("code", ""), text))
        elif name == "leader" and self.leader is None:
            self.leader = text
        else:
            self._report_loose_text()
        self._text.clear()
        self._attributes = None

    def _add(
        self, attributes: dict[str, str], head: str, subfields: list[tuple[str, str]] | None
    ) -> None:
        self.fields.append(RawField(attributes.get("tag", ""), head, subfields, self._level))
        self._level = NO_LEVEL

    def _indicators(self, attributes: dict[str, str]) -> str:
        values = [attributes.get(name, "") for name in _INDICATORS]
        while values and not values[-1]:
            values.pop()
        if all(len(value) == 1 for value in values):
            return "".join(values)
        repaired = "".join(value.strip()[:1] or " " for value in values).ljust(2)
        message = f"the indicators {values!a} were read as {repaired!r}"
        self.findings.append(error("bad-indicators", message, attributes.get("tag", "")))
        return repaired

    def _report_loose_text(self) -> None:
        if text := "".join(self._text).strip():
            message = f"{quoted(text)} is lost: MARCXML has no place for text there"
            self.findings.append(error("text-lost", message))
        self._text.clear()
