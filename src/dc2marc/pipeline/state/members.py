"""Remember which resources each list holds, and find those that have left every list.

Every method runs inside a transaction of the state file.
"""

import math
import re
import sqlite3
import time
from collections.abc import Iterator

from dc2marc.dc.values.addresses import escape_stray_bytes
from dc2marc.pipeline.state.changes import DELETED, WITHHELD, StateUpdate
from dc2marc.readers.input import Input, failed_input
from dc2marc.sources.entries import notice
from dc2marc.sources.history import Listing
from dc2marc.sources.http.sites import site_of

# A site that answers 404 for most of its pages is taken to be out of order for this long.
OUTAGE_DAYS = 7

_FOUND, _NOT_FOUND, _GONE = 200, 404, 410
_FORMAT = r"(?<=[?&]metadataPrefix=)[^&]*"  # in the name of a repository's list
_LOST_URLS = "SELECT url FROM answers WHERE is_lost"
# The inputs of a resource that no list holds any more. A lost page has left every list at once.
_RETIRED = f"""
SELECT DISTINCT identity, slot FROM missing AS gone
WHERE slot IN ({_LOST_URLS}) OR NOT EXISTS (
    SELECT 1 FROM members WHERE (identity, slot) = (gone.identity, gone.slot)
    AND NOT EXISTS (SELECT 1 FROM missing WHERE (list, name) = (members.list, members.name))
)
"""


