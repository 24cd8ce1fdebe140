"""Fetch over HTTP and HTTPS, with limits on time and size, and with retries."""

import ssl
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from datetime import UTC, datetime
from email.message import Message
from email.utils import parsedate_to_datetime
from http import HTTPStatus
from typing import NamedTuple
from urllib.parse import urldefrag

import requests
import urllib3
from requests.adapters import HTTPAdapter

from dc2marc.dc.values.addresses import without_credentials
from dc2marc.errors import InputError
from dc2marc.readers.input import Document
from dc2marc.readers.limits import MAX_PAGE_BYTES, gunzip, require_size
from dc2marc.sources.http.deadline import Deadline, TimedAdapter
from dc2marc.version import __version__

USER_AGENT = f"dc2marc/{__version__} (Dublin Core to MARC converter)"
TIMEOUT = 30.0  # seconds of silence
DEADLINE = 120.0  # seconds for one whole response, with its redirects
MAX_REDIRECTS = 10
PAUSES = (0.5, 1.0, 2.0)  # seconds before each retry
MAX_RETRY_AFTER = 60.0

# A context manager that is entered around each request, also a redirected one. It can delay the
# request, or refuse it by raising InputError.
Gate = Callable[[str], AbstractContextManager[object]]

_POOLED_HOSTS = 64
_MAX_COOKIES = 200  # requests copies them all for each request, whatever their hosts
_PIECE_BYTES = 64 * 1024
_PERMANENT_ERRORS = (HTTPStatus.NOT_IMPLEMENTED, HTTPStatus.HTTP_VERSION_NOT_SUPPORTED)

_DROPPED = "the connection was dropped"
# The user gets the first message whose exception is the error or one of its causes.
_EXPLANATIONS: tuple[tuple[type[Exception] | tuple[type[Exception], ...], str], ...] = (
    (requests.exceptions.ProxyError, "the proxy failed: {root}"),
    (ssl.SSLEOFError, _DROPPED),
    (ssl.SSLCertVerificationError, "{root}; to trust a private CA, set REQUESTS_CA_BUNDLE"),
    (ssl.SSLError, "no secure connection: {root}"),
    (urllib3.exceptions.NameResolutionError, "no such host, or no network"),
    (TimeoutError, "no answer within {timeout:g} seconds"),
    (urllib3.exceptions.DecodeError, "the compressed response is damaged"),
    (urllib3.exceptions.NewConnectionError, "cannot connect: {root}"),
    ((urllib3.exceptions.ProtocolError, ConnectionError), _DROPPED),
    (ValueError, "not a usable address: {root}"),
)


class TooManyRedirectsError(InputError):
    """The redirects go on for more than MAX_REDIRECTS."""


class TransientError(InputError):
    """A failure that may not happen again, so the request is worth repeating."""

    def __init__(self, cause: str, retry_after: float = 0) -> None:
        super().__init__(cause)
        self.retry_after = retry_after


class HttpResponse(NamedTuple):
    """A response that has been read to its end."""

    status: int
    problem: str  # such as `HTTP 404 Not Found`; empty for a success
    address: str  # after redirects
    headers: Mapping[str, str]
    data: bytes

    def document(self) -> Document:
        """Return the body as a document. Raise InputError if the request did not succeed."""
        if self.problem:
            raise InputError(self.problem)
        header = Message()
        header["Content-Type"] = self.headers.get("Content-Type", "")
        charset = header.get_content_charset("")
        return Document(self.data, self.address, header.get_content_type(), charset)


class _Session(requests.Session):
    def get_redirect_target(self, resp: requests.Response) -> str | None:
        target: str | None = super().get_redirect_target(resp)
        if target:
            resp.close()  # or requests would read the redirect's body, of any size
        return target


