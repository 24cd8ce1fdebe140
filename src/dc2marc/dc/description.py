"""The Description: everything that an input says about one resource, as a list of statements."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import StrEnum
from operator import attrgetter
from typing import Any, Concatenate, Final, Literal, NamedTuple, ParamSpec, TypeVar

from dc2marc.errors import InputError

# Values of `Origin.vocabulary`. Fallback vocabularies, such as `open-graph`, are named in the
# crosswalk.
DUBLIN_CORE = "dc"
LOCAL = "local"  # a META name that the user's crosswalk declares
COMPUTED = "computed"
# Formats that are read in full, as Dublin Core is, although they are not Dublin Core.
MODS = "mods"
DATACITE = "datacite"
KBART = "kbart"
DOI_AGENCY = "doi"  # what --doi has taken from Crossref or DataCite


class Origin(NamedTuple):
    """Where in the input a statement came from, and how far that source is trusted."""

    vocabulary: str = DUBLIN_CORE
    name: str = ""  # the name of the field, as the input spells it
    text: str = ""  # the value before it was cleaned
    place: int = 0  # the position among the statements of the input
    # Above 0 for a fallback. Where sources disagree, the lowest rank is preferred.
    rank: int = 0


_NO_ORIGIN = Origin()


class Kind(StrEnum):
    """What a value was found to be. A crosswalk tests for these words with `kind:`."""

    NONE = ""
    """Nothing special is known. This member is false, and a crosswalk calls it `none`."""
    PERSON = "person"
    """The name of a person, also as a subject."""
    BODY = "body"
    """The name of a corporate body, also as a subject."""
    MEETING = "meeting"
    """The name of a conference or another meeting."""
    ADDRESS = "address"
    """The identifier that is the resource's own web address."""
    INVALID = "invalid"
    """An ISBN or ISSN with a wrong check digit."""
    HOST = "host"
    """A source or relation that repeats the title of the host journal or book."""
    INFERRED = "inferred"
    """A date of publication, a type or a publisher that was concluded from another statement."""
    UNCERTAIN = "uncertain"
    """A date that only stands in for the date of publication, such as the date of last change."""
    UNREADABLE = "unreadable"
    """A date that could not be parsed."""
    KNOWN = "known"
    """A language that has a MARC code."""
    PLACE = "place"
    """A subject or a coverage that names a place."""
    PERIOD = "period"
    """A subject or a coverage that names a period of time."""
    OPEN = "open"
    """A rights statement that says that anyone can access the resource."""
    RESTRICTED = "restricted"
    """A rights statement that says that access is limited, or closed."""
    RELATED = "related"
    """A link to another version of the resource, or to a page about it."""


PartType = Literal[
    # Of a person's name. `title` is such as "Sir" or "Jr.".
    "family", "given", "title", "fuller-form", "dates",
    # A whole name, or each unit of a body's name, from the largest down.
    "name",
    # Of a subject heading.
    "topic", "place", "period", "form",
]  # fmt: skip


class ValuePart(NamedTuple):
    """One part of a name or of a subject heading, as the input itself divides it."""

    type: PartType
    text: str


_SUBDIVISION_TYPES: dict[str, PartType] = {"v": "form", "x": "topic", "y": "period", "z": "place"}


@dataclass(frozen=True, slots=True)
class AuthorityLink:
    """The authorised heading that a statement has been linked to."""

    id: str  # a URI, or a number after its source; empty if only a part is established
    vocabulary: str  # such as `lcsh`
    kind: str  # one of HEADING_KINDS
    heading: str  # with `--` before each subdivision
    # The same with the authority's subfield codes. A subdivision's code may be unknown, and empty.
    subfields: tuple[tuple[str, str], ...]
    entry: str  # how a name is entered: surname, forename, family, direct or jurisdiction
    evidence: str = field(default="", compare=False)  # only wording, so it does not count

    @property
    def subdivisions(self) -> tuple[ValuePart, ...]:
        """The subdivisions whose type is known."""
        types = _SUBDIVISION_TYPES
        return tuple(ValuePart(types[code], text) for code, text in self.subfields if code in types)


HEADING_KINDS = ("person", "body", "meeting", "title", "event", "period", "topic", "place", "genre")


class Candidate(NamedTuple):
    """A heading that a name or a subject may mean, but that was not linked."""

    element: str
    value: str
    heading: str
    id: str
    hint: str  # a few words that help to decide, such as dates or a cited title
    reason: str  # why it was not linked


_Parameters = ParamSpec("_Parameters")
_Instance = TypeVar("_Instance")


def _typed_like_constructor(
    get_class: Callable[[], Callable[_Parameters, _Instance]],
) -> Callable[[Callable[..., _Instance]], Callable[Concatenate[_Instance, _Parameters], _Instance]]:
    """Have type checkers check a method's arguments against those of the class's constructor.

    It does nothing at run time. The class comes in a function because it is not defined yet.
    """
    return lambda method: method


