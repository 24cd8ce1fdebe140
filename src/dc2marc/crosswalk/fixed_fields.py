"""Puts the leader and the fixed fields together from the texts that rules write at positions."""

from collections.abc import Iterable
from functools import lru_cache
from typing import TypeVarTuple

from dc2marc.crosswalk.load.yaml_nodes import YamlNode
from dc2marc.crosswalk.rules.rule import Rule
from dc2marc.crosswalk.rules.templates import LEADER, PositionTemplate
from dc2marc.marc.record import LEADER_LENGTH, ControlField, DataField, Field, Subfield

_MAX_CACHED = 512

_Rest = TypeVarTuple("_Rest")


class FixedFields:
    """The lengths of one crosswalk's leader and fixed fields. The constructor checks them."""

    def __init__(self, rules: Iterable[Rule], top: YamlNode, default: str) -> None:
        """`top` is the chosen file, and `default` names the crosswalk that it could extend."""
        self._lengths = _lengths(rules, top, default)
        # Records of the same type, year and language have the same fixed fields.
        self.assemble = lru_cache(_MAX_CACHED)(self._assemble)

    def _assemble(self, *placed: tuple[PositionTemplate, str]) -> tuple[str, tuple[Field, ...]]:
        """Return the leader and the fixed fields.

        Where two ranges of positions overlap, the narrower is written over the wider.
        """
        texts = {LEADER: " " * LEADER_LENGTH}
        for template, text in widest_first(placed):
            holder, start = template.holder, template.start
            whole = texts.get(holder) or " " * self._lengths[holder]
            texts[holder] = whole[:start] + template.padded(text) + whole[start + template.width :]
        leader = texts.pop(LEADER)
        return leader, tuple(map(_field, texts, texts.values()))


def widest_first(
    placed: Iterable[tuple[PositionTemplate, *_Rest]],
) -> list[tuple[PositionTemplate, *_Rest]]:
    """Return the placements in the order in which they are written."""
    return sorted(placed, key=lambda placement: -placement[0].width)


def _field(holder: str, text: str) -> Field:
    tag, _, code = holder.partition("$")
    return DataField(tag, "  ", (Subfield(code, text),)) if code else ControlField(tag, text)


def _lengths(rules: Iterable[Rule], top: YamlNode, default: str) -> dict[str, int]:
    """Return the length of each fixed field, which is set by its widest template from 00."""
    placed = [
        (t, rule) for rule in rules for t in rule.templates if isinstance(t, PositionTemplate)
    ]
    lengths: dict[str, int] = {}
    for template, _ in sorted(placed, key=lambda pair: pair[0].width):
        if template.start == 0:
            lengths[template.holder] = template.width
    if lengths.get(LEADER) != LEADER_LENGTH:
        raise top.error(
            f'no rule writes the whole leader, "{LEADER}/00-{LEADER_LENGTH - 1}"; '
            f"to build on the default crosswalk, add the line `extends: {default}`"
        )
    for template, rule in placed:
        length = lengths.get(template.holder, 0)
        if template.start + template.width > length:
            extent = (
                f"which ends at {length - 1:02}" if length else "because no rule writes it from 00"
            )
            raise rule.node.error(f"{template.place} lies outside {template.holder}, {extent}")
    return lengths
