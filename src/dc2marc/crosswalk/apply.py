"""Running a crosswalk's rules over a Description."""

from collections import Counter
from datetime import date
from typing import NamedTuple

from dc2marc.crosswalk.assembly import Assembly, Cause, Step
from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.crosswalk.rules import Position, Rule
from dc2marc.crosswalk.scope import Scope
from dc2marc.dc.description import Description, LeftOut, Statement
from dc2marc.marc.record import Record


class Mapped(NamedTuple):
    record: Record
    steps: tuple[Step, ...]
    left_out: tuple[LeftOut, ...]  # by the interpretation or by the rules
    warnings: tuple[str, ...]


def apply(crosswalk: Crosswalk, description: Description, today: date) -> Mapped:
    scope = Scope(description, today)
    assembly = Assembly(scope, crosswalk.styles, crosswalk.lengths)
    reasons = []
    seen: Counter[object] = Counter()
    for statement in description.statements:
        seen.update([statement.term, (statement.term, statement.scheme)])
        position = Position(seen[statement.term], seen[statement.term, statement.scheme])
        rules = [rule for rule in crosswalk.rules_for(statement) if rule.fits(statement, position)]
        reasons.append(_offer(statement, rules, scope, assembly))
    for rule in crosswalk.record_rules:
        scope.statement = Statement("", "")
        if rule.applies(scope):
            _run(rule, (), scope, assembly)
    record = assembly.record()
    written = {id(s) for step in assembly.steps if step.output for s in step.cause.statements}
    unwritten = (
        LeftOut(statement, reason, is_loss=not statement.derived and statement.kind != "host")
        for statement, reason in zip(description.statements, reasons, strict=True)
        if id(statement) not in written
    )
    return Mapped(
        record,
        tuple(assembly.steps),
        tuple(
            sorted(
                (*description.left_out, *unwritten), key=lambda left: left.statement.origin.place
            )
        ),
        tuple(dict.fromkeys((*description.warnings, *assembly.warnings))),
    )


def _offer(statement: Statement, rules: list[Rule], scope: Scope, assembly: Assembly) -> str:
    """Try the rules in turn. Return what to say if the statement is not in the final record."""
    reason = f"no rule takes {statement.term}"
    for rule in rules:
        scope.statement = statement
        if not rule.applies(scope):
            continue
        if not rule.templates:
            _run(rule, (statement,), scope, assembly)
            assembly.steps.append(Step(Cause(rule, (statement,)), None))
            return f"discarded by the rule {rule.name}"
        took = False
        for value in rule.prepared(statement.value):
            scope.statement = statement._replace(value=value)
            took |= _run(rule, (statement,), scope, assembly)
        if took:
            return f"what the rule {rule.name} wrote was overruled"
        reason = f"the rule {rule.name} can make nothing of it"
    return reason


def _run(rule: Rule, taken: tuple[Statement, ...], scope: Scope, assembly: Assembly) -> bool:
    wrote = [assembly.write(template, rule, taken) for template in rule.templates]
    if rule.warning and (any(wrote) or not wrote):
        assembly.warnings += rule.warning.render(scope)
    return any(wrote)
