"""Placeholders, texts and conditions, and the closures that evaluate them.

A text with placeholders looks like `Vol. {host.volume}` or `{value|year}`.

These objects are made, and so checked, when the crosswalk is loaded. Each builds its closures when
they are first asked for, because a run needs few of the rules. The text of a crosswalk is only ever
data in these closures. No source code is generated.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple, TypeVar

from dc2marc.crosswalk.rules.reuse import (
    Varies,
    once_if_constant,
    once_per_record,
    once_per_short_text,
)
from dc2marc.crosswalk.rules.scope import Scope, empty_scope
from dc2marc.crosswalk.rules.terms import Term
from dc2marc.dc.description import HEADING_KINDS
from dc2marc.dc.text.spelling import key

# The placeholders for a linked heading, each with the kind that it asks for, if any.
HEADING_NAMES = {"authority.heading": "", **{f"authority.{kind}": kind for kind in HEADING_KINDS}}

GetText = Callable[[Scope], str]
GetTexts = Callable[[Scope], Sequence[str]]
Test = Callable[[Scope], object]  # only the truth of its result counts
Transform = Callable[[str, Scope], str]

_Texts = TypeVar("_Texts", bound=Sequence[str])


class Stage(NamedTuple):
    """One function of a placeholder, such as `year` in `{value|year}`, with its argument bound."""

    transform: Transform
    reads_statement: bool = False  # if false, the result depends on the text alone


class Expression:
    """A placeholder: where its texts come from, and the functions that each passes through."""

    gives_several = False

    def __init__(self, name: str, varies: Varies, stages: tuple[Stage, ...]) -> None:
        self.name = name
        self.stages = stages
        self._reads_statement = any(stage.reads_statement for stage in stages)
        self.varies = Varies.BY_STATEMENT if self._reads_statement else varies

    @cached_property
    def first(self) -> GetText:
        """The function that returns the first text that is not empty, or "" if there is none."""
        raise NotImplementedError

    @cached_property
    def texts(self) -> GetTexts:
        """The function that returns the texts that replace the placeholder in a template."""
        return _as_several(self.first)

    def gives_any(self, accepted: frozenset[str]) -> Test:
        """Return the test whether any of the texts, in folded case, is among these."""
        texts = self.texts
        return lambda scope: not accepted.isdisjoint(map(str.casefold, texts(scope)))

    @cached_property
    def _through_stages(self) -> Transform:
        transforms = [stage.transform for stage in self.stages]

        def through_stages(text: str, scope: Scope) -> str:
            for transform in transforms:
                text = text and transform(text, scope)
            return text

        return through_stages

    @cached_property
    def _of_text_alone(self) -> Callable[[str], str] | None:
        """The same as `_through_stages` with a cache, or None if a stage reads the statement."""
        if self._reads_statement:
            return None
        through_stages, no_record = self._through_stages, empty_scope()
        return once_per_short_text(lambda text: through_stages(text, no_record))


class OneText(Expression):
    """A placeholder that gives at most one text, such as `{value}` or `{today}`."""

    def __init__(
        self, name: str, source: GetText, varies: Varies, stages: tuple[Stage, ...]
    ) -> None:
        super().__init__(name, varies, stages)
        self._source = source

    @cached_property
    def first(self) -> GetText:
        source = self._source
        if not self.stages:
            return source
        if convert := self._of_text_alone:
            return once_if_constant(lambda scope: convert(source(scope)), self.varies)
        transform = self.stages[0].transform if len(self.stages) == 1 else self._through_stages
        return lambda scope: (text := source(scope)) and transform(text, scope)

    def gives_any(self, accepted: frozenset[str]) -> Test:
        first = self.first
        return lambda scope: (text := first(scope)) and text.casefold() in accepted


class SeveralTexts(Expression):
    """A placeholder that can give several texts, such as `{role}` for the roles of a name."""

    gives_several = True

    def __init__(
        self, name: str, source: GetTexts, varies: Varies, stages: tuple[Stage, ...]
    ) -> None:
        """`source` must give no empty text."""
        super().__init__(name, varies, stages)
        self._source = source

    @cached_property
    def first(self) -> GetText:
        texts = self.texts
        return lambda scope: found[0] if (found := texts(scope)) else ""

    @cached_property
    def texts(self) -> GetTexts:
        source, through_stages = self._source, self._through_stages
        if not self.stages:
            return source
        if convert := self._of_text_alone:
            return lambda scope: (found := source(scope)) and [*filter(None, map(convert, found))]
        return lambda scope: [*filter(None, [through_stages(t, scope) for t in source(scope)])]


class OtherStatements(Expression):
    """A placeholder that reads the statements of a term, such as `{date.issued}`.

    A template gets the first of them that gives a text. A condition tests them all.
    """

    def __init__(
        self, name: str, term: Term, schemes: frozenset[str], stages: tuple[Stage, ...]
    ) -> None:
        super().__init__(name, Varies.BY_RECORD, stages)
        self._term = term
        self._schemes = schemes

    @cached_property
    def first(self) -> GetText:
        return self._first_among(None)

    def gives_any(self, accepted: frozenset[str]) -> Test:
        return self._first_among(accepted)

    def _first_among(self, accepted: frozenset[str] | None) -> GetText:
        element, refinements, schemes = self._term.element, self._term.covered, self._schemes
        has_stages, convert, transform = self.stages, self._of_text_alone, self._through_stages

        def first(scope: Scope) -> str:
            for statement in scope.by_element.get(element, ()):
                if refinements and statement.refinement not in refinements:
                    continue
                if schemes and key(statement.scheme) not in schemes:
                    continue
                text = statement.value
                if has_stages:
                    text = convert(text) if convert else transform(text, scope)
                if text and (accepted is None or text.casefold() in accepted):
                    scope.used_statements.append(statement)
                    return text
            return ""

        return first


class TextTemplate:
    """A sequence of literal texts and placeholders."""

    def __init__(self, parts: Sequence[str | Expression]) -> None:
        self.parts = tuple(filter(None, parts))
        self.uses_value = self.gives_several = False
        self.varies = Varies.NEVER
        expressions = [part for part in parts if isinstance(part, Expression)]
        for expression in expressions:
            self.uses_value |= expression.name == "value" or expression.name in HEADING_NAMES
            self.gives_several |= expression.gives_several
            self.varies = max(self.varies, expression.varies)
        # The whole text, if it has no placeholder.
        self.constant = None if expressions else "".join(map(str, parts))

    @cached_property
    def first(self) -> GetText:
        """The function that returns the filled text, or "" if every placeholder is empty."""
        if (constant := self.constant) is not None:
            return lambda _: constant
        parts = [part if isinstance(part, str) else part.first for part in self.parts]
        if len(parts) == 1 and not isinstance(parts[0], str):
            return parts[0]

        def first(scope: Scope) -> str:
            whole, is_filled = "", False
            for part in parts:
                if isinstance(part, str):
                    whole += part
                elif text := part(scope):
                    whole += text
                    is_filled = True
            return whole if is_filled else ""

        return once_if_constant(first, self.varies)

    @cached_property
    def texts(self) -> GetTexts:
        """The function that returns the filled texts, or none if every placeholder is empty.

        There are several if a placeholder gives several, as for a name with several roles.
        """
        if not self.gives_several:
            return once_if_constant(_as_several(self.first), self.varies)
        if len(self.parts) == 1 and isinstance(only := self.parts[0], Expression):
            return only.texts
        return self._each_filled

    def _each_filled(self, scope: Scope) -> list[str]:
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


class NamedValue:
    """An entry of the `values` section. It gives the first of its texts that is not empty."""

    def __init__(self, choices: Sequence[TextTemplate]) -> None:
        self._choices = choices
        self._varies = max((choice.varies for choice in choices), default=Varies.NEVER)
        self._gives_several = any(choice.gives_several for choice in choices)

    def expression(self, name: str, stages: tuple[Stage, ...]) -> Expression:
        """Return a placeholder that reads this value."""
        if self._gives_several:
            return SeveralTexts(name, self._texts, self._varies, stages)
        return OneText(name, self._first, self._varies, stages)

    @cached_property
    def _first(self) -> GetText:
        first = _first_filled([choice.first for choice in self._choices], "")
        return once_per_record(first, self._varies)

    @cached_property
    def _texts(self) -> GetTexts:
        texts: GetTexts = _first_filled([choice.texts for choice in self._choices], ())
        return once_per_record(texts, self._varies)


class Condition:
    """One item of a rule's `if` or `unless`."""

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
        self.constant_result: bool | None = None
        if setting is not None:
            self.constant_result = bool(
                setting and (not accepted or setting.casefold() in accepted)
            )

    @property
    def is_about_setting(self) -> bool:
        """Whether the condition tests a setting, with or without functions."""
        return self._expression.name.startswith("settings.")

    @cached_property
    def holds(self) -> Test:
        """The test whether the expression gives a text that the condition accepts."""
        if (result := self.constant_result) is not None:
            return lambda _: result
        expression = self._expression
        if self._accepted:
            return expression.gives_any(self._accepted)
        return expression.texts if expression.gives_several else expression.first


def _as_several(first: GetText) -> GetTexts:
    return lambda scope: (text,) if (text := first(scope)) else ()


def _first_filled(
    choices: Sequence[Callable[[Scope], _Texts]], empty: _Texts
) -> Callable[[Scope], _Texts]:
    if len(choices) == 1:
        return choices[0]

    def first_filled(scope: Scope) -> _Texts:
        for choice in choices:
            if found := choice(scope):
                return found
        return empty

    return first_filled
