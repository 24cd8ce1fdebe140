"""The part of a crosswalk that controls how inputs are read and interpreted.

It is defined here because readers, `interpret` and the crosswalk loader all need it.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from dc2marc.dc.description import Statement


class Genre(NamedTuple):
    """A genre, such as `thesis`, and the DCMI type that it implies."""

    name: str
    dcmi_type: str
    broader: str = ""  # a genre that this is one sort of, as a preprint is of a report


@dataclass(frozen=True, slots=True, eq=False)
class ReadRules:
    """Which fields to read besides Dublin Core, and how to recognise types and error pages."""

    # Maps a lower-case META name to the statement that it makes, with an empty value.
    names: Mapping[str, Statement]
    # The same for schema.org properties in JSON-LD.
    json_ld: Mapping[str, Statement]
    # The vocabularies that may serve as fallbacks. The others are read only to work out the
    # resource's identity.
    fallbacks: frozenset[str]
    # Maps the `key` of a word for a type to its genre.
    genres: Mapping[str, Genre]
    # A page whose whole title matches one of these is an error page.
    error_titles: tuple[re.Pattern[str], ...]
    # Terms such as `description.shelfmark`, which dc2marc does not know but the rules name.
    custom_terms: frozenset[str] = frozenset()
