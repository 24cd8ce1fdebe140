"""Set aside identifiers, sources and relations that name no other work."""

from dc2marc.dc.interpret.worksheet import Worksheet


def sort_relations(sheet: Worksheet) -> None:
    """Set aside identifiers, sources and relations that name no other work."""
