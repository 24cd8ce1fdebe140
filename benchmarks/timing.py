"""Time dc2marc and other programs on the same work."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median

from benchmarks.processes import Contender, Expected, run


@dataclass(frozen=True)
class Comparison:
    work: str
    rival: str
    rival_seconds: Sequence[float]
    our_seconds: Sequence[float]

    @property
    def times_as_fast(self) -> float:
        return median(self.rival_seconds) / median(self.our_seconds)


def compare(
    work: str, ours: Contender, rivals: Sequence[Contender], expected: Expected, rounds: int
) -> list[Comparison]:
    """Run the programs in turn, `rounds` times, and return a comparison with each rival."""
    seconds: list[list[float]] = [[] for _ in (ours, *rivals)]
    turns = list(zip((ours, *rivals), seconds, strict=True))
    for contender, _ in turns:  # a warm-up run fills the bytecode and file caches
        run(contender, expected)
    for _ in range(rounds):
        for contender, times in turns:
            times.append(run(contender, expected))
        turns.reverse()  # so that a change in the machine's speed affects all programs alike
    our_seconds, *rivals_seconds = seconds
    return [
        Comparison(work, rival.name, rival_seconds, our_seconds)
        for rival, rival_seconds in zip(rivals, rivals_seconds, strict=True)
    ]
