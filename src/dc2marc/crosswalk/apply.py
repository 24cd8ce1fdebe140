"""Running a crosswalk's rules over a Description."""

from datetime import date
from typing import NamedTuple

from dc2marc.crosswalk.builder import Provenance, RecordBuilder, TraceEntry
from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.crosswalk.rules.expressions import NO_STATEMENT, Scope
from dc2marc.crosswalk.rules.rule import Rule
from dc2marc.dc.description import IN_DOCUMENT_ORDER, Description, LeftOut, Statement
from dc2marc.marc.record import Record

_Outcome = tuple[str, Rule | None]  # what to say of a statement that is not in the record
_NOTHING_MADE = "the rule {rule} can make nothing of it"


class Mapped(NamedTuple):
    record: Record
    steps: tuple[TraceEntry, ...]
    left_out: tuple[LeftOut, ...]  # by the interpretation or by the rules
    warnings: tuple[str, ...]


def apply(crosswalk: Crosswalk, description: Description, today: date) -> Mapped:
    scope = Scope(description, today)
    assembly = RecordBuilder(scope, crosswalk.styles, crosswalk.lengths)
    outcomes = []
    seen: dict[object, int] = {}
    for statement in description.statements:
        term, with_scheme = statement.term, (statement.term, statement.scheme)
        in_term = seen[term] = seen.get(term, 0) + 1
        in_scheme = seen[with_scheme] = seen.get(with_scheme, 0) + 1
        outcome: _Outcome = "no rule takes {term}", None
        for rule in crosswalk.fitting_rules(statement):
            position = in_scheme if "scheme" in rule.facets else in_term
            scope.statement = statement
            if rule.takes(scope, position):
                outcome = _offer(statement, rule, scope, assembly), rule
                if outcome[0] is not _NOTHING_MADE:
                    break
        outcomes.append(outcome)
    scope.statement = NO_STATEMENT
    for rule in crosswalk.record_rules:
        if rule.takes(scope):
            assembly.run(rule, ())
    record = assembly.record()
    written = {s for cause, output in assembly.trace if output for s in cause.statements}
    unwritten = [
        LeftOut(
            s,
            reason.format(term=s.term, rule=rule and rule.name),
            is_loss=not s.derived and s.kind != "host",
        )
        for s, (reason, rule) in zip(description.statements, outcomes, strict=True)
        if s not in written
    ]
    return Mapped(
        record,
        tuple(assembly.trace),
        tuple(sorted((*description.left_out, *unwritten), key=IN_DOCUMENT_ORDER)),
        tuple(dict.fromkeys((*description.warnings, *assembly.warnings))),
    )


def _offer(statement: Statement, rule: Rule, scope: Scope, assembly: RecordBuilder) -> str:
    """Run the rule. Return what to say if the statement is not in the final record."""
    taken = (statement,)
    if not rule.templates:
        assembly.run(rule, taken)
        assembly.trace.append(TraceEntry(Provenance(rule, taken), None))
        return "discarded by the rule {rule}"
    took = False
    for value in rule.prepared(statement.value):
        scope.statement = statement.with_value(value)
        took |= assembly.run(rule, taken)
    return "what the rule {rule} wrote was overruled" if took else _NOTHING_MADE
