"""Look a collection's records up in the library's catalogue."""

import json
from dataclasses import replace
from hashlib import sha256

from dc2marc.collection.file import Collection
from dc2marc.collection.records.current import read_mapping
from dc2marc.collection.records.mapped import MappedRecord
from dc2marc.collection.settings import Settings, catalogue_of
from dc2marc.marc.brief import brief_record


class CatalogueLookUp:
    """Adds the catalogue's findings to mapped records.

    The catalogue is asked again only if the facts by which a record is searched for have changed,
    or if it gave no full answer. So a change of crosswalk does not repeat every search.
    """

    def __init__(
        self, collection: Collection, settings: Settings, allowed_hosts: tuple[str, ...] | None
    ) -> None:
        self._collection = collection
        self._check = catalogue_of(settings, allowed_hosts)
        self._options = self._check and self._check.name, settings.catalogue_indexes

    def __call__(self, identity: str, mapped: MappedRecord) -> MappedRecord:
        result = mapped.result
        if not (self._check and result.record):
            return mapped
        facts = self._options, result.record.control_number, brief_record(result.record)
        question = sha256(json.dumps(facts).encode()).hexdigest()[:16]
        number = self._collection.value("SELECT number FROM records WHERE identity = ?", identity)
        notes = read_mapping(self._collection, number)[1] if number else None
        earlier = notes and notes.catalogue
        if notes and notes.catalogue_question == question and earlier and not earlier.unchecked:
            result = replace(result, catalogue=earlier)
        else:
            result = self._check.check(result)
        # No answer must not be taken for "no match", so the earlier matches stand.
        if earlier and (found := result.catalogue) and found.unchecked and not found.matches:
            result = replace(result, catalogue=earlier._replace(unchecked=found.unchecked))
        return mapped._replace(result=result, catalogue_question=question)
