"""Harvesting with ListRecords (OAI-PMH 2.0). Section numbers are the specification's."""

import re
from collections.abc import Generator, Iterator
from contextlib import closing, suppress
from datetime import timedelta
from functools import partial
from itertools import chain

from dc2marc.dc.values.addresses import without_credentials
from dc2marc.errors import InputError
from dc2marc.readers.input import Input, failed_input
from dc2marc.sources.entries import Checkpoint, Signal, notice
from dc2marc.sources.harvest.oai_client import Awaited, OaiClient, Page
from dc2marc.sources.harvest.oai_formats import FormatChoice
from dc2marc.sources.harvest.oai_overview import why_no_such_set
from dc2marc.sources.harvest.targets import Repository, has_time_of_day, parse_time
from dc2marc.sources.history import HAS_PROVISIONAL, Bookmark, History, Listing
from dc2marc.sources.tempstore import SeenKeys

MAX_EMPTY_PAGES = 1_000
# A repository may show a record long after its datestamp. DSpace often indexes once a night.
OVERLAP = timedelta(days=3)
# Many tokens are offsets. If a record leaves the list, a later one slips back past the token. So a
# list that is resumed later than this after its start is asked for again by the next run.
SAFE_RESUMPTION = timedelta(hours=1)
# A list that is shorter than announced is asked for again, but some repositories always overcount.
MAX_SHORT_RUNS = 3

_UNKNOWN_TIME = "unknown"
_SHORT_RUNS = "short runs"  # the topic of the history's note
# By the repository's deletedRecord (2.5.1).
_MISSED_DELETIONS = {
    "no": "the repository does not report deletions, so --deleted finds none",
    "transient": "the repository does not promise to report every deletion",
}


