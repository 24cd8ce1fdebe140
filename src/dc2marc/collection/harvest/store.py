"""The store of harvests, as a collection uses it: each input is kept, and waits to be mapped."""

from collections.abc import Iterator
from functools import partial

from dc2marc.collection.file import Collection
from dc2marc.collection.harvest.stored_inputs import dump_input
from dc2marc.collection.sources import MUST_FETCH_ALL, CollectionSource
from dc2marc.dc.values.addresses import escape_stray_bytes
from dc2marc.pipeline.result import Conversion, Result
from dc2marc.pipeline.state.changes import (
    StateUpdate,
    is_another_work,
    persistent_ids,
    state_update,
)
from dc2marc.pipeline.state.members import why_too_many_missing
from dc2marc.pipeline.state.schema import TEMPORARY_TABLES
from dc2marc.pipeline.state.store import Store
from dc2marc.readers.input import Document, Input, Visit, failed_input
from dc2marc.sources.entries import Checkpoint, Signal

# The share of a local source's records, in percent, that one harvest withdraws without being told.
LOCAL_WITHDRAWALS = 50

_NOT_SEEN = "FROM source_inputs WHERE source = ? AND harvest != ?"


def collection_update(conversion: Conversion) -> StateUpdate:
    """Return what a collection stores of a conversion. Workers call this."""
    update = state_update(conversion, dump_input)
    description = conversion.description
    if isinstance(conversion.content, Document) and description and not conversion.visit:
        # The file's name stands for a page, as an address does for one that is fetched.
        ids = " ".join(sorted(persistent_ids(description)))
        name = escape_stray_bytes(conversion.result.source)
        return update._replace(visit=Visit(name, identity=update.identity, persistent_ids=ids))
    return update


class CollectionStore(Store):
    """Stores what one harvest finds."""

    _kind_of_file = "collection"

    def __init__(
        self, collection: Collection, harvest: int = 0, withdraw_missing: float | None = None
    ) -> None:
        super().__init__(collection.database, collection.path, withdraw_missing)
        self._collection = collection
        self._harvest = harvest
        self._source = 0
        self._is_local = False

    def start(self) -> None:
        """Prepare for a harvest, and take the refused versions that the user has accepted."""
        self._database.executescript(TEMPORARY_TABLES)
        self._accept_from_file()
        with self._collection.writing():
            if self._collection.property(MUST_FETCH_ALL):
                self._database.execute("DELETE FROM bookmarks")
                self._database.execute("DELETE FROM final_addresses")
                self._collection.set_property(MUST_FETCH_ALL, False)

    def before_source(self, number: int, source: CollectionSource) -> Checkpoint:
        """Return the entry that says which source the following inputs belong to."""
        return Checkpoint(partial(self._set_source, number, source.is_local))

    def after_source(self, number: int, source: CollectionSource) -> Iterator[Input | Signal]:
        """Withdraw the records that a file or a directory no longer has."""
        if not source.is_local:
            return
        yield Signal.CATCH_UP
        with self._transaction() as database:
            (missing,) = self._row(f"SELECT count() {_NOT_SEEN}", number, self._harvest)
            (size,) = self._row("SELECT count() FROM source_inputs WHERE source = ?", number)
            percent = 100 if source.kind == "upload" else self._max_percent
            if not (cause := why_too_many_missing(missing, size, percent or LOCAL_WITHDRAWALS)):
                database.execute(f"DELETE {_NOT_SEEN}", (number, self._harvest))
        if cause:
            yield failed_input(source.name, cause)

    def keep(self, update: StateUpdate) -> Result | None:
        with self._collection.writing():
            is_removed = not self._row("SELECT 1 FROM sources WHERE number = ?", self._source)
            if is_removed and update.result.status == "converted":
                return None  # nothing would ever withdraw this record
            result = super().keep(self._with_earlier_identity(update) if self._is_local else update)
        if self._is_local and result and result.error:
            self._spare_records_of_file(result.source)
        return result

    def _set_source(self, number: int, is_local: bool) -> None:
        self._source, self._is_local = number, is_local

    def _with_earlier_identity(self, update: StateUpdate) -> StateUpdate:
        """Let a page that was edited keep its record, unless it has become another work."""
        if not (now := update.visit) or not (before := self.visit(now.url)):
            return update
        if is_another_work(set(now.persistent_ids.split()), set(before.persistent_ids.split())):
            return update
        return update._replace(
            identity=before.identity, visit=now._replace(identity=before.identity)
        )

    def _spare_records_of_file(self, name: str) -> None:
        """Count the records of a file as seen, because it could not be read in full."""
        file = escape_stray_bytes(name).partition(", ")[0]
        with self._transaction() as database:
            database.execute(
                "UPDATE source_inputs SET harvest = :harvest WHERE source = :source "
                "AND name BETWEEN :file AND :file || char(0x10FFFF) AND harvest != :harvest",
                {"harvest": self._harvest, "source": self._source, "file": file},
            )

    def _on_change(self, update: StateUpdate, slot: str, known: dict[str, str]) -> None:
        if update.result.status == "converted":
            self._database.execute(
                "INSERT INTO inputs VALUES (?, ?, ?, ?) ON CONFLICT (identity, slot) "
                "DO UPDATE SET name = excluded.name, content = excluded.content",
                (update.identity, slot, escape_stray_bytes(update.result.source), update.stored),
            )
            self._database.execute("REPLACE INTO pending (identity) VALUES (?)", [update.identity])

    def _on_input(self, update: StateUpdate, slot: str) -> bool:
        if update.result.status != "deleted":
            name = escape_stray_bytes(update.result.source)
            self._database.execute(
                "REPLACE INTO source_inputs "
                "SELECT number, ?, ?, ?, ? FROM sources WHERE number = ?",
                (update.identity, slot, name, self._harvest, self._source),
            )
        return False
