"""Fetching over HTTP and HTTPS."""

import ssl
import time
from datetime import UTC, datetime
from email.message import Message
from email.utils import parsedate_to_datetime
from http import HTTPStatus
from urllib.parse import urldefrag

import requests
import urllib3

from dc2marc.dc.addresses import without_credentials
from dc2marc.errors import InputError
from dc2marc.readers.formats import other_format
from dc2marc.sources.document import Document, within_limit
from dc2marc.sources.files import unpacked
from dc2marc.version import __version__

USER_AGENT = f"dc2marc/{__version__} (Dublin Core to MARC converter)"
TIMEOUT = 30.0  # seconds of silence
DEADLINE = 120.0  # seconds for one whole response
MAX_REDIRECTS = 10
PAUSES = (0.5, 1.0, 2.0)  # seconds before each retry
MAX_RETRY_AFTER = 60.0

_PIECE_BYTES = 64 * 1024
_LASTING_FAULTS = (HTTPStatus.NOT_IMPLEMENTED, HTTPStatus.HTTP_VERSION_NOT_SUPPORTED)


_DROPPED = "the connection was dropped"
# The first that fits an error, or one of its causes, is told.
_EXPLANATIONS: tuple[tuple[type[Exception] | tuple[type[Exception], ...], str], ...] = (
    (requests.TooManyRedirects, f"more than {MAX_REDIRECTS} redirects"),
    (requests.exceptions.InvalidSchema, "redirected to an address that is not http or https"),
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


class _PassingError(InputError):
    """Worth another try."""

    def __init__(self, cause: str, retry_after: float = 0) -> None:
        super().__init__(cause)
        self.retry_after = retry_after


class _Session(requests.Session):
    def get_redirect_target(self, resp: requests.Response) -> str | None:
        target: str | None = super().get_redirect_target(resp)
        if target:
            resp.close()  # or requests would read the redirect's body, of any size
        return target


class Fetcher:
    """Keeps connections open. Proxy and CA settings come from the environment, through requests."""

    def __init__(self) -> None:
        self._session = _Session()
        self._session.max_redirects = MAX_REDIRECTS
        self._session.headers["User-Agent"] = USER_AGENT
        self._session.headers["Accept"] = "text/html, application/xhtml+xml, */*;q=0.1"

    def close(self) -> None:
        self._session.close()

    def fetch(self, url: str) -> Document:
        pauses = iter(PAUSES)
        while True:
            try:
                return self._try_once(url)
            except _PassingError as error:
                if error.retry_after > MAX_RETRY_AFTER:
                    wait = f"the server asks for a wait of {error.retry_after:,.0f} seconds"
                    raise InputError(f"{error}; {wait}") from error
                if (pause := next(pauses, None)) is None:
                    raise InputError(f"{error} (tried {len(PAUSES) + 1} times)") from error
                time.sleep(max(pause, error.retry_after))

    def _try_once(self, url: str) -> Document:
        try:
            with self._session.get(url, stream=True, timeout=TIMEOUT) as response:
                _check_status(response)
                header = Message()
                header["Content-Type"] = response.headers.get("Content-Type", "")
                media_type = header.get_content_type()
                return Document(
                    unpacked(_read_body(response, media_type)),
                    _published_address(response.url),
                    media_type,
                    header.get_content_charset(""),
                )
        except (OSError, ValueError, urllib3.exceptions.HTTPError) as error:
            raise _explained(error) from error


def _check_status(response: requests.Response) -> None:
    status = response.status_code
    if status in (HTTPStatus.OK, HTTPStatus.NON_AUTHORITATIVE_INFORMATION):
        return
    cause = f"HTTP {status} {response.reason or ''}".strip()
    if response.history:
        cause += f" at {without_credentials(response.url)}"
    if status == HTTPStatus.TOO_MANY_REQUESTS or (status >= 500 and status not in _LASTING_FAULTS):
        raise _PassingError(
            cause, _seconds_to_wait(response.headers.get("Retry-After", "").strip())
        )
    raise InputError(cause)


def _seconds_to_wait(retry_after: str) -> float:
    """Seconds or a date (RFC 9110, section 10.2.3)."""
    if retry_after.isdecimal():
        return float(retry_after)
    try:
        moment = parsedate_to_datetime(retry_after)
    except ValueError:
        return 0
    return (moment.replace(tzinfo=moment.tzinfo or UTC) - datetime.now(UTC)).total_seconds()


def _read_body(response: requests.Response, media_type: str) -> bytes:
    body = bytearray()
    deadline = time.monotonic() + DEADLINE
    # read1 returns what has come, so a server that drips bytes cannot outlast the deadline.
    while piece := response.raw.read1(_PIECE_BYTES, decode_content=True):
        was_short = len(body) < _PIECE_BYTES
        body += piece
        within_limit(len(body))
        if was_short and len(body) >= _PIECE_BYTES and other_format(bytes(body), media_type):
            break  # enough to name it and refuse it
        if time.monotonic() > deadline:
            raise InputError(f"the response took more than {DEADLINE:.0f} seconds")
    return bytes(body)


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
            return _PassingError(text) if explanation == _DROPPED else InputError(text)
    return InputError(root)
