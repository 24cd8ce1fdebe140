"""Tell from its type whether the resource is a part of a host or stands alone."""

from enum import Enum, auto

from dc2marc.dc.interpret.content.types import stated_genres
from dc2marc.dc.interpret.worksheet import Worksheet
from dc2marc.dc.text.cache import cached_per_description

_PARTS = frozenset({"article", "chapter", "conference paper"})
_WHOLES = frozenset(
    {"book", "report", "patent", "Dataset", "Software"}
    | {"Image", "StillImage", "MovingImage", "Sound", "PhysicalObject"}
)
_SERIALS = frozenset({"periodical", "newspaper", "newsletter", "yearbook"})


class Level(Enum):
    """The bibliographic level of a resource, as far as its type shows it."""

    UNKNOWN = auto()
    PART = auto()
    """An article, a chapter or a conference paper."""
    WHOLE = auto()
    """A work that has no host, such as a report, a book, a data set or a picture."""
    THESIS = auto()
    """A thesis, which has no host either."""
    SERIAL = auto()
    """A periodical or one of its issues. Some repositories give an article this type too."""

    @property
    def stands_alone(self) -> bool:
        """Whether a resource of this level cannot have a host."""
        return self in (Level.WHOLE, Level.THESIS)


@cached_per_description
def level_of(sheet: Worksheet) -> Level:
    """Return the level that the types give, whether or not `choose_types` has run."""
    names = {s.value for s in sheet.by_term("genre")}
    for genre in stated_genres(sheet):
        names |= {genre.name, genre.broader, genre.dcmi_type}
    if names & _PARTS:
        return Level.PART
    if any(name.endswith("thesis") for name in names) or sheet.by_term("thesis.degree"):
        return Level.THESIS
    # A preprint often cites the journal that has since published it.
    if names & _WHOLES and "preprint" not in names:
        return Level.WHOLE
    return Level.SERIAL if names & _SERIALS else Level.UNKNOWN
