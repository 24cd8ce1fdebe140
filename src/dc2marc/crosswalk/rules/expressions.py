"""Compiled placeholders, texts and conditions, and the scope in which they are evaluated.

A text with placeholders looks like `Vol. {host.volume}` or `{value|year}`.
"""

from collections.abc import Callable, Collection, Sequence
from datetime import date

from dc2marc.crosswalk.rules.terms import Term
from dc2marc.dc.description import HEADING_KINDS, Description, Statement
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.languages import UNDETERMINED, language_code

NO_STATEMENT = Statement("", "")
# The placeholders for a linked heading, each with the kind that it asks for, if any.
HEADING_NAMES = {"authority.heading": "", **{f"authority.{kind}": kind for kind in HEADING_KINDS}}


class Scope:
    """What placeholders and conditions can see while one record is being made."""

    def __init__(self, description: Description, today: date) -> None:
        self.description = description
        self.today = today
        self._clean = self._with_junk = _by_element(description.statements)
        if description.junk:
            self._with_junk = _by_element(description.with_junk)
        self.by_element = self._clean
        # The statement that a rule is taking, if any.
        self.statement = NO_STATEMENT
        # The other statements that the placeholders of the current template have used.
        self.used_statements: list[Statement] = []
        # The tags in the record. They are known only after every rule has run.
        self.tags: Collection[str] = ()

    def show_junk(self, is_shown: bool) -> None:
        """Choose whether placeholders see the statements that were set aside as junk."""
        self.by_element = self._with_junk if is_shown else self._clean

    @property
    def language(self) -> str:
        """The MARC language code of the current statement, or else of the resource, or ""."""
        code = self.statement.language and language_code(self.statement.language)
        if not code:
            known = (s.value for s in self.by_element.get("language", ()) if s.kind == "known")
            code = language_code(next(known, ""))
        return code.replace(UNDETERMINED, "")


def _by_element(statements: Sequence[Statement]) -> dict[str, list[Statement]]:
    by_element: dict[str, list[Statement]] = {}
    for statement in statements:
        by_element.setdefault(statement.element, []).append(statement)
    return by_element


# One function of a placeholder, such as `year` in `{value|year}`, with its argument bound.
Stage = Callable[[str, Scope], str]


class Expression:
    """A placeholder: where its texts come from, and the functions that each passes through."""

    __slots__ = ("name", "stages")
    gives_several = False

    def __init__(self, name: str) -> None:
        self.name = name
        self.stages: tuple[Stage, ...] = ()

    def first(self, scope: Scope) -> str:
        """Return the first text that is not empty, or "" if there is none."""
        raise NotImplementedError

    def texts(self, scope: Scope) -> list[str]:
        """Return the texts that replace the placeholder in a template."""
        return [text] if (text := self.first(scope)) else []

    def results(self, scope: Scope) -> Sequence[str]:
        """Return the texts that a condition tests."""
        return self.texts(scope)

    def _through_stages(self, text: str, scope: Scope) -> str:
        for stage in self.stages:
            text = text and stage(text, scope)
        return text


class OneText(Expression):
    """A placeholder that gives at most one text, such as `{value}` or `{today}`."""

    __slots__ = ("_source",)

    def __init__(self, name: str, source: Callable[[Scope], str]) -> None:
        super().__init__(name)
        self._source = source

    def first(self, scope: Scope) -> str:
        text = self._source(scope)
        for stage in self.stages:
            text = text and stage(text, scope)
        return text


class SeveralTexts(Expression):
    """A placeholder that can give several texts, such as `{role}` for the roles of a name."""

    __slots__ = ("_source",)
    gives_several = True

    def __init__(self, name: str, source: Callable[[Scope], Sequence[str]]) -> None:
        super().__init__(name)
        self._source = source

    def first(self, scope: Scope) -> str:
        return texts[0] if (texts := self.texts(scope)) else ""

    def texts(self, scope: Scope) -> list[str]:
        texts = self._source(scope)
        if texts and self.stages:
            texts = [self._through_stages(text, scope) for text in texts]
        return [*filter(None, texts)]


