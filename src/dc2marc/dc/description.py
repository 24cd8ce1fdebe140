"""What an input says about one resource."""

from dataclasses import dataclass
from operator import attrgetter
from typing import Final, NamedTuple

from dc2marc.errors import InputError

DUBLIN_CORE = "dc"
LOCAL = "local"  # a META name that the user's crosswalk declares
COMPUTED = "computed"


class Origin(NamedTuple):
    """Where a statement came from."""

    vocabulary: str = DUBLIN_CORE
    name: str = ""  # as written
    text: str = ""  # as written
    place: int = 0  # in document order
    rank: int = 0  # 0 for what is always read; among fallbacks the lowest is preferred


_NO_ORIGIN = Origin()


class Statement:
    """Never changed once made, and equal only to itself.

    A plain class: a named tuple or a frozen dataclass takes several times as long to copy.
    """

    __slots__ = (
        "derived",
        "element",
        "is_fallback",
        "kind",
        "label",
        "language",
        "orcid",
        "origin",
        "refinement",
        "roles",
        "scheme",
        "stated_kind",
        "term",
        "value",
    )

    def __init__(
        self,
        element: str,
        value: str,
        refinement: str = "",
        scheme: str = "",
        roles: tuple[str, ...] = (),
        language: str = "",
        kind: str = "",  # what the value was found to be: person, body, address ...
        stated_kind: str = "",  # what the input itself calls a name: person, body or meeting
        orcid: str = "",
        label: str = "",  # of a value that is an address
        origin: Origin = _NO_ORIGIN,
        derived: bool = False,  # concluded from another statement, so no loss if it goes unused
    ) -> None:
        self.element: Final = element
        self.value: Final = value
        self.refinement: Final = refinement
        self.scheme: Final = scheme
        self.roles: Final = roles
        self.language: Final = language
        self.kind: Final = kind
        self.stated_kind: Final = stated_kind
        self.orcid: Final = orcid
        self.label: Final = label
        self.origin: Final = origin
        self.derived: Final = derived
        self.term: Final = f"{element}.{refinement}" if refinement else element
        self.is_fallback: Final = origin.rank > 0

    def __repr__(self) -> str:
        return f"<Statement {self.term} {self.value!r}>"

    def replace(
        self,
        *,
        element: str | None = None,
        value: str | None = None,
        refinement: str | None = None,
        scheme: str | None = None,
        roles: tuple[str, ...] | None = None,
        language: str | None = None,
        kind: str | None = None,
        stated_kind: str | None = None,
        orcid: str | None = None,
        label: str | None = None,
        origin: Origin | None = None,
        derived: bool | None = None,
    ) -> "Statement":
        """A copy with these changes."""
        return Statement(
            self.element if element is None else element,
            self.value if value is None else value,
            self.refinement if refinement is None else refinement,
            self.scheme if scheme is None else scheme,
            self.roles if roles is None else roles,
            self.language if language is None else language,
            self.kind if kind is None else kind,
            self.stated_kind if stated_kind is None else stated_kind,
            self.orcid if orcid is None else orcid,
            self.label if label is None else label,
            self.origin if origin is None else origin,
            self.derived if derived is None else derived,
        )

    def with_value(self, value: str) -> "Statement":
        return self if value == self.value else self.replace(value=value)


class LeftOut(NamedTuple):
    statement: Statement
    reason: str
    is_loss: bool = True  # false for what is empty, repeated or not needed


IN_DOCUMENT_ORDER = attrgetter("statement.origin.place")  # sorts what is left out


@dataclass(frozen=True, slots=True)
class Description:
    statements: tuple[Statement, ...]
    address: str = ""  # where the resource is known to be published
    base: str = ""  # what the document says its relative addresses are relative to
    source_id: str = ""  # the name that a repository keeps for it for good: its OAI identifier
    is_deleted: bool = False  # the repository has withdrawn it, and says nothing more
    is_record: bool = False  # it comes from a catalogue or a list, not from the page itself
    identity: str = ""
    left_out: tuple[LeftOut, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def has_dublin_core(self) -> bool:
        return any(s.origin.vocabulary == DUBLIN_CORE for s in self.statements)


MAX_STATEMENTS = 100_000  # also once lists are split
MAX_VALUE_CHARACTERS = 1_000_000
MAX_CHARACTERS = 10_000_000


def require_few_statements(count: int) -> None:
    if count > MAX_STATEMENTS:
        raise InputError(f"more than the limit of {MAX_STATEMENTS:,} metadata values")
