"""Text with placeholders, such as `Vol. {host.volume}` or `{value|year}`, compiled."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from dc2marc.crosswalk.functions import FUNCTIONS, TABLE_FUNCTIONS, Table
from dc2marc.crosswalk.scope import Scope
from dc2marc.crosswalk.terms import TERM, Terms
from dc2marc.crosswalk.yaml_nodes import Node
from dc2marc.dc.description import Statement
from dc2marc.dc.languages import language_code
from dc2marc.dc.spelling import key, suggestion
from dc2marc.errors import UsageError
from dc2marc.version import __version__

PLACEHOLDER = re.compile(r"\{(?:[^{}']|'[^']*')*\}")
_LITERALS = {"{dollar}": "$", "{lcub}": "{", "{rcub}": "}"}
_STAGE = re.compile(r"(?:[^|']|'[^']*')+")
_CONDITION = re.compile(r"((?:[^=']|'[^']*')+)(?:=(.*))?")
_ANSWERS = dict.fromkeys(("yes", "true", "on"), "yes") | dict.fromkeys(
    ("no", "false", "off", ""), "no"
)
_TAG_PATTERN = re.compile(r"has\.([0-9X]{3})")

# What belongs to the statement that a rule is taking.
OWN: dict[str, Callable[[Statement], Iterable[str]]] = {
    "value": lambda s: [s.value],
    "element": lambda s: [s.element],
    "refinement": lambda s: [s.refinement],
    "scheme": lambda s: [s.scheme],
    "kind": lambda s: [s.kind],
    "role": lambda s: s.roles,
    "lang": lambda s: [s.language],
    "orcid": lambda s: [s.orcid],
    "label": lambda s: [s.label],
}
# What belongs to the record as a whole.
FACTS: dict[str, Callable[[Scope], Iterable[str]]] = {
    "id": lambda scope: [scope.description.identity],
    "source-id": lambda scope: [scope.description.source_id],
    "today": lambda scope: [scope.today.isoformat()],
    "version": lambda _: [__version__],
    "dublin-core": lambda scope: ["yes"] if scope.description.has_dublin_core else [],
    "address": lambda scope: [
        s.value for s in scope.by_element.get("identifier", ()) if s.kind == "address"
    ],
}

# Texts, each with the other statement that it is drawn from, if any.
_Source = Callable[[Scope], Iterable[tuple[str, Statement | None]]]
_Stage = Callable[[str, Scope], str]


class Expression(NamedTuple):
    name: str
    source: _Source
    stages: tuple[_Stage, ...]

    def results(self, scope: Scope) -> Iterator[tuple[str, Statement | None]]:
        for text, statement in self.source(scope):
            for stage in self.stages:
                text = text and stage(text, scope)
            if text:
                yield text, statement

    def texts(self, scope: Scope) -> list[str]:
        """Every role, but of other statements only the first that gives something."""
        texts = []
        for text, statement in self.results(scope):
            if statement:
                scope.drawn_on.append(statement)
                return [text]
            texts.append(text)
        return texts


@dataclass(frozen=True, slots=True)
class Text:
    parts: tuple[str | Expression, ...]
    constant: str | None  # the whole text, if it has no placeholder
    uses_value: bool

    def render(self, scope: Scope) -> list[str]:
        """Nothing if every placeholder is empty; several texts for a name with several roles."""
        if self.constant is not None:
            return [self.constant] if self.constant else []
        filled = {i: p.texts(scope) for i, p in enumerate(self.parts) if not isinstance(p, str)}
        return [
            "".join(
                part
                if isinstance(part, str)
                else "".join(filled[i][turn : turn + 1] or filled[i][:1])
                for i, part in enumerate(self.parts)
            )
            for turn in range(max(map(len, filled.values())))
        ]

    def first(self, scope: Scope) -> str:
        return next(iter(self.render(scope)), "")


class Condition(NamedTuple):
    written: str
    expression: Expression
    accepted: frozenset[str]  # empty for any value

    def holds(self, scope: Scope) -> bool:
        results = self.expression.results(scope)
        return any(not self.accepted or text.casefold() in self.accepted for text, _ in results)


class Compiler:
    """Knows what the names in one crosswalk's placeholders stand for."""

    def __init__(
        self, terms: Terms, settings: Mapping[str, str], tables: Mapping[str, Table]
    ) -> None:
        self.terms = terms
        self.used: set[str] = set()  # such as `settings.agency` and `tables.record-types`
        self._settings = settings
        self._tables = tables
        self._values: dict[str, list[Text]] = {}

    def define_values(self, nodes: Mapping[str, Node]) -> None:
        """All at once, so that none can refer to another."""
        for name, node in nodes.items():
            if name in (*OWN, *FACTS, *self.terms.elements):
                raise node.error(f"{{{name}}} has a meaning already; choose another name")
        self._values = {
            name: [self.text(item.text(), item, has_statement=True) for item in node.items()]
            for name, node in nodes.items()
        }

    def text(self, written: str, node: Node, *, has_statement: bool, is_late: bool = False) -> Text:
        parts: list[str | Expression] = []
        literals = PLACEHOLDER.split(written)
        for literal, placeholder in zip(literals, [*PLACEHOLDER.findall(written), ""], strict=True):
            if "{" in literal or "}" in literal:
                raise node.error(
                    f"a brace is not closed in {written!r}; write {{lcub}} for a plain {{"
                )
            parts.append(literal)
            if placeholder in _LITERALS:
                parts.append(_LITERALS[placeholder])
            elif placeholder:
                parts.append(self._expression(placeholder[1:-1], node, has_statement, is_late))
        names = [part.name for part in parts if isinstance(part, Expression)]
        constant = None if names else "".join(map(str, parts))
        return Text(tuple(filter(None, parts)), constant, "value" in names)

    def condition(self, node: Node, *, has_statement: bool) -> Condition:
        written = _CONDITION.fullmatch(node.text())
        if not written:
            raise node.error("a condition is written like `settings.agency` or `genre = thesis`")
        expression = self._expression(written[1].strip(" {}"), node, has_statement, is_late=False)
        accepted = frozenset(filter(None, map(str.strip, (written[2] or "").casefold().split(","))))
        if expression.name.startswith("settings.") and accepted == {"yes"}:
            expression = self._as_switch(expression)
        if accepted and expression.name == "language" and not expression.stages:
            expression = expression._replace(stages=(self._stage("language-code", node),))
            accepted = frozenset(map(language_code, accepted))
        return Condition(node.text(), expression, accepted)

    def _as_switch(self, setting: Expression) -> Expression:
        name = setting.name.partition(".")[2]
        answer = _ANSWERS.get(self._settings[name].lower())
        if answer is None:
            raise UsageError(f"the setting {name} is yes or no, not {self._settings[name]!r}")
        return setting._replace(stages=(lambda _text, _scope: answer,))

    def _expression(
        self, written: str, node: Node, has_statement: bool, is_late: bool
    ) -> Expression:
        name, *stages = [stage.strip() for stage in _STAGE.findall(written)] or [""]
        if name in OWN and not has_statement:
            raise node.error(f"{{{name}}} needs a statement, and this rule has no `from`")
        if _TAG_PATTERN.fullmatch(name) and not is_late:
            raise node.error(f"{{{name}}} can only be an indicator")
        return Expression(
            name, self._source(name, node), tuple(self._stage(s, node) for s in stages)
        )

    def _source(self, name: str, node: Node) -> _Source:
        if texts := self._plain_source(name, node):
            return lambda scope: [(text, None) for text in texts(scope)]
        written = TERM.fullmatch(name)
        known = [*OWN, *FACTS, *self._values, *self.terms.elements]
        if not written or written["element"] not in self.terms.elements:
            hint = suggestion(written["element"] if written else name, known)
            if name in self._settings:
                hint = f"; did you mean {{settings.{name}}}?"
            raise node.error(f"unknown placeholder {{{name}}}{hint}")
        term = self.terms.term(written["element"], written["refinement"] or "", node)
        schemes = written["scheme"] and self.terms.schemes(written["scheme"], node)
        return lambda scope: [
            (s.value, s)
            for s in scope.by_element.get(term.element, ())
            if term.covers(s) and (not schemes or key(s.scheme) in schemes)
        ]

    def _plain_source(self, name: str, node: Node) -> Callable[[Scope], Iterable[str]] | None:
        if name in OWN:
            return lambda scope: OWN[name](scope.statement)
        if name in self._values:
            self.used.add(f"values.{name}")
            alternatives = self._values[name]
            return lambda scope: next(filter(None, (a.render(scope) for a in alternatives)), [])
        if name.startswith("settings."):
            value = self._settings[node.among("setting", name.partition(".")[2], self._settings)]
            self.used.add(name)
            return lambda _: [value]
        if tag := _TAG_PATTERN.fullmatch(name):
            pattern = re.compile(tag[1].replace("X", "."))
            return lambda scope: ["1" if any(map(pattern.fullmatch, scope.tags)) else "0"]
        return FACTS.get(name)

    def _stage(self, written: str, node: Node) -> _Stage:
        name, _, argument = written.partition(" ")
        argument = argument.strip().removeprefix("'").removesuffix("'")
        node.among("function", name, [*FUNCTIONS, *TABLE_FUNCTIONS])
        if look_up := TABLE_FUNCTIONS.get(name):
            table = self._tables[node.among("table", argument, self._tables)]
            self.used.add(f"tables.{argument}")
            return lambda text, _: look_up(table, text)
        function = FUNCTIONS[name]
        if not re.fullmatch(function.argument, argument):
            wanted = (
                "a number"
                if "[1-9]" in function.argument
                else "text"
                if function.argument
                else "nothing"
            )
            raise node.error(f"the function {name} takes {wanted} after its name")
        return lambda text, scope: function.call(text, scope.language, argument)
