"""Explains how a record was made, statement by statement."""

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from dc2marc.crosswalk.builder import TraceEntry
from dc2marc.dc.description import LeftOut, Origin, Statement


class StatementTrace(NamedTuple):
    """What became of one statement: what the rules wrote from it, and why it was left out."""

    statement: Statement
    trace: list[TraceEntry]
    left_out: list[LeftOut]


class Explanation(NamedTuple):
    """The trace of one record, grouped by the parts of the input that it came from."""

    found: list[tuple[Origin, list[StatementTrace]]]  # in the order of the input
    record_level: list[TraceEntry]  # what was written without any statement
    passed_over: list[tuple[str, str]]  # the name of each unneeded fallback, and the reason


def explain(trace: Iterable[TraceEntry], left_out: Iterable[LeftOut]) -> Explanation:
    """Group a record's trace and its left-out statements by where they stood in the input."""
    found, passed_over = [], []
    for origin, group in groupby(
        _trace_by_statement(trace, left_out), key=lambda traced: traced.statement.origin
    ):
        traces = list(group)
        if origin.rank and not any(map(_was_written_or_lost, traces)):
            passed_over.append((origin.name, traces[0].left_out[0].reason))
        else:
            found.append((origin, [t for t in traces if t.trace or not t.statement.derived]))
    record_level = [entry for entry in trace if not entry.provenance.statements]
    return Explanation(found, record_level, list(dict.fromkeys(passed_over)))


def facets(statement: Statement) -> dict[str, str]:
    """Return the statement's scheme, kind, role and language, under the keys that rules use."""
    known = {
        "scheme": statement.scheme,
        "kind": statement.kind,
        "role": " and ".join(statement.roles),
        "language": statement.language,
        "guess": statement.guess and f"({statement.guess})",
    }
    return {name: value for name, value in known.items() if value}


def _trace_by_statement(
    trace: Iterable[TraceEntry], left_out: Iterable[LeftOut]
) -> list[StatementTrace]:
    traces: dict[Statement, StatementTrace] = {}

    def trace_of(statement: Statement) -> StatementTrace:
        return traces.setdefault(statement, StatementTrace(statement, [], []))

    for entry in trace:
        for statement in dict.fromkeys(entry.provenance.statements if entry.output else ()):
            trace_of(statement).trace.append(entry)
    for left in left_out:
        trace_of(left.statement).left_out.append(left)
    return [traces[s] for s in sorted(traces, key=lambda s: (s.origin.place, s.origin.name))]


def _was_written_or_lost(traced: StatementTrace) -> bool:
    return bool(traced.trace) or any(left.is_loss for left in traced.left_out)
