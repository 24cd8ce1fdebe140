"""Ask one web service for JSON, within its limits and through the cache."""

import json
import os
import time
import weakref
from collections.abc import Callable
from hashlib import sha256
from http import HTTPStatus
from typing import Any, NamedTuple

from dc2marc.errors import InputError
from dc2marc.sources.doi.cache import CachedReply, JsonObject, ReplyCache
from dc2marc.sources.doi.pacing import Pace, take_turn
from dc2marc.sources.doi.settings import DoiSettings
from dc2marc.sources.http.client import DEADLINE, TIMEOUT, USER_AGENT, HttpClient
from dc2marc.sources.http.options import FetchOptions
from dc2marc.sources.http.sites import OwnHeaders
from dc2marc.sources.http.ssrf import guard_for

PAUSES = (1.0, 2.0)  # seconds before each retry

_UNKNOWN = (HTTPStatus.BAD_REQUEST, HTTPStatus.NOT_FOUND, HTTPStatus.GONE)


class ServiceDownError(InputError):
    """A service gave no usable reply, so nobody knows what it would have said."""


class Api(NamedTuple):
    """What differs from one service to another."""

    name: str
    address: str  # the part before what is asked for
    pause: float  # seconds between two requests, unless its headers say otherwise
    # Returns the wanted part of a reply's JSON, or None if that says "unknown".
    unwrap: Callable[[Any], JsonObject | None]


class Reply(NamedTuple):
    """A service's answer. It has a warning if it had to come from an expired cache entry."""

    content: JsonObject | None  # None if the service does not know what was asked for
    warning: str = ""


class DoiService:
    """One service, for the length of one run. It can be pickled, to go to a worker."""

    def __init__(self, api: Api, settings: DoiSettings, options: FetchOptions) -> None:
        self.name = api.name
        self._api = api
        self._contact = settings.contact
        self._options = options
        address_hash = sha256(api.address.encode()).hexdigest()[:8]
        self._directory = settings.cache_directory / "doi" / f"{api.name.lower()}-{address_hash}"
        self._cache = ReplyCache(self._directory)
        self._run_started = time.time()
        self._clients: dict[int, HttpClient] = {}  # by process, because a fork copies connections

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"_clients": {}}

    def ask(self, path: str) -> Reply:
        """Return the reply for a path. Raise ServiceDownError if there is none, not even an old."""
        url = self._api.address + path
        cached = self._cache.get(url)
        if cached and cached.is_fresh:
            return Reply(cached.content)
        try:
            return Reply(self._refreshed(url, cached))
        except InputError as error:
            problem = f"{self.name} is not available ({error})"
        except OSError as error:
            problem = f"{self.name} was not asked ({self._directory}: {error.strerror})"
        if cached and cached.content:
            day = time.strftime("%Y-%m-%d", time.gmtime(cached.fetched))
            return Reply(cached.content, f"{problem}, so its reply of {day} is used")
        raise ServiceDownError(problem)

    def _refreshed(self, url: str, expired: CachedReply | None) -> JsonObject | None:
        with take_turn(self._directory) as pace:
            # Another process may have asked the same while this one waited.
            if (cached := self._cache.get(url)) and cached.is_fresh:
                return cached.content
            with pace.counting_failures(self._run_started):
                content = self._fetch(url, pace)
            if content is None and expired:
                content = expired.content  # a DOI is never deleted, so the fault is the service's
            self._cache.put(url, content)
            return content

    def _fetch(self, url: str, pace: Pace) -> JsonObject | None:
        pauses = self._api.pause, self._options.delay
        response = self._client().get(url, lambda _url: pace.request(*pauses))
        pace.read_limits(response.headers)
        if response.status in _UNKNOWN:
            return None
        if response.problem:
            raise InputError(response.problem)
        try:
            return self._api.unwrap(json.loads(response.data))
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
            raise InputError("its reply is not the JSON that was expected") from error

    def _client(self) -> HttpClient:
        if client := self._clients.get(os.getpid()):
            return client
        agent = f"{USER_AGENT[:-1]}; mailto:{self._contact})" if self._contact else USER_AGENT
        headers = OwnHeaders({"User-Agent": agent, "Accept": "application/json, */*;q=0.5"})
        headers.allow(self._api.address)
        timeout = self._options.timeout or TIMEOUT
        client = self._clients[os.getpid()] = HttpClient(
            guard_for(self._options.allowed_hosts),
            timeout=timeout,
            deadline=DEADLINE * timeout / TIMEOUT,
            pauses=PAUSES,
            own_headers=headers,
        )
        weakref.finalize(self, client.close)
        return client
