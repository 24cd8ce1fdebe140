"""Find the degree and the institution of a thesis."""

from dc2marc.dc.interpret.worksheet import Worksheet


def complete_thesis(sheet: Worksheet) -> None:
    """Find the degree and the institution of a thesis."""
