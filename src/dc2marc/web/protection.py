"""What keeps other sites from using the service, or a visitor's browser, against it."""

from collections.abc import Collection
from http import HTTPStatus
from ipaddress import ip_address
from urllib.parse import urlsplit

from flask import request

from dc2marc.web.problems import ProblemError

_POLICY = (
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    # With no policy to make them trusted, strings cannot become markup or script at all.
    "require-trusted-types-for 'script'",
    "trusted-types 'none'",
)
# No Cross-Origin-Opener-Policy: it would cut the bookmarklet's line to the window that it opens.
HEADERS = {
    "Content-Security-Policy": "; ".join(_POLICY),
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def check_host(server_names: Collection[str]) -> None:
    """A stranger can point a name at this server (DNS rebinding), but not a number."""
    name = _host_in(f"//{request.headers.get('Host', '')}")
    if name != "localhost" and name not in server_names and not _is_number(name):
        cause = f"this server does not answer to {name!r}; the operator can add --server-name"
        raise ProblemError(HTTPStatus.MISDIRECTED_REQUEST, cause)


def check_site(server_names: Collection[str]) -> None:
    """Another site's page may link here, but not put the service to work unseen."""
    site, origin = request.headers.get("Sec-Fetch-Site"), request.headers.get("Origin")
    if site:
        is_link = request.method == "GET" and request.headers.get("Sec-Fetch-Dest") == "document"
        is_welcome = site in ("same-origin", "none") or is_link
    else:  # browsers send Sec-Fetch-Site only to https and to the loopback interface
        is_own = origin is None or origin.partition("://")[2] == request.headers.get("Host")
        is_welcome = is_own or _host_in(origin or "") in server_names
    if not is_welcome:
        raise ProblemError(HTTPStatus.FORBIDDEN, "pages of other sites may not call this server")


def _host_in(url: str) -> str:
    try:
        return (urlsplit(url).hostname or "").rstrip(".")
    except ValueError:
        return ""


def _is_number(host: str) -> bool:
    try:
        ip_address(host)
    except ValueError:
        return False
    return True
