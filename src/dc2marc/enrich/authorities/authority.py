"""One authority record, reduced to what linking needs."""

import re
from enum import StrEnum
from typing import NamedTuple

# Pairs of a subfield code and its text. These are the codes of the MARC 21 authority format, which
# a bibliographic heading shares. A subdivision whose code is not known has an empty one.
Subfields = tuple[tuple[str, str], ...]

SUBDIVISION_CODES = ("v", "x", "y", "z", "")
DASHES = "--"
# The first indicators of names.
FORENAME, SURNAME, FAMILY = "0", "1", "3"
JURISDICTION, DIRECT_ORDER = "1", "2"


class HeadingKind(StrEnum):
    """What a heading names. These values are stored in the index."""

    UNKNOWN = ""
    """The file gives only a label."""
    PERSON = "person"
    """A person or a family."""
    BODY = "body"
    MEETING = "meeting"
    TITLE = "title"
    EVENT = "event"
    PERIOD = "period"
    TOPIC = "topic"
    PLACE = "place"
    GENRE = "genre"
    SUBDIVISION = "subdivision"
    """It may follow a heading, but cannot be one."""


class Authority(NamedTuple):
    """An authorised heading, with its variants and with the evidence of whom it names.

    The index stores these fields in this order, so a new field must go at the end.
    """

    id: str  # in the form that `vocabularies.identify` gives
    vocabulary: str
    label: str  # the heading as one text, with `--` before each subdivision
    kind: HeadingKind = HeadingKind.UNKNOWN
    subfields: Subfields = ()  # empty if the file gives only a label
    variants: tuple[str, ...] = ()
    indicator: str = ""  # the first indicator of a name, which says how the name is entered
    citations: tuple[str, ...] = ()  # the sources in which the name was found
    identifiers: tuple[str, ...] = ()  # such as an ORCID iD, and the ids of merged records
    born: int = 0
    died: int = 0
    is_undifferentiated: bool = False  # several persons share the heading
    is_deprecated: bool = False
    successors: tuple[str, ...] = ()  # the ids or the labels of what replaces a deprecated heading
    language: str = ""  # a MARC code; empty for English
    is_copy: bool = False  # it is a catalogue's own copy of a record from another vocabulary

    @property
    def is_family(self) -> bool:
        """Whether it names a family, which MARC treats as a kind of personal name."""
        return self.kind == HeadingKind.PERSON and self.indicator == FAMILY


def split_label(label: str) -> list[str]:
    """Return the main heading and its subdivisions. An open date keeps its hyphen: `1945-`."""
    return re.split("--(?!-)", label) if DASHES in label else [label]


def label_of(subfields: Subfields) -> str:
    """Return a heading as one text, with `--` before each subdivision."""
    label = ""
    for code, text in subfields:
        label += (DASHES if code in SUBDIVISION_CODES else " ") + text if label else text
    return label
