"""Compiles the placeholders and conditions of a crosswalk into expressions."""

import re
from collections.abc import Callable, Mapping, Sequence
from operator import attrgetter

from dc2marc.crosswalk.load.yaml_nodes import YamlNode
from dc2marc.crosswalk.rules.expressions import (
    HEADING_NAMES,
    Condition,
    Expression,
    OneText,
    OtherStatements,
    Scope,
    SeveralTexts,
    Stage,
    TextTemplate,
)
from dc2marc.crosswalk.rules.functions import (
    FUNCTIONS,
    SETTING_FUNCTIONS,
    TABLE_FUNCTIONS,
    LookupTable,
)
from dc2marc.crosswalk.rules.terms import TERM, Terms
from dc2marc.dc.names.parts import units_of
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import suggestion
from dc2marc.dc.values.languages import language_code
from dc2marc.errors import UsageError
from dc2marc.version import __version__

PLACEHOLDER = lazy_pattern(r"\{(?:[^{}']|'[^']*')*\}")
_LITERALS = {"{dollar}": "$", "{lcub}": "{", "{rcub}": "}"}
_STAGE = lazy_pattern(r"(?:[^|']|'[^']*')+")
_CONDITION = lazy_pattern(r"((?:[^=']|'[^']*')+)(?:=(.*))?")
_YES_OR_NO = dict.fromkeys(("yes", "true", "on"), "yes") | dict.fromkeys(
    ("no", "false", "off", ""), "no"
)
_TAG_PATTERN = lazy_pattern(r"has\.([0-9X]{3})")

# The placeholders for the statement that a rule is taking.
STATEMENT_NAMES = (
    "value",
    "element",
    "refinement",
    "scheme",
    "kind",
    "role",
    "lang",
    "orcid",
    "label",
    "uri",
    "subunit",
)
# The placeholders for the record as a whole.
RECORD_NAMES = ("id", "source-id", "today", "version", "dublin-core", "is-deletion", "address")
# These names are newer than format version 1, so a crosswalk may have its own `values` for them.
_REDEFINABLE_NAMES = (
    "access",
    "generator",
    "holding",
    "is-deletion",
    "paragraph",
    "subunit",
    "uri",
)


def _of_link(attribute: str, kind: str = "") -> Callable[[Scope], str]:
    """Return what reads one attribute of a statement's link, if it has a link of this kind."""

    def read(scope: Scope) -> str:
        link = scope.statement.authority
        return getattr(link, attribute) if link and kind in ("", link.kind) else ""

    return read


_LINK_NAMES = {
    **{name: _of_link("heading", kind) for name, kind in HEADING_NAMES.items()},
    **{f"authority.{name}": _of_link(name) for name in ("id", "vocabulary", "entry")},
}
_ONE_TEXT: dict[str, Callable[[Scope], str]] = {
    **{
        name: attrgetter(f"statement.{name}")
        for name in STATEMENT_NAMES
        if name not in ("role", "lang", "subunit")
    },
    **_LINK_NAMES,
    "lang": attrgetter("statement.language"),
    "id": attrgetter("description.identity"),
    "source-id": attrgetter("description.source_id"),
    "today": lambda scope: scope.today.isoformat(),
    "version": lambda _: __version__,
    "dublin-core": lambda scope: "yes" if scope.description.has_dublin_core else "",
    "is-deletion": lambda scope: "yes" if scope.description.is_deleted else "",
}
_SEVERAL_TEXTS: dict[str, Callable[[Scope], Sequence[str]]] = {
    "role": attrgetter("statement.roles"),
    "subunit": lambda scope: units_of(scope.statement)[1:],
    "address": lambda scope: [
        s.value for s in scope.by_element.get("identifier", ()) if s.kind == "address"
    ],
}