class HttpClient:
    """Fetches addresses over kept connections. Without an adapter, it obeys proxy settings."""

    def __init__(
        self,
        adapter: HTTPAdapter | None = None,
        *,
        max_bytes: int = MAX_PAGE_BYTES,
        deadline: float = DEADLINE,
        pauses: Sequence[float] = PAUSES,
        max_wait: float = MAX_RETRY_AFTER,
    ) -> None:
        self._max_bytes = max_bytes
        self._deadline = deadline
        self._pauses = pauses
        self._max_wait = max_wait
        self._session = _Session()
        self._session.trust_env = adapter is None
        self._session.headers["User-Agent"] = USER_AGENT
        self._session.headers["Accept"] = "text/html, application/xhtml+xml, */*;q=0.5"
        adapter = adapter or TimedAdapter(pool_connections=_POOLED_HOSTS)
        for scheme in ("http://", "https://"):
            self._session.mount(scheme, adapter)

    def close(self) -> None:
        self._session.close()

    def fetch(self, url: str) -> Document:
        """Return the document at an address, or raise InputError."""
        return self.get(url).document()

    def get(
        self, url: str, headers: Mapping[str, str] | None = None, gate: Gate = nullcontext
    ) -> HttpResponse:
        """Return the response, whatever its status. Retry after a transient failure."""
        pauses = iter(self._pauses)
        while True:
            try:
                return self._try_once(url, headers, gate)
            except TransientError as error:
                if error.retry_after > self._max_wait:
                    wait = f"the server asks for a wait of {error.retry_after:,.0f} seconds"
                    raise InputError(f"{error}; {wait}") from error
                if (pause := next(pauses, None)) is None:
                    tries = f" (tried {len(self._pauses) + 1} times)" if self._pauses else ""
                    raise InputError(f"{error}{tries}") from error
                time.sleep(max(pause, error.retry_after))

    def _try_once(self, url: str, headers: Mapping[str, str] | None, gate: Gate) -> HttpResponse:
        if len(self._session.cookies) > _MAX_COOKIES:
            self._session.cookies.clear()
        deadline = Deadline(self._deadline, TIMEOUT)
        try:
            return self._follow(url, headers, gate, deadline)
        except (OSError, ValueError, urllib3.exceptions.HTTPError) as error:
            if deadline.has_passed:
                cause = f"the response took more than {self._deadline:g} seconds"
                raise InputError(cause) from error
            raise _explained(error) from error

    def _follow(
        self, url: str, headers: Mapping[str, str] | None, gate: Gate, deadline: Deadline
    ) -> HttpResponse:
        request = self._session.prepare_request(requests.Request("GET", url, headers))
        for hop in range(MAX_REDIRECTS + 1):
            target = request.url or ""
            if not target.lower().startswith(("http://", "https://")):
                raise InputError(
                    "redirected to an address that is not http or https"
                    if hop
                    else "only http and https addresses are fetched"
                )
            settings = self._session.merge_environment_settings(target, {}, True, None, None)
            with (
                gate(target),
                deadline.running(),
                self._session.send(
                    request, timeout=deadline.next_timeout(), allow_redirects=False, **settings
                ) as response,
            ):
                if not response.next:
                    return self._read_response(response, deadline, was_redirected=hop > 0)
                request = response.next
        raise TooManyRedirectsError(f"more than {MAX_REDIRECTS} redirects")

    def _read_response(
        self, response: requests.Response, deadline: Deadline, *, was_redirected: bool
    ) -> HttpResponse:
        status, address, problem = response.status_code, _published_address(response.url), ""
        if status not in (HTTPStatus.OK, HTTPStatus.NON_AUTHORITATIVE_INFORMATION):
            problem = f"HTTP {status} {response.reason or ''}".strip()
            problem += f" at {address}" if was_redirected else ""
        is_transient = (
            status >= HTTPStatus.INTERNAL_SERVER_ERROR and status not in _PERMANENT_ERRORS
        )
        if is_transient or status == HTTPStatus.TOO_MANY_REQUESTS:
            raise TransientError(problem, _seconds_to_wait(response.headers.get("Retry-After", "")))
        data = gunzip(self._read_body(response, deadline), self._max_bytes)
        return HttpResponse(status, problem, address, response.headers, data)

    def _read_body(self, response: requests.Response, deadline: Deadline) -> bytes:
        body = bytearray()
        is_medium = response.headers.get("Content-Type", "").startswith(
            ("audio/", "image/", "video/")
        )
        while piece := response.raw.read1(_PIECE_BYTES, decode_content=True):
            body += piece
            require_size(len(body), self._max_bytes)
            if len(body) >= _PIECE_BYTES and (is_medium or body.startswith(b"%PDF-")):
                break  # enough to recognise the file and refuse it
            deadline.next_timeout()  # for an adapter that is not a TimedAdapter
        return bytes(body)


def _seconds_to_wait(retry_after: str) -> float:
    """Read Retry-After, which holds seconds or a date (RFC 9110, section 10.2.3)."""
    if retry_after.strip().isdecimal():
        return float(retry_after)
    try:
        moment = parsedate_to_datetime(retry_after)
    except ValueError:
        return 0
    return (moment.replace(tzinfo=moment.tzinfo or UTC) - datetime.now(UTC)).total_seconds()


def _published_address(url: str) -> str:
    address, fragment = urldefrag(without_credentials(url))
    return f"{address}#{fragment}" if fragment.startswith(("/", "!")) else address


def _explained(error: Exception) -> InputError:
    causes: list[BaseException] = [error]
    while inner := causes[-1].__cause__ or causes[-1].__context__:
        causes.append(inner)
    root = getattr(causes[-1], "strerror", None) or str(causes[-1])
    for kinds, explanation in _EXPLANATIONS:
        if any(isinstance(cause, kinds) for cause in causes):
            text = explanation.format(root=root, timeout=TIMEOUT)
            return TransientError(text) if explanation == _DROPPED else InputError(text)
    return InputError(root)
