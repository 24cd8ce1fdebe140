"""Collects what the rules write, and puts it together as one record."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from operator import attrgetter, itemgetter
from typing import NamedTuple, cast

from dc2marc.crosswalk.fixed_fields import FixedFields, widest_first
from dc2marc.crosswalk.linked_headings import by_unlinked_form, with_heading_subfields
from dc2marc.crosswalk.rules.rule import Rule
from dc2marc.crosswalk.rules.scope import Scope
from dc2marc.crosswalk.rules.styles import FieldStyle
from dc2marc.crosswalk.rules.templates import (
    BLANK,
    ControlTemplate,
    DataTemplate,
    PositionTemplate,
)
from dc2marc.dc.description import Statement
from dc2marc.marc.record import NO_LEVEL, ControlField, DataField, Field, Record, Subfield

_DEFAULT_STYLE = FieldStyle()
_NOT_YET_MERGED = ControlField("", "")
_TAG = attrgetter("tag")
_TEMPLATE_AND_TEXT = itemgetter(0, 1)
_SOURCES = itemgetter(-1)
# What an indicator's placeholder may give, and the indicator that this stands for.
_INDICATORS = {c: c for c in " 0123456789abcdefghijklmnopqrstuvwxyz"} | {"": " ", BLANK: " "}
_new = tuple.__new__  # twice as fast as calling the class of a named tuple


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


class Trace:
    """The entries for one record. They are made only if they are read, which most runs never do."""

    def __init__(self, entries: Callable[[], Iterator[TraceEntry]]) -> None:
        self._entries = entries

    def __iter__(self) -> Iterator[TraceEntry]:
        return self._entries()


# These are plain tuples because a record has dozens. Each ends with the two parts of a Provenance.
_Sources = tuple[Statement, ...]
_Placed = tuple[PositionTemplate, str, Rule, _Sources]
# A field that still lacks its indicators and punctuation. The statement is kept because the
# indicators may have placeholders, which are filled only after every rule has run.
_Pending = tuple[ControlTemplate | DataTemplate, Statement, tuple[Subfield, ...], Rule, _Sources]


class RecordBuilder:
    """Builds one record. Call `run` for each rule that fires, and then `record` once."""

    def __init__(self, styles: Mapping[str, FieldStyle], fixed_fields: FixedFields) -> None:
        self.warnings: list[str] = []
        self._styles = styles
        self._fixed_fields = fixed_fields
        self._discarded: list[tuple[Rule, _Sources]] = []
        self._placed: dict[str, _Placed] = {}
        self._pending: list[_Pending] = []
        self._finished: list[Field] = []  # what each pending field became, or was merged into
        self._tags: set[str] = set()
        self._linked_fields: list[DataField] = []
        self._superseded: dict[object, DataField] = {}

    def run(self, rule: Rule, scope: Scope, taken: _Sources = ()) -> bool:
        """Fill the rule's templates, and return whether anything was written.

        A template writes nothing if its placeholders are empty, or if its positions or its
        non-repeatable field are filled already.
        """
        used = scope.used_statements
        wrote = False
        for template in rule.templates:
            if used:
                used.clear()
            tag = template.tag
            style = self._styles.get(tag, _DEFAULT_STYLE)
            if rule.layer < style.first_layer:
                wrote = True  # or the next rule would put the statement in another field
            elif isinstance(template, PositionTemplate):
                if text := template.text.first(scope):
                    wrote |= self._place(template, text, rule, (*taken, *used) if used else taken)
            elif (style.repeats or tag not in self._tags) and (subfields := template.fill(scope)):
                sources = (*taken, *used) if used else taken
                self._pending.append((template, scope.statement, subfields, rule, sources))
                self._tags.add(tag)
                wrote = True
        if rule.warning and (wrote or not rule.templates):
            self.warnings += rule.warning.texts(scope)
        return wrote

    def discard(self, rule: Rule, scope: Scope, taken: _Sources) -> None:
        """Run a rule that says `to: nothing`."""
        self.run(rule, scope, taken)
        self._discarded.append((rule, taken))

    def record(self, scope: Scope) -> Record:
        """Finish the fields and return the record. The indicators are filled in this scope.

        The fields are sorted by tag, and exact duplicates are dropped.
        """
        scope.tags = self._tags
        leader, fixed = self._fixed_fields.assemble(*map(_TEMPLATE_AND_TEXT, self._placed.values()))
        self._finish_fields(scope)
        fields = [*fixed, *dict.fromkeys(self._finished)]
        if self._linked_fields:
            # A field that only repeats a linked one without its identifier gives way to it.
            self._superseded = by_unlinked_form(self._linked_fields)
            fields = [field for field in fields if field not in self._superseded]
        fields.sort(key=_TAG)
        return Record(leader, tuple(fields))

    def written_statements(self) -> set[Statement]:
        """Return the statements from which something in the record was made."""
        return set().union(*map(_SOURCES, self._pending), *map(_SOURCES, self._placed.values()))

    def trace(self) -> Iterator[TraceEntry]:
        """Yield what the rules did: first the discards, then the positions, then the fields."""
        for rule, sources in self._discarded:
            yield TraceEntry(Provenance(rule, sources), None)
        for template, text, rule, sources in widest_first(self._placed.values()):
            placement = Placement(template.place, template.padded(text))
            yield TraceEntry(Provenance(rule, sources), placement)
        by_field: dict[int, list[TraceEntry]] = {}  # keeps the parts of a merged field together
        for (*_, rule, sources), field in zip(self._pending, self._finished, strict=True):
            entry = TraceEntry(Provenance(rule, sources), self._superseded.get(field, field))
            by_field.setdefault(id(field), []).append(entry)
        for entries in by_field.values():
            yield from entries

    def _place(self, template: PositionTemplate, text: str, rule: Rule, sources: _Sources) -> bool:
        """Put text at fixed positions. The first rule wins, unless a later one is in an overlay."""
        if len(text) > template.width or not (text.isascii() and text.isprintable()):
            self.warnings.append(f"rule {rule.name}: {text!r} does not fit in {template.place}")
            return False
        earlier = self._placed.get(template.place)
        if earlier and earlier[2].layer >= rule.layer:
            return False
        self._placed[template.place] = template, text, rule, sources
        return True

    def _finish_fields(self, scope: Scope) -> None:
        """Give the pending fields their indicators, and merge and punctuate them."""
        styles, finished = self._styles, self._finished
        to_merge: dict[tuple[str, str, FieldStyle], list[int]] = {}
        for template, statement, subfields, rule, sources in self._pending:
            tag, indicators = template.tag, template.constant_indicators
            if indicators is None:
                scope.statement = statement
                indicators = self._indicators(cast(DataTemplate, template), rule, scope)
            style = _DEFAULT_STYLE
            if rule.is_finished:
                style = styles.get(tag + indicators) or styles.get(tag, style)
            if style is _DEFAULT_STYLE and indicators and not (sources and sources[0].authority):
                finished.append(_new(DataField, (tag, indicators, subfields, NO_LEVEL)))
            elif style.merge_order is not None:
                to_merge.setdefault((tag, indicators, style), []).append(len(finished))
                finished.append(_NOT_YET_MERGED)
            else:
                finished.append(self._field(tag, indicators, style, subfields, sources))
        for (tag, indicators, style), places in to_merge.items():
            merged = [subfield for place in places for subfield in self._pending[place][2]]
            field = self._field(tag, indicators, style, merged, _SOURCES(self._pending[places[0]]))
            for place in places:
                finished[place] = field

    def _field(
        self,
        tag: str,
        indicators: str,
        style: FieldStyle,
        subfields: Sequence[Subfield],
        sources: _Sources,
    ) -> Field:
        if not indicators:
            return ControlField(tag, subfields[0].value)
        link = sources[0].authority if sources else None
        parts = sources[0].parts if sources else ()
        subfields = style.finish(subfields, (*parts, *link.subdivisions) if link else parts)
        field = _new(DataField, (tag, indicators, subfields, NO_LEVEL))
        if link:
            field = with_heading_subfields(field, link, [style, *self._styles.values()])
            self._linked_fields.append(field)
        return field

    def _indicators(self, template: DataTemplate, rule: Rule, scope: Scope) -> str:
        first, second = template.indicators
        texts = first.first(scope), second.first(scope)
        try:
            return _INDICATORS[texts[0]] + _INDICATORS[texts[1]]
        except KeyError:
            wrong = [text.replace(BLANK, " ") for text in texts if text not in _INDICATORS]
            self.warnings += [f"rule {rule.name}: {text!r} is no indicator" for text in wrong]
            return "".join(_INDICATORS.get(text, " ") for text in texts)
