"""A rule: which statements it takes, and what it writes."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter

from dc2marc.crosswalk.load.yaml_nodes import YamlNode
from dc2marc.crosswalk.rules.compiler import Compiler
from dc2marc.crosswalk.rules.expressions import Condition, Test, TextTemplate
from dc2marc.crosswalk.rules.scope import Scope
from dc2marc.crosswalk.rules.templates import Template, compile_template
from dc2marc.crosswalk.rules.terms import ANY_REFINEMENT, TERM, Term
from dc2marc.dc.description import Kind, Statement
from dc2marc.dc.text.patterns import lazy_pattern
from dc2marc.dc.text.spelling import key
from dc2marc.dc.values.languages import language_code
from dc2marc.dc.values.relators import relator_term

DISCARD = "nothing"
NONE = "none"
KINDS = (*(kind.value for kind in Kind if kind), NONE)

# A facet is a property of a statement that a rule can ask for. For each facet's key in a rule,
# this gives the values of the statement that are compared with those in the rule.
_FACETS: dict[str, Callable[[Statement], Collection[str]]] = {
    "scheme": lambda s: [key(s.scheme)],
    "role": lambda s: s.roles or [""],
    "language": lambda s: [s.language and language_code(s.language)],
    "kind": lambda s: [s.kind],
    "stated-kind": lambda s: [s.stated_kind],
    "vocabulary": lambda s: [s.origin.vocabulary],
    "linked": lambda s: ["yes" if s.authority else "no"],
}
# Statements with the same key are offered to the same rules, so the list of rules can be cached.
# The key must hold the term and every attribute that `_FACETS` reads.
rule_cache_key = attrgetter(
    "element",
    "refinement",
    "scheme",
    "roles",
    "language",
    "kind",
    "stated_kind",
    "origin.vocabulary",
    "is_linked",
)
_STATEMENT_KEYS = ("refinement", *_FACETS, "position", "matches", "split", "replace")
RULE_KEYS = (
    "case-of",
    "from",
    *_STATEMENT_KEYS,
    "if",
    "unless",
    "to",
    "finish",
    "warn",
    "warn-once",
)
_WITHOUT_PLAIN_MARKS = str.maketrans("", "", " ,-'")
_KEYS_OF_RUN_WARNING = ("case-of", "if", "unless", "warn-once")


@dataclass(frozen=True, eq=False)
class Rule:
    """One compiled entry of a crosswalk's `rules` section."""

    name: str
    node: YamlNode
    layer: int  # the index of its file; an overlay's is higher than that of the file it extends
    terms: tuple[Term, ...]  # from `from`; empty if the rule runs once for each record
    facets: dict[str, frozenset[str]]
    positions: range | None
    pattern: re.Pattern[str] | None  # from `matches`
    required: tuple[Condition, ...]  # from `if`
    forbidden: tuple[Condition, ...]  # from `unless`
    separators: tuple[str, ...]  # from `split`
    replacements: tuple[tuple[re.Pattern[str], str], ...]
    templates: tuple[Template, ...]  # from `to`; empty for `to: nothing`
    is_finished: bool  # from `finish`: whether the `fields` section shapes what it writes
    warning: TextTemplate | None
    run_warning: str  # from `warn-once`; such a rule is about the settings, and sees no record
    case_of: YamlNode | None  # the name of the rule of which this is a special case

    def precedence(self, term: Term) -> tuple[bool, int, int]:
        """Return a sort key. The rule with the highest key is tried first.

        A named refinement counts most, then the number of conditions, then the layer.
        """
        conditions = [*self.facets, self.positions, self.pattern, *self.required, *self.forbidden]
        return term.refinement != ANY_REFINEMENT, len(list(filter(None, conditions))), self.layer

    @property
    def is_switched_off(self) -> bool:
        """Whether the settings keep this rule from firing for any record."""
        return any(c.constant_result is False for c in self.required) or any(
            c.constant_result for c in self.forbidden
        )

    def fits(self, statement: Statement) -> bool:
        """Return whether the statement has the facets that the rule asks for."""
        return not any(
            accepted.isdisjoint(_FACETS[f](statement)) for f, accepted in self.facets.items()
        )

    @cached_property
    def allows(self) -> Test | None:
        """The test whether `matches`, `if` and `unless` let the rule fire, or None if always."""
        required = [c.holds for c in self.required if c.constant_result is not True]
        forbidden = [c.holds for c in self.forbidden if c.constant_result is not False]
        if pattern := self.pattern:
            required.insert(0, lambda scope: pattern.search(scope.statement.value))
        if len(required) <= 1 and not forbidden:
            return required[0] if required else None

        def allows(scope: Scope) -> bool:
            for holds in required:
                if not holds(scope):
                    return False
            for holds in forbidden:  # noqa: SIM110 - `all` with a generator is slower
                if holds(scope):
                    return False
            return True

        return allows

    def prepared(self, value: str) -> list[str]:
        """Apply `split` and `replace` to the value, and return the parts that are not empty."""
        parts = [value]
        for separator in self.separators:
            parts = [piece.strip() for part in parts for piece in part.split(separator)]
        for pattern, replacement in self.replacements:
            parts = [pattern.sub(replacement, part).strip() for part in parts]
        return list(filter(None, parts))


