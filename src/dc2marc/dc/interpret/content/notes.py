"""Tell summaries from the other things that repositories put in a description."""

from dc2marc.dc.interpret.worksheet import Worksheet


def sort_notes(sheet: Worksheet) -> None:
    """Tell summaries from the other things that repositories put in a description."""
