"""Tell an edit from a loss, so that a stored record is never replaced by a far poorer one."""

import json
from typing import NamedTuple, Self

from dc2marc.dc.description import (
    COMPUTED,
    DATACITE,
    DOI_AGENCY,
    DUBLIN_CORE,
    KBART,
    MODS,
    Description,
    Statement,
)
from dc2marc.dc.text.spelling import words
from dc2marc.readers.input import MARCXML, Visit

_DUBLIN_CORE, _CITATION_TAGS = "Dublin Core", "citation tags"
_NAMES, _IDENTIFIER = "names", "identifier"
# Only a page that describes a work uses these vocabularies. The formats of records count as
# Dublin Core, because a change from one to another is no loss.
_VOCABULARIES = {
    **dict.fromkeys((DUBLIN_CORE, MODS, DATACITE, KBART, MARCXML), _DUBLIN_CORE),
    **dict.fromkeys(("highwire", "eprints", "bepress", "prism"), _CITATION_TAGS),
}
_NAME_ELEMENTS = ("creator", "contributor")
_ON_EVERY_PAGE = ("language", "format", "type")
_TITLE_CHARACTERS = 100
_MANY_LOSSES = 3


class RecordOutline(NamedTuple):
    """A record's title, and which kinds of information it has, such as `names` and `date`."""

    title: str
    parts: tuple[str, ...]

    @classmethod
    def of(cls, description: Description) -> Self:
        """Return the outline of what the input itself states."""
        stated = [
            s
            for s in description.statements
            if not s.derived and s.origin.vocabulary not in (COMPUTED, DOI_AGENCY)
        ]
        parts = {*map(_part, stated), *(_VOCABULARIES.get(s.origin.vocabulary, "") for s in stated)}
        title = next((s.value for s in stated if s.term == "title"), "")
        return cls(title[:_TITLE_CHARACTERS], tuple(sorted(parts - {""})))

    @classmethod
    def from_visit(cls, visit: Visit) -> Self:
        """Return the little that is known of a page that was stored without an outline."""
        known = {_DUBLIN_CORE: visit.had_dublin_core, _IDENTIFIER: visit.persistent_ids}
        return cls("", tuple(part for part, was_there in known.items() if was_there))

    @property
    def is_bare(self) -> bool:
        """Whether the record has nothing but a title."""
        return self.parts in ((), ("title",))

    @classmethod
    def load(cls, text: str) -> Self:
        """Read what `dump` wrote."""
        title, parts = json.loads(text)
        return cls(title, tuple(parts))

    def dump(self) -> str:
        """Return the outline as JSON, which is part of the state file's format."""
        return json.dumps(self)

    def why_far_poorer(self, earlier: "RecordOutline") -> str:
        """Return what was lost if that is more than an edit would remove, and otherwise ""."""
        lost = [part for part in earlier.parts if part not in self.parts]
        is_gutted = len(lost) >= _MANY_LOSSES and 2 * len(self.parts) < len(earlier.parts)
        # A notice that stands in for the page has another title, and names no author. If it has
        # the site's own Dublin Core, one loss is not enough to tell it from an edit.
        is_bibliographic = any(part in self.parts for part in _VOCABULARIES.values())
        is_retitled = not _are_alike(earlier.title, self.title)
        is_notice = is_retitled and _NAMES not in self.parts and len(lost) > int(is_bibliographic)
        # A site's home page may name an author, but it has none of the work's own tags.
        has_lost_tags = not is_bibliographic and any(p in lost for p in _VOCABULARIES.values())
        if not (is_gutted or is_notice or (is_retitled and has_lost_tags)):
            return ""
        losses = f"{', '.join(lost[:-1])} and {lost[-1]}".removeprefix(" and ")
        new_title = f", and is now titled {self.title!r}" if is_retitled and self.title else ""
        return f"it has lost its {losses}{new_title}"


def _part(statement: Statement) -> str:
    if statement.element == "identifier":
        return "" if statement.scheme == "URL" else _IDENTIFIER
    if statement.element in _ON_EVERY_PAGE:
        return ""
    return _NAMES if statement.element in _NAME_ELEMENTS else statement.element


def _are_alike(title: str, other: str) -> bool:
    """Tell whether more than half of the words of the first title are in the other."""
    own = set(words(title))
    return 2 * len(own.intersection(words(other))) > len(own)
