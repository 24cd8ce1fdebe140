"""Load a crosswalk. Every mistake in it is found here, before any record is made."""

import os
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from itertools import groupby

from dc2marc.crosswalk.fixed_fields import FixedFields
from dc2marc.crosswalk.load.layers import DROP, Layers, read_layers
from dc2marc.crosswalk.load.read_rules import compile_read_rules
from dc2marc.crosswalk.load.yaml_nodes import YamlNode, excerpt
from dc2marc.crosswalk.record_rules import RecordRules
from dc2marc.crosswalk.rules.compiler import Compiler
from dc2marc.crosswalk.rules.rule import Rule, compile_rule, rule_cache_key
from dc2marc.crosswalk.rules.scope import empty_scope
from dc2marc.crosswalk.rules.styles import compile_styles
from dc2marc.crosswalk.rules.terms import Term, Terms
from dc2marc.dc.description import (
    COMPUTED,
    DATACITE,
    DOI_AGENCY,
    DUBLIN_CORE,
    KBART,
    LOCAL,
    MODS,
    Statement,
)
from dc2marc.dc.text.plain import one_line
from dc2marc.dc.text.spelling import is_one_typo_from, suggestion
from dc2marc.errors import UsageError

DEFAULT = "lc"
_ALWAYS_READ = (DUBLIN_CORE, LOCAL, COMPUTED, MODS, DATACITE, KBART, DOI_AGENCY)
_MAX_CACHED_LOOKUPS = 2048  # pages can invent any number of refinements and schemes


class Crosswalk:
    """The compiled rules of a crosswalk file and of the files that it extends."""

    def __init__(
        self,
        name: str | os.PathLike[str] | Layers = DEFAULT,
        settings: Mapping[str, str] | None = None,
    ) -> None:
        layers = name if isinstance(name, Layers) else read_layers(name)
        self._layers = layers
        self._settings = dict(settings or {})
        self._written: dict[str, str] = {}
        self.extends = layers.own_text("extends")
        terms = Terms()
        read_rules = compile_read_rules(layers, terms)
        tables = {
            table: {row.casefold(): node.text() for row, node in rows.mapping().items()}
            for table, rows in layers.merged_by_entry("tables").items()
        }
        self.tables = tables
        compiler = Compiler(terms, _settings(layers, self._settings), tables)
        compiler.define_values(layers.merged("values"))
        vocabularies = [*_ALWAYS_READ, *layers.merged("vocabularies")]
        rules = [
            compile_rule(name, node, layers.defining_layer("rules", name), compiler, vocabularies)
            for name, node in layers.merged("rules").items()
        ]
        self.read_rules = replace(read_rules, custom_terms=frozenset(terms.custom))
        self.rules = [rule for rule in rules if not _is_superseded(rule, layers)]
        # For each layer, whether its rules are offered junk.
        top_clean_layer = _top_clean_layer(layers)
        self.layers_with_junk = [layer > top_clean_layer for layer in range(len(layers.stack))]
        self.styles = compile_styles(layers.merged_by_entry("fields"), self.files)
        self.fixed_fields = FixedFields(self.rules, layers.top, DEFAULT)
        self.unused = _unused_entries(layers, compiler.used)
        # The elements for which some rule asks about the position of a statement.
        self.counted_elements = {t.element for r in self.rules if r.positions for t in r.terms}
        self._fitting: dict[object, list[Rule]] = {}
        self._by_element: dict[str, list[tuple[Term, Rule]]] = {}
        pairs = [(term, rule) for rule in self.rules for term in rule.terms]
        by_name = {rule.name: rule for rule in self.rules}

        def precedence(pair: tuple[Term, Rule]) -> tuple[object, ...]:
            """A special case is tried just before its general rule, one for links first."""
            term, rule = pair
            general = by_name.get(rule.case_of.text(), rule) if rule.case_of else rule
            is_for_links = "yes" in rule.facets.get("linked", ())
            return (
                general.precedence(term),
                general is not rule,
                is_for_links,
                rule.precedence(term),
            )

        for term, rule in sorted(pairs, key=precedence, reverse=True):
            self._by_element.setdefault(term.element, []).append((term, rule))

    def __reduce__(self) -> tuple[object, ...]:
        """Pickle the contents of the files, because a worker may not be able to see them."""
        return type(self), (self._layers, self._settings)

    @property
    def files(self) -> list[str]:
        """The paths of its YAML files."""
        return [layer.root.file for layer in self._layers.stack]

    @property
    def warnings(self) -> list[str]:
        """What its `warn-once` rules say about the settings. Show each once for a whole run."""
        about_run = (rule for rule in self.rules if rule.run_warning)
        return [r.run_warning for r in about_run if not r.allows or r.allows(empty_scope())]

    @cached_property
    def record_rules(self) -> list[tuple[bool, RecordRules]]:
        """The rules without `from`, in groups, each with whether it is offered junk.

        An overlay's rules come first, so that they win where a field may not repeat.
        """
        rules = [r for r in self.rules if not (r.terms or r.run_warning or r.is_switched_off)]
        rules.sort(key=lambda r: (-r.layer, not r.case_of))
        groups = groupby(rules, key=lambda r: self.layers_with_junk[r.layer])
        return [(sees_junk, RecordRules(group)) for sees_junk, group in groups]

    def rules_for(self, statement: Statement) -> list[Rule]:
        """Return the rules for this statement's term, the most specific first."""
        return [
            rule
            for term, rule in self._by_element.get(statement.element, ())
            if term.covers(statement)
        ]

    def fitting_rules(self, statement: Statement) -> list[Rule]:
        """Return those of `rules_for` that accept this statement's scheme, kind and so on."""
        if (rules := self._fitting.get(cache_key := rule_cache_key(statement))) is None:
            if len(self._fitting) >= _MAX_CACHED_LOOKUPS:
                self._fitting.clear()
            rules = self._fitting[cache_key] = [
                r for r in self.rules_for(statement) if r.fits(statement) and not r.is_switched_off
            ]
        return rules

    def as_written(self, rule: Rule) -> str:
        """Return the rule's lines as they stand in its file."""
        if rule.name not in self._written:
            self._written[rule.name] = excerpt(self._layers.stack[rule.layer].text, rule.node.line)
        return self._written[rule.name]


