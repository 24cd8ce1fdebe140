"""Read statements of extent: counts of pages, playing times and dimensions."""

import re
from functools import cache
from typing import NamedTuple

from dc2marc.dc.tables import table, word_set
from dc2marc.dc.text.cache import cached_if_short
from dc2marc.dc.text.patterns import lazy_pattern

_MAX_LENGTH = 300
_NUMBER = r"(?:\[?[0-9]{1,5}\]?|\[?[ivxlc]{1,7}\]?(?=,| ?\+))"
# Words for the file as a whole, which may stand before the count.
_CARRIER = lazy_pattern(
    r"(?:(?:1|one|an?) )?(?:online[ -]res+ource|electronic (?:resource|text|document)|recurso "
    r"(?:en línea|online)|ressource en ligne|(?:computer|digital|pdf|text) file|pdf(?= ?[(,:;]))"
    r"(?: \(pdf\))?[ :;,.(]*",
    re.I,
)
_UNIT_FIRST = lazy_pattern(r"(?:(?:number of|total) )?pages?: ?([0-9]{1,5})\.?", re.I)
_TIME = r"[0-9]{1,3}(?:\.[0-9]+)? ?(?:hours?|hrs?|h|minut(?:e|o|en)s?|mins?|seconds?|secs?)\b\.?"
_DURATION = lazy_pattern(
    r"(?:(?:duration|running time|run ?time|length):? )?(?:1 [a-z ]{4,30}\()?"
    rf"((?:ca\. |approximately )?{_TIME}(?:,? (?:and )?{_TIME}){{0,2}}"
    r"|[0-9]{1,3}(?::[0-5][0-9]){1,2})(?: min(?:ute)?s?)?\)?\.?",
    re.I,
)
_DIMENSIONS = lazy_pattern(
    r"[0-9] ?(?:\"|”|''|in\.?|cm\.?|mm)? ?[x×] ?[0-9][0-9 ./,]{0,8}(?:\"|”|''|in\b|inch|[cm]m\b)"
    r"|[0-9] ?cm\b",
    re.I,
)
_WORD = lazy_pattern(r"[^\W\d_][\w&]*")


class Extent(NamedTuple):
    """An extent in the words of a catalogue, and the text that followed it."""

    words: str  # such as "xii, 245 leaves"
    rest: str = ""

    @property
    def is_whole_text(self) -> bool:
        """Whether nothing follows but details, such as illustrations and a height."""
        return word_set("extents", "details").issuperset(_WORD.findall(self.rest.lower()))


@cached_if_short
def read_extent(text: str) -> Extent | None:
    """Return the extent with which a text begins, or None if it begins with something else."""
    if len(text) > _MAX_LENGTH:
        return None
    if carrier := _CARRIER.match(text):
        text = text[carrier.end() :]
    if duration := _DURATION.fullmatch(text):
        return Extent(duration[1])
    if pages := _UNIT_FIRST.fullmatch(text):
        text = f"{pages[1]} pages"
    if not (found := _count().match(text)):
        return None
    singular, plural = [*table("extents", "units")][(found.lastindex or 0) - 2].split()
    unit = singular if found[1] == "1" else plural
    return Extent(f"{found[1]} {unit}", text[found.end() :].strip(" .,:;)"))


def is_carrier(text: str) -> bool:
    """Tell whether a text says no more than "1 online resource"."""
    return bool(_CARRIER.fullmatch(text))


def has_dimensions(text: str) -> bool:
    """Tell whether a text gives a physical size, such as `8 x 10 in.`."""
    return bool(_DIMENSIONS.search(text, 0, _MAX_LENGTH))


@cache
def _count() -> re.Pattern[str]:
    """Compile the pattern of a count. Group 1 holds the numbers, and each unit has a group."""
    units = "|".join(f"({spellings})" for spellings in table("extents", "units").values())
    numbers = rf"{_NUMBER}(?:(?:, ?| ?\+ ?|(?<=\])-){_NUMBER}){{0,5}}"
    return re.compile(rf"({numbers}) ?(?:{units})(?![\w'’-]|\.\w)\.?", re.I)
