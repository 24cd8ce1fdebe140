"""Split the name of a meeting into the parts of a catalogue heading."""

from typing import NamedTuple

from dc2marc.dc.text.patterns import lazy_pattern

_QUALIFIED = lazy_pattern(r"(?P<name>.+) \((?P<qualifiers>[^()]+)\)\.?")
_NUMBER = lazy_pattern(r"[0-9]{1,3}(?:st|nd|rd|th|d|e|er|re|ème|[oaºª°])?\.?")
_LEADING_NUMBER = lazy_pattern(r"(?:The )?([0-9]{1,3}(?:st|nd|rd|th|e|ème|[ºª°.])) (.+)")
_LEADING_YEAR = lazy_pattern(r"(?:The )?((?:19|20)[0-9]{2}) (.+)")
_FINAL_YEAR = lazy_pattern(r"(\D+ \D*[^\W\d]),? ((?:19|20)[0-9]{2})")
_ACRONYM_WITH_YEAR = lazy_pattern(r" \([A-Z][A-Za-z&-]+ ?['’]?[0-9]{2,4}\)$")
_DATE = lazy_pattern(r"[0-9]{4}(?:-[0-9]{2,4})?(?:,? \w+\.? [0-9][0-9-]*)?")


class Meeting(NamedTuple):
    """The parts of a meeting's name, without brackets or colons."""

    name: str
    number: str = ""
    date: str = ""
    place: str = ""


def parse_meeting(text: str) -> Meeting:
    """Return the parts of a name such as `Kelp Forum (3rd : 2015 : Skerry)`.

    Brackets with neither a number nor a date stay in the name, because they may hold an acronym.
    """
    if not (found := _QUALIFIED.fullmatch(text)):
        return _parse_running_name(text)
    parts = [part.strip() for part in found["qualifiers"].split(":")]
    number = parts.pop(0) if _NUMBER.fullmatch(parts[0]) else ""
    date = parts.pop(0) if parts and _DATE.fullmatch(parts[0]) else ""
    if not (number or date):
        return _parse_running_name(text)
    return Meeting(found["name"], number, date, " : ".join(parts))


def _parse_running_name(text: str) -> Meeting:
    """Take the number and the year from a name such as `3rd Kelp Forum 2015 (KF 15)`."""
    name, number, date = text, "", ""
    if dated := _LEADING_YEAR.fullmatch(name):
        date, name = dated.groups()
    if numbered := _LEADING_NUMBER.fullmatch(name):
        number, name = numbered.groups()
    if not date and (dated := _FINAL_YEAR.fullmatch(name)):
        name, date = dated.groups()
    if number or date:
        name = _ACRONYM_WITH_YEAR.sub("", name)
    return Meeting(name, number, date)