class Compiler:
    """Resolves the names in one crosswalk's placeholders, and notes in `used` which it met."""

    def __init__(
        self, terms: Terms, settings: Mapping[str, str], tables: Mapping[str, LookupTable]
    ) -> None:
        self.terms = terms
        self.used: set[str] = set()  # such as `settings.agency` and `tables.record-types`
        self._settings = settings
        self._tables = tables
        self._values: dict[str, list[TextTemplate]] = {}

    def define_values(self, nodes: Mapping[str, YamlNode]) -> None:
        """Compile the `values` section. They are defined together, so none can use another."""
        taken = {*STATEMENT_NAMES, *RECORD_NAMES, *self.terms.elements} - {*_REDEFINABLE_NAMES}
        for name, node in nodes.items():
            if name in taken:
                raise node.error(f"{{{name}}} has a meaning already; choose another name")
        self._values = {
            name: [self.text(item.text(), item, has_statement=True) for item in node.items()]
            for name, node in nodes.items()
        }

    def text(
        self, written: str, node: YamlNode, *, has_statement: bool, is_indicator: bool = False
    ) -> TextTemplate:
        """Compile a text that may hold placeholders.

        `has_statement` is false in a rule without `from`, which cannot use `{value}` and the like.
        Only an indicator can use `{has.1XX}`, because indicators are filled after every rule has
        run.
        """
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
                parts.append(self._expression(placeholder[1:-1], node, has_statement, is_indicator))
        return TextTemplate(parts)

    def condition(self, node: YamlNode, *, has_statement: bool) -> Condition:
        """Compile one item of `if` or `unless`, such as `genre = thesis`."""
        written = _CONDITION.fullmatch(node.text())
        if not written:
            raise node.error("a condition is written like `settings.agency` or `genre = thesis`")
        expression = self._expression(
            written[1].strip(" {}"), node, has_statement, is_indicator=False
        )
        accepted = frozenset(filter(None, map(str.strip, (written[2] or "").casefold().split(","))))
        setting = None
        if expression.name.startswith("settings."):
            name = expression.name.partition(".")[2]
            if accepted == {"yes"}:
                setting = self._yes_or_no(name)
            elif not expression.stages:
                setting = self._settings[name]
        if accepted and expression.name == "language" and not expression.stages:
            expression.stages = (self._stage("language-code", node),)
            accepted = frozenset(map(language_code, accepted))
        return Condition(node.text(), expression, accepted, setting)

    def _yes_or_no(self, name: str) -> str:
        answer = _YES_OR_NO.get(self._settings[name].lower())
        if answer is None:
            raise UsageError(f"the setting {name} is yes or no, not {self._settings[name]!r}")
        return answer

    def _expression(
        self, written: str, node: YamlNode, has_statement: bool, is_indicator: bool
    ) -> Expression:
        name, *stages = [stage.strip() for stage in _STAGE.findall(written)] or [""]
        is_of_statement = name in STATEMENT_NAMES or name in _LINK_NAMES
        if is_of_statement and name not in self._values and not has_statement:
            raise node.error(f"{{{name}}} needs a statement, and this rule has no `from`")
        if _TAG_PATTERN.fullmatch(name) and not is_indicator:
            raise node.error(f"{{{name}}} can only be an indicator")
        expression = self._named(name, node) or self._other_statements(name, node)
        expression.stages = tuple(self._stage(stage, node) for stage in stages)
        return expression

    def _other_statements(self, name: str, node: YamlNode) -> Expression:
        written = TERM.fullmatch(name)
        known = [*STATEMENT_NAMES, *RECORD_NAMES, *self._values, *self.terms.elements]
        if not written or written["element"] not in self.terms.elements:
            hint = suggestion(written["element"] if written else name, known)
            if name.startswith("authority"):
                hint = suggestion(name, _LINK_NAMES)
            if name in self._settings:
                hint = f"; did you mean {{settings.{name}}}?"
            raise node.error(f"unknown placeholder {{{name}}}{hint}")
        term = self.terms.term(written["element"], written["refinement"] or "", node)
        schemes = self.terms.schemes(written["scheme"], node) if written["scheme"] else frozenset()
        return OtherStatements(name, term, schemes)

    def _named(self, name: str, node: YamlNode) -> Expression | None:
        if name in self._values:
            self.used.add(f"values.{name}")
            return _alternatives(name, self._values[name])
        if name.startswith("settings."):
            value = self._settings[node.among("setting", name.partition(".")[2], self._settings)]
            self.used.add(name)
            return OneText(name, lambda _: value)
        if tag := _TAG_PATTERN.fullmatch(name):
            fits = re.compile(tag[1].replace("X", ".")).fullmatch
            return OneText(name, lambda scope: "1" if any(map(fits, scope.tags)) else "0")
        if name in _SEVERAL_TEXTS:
            return SeveralTexts(name, _SEVERAL_TEXTS[name])
        return OneText(name, _ONE_TEXT[name]) if name in _ONE_TEXT else None

    def _stage(self, written: str, node: YamlNode) -> Stage:
        name, _, argument = written.partition(" ")
        argument = argument.strip().removeprefix("'").removesuffix("'")
        node.among("function", name, [*FUNCTIONS, *TABLE_FUNCTIONS, *SETTING_FUNCTIONS])
        if compare := SETTING_FUNCTIONS.get(name):
            self.used.add(f"settings.{argument}")
            return compare(self._settings[node.among("setting", argument, self._settings)])
        if look_up := TABLE_FUNCTIONS.get(name):
            table = self._tables[node.among("table", argument, self._tables)]
            self.used.add(f"tables.{argument}")
            return look_up(table)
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
        return function.stage(argument)


def _alternatives(name: str, choices: list[TextTemplate]) -> Expression:
    """Return the expression for an entry of `values`: the first of its texts that is not empty."""

    def one(scope: Scope) -> str:
        for choice in choices:
            if text := choice.first(scope):
                return text
        return ""

    def several(scope: Scope) -> list[str]:
        for choice in choices:
            if texts := choice.render(scope):
                return texts
        return []

    gives_several = any(choice.gives_several for choice in choices)
    return SeveralTexts(name, several) if gives_several else OneText(name, one)
