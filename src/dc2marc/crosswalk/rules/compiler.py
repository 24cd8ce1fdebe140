"""Compiles the placeholders and conditions of a crosswalk into expressions."""

import re
from collections.abc import Callable, Mapping
from functools import partial
from itertools import product
from operator import attrgetter

from dc2marc.crosswalk.load.yaml_nodes import YamlNode
from dc2marc.crosswalk.rules.expressions import (
    HEADING_NAMES,
    Condition,
    Expression,
    GetText,
    GetTexts,
    NamedValue,
    OneText,
    OtherStatements,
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
from dc2marc.crosswalk.rules.reuse import Varies
from dc2marc.crosswalk.rules.scope import Scope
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
_FUNCTION_NAMES = dict.fromkeys([*FUNCTIONS, *TABLE_FUNCTIONS, *SETTING_FUNCTIONS])

# Where a placeholder's texts come from. Given the functions, it returns the whole placeholder.
_Source = Callable[[tuple[Stage, ...]], Expression]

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


def _of_link(attribute: str, kind: str = "") -> GetText:
    """Return what reads one attribute of a statement's link, if it has a link of this kind."""

    def read(scope: Scope) -> str:
        link = scope.statement.authority
        return getattr(link, attribute) if link and kind in ("", link.kind) else ""

    return read


_LINK_NAMES = {
    **{name: _of_link("heading", kind) for name, kind in HEADING_NAMES.items()},
    **{f"authority.{name}": _of_link(name) for name in ("id", "vocabulary", "entry")},
}
_ONE_TEXT: dict[str, GetText] = {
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
_SEVERAL_TEXTS: dict[str, GetTexts] = {
    "role": lambda scope: (roles := scope.statement.roles) and [*filter(None, roles)],
    "subunit": lambda scope: [*filter(None, units_of(scope.statement)[1:])],
    "address": lambda scope: [
        s.value for s in scope.by_element.get("identifier", ()) if s.kind == "address" and s.value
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
        self._values: dict[str, NamedValue] = {}
        # Many rules have the same texts and conditions. They are checked once, and shared.
        self._texts: dict[tuple[str, bool, bool], TextTemplate] = {}
        self._expressions: dict[tuple[str, bool, bool], Expression] = {}
        self._conditions: dict[tuple[str, bool], Condition] = {}

    def define_values(self, nodes: Mapping[str, YamlNode]) -> None:
        """Compile the `values` section. They are defined together, so none can use another."""
        taken = {*STATEMENT_NAMES, *RECORD_NAMES, *self.terms.elements} - {*_REDEFINABLE_NAMES}
        for name, node in nodes.items():
            if name in taken:
                raise node.error(f"{{{name}}} has a meaning already; choose another name")
        self._values = {
            name: NamedValue([self.text(i.text(), i, has_statement=True) for i in node.items()])
            for name, node in nodes.items()
        }
        self._texts.clear()  # a name may now mean a value
        self._expressions.clear()

    def text(
        self, written: str, node: YamlNode, *, has_statement: bool, is_indicator: bool = False
    ) -> TextTemplate:
        """Compile a text that may hold placeholders.

        `has_statement` is false in a rule without `from`, which cannot use `{value}` and the like.
        Only an indicator can use `{has.1XX}`, because indicators are filled after every rule has
        run.
        """
        if known := self._texts.get((written, has_statement, is_indicator)):
            return known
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
        text = self._texts[written, has_statement, is_indicator] = TextTemplate(parts)
        return text

    def condition(self, node: YamlNode, *, has_statement: bool) -> Condition:
        """Compile one item of `if` or `unless`, such as `genre = thesis`."""
        if known := self._conditions.get((node.text(), has_statement)):
            return known
        written = _CONDITION.fullmatch(node.text())
        if not written:
            raise node.error("a condition is written like `settings.agency` or `genre = thesis`")
        expression = self._expression(written[1].strip(" {}"), node, has_statement)
        accepted = frozenset(filter(None, map(str.strip, (written[2] or "").casefold().split(","))))
        setting = None
        if expression.name.startswith("settings."):
            name = expression.name.partition(".")[2]
            if accepted == {"yes"}:
                setting = self._yes_or_no(name)
            elif not expression.stages:
                setting = self._settings[name]
        if accepted and expression.name == "language" and not expression.stages:
            expression = self._expression("language|language-code", node, has_statement)
            accepted = frozenset(map(language_code, accepted))
        condition = Condition(node.text(), expression, accepted, setting)
        self._conditions[node.text(), has_statement] = condition
        return condition

    def _yes_or_no(self, name: str) -> str:
        answer = _YES_OR_NO.get(self._settings[name].lower())
        if answer is None:
            raise UsageError(f"the setting {name} is yes or no, not {self._settings[name]!r}")
        return answer

    def _expression(
        self, written: str, node: YamlNode, has_statement: bool, is_indicator: bool = False
    ) -> Expression:
        if known := self._expressions.get((written, has_statement, is_indicator)):
            return known
        name, *stages = [stage.strip() for stage in _STAGE.findall(written)] or [""]
        is_of_statement = name in STATEMENT_NAMES or name in _LINK_NAMES
        if is_of_statement and name not in self._values and not has_statement:
            raise node.error(f"{{{name}}} needs a statement, and this rule has no `from`")
        if _TAG_PATTERN.fullmatch(name) and not is_indicator:
            raise node.error(f"{{{name}}} can only be an indicator")
        source = self._named(name, node) or self._other_statements(name, node)
        expression = source(tuple(self._stage(stage, node) for stage in stages))
        self._expressions[written, has_statement, is_indicator] = expression
        return expression

    def _other_statements(self, name: str, node: YamlNode) -> _Source:
        written = TERM.fullmatch(name)
        if not written or written["element"] not in self.terms.elements:
            known = [*STATEMENT_NAMES, *RECORD_NAMES, *self._values, *self.terms.elements]
            hint = suggestion(written["element"] if written else name, known)
            if name.startswith("authority"):
                hint = suggestion(name, _LINK_NAMES)
            if name in self._settings:
                hint = f"; did you mean {{settings.{name}}}?"
            raise node.error(f"unknown placeholder {{{name}}}{hint}")
        term = self.terms.term(written["element"], written["refinement"] or "", node)
        schemes = self.terms.schemes(written["scheme"], node) if written["scheme"] else frozenset()
        return partial(OtherStatements, name, term, schemes)

    def _named(self, name: str, node: YamlNode) -> _Source | None:
        if name in self._values:
            self.used.add(f"values.{name}")
            return partial(self._values[name].expression, name)
        if name.startswith("settings."):
            value = self._settings[node.among("setting", name.partition(".")[2], self._settings)]
            self.used.add(name)
            return partial(OneText, name, lambda _: value, Varies.NEVER)
        if tag := _TAG_PATTERN.fullmatch(name):
            return partial(OneText, name, _has_tag(tag[1]), Varies.BY_RECORD)
        varies = Varies.BY_RECORD if name in RECORD_NAMES else Varies.BY_STATEMENT
        if name in _SEVERAL_TEXTS:
            return partial(SeveralTexts, name, _SEVERAL_TEXTS[name], varies)
        return partial(OneText, name, _ONE_TEXT[name], varies) if name in _ONE_TEXT else None

    def _stage(self, written: str, node: YamlNode) -> Stage:
        name, _, argument = written.partition(" ")
        argument = argument.strip().removeprefix("'").removesuffix("'")
        node.among("function", name, _FUNCTION_NAMES)
        if compare := SETTING_FUNCTIONS.get(name):
            self.used.add(f"settings.{argument}")
            return Stage(compare(self._settings[node.among("setting", argument, self._settings)]))
        if look_up := TABLE_FUNCTIONS.get(name):
            table = self._tables[node.among("table", argument, self._tables)]
            self.used.add(f"tables.{argument}")
            return Stage(look_up(table))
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
        return Stage(function.bind(argument), function.reads_statement)


def _has_tag(pattern: str) -> GetText:
    """Return what gives `1` if the record has a tag that fits a pattern such as 1XX, else `0`."""
    tags = frozenset(map("".join, product(*("0123456789" if c == "X" else c for c in pattern))))
    return lambda scope: "0" if tags.isdisjoint(scope.tags) else "1"
