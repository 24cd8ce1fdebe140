"""Harvest a collection: store what its sources give, and then map it."""

import time
from collections.abc import Callable, Container, Iterator
from contextlib import closing
from dataclasses import replace

from dc2marc.collection.file import Collection
from dc2marc.collection.harvest.log import HarvestLog, harvest_lock, read_harvests
from dc2marc.collection.harvest.mapping import (
    follow_settings,
    map_pending,
    retry_provisional,
    source_pipeline,
)
from dc2marc.collection.harvest.store import CollectionStore, collection_update
from dc2marc.collection.settings import guard_hosts, read_settings
from dc2marc.collection.sources import CollectionSource, read_sources
from dc2marc.pipeline.conversion import Pipeline
from dc2marc.pipeline.converter import require_withdrawal_options
from dc2marc.pipeline.parallel.job import Job
from dc2marc.pipeline.parallel.runner import run_job
from dc2marc.pipeline.result import Result
from dc2marc.readers.input import Document, loaded_input
from dc2marc.sources.containers import split_into_records
from dc2marc.sources.entries import OtherFile, Signal
from dc2marc.sources.inputs import Entry

_LAST_FULL_HARVEST = "last full harvest"
# The failures since the last full harvest began. One ends when its input, or a record in that
# file, is read later. Those of the latest harvest are not counted here.
_OPEN_FAILURES = """
SELECT last_harvest, count() FROM (
    SELECT name, max(harvest) AS last_harvest FROM problems JOIN harvests ON number = harvest
    WHERE status IN ('failed', 'skipped') AND started >= (
        SELECT coalesce(max(started), '') FROM harvests
        WHERE started <= strftime('%Y-%m-%dT%H:%M:%SZ', CAST(? AS INTEGER), 'unixepoch')
    ) GROUP BY name
) AS failure
WHERE last_harvest < (SELECT max(number) FROM harvests) AND NOT EXISTS (
    SELECT 1 FROM source_inputs WHERE source IN (SELECT number FROM sources)
    AND name BETWEEN failure.name AND failure.name || ', ' || char(0x10FFFF)
    AND harvest > last_harvest
) GROUP BY last_harvest
"""


def harvest(
    collection: Collection,
    *,
    jobs: int = 1,
    only: Container[int] | None = None,
    withdraw_missing: float | None = None,
    allowed_hosts: tuple[str, ...] | None = None,
    on_read: Callable[[Result], None] = lambda result: None,
    on_mapped: Callable[[Result], None] = lambda result: None,
) -> dict[str, int]:
    """Fetch what is new, and bring the records up to date. Return the inputs' counts by status.

    The process may be killed at any moment, and the next harvest then goes on from there.
    `only` has the numbers of the sources to read, if not all are wanted.
    `withdraw_missing` overrules the setting. `allowed_hosts` replaces those that were stored with
    the workbench's sources. The two functions are called with each result, without its record.
    """
    require_withdrawal_options(withdraw_missing, has_state=True)
    # The harvest has its own connection, because its temporary tables must start empty.
    with harvest_lock(collection), Collection(collection.path) as collection:
        collection.execute("PRAGMA synchronous = NORMAL")  # what a power cut loses is fetched again
        crosswalk = follow_settings(collection)
        settings = read_settings(collection)
        pipeline = source_pipeline(settings, crosswalk)
        log = HarvestLog(collection)
        percent = withdraw_missing or settings.withdraw_missing
        store = CollectionStore(collection, log.number, percent)
        store.start()
        sources = _guarded(read_sources(collection), allowed_hosts)
        if only is None:
            with collection.writing():
                collection.set_property(_LAST_FULL_HARVEST, time.time())
        else:
            sources = {number: source for number, source in sources.items() if number in only}
        entries = _entries(collection, sources, pipeline, store, settings.encoding)
        with closing(run_job(Job(pipeline, collection_update), entries, jobs)) as updates:
            for update in updates:
                if not isinstance(update, OtherFile) and (result := store.keep(update)):
                    log.add(result)
                    on_read(result)
        retry_provisional(collection)
        for result in map_pending(collection, jobs=jobs, allowed_hosts=allowed_hosts):
            if result.error:
                log.add(result)
            on_mapped(result)
        log.finish()
    return dict(log.counts)


def last_full_harvest(collection: Collection) -> float:
    """Return when the last harvest of all sources began, in seconds since 1970, or else 0."""
    return float(collection.property(_LAST_FULL_HARVEST) or 0)


def open_failures(collection: Collection) -> dict[int, int]:
    """Count the inputs whose last attempt failed, by the number of the harvest that made it.

    A harvest of only some sources does not end the failures of the others.
    """
    counts = dict(collection.execute(_OPEN_FAILURES, [last_full_harvest(collection)]).fetchall())
    for latest in read_harvests(collection, 1):  # its counts include problems that were not kept
        counts[latest.number] = latest.counts.get("failed", 0) + latest.counts.get("skipped", 0)
    return {number: count for number, count in counts.items() if count}


def accept_refused(collection: Collection, name: str) -> None:
    """Let a version that was far poorer than the stored one replace it, at the next mapping."""
    CollectionStore(collection).accept([name])


def refused_names(collection: Collection) -> list[str]:
    """Return the names of the inputs whose latest versions were too poor to be taken."""
    return [name for (name,) in collection.execute("SELECT source FROM refused ORDER BY source")]


def _guarded(
    sources: dict[int, CollectionSource], allowed_hosts: tuple[str, ...] | None
) -> dict[int, CollectionSource]:
    return {
        number: replace(source, allowed_hosts=guard_hosts(source.allowed_hosts, allowed_hosts))
        for number, source in sources.items()
    }


def _entries(
    collection: Collection,
    sources: dict[int, CollectionSource],
    pipeline: Pipeline,
    store: CollectionStore,
    encoding: str | None,
) -> Iterator[Entry]:
    read_rules = pipeline.read_rules
    for number, source in sources.items():
        yield store.before_source(number, source)
        if source.kind != "upload":
            yield from source.inputs().read(read_rules, encoding, store, deletions=True)
        elif data := collection.value("SELECT data FROM sources WHERE number = ?", number):
            upload = loaded_input(source.base_url or source.name, Document(data, source.base_url))
            yield from split_into_records(upload, read_rules, encoding)
        yield from store.after_source(number, source)
    yield Signal.CATCH_UP
    yield from store.last_entries(deletions=True)
