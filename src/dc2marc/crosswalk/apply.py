"""Run a crosswalk's rules over a Description."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import date
from itertools import filterfalse

from dc2marc.crosswalk.builder import RecordBuilder, Trace, TraceEntry
from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.crosswalk.rules.rule import Rule
from dc2marc.crosswalk.rules.scope import NO_STATEMENT, Scope
from dc2marc.dc.description import IN_DOCUMENT_ORDER, LOCAL, Description, LeftOut, Statement
from dc2marc.marc.record import Record

# What to report if a statement does not reach the record, and the rule that the text names.
_Reason = tuple[str, Rule]
_Scopes = tuple[Scope, Scope]  # without the junk, and with it
_NOTHING_MADE = "the rule {rule} can make nothing of it"


def apply(
    crosswalk: Crosswalk, description: Description, today: date
) -> tuple[Record, Description, Iterable[TraceEntry]]:
    """Return the record, the description, and the trace of which rule wrote what.

    The description comes back with the rules' warnings added, and with the statements that no
    rule wrote added to `left_out`.
    """
    statements = description.with_junk
    junk = {entry.statement: entry for entry in description.junk}
    clean = with_junk = Scope(description, description.statements, today)
    if junk and any(crosswalk.layers_with_junk):
        with_junk = Scope(description, statements, today)
    builder = RecordBuilder(crosswalk.styles, crosswalk.fixed_fields)
    reasons = _run_statement_rules(crosswalk, statements, junk, (clean, with_junk), builder)
    _run_record_rules(crosswalk, (clean, with_junk), builder)
    record = builder.record(clean)
    left_out = [*description.left_out]
    for statement in filterfalse(builder.written_statements().__contains__, statements):
        left_out.append(junk.get(statement) or _left_out(statement, reasons.get(statement)))
    left_out.sort(key=IN_DOCUMENT_ORDER)
    warnings = tuple(dict.fromkeys((*description.warnings, *builder.warnings)))
    description = replace(description, left_out=tuple(left_out), warnings=warnings)
    return record, description, Trace(builder.trace)


def _run_statement_rules(
    crosswalk: Crosswalk,
    statements: Iterable[Statement],
    junk: Mapping[Statement, LeftOut],
    scopes: _Scopes,
    builder: RecordBuilder,
) -> dict[Statement, _Reason]:
    """Offer each statement to its rules until one takes it. Return a reason for those taken.

    `position` counts from 1 among the statements of the same term. If the rule names a scheme, it
    counts among those of the same term and scheme.
    """
    reasons = {}
    seen: dict[object, int] = {}
    in_term = in_scheme = 0
    counted, layers_with_junk = crosswalk.counted_elements, crosswalk.layers_with_junk
    for statement in statements:
        if statement.element in counted:
            term, with_scheme = statement.term, (statement.term, statement.scheme)
            in_term = seen[term] = seen.get(term, 0) + 1
            in_scheme = seen[with_scheme] = seen.get(with_scheme, 0) + 1
        rules = crosswalk.fitting_rules(statement)
        if statement in junk and not _is_asked_for(junk[statement]):
            rules = [rule for rule in rules if layers_with_junk[rule.layer]]
        for rule in rules:
            if rule.positions and (
                (in_scheme if "scheme" in rule.facets else in_term) not in rule.positions
            ):
                continue
            scope = scopes[layers_with_junk[rule.layer]]
            scope.statement = statement
            if rule.allows is None or rule.allows(scope):
                outcome = _run_rule(statement, rule, scope, builder)
                reasons[statement] = outcome, rule
                if outcome is not _NOTHING_MADE:
                    break
    return reasons


def _run_rule(statement: Statement, rule: Rule, scope: Scope, builder: RecordBuilder) -> str:
    """Run the rule, and return what to report if the statement is not in the final record."""
    taken = (statement,)
    if not rule.templates:
        builder.discard(rule, scope, taken)
        return "discarded by the rule {rule}"
    wrote = False
    if rule.separators or rule.replacements:
        for value in rule.prepared(statement.value):
            scope.statement = statement.with_value(value)
            wrote |= builder.run(rule, scope, taken)
    elif statement.value:
        wrote = builder.run(rule, scope, taken)
    return "what the rule {rule} wrote was overruled" if wrote else _NOTHING_MADE


def _run_record_rules(crosswalk: Crosswalk, scopes: _Scopes, builder: RecordBuilder) -> None:
    """Run the rules without `from`. A special case that writes takes the place of its rule."""
    replaced = set()
    for sees_junk, rules in crosswalk.record_rules:
        scope = scopes[sees_junk]
        scope.statement = NO_STATEMENT
        for rule in rules.allowed(scope):
            if rule.name not in replaced and builder.run(rule, scope) and rule.case_of:
                replaced.add(rule.case_of.text())


def _is_asked_for(junk: LeftOut) -> bool:
    """Tell whether the user mapped this value under `names`, and the record would lack it."""
    return junk.statement.origin.vocabulary == LOCAL and junk.is_loss


def _left_out(statement: Statement, reason: _Reason | None) -> LeftOut:
    text = reason[0].format(rule=reason[1].name) if reason else f"no rule takes {statement.term}"
    return LeftOut(statement, text, not statement.derived and statement.kind != "host")
