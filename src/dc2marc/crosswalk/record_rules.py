"""The rules without `from`, which run once for each record."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import filterfalse

from dc2marc.crosswalk.rules.expressions import Condition
from dc2marc.crosswalk.rules.rule import Rule
from dc2marc.crosswalk.rules.scope import Scope


class RecordRules:
    """Finds which of some rules without `from` may fire for a record.

    Many of them ask the same questions. Each is asked once, and only if it can still stop a rule.
    """

    def __init__(self, rules: Iterable[Rule]) -> None:
        """None of the rules may be switched off by the settings."""
        self._rules = [*rules]
        # For each condition, the rules that have it under `if`, and under `unless`.
        asked: defaultdict[Condition, tuple[set[Rule], set[Rule]]]
        asked = defaultdict(lambda: (set(), set()))
        for rule in self._rules:
            for condition in rule.required:
                asked[condition][0].add(rule)
            for condition in rule.forbidden:
                asked[condition][1].add(rule)
        self._questions = [
            (condition.holds, requiring | forbidding, requiring, forbidding)
            for condition, (requiring, forbidding) in asked.items()
            if condition.constant_result is None
        ]

    def allowed(self, scope: Scope) -> Iterable[Rule]:
        """Return the rules whose `if` and `unless` let them fire, in their order."""
        stopped: set[Rule] = set()
        for holds, asking, requiring, forbidding in self._questions:
            if not asking <= stopped:
                stopped |= forbidding if holds(scope) else requiring
        return filterfalse(stopped.__contains__, self._rules)
