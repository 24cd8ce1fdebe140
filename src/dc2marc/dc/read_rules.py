"""The choices in reading a page that a crosswalk may change."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from dc2marc.dc.description import Statement


class Genre(NamedTuple):
    name: str
    dcmi_type: str


@dataclass(frozen=True, slots=True, eq=False)
class ReadRules:
    # A lower-case META name, to the statement that it makes, lacking only the value.
    names: Mapping[str, Statement]
    # The same for schema.org properties in JSON-LD.
    json_ld: Mapping[str, Statement]
    # The vocabularies to fall back on. The others are read only to tell which resource this is.
    fallbacks: frozenset[str]
    # The `key` of a word for a type, to what it means.
    genres: Mapping[str, Genre]
    error_titles: tuple[re.Pattern[str], ...]
