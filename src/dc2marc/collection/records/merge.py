"""Carry a cataloguer's changes over to a newer version of a record, field by field."""

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Iterable, Sequence
from difflib import SequenceMatcher
from itertools import product
from operator import attrgetter, eq
from typing import NamedTuple

from dc2marc.marc.dialects import MARC21, dialect_of
from dc2marc.marc.record import ControlField, Field, Record
from dc2marc.marc.standard.definitions import definitions
from dc2marc.marc.standard.positions import LENGTH_OF_008

_MAIN_ENTRIES = ("100", "110", "111", "130")  # a MARC 21 record has at most one of these
# How alike two fields must be to count as one field that has changed.
_ALIKE, _NEARLY_EQUAL = 0.6, 0.9
_CHARACTERS_COMPARED = 200
MAX_COMPARISONS = 10_000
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
    removed = Counter(old.fields) - Counter(new.fields)
    added = Counter(new.fields) - Counter(old.fields)
    dialect = dialect_of(old)
    counts = Counter(_group(field, dialect) for field in (*old.fields, *new.fields))

    def likeness(pair: tuple[Field, Field]) -> float:
        """Return 0 unless the second field can be taken for a new version of the first."""
        before, after = pair
        group = _group(before, dialect)
        if group != _group(after, dialect):
            return _ratio(before, after, _NEARLY_EQUAL)
        if counts[group] == 2:  # it is the only one of its kind in both records
            return 2
        return 1 + ratio if (ratio := _ratio(before, after, _ALIKE)) else 0

    is_too_many = len(removed) * len(added) > MAX_COMPARISONS
    pairs = zip(removed, added, strict=False) if is_too_many else product(removed, added)
    scores = {pair: score for pair in pairs if (score := likeness(pair))}
    changes = []
    for before, after in sorted(scores, key=lambda pair: -scores[pair]):
        if removed[before] and added[after]:
            removed[before] -= 1
            added[after] -= 1
            changes.append(FieldChange(before, after))
    changes += [FieldChange(field, None) for field in removed.elements()]
    return changes + [FieldChange(None, field) for field in added.elements()]


def merge(old: Record, corrected: Record, new: Record, is_same: _Comparison = eq) -> Merged:
    """Return `corrected`, which was made from `old`, with the changes from `old` to `new`.

    Where both have changed one field, the correction stands and the other change is a conflict.
    A change between two fields for which `is_same` is true is no conflict.
    """
    corrections, changes = field_changes(old, corrected), field_changes(old, new)
    replacements = {before: after for before, after in corrections if before}
    own_fields = {after for _, after in corrections if after}
    has_rival = _rival_test(own_fields, dialect_of(new), len(changes))
    taken, conflicts = [], []
    for change in changes:
        before, after = change
        if before and before in replacements:
            own = replacements[before]
            if own and (both := _merged_008(before, own, after)):
                field, has_conflict = both
                taken.append(FieldChange(own, field))
            else:
                has_conflict = after != own and not (after and is_same(before, after))
        elif after and (after in own_fields or has_rival(after)):
            has_conflict = after not in own_fields
        else:
            # A field that the cataloguer has removed does not come back as a second copy.
            taken.append(FieldChange(before, None) if after in replacements else change)
            has_conflict = False
        if has_conflict:
            conflicts.append(change)
    leader, has_conflict = _merged_codes(old.leader, corrected.leader, new.leader, LEADER_PARTS)
    if has_conflict:
        conflicts.append(FieldChange(*(ControlField("LDR", r.leader) for r in (old, new))))
    fields = _applied(taken, corrected.fields, new)
    return Merged(new._replace(leader=leader, fields=tuple(fields)), conflicts)


def _applied(changes: list[FieldChange], fields: Iterable[Field], new: Record) -> list[Field]:
    """Return the fields with the changes. One that keeps its tag also keeps its place."""
    successors: dict[Field, deque[Field | None]] = defaultdict(deque)
    added = []
    for before, after in changes:
        is_in_place = before and after and before.tag == after.tag
        if before:
            successors[before].append(after if is_in_place else None)
        if after and not is_in_place:
            added.append(after)
    kept = (successors[f].popleft() if successors.get(f) else f for f in fields)
    return _with_added(list(filter(None, kept)), added, new)


def _with_added(fields: list[Field], added: list[Field], new: Record) -> list[Field]:
    """Put each added field before the next one of its tag in `new`, or else in tag order."""
    places = {field: place for place, field in reversed(list(enumerate(fields)))}
    next_places = {
        tag: next((place for place, f in enumerate(fields) if f.tag > tag), len(fields))
        for tag in {field.tag for field in added}
    }
    waiting, inserted = Counter(added), defaultdict[int, deque[Field]](deque)
    for field in reversed(new.fields):
        if waiting[field]:
            waiting[field] -= 1
            inserted[next_places[field.tag]].appendleft(field)
        elif field in places:
            next_places[field.tag] = places[field]
    merged = []
    for place in range(len(fields) + 1):
        merged += sorted(inserted[place], key=attrgetter("tag"))
        merged += fields[place : place + 1]
    return merged


def _rival_test(own_fields: set[Field], dialect: str, tests: int) -> Callable[[Field], bool]:
    """Return a function that tells whether a record should not have a field besides these.

    If it will be called too often, it compares no texts.
    """
    by_group = defaultdict(list)
    for own in own_fields:
        by_group[_group(own, dialect)].append(own)
    is_too_many = len(own_fields) * tests > MAX_COMPARISONS

    def has_rival(field: Field) -> bool:
        if not (others := by_group.get(group := _group(field, dialect))):
            return False
        definition = definitions().get(group) if dialect == MARC21 else None
        if definition and not definition.repeats:
            return True
        return not is_too_many and any(_ratio(own, field, _NEARLY_EQUAL) for own in others)

    return has_rival


def _group(field: Field, dialect: str) -> str:
    """Return the field's tag, or one tag for all main entries."""
    is_main_entry = field.tag in _MAIN_ENTRIES and dialect == MARC21
    return _MAIN_ENTRIES[0] if is_main_entry else field.tag


def _ratio(one: Field, other: Field, least: float) -> float:
    """Return how alike two fields are, up to 1. Return 0 if that is less than `least`."""
    matcher = SequenceMatcher(None, _main_text(one), _main_text(other), autojunk=False)
    # The quick ratio is never below the true one.
    ratio = matcher.ratio() if matcher.quick_ratio() >= least else 0
    return ratio if ratio >= least else 0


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
