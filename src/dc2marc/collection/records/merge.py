"""Carry a cataloguer's changes over to a newer version of a record, field by field."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from difflib import SequenceMatcher
from itertools import product
from operator import eq
from typing import NamedTuple

from dc2marc.marc.dialects import MARC21, dialect_of
from dc2marc.marc.record import ControlField, Field, Record
from dc2marc.marc.standard.definitions import definitions
from dc2marc.marc.standard.positions import LENGTH_OF_008

_MAIN_ENTRIES = ("100", "110", "111", "130")  # a MARC 21 record has at most one of these
# How alike two fields must be to count as one field that has changed.
_ALIKE, _NEARLY_EQUAL = 0.6, 0.9
_CHARACTERS_COMPARED = 200
_MAX_COMPARISONS = 10_000
# The parts of the leader and of 008 that only change together, as pairs of start and end. The rest
# tells when the record was made, and how it is stored and delivered. That cannot be corrected.
LEADER_PARTS = ((6, 8), (8, 9), (17, 18), (18, 19), (19, 20))
PARTS_OF_008 = ((6, 15), (15, 18), (18, 35), (35, 38), (38, 39), (39, 40))

_Comparison = Callable[[Field, Field], bool]


class FieldChange(NamedTuple):
    """A field that was added (without `before`), removed (without `after`) or replaced."""

    before: Field | None
    after: Field | None


class Merged(NamedTuple):
    """A merged record, and the changes of the source that a correction has overruled."""

    record: Record
    conflicts: list[FieldChange]


def field_changes(old: Record, new: Record) -> list[FieldChange]:
    """Return how the fields differ. A field that has only moved is no change."""
    removed = list((Counter(old.fields) - Counter(new.fields)).elements())
    added = list((Counter(new.fields) - Counter(old.fields)).elements())
    counts = Counter(_group(field, old) for field in (*old.fields, *new.fields))

    def likeness(pair: tuple[Field, Field]) -> float:
        """Return 0 unless the second field can be taken for a new version of the first."""
        before, after = pair
        group = _group(before, old)
        if group != _group(after, old):
            return ratio if (ratio := _ratio(before, after)) >= _NEARLY_EQUAL else 0
        if counts[group] == 2:  # it is the only one of its kind in both records
            return 2
        return 1 + ratio if (ratio := _ratio(before, after)) >= _ALIKE else 0

    is_too_many = len(removed) * len(added) > _MAX_COMPARISONS
    pairs = zip(removed, added, strict=False) if is_too_many else product(removed, added)
    scores = {pair: score for pair in pairs if (score := likeness(pair))}
    changes = []
    for before, after in sorted(scores, key=lambda pair: -scores[pair]):
        if before in removed and after in added:
            removed.remove(before)
            added.remove(after)
            changes.append(FieldChange(before, after))
    changes += [FieldChange(field, None) for field in removed]
    return changes + [FieldChange(None, field) for field in added]


def merge(old: Record, corrected: Record, new: Record, is_same: _Comparison = eq) -> Merged:
    """Return `corrected`, which was made from `old`, with the changes from `old` to `new`.

    Where both have changed one field, the correction stands and the other change is a conflict.
    A change between two fields for which `is_same` is true is no conflict.
    """
    fields, conflicts = list(corrected.fields), []
    corrections = field_changes(old, corrected)
    replacements = {before: after for before, after in corrections if before}
    own_fields = [after for _, after in corrections if after]
    for change in field_changes(old, new):
        before, after = change
        if before and before in replacements:
            own = replacements[before]
            if own and (both := _merged_008(before, own, after)):
                fields[fields.index(own)], has_conflict = both
            else:
                has_conflict = after != own and not (after and is_same(before, after))
        elif after and (rivals := [own for own in own_fields if _are_rivals(own, after, new)]):
            has_conflict = after not in rivals
        else:
            _apply(change, fields, new)
            has_conflict = False
        if has_conflict:
            conflicts.append(change)
    leader, has_conflict = _merged_codes(old.leader, corrected.leader, new.leader, LEADER_PARTS)
    if has_conflict:
        conflicts.append(FieldChange(*(ControlField("LDR", r.leader) for r in (old, new))))
    return Merged(new._replace(leader=leader, fields=tuple(fields)), conflicts)


def _apply(change: FieldChange, fields: list[Field], new: Record) -> None:
    before, after = change
    if before and after and before.tag == after.tag:
        fields[fields.index(before)] = after
        return
    if before:
        fields.remove(before)
    if after:
        fields.insert(_place_for(after, fields, new), after)


def _place_for(field: Field, fields: list[Field], new: Record) -> int:
    """Return the place before the next field of the same tag in `new`, or else in tag order."""
    following = new.fields[new.fields.index(field) + 1 :]
    if neighbour := next((f for f in following if f.tag == field.tag and f in fields), None):
        return fields.index(neighbour)
    return next((place for place, f in enumerate(fields) if f.tag > field.tag), len(fields))


def _are_rivals(own: Field, other: Field, record: Record) -> bool:
    """Tell whether the record should not have both fields."""
    group = _group(own, record)
    if group != _group(other, record):
        return False
    definition = definitions().get(group) if dialect_of(record) == MARC21 else None
    return bool(definition and not definition.repeats) or _ratio(own, other) >= _NEARLY_EQUAL


def _group(field: Field, record: Record) -> str:
    """Return the field's tag, or one tag for all main entries."""
    is_main_entry = field.tag in _MAIN_ENTRIES and dialect_of(record) == MARC21
    return _MAIN_ENTRIES[0] if is_main_entry else field.tag


def _ratio(one: Field, other: Field) -> float:
    return SequenceMatcher(None, _main_text(one), _main_text(other), autojunk=False).ratio()


def _main_text(field: Field) -> str:
    """Return the start of the text, without roles, labels and codes, which many fields share."""
    if isinstance(field, ControlField):
        return field.data
    values = (value for code, value in field.subfields if code.isalpha() and code not in "eiy")
    return " ".join(values)[:_CHARACTERS_COMPARED].casefold()


def _merged_008(old: Field, own: Field, new: Field | None) -> tuple[Field, bool] | None:
    """Merge three versions of 008 by its parts. Return None for any other field."""
    texts = [f.data for f in (old, own, new) if isinstance(f, ControlField) and f.tag == "008"]
    if list(map(len, texts)) != [LENGTH_OF_008] * 3:
        return None
    data, has_conflict = _merged_codes(texts[0], texts[1], texts[2], PARTS_OF_008)
    return ControlField("008", data), has_conflict


def _merged_codes(old: str, own: str, new: str, parts: Iterable[Sequence[int]]) -> tuple[str, bool]:
    """Return `new` with the parts that `own` has changed, and whether both changed one of them."""
    merged, has_conflict = new, False
    for start, end in parts:
        if own[start:end] != old[start:end]:
            merged = merged[:start] + own[start:end] + merged[end:]
            has_conflict |= new[start:end] not in (old[start:end], own[start:end])
    return merged, has_conflict
