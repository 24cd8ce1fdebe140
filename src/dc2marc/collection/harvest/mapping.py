"""Make records from the stored inputs. No source is fetched.

Several processes may do this at once. A record is stored only if its ticket is still in the
queue, so work that another process has done or made out of date is dropped.
"""

import json
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import asdict, replace
from hashlib import sha256
from itertools import islice
from typing import NamedTuple

from dc2marc.collection.file import Collection
from dc2marc.collection.harvest.catalogue import CatalogueLookUp
from dc2marc.collection.harvest.stored_inputs import load_input
from dc2marc.collection.records.common_values import ReplaceValues, read_replacements
from dc2marc.collection.records.mapped import MappedRecord, store_mapped, withdraw
from dc2marc.collection.records.renumbering import carry_corrections, note_turnover
from dc2marc.collection.settings import (
    Settings,
    crosswalk_layers,
    keep_crosswalk_files,
    read_settings,
)
from dc2marc.collection.sources import fetch_all_next_time
from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.crosswalk.load.layers import Layers
from dc2marc.dc.read_rules import ReadRules
from dc2marc.enrich.authorities.index import AuthorityIndex
from dc2marc.errors import Dc2marcError
from dc2marc.pipeline.conversion import DescriptionStep, Pipeline
from dc2marc.pipeline.parallel.job import Job
from dc2marc.pipeline.parallel.runner import run_job
from dc2marc.pipeline.result import Result
from dc2marc.readers.input import Input
from dc2marc.version import __version__

_BATCH = 50  # records in one transaction, which makes a cataloguer's save wait
_NOT_FOR_MAPPING = ("withdraw_missing", "holds_back", "has_public_feed", "harvest_hours")


class _Ticket(NamedTuple):
    number: int
    identity: str


def follow_settings(collection: Collection) -> Crosswalk:
    """Return the crosswalk. If records were made with another, or another release, queue them all.

    Raise CrosswalkError if the user's file now has a mistake.
    """
    with collection.writing():
        settings = read_settings(collection)
        layers = crosswalk_layers(collection, settings)
        crosswalk = Crosswalk(layers, settings.crosswalk_settings)
        names = {name: node.content for name, node in layers.merged("names").items()}
        if _is_new(collection, "read with", [repr(names), settings.encoding]):
            fetch_all_next_time(collection)
        if _is_new(collection, "mapped with", _mapped_with(layers, settings)):
            keep_crosswalk_files(collection, layers)
            collection.execute("REPLACE INTO pending (identity) SELECT identity FROM inputs")
    return crosswalk


def needs_mapping(collection: Collection) -> bool:
    """Tell whether `map_pending` has work to do, or a mistake to report. Nothing is changed."""
    settings = read_settings(collection)
    try:
        facts = _mapped_with(crosswalk_layers(collection, settings), settings)
    except Dc2marcError:
        return True
    return count_pending(collection) > 0 or collection.property("mapped with") != _digest(facts)


def source_pipeline(
    settings: Settings, crosswalk: Crosswalk, steps: Iterable[DescriptionStep] = ()
) -> Pipeline:
    """Return a pipeline with the collection's options. These steps follow interpretation."""
    pipeline = Pipeline(
        crosswalk,
        fallback=settings.fallback,
        encoding=settings.encoding,
        deletions=True,
        description_steps=steps,
    )
    if settings.doi:
        from dc2marc.enrich.doi.step import DoiStep

        return pipeline.with_doi(DoiStep())
    return pipeline


def collection_pipeline(collection: Collection, crosswalk: Crosswalk) -> Pipeline:
    """Return the pipeline that makes this collection's records, before any correction."""
    settings, replacements = read_settings(collection), read_replacements(collection).values()
    steps: list[DescriptionStep] = [ReplaceValues(replacements)]
    if settings.authorities:
        from dc2marc.enrich.authorities.linker import AuthorityLinker

        accepted = {each.new_value: each.authority for each in replacements if each.authority}
        steps.append(AuthorityLinker(settings.authorities, accepted, crosswalk))
    return source_pipeline(settings, crosswalk, steps)


def count_pending(collection: Collection) -> int:
    """Count the resources that wait to be mapped."""
    count: int = collection.value("SELECT count() FROM pending")
    return count


