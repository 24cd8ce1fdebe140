"""What the feed of a collection offers: each record that is or was offered, in order of change."""

import sqlite3
from collections.abc import Iterator
from typing import NamedTuple

from dc2marc.collection.file import Collection
from dc2marc.collection.records.versions import read_version
from dc2marc.collection.schema import NOW
from dc2marc.errors import Dc2marcError
from dc2marc.marc.record import Record
from dc2marc.pipeline.result import CORRECTED_RECORD, NEW_RECORD, with_status

_ITEMS = "SELECT identity, datestamp, change_number, offered, revision FROM records"
_SELECTED = "change_number > ? AND datestamp BETWEEN ? AND ?"


class CollectionBusyError(Dc2marcError):
    """Another process or thread has been changing the collection for too long."""


class FeedItem(NamedTuple):
    """A resource as the feed offers it."""

    identity: str
    datestamp: str
    change_number: int
    record: Record | None  # None if it is deleted


class Changes(NamedTuple):
    """The items with a datestamp from `start` to `end`, and a change number above `after`.

    A change gives an item the highest number. So a client that reads a list in parts misses
    nothing, whatever changes between two parts.
    """

    start: str
    end: str
    after: int = 0


def current_time(collection: Collection) -> str:
    """Return the time by the clock that makes the datestamps."""
    now: str = collection.value(f"SELECT {NOW}")
    return now


def settled_time(collection: Collection, wait_seconds: float) -> str:
    """Return the time, at a moment when no change is under way. Call this before reading.

    A change gets its datestamp before it is committed. If a list were read in between, it would
    lack the change, and so would the next list, which the client asks for from the time of this
    one. Raise CollectionBusyError if the wait is in vain.
    """
    usual_wait = collection.value("PRAGMA busy_timeout")
    collection.execute(f"PRAGMA busy_timeout = {wait_seconds * 1000:.0f}")
    try:
        with collection.writing():
            return current_time(collection)
    except sqlite3.OperationalError as error:
        if not error.sqlite_errorname.startswith("SQLITE_BUSY"):
            raise
        raise CollectionBusyError("the collection is being changed; ask again") from error
    finally:
        collection.execute(f"PRAGMA busy_timeout = {usual_wait}")


def changed_items(collection: Collection, changes: Changes) -> Iterator[FeedItem]:
    """Yield the items, the earliest change first. Call this inside `reading`."""
    query = f"{_ITEMS} WHERE {_SELECTED} ORDER BY change_number LIMIT 1"
    after = changes.after
    while row := collection.execute(query, (after, changes.start, changes.end)).fetchone():
        yield (item := _item(collection, *row))
        after = item.change_number


def count_changes(collection: Collection, changes: Changes) -> int:
    """Count the items that `changed_items` would yield."""
    query = f"SELECT count() FROM records WHERE {_SELECTED}"
    count: int = collection.value(query, changes.after, changes.start, changes.end)
    return count


def find_item(collection: Collection, identity: str) -> FeedItem | None:
    """Return the item of a resource, or None if it has never been offered."""
    query = f"{_ITEMS} WHERE identity = ? AND datestamp IS NOT NULL"
    row = collection.execute(query, [identity]).fetchone()
    return _item(collection, *row) if row else None


def latest_record(collection: Collection) -> Record | None:
    """Return the offered record that changed last, or None if no record is offered."""
    query = "SELECT offered FROM records WHERE offered ORDER BY change_number DESC LIMIT 1"
    version = collection.value(query)
    return read_version(collection, version) if version else None


def _item(
    collection: Collection,
    identity: str,
    datestamp: str,
    change_number: int,
    version: int | None,
    revision: int,
) -> FeedItem:
    # The feed does not know what a client has, so the status tells whether the record was revised.
    status = CORRECTED_RECORD if revision > 1 else NEW_RECORD
    record = with_status(read_version(collection, version), status) if version else None
    return FeedItem(identity, datestamp, change_number, record)
