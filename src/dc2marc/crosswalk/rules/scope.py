"""What placeholders and conditions can see while one record is being made."""

from collections.abc import Collection, Iterable
from datetime import date
from typing import Any

from dc2marc.dc.description import Description, Statement
from dc2marc.dc.names.headings import Heading
from dc2marc.dc.names.parts import heading_of
from dc2marc.dc.values.languages import UNDETERMINED, language_code

NO_STATEMENT = Statement("", "")


class Scope:
    """The description of one resource, and the statement that a rule is taking from it."""

    def __init__(
        self, description: Description, statements: Iterable[Statement], today: date
    ) -> None:
        """`statements` are those that placeholders may read, with or without the junk."""
        self.description = description
        self.today = today
        by_element: dict[str, list[Statement]] = {}
        for statement in statements:
            by_element.setdefault(statement.element, []).append(statement)
        self.by_element = by_element
        # The statement that a rule is taking, if any.
        self.statement = NO_STATEMENT
        # The other statements that the placeholders of the current template have used.
        self.used_statements: list[Statement] = []
        # The tags in the record. They are known only after every rule has run.
        self.tags: Collection[str] = ()
        # What is worked out once for each record, and the statements that it used.
        self.remembered: dict[object, tuple[Any, list[Statement]]] = {}
        self._headings: dict[tuple[Statement, str], Heading] = {}
        self._resource_language: str | None = None

    @property
    def language(self) -> str:
        """The MARC language code of the current statement, or else of the resource, or ""."""
        code = self.statement.language and language_code(self.statement.language)
        return (code or self._language_of_resource()).replace(UNDETERMINED, "")

    def heading(self, name: str) -> Heading:
        """Return the heading for a person's name in the current statement."""
        asked = self.statement, name
        if not (heading := self._headings.get(asked)):
            heading = self._headings[asked] = heading_of(self.statement, name, self.language)
        return heading

    def _language_of_resource(self) -> str:
        if self._resource_language is None:
            known = [s.value for s in self.by_element.get("language", ()) if s.kind == "known"]
            self._resource_language = language_code(known[0] if known else "")
        return self._resource_language


def empty_scope() -> Scope:
    """Return a scope without a record, in which to evaluate what needs none."""
    return Scope(Description(()), (), date.min)
