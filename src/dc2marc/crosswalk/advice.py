"""Finds what is valid in a crosswalk but probably a mistake, such as a rule that never fires."""

from collections.abc import Iterator
from itertools import groupby

from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.crosswalk.rules.rule import Rule
from dc2marc.crosswalk.rules.styles import FieldStyle
from dc2marc.crosswalk.rules.templates import (
    HEADING_CODE,
    LEADER,
    ControlTemplate,
    DataTemplate,
    PositionTemplate,
)
from dc2marc.crosswalk.rules.terms import Term
from dc2marc.dc.description import Statement
from dc2marc.dc.vocabulary import AGENTS, CONTACTS, HINTS, NAMING
from dc2marc.errors import CrosswalkError

_ELEMENTS_BY_KIND = {
    **dict.fromkeys(("person", "body", "meeting"), (*AGENTS, "subject")),
    "address": ("identifier",),
    "invalid": ("identifier", "source", "relation"),
    "host": ("source", "relation"),
    "inferred": ("date", "type", "publisher"),
    "uncertain": ("date",),
    "unreadable": ("date",),
    "known": ("language",),
    **dict.fromkeys(("place", "period"), ("subject", "coverage")),
    **dict.fromkeys(("open", "restricted"), ("rights",)),
    "related": ("identifier",),
}


def advise(crosswalk: Crosswalk) -> list[CrosswalkError]:
    """Return the warnings about a crosswalk, in order of file and line."""
    advice = [node.error(f"no rule uses {name}") for name, node in crosswalk.unused.items()]
    for rule in crosswalk.rules:
        if reason := _why_never_fires(rule, crosswalk):
            advice.append(rule.node.error(f"the rule {rule.name} can never fire: {reason}"))
    if _writes_marc21(crosswalk):
        for rule in crosswalk.rules:
            advice += [
                rule.node.error(f"rule {rule.name}: {p}") for p in _marc21_problems(rule, crosswalk)
            ]
    return sorted(advice, key=lambda item: (item.file, item.line or 0))


def _why_never_fires(rule: Rule, crosswalk: Crosswalk) -> str:
    """Return why the rule can never fire, or "" if it can."""
    if both := {c.written for c in rule.required} & {c.written for c in rule.forbidden}:
        return f"`{min(both)}` stands under both `if` and `unless`"
    reasons = [_why_never_fires_for(term, rule, crosswalk) for term in rule.terms]
    return reasons[0] if reasons and all(reasons) else ""


def _why_never_fires_for(term: Term, rule: Rule, crosswalk: Crosswalk) -> str:
    if term.element in HINTS:
        return f"{term} only helps to judge titles and names"
    if term.element in NAMING and term.refinement in (*CONTACTS, "orcid"):
        return f"{term} is set aside before the rules run"
    kinds = rule.facets.get("kind", {""})
    if not any(not kind or term.element in _ELEMENTS_BY_KIND[kind] for kind in kinds):
        return f"no {term.element} is of the kind {min(kinds)}"
    if "" not in rule.facets.get("role", {""}) and term.element not in AGENTS:
        return f"no {term.element} has a role"
    for earlier in crosswalk.rules_for(Statement(term.element, "", term.refinement)):
        if earlier is rule:
            break
        if _is_no_narrower(earlier, rule) and _always_takes(earlier, crosswalk):
            where = f"{earlier.node.file}, line {earlier.node.line}"
            return f"the rule {earlier.name} ({where}) takes all its statements first"
    return ""


def _is_no_narrower(earlier: Rule, rule: Rule) -> bool:
    """Return whether `earlier` accepts every statement that `rule` accepts."""
    return (
        all(
            facet in rule.facets and rule.facets[facet] <= accepted
            for facet, accepted in earlier.facets.items()
        )
        and earlier.positions in (None, rule.positions)
        and _pattern_text(earlier) in ("", _pattern_text(rule))
        and {c.written for c in earlier.required} <= {c.written for c in rule.required}
        and {c.written for c in earlier.forbidden} <= {c.written for c in rule.forbidden}
    )


def _pattern_text(rule: Rule) -> str:
    return rule.pattern.pattern if rule.pattern else ""


def _always_takes(rule: Rule, crosswalk: Crosswalk) -> bool:
    """Return whether the rule consumes every statement that it accepts.

    A rule that writes nothing for a statement passes it on to the next rule.
    """
    for template in rule.templates:
        style = crosswalk.styles.get(template.tag)
        if (
            isinstance(template, DataTemplate)
            and (not style or style.repeats)
            and not rule.replacements
        ):
            parts = [
                part
                for _, text in template.subfields
                for part in text.parts
                if not isinstance(part, str)
            ]
            if not parts or any(part.name == "value" and not part.stages for part in parts):
                return True
    return not rule.templates


def _writes_marc21(crosswalk: Crosswalk) -> bool:
    """Return whether the leader ends in 4500, as in MARC 21 but not in UNIMARC or BLCMP."""
    templates = (
        t for rule in crosswalk.rules for t in rule.templates if isinstance(t, PositionTemplate)
    )
    return any(t.tag == LEADER and str(t.text.parts[-1]).endswith("4500") for t in templates)


def _marc21_problems(rule: Rule, crosswalk: Crosswalk) -> Iterator[str]:
    from dc2marc.marc.standard.definitions import template_problems

    for template in rule.templates:
        if isinstance(template, DataTemplate):
            indicators = [text.constant for text in template.indicators]
            joins = crosswalk.styles.get(template.tag, FieldStyle()).joins
            runs = groupby(code for code, _ in template.subfields if code != HEADING_CODE)
            codes = [c for code, run in runs for c in ([code] if code in joins else run)]
            yield from template_problems(template.tag, indicators, codes)
        elif isinstance(template, ControlTemplate):
            yield from template_problems(template.tag, [], [])