def retry_provisional(collection: Collection) -> None:
    """Queue the records for which a service could not be asked."""
    with collection.writing():
        collection.execute(
            "REPLACE INTO pending (identity) SELECT identity FROM records WHERE number IN "
            "(SELECT record FROM mappings WHERE is_provisional) AND NOT is_withdrawn"
        )


def map_pending(
    collection: Collection, *, jobs: int = 1, allowed_hosts: tuple[str, ...] | None = None
) -> Iterator[Result]:
    """Map all that waits now, and yield each result, without its record, once it is stored."""
    with collection.writing():
        pipeline = collection_pipeline(collection, follow_settings(collection))
        look_up = CatalogueLookUp(collection, read_settings(collection), allowed_hosts)
        last_ticket = collection.value("SELECT max(ticket) FROM pending") or 0
        note_turnover(collection)
    sent: deque[_Ticket] = deque()
    inputs = _pending_inputs(collection, last_ticket, pipeline.read_rules, sent)
    day = pipeline.today()
    with closing(run_job(Job(pipeline, MappedRecord.of), inputs, jobs)) as found:
        results = (mapped for mapped in found if isinstance(mapped, MappedRecord))
        with_tickets = ((mapped, sent.popleft()) for mapped in results)
        checked = ((look_up(ticket.identity, mapped), ticket) for mapped, ticket in with_tickets)
        while batch := list(islice(checked, _BATCH)):
            with collection.writing():
                settings = read_settings(collection)
                for mapped, ticket in batch:
                    if _take(collection, ticket):
                        store_mapped(collection, settings, ticket.identity, mapped, day)
            yield from (replace(mapped.result, record=None) for mapped, _ in batch)
    carry_corrections(collection)


def stored_input(collection: Collection, identity: str, read_rules: ReadRules) -> Input | None:
    """Return the input from which a resource's record is made, or None if it is withdrawn.

    If several inputs describe the resource, this is the one that came first.
    """
    query = "SELECT name, content FROM inputs WHERE identity = ? ORDER BY rowid LIMIT 1"
    row = collection.execute(query, [identity]).fetchone()
    return load_input(row[0], row[1], identity, read_rules) if row else None


def _pending_inputs(
    collection: Collection, last_ticket: int, read_rules: ReadRules, sent: deque[_Ticket]
) -> Iterator[Input]:
    """Yield the inputs that wait, and note their tickets. Withdraw resources that have none."""
    # Each row has its own query, because an open cursor would keep an old state of the file.
    query = "SELECT * FROM pending WHERE ticket > ? AND ticket <= ? ORDER BY ticket LIMIT 1"
    ticket = _Ticket(0, "")
    while row := collection.execute(query, (ticket.number, last_ticket)).fetchone():
        ticket = _Ticket(*row)
        if found := stored_input(collection, ticket.identity, read_rules):
            sent.append(ticket)
            yield found
            continue
        with collection.writing():
            if _take(collection, ticket):
                withdraw(collection, read_settings(collection), ticket.identity)


def _take(collection: Collection, ticket: _Ticket) -> bool:
    return collection.execute("DELETE FROM pending WHERE ticket = ?", [ticket.number]).rowcount > 0


def _mapped_with(layers: Layers, settings: Settings) -> object:
    return [__version__, [layer.text for layer in layers.stack], _mapping_settings(settings)]


def _mapping_settings(settings: Settings) -> object:
    """Return the settings on which the records and their reasons for review depend."""
    facts = {name: v for name, v in asdict(settings).items() if name not in _NOT_FOR_MAPPING}
    if settings.authorities:
        with AuthorityIndex(settings.authorities) as index:
            facts["authorities"] = index.revision
    return facts


def _is_new(collection: Collection, name: str, facts: object) -> bool:
    """Store a digest of the facts under this name. Return whether it differs from the last."""
    digest = _digest(facts)
    is_new: bool = collection.property(name) != digest
    if is_new:
        collection.set_property(name, digest)
    return is_new


def _digest(facts: object) -> str:
    return sha256(json.dumps(facts, sort_keys=True).encode()).hexdigest()
