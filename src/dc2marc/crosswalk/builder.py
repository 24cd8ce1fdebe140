"""Collects what the rules write, and puts it together as one record."""

from collections.abc import Iterator, Mapping
from operator import attrgetter
from typing import NamedTuple

from dc2marc.crosswalk.linked_headings import by_unlinked_form, with_heading_subfields
from dc2marc.crosswalk.rules.expressions import Scope
from dc2marc.crosswalk.rules.rule import Rule
from dc2marc.crosswalk.rules.styles import FieldStyle
from dc2marc.crosswalk.rules.templates import (
    BLANK,
    LEADER,
    ControlTemplate,
    DataTemplate,
    PositionTemplate,
)
from dc2marc.dc.description import AuthorityLink, Statement, ValuePart
from dc2marc.marc.record import ControlField, DataField, Field, Record, Subfield

_DEFAULT_STYLE = FieldStyle()
_TAG = attrgetter("tag")


class Placement(NamedTuple):
    """Text that a rule wrote at some positions of the leader or of a fixed field."""

    place: str  # such as `008/35-37`
    text: str


class Provenance(NamedTuple):
    """The rule that wrote something, and the statements that it came from."""

    rule: Rule
    # First the statement that the rule took, if any. Then those that its placeholders used.
    statements: tuple[Statement, ...]


class TraceEntry(NamedTuple):
    """One thing that a rule did. `explain` and the workbench show these."""

    provenance: Provenance
    output: Field | Placement | None  # None where a rule discards a statement


# A field that still lacks its indicators and punctuation. The statement is kept because the
# indicators may have placeholders, which are filled only after every rule has run.
_PendingField = tuple[ControlTemplate | DataTemplate, Statement, list[Subfield], Provenance]
_PendingPlacement = tuple[PositionTemplate, str, Provenance]


class RecordBuilder:
    """Builds one record. Call `run` for each rule that fires, and then `record` once."""

    def __init__(
        self, scope: Scope, styles: Mapping[str, FieldStyle], lengths: Mapping[str, int]
    ) -> None:
        self.trace: list[TraceEntry] = []
        self.warnings: list[str] = []
        self._scope = scope
        self._styles = styles
        self._lengths = lengths
        self._pending: list[_PendingField] = []
        self._placed: dict[str, _PendingPlacement] = {}
        self._tags: set[str] = set()
        self._linked_fields: list[DataField] = []

    def run(self, rule: Rule, taken: tuple[Statement, ...]) -> bool:
        """Fill the rule's templates, and return whether anything was written.

        A template writes nothing if its placeholders are empty, or if its positions or its
        non-repeatable field are filled already.
        """
        scope = self._scope
        used = scope.used_statements
        wrote = False
        for template in rule.templates:
            used.clear()
            style = self._styles.get(template.tag, _DEFAULT_STYLE)
            if rule.layer < style.first_layer:
                wrote = True  # or the next rule would put the statement in another field
            elif isinstance(template, PositionTemplate):
                if text := template.text.first(scope):
                    wrote |= self._place(template, text, Provenance(rule, (*taken, *used)))
            elif (style.repeats or template.tag not in self._tags) and (
                subfields := template.fill(scope)
            ):
                provenance = Provenance(rule, (*taken, *used))
                self._pending.append((template, scope.statement, subfields, provenance))
                self._tags.add(template.tag)
                wrote = True
        if rule.warning and (wrote or not rule.templates):
            self.warnings += rule.warning.render(scope)
        return wrote

    def record(self) -> Record:
        """Finish the fields, complete `trace`, and return the record.

        The fields are sorted by tag, and exact duplicates are dropped.
        """
        self._scope.tags = self._tags
        fixed = self._fixed_texts()
        leader = fixed.pop(LEADER, " " * self._lengths[LEADER])
        fields: list[Field] = []
        for holder, text in fixed.items():
            tag, _, code = holder.partition("$")
            fields.append(
                DataField(tag, "  ", (Subfield(code, text),)) if code else ControlField(tag, text)
            )
        fields += dict.fromkeys(self._finished_fields())
        if linked := by_unlinked_form(self._linked_fields):
            # A field that only repeats a linked one without its identifier gives way to it.
            fields = [field for field in fields if field not in linked]
            self.trace = [TraceEntry(p, linked.get(output, output)) for p, output in self.trace]
        fields.sort(key=_TAG)
        return Record(leader, tuple(fields))

    def _place(self, template: PositionTemplate, text: str, provenance: Provenance) -> bool:
        """Put text at fixed positions. The first rule wins, unless a later one is in an overlay."""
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
        """Return the text of the leader and of each fixed field.

        Where two ranges of positions overlap, the narrower is written over the wider.
        """
        texts: dict[str, str] = {}
        for template, text, provenance in sorted(self._placed.values(), key=lambda p: -p[0].width):
            whole = texts.get(template.holder) or " " * self._lengths[template.holder]
            text = text.replace(BLANK, " ").ljust(template.width)
            texts[template.holder] = (
                whole[: template.start] + text + whole[template.start + template.width :]
            )
            self.trace.append(TraceEntry(provenance, Placement(template.place, text)))
        return texts

    def _finished_fields(self) -> Iterator[Field]:
        """Yield the pending fields with their indicators, merged and punctuated by their styles."""
        groups: list[tuple[str, str, FieldStyle, list[Subfield], list[Provenance]]] = []
        merged: dict[str, tuple[list[Subfield], list[Provenance]]] = {}
        for template, statement, subfields, provenance in self._pending:
            tag, indicators, provenances = template.tag, "", [provenance]
            if isinstance(template, DataTemplate):
                indicators = template.constant_indicators or self._indicators(
                    template, statement, provenance.rule
                )
            styles = self._styles if provenance.rule.is_finished else {}
            style = styles.get(tag + indicators) or styles.get(tag, _DEFAULT_STYLE)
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
            elif style is _DEFAULT_STYLE:
                finished = DataField(tag, indicators, tuple(subfields))
            else:
                finished = DataField(
                    tag, indicators, style.finish(subfields, _parts(provenances[0]))
                )
            if (link := _link(provenances[0])) and isinstance(finished, DataField):
                finished = with_heading_subfields(finished, link, [style, *self._styles.values()])
                self._linked_fields.append(finished)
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


def _parts(provenance: Provenance) -> tuple[ValuePart, ...]:
    parts = provenance.statements[0].parts if provenance.statements else ()
    return (*parts, *link.subdivisions) if (link := _link(provenance)) else parts


def _link(provenance: Provenance) -> AuthorityLink | None:
    return provenance.statements[0].authority if provenance.statements else None
