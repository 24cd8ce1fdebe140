"""Set aside what describes the site and not the item."""

from dc2marc.dc.interpret.worksheet import Worksheet


def set_aside_site_values(sheet: Worksheet) -> None:
    """Set aside what describes the site and not the item."""
