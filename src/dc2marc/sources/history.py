"""What a harvest remembers from one run to the next."""

from collections.abc import Iterator
from typing import NamedTuple

from dc2marc.readers.input import Input, Visit


class Bookmark(NamedTuple):
    """How far the harvest of one OAI-PMH list has come. The times are by the server's clock."""

    finished: str = ""  # when the last complete harvest began
    started: str = ""  # when the harvest under way began; empty if there is none
    token: str = ""  # the resumption token for its next page


class History:
    """What earlier runs have seen. This base class knows nothing; a state file overrides it."""

    is_persistent = False
    files: tuple[str, ...] = ()  # its own files, which no source may open, or their lock is lost

    def visit(self, url: str) -> Visit | None:
        """Return what is known of a page from its last fetch."""
        return None

    def bookmark(self, list_name: str) -> Bookmark:
        """Return how far the harvest of a list has come."""
        return Bookmark()

    def set_bookmark(self, list_name: str, bookmark: Bookmark) -> None:
        """Save a bookmark. Call this from a Checkpoint, so that no earlier input can be lost."""

    def withheld_deletions(self) -> Iterator[Input]:
        """Yield the deletions that were seen, but not written, by runs without --deleted."""
        return iter(())
