"""Work out a record as it stands: the mapped record, with its correction and its reasons."""

import json
from typing import NamedTuple, Self

from dc2marc.collection.file import Collection
from dc2marc.collection.records import reasons
from dc2marc.collection.records.constants import without_constants
from dc2marc.collection.records.duplicates import duplicate_reasons, match_keys, set_match_keys
from dc2marc.collection.records.merge import merge
from dc2marc.collection.records.reasons import Doubt, Reason
from dc2marc.collection.records.search import index_record
from dc2marc.collection.records.versions import (
    WithoutStamps,
    drop_unused_versions,
    read_version,
    store_version,
)
from dc2marc.collection.settings import Settings
from dc2marc.dc.description import Candidate
from dc2marc.dc.text import cache
from dc2marc.dc.text.spelling import words
from dc2marc.marc.brief import BriefRecord, brief_record
from dc2marc.marc.record import DataField, Record
from dc2marc.pipeline.catalogue.findings import CatalogueFindings
from dc2marc.pipeline.state.stored_results import record_as_list, record_from_list

_SORTED_CHARACTERS = 40
_LAST = "\U0010ffff"  # sorts after every word


class MappingNotes(NamedTuple):
    """What is kept about the mapping of a record. Its JSON is part of the file's format."""

    source: str  # the name of the input
    warnings: list[str]
    doubts: list[Doubt]
    stamps: list[str]  # of all the conversions that gave a new version
    candidates: list[Candidate]
    catalogue: CatalogueFindings | None
    catalogue_question: str  # a digest of what the catalogue was asked
    is_skipped: bool  # it has been left out because the catalogue has it

    def dump(self) -> str:
        """Return the notes as JSON."""
        return json.dumps(
            self._asdict() | {"catalogue": self.catalogue and self.catalogue.to_json()}
        )

    @classmethod
    def load(cls, text: str) -> Self:
        """Read what `dump` wrote."""
        stored = json.loads(text)
        return cls(**stored)._replace(
            doubts=[Doubt(*doubt) for doubt in stored["doubts"]],
            candidates=[Candidate(*candidate) for candidate in stored["candidates"]],
            catalogue=stored["catalogue"] and CatalogueFindings.from_json(stored["catalogue"]),
        )


class Correction(NamedTuple):
    """A cataloguer's changes, held as the record before and after them.

    Its JSON is part of the file's format.
    """

    mapped: Record
    corrected: Record
    conflicts: list[str]  # that were open when it was made, and that nobody has seen since

    def dump(self) -> str:
        """Return the correction as JSON."""
        records = map(record_as_list, (self.mapped, self.corrected))
        return json.dumps([*records, self.conflicts])

    @classmethod
    def load(cls, text: str) -> Self:
        """Read what `dump` wrote."""
        mapped, corrected, conflicts = json.loads(text)
        return cls(record_from_list(mapped), record_from_list(corrected), conflicts)


def read_mapping(collection: Collection, number: int) -> tuple[int, MappingNotes]:
    """Return the version that the crosswalk made, and the notes about it."""
    query = "SELECT version, notes FROM mappings WHERE record = ?"
    version, text = collection.execute(query, [number]).fetchone()
    return version, MappingNotes.load(text)


def read_reasons(collection: Collection, number: int) -> dict[Reason, bool]:
    """Return a record's reasons for review, the gravest first, and whether each has been seen."""
    query = "SELECT reasons, seen FROM mappings WHERE record = ?"
    found, seen = map(json.loads, collection.execute(query, [number]).fetchone())
    return {Reason(*reason): reason in seen for reason in found}


def store_reasons(collection: Collection, number: int, found: dict[Reason, bool]) -> int:
    """Store what `read_reasons` returns. Return the bits of those that have not been seen."""
    seen = [reason for reason, is_seen in found.items() if is_seen]
    statement = "UPDATE mappings SET reasons = ?, seen = ? WHERE record = ?"
    collection.execute(statement, (json.dumps(list(found)), json.dumps(seen), number))
    return reasons.review_bits(reason.kind for reason, is_seen in found.items() if not is_seen)