@dataclass(slots=True, eq=False, repr=False)
class Statement:
    """One value of one element, such as a title or a creator, with what is known about it.

    A statement is equal only to itself, and is never changed: `replace` makes a copy. The fields
    are `Final` and the class is not frozen, because a frozen dataclass takes several times as long
    to construct. To add a field, declare it here with a default, and copy it in `replace`.
    """

    element: Final[str] = ""
    value: Final[str] = ""
    refinement: Final[str] = ""
    scheme: Final[str] = ""
    roles: Final[tuple[str, ...]] = ()
    language: Final[str] = ""
    kind: Final[Kind] = Kind.NONE
    stated_kind: Final[Kind] = Kind.NONE  # person, body or meeting, if the input itself says so
    orcid: Final[str] = ""
    # Words to show with the value: the text of a link, the name of a licence, the number within a
    # series, or a year as another calendar counts it.
    label: Final[str] = ""
    uri: Final[str] = ""  # the address of the licence or the authority record that the value names
    guess: Final[str] = ""  # if the input does not state this plainly, how it was concluded
    # If the input gives the value in parts, or says that it is exactly one name or heading. Such a
    # value is never split or parsed again. `value` still holds the whole, as in `Roe, Ann`.
    parts: Final[tuple[ValuePart, ...]] = ()
    origin: Final[Origin] = _NO_ORIGIN
    # True if it was concluded from another statement, so that nothing is lost if no rule uses it.
    derived: Final[bool] = False
    authority: Final[AuthorityLink | None] = None  # `value` stays as the input has it

    # These two follow from the fields above. They are stored because they are read very often.
    term: str = field(init=False)  # such as `date` or `date.issued`
    is_fallback: bool = field(init=False)  # used only where Dublin Core gives no answer

    def __post_init__(self) -> None:
        self.term = f"{self.element}.{self.refinement}" if self.refinement else self.element
        self.is_fallback = self.origin.rank > 0

    @property
    def is_linked(self) -> bool:
        """Whether it has been linked to an authority."""
        return self.authority is not None

    def __repr__(self) -> str:
        return f"<Statement {self.term} {self.value!r}>"

    def __reduce__(self) -> tuple[type["Statement"], tuple[object, ...]]:
        # Workers are sent many statements, and the default way to pickle slots is slow.
        return Statement, _field_values(self)

    @_typed_like_constructor(lambda: Statement)
    def replace(self, **changes: object) -> "Statement":
        """Return a copy with the given fields changed, faster than `dataclasses.replace` does."""
        # Naming each field is twice as fast as a loop over the fields, or the constructor.
        copy: Any = object.__new__(Statement)
        copy.element, copy.refinement, copy.value = self.element, self.refinement, self.value
        copy.scheme, copy.roles, copy.language = self.scheme, self.roles, self.language
        copy.kind, copy.stated_kind, copy.orcid = self.kind, self.stated_kind, self.orcid
        copy.label, copy.uri, copy.guess = self.label, self.uri, self.guess
        copy.parts, copy.origin, copy.derived = self.parts, self.origin, self.derived
        copy.authority = self.authority
        for name in changes:
            if name not in _FIELDS:
                raise TypeError(f"a Statement has no field {name!r} to replace")
            setattr(copy, name, changes[name])
        statement: Statement = copy
        statement.__post_init__()
        return statement

    def with_value(self, value: str) -> "Statement":
        """Return a copy with this value, or the statement itself if the value is the same."""
        return self if value == self.value else self.replace(value=value)


_FIELDS = frozenset(Statement.__match_args__)
_field_values = attrgetter(*Statement.__match_args__)


class LeftOut(NamedTuple):
    """A statement that does not reach the record, with the reason that the report gives."""

    statement: Statement
    reason: str
    is_loss: bool = True  # false if the statement was empty, repeated or not needed


IN_DOCUMENT_ORDER = attrgetter("statement.origin.place")  # a sort key for LeftOut


@dataclass(frozen=True, slots=True)
class Description:
    """The statements about one resource. A reader makes it, and `interpret` improves it."""

    statements: tuple[Statement, ...]
    address: str = ""  # where the resource is known to be published
    base: str = ""  # the base that the document declares for its relative addresses
    source_id: str = ""  # its permanent identifier in a repository: the OAI identifier
    is_deleted: bool = False  # the repository has withdrawn it and gives no metadata
    is_record: bool = False  # it comes from a catalogue or a list, not from the page itself
    # A hash that stays the same from run to run. The record's control number is made from it.
    identity: str = ""
    left_out: tuple[LeftOut, ...] = ()
    # What the input states but a cataloguer would not want, such as a row number or the site's
    # keywords. Each crosswalk decides whether its rules are offered these statements.
    junk: tuple[LeftOut, ...] = ()
    warnings: tuple[str, ...] = ()
    is_provisional: bool = False  # a service was down, so a later run may give a fuller one
    candidates: tuple[Candidate, ...] = ()

    @property
    def has_dublin_core(self) -> bool:
        """Whether any statement comes from Dublin Core rather than from another vocabulary."""
        return any(s.origin.vocabulary == DUBLIN_CORE for s in self.with_junk)

    @property
    def with_junk(self) -> tuple[Statement, ...]:
        """The statements, followed by those that were set aside as junk."""
        return (*self.statements, *[junk.statement for junk in self.junk])


MAX_STATEMENTS = 100_000  # checked again after lists of values are split
MAX_VALUE_CHARACTERS = 1_000_000
MAX_CHARACTERS = 10_000_000


def require_few_statements(count: int) -> None:
    """Raise InputError if the count is above the limit for one description."""
    if count > MAX_STATEMENTS:
        raise InputError(f"more than the limit of {MAX_STATEMENTS:,} metadata values")
