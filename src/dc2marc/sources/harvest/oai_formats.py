"""Choose the metadata format of a harvest, and tell the user when a richer one is on offer."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import partial

from dc2marc.errors import InputError
from dc2marc.readers.registry import richness
from dc2marc.sources.entries import Checkpoint, Signal
from dc2marc.sources.harvest.oai_client import Awaited, OaiClient
from dc2marc.sources.history import History

BEST = "best"
DEFAULT_PREFIX = "oai_dc"  # every repository must offer it (OAI-PMH 2.0, section 3.4)

# The topics of the history's notes about a repository.
_CHOSEN, _SUGGESTED = "chosen format", "suggested format"


def best_prefix(formats: Mapping[str, str]) -> str:
    """Return the richest format that we read, given the namespace of each prefix.

    Of equal formats the first in the alphabet is taken, so the order of the list does not matter.
    """
    listed = {DEFAULT_PREFIX: "", **formats}
    return min(listed, key=lambda prefix: (-richness(prefix, listed[prefix]), prefix))


class FormatChoice:
    """The format in which one run harvests a repository.

    A state file keeps the format that `best` first chose, until the user names another. Otherwise
    a list of formats that varies would rewrite the whole catalogue from night to night.
    """

    def __init__(
        self, asked: str, client: OaiClient, history: History, hint: Callable[[str], None] | None
    ) -> None:
        self._asked = asked or client.pasted.get("metadataPrefix", "")
        self._client = client
        self._history = history
        self._hint = hint
        self._earlier = history.note(client.name, _CHOSEN)
        self._is_fresh = self._asked == BEST and not self._earlier
        self.prefix = self._earlier if self._asked == BEST else self._asked or DEFAULT_PREFIX

    @property
    def wants_hint(self) -> bool:
        """Whether someone reads hints, and the format was neither named nor chosen just now."""
        return bool(self._hint and (self._earlier if self._asked == BEST else not self._asked))

    def choose(self) -> Awaited[None]:
        """Set `prefix`, if the repository must be asked for that. Raise InputError if it fails."""
        if self.prefix:
            return
        try:
            self.prefix = best_prefix((yield from self._client.formats()))
        except InputError as error:
            cause = "its formats cannot be listed, so name one with --oai-prefix"
            raise InputError(f"{cause}: {error}") from error

    def save(self) -> None:
        """Remember the format. Call this from a Checkpoint, once the repository has served it."""
        if self._is_fresh:
            self._is_fresh = False
            self._tell(f"harvesting {self.prefix}, the richest of its formats that dc2marc reads")
        if self._asked == BEST or (self._asked and self._earlier):
            self._history.set_note(self._client.name, _CHOSEN, self.prefix)

    def suggest_richer(self, client: OaiClient) -> Iterator[Signal | Checkpoint]:
        """Ask this client for the formats, and give a hint. A state file gives each hint once."""
        with suppress(InputError):
            formats = yield from client.formats()
            best, own = best_prefix(formats), richness(self.prefix, formats.get(self.prefix, ""))
            if richness(best, formats.get(best, "")) > own:
                yield Checkpoint(partial(self._suggest, best))

    def _suggest(self, prefix: str) -> None:
        if self._history.note(self._client.name, _SUGGESTED) != prefix:
            self._history.set_note(self._client.name, _SUGGESTED, prefix)
            self._tell(
                f"--oai-prefix {prefix} may give fuller records; "
                f"--oai-prefix {self.prefix} keeps them as they are, without this hint"
            )

    def _tell(self, message: str) -> None:
        if self._hint:
            self._hint(f"{self._client.name}: {message}")
