"""What an input says about one resource."""

from dataclasses import dataclass
from typing import NamedTuple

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


class Statement(NamedTuple):
    element: str
    value: str
    refinement: str = ""
    scheme: str = ""
    roles: tuple[str, ...] = ()
    language: str = ""
    kind: str = ""  # what the value was found to be: person, body, address ...
    stated_kind: str = ""  # what the input itself calls a name: person, body or meeting
    orcid: str = ""
    label: str = ""  # of a value that is an address
    origin: Origin = Origin()
    derived: bool = False  # concluded from another statement, so no loss if it goes unused

    @property
    def term(self) -> str:
        return f"{self.element}.{self.refinement}" if self.refinement else self.element

    @property
    def is_fallback(self) -> bool:
        return self.origin.rank > 0


class LeftOut(NamedTuple):
    statement: Statement
    reason: str
    is_loss: bool = True  # false for what is empty, repeated or not needed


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
