"""Split a publication statement, such as `Skerry : Harbour Trust, 1997`, into its parts."""

import re
from typing import NamedTuple

from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.values.places import is_place

_MAX_LENGTH = 300
_MAX_PLACE_PARTS = 3  # as in "Springfield, Ohio, USA"
_DATE_AT_END = lazy_pattern(
    r"[,;] ?(\[?(?:c|©|ca\. )?(?:1[4-9]|20)[0-9]{2}(?:-(?:[0-9]{2}){0,2})?\??\]?)\.?$"
)
# A catalogue's colon has a space before it. "[etc.]" ends a place too.
_AFTER_PLACE = lazy_pattern(r" : ?|: |(?<=\[etc\.\]) ?:? ?(?=[A-Z])")
_PART_BOUNDARY = lazy_pattern(r"[,.] ")
_REGION_ABBREVIATION = lazy_pattern(r"[A-Z]{2,3}|(?:[A-Z][a-z]{0,4}\.){1,2}")
_UNKNOWN_PLACE = lazy_pattern(
    r"\[?(?:s\. ?l\.|n\. ?p\.|place of publication not identified)\]?", re.I
)
# NASA's Global Change Master Directory puts an acronym before each name.
_ACRONYM_PATH = lazy_pattern(r"^[A-Z][A-Z0-9/_ -]* > ")


class Imprint(NamedTuple):
    """The parts of a publication statement. The place and the date may be empty."""

    publisher: str
    place: str = ""
    date: str = ""


@cached_if_short
def parse_imprint(text: str) -> Imprint:
    """Return the parts of a statement. A part is taken for a place only on good evidence."""
    text = _ACRONYM_PATH.sub("", text) if " > " in text else text
    if len(text) > _MAX_LENGTH or not any(mark in text for mark in ",.:"):
        return Imprint(text)
    date = ""
    if found := _DATE_AT_END.search(text):
        text, date = text[: found.start()], found[1]
    publisher, place = _split_at_colon(text, has_date=bool(date)) or _split_at_comma(text)
    return Imprint(publisher, "" if _UNKNOWN_PLACE.fullmatch(place) else place, date)


def _split_at_colon(text: str, *, has_date: bool) -> tuple[str, str] | None:
    if not (mark := _AFTER_PLACE.search(text)):
        return None
    place, publisher = text[: mark.start()].strip(), text[mark.end() :].strip()
    is_catalogue_form = has_date and mark[0].startswith(" :")
    bare = place.removesuffix("[etc.]").strip("[]? ")
    if publisher and (is_catalogue_form or _UNKNOWN_PLACE.fullmatch(place) or _is_location(bare)):
        return publisher, place.removesuffix("[etc.]").strip()
    return None


def _split_at_comma(text: str) -> tuple[str, str]:
    """Find a place before the name. After a name, a place may be part of it, as a campus is."""
    for mark in reversed([*_PART_BOUNDARY.finditer(text)][:_MAX_PLACE_PARTS]):
        place, publisher = text[: mark.start()], text[mark.end() :]
        # One place alone may be a larger body or a surname: "Canada. Parliament", "Lincoln, Ann".
        if ", " in place and " " in publisher and _is_location(place):
            return publisher, place
    return text, ""


def _is_location(text: str) -> bool:
    """Tell whether the text is a town, perhaps followed by its region, or a list of towns."""
    first, *others = re.split(r" ?[,;] | and | & ", text)
    if others and all(map(_REGION_ABBREVIATION.fullmatch, others)) and others[-1].endswith("."):
        return not others[-1].startswith(("Inc", "Ltd", "Co.", "Corp")) and first.count(" ") < 2
    return is_place(first) and all(
        is_place(part) or _REGION_ABBREVIATION.fullmatch(part) for part in others
    )
