"""The user's choices about fetching. This module is quick to import, unlike the client."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from dc2marc.errors import UsageError

MAX_SECONDS = 86_400

_NAME = r"[A-Za-z0-9!#$%&'*+.^_`|~-]+"  # RFC 9110, section 5.6.2
_VALUE = r"[!-~](?:[\t -~]*[!-~])?"


@dataclass(frozen=True, slots=True)
class FetchOptions:
    """The values of --timeout, --delay and --header. A wrong one raises UsageError.

    A header may hold a secret, so no message quotes one.
    """

    timeout: float | None = None  # None leaves the default of each kind of source
    delay: float = 0
    headers: Mapping[str, str] = field(default_factory=dict, repr=False)
    # If this is not None, only public hosts and these are fetched from, as in --allow-fetch.
    allowed_hosts: tuple[str, ...] | None = None

    def __post_init__(self) -> None:
        if self.timeout is not None and not 0 < self.timeout <= MAX_SECONDS:
            raise UsageError(f"the timeout must be above 0 and at most {MAX_SECONDS:,} seconds")
        if not 0 <= self.delay <= MAX_SECONDS:
            raise UsageError(f"the delay must be from 0 to {MAX_SECONDS:,} seconds")
        for number, (name, value) in enumerate(self.headers.items(), start=1):
            if not re.fullmatch(_NAME, name):
                raise UsageError(f"header {number} has no valid name, such as User-Agent")
            if not (isinstance(value, str) and re.fullmatch(_VALUE, value)):
                raise UsageError(f"header {number} needs a value of one line of ASCII text")
