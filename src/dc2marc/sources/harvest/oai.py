"""Harvesting with ListRecords (OAI-PMH 2.0). Section numbers are the specification's."""

from collections.abc import Generator, Iterator
from contextlib import suppress
from functools import partial
from typing import TypeVar
from urllib.parse import parse_qsl, quote, urlencode, urlsplit

from dc2marc.dc.read_rules import ReadRules
from dc2marc.dc.values.addresses import escape_stray_bytes, without_credentials
from dc2marc.errors import InputError
from dc2marc.readers.input import Input, failed_input
from dc2marc.readers.oai import OaiResponse, read_response
from dc2marc.sources.entries import Checkpoint, Signal
from dc2marc.sources.harvest.targets import Repository, has_time_of_day, parse_time
from dc2marc.sources.history import Bookmark, History
from dc2marc.sources.http.client import HttpClient
from dc2marc.sources.http.prefetch import awaited

MAX_WAIT = 900.0  # seconds; Retry-After is this protocol's flow control (3.1.2.2)
PAUSES = (1.0, 2.0, 4.0, 8.0, 16.0)
MAX_EMPTY_PAGES = 1_000

_T = TypeVar("_T")
_Awaited = Generator[Signal | Checkpoint, None, _T]

_UNKNOWN_TIME = "unknown"
_ARGUMENTS = ("verb", "metadataPrefix", "set", "from", "until", "resumptionToken", "identifier")
_ADVICE = {
    "cannotDisseminateFormat": "; the repository's ListMetadataFormats names the prefixes it has",
    "noSetHierarchy": "; this repository has no sets",
}


