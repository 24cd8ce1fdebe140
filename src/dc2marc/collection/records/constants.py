"""The fields that the crosswalk adds to every record, which say nothing about any one of them."""

from dc2marc.collection.file import Collection
from dc2marc.collection.settings import Settings, read_crosswalk
from dc2marc.errors import UsageError
from dc2marc.marc.record import DataField, Field, Record
from dc2marc.pipeline.conversion import Pipeline
from dc2marc.readers.input import deletion_input

_MAX_CACHED = 64
_cache: dict[str, frozenset[Field]] = {}  # by the digest of what the records are mapped with


def without_constants(collection: Collection, settings: Settings, record: Record) -> Record:
    """Return the record without these fields, so that a constant 710 is not its author."""
    digest = collection.property("mapped with")
    if (constants := _cache.get(digest)) is None:
        if len(_cache) >= _MAX_CACHED:
            _cache.clear()
        constants = _cache[digest] = _constant_fields(collection, settings)
    return record._replace(fields=tuple(f for f in record.fields if f not in constants))


def _constant_fields(collection: Collection, settings: Settings) -> frozenset[Field]:
    """Return the data fields of a deletion, because that is made from no statements."""
    try:
        crosswalk = read_crosswalk(collection, settings)
    except UsageError:  # the user's file has a mistake, which the next mapping reports
        return frozenset()
    empty = deletion_input("", "0")
    record = Pipeline(crosswalk, deletions=True).convert(empty).result.record
    return frozenset(f for f in (record.fields if record else ()) if isinstance(f, DataField))
