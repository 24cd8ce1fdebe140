"""What the catalogue has said about one record. This module is quick to import."""

from typing import Any, NamedTuple, Self


class CatalogueMatch(NamedTuple):
    """A record in the catalogue that is not ours, and that may describe the same resource."""

    number: str  # the catalogue's own
    title: str
    matched_on: tuple[str, ...]  # such as `DOI 10.5555/17`, or `title, author and year`
    is_identifier_match: bool  # if false, the match is only a reason for review

    def __str__(self) -> str:
        reasons = "; ".join(f"same {reason}" for reason in self.matched_on)
        return f'record {self.number}, "{self.title}" ({reasons})'


class CatalogueFindings(NamedTuple):
    """The outcome of a record's look-ups. Only if `unchecked` is empty is `matches` complete."""

    matches: tuple[CatalogueMatch, ...] = ()  # identifier matches come first
    own_number: str | None = None  # the catalogue's number for our record, if that is loaded
    unchecked: tuple[str, ...] = ()  # why look-ups could not be made

    @property
    def is_duplicate(self) -> bool:
        """Whether loading the record would add a second one for a resource with its identifier."""
        return self.own_number is None and any(m.is_identifier_match for m in self.matches)

    def match_messages(self) -> list[str]:
        """Return a sentence for each match."""
        return [
            f"the catalogue {'has' if match.is_identifier_match else 'may have'} it as {match}"
            for match in self.matches
        ]

    def to_json(self) -> dict[str, Any]:
        """Return the form that the report and the state file hold."""
        return self._asdict() | {"matches": [match._asdict() for match in self.matches]}

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        """Read what `to_json` returned."""
        matches = (m | {"matched_on": tuple(m["matched_on"])} for m in stored["matches"])
        return cls(
            tuple(CatalogueMatch(**match) for match in matches),
            stored["own_number"],
            tuple(stored["unchecked"]),
        )


class CatalogueTotals:
    """Counts the records of a run by their findings."""

    def __init__(self) -> None:
        self.looked_up = 0
        self.identifier_matches = 0
        self.possible_matches = 0
        self.already_loaded = 0
        self.unchecked = 0

    def add(self, findings: CatalogueFindings) -> None:
        """Count one record."""
        has_identifier_match = any(match.is_identifier_match for match in findings.matches)
        self.looked_up += 1
        self.identifier_matches += has_identifier_match
        self.possible_matches += bool(findings.matches) and not has_identifier_match
        self.already_loaded += findings.own_number is not None
        self.unchecked += bool(findings.unchecked)
