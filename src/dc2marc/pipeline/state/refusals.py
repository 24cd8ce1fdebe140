"""Refuse a version that is far poorer than the stored record, until the user accepts it.

Every method runs inside a transaction of the state file.
"""

import sqlite3
from collections.abc import Iterable, Iterator
from pathlib import Path

from dc2marc.dc.values.addresses import escape_stray_bytes
from dc2marc.pipeline.result import Result
from dc2marc.pipeline.state.changes import StateUpdate
from dc2marc.pipeline.state.outline import RecordOutline
from dc2marc.readers.charset.stream import TextStream
from dc2marc.readers.input import Input, Visit
from dc2marc.sources.entries import notice

_OF_RESOURCE = "WHERE identity = ? AND slot = ?"


class Refusals:
    """The outlines of the stored records, and the versions that may not replace them."""

    def __init__(self, database: sqlite3.Connection, accept_file: Path) -> None:
        self.accept_file = accept_file  # the user names refused versions in it, one on each line
        self.notices: list[Input] = []
        self._execute = database.execute

    def check(self, update: StateUpdate, slot: str, last_visit: Visit | None) -> Result | None:
        """Return a failure if the update must not replace the stored record, and set it aside."""
        key = update.identity, slot
        loss = update.result.status == "converted" and self._loss(update, slot, last_visit)
        if not loss:
            self._execute(f"DELETE FROM refused {_OF_RESOURCE}", key)
            return None
        source = update.result.source
        version = escape_stray_bytes(source), update.digest, update.stored, update.outline.dump()
        self._execute("REPLACE INTO refused VALUES (?, ?, ?, ?, ?, ?)", (*key, *version))
        cause = (
            f"{loss}, so the earlier record stands; to accept the new one, add the line "
            f"`{source}` to the file {self.accept_file}, and run again"
        )
        return Result(source=source, status="failed", error=cause)

    def store_outline(self, update: StateUpdate, slot: str) -> None:
        """Keep the outline with which later versions are compared."""
        self._execute(
            "INSERT INTO outlines VALUES (?, ?, ?) ON CONFLICT (identity, slot) "
            "DO UPDATE SET outline = excluded.outline WHERE outline != excluded.outline",
            (update.identity, slot, update.outline.dump()),
        )

    def forget(self, identity: str) -> None:
        """Forget a resource that has been deleted.

        A page's outline is kept, so that a notice that takes the page's place is still refused.
        """
        self._execute(f"DELETE FROM outlines {_OF_RESOURCE}", (identity, ""))
        self._execute("DELETE FROM refused WHERE identity = ?", [identity])

    def names_in_accept_file(self) -> list[str]:
        """Return the names that the user has written, without any quotes around them."""
        lines = "".join(TextStream([self.accept_file.read_bytes()]).pieces()).splitlines()
        return list(filter(None, (line.strip().strip("\"'`") for line in lines)))

    def take(self, names: Iterable[str]) -> Iterator[tuple[StateUpdate, str]]:
        """Yield the refused versions of the inputs with these names, each with its slot."""
        query = "SELECT identity, slot, digest, result, outline FROM refused WHERE source = ?"
        for name in dict.fromkeys(names):
            if not (rows := self._execute(query, [name]).fetchall()):
                warning = f"no refused record is called {name!r}"
                self.notices.append(notice(str(self.accept_file), warning))
            for identity, slot, digest, stored, outline in rows:
                self._execute(f"DELETE FROM refused {_OF_RESOURCE}", (identity, slot))
                update = StateUpdate(
                    Result(source=name, status="converted"), None, identity, digest, stored
                )
                yield update._replace(outline=RecordOutline.load(outline)), slot

    def _loss(self, update: StateUpdate, slot: str, before: Visit | None) -> str:
        """Return why the update is far poorer than the stored record, or "" if it is not."""
        key, now, outline = (update.identity, slot), update.visit, update.outline
        if row := self._execute(f"SELECT outline FROM outlines {_OF_RESOURCE}", key).fetchone():
            return outline.why_far_poorer(RecordOutline.load(row[0]))
        # Release 0.1 stored no outline, so only the visit and the digest tell what a page said.
        if not (now and before and before.identity == update.identity):
            return ""
        if loss := outline.why_far_poorer(RecordOutline.from_visit(before)):
            return loss
        row = self._execute(f"SELECT digest FROM resources {_OF_RESOURCE}", key).fetchone()
        version = now.etag, now.last_modified
        is_same = any(version) and version == (before.etag, before.last_modified)
        if outline.is_bare and not is_same and row and row[0] not in update.old_digests.bare:
            return f"it has changed, and now has nothing but the title {outline.title!r}"
        return ""
