"""Keep the replies of the DOI services on disk, one in each file."""

import json
import time
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple

FORMAT_VERSION = 1
LIFETIME_DAYS = 30
UNKNOWN_LIFETIME_HOURS = 1  # a new DOI is often on its page before the service has it

JsonObject = dict[str, Any]


class CachedReply(NamedTuple):
    """What a service said, and when."""

    content: JsonObject | None  # None if the service did not know what was asked for
    fetched: float  # seconds since the epoch

    @property
    def is_fresh(self) -> bool:
        """Whether it may be used without asking again."""
        hours = UNKNOWN_LIFETIME_HOURS if self.content is None else 24 * LIFETIME_DAYS
        return 0 <= time.time() - self.fetched < 3600 * hours


class ReplyCache:
    """The replies in one directory, by the address that was asked.

    A file that is damaged, or is of another format version, counts as missing.
    """

    def __init__(self, directory: Path) -> None:
        self._directory = directory

    def get(self, url: str) -> CachedReply | None:
        """Return the stored reply, even if it has expired."""
        try:
            stored = json.loads(self._path(url).read_bytes())
            if stored["version"] == FORMAT_VERSION and isinstance(stored["content"], dict | None):
                return CachedReply(stored["content"], float(stored["fetched"]))
        except (OSError, ValueError, LookupError, TypeError):
            pass
        return None

    def put(self, url: str, content: JsonObject | None) -> None:
        """Store a reply. If the disk is full, it is only not stored."""
        path = self._path(url)
        draft = path.with_suffix(".new")  # the service's lock allows only one writer
        stored = {"version": FORMAT_VERSION, "fetched": time.time(), "content": content}
        with suppress(OSError):
            path.parent.mkdir(exist_ok=True)
            draft.write_text(json.dumps(stored), "ascii")
            draft.replace(path)

    def _path(self, url: str) -> Path:
        name = sha256(url.encode()).hexdigest()
        return self._directory / name[:2] / f"{name[2:]}.json"
