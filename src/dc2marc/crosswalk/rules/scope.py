"""What placeholders and conditions can see while one record is being made."""

from collections.abc import Collection
from datetime import date

from dc2marc.dc.description import Description, Statement
from dc2marc.dc.values.languages import UNDETERMINED, language_code

NO_STATEMENT = Statement("", "")


class Scope:
    def __init__(self, description: Description, today: date) -> None:
        self.description = description
        self.today = today
        self.by_element: dict[str, list[Statement]] = {}
        for statement in description.statements:
            self.by_element.setdefault(statement.element, []).append(statement)
        # The statement that a rule is taking, if any.
        self.statement = NO_STATEMENT
        # The other statements that placeholders have drawn on.
        self.drawn_on: list[Statement] = []
        # The tags in the record; known only once every rule has run.
        self.tags: Collection[str] = ()

    @property
    def language(self) -> str:
        """The MARC code of the language that the statement in hand is in; empty if unknown."""
        code = self.statement.language and language_code(self.statement.language)
        if not code:
            known = (s.value for s in self.by_element.get("language", ()) if s.kind == "known")
            code = language_code(next(known, ""))
        return code.replace(UNDETERMINED, "")