def _is_superseded(rule: Rule, layers: Layers) -> bool:
    """Tell whether the rule is a special case of one that an overlay has replaced or dropped."""
    if not rule.case_of:
        return False
    files = [file["rules"].mapping() if "rules" in file else {} for file in layers.files]
    known = [name for names in files[: rule.layer + 1] for name in names if name != rule.name]
    general = rule.case_of.among("rule", rule.case_of.text(), known)
    return any(general in names for names in files[rule.layer + 1 :])


def _top_clean_layer(layers: Layers) -> int:
    """Return the last layer that has the section `junk`, if it says `leave-out`, and else -1."""
    top = -1
    for number, file in enumerate(layers.files):
        if "junk" in file:
            is_kept = file["junk"].choice("choice", ("keep", "leave-out")) == "keep"
            top = -1 if is_kept else number
    return top


def _settings(layers: Layers, given: Mapping[str, str]) -> dict[str, str]:
    nodes = layers.merged("settings")
    for name, value in given.items():
        if not isinstance(value, str):
            raise UsageError(f"the setting {name} must be text, not {value!r}")
        if name not in nodes:
            raise UsageError(f"this crosswalk has no setting {name!r}{suggestion(name, nodes)}")
    return {name: one_line(given.get(name, node.text())) for name, node in nodes.items()}


def _unused_entries(layers: Layers, used: set[str]) -> dict[str, YamlNode]:
    """Return the settings, values and tables of the top file that no rule uses.

    One whose name is a misspelling of a used one is an error.
    """
    unused = {}
    for section in ("settings", "values", "tables"):
        own = layers.files[-1].get(section)
        for name, node in own.mapping().items() if own else ():
            if (entry := f"{section}.{name}") in used or node.content == DROP:
                continue
            if meant := next(
                (other for other in sorted(used) if is_one_typo_from(entry, other)), None
            ):
                raise node.error(
                    f"no rule uses {name!r}; did you mean {meant.partition('.')[2]!r}?"
                )
            unused[entry] = node
    return unused
