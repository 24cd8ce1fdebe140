"""What the user asks to harvest: a repository, a sitemap or a URL list, and a period."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, time
from typing import NamedTuple

from dc2marc.errors import UsageError
from dc2marc.sources.inputs import checked_address


def parse_time(stamp: str, *, at_end: bool = False) -> datetime | None:
    """Parse a W3C date or time as UTC. A year, month or day gives its first or last second."""
    try:
        if partial := re.fullmatch("([0-9]{4})(?:-([0-9]{2}))?", stamp):
            from calendar import monthrange

            year, month = int(partial[1]), int(partial[2] or (12 if at_end else 1))
            stamp = f"{year:04}-{month:02}-{monthrange(year, month)[1] if at_end else 1:02}"
        if not re.match("[0-9]{4}-[0-9]{2}-[0-9]{2}", stamp):
            return None
        found = datetime.fromisoformat(stamp)
        if at_end and not has_time_of_day(stamp):
            found = datetime.combine(found, time(23, 59, 59))
        return found.replace(tzinfo=found.tzinfo or UTC).astimezone(UTC)
    except (ValueError, OverflowError):
        return None


def has_time_of_day(stamp: str) -> bool:
    return len(stamp) > len("YYYY-MM-DD")


class UrlList(NamedTuple):
    """A file of addresses."""

    path: str


@dataclass(frozen=True, slots=True)
class Period:
    """The dates of --from and --until, as they were typed. Either may be empty."""

    start: str = ""
    end: str = ""

    def __post_init__(self) -> None:
        for bound in filter(None, (self.start, self.end)):
            if not isinstance(bound, str):
                raise UsageError(f"a date must be text, such as '2026-01-31', not {bound!r}")
            if not parse_time(bound):
                raise UsageError(f"{bound!r} is no date; write 2026-01-31 or 2026-01-31T18:00:00Z")
        if self.start and not self.includes(self.start):
            raise UsageError(f"the period ends on {self.end}, before it starts on {self.start}")

    def includes(self, stamp: str) -> bool:
        """Tell whether a date overlaps the period. Treat an unreadable date as inside it."""
        first, last = parse_time(stamp), parse_time(stamp, at_end=True)
        start, end = parse_time(self.start), parse_time(self.end, at_end=True)
        return not ((start and last and last < start) or (end and first and first > end))


class Sitemap(NamedTuple):
    """A sitemap, of which the pages changed within the period are wanted."""

    url: str
    period: Period = Period()


class Repository(NamedTuple):
    """An OAI-PMH repository, with the metadata format, set and period that are wanted."""

    url: str
    prefix: str = ""
    set_name: str = ""
    period: Period = Period()
    starts_at_token: bool = False  # a resumptionToken in the address is used, and not ignored


HarvestTarget = UrlList | Sitemap | Repository


def harvest_targets(
    *,
    urls: Sequence[str | os.PathLike[str]],
    sitemap: Sequence[str],
    oai: Sequence[str],
    oai_set: Sequence[str],
    oai_prefix: str,
    start: str,
    end: str,
) -> list[HarvestTarget]:
    """Return the targets that a run's options name. Raise UsageError if they do not fit."""
    period = Period(start, end)
    if (oai_prefix or oai_set) and not oai:
        raise UsageError("--oai-set and --oai-prefix go with --oai")
    if period != Period() and not (oai or sitemap):
        raise UsageError("--from and --until go with --oai or --sitemap")
    for address in (*sitemap, *oai):
        checked_address(address)
    return [
        *(UrlList(os.fspath(path)) for path in urls),
        *(Sitemap(url, period) for url in sitemap),
        *(Repository(url, oai_prefix, name, period) for url in oai for name in oai_set or [""]),
    ]
