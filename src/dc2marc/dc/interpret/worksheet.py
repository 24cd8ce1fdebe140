"""The statements of one description while they are being worked on."""

from collections.abc import Callable, Iterable
from functools import cached_property

from dc2marc.dc.addresses import host_of
from dc2marc.dc.description import Description, LeftOut, Statement
from dc2marc.dc.reading import Reading
from dc2marc.dc.spelling import key, words

Test = Callable[[Statement], object]

_LONGEST_SITE_NAME = 6  # words


class Worksheet:
    def __init__(self, description: Description, reading: Reading) -> None:
        self.reading = reading
        self.address = description.address
        self.base = description.base
        self.source_id = description.source_id
        self.is_record = description.is_record
        self.statements = list(description.statements)
        self.left_out = list(description.left_out)
        self.warnings = list(description.warnings)

    def find(self, *terms: str) -> list[Statement]:
        """The statements of these terms, those of the most trusted source first."""
        return sorted((s for s in self.statements if s.term in terms), key=lambda s: s.origin.rank)

    def rewrite(self, test: Test, change: Callable[[Statement], Iterable[Statement]]) -> None:
        """Put in the place of each statement that passes the test whatever `change` yields."""
        self.statements = [new for s in self.statements for new in (change(s) if test(s) else [s])]

    def put_first(self, statement: Statement, instead_of: Statement | None = None) -> None:
        self.statements = [statement, *(s for s in self.statements if s is not instead_of)]

    def note_left_out(self, statement: Statement, reason: str, *, is_loss: bool = True) -> None:
        is_loss = is_loss and not (statement.is_fallback or statement.derived)
        self.left_out.append(LeftOut(statement, reason, is_loss))

    def leave_out(self, test: Test, reason: str, *, is_loss: bool = True) -> None:
        kept = []
        for statement in self.statements:
            if test(statement):
                self.note_left_out(statement, reason, is_loss=is_loss)
            else:
                kept.append(statement)
        self.statements = kept

    def keep_most_trusted(self, test: Test) -> None:
        """Of the statements that pass the test, keep those from the best source alone."""
        origins = [s.origin for s in self.statements if test(s)]
        if best := min(origins, key=lambda origin: origin.rank, default=None):
            reason = f"{best.name} is preferred"
            self.leave_out(lambda s: s.origin.rank > best.rank and test(s), reason)

    @cached_property
    def site_names(self) -> list[str]:
        """What the site calls itself, the best name first."""
        titles = {key(s.value) for s in self.find("title")}
        # Some templates put the page's title where the site's name belongs.
        return [
            s.value
            for s in self.find("site")
            if key(s.value) not in titles or len(words(s.value)) < _LONGEST_SITE_NAME
        ]

    @cached_property
    def site_keys(self) -> set[str]:
        hosts = [host_of(s.value) for s in self.find("identifier") if s.scheme == "URL"]
        names = [*self.site_names, *hosts]
        # harbour.example.org signs its pages "Harbour", or "Example".
        labels = [label for n in names if " " not in n for label in n.split(".")[:-1]]
        return {key(name) for name in names} | {key(label) for label in labels if len(label) > 3}
