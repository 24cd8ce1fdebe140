"""Keeps other web sites from abusing the service through a visitor's browser."""

from collections.abc import Collection
from http import HTTPStatus
from ipaddress import ip_address
from urllib.parse import urlsplit

from flask import request

from dc2marc.web.problems import ProblemError

_CONTENT_SECURITY_POLICY = (
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    # No Trusted Types policy is allowed, so the browser never turns a string into markup or script.
    "require-trusted-types-for 'script'",
    "trusted-types 'none'",
)
# Cross-Origin-Opener-Policy is left out, because the bookmarklet must be able to send a message
# to the window that it opens.
HEADERS = {
    "Content-Security-Policy": "; ".join(_CONTENT_SECURITY_POLICY),
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
# The workbench sends this header, which identifies it even if a proxy has changed Host. A page of
# another origin would need permission (CORS) to send it, and this server never gives that.
_OWN_HEADER = "Dc2marc-Workbench"


def check_host(server_names: Collection[str]) -> None:
    """Reject a request whose Host header is an unknown name.

    An attacker can point a name of their own at this server (DNS rebinding). That cannot be done
    with an IP address, so every IP address is accepted.
    """
    name = _host_in(f"//{request.headers.get('Host', '')}")
    if name != "localhost" and name not in server_names and not _is_ip_address(name):
        cause = f"this server does not answer to {name!r}; the operator can add --server-name"
        raise ProblemError(HTTPStatus.MISDIRECTED_REQUEST, cause)


def check_site(server_names: Collection[str]) -> None:
    """Reject a request that another site's page makes, unless the visitor followed a link."""
    site, origin = request.headers.get("Sec-Fetch-Site"), request.headers.get("Origin")
    if site:
        is_link = request.method == "GET" and request.headers.get("Sec-Fetch-Dest") == "document"
        is_allowed = site in ("same-origin", "none") or is_link
    else:  # browsers send Sec-Fetch-Site only to https and to the loopback interface
        is_allowed = origin is None or _is_allowed_origin(origin, server_names)
    if not is_allowed:
        raise ProblemError(HTTPStatus.FORBIDDEN, "pages of other sites may not call this server")


def is_for_workbench() -> bool:
    """Return whether the workbench made the current request. It also calls routes of the API."""
    return request.path.startswith("/workbench/") or _OWN_HEADER in request.headers


def _is_allowed_origin(origin: str, server_names: Collection[str]) -> bool:
    if origin.partition("://")[2] == request.headers.get("Host") or _OWN_HEADER in request.headers:
        return True
    # This admits every port of the host, so it is only for the API, which stores nothing.
    return request.path.startswith("/api/") and _host_in(origin) in server_names


def _host_in(url: str) -> str:
    try:
        return (urlsplit(url).hostname or "").rstrip(".")
    except ValueError:
        return ""


def _is_ip_address(host: str) -> bool:
    try:
        ip_address(host)
    except ValueError:
        return False
    return True