def compile_rule(
    name: str, node: YamlNode, layer: int, compiler: Compiler, vocabularies: Collection[str]
) -> Rule:
    """Compile one entry of `rules`. Raise CrosswalkError for any mistake in it."""
    if node.content and isinstance(node.content, str):
        node.choice("instruction", ["drop"])
    keys = node.mapping(RULE_KEYS)
    has_statement = "from" in keys
    if "warn-once" in keys:
        _check_run_warning(keys, compiler)
    elif "to" not in keys and (has_statement or "warn" not in keys):
        raise node.error(
            f"the rule {name!r} has no `to`; write `to: {DISCARD}` to leave statements out"
        )
    if not has_statement and (stray := next((k for k in _STATEMENT_KEYS if k in keys), None)):
        raise keys[stray].error(f"`{stray}` is about a statement, and this rule has no `from`")

    def items(name: str) -> list[YamlNode]:
        return keys[name].items() if name in keys else []

    targets = [item for item in items("to") if item.text() != DISCARD]
    warning = keys.get("warn")
    return Rule(
        name,
        node,
        layer,
        _terms(items("from"), items("refinement"), compiler),
        {
            facet: frozenset().union(
                *(_accepted(facet, i, compiler, vocabularies) for i in items(facet))
            )
            for facet in _FACETS
            if facet in keys
        },
        _positions(keys["position"]) if "position" in keys else None,
        compile_pattern(keys["matches"]) if "matches" in keys else None,
        tuple(compiler.condition(item, has_statement=has_statement) for item in items("if")),
        tuple(compiler.condition(item, has_statement=has_statement) for item in items("unless")),
        tuple(map(_separator, items("split"))),
        _replacements(keys["replace"]) if "replace" in keys else (),
        tuple(compile_template(item, compiler, has_statement=has_statement) for item in targets),
        "finish" not in keys or keys["finish"].choice("answer", ["yes", "no"]) == "yes",
        compiler.text(warning.text(), warning, has_statement=has_statement) if warning else None,
        keys["warn-once"].text() if "warn-once" in keys else "",
        keys.get("case-of"),
    )


def _check_run_warning(keys: dict[str, YamlNode], compiler: Compiler) -> None:
    """Raise CrosswalkError if a rule with `warn-once` depends on a record, or writes to one."""
    reason = "`warn-once` is given before any record is made"
    for name, node in keys.items():
        if name not in _KEYS_OF_RUN_WARNING:
            raise node.error(f"{reason}, so its rule takes no `{name}`")
        for item in node.items() if name in ("if", "unless") else ():
            if not compiler.condition(item, has_statement=False).is_about_setting:
                raise item.error(f"{reason}, so it can test only settings, as in `settings.agency`")


def compile_pattern(node: YamlNode, written: str | None = None, flags: int = 0) -> re.Pattern[str]:
    """Compile the regular expression `written`, or else the node's text. Errors name the node."""
    written = node.text() if written is None else written
    if written.replace(".*", "").translate(_WITHOUT_PLAIN_MARKS).isalnum():
        return lazy_pattern(written, flags)  # such a pattern is always valid, so compile it later
    try:
        return re.compile(written, flags)
    except (re.error, OverflowError, RecursionError) as error:
        raise node.error(f"{written!r} is not a valid regular expression: {error}") from error


def _terms(
    sources: list[YamlNode], refinements: list[YamlNode], compiler: Compiler
) -> tuple[Term, ...]:
    terms = []
    for source in sources:
        written = TERM.fullmatch(source.text())
        if not written or written["scheme"]:
            raise source.error(
                "`from` takes an element, such as `subject`, `date.issued` or "
                "`[creator, contributor]`; a scheme goes under `scheme`"
            )
        if written["refinement"] and refinements:
            raise refinements[0].error("`from` names a refinement already")
        for node in refinements or [source]:
            refinement = written["refinement"] or "" if node is source else node.text()
            terms.append(
                compiler.terms.term(
                    written["element"], "" if refinement == NONE else refinement, node
                )
            )
    return tuple(terms)


def _accepted(
    facet: str, node: YamlNode, compiler: Compiler, vocabularies: Collection[str]
) -> frozenset[str]:
    """Return the values of a facet that one item in a rule accepts."""
    written = node.text()
    if facet == "scheme":
        return compiler.terms.schemes(written, node)
    if facet == "vocabulary":
        return frozenset([node.choice("vocabulary", vocabularies)])
    if facet == "linked":
        return frozenset([node.choice("answer", ["yes", "no"])])
    if written == NONE:
        return frozenset([""])
    if facet == "role":
        return frozenset([relator_term(written) or written.lower()])
    if facet == "language":
        if not (code := language_code(written)):
            raise node.error(f"{written!r} is no language code or name")
        return frozenset([code])
    return frozenset([node.choice("kind", KINDS)])


def _positions(node: YamlNode) -> range:
    if re.fullmatch("[1-9][0-9]{0,5}", node.text()):
        return range(int(node.text()), int(node.text()) + 1)
    return (
        range(1, 2) if node.choice("position", ["first", "later"]) == "first" else range(2, 2**31)
    )


def _separator(node: YamlNode) -> str:
    if not node.text():
        raise node.error('`split` takes the text between the values, in quotes: ";"')
    return node.text()


def _replacements(node: YamlNode) -> tuple[tuple[re.Pattern[str], str], ...]:
    pairs = []
    for written, replacement in node.mapping().items():
        pattern = compile_pattern(replacement, written)
        try:
            pattern.sub(replacement.text(), "")
        except (re.error, IndexError) as error:
            raise replacement.error(
                f"{replacement.text()!r} is not a valid replacement: {error}"
            ) from error
        pairs.append((pattern, replacement.text()))
    return tuple(pairs)