class OaiHarvest:
    """Yields a repository's records page by page, with a checkpoint after each page.

    An interrupted harvest resumes from its last token. After a finished one, the next asks only for
    what has changed. An error ends the harvest with a failed input.
    """

    def __init__(
        self, repository: Repository, fetcher: HttpClient, history: History, read_rules: ReadRules
    ) -> None:
        self._fetcher = fetcher
        self._history = history
        self._read_rules = read_rules
        # People paste a whole request from their browser.
        parts = urlsplit(escape_stray_bytes(repository.url))
        query = parse_qsl(parts.query)
        pasted = {name: value for name, value in query if name in _ARGUMENTS}
        self._base = parts._replace(query="", fragment="").geturl()
        self._own_query = [(name, value) for name, value in query if name not in _ARGUMENTS]
        self._selection = {
            "metadataPrefix": repository.prefix or pasted.get("metadataPrefix", "oai_dc"),
            "set": repository.set_name or pasted.get("set", ""),
            "from": repository.period.start or pasted.get("from", ""),
            "until": repository.period.end or pasted.get("until", ""),
        }
        self._list_name = without_credentials(self._url(self._selection))
        self._name = without_credentials(self._base)
        self._received = 0

    def __iter__(self) -> Iterator[Input | Signal | Checkpoint]:
        bookmark = self._history.bookmark(self._list_name)
        try:
            yield from self._harvest(bookmark)
        except InputError as error:
            cause = str(error)
            if self._received or bookmark.started:
                cause += f"; {self._progress_message()}"
            yield failed_input(self._name, cause)

    def _progress_message(self) -> str:
        received = "1 record" if self._received == 1 else f"{self._received:,} records"
        how = "run the same command again" if self._history.is_persistent else "use --state"
        return f"the harvest is incomplete after {received} ({how} to resume)"

    def _harvest(self, bookmark: Bookmark) -> Iterator[Input | Signal | Checkpoint]:
        response, bookmark = yield from self._first_page(bookmark)
        pages_seen: set[int] = set()
        empty_pages = 0
        token = bookmark.token
        was_resumed, size = bool(token), 0
        while True:
            # Pages are compared by content, because some servers give the same token for every
            # page.
            page = hash(tuple(record.name for record in response.records) or response.token)
            if page in pages_seen or empty_pages > MAX_EMPTY_PAGES:
                yield self._move_to(bookmark._replace(token=""))
                raise InputError("the resumption tokens lead in a circle")
            pages_seen.add(page)
            empty_pages = 0 if response.records else empty_pages + 1
            self._received += len(response.records)
            size = response.list_size or size
            records = response.records
            # This is only a warning, because the size may be an estimate (3.5).
            if not (response.token or was_resumed) and self._received < size:
                warning = (
                    f"the list ended after {self._received:,} of the {size:,} records announced"
                )
                records = [
                    *records[:-1],
                    *(record.with_warnings(warning) for record in records[-1:]),
                ]
            yield from (record._replace(name=record.name or self._name) for record in records)
            if not response.token:
                break
            # A token that never changes does not mark a position, so a rerun must not resume from
            # it.
            bookmark = bookmark._replace(token="" if response.token == token else response.token)
            yield self._move_to(bookmark)
            token = response.token
            response = yield from self._next_page(token)
        yield self._move_to(Bookmark(finished=bookmark.started))

    def _move_to(self, bookmark: Bookmark) -> Checkpoint:
        return Checkpoint(partial(self._history.set_bookmark, self._list_name, bookmark))

    def _first_page(self, bookmark: Bookmark) -> _Awaited[tuple[OaiResponse, Bookmark]]:
        if bookmark.token:
            # Servers refuse an expired token in many ways. We then start the list again, and the
            # state file knows which records came before.
            with suppress(InputError):
                return (yield from self._next_page(bookmark.token)), bookmark
        dates = yield from self._dates(bookmark.finished)
        response = yield from self._list_records(self._selection | dates)
        # Without the server's time, the next harvest starts from where this one did.
        started = (
            response.response_date if parse_time(response.response_date) else bookmark.finished
        )
        bookmark = Bookmark(bookmark.finished, started or _UNKNOWN_TIME)
        yield self._move_to(bookmark)
        return response, bookmark

    def _next_page(self, token: str) -> _Awaited[OaiResponse]:
        response = yield from self._list_records({"resumptionToken": token})
        # Section 3.5: the response that completes a list has an empty token.
        if not (response.records or response.has_token):
            raise InputError("the repository answered a token with an empty list")
        return response

    def _dates(self, last_harvest: str) -> _Awaited[dict[str, str]]:
        """Return the `from` and `until` arguments.

        Both must have the same granularity, and it must be no finer than the repository's (3.3.1).
        """
        start, end = self._selection["from"], self._selection["until"]
        since, asked = parse_time(last_harvest), parse_time(start)
        if since and not end and not (asked and asked > since):
            start = last_harvest
        is_fine = any(map(has_time_of_day, (start, end))) and (yield from self._accepts_seconds())
        form = "%Y-%m-%dT%H:%M:%SZ" if is_fine else "%Y-%m-%d"
        bounds = {"from": parse_time(start), "until": parse_time(end, at_end=True)}
        return {name: bound.strftime(form) for name, bound in bounds.items() if bound}

    def _accepts_seconds(self) -> _Awaited[bool]:
        try:
            return "hh" in (yield from self._request({"verb": "Identify"})).granularity
        except InputError:
            return False  # every repository must accept dates without a time

    def _list_records(self, arguments: dict[str, str]) -> _Awaited[OaiResponse]:
        response = yield from self._request({"verb": "ListRecords", **arguments})
        for code, text in response.errors:
            cause = (
                f"the repository says {code}{f' ({text})' if text else ''}{_ADVICE.get(code, '')}"
            )
            if code != "noRecordsMatch" or "resumptionToken" in arguments:
                raise InputError(cause)
        return response

    def _request(self, arguments: dict[str, str]) -> _Awaited[OaiResponse]:
        headers = {"Accept": "text/xml, application/xml, */*"}
        reply = yield from awaited(partial(self._fetcher.get, self._url(arguments), headers))
        # Read the body before the HTTP status, because OAI-PMH errors come with any status.
        try:
            response = read_response(reply.data, self._read_rules)
        except InputError as error:
            raise InputError(reply.problem or str(error)) from error
        if reply.problem and not response.errors:
            raise InputError(reply.problem)
        if not response.errors and response.verb != arguments["verb"]:
            raise InputError(f"the response is no answer to {arguments['verb']}")
        return response

    def _url(self, arguments: dict[str, str]) -> str:
        query = [*self._own_query, *((name, value) for name, value in arguments.items() if value)]
        return f"{self._base}?{urlencode(query, quote_via=quote, errors='surrogateescape')}"
