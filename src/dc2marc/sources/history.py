"""What a harvest remembers from one run to the next."""

from collections.abc import Iterator
from typing import NamedTuple

from dc2marc.sources.entries import Input, Visit


class Bookmark(NamedTuple):
    """The place in one OAI-PMH list. Times are the server's own."""

    finished: str = ""  # when the last complete harvest began
    started: str = ""  # when the harvest under way began; empty if there is none
    token: str = ""  # for its next page


class History:
    """Remembers nothing. A harvest with a state file has one that does."""

    is_persistent = False
    files: tuple[str, ...] = ()  # real paths; opening one would drop its lock

    def visit(self, url: str) -> Visit | None:
        return None

    def bookmark(self, list_name: str) -> Bookmark:
        return Bookmark()

    def set_bookmark(self, list_name: str, bookmark: Bookmark) -> None:
        """To be called at a Milestone, so that no input before that place can be lost."""

    def withheld_deletions(self) -> Iterator[Input]:
        """Those that runs without --deleted have seen."""
        return iter(())
