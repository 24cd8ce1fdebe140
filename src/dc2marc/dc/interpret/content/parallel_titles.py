"""Put the title in the work's own language first."""

from dc2marc.dc.interpret.worksheet import Worksheet


def choose_title_language(sheet: Worksheet) -> None:
    """Put the title in the work's own language first."""
