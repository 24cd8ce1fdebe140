"""What a harvest remembers from one run to the next."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from dc2marc.readers.input import Input, Visit
from dc2marc.sources.entries import Checkpoint

# The topic of a note that a list has given a provisional record, and so must be asked for again.
HAS_PROVISIONAL = "has provisional records"


class Bookmark(NamedTuple):
    """How far the harvest of one OAI-PMH list has come. The times are by the server's clock."""

    finished: str = ""  # when the last complete harvest began
    started: str = ""  # when the harvest under way began; empty if there is none
    token: str = ""  # the resumption token for its next page


@dataclass(slots=True)
class Listing:
    """One run's reading of a list: an OAI-PMH list, a sitemap, or a list of addresses.

    The source updates it as it reads, so that the state file knows what an absence proves.
    """

    name: str
    has_pages: bool = True  # and not a repository's records
    # Why the list may lack members that still exist. It is empty once the whole list is read.
    gap: str = "it was not read to its end"
    is_selection: bool = False  # it never claims to be whole; a feed has only the latest pages


class History:
    """What earlier runs have seen. This base class knows nothing; a state file overrides it."""

    is_persistent = False
    looks_for_missing = False  # whole lists are wanted, to find what has left them
    files: tuple[str, ...] = ()  # its own files, which no source may open, or their lock is lost

    def visit(self, url: str) -> Visit | None:
        """Return what is known of a page from its last fetch."""
        return None

    def final_address(self, url: str) -> str:
        """Return where the last fetch of a page ended, or "" if it must be fetched in full."""
        return ""

    def bookmark(self, list_name: str) -> Bookmark:
        """Return how far the harvest of a list has come."""
        return Bookmark()

    def set_bookmark(self, list_name: str, bookmark: Bookmark) -> None:
        """Save a bookmark. Call this from a Checkpoint, so that no earlier input can be lost."""

    def note(self, subject: str, topic: str) -> str:
        """Return what an earlier run has noted about a repository or a list, or ""."""
        return ""

    def set_note(self, subject: str, topic: str, text: str) -> None:
        """Save a note about a repository or a list. Call this from a Checkpoint."""

    def set_listing(self, listing: Listing | None) -> None:
        """Name the list to which the next inputs belong. Call this from a Checkpoint."""

    def has_members(self, list_name: str) -> bool:
        """Tell whether a list is known to hold any resource."""
        return False

    def note_not_found(self, url: str, *, is_permanent: bool) -> None:
        """Note that a page has answered 404, or 410 if that is permanent."""

    def last_entries(self, *, deletions: bool) -> Iterator[Input | Checkpoint]:
        """Yield what follows the sources' inputs, such as the deletions of missing records."""
        return iter(())
