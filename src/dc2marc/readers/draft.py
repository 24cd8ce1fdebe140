"""The description of one record, while its values are being collected."""

from hashlib import sha256

from dc2marc.dc.description import Description, LeftOut, Origin, Statement
from dc2marc.dc.identifiers import recognise
from dc2marc.dc.spelling import key
from dc2marc.dc.text import one_line

UNMAPPED = "not Dublin Core; `names` in a crosswalk can map it"

_NAMES_ONE_RESOURCE = ("Handle", "DOI", "URL", "URN", "ISBN")


class Draft:
    def __init__(self) -> None:
        self.statements: list[Statement] = []
        self.left_out: list[LeftOut] = []
        self.warnings: list[str] = []

    def add(self, name: str, term: Statement | None, value: str) -> None:
        """`name` is as written, and `term` is what it stands for, if that is known."""
        if term is None:
            self.leave_out(name, value, UNMAPPED)
        elif value.strip():
            origin = Origin(term.origin.vocabulary, name, value, self._place)
            self.statements.append(term.but(value=value, origin=origin))

    def leave_out(self, name: str, value: str, reason: str, *, is_loss: bool = True) -> None:
        if shown := one_line(value):
            statement = Statement(name, shown, origin=Origin("other", name, value, self._place))
            self.left_out.append(LeftOut(statement, reason, is_loss))

    def description(self, source_id: str = "") -> Description:
        is_identified = source_id or any(map(_names_one_resource, self.statements))
        return Description(
            tuple(self.statements),
            source_id=source_id,
            is_record=True,
            identity="" if is_identified else self._fingerprint(),
            left_out=tuple(self.left_out),
            warnings=tuple(dict.fromkeys(self.warnings)),
        )

    @property
    def _place(self) -> int:
        return len(self.statements) + len(self.left_out)

    def _fingerprint(self) -> str:
        """Of all that the record says, for two may differ only in a shelfmark that is not mapped.

        The control number comes from this, so the recipe must never change.
        """
        said = [*self.statements, *(left.statement for left in self.left_out)]
        said.sort(key=lambda s: (key(s.origin.name), s.origin.place))
        lines = (f"{key(s.origin.name)} {one_line(s.value)}" for s in said)
        return sha256("\n".join(lines).encode()).hexdigest()[:16]


def _names_one_resource(statement: Statement) -> bool:
    return (
        statement.term == "identifier"
        and recognise(one_line(statement.value), statement.scheme) in _NAMES_ONE_RESOURCE
    )
