"""Read the host and the series from citations and source lines."""

from dc2marc.dc.interpret.worksheet import Worksheet


def read_citations(sheet: Worksheet) -> None:
    """Read the host and the series from citations and source lines."""
