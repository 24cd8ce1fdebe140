"""robots.txt (RFC 9309), crawl delays, and a limit on requests to one host."""

import math
import re
import threading
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from http import HTTPStatus
from weakref import WeakValueDictionary

from protego import Protego

from dc2marc.dc.values.addresses import without_credentials
from dc2marc.errors import InputError
from dc2marc.sources.http.client import (
    MAX_RETRY_AFTER,
    Gate,
    HttpClient,
    TooManyRedirectsError,
    TransientError,
)
from dc2marc.sources.http.sites import site_of

PRODUCT_TOKEN = "dc2marc"
REQUESTS_PER_HOST = 2
MAX_CRAWL_DELAY = 300.0  # seconds
MAX_SITES = 1_000  # sites whose robots.txt is kept in memory
# Protego would match a group for `dc` to our name, but section 2.2.1 requires the whole token.
_SHORTER_NAME = re.compile(rf"user-agent[ \t]*:[ \t]*(?!{PRODUCT_TOKEN})d[c2mar]*(?![\w-])", re.I)
# People copy our whole User-Agent, with its version, and Protego would not match that.
_LONGER_NAME = re.compile(rf"user-agent[ \t]*:[ \t]*{PRODUCT_TOKEN}[/ ][^\r\n]*", re.I)
_RULES_LIFETIME = 24 * 3600  # seconds; section 2.4
_RULES_BYTES = 1024 * 1024  # section 2.5 asks for 500 KiB at least


class RobotsPolicy:
    """Applies each site's robots.txt to the requests of a run. Threads can share it."""

    def __init__(self, client: HttpClient, delay: float = 0) -> None:
        """`delay` is the user's own pause between two requests to a site."""
        self._client = client
        self._delay = delay
        self._recent: dict[str, _Site] = {}  # the latest comes last
        # A site with waiting requests must keep its locks, even if it drops out of `_recent`.
        self._in_use: WeakValueDictionary[str, _Site] = WeakValueDictionary()
        self._lock = threading.Lock()

    @contextmanager
    def gate(self, url: str) -> Iterator[None]:
        """Refuse a request that robots.txt forbids, and hold back one that comes too soon."""
        name = site_of(url)
        site = self._site(name)
        rules = site.rules(self._client, self.delay_only)
        if not rules.can_fetch(url, PRODUCT_TOKEN):
            raise InputError(f"{name}/robots.txt does not allow {without_credentials(url)}")
        delay = rules.crawl_delay(PRODUCT_TOKEN) or 0
        if delay > MAX_CRAWL_DELAY:
            raise InputError(f"{name}/robots.txt asks for {delay:,.0f} seconds between pages")
        with site.turn(max(delay, self._delay)):
            yield

    def delay_only(self, url: str) -> AbstractContextManager[object]:
        """Return the gate for a request to which robots.txt does not apply."""
        return self._site(site_of(url)).turn(self._delay) if self._delay else nullcontext()

    def _site(self, name: str) -> "_Site":
        with self._lock:
            site = self._recent.pop(name, None) or self._in_use.setdefault(name, _Site(name))
            self._recent[name] = site
            if len(self._recent) > MAX_SITES:
                del self._recent[next(iter(self._recent))]
        return site


class _Site:
    def __init__(self, name: str) -> None:
        self._robots_url = f"{name}/robots.txt"
        self._rules: Protego | str | None = None  # or why there are none
        self._read_at = 0.0
        self._last_request = -math.inf
        self._busy_until = 0.0
        self._rules_lock = threading.Lock()
        self._one_at_a_time = threading.Lock()
        self._slots = threading.Semaphore(REQUESTS_PER_HOST)

    def rules(self, client: HttpClient, gate: Gate) -> Protego:
        with self._rules_lock:
            if self._rules is None or time.monotonic() - self._read_at > _RULES_LIFETIME:
                self._rules = self._read_rules(client, gate)
                self._read_at = self._last_request = time.monotonic()
        if isinstance(self._rules, str):
            # Section 2.3.1.4: rules that cannot be reached forbid everything.
            raise InputError(
                f"not fetched, because {self._robots_url} cannot be read: {self._rules}"
            )
        return self._rules

    @contextmanager
    def turn(self, delay: float) -> Iterator[None]:
        with self._one_at_a_time if delay > 0 else self._slots:
            if delay > 0:
                time.sleep(max(0, self._last_request + delay - time.monotonic()))
            if (wait := self._busy_until - time.monotonic()) > MAX_RETRY_AFTER:
                raise InputError(
                    f"not fetched, because the server has asked for a wait of {wait:,.0f} seconds"
                )
            if wait > 0:
                time.sleep(wait)
            try:
                yield
            except TransientError as error:
                # Retry-After applies to the whole site.
                self._busy_until = max(self._busy_until, time.monotonic() + error.retry_after)
                raise
            finally:
                self._last_request = time.monotonic()

    def _read_rules(self, client: HttpClient, gate: Gate) -> Protego | str:
        try:
            reply = client.get(self._robots_url, gate)
        except TooManyRedirectsError:
            return Protego.parse("")  # section 2.3.1.2
        except InputError as error:
            return str(error)
        if reply.status >= HTTPStatus.INTERNAL_SERVER_ERROR:
            return reply.problem
        # Section 2.3.1.3: with a 4xx there are no rules. The client has raised for 408 and 429.
        text = "" if reply.problem else reply.data[:_RULES_BYTES].decode("utf-8-sig", "replace")
        text = _LONGER_NAME.sub(f"User-agent: {PRODUCT_TOKEN}", text)
        return Protego.parse(_SHORTER_NAME.sub("User-agent: other", text))
