"""Fetch over HTTP and HTTPS, with limits on time and size, and with retries."""

import io
import ssl
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from datetime import UTC, datetime
from email.message import Message
from email.utils import parsedate_to_datetime
from http import HTTPStatus
from typing import IO, NamedTuple
from urllib.parse import urldefrag, urljoin

import requests
import urllib3

from dc2marc.dc.values.addresses import escape_stray_bytes, without_credentials
from dc2marc.errors import InputError
from dc2marc.readers.input import Document
from dc2marc.readers.limits import MAX_PAGE_BYTES, gunzip, require_size
from dc2marc.sources.http.deadline import Deadline, TimedAdapter
from dc2marc.sources.http.refresh import refresh_target
from dc2marc.sources.http.sites import OwnHeaders, may_share_secrets, site_of
from dc2marc.sources.tempstore import temporary_file_error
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
_PDF = b"%PDF-"
_PERMANENT_ERRORS = (HTTPStatus.NOT_IMPLEMENTED, HTTPStatus.HTTP_VERSION_NOT_SUPPORTED)
_BUSY = (HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.TOO_MANY_REQUESTS)

_DROPPED = "the connection was dropped"
_SILENT = "no answer within {timeout:g} seconds"
# The user gets the first message whose exception is the error or one of its causes.
_EXPLANATIONS: tuple[tuple[type[Exception] | tuple[type[Exception], ...], str], ...] = (
    (requests.exceptions.ProxyError, "the proxy failed: {root}"),
    (ssl.SSLEOFError, _DROPPED),
    (ssl.SSLCertVerificationError, "{root}; to trust a private CA, set REQUESTS_CA_BUNDLE"),
    (ssl.SSLError, "no secure connection: {root}"),
    (urllib3.exceptions.NameResolutionError, "no such host, or no network"),
    (TimeoutError, _SILENT),
    (urllib3.exceptions.DecodeError, "the compressed response is damaged"),
    (urllib3.exceptions.NewConnectionError, "cannot connect: {root}"),
    ((urllib3.exceptions.ProtocolError, ConnectionError), _DROPPED),
    (ValueError, "not a usable address: {root}"),
)


class TooManyRedirectsError(InputError):
    """The redirects go on for more than MAX_REDIRECTS."""


class TooSlowError(InputError):
    """The whole response did not arrive before the deadline."""


class TransientError(InputError):
    """A failure that may not happen again, so the request is worth repeating."""

    def __init__(self, cause: str, retry_after: float = 0) -> None:
        super().__init__(cause)
        self.retry_after = retry_after


class Validators(NamedTuple):
    """What a server said about the version of a page, with the address at which it said so."""

    address: str = ""
    etag: str = ""
    last_modified: str = ""

    def conditions(self, url: str) -> dict[str, str]:
        """Return the headers of a conditional request. They mean nothing at another address."""
        headers = {"If-None-Match": self.etag, "If-Modified-Since": self.last_modified}
        is_same = _published_address(url) == self.address
        return {name: value for name, value in headers.items() if value and is_same}


_NO_VALIDATORS = Validators()


class _Request(NamedTuple):
    url: str
    headers: Mapping[str, str]
    gate: Gate
    body: IO[bytes] | None = None  # where to write the body, if it is not wanted in memory
    validators: Validators = _NO_VALIDATORS
    follows_refresh: bool = False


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
    def get_redirect_target(self, resp: requests.Response) -> None:
        """Hide redirects from requests, which would read their bodies and copy every header."""


