"""Tell places from periods."""

from dc2marc.dc.interpret.worksheet import Worksheet


def read_coverage(sheet: Worksheet) -> None:
    """Tell places from periods."""