def is_held(review: int, settings: Settings) -> bool:
    """Tell whether a record with these bits of open reasons is held back."""
    return settings.holds_back and bool(review & reasons.HOLDING_BITS)


def refresh(collection: Collection, settings: Settings, number: int) -> None:
    """Bring a record up to date after any change. Call this inside a transaction."""
    for other in sorted(_refresh_one(collection, settings, number)):
        _refresh_one(collection, settings, other)


def _refresh_one(collection: Collection, settings: Settings, number: int) -> set[int]:
    """Refresh one record, and return those that may be its duplicates, or have ceased to be."""
    cache.clear_caches()
    query = "SELECT version, is_live FROM records WHERE number = ?"
    earlier_version, is_live = collection.execute(query, [number]).fetchone()
    mapped_version, notes = read_mapping(collection, number)
    mapped = read_version(collection, mapped_version)
    record, found = _corrected(collection, number, mapped, notes)
    is_corrected = record != mapped
    version = store_version(collection, number, record) if is_corrected else mapped_version
    brief = brief_record(without_constants(collection, settings, record))
    keys = match_keys(brief) if is_live else set()
    affected = set_match_keys(collection, number, keys)
    found += reasons.open_doubts(notes.doubts, record, is_corrected=is_corrected)
    found += (*reasons.gaps(brief), *reasons.failed_checks(record))
    found += duplicate_reasons(collection, number, keys)
    found += reasons.catalogue_reasons(notes.catalogue)
    found += reasons.heading_reasons(notes.candidates)
    before = read_reasons(collection, number)
    counted = (r for r in reasons.gravest_first(found) if r.kind not in settings.ignored_reasons)
    review = store_reasons(collection, number, {r: before.get(r, False) for r in counted})
    collection.execute(
        """
        UPDATE records SET revision = revision + (version IS NOT :version), version = :version,
            is_corrected = :is_corrected, review = :review,
            -- One that comes back must not be offered before its reasons have been worked out.
            is_held = NOT is_live OR :is_held,
            control_number = :control_number, title = :title, title_key = :title_key,
            author = :author, author_key = :author_key, year = :year
        WHERE number = :number
        """,
        {
            "number": number,
            "version": version,
            "is_corrected": is_corrected,
            "review": review if is_live else 0,
            "is_held": is_held(review, settings),
            **_columns(record, brief),
        },
    )
    if version != earlier_version:
        index_record(collection, number, record, notes.source)
    drop_unused_versions(collection, number, mapped_version, version)
    return affected


def _corrected(
    collection: Collection, number: int, mapped: Record, notes: MappingNotes
) -> tuple[Record, list[Reason]]:
    query = "SELECT json FROM corrections WHERE record = ? ORDER BY number DESC LIMIT 1"
    if not (text := collection.value(query, number)):
        return mapped, []
    correction = Correction.load(text)
    is_same = WithoutStamps(notes.stamps).is_same_field
    record, conflicts = merge(correction.mapped, correction.corrected, mapped, is_same)
    if correction.corrected == correction.mapped:
        record = mapped  # the merge would keep the old order of the fields
    earlier = [Reason("conflict", text) for text in correction.conflicts]
    return record, [*earlier, *map(reasons.conflict_reason, conflicts)]


def _columns(record: Record, brief: BriefRecord) -> dict[str, str]:
    author = next(iter(brief.authors), "")
    titles = (f for f in record.get_fields("245") if isinstance(f, DataField))
    nonfiling = next((f.indicators[1:] for f in titles), "")
    return {
        "control_number": record.control_number or "",
        "title": brief.title,
        "title_key": _sort_key(brief.title[int(nonfiling) if nonfiling.isdecimal() else 0 :]),
        "author": author,
        "author_key": _sort_key(author),
        "year": brief.year,
    }


def _sort_key(text: str) -> str:
    return " ".join(words(text))[:_SORTED_CHARACTERS] or _LAST
