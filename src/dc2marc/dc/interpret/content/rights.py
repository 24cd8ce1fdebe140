"""Put rights and access conditions into words."""

from dc2marc.dc.interpret.worksheet import Worksheet


def read_rights(sheet: Worksheet) -> None:
    """Put rights and access conditions into words."""