class OtherStatements(Expression):
    """A placeholder that reads the statements of a term, such as `{date.issued}`.

    A template gets the first of them that gives a text. A condition tests them all.
    """

    __slots__ = ("_schemes", "_term")

    def __init__(self, name: str, term: Term, schemes: frozenset[str]) -> None:
        super().__init__(name)
        self._term = term
        self._schemes = schemes

    def first(self, scope: Scope) -> str:
        for statement in scope.by_element.get(self._term.element, ()):
            if self._takes(statement) and (text := self._through_stages(statement.value, scope)):
                scope.used_statements.append(statement)
                return text
        return ""

    def results(self, scope: Scope) -> Sequence[str]:
        if not (statements := scope.by_element.get(self._term.element)):
            return ()
        return [
            text
            for s in statements
            if self._takes(s) and (text := self._through_stages(s.value, scope))
        ]

    def _takes(self, statement: Statement) -> bool:
        schemes = self._schemes
        return (not schemes or key(statement.scheme) in schemes) and self._term.covers(statement)


class TextTemplate:
    """A sequence of literal texts and placeholders.

    `first(scope)` returns the filled text, or "" if every placeholder is empty. It is an attribute
    so that the simple cases can use a faster function.
    """

    __slots__ = ("constant", "first", "gives_several", "parts", "uses_value")

    def __init__(self, parts: Sequence[str | Expression]) -> None:
        self.parts = tuple(part for part in parts if part)
        expressions = [part for part in parts if isinstance(part, Expression)]
        # The whole text, if it has no placeholder.
        self.constant = None if expressions else "".join(map(str, parts))
        self.uses_value = any(
            expression.name == "value" or expression.name in HEADING_NAMES
            for expression in expressions
        )
        self.gives_several = any(expression.gives_several for expression in expressions)
        self.first: Callable[[Scope], str] = self._first
        if (constant := self.constant) is not None:
            self.first = lambda _: constant
        elif len(self.parts) == 1:
            self.first = expressions[0].first

    def render(self, scope: Scope) -> list[str]:
        """Return the filled texts, or none if every placeholder is empty.

        There are several if a placeholder gives several, as for a name with several roles.
        """
        if not self.gives_several:
            return [text] if (text := self.first(scope)) else []
        if len(self.parts) == 1 and isinstance(only := self.parts[0], Expression):
            return only.texts(scope)
        filled = {i: p.texts(scope) for i, p in enumerate(self.parts) if not isinstance(p, str)}
        return [
            "".join(
                part
                if isinstance(part, str)
                else "".join(filled[i][index : index + 1] or filled[i][:1])
                for i, part in enumerate(self.parts)
            )
            for index in range(max(map(len, filled.values())))
        ]

    def _first(self, scope: Scope) -> str:
        whole, is_filled = "", False
        for part in self.parts:
            if isinstance(part, str):
                whole += part
            elif text := part.first(scope):
                whole += text
                is_filled = True
        return whole if is_filled else ""


class Condition:
    """One item of a rule's `if` or `unless`."""

    __slots__ = ("_accepted", "_expression", "constant_result", "written")

    def __init__(
        self, written: str, expression: Expression, accepted: frozenset[str], setting: str | None
    ) -> None:
        """If `accepted` is empty, any text satisfies the condition.

        `setting` is the text of the expression if that is the same for every record.
        """
        self.written = written
        self._expression = expression
        self._accepted = accepted
        # None if the result can differ from record to record.
        self.constant_result = (
            None if setting is None else self._accepts([setting] if setting else [])
        )

    @property
    def is_about_setting(self) -> bool:
        """Whether the condition tests a setting, with or without functions."""
        return self._expression.name.startswith("settings.")

    def holds(self, scope: Scope) -> bool:
        """Return whether the expression gives a text that the condition accepts."""
        if self.constant_result is not None:
            return self.constant_result
        return self._accepts(self._expression.results(scope))

    def _accepts(self, texts: Sequence[str]) -> bool:
        if texts and self._accepted:
            return not self._accepted.isdisjoint(map(str.casefold, texts))
        return bool(texts)