class HttpClient:
    """Fetches addresses over kept connections. Without an adapter, it obeys proxy settings."""

    def __init__(
        self,
        adapter: TimedAdapter | None = None,
        *,
        max_bytes: int = MAX_PAGE_BYTES,
        timeout: float | None = None,
        deadline: float = DEADLINE,
        pauses: Sequence[float] = PAUSES,
        max_wait: float = MAX_RETRY_AFTER,
        own_headers: OwnHeaders | None = None,
    ) -> None:
        self._max_bytes = max_bytes
        self._timeout = timeout or TIMEOUT
        self._deadline = deadline
        self._pauses = pauses
        self._max_wait = max_wait
        self._own_headers = own_headers or OwnHeaders({})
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
        return self.get_page(url).document()

    def get(self, url: str, gate: Gate = nullcontext) -> HttpResponse:
        """Return the response, whatever its status. Retry after a transient failure."""
        return self._retry(_Request(url, {}, gate))

    def get_page(
        self, url: str, gate: Gate = nullcontext, validators: Validators = _NO_VALIDATORS
    ) -> HttpResponse:
        """Do as `get`, but ask conditionally, and follow a META refresh as a redirect."""
        return self._retry(_Request(url, {}, gate, validators=validators, follows_refresh=True))

    def download(
        self, url: str, file: IO[bytes], headers: Mapping[str, str], gate: Gate = nullcontext
    ) -> HttpResponse:
        """Do as `get`, but write the body to a file that can seek, and not to `data`."""
        return self._retry(_Request(url, headers, gate, file))

    def _retry(self, request: _Request) -> HttpResponse:
        pauses = iter(self._pauses)
        while True:
            try:
                return self._try_once(request)
            except TransientError as error:
                if error.retry_after > self._max_wait:
                    wait = f"the server asks for a wait of {error.retry_after:,.0f} seconds"
                    raise InputError(f"{error}; {wait}") from error
                if (pause := next(pauses, None)) is None:
                    tries = f" (tried {len(self._pauses) + 1} times)" if self._pauses else ""
                    raise InputError(f"{error}{tries}") from error
                time.sleep(max(pause, error.retry_after))

    def _try_once(self, request: _Request) -> HttpResponse:
        if len(self._session.cookies) > _MAX_COOKIES:
            self._session.cookies.clear()
        deadline = Deadline(self._deadline, self._timeout)
        try:
            return self._follow(request, deadline)
        except (OSError, ValueError, urllib3.exceptions.HTTPError) as error:
            if deadline.has_passed:
                cause = f"the response took more than {self._deadline:g} seconds"
                raise TooSlowError(cause) from error
            raise _explained(error, self._timeout) from error

    def _follow(self, request: _Request, deadline: Deadline) -> HttpResponse:
        url = request.url.lstrip()
        sent = None
        for hop in range(MAX_REDIRECTS + 1):
            if not url.lower().startswith(("http://", "https://")):
                raise InputError(
                    "redirected to an address that is not http or https"
                    if hop
                    else "only http and https addresses are fetched"
                )
            sent = self._prepare(url, request, sent)
            url = sent.url or ""
            settings = self._session.merge_environment_settings(url, {}, True, None, None)
            with (
                request.gate(url),
                deadline.running(),
                self._session.send(
                    sent, timeout=deadline.next_timeout(), allow_redirects=False, **settings
                ) as response,
            ):
                if response.is_redirect:
                    url = _redirect_target(url, response.headers["Location"])
                    continue
                reply = self._read_response(response, request.body, was_redirected=hop > 0)
            # A spreadsheet or an XML file may quote a META refresh in one of its values.
            if not request.follows_refresh or reply.problem or not _may_be_html(reply):
                return reply
            if not (url := refresh_target(reply.data, url, reply.headers.get("Refresh", ""))):
                return reply
        raise TooManyRedirectsError(f"more than {MAX_REDIRECTS} redirects")

    def _prepare(
        self, url: str, request: _Request, previous: requests.PreparedRequest | None
    ) -> requests.PreparedRequest:
        """Make each request anew, so that no header follows a redirect (RFC 9110, section 15.4)."""
        prepared = self._session.prepare_request(requests.Request("GET", url, request.headers))
        url = prepared.url or ""
        if previous and may_share_secrets(site_of(previous.url or ""), site_of(url)):
            password = previous.headers.get("Authorization")
            prepared.headers.update({"Authorization": password} if password else {})
        prepared.headers.update(request.validators.conditions(url))
        prepared.headers.update(self._own_headers.to_send(url))
        return prepared

    def _read_response(
        self, response: requests.Response, file: IO[bytes] | None, *, was_redirected: bool
    ) -> HttpResponse:
        status, address, problem = response.status_code, _published_address(response.url), ""
        if status not in (HTTPStatus.OK, HTTPStatus.NON_AUTHORITATIVE_INFORMATION):
            problem = f"HTTP {status} {response.reason or ''}".strip()
            problem += f" at {address}" if was_redirected else ""
        is_transient = (
            status >= HTTPStatus.INTERNAL_SERVER_ERROR and status not in _PERMANENT_ERRORS
        )
        if is_transient or status in _BUSY:
            raise TransientError(problem, _seconds_to_wait(response.headers.get("Retry-After", "")))
        memory = io.BytesIO()
        self._copy_body(response, memory if file is None else file)
        data = gunzip(memory.getvalue(), self._max_bytes)
        return HttpResponse(status, problem, address, response.headers, data)

    def _copy_body(self, response: requests.Response, file: IO[bytes]) -> None:
        file.seek(0)
        file.truncate()  # an earlier try may have left a part
        start, size = b"", 0
        is_medium = response.headers.get("Content-Type", "").startswith(
            ("audio/", "image/", "video/")
        )
        while piece := response.raw.read1(_PIECE_BYTES, decode_content=True):
            start, size = (start + piece[: len(_PDF)])[: len(_PDF)], size + len(piece)
            require_size(size, self._max_bytes)
            try:
                file.write(piece)
                file.flush()
            except OSError as error:
                raise InputError(temporary_file_error(error.strerror)) from error
            if size >= _PIECE_BYTES and (is_medium or start == _PDF):
                break  # enough to recognise the file and refuse it


def _may_be_html(reply: HttpResponse) -> bool:
    media_type = reply.headers.get("Content-Type", "").partition(";")[0].strip().lower()
    return media_type in ("", "text/html", "application/xhtml+xml")


def _redirect_target(url: str, location: str) -> str:
    """Resolve a Location header. As in browsers, bytes that are not UTF-8 are sent back escaped."""
    text = location.encode("latin-1").decode(errors="surrogateescape")
    target = urljoin(url, escape_stray_bytes(text))
    fragment = urldefrag(url).fragment  # it is inherited (RFC 9110, section 10.2.2)
    return f"{target}#{fragment}" if fragment and "#" not in target else target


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


def _explained(error: Exception, timeout: float) -> InputError:
    causes: list[BaseException] = [error]
    while inner := causes[-1].__cause__ or causes[-1].__context__:
        causes.append(inner)
    root = getattr(causes[-1], "strerror", None) or str(causes[-1])
    for kinds, explanation in _EXPLANATIONS:
        if any(isinstance(cause, kinds) for cause in causes):
            text = explanation.format(root=root, timeout=timeout)
            return (TransientError if explanation in (_DROPPED, _SILENT) else InputError)(text)
    return InputError(root)
