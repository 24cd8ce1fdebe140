"""How a record came about, arranged by what the input said."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from dc2marc.crosswalk.builder import TraceEntry
from dc2marc.dc.description import LeftOut, Origin, Statement


class StatementTrace(NamedTuple):
    statement: Statement
    trace: list[TraceEntry]
    left_out: list[LeftOut]


class Explanation(NamedTuple):
    found: list[tuple[Origin, list[StatementTrace]]]  # in the order of the input
    record_level: list[TraceEntry]  # written for every record
    passed_over: list[tuple[str, str]]  # fallbacks that were not needed: name and reason


def explain(trace: Sequence[TraceEntry], left_out: Iterable[LeftOut]) -> Explanation:
    found, passed_over = [], []
    for origin, group in groupby(_fates(trace, left_out), key=lambda fate: fate.statement.origin):
        fates = list(group)
        if origin.rank and not any(map(_matters, fates)):
            passed_over.append((origin.name, fates[0].left_out[0].reason))
        else:
            found.append((origin, [f for f in fates if f.trace or not f.statement.derived]))
    record_level = [step for step in trace if not step.provenance.statements]
    return Explanation(found, record_level, list(dict.fromkeys(passed_over)))


def facets(statement: Statement) -> dict[str, str]:
    """What is known of a statement, in the words that a rule would use to take it."""
    known = {
        "scheme": statement.scheme,
        "kind": statement.kind,
        "role": " and ".join(statement.roles),
        "language": statement.language,
    }
    return {name: value for name, value in known.items() if value}


def _fates(trace: Iterable[TraceEntry], left_out: Iterable[LeftOut]) -> list[StatementTrace]:
    fates: dict[Statement, StatementTrace] = {}

    def fate_of(statement: Statement) -> StatementTrace:
        return fates.setdefault(statement, StatementTrace(statement, [], []))

    for step in trace:
        for statement in dict.fromkeys(step.provenance.statements if step.output else ()):
            fate_of(statement).trace.append(step)
    for left in left_out:
        fate_of(left.statement).left_out.append(left)
    return [fates[s] for s in sorted(fates, key=lambda s: (s.origin.place, s.origin.name))]


def _matters(fate: StatementTrace) -> bool:
    return bool(fate.trace) or any(left.is_loss for left in fate.left_out)