class Members:
    """The members of all lists, and what this run has seen of them."""

    def __init__(self, database: sqlite3.Connection, *, looks_for_missing: bool) -> None:
        self._looks_for_missing = looks_for_missing
        self._execute = database.execute
        self._listings: list[Listing] = []
        self._current: Listing | None = None

    def set_listing(self, listing: Listing | None) -> None:
        """Name the list to which the next updates belong."""
        self._current = listing
        if listing:
            self._listings.append(listing)

    def note_listed(self, update: StateUpdate) -> None:
        """Note that the list still names this input, even if the input has failed."""
        if self._current and self._looks_for_missing:
            row = self._current.name, escape_stray_bytes(update.result.source)
            self._execute("INSERT OR IGNORE INTO listed VALUES (?, ?)", row)

    def add(self, update: StateUpdate, slot: str) -> None:
        """Make a resource that has been stored a member of the list."""
        if update.result.status == "deleted":
            self._execute("DELETE FROM members WHERE identity = ?", [update.identity])
            return
        if update.visit:
            self._note_answer(slot, _FOUND)
            self._execute("DELETE FROM lost_pages WHERE url = ?", [slot])
        # The records of a fetched file have no names that last, so they are not members.
        if self._current and (update.visit if self._current.has_pages else not update.may_repeat):
            self._execute(
                "INSERT INTO members VALUES (?, ?, ?, ?) ON CONFLICT (list, name) "
                "DO UPDATE SET identity = excluded.identity WHERE identity != excluded.identity",
                (self._current.name, update.result.source, update.identity, slot),
            )
            if not self._current.has_pages:
                self._leave_other_formats(self._current.name, update.identity)

    def note_not_found(self, url: str, *, is_permanent: bool) -> None:
        """Note that a page has answered 404, or 410 if that is permanent."""
        self._note_answer(url, _GONE if is_permanent else _NOT_FOUND)

    def find_missing(self, max_percent: float) -> list[Input]:
        """Find the members that have surely left their lists. Return why a list does not count."""
        self._confirm_lost_pages()
        listings = list({listing.name: listing for listing in self._listings}.values())
        messages, doubts = [], {}
        for listing in listings:
            if listing.gap:
                messages.append(
                    notice(listing.name, f"nothing is withdrawn, because {listing.gap}")
                )
            elif cause := self._collect_missing(listing, max_percent):
                messages.append(failed_input(listing.name, cause))
            else:
                continue
            doubts[site_of(listing.name)] = listing.name
            self._execute("DELETE FROM missing WHERE list = ?", [listing.name])
        for listing in listings:
            other = doubts.get(site_of(listing.name))
            if (
                other
                and self._execute("DELETE FROM missing WHERE list = ?", [listing.name]).rowcount
            ):
                warning = f"nothing is withdrawn, because what is missing may have moved to {other}"
                messages.append(notice(listing.name, warning))
        messages += self._pages_in_doubt()
        self._execute(f"CREATE TEMP TABLE retired AS {_RETIRED}")
        self._execute("CREATE INDEX temp.retired_by_resource ON retired (identity, slot)")
        return messages

    def withdrawn(self) -> Iterator[tuple[str, str]]:
        """Yield the identity and name of each resource of which no input is left."""
        is_live = f"identity = gone.identity AND digest NOT IN ('{DELETED}', '{WITHHELD}')"
        yield from self._execute(f"""
            SELECT identity, min(name) FROM missing AS gone GROUP BY identity
            HAVING EXISTS (SELECT 1 FROM resources WHERE {is_live}) AND NOT EXISTS (
                SELECT 1 FROM resources WHERE {is_live} AND NOT EXISTS (
                    SELECT 1 FROM retired
                    WHERE (identity, slot) = (resources.identity, resources.slot)
                )
            ) ORDER BY 2
        """)

    def forget_missing(self) -> None:
        """Remove the missing members. Call this only when their deletions have been stored."""
        is_retired = "(identity, slot) IN (SELECT identity, slot FROM retired)"
        self._execute("DELETE FROM members WHERE (list, name) IN (SELECT list, name FROM missing)")
        self._execute(f"DELETE FROM members WHERE {is_retired}")
        self._execute(f"DELETE FROM resources WHERE {is_retired} AND slot != ''")
        self._execute("DELETE FROM final_addresses WHERE url IN (SELECT slot FROM retired)")

    def _leave_other_formats(self, list_name: str, identity: str) -> None:
        """Take a record out of the same list in a format that was harvested before.

        That list is no longer read, so it would keep the record from ever being withdrawn.
        """
        query = "SELECT list FROM members WHERE identity = ? AND list != ?"
        for (other,) in self._execute(query, (identity, list_name)).fetchall():
            if re.sub(_FORMAT, "", other) == re.sub(_FORMAT, "", list_name):
                self._execute(
                    "DELETE FROM members WHERE identity = ? AND list = ?", (identity, other)
                )

    def _note_answer(self, url: str, status: int) -> None:
        if not self._looks_for_missing:
            return
        # A resolver such as doi.org stands for many sites, so the site is where the page was.
        query = "SELECT address FROM final_addresses WHERE url = ?"
        (address,) = self._execute(query, [url]).fetchone() or [url]
        self._execute("REPLACE INTO answers VALUES (?, ?, ?, 0)", (url, site_of(address), status))

    def _confirm_lost_pages(self) -> None:
        """Decide which pages are lost for good, and remember the others for the next run."""
        known = "url IN (SELECT slot FROM members)"
        now = time.time()
        self._execute(
            f"""
            UPDATE answers SET is_lost = 1 WHERE status != {_FOUND} AND (
                url IN (SELECT url FROM lost_pages WHERE since <= ?)
                OR (status = {_GONE} OR url IN (SELECT url FROM lost_pages)) AND site IN (
                    SELECT site FROM answers WHERE {known}
                    GROUP BY site HAVING 2 * sum(status = {_FOUND}) >= count()
                )
            )
            """,
            [now - OUTAGE_DAYS * 24 * 3600],
        )
        self._execute(
            "INSERT OR IGNORE INTO lost_pages "
            f"SELECT url, ? FROM answers WHERE status != {_FOUND} AND {known}",
            [now],
        )

    def _pages_in_doubt(self) -> Iterator[Input]:
        for site, count in self._execute(
            f"SELECT site, count() FROM answers WHERE status != {_FOUND} AND NOT is_lost "
            "AND url IN (SELECT slot FROM members) GROUP BY site ORDER BY site"
        ):
            pages = "1 missing page is" if count == 1 else f"{count:,} missing pages are"
            yield notice(site, f"{pages} not withdrawn yet, because the fault may pass")

    def _collect_missing(self, listing: Listing, max_percent: float) -> str:
        """Collect the missing members of a list. If they are too many, return a message."""
        values = {"list": listing.name, "is_whole": not listing.is_selection}
        missing = self._execute(
            f"""
            INSERT INTO missing SELECT * FROM members WHERE list = :list AND (
                name IN ({_LOST_URLS})
                OR :is_whole AND name NOT IN (SELECT name FROM listed WHERE list = :list)
            )
            """,
            values,
        ).rowcount
        if not missing:
            return ""
        if not self._execute("SELECT 1 FROM listed WHERE list = :list", values).fetchone():
            return "nothing is withdrawn, because the list is suddenly empty"
        (size,) = self._execute("SELECT count() FROM members WHERE list = :list", values).fetchone()
        return why_too_many_missing(missing, size, max_percent)


def why_too_many_missing(missing: int, size: int, max_percent: float) -> str:
    """Return a message if so many of a list's records are missing that none is withdrawn."""
    if missing <= math.ceil(size * max_percent / 100):
        return ""
    percent = math.ceil(100 * missing / size)
    return (
        f"nothing is withdrawn, because {missing:,} of its {size:,} records are missing; if "
        f"they are really gone, run once with --withdraw-missing {percent}"
    )
