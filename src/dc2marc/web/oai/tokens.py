"""Resumption tokens. A token holds all that the next request needs, so the server keeps nothing."""

import re
from typing import NamedTuple, Self

from dc2marc.collection.feed import Changes
from dc2marc.web.oai.arguments import ProtocolError

# It has no character that needs escaping in a URL, because some clients forget to do that.
_TOKEN = r"(\w+)\.(\w+)\.([0-9]{14})\.([0-9]{14})\.([0-9]{1,15})\.([0-9]{1,15})"


class ListPosition(NamedTuple):
    """What a client has asked for, and how much of it has been sent."""

    prefix: str
    remaining: Changes
    cursor: int = 0  # how many items the earlier responses held

    def token(self, collection_id: str) -> str:
        """Return the resumption token that stands for this position in this collection."""
        start, end, after = self.remaining
        dates = (re.sub("[^0-9]", "", datestamp) for datestamp in (start, end))
        return ".".join([collection_id, self.prefix, *dates, str(after), str(self.cursor)])

    @classmethod
    def from_token(cls, token: str, collection_id: str) -> Self:
        """Read a token. Raise ProtocolError unless it could have come from this collection."""
        if not (parts := re.fullmatch(_TOKEN, token)):
            raise ProtocolError("badResumptionToken", "this is not a token of this feed")
        owner, prefix, start, end, after, cursor = parts.groups()
        if owner != collection_id:
            raise ProtocolError("badResumptionToken", "this token belongs to another collection")
        return cls(prefix, Changes(_datestamp(start), _datestamp(end), int(after)), int(cursor))


def _datestamp(digits: str) -> str:
    return re.sub("(....)(..)(..)(..)(..)(..)", r"\1-\2-\3T\4:\5:\6Z", digits)
