"""Collects what the rules write, and puts it together as one record."""

from collections.abc import Iterator, Mapping
from operator import attrgetter
from typing import NamedTuple

from dc2marc.crosswalk.rules.expressions import Scope
from dc2marc.crosswalk.rules.rule import Rule
from dc2marc.crosswalk.rules.styles import Style
from dc2marc.crosswalk.rules.templates import (
    BLANK,
    LEADER,
    ControlTemplate,
    DataTemplate,
    PositionTemplate,
)
from dc2marc.dc.description import Statement
from dc2marc.marc.record import ControlField, DataField, Field, Record, Subfield

_PLAIN = Style()
_TAG = attrgetter("tag")


class Placement(NamedTuple):
    """Text at some positions of the leader or a fixed field."""

    place: str
    text: str


class Provenance(NamedTuple):
    rule: Rule
    statements: tuple[Statement, ...]  # the one taken, if any, and those drawn on


class TraceEntry(NamedTuple):
    provenance: Provenance
    output: Field | Placement | None  # None where a rule discards a statement


# A field in the making: its template, the statement in hand, its subfields and their cause.
_PendingField = tuple[ControlTemplate | DataTemplate, Statement, list[Subfield], Provenance]
_Placed = tuple[PositionTemplate, str, Provenance]


class RecordBuilder:
    def __init__(
        self, scope: Scope, styles: Mapping[str, Style], lengths: Mapping[str, int]
    ) -> None:
        self.trace: list[TraceEntry] = []
        self.warnings: list[str] = []
        self._scope = scope
        self._styles = styles
        self._lengths = lengths
        self._drafts: list[_PendingField] = []
        self._placed: dict[str, _Placed] = {}
        self._tags: set[str] = set()

    def run(self, rule: Rule, taken: tuple[Statement, ...]) -> bool:
        """False if every template gives nothing, or finds its place filled already."""
        scope = self._scope
        used = scope.used_statements
        wrote = False
        for template in rule.templates:
            used.clear()
            if isinstance(template, PositionTemplate):
                if text := template.text.first(scope):
                    wrote |= self._place(template, text, Provenance(rule, (*taken, *used)))
            elif (
                template.tag not in self._tags or self._styles.get(template.tag, _PLAIN).repeats
            ) and (subfields := template.fill(scope)):
                provenance = Provenance(rule, (*taken, *used))
                self._drafts.append((template, scope.statement, subfields, provenance))
                self._tags.add(template.tag)
                wrote = True
        if rule.warning and (wrote or not rule.templates):
            self.warnings += rule.warning.render(scope)
        return wrote

    def record(self) -> Record:
        self._scope.tags = self._tags
        fixed = self._fixed_texts()
        leader = fixed.pop(LEADER, " " * self._lengths[LEADER])
        fields: list[Field] = []
        for holder, text in fixed.items():
            tag, _, code = holder.partition("$")
            fields.append(
                DataField(tag, "  ", (Subfield(code, text),)) if code else ControlField(tag, text)
            )
        fields += dict.fromkeys(self._finished_drafts())
        fields.sort(key=_TAG)
        return Record(leader, tuple(fields))

    def _place(self, template: PositionTemplate, text: str, provenance: Provenance) -> bool:
        if len(text) > template.width or not (text.isascii() and text.isprintable()):
            self.warnings.append(
                f"rule {provenance.rule.name}: {text!r} does not fit in {template.place}"
            )
            return False
        earlier = self._placed.get(template.place)
        if earlier and earlier[2].rule.layer >= provenance.rule.layer:
            return False
        self._placed[template.place] = template, text, provenance
        return True

    def _fixed_texts(self) -> dict[str, str]:
        """The narrower run is written over the wider."""
        texts: dict[str, str] = {}
        for template, text, provenance in sorted(self._placed.values(), key=lambda p: -p[0].width):
            whole = texts.get(template.holder) or " " * self._lengths[template.holder]
            text = text.replace(BLANK, " ").ljust(template.width)
            texts[template.holder] = (
                whole[: template.start] + text + whole[template.start + template.width :]
            )
            self.trace.append(TraceEntry(provenance, Placement(template.place, text)))
        return texts

    def _finished_drafts(self) -> Iterator[Field]:
        groups: list[tuple[str, str, Style, list[Subfield], list[Provenance]]] = []
        merged: dict[str, tuple[list[Subfield], list[Provenance]]] = {}
        for template, statement, subfields, provenance in self._drafts:
            tag, indicators, provenances = template.tag, "", [provenance]
            if isinstance(template, DataTemplate):
                indicators = template.constant_indicators or self._indicators(
                    template, statement, provenance.rule
                )
            style = self._styles.get(tag + indicators) or self._styles.get(tag, _PLAIN)
            if style.merge_order is not None:
                if earlier := merged.get(tag + indicators):
                    earlier[0].extend(subfields)
                    earlier[1].append(provenance)
                    continue
                merged[tag + indicators] = subfields, provenances
            groups.append((tag, indicators, style, subfields, provenances))
        for tag, indicators, style, subfields, provenances in groups:
            finished: Field
            if not indicators:
                finished = ControlField(tag, subfields[0].value)
            elif style is _PLAIN:
                finished = DataField(tag, indicators, tuple(subfields))
            else:
                finished = DataField(tag, indicators, style.finish(subfields))
            for provenance in provenances:
                self.trace.append(TraceEntry(provenance, finished))
            yield finished

    def _indicators(self, template: DataTemplate, statement: Statement, rule: Rule) -> str:
        self._scope.statement = statement
        indicators = ""
        for indicator in template.indicators:
            text = indicator.first(self._scope).replace(BLANK, " ") or " "
            if len(text) != 1 or text not in " 0123456789abcdefghijklmnopqrstuvwxyz":
                self.warnings.append(f"rule {rule.name}: {text!r} is no indicator")
                text = " "
            indicators += text
        return indicators
