"""How a record came about, arranged by what the input said."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from dc2marc.crosswalk.builder import TraceEntry
from dc2marc.dc.description import LeftOut, Origin, Statement


class Fate(NamedTuple):
    statement: Statement
    steps: list[TraceEntry]
    left_out: list[LeftOut]


class Explanation(NamedTuple):
    found: list[tuple[Origin, list[Fate]]]  # in the order of the input
    unprompted: list[TraceEntry]  # written for every record
    passed_over: list[tuple[str, str]]  # fallbacks that were not needed: name and reason


def explain(steps: Sequence[TraceEntry], left_out: Iterable[LeftOut]) -> Explanation:
    found, passed_over = [], []
    for origin, group in groupby(_fates(steps, left_out), key=lambda fate: fate.statement.origin):
        fates = list(group)
        if origin.rank and not any(map(_matters, fates)):
            passed_over.append((origin.name, fates[0].left_out[0].reason))
        else:
            found.append((origin, [f for f in fates if f.steps or not f.statement.derived]))
    unprompted = [step for step in steps if not step.cause.statements]
    return Explanation(found, unprompted, list(dict.fromkeys(passed_over)))


def facets(statement: Statement) -> dict[str, str]:
    """What is known of a statement, in the words that a rule would use to take it."""
    known = {
        "scheme": statement.scheme,
        "kind": statement.kind,
        "role": " and ".join(statement.roles),
        "language": statement.language,
    }
    return {name: value for name, value in known.items() if value}


def _fates(steps: Iterable[TraceEntry], left_out: Iterable[LeftOut]) -> list[Fate]:
    fates: dict[Statement, Fate] = {}

    def fate_of(statement: Statement) -> Fate:
        return fates.setdefault(statement, Fate(statement, [], []))

    for step in steps:
        for statement in dict.fromkeys(step.cause.statements if step.output else ()):
            fate_of(statement).steps.append(step)
    for left in left_out:
        fate_of(left.statement).left_out.append(left)
    return [fates[s] for s in sorted(fates, key=lambda s: (s.origin.place, s.origin.name))]


def _matters(fate: Fate) -> bool:
    return bool(fate.steps) or any(left.is_loss for left in fate.left_out)
