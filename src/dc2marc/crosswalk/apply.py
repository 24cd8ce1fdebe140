"""Run a crosswalk's rules over a Description."""

from dataclasses import replace
from datetime import date

from dc2marc.crosswalk.builder import Provenance, RecordBuilder, TraceEntry
from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.crosswalk.rules.expressions import NO_STATEMENT, Scope
from dc2marc.crosswalk.rules.rule import Rule
from dc2marc.dc.description import IN_DOCUMENT_ORDER, LOCAL, Description, LeftOut, Statement
from dc2marc.marc.record import Record

# What to report if a statement does not reach the record, and the rule that the text names.
_Reason = tuple[str, Rule | None]
_NOTHING_MADE = "the rule {rule} can make nothing of it"


def apply(
    crosswalk: Crosswalk, description: Description, today: date
) -> tuple[Record, Description, tuple[TraceEntry, ...]]:
    """Return the record, the description, and the trace of which rule wrote what.

    The description comes back with the rules' warnings added, and with the statements that no
    rule wrote added to `left_out`.
    """
    scope = Scope(description, today)
    builder = RecordBuilder(scope, crosswalk.styles, crosswalk.lengths)
    reasons = []
    seen: dict[object, int] = {}
    junk = {entry.statement: entry for entry in description.junk}
    statements = description.with_junk
    for statement in statements:
        term, with_scheme = statement.term, (statement.term, statement.scheme)
        in_term = seen[term] = seen.get(term, 0) + 1
        in_scheme = seen[with_scheme] = seen.get(with_scheme, 0) + 1
        reason: _Reason = "no rule takes {term}", None
        for rule in crosswalk.fitting_rules(statement):
            sees_junk = rule.layer > crosswalk.top_clean_layer
            if not sees_junk and statement in junk and not _is_asked_for(junk[statement]):
                continue
            scope.show_junk(sees_junk)
            position = in_scheme if "scheme" in rule.facets else in_term
            scope.statement = statement
            if rule.takes(scope, position):
                reason = _run_rule(statement, rule, scope, builder), rule
                if reason[0] is not _NOTHING_MADE:
                    break
        reasons.append(reason)
    _run_record_rules(crosswalk, scope, builder)
    record = builder.record()
    written = {s for provenance, output in builder.trace if output for s in provenance.statements}
    unwritten = [
        junk.get(s)
        or LeftOut(
            s,
            text.format(term=s.term, rule=rule and rule.name),
            is_loss=not s.derived and s.kind != "host",
        )
        for s, (text, rule) in zip(statements, reasons, strict=True)
        if s not in written
    ]
    description = replace(
        description,
        left_out=tuple(sorted((*description.left_out, *unwritten), key=IN_DOCUMENT_ORDER)),
        warnings=tuple(dict.fromkeys((*description.warnings, *builder.warnings))),
    )
    return record, description, tuple(builder.trace)


def _run_record_rules(crosswalk: Crosswalk, scope: Scope, builder: RecordBuilder) -> None:
    """Run the rules without `from`. A special case that writes takes the place of its rule."""
    scope.statement = NO_STATEMENT
    replaced = set()
    for rule in crosswalk.record_rules:
        scope.show_junk(rule.layer > crosswalk.top_clean_layer)
        if rule.name not in replaced and rule.takes(scope) and builder.run(rule, ()):
            replaced.add(rule.case_of and rule.case_of.text())
    scope.show_junk(False)


def _is_asked_for(junk: LeftOut) -> bool:
    """Tell whether the user mapped this value under `names`, and the record would lack it."""
    return junk.statement.origin.vocabulary == LOCAL and junk.is_loss


def _run_rule(statement: Statement, rule: Rule, scope: Scope, builder: RecordBuilder) -> str:
    """Run the rule, and return what to report if the statement is not in the final record."""
    taken = (statement,)
    if not rule.templates:
        builder.run(rule, taken)
        builder.trace.append(TraceEntry(Provenance(rule, taken), None))
        return "discarded by the rule {rule}"
    wrote = False
    for value in rule.prepared(statement.value):
        scope.statement = statement.with_value(value)
        wrote |= builder.run(rule, taken)
    return "what the rule {rule} wrote was overruled" if wrote else _NOTHING_MADE
