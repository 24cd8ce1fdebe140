"""Collects what the rules write, and puts it together as one record."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from dc2marc.crosswalk.rules import Rule
from dc2marc.crosswalk.scope import Scope
from dc2marc.crosswalk.styles import Style
from dc2marc.crosswalk.templates import (
    BLANK,
    LEADER,
    ControlTemplate,
    DataTemplate,
    PositionTemplate,
    Template,
)
from dc2marc.dc.description import Statement
from dc2marc.dc.text import one_line
from dc2marc.marc.record import ControlField, DataField, Field, Record, Subfield

_PLAIN = Style()


class Placement(NamedTuple):
    """Text at some positions of the leader or a fixed field."""

    place: str
    text: str


class Cause(NamedTuple):
    rule: Rule
    statements: tuple[Statement, ...]  # the one taken, if any, and those drawn on


class Step(NamedTuple):
    cause: Cause
    output: Field | Placement | None  # None where a rule discards a statement


@dataclass(slots=True)
class _Draft:
    template: ControlTemplate | DataTemplate
    statement: Statement
    subfields: list[Subfield]  # for a control field, one with no code
    causes: list[Cause] = field(default_factory=list)


class _Placed(NamedTuple):
    template: PositionTemplate
    text: str
    cause: Cause


class Assembly:
    def __init__(
        self, scope: Scope, styles: Mapping[str, Style], lengths: Mapping[str, int]
    ) -> None:
        self.steps: list[Step] = []
        self.warnings: list[str] = []
        self._scope = scope
        self._styles = styles
        self._lengths = lengths
        self._drafts: list[_Draft] = []
        self._placed: dict[str, _Placed] = {}
        self._tags: set[str] = set()

    def write(self, template: Template, rule: Rule, taken: tuple[Statement, ...]) -> bool:
        """False if the template gives nothing, or if its place is filled already."""
        scope = self._scope
        scope.drawn_on = []
        if isinstance(template, PositionTemplate):
            text = template.text.first(scope)
            return bool(text) and self._place(
                _Placed(template, text, Cause(rule, (*taken, *scope.drawn_on)))
            )
        if template.tag in self._tags and not self._styles.get(template.tag, _PLAIN).repeats:
            return False
        if isinstance(template, DataTemplate):
            subfields = template.fill(scope)
        else:
            subfields = (
                [Subfield("", text)] if (text := one_line(template.text.first(scope))) else []
            )
        if subfields:
            cause = Cause(rule, (*taken, *scope.drawn_on))
            self._drafts.append(_Draft(template, scope.statement, subfields, [cause]))
            self._tags.add(template.tag)
        return bool(subfields)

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
        return Record(leader, tuple(sorted(fields, key=lambda field: field.tag)))

    def _place(self, placed: _Placed) -> bool:
        template, text, cause = placed
        if len(text) > template.width or not (text.isascii() and text.isprintable()):
            self.warnings.append(
                f"rule {cause.rule.name}: {text!r} does not fit in {template.place}"
            )
            return False
        earlier = self._placed.get(template.place)
        if earlier and earlier.cause.rule.layer >= cause.rule.layer:
            return False
        self._placed[template.place] = placed
        return True

    def _fixed_texts(self) -> dict[str, str]:
        """The narrower run is written over the wider."""
        texts: dict[str, str] = {}
        for template, text, cause in sorted(self._placed.values(), key=lambda p: -p.template.width):
            whole = texts.get(template.holder, " " * self._lengths[template.holder])
            text = text.replace(BLANK, " ").ljust(template.width)
            texts[template.holder] = (
                whole[: template.start] + text + whole[template.start + template.width :]
            )
            self.steps.append(Step(cause, Placement(template.place, text)))
        return texts

    def _finished_drafts(self) -> Iterator[Field]:
        groups: dict[object, tuple[str, Style, _Draft]] = {}
        for number, draft in enumerate(self._drafts):
            tag, indicators = draft.template.tag, self._indicators(draft)
            style = self._styles.get(tag + indicators) or self._styles.get(tag, _PLAIN)
            group = number if style.merge_order is None else (tag, indicators)
            first = groups.setdefault(group, (indicators, style, draft))[2]
            if first is not draft:
                first.subfields += draft.subfields
                first.causes += draft.causes
        for indicators, style, draft in groups.values():
            finished: Field
            if isinstance(draft.template, DataTemplate):
                finished = DataField(draft.template.tag, indicators, style.finish(draft.subfields))
            else:
                finished = ControlField(draft.template.tag, draft.subfields[0].value)
            self.steps += [Step(cause, finished) for cause in draft.causes]
            yield finished

    def _indicators(self, draft: _Draft) -> str:
        if not isinstance(draft.template, DataTemplate):
            return ""
        self._scope.statement = draft.statement
        indicators = ""
        for template in draft.template.indicators:
            text = template.first(self._scope).replace(BLANK, " ") or " "
            if len(text) != 1 or text not in " 0123456789abcdefghijklmnopqrstuvwxyz":
                self.warnings.append(f"rule {draft.causes[0].rule.name}: {text!r} is no indicator")
                text = " "
            indicators += text
        return indicators