class OaiHarvest:
    """Yields a repository's records page by page, with a checkpoint after each page.

    An interrupted harvest resumes from its last token. After a finished one, the next asks only for
    what has changed. An error ends the harvest with a failed input.
    """

    def __init__(
        self, repository: Repository, client: OaiClient, history: History, choice: FormatChoice
    ) -> None:
        self._choice = choice
        self._client = client
        self._history = history
        pasted = client.pasted
        self._selection = {
            "metadataPrefix": choice.prefix,
            "set": repository.set_name or pasted.get("set", ""),
            "from": repository.period.start or pasted.get("from", ""),
            "until": repository.period.end or pasted.get("until", ""),
        }
        self._first_token = pasted.get("resumptionToken", "") if repository.starts_at_token else ""
        request = {"resumptionToken": self._first_token} if self._first_token else self._selection
        self.listing = Listing(without_credentials(client.url(request)), has_pages=False)
        self.is_finished = False
        self._gap = ""
        self._received = 0

    def __iter__(self) -> Iterator[Input | Signal | Checkpoint]:
        bookmark = self._history.bookmark(self.listing.name)
        try:
            with closing(SeenKeys()) as names:
                yield from self._harvest(bookmark, names)
        except InputError as error:
            cause = str(error)
            if self._received or bookmark.started:
                cause += f"; {self._progress_message()}"
            yield failed_input(self._client.name, cause)
        else:
            self.is_finished, self.listing.gap = True, self._gap

    def warn_of_missed_deletions(self) -> Iterator[Input | Signal]:
        """Yield a notice if the repository says that it may not report a deletion."""
        with suppress(InputError):
            policy = (yield from self._client.identify()).answer.child_text("deletedRecord")
            if warning := _MISSED_DELETIONS.get(policy.lower()):
                advice = "--withdraw-missing, with --state, finds the records that have vanished"
                yield notice(self._client.name, f"{warning}; {advice}")

    def _progress_message(self) -> str:
        received = "1 record" if self._received == 1 else f"{self._received:,} records"
        how = "run the same command again" if self._history.is_persistent else "use --state"
        return f"the harvest is incomplete after {received} ({how} to resume)"

    def _harvest(
        self, bookmark: Bookmark, names: SeenKeys
    ) -> Iterator[Input | Signal | Checkpoint]:
        page, bookmark = yield from self._first_page(bookmark)
        yield Checkpoint(self._choice.save)
        yield self._move_to(bookmark)
        pages_seen: set[int] = set()
        empty_pages = size = distinct = 0
        token = bookmark.token or self._first_token
        is_from_start = not token
        is_late = bool(bookmark.token) and _is_long_after(bookmark.started, page)
        while True:
            response = page.response
            # Pages are compared by content, because some servers give the same token for every
            # page.
            content = hash(tuple(record.name for record in response.records) or response.token)
            if content in pages_seen or empty_pages > MAX_EMPTY_PAGES:
                yield self._move_to(bookmark._replace(token=""))
                raise InputError("the resumption tokens lead in a circle")
            pages_seen.add(content)
            empty_pages = 0 if response.records else empty_pages + 1
            for record in chain(response.records, page.later_records):
                self._received += 1
                distinct += not _has_identifier(record) or names.is_new(record.name)
                yield record._replace(name=record.name or self._client.name)
            size = max(size, response.list_size or 0)
            if not response.token:
                break
            # A token that never changes does not mark a position, so a rerun must not resume from
            # it.
            bookmark = bookmark._replace(token="" if response.token == token else response.token)
            yield self._move_to(bookmark)
            token = response.token
            page = yield from self._next_page(token)
        if not is_from_start:
            self._gap = "it was resumed, so this run has seen only a part of it"
            asks_again = is_late
        else:
            asks_again = yield from self._check_length(distinct, size)
        yield Checkpoint(partial(self._finish, bookmark, asks_again=asks_again))

    def _finish(self, bookmark: Bookmark, *, asks_again: bool) -> None:
        """Set the time from which the next harvest asks for changes."""
        history, name = self._history, self.listing.name
        has_provisional = history.note(name, HAS_PROVISIONAL)
        since = bookmark.finished if asks_again or has_provisional else bookmark.started
        history.set_bookmark(name, Bookmark(since))
        if has_provisional:
            history.set_note(name, HAS_PROVISIONAL, "")

    def _check_length(self, distinct: int, size: int) -> Generator[Input | Checkpoint, None, bool]:
        """Warn if the list may have skipped records. Return whether to ask for it again.

        This is only a warning, because the size may be an estimate (3.5).
        """
        history, name = self._history, self.listing.name
        if distinct >= (size or self._received):
            yield Checkpoint(partial(history.set_note, name, _SHORT_RUNS, ""))
            return False
        if size:
            self._gap = "it was shorter than announced"
            warning = f"the list ended after {distinct:,} of the {size:,} records announced"
        else:
            self._gap = "it may have changed while it was read"
            warning = "the list repeats records, so it may have changed while it was read"
        runs = int(history.note(name, _SHORT_RUNS) or 0) + 1
        asks_again = history.is_persistent and runs < MAX_SHORT_RUNS
        yield notice(self._client.name, warning + "; the next run asks again" * asks_again)
        yield Checkpoint(partial(history.set_note, name, _SHORT_RUNS, str(runs * asks_again)))
        return asks_again

    def _move_to(self, bookmark: Bookmark) -> Checkpoint:
        return Checkpoint(partial(self._history.set_bookmark, self.listing.name, bookmark))

    def _first_page(self, bookmark: Bookmark) -> Awaited[tuple[Page, Bookmark]]:
        if bookmark.token:
            # Servers refuse an expired token in many ways. We then start the list again, and the
            # state file knows which records came before.
            with suppress(InputError):
                return (yield from self._next_page(bookmark.token)), bookmark
        if self._first_token:
            page = yield from self._next_page(self._first_token)
        else:
            page = yield from self._start_list(bookmark.finished)
        # Without the server's time, the next harvest starts from where this one did.
        now = page.response.response_date
        started = now if parse_time(now) else bookmark.finished
        return page, Bookmark(bookmark.finished, started or _UNKNOWN_TIME)

    def _start_list(self, last_harvest: str) -> Awaited[Page]:
        dates = yield from self._dates("" if self._history.looks_for_missing else last_harvest)
        if dates:
            self._gap = "it is limited by dates"
        try:
            page = yield from self._client.list_records(self._selection | dates)
        except InputError as error:
            if "badArgument" in str(error):
                yield from self._require_set()
            raise
        if not (page.response.records or page.response.token):
            yield from self._require_set()
        return page

    def _require_set(self) -> Awaited[None]:
        """Raise InputError if the set does not exist. The protocol calls such a set just empty."""
        if not self._selection["set"] or self._history.has_members(self.listing.name):
            return
        try:
            sets = yield from self._client.sets()
        except InputError:
            return  # the set may well exist
        if cause := why_no_such_set(self._selection["set"], sets):
            raise InputError(cause)

    def _next_page(self, token: str) -> Awaited[Page]:
        page = yield from self._client.list_records({"resumptionToken": token})
        # Section 3.5: the response that completes a list has an empty token.
        if not (page.response.records or page.response.has_token):
            raise InputError("the repository answered a token with an empty list")
        return page

    def _dates(self, last_harvest: str) -> Awaited[dict[str, str]]:
        """Return the `from` and `until` arguments.

        Both must have the same granularity, and it must be no finer than the repository's (3.3.1).
        """
        start, end = self._selection["from"], self._selection["until"]
        last, asked = parse_time(last_harvest), parse_time(start)
        if last and last.year > 1 and not end and not (asked and asked > last - OVERLAP):
            start = (last - OVERLAP).isoformat()
        is_fine = any(map(has_time_of_day, (start, end))) and (yield from self._accepts_seconds())
        form = "%Y-%m-%dT%H:%M:%SZ" if is_fine else "%Y-%m-%d"
        bounds = {"from": parse_time(start), "until": parse_time(end, at_end=True)}
        return {name: bound.strftime(form) for name, bound in bounds.items() if bound}

    def _accepts_seconds(self) -> Awaited[bool]:
        try:
            return "hh" in (yield from self._client.identify()).granularity
        except InputError:
            return False  # every repository must accept dates without a time


def _has_identifier(record: Input) -> bool:
    """Tell whether the record is named by its identifier, and not by its place on its page."""
    return not re.fullmatch(r"(record [0-9]+)?", record.name)


def _is_long_after(started: str, page: Page) -> bool:
    """Tell whether the page was sent long after its list began. An unknown time counts as long."""
    start, now = parse_time(started), parse_time(page.response.response_date)
    return not (start and now) or now - start > SAFE_RESUMPTION
