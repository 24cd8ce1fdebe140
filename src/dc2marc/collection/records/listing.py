"""List, search and count the records of a collection, and read one of them."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from dc2marc.collection.file import Collection
from dc2marc.collection.records.current import read_mapping, read_reasons
from dc2marc.collection.records.reasons import KINDS, Reason, review_bits
from dc2marc.collection.records.search import match_expression
from dc2marc.collection.records.versions import read_version
from dc2marc.dc.description import Candidate
from dc2marc.errors import UsageError
from dc2marc.marc.record import Record

STATUSES = ("new", "changed", "delivered", "held", "left-out", "withdrawn")
# The columns of each order, and whether the first one descends. An index serves each.
_ORDERS = {
    "review": ("review", True),
    "title": ("title_key", False),
    "author": ("author_key", False),
    "year": ("year", False),
    "status": ("status", False),
    "added": ("number", False),
}
ORDERS = tuple(_ORDERS)
_COLUMNS = "number, identity, control_number, title, author, year, status, is_corrected, revision"


class NoSuchRecordError(UsageError):
    """The collection has no record of this number."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Selection:
    """Which records are wanted. A record must meet every condition that is given."""

    search: str = ""
    status: str = ""
    needs_review: bool = False
    reason: str = ""  # a kind of reason that has not been seen
    is_corrected: bool = False
    source: int | None = None
    value: tuple[str, str] | None = None  # a kind of common value, and the value


class ListedRecord(NamedTuple):
    """One row of a list."""

    number: int  # within the collection; it never changes
    identity: str
    control_number: str
    title: str
    author: str
    year: str
    status: str
    is_corrected: bool
    revision: int
    reasons: dict[Reason, bool]  # and whether each has been seen

    @property
    def open_reasons(self) -> list[Reason]:
        """The reasons for which it needs review now."""
        is_live = self.status not in ("left-out", "withdrawn")
        return [reason for reason, is_seen in self.reasons.items() if is_live and not is_seen]


class RecordDetails(NamedTuple):
    """All that an editor shows of a record."""

    listed: ListedRecord
    record: Record  # as it would be delivered
    mapped: Record  # as the crosswalk made it
    source: str
    warnings: list[str]
    corrections: int  # how many can be undone
    candidates: list[Candidate]  # headings that a name or a subject may mean


class Totals(NamedTuple):
    """How many records a collection has, of each sort."""

    by_status: Counter[str]
    by_reason: Counter[str]
    needs_review: int
    corrected: int


def list_records(
    collection: Collection,
    selection: Selection,
    *,
    order: str = "review",
    is_reversed: bool = False,
    offset: int = 0,
    limit: int = -1,
) -> Iterator[ListedRecord]:
    """Yield the selected records. A limit of -1 gives all."""
    column, descends = _order(order)
    first, then = ("DESC" if flag != is_reversed else "ASC" for flag in (descends, False))
    condition, parameters = where(selection)
    query = (
        f"SELECT number FROM records WHERE {condition} "
        f"ORDER BY {column} {first}, number {then} LIMIT ? OFFSET ?"
    )
    for (number,) in collection.execute(query, (*parameters, limit, offset)):
        yield _listed(collection, number)


def count_records(collection: Collection, selection: Selection) -> int:
    """Count the selected records."""
    condition, parameters = where(selection)
    count: int = collection.value(f"SELECT count() FROM records WHERE {condition}", *parameters)
    return count


def count_before(
    collection: Collection, selection: Selection, number: int, *, order: str, is_reversed: bool
) -> int:
    """Count the selected records that are listed before this one, which need not be selected."""
    column, descends = _order(order)
    first, then = (">" if flag != is_reversed else "<" for flag in (descends, False))
    key = collection.value(f"SELECT {column} FROM records WHERE number = ?", number)
    condition, parameters = where(selection)
    is_before = f"({column} {first} ? OR {column} = ? AND number {then} ?)"
    query = f"SELECT count() FROM records WHERE {condition} AND {is_before}"
    count: int = collection.value(query, *parameters, key, key, number)
    return count


def totals(collection: Collection) -> Totals:
    """Count all records by status, and by the kinds of reason for which they need review."""
    by_status, by_reason, needs_review, corrected = Counter[str](), Counter[str](), 0, 0
    query = "SELECT status, review, is_corrected, count() FROM records GROUP BY 1, 2, 3"
    for status, review, is_corrected, count in collection.execute(query):
        by_status[status] += count
        by_reason.update({kind: count for kind in KINDS if review & review_bits([kind])})
        needs_review += count if review else 0
        corrected += count if is_corrected else 0
    return Totals(by_status, by_reason, needs_review, corrected)


def record_details(collection: Collection, number: int) -> RecordDetails:
    """Return one record. Raise NoSuchRecordError if there is none."""
    with collection.reading():
        listed = _listed(collection, number)
        version = collection.value("SELECT version FROM records WHERE number = ?", number)
        mapped, notes = read_mapping(collection, number)
        return RecordDetails(
            listed,
            read_version(collection, version),
            read_version(collection, mapped),
            notes.source,
            notes.warnings,
            collection.value("SELECT count() FROM corrections WHERE record = ?", number),
            notes.candidates,
        )


def where(selection: Selection) -> tuple[str, list[object]]:
    """Return the condition on the table `records` that a selection stands for, with its values."""
    if selection.reason and selection.reason not in KINDS:
        raise UsageError(f"{selection.reason!r} is no kind of reason for review")
    conditions: dict[str, tuple[object, ...]] = {}
    if words := match_expression(selection.search):
        conditions["number IN (SELECT rowid FROM search WHERE search MATCH ?)"] = (words,)
    if selection.status:
        # With the plus sign, SQLite reads the index of the order, and does not have to sort.
        conditions["+status = ?"] = (selection.status,)
    if selection.needs_review:
        conditions["review > 0"] = ()
    if selection.reason:
        conditions["review & ?"] = (review_bits([selection.reason]),)
    if selection.is_corrected:
        conditions["is_corrected"] = ()
    if selection.source is not None:
        # The plus keeps SQLite from reading all of the source's inputs for each record.
        inputs = "SELECT 1 FROM source_inputs WHERE identity = records.identity AND +source = ?"
        conditions[f"EXISTS ({inputs})"] = (selection.source,)
    if selection.value:
        with_value = "SELECT record FROM record_values WHERE (kind, is_removed, value) = (?, 0, ?)"
        conditions[f"number IN ({with_value})"] = selection.value
    parameters = [value for values in conditions.values() for value in values]
    return " AND ".join(conditions) or "true", parameters


def _order(name: str) -> tuple[str, bool]:
    if name not in _ORDERS:
        raise UsageError(f"records cannot be sorted by {name!r}")
    return _ORDERS[name]


def _listed(collection: Collection, number: int) -> ListedRecord:
    query = f"SELECT {_COLUMNS} FROM records WHERE number = ?"
    if not (row := collection.execute(query, [number]).fetchone()):
        raise NoSuchRecordError(f"the collection has no record {number}")
    listed = ListedRecord._make((*row, read_reasons(collection, number)))
    return listed._replace(is_corrected=bool(listed.is_corrected))
