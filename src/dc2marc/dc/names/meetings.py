"""Split the name of a meeting into the parts of a catalogue heading."""

from typing import NamedTuple


class Meeting(NamedTuple):
    """The parts of a meeting's name, without brackets or colons."""

    name: str
    number: str = ""
    date: str = ""
    place: str = ""


def parse_meeting(text: str) -> Meeting:
    """Return the parts of a meeting's name."""
    return Meeting(text)
