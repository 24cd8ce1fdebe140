"""Tells where the current request comes from."""

import re
from ipaddress import IPv4Address, IPv6Address, IPv6Network, ip_address
from urllib.parse import quote, urlsplit

from flask import request

_PROXY_HEADERS = ("forwarded", "x-forwarded-", "x-real-ip", "via")  # the starts of their names
_HOST = r"([A-Za-z0-9.-]+|\[[0-9A-Fa-f:.]+\])(:[0-9]+)?"
_IPV6_SUBSCRIBER_BITS = 64  # one subscriber can use every address in a network of this size


def is_from_this_machine() -> bool:
    """Return whether the request came over the loopback interface, with no sign of a proxy."""
    asked_for = _address(urlsplit(f"//{request.host}").hostname)
    return (
        is_loopback(request.remote_addr)
        and (asked_for is None or asked_for.is_loopback)
        and not any(name.lower().startswith(_PROXY_HEADERS) for name, _ in request.headers)
        # Unless it is told otherwise, nginx adds no header but uses HTTP/1.0. No browser does.
        and request.environ.get("SERVER_PROTOCOL") != "HTTP/1.0"
    )


def is_loopback(text: str | None) -> bool:
    """Return whether the text is an IP address of the loopback interface."""
    address = _address(text)
    return address is not None and address.is_loopback


def client_network() -> str:
    """Return the IPv4 address or the IPv6 network of the client.

    A proxy on this machine is trusted to have put the client last in X-Forwarded-For. From any
    other caller, that header could be invented.
    """
    address = _address(request.remote_addr)
    if is_loopback(request.remote_addr):
        address = _address(request.headers.get("X-Forwarded-For", "").split(",")[-1]) or address
    if isinstance(address, IPv6Address):
        return str(IPv6Network((int(address), _IPV6_SUBSCRIBER_BITS), strict=False))
    return str(address)


def uses_https() -> bool:
    """Return whether the browser used https. Only a proxy can have provided it."""
    return (
        request.headers.get("Origin", "").startswith("https://")
        or request.headers.get("X-Forwarded-Proto", "").lower().startswith("https")
        or "proto=https" in request.headers.get("Forwarded", "").lower().replace('"', "")
    )


def public_root_url() -> str:
    """Return the address of this server as the client knows it, which a proxy may have changed.

    A client can invent the headers that are read here, so use this only in the answer to it.
    """
    forwarded = re.findall(r'(?i)\bhost="?([^";]+)', _first_value("Forwarded"))
    hosts = (_first_value("X-Forwarded-Host"), *forwarded)
    host = next((host for host in hosts if re.fullmatch(_HOST, host)), request.host)
    prefix = quote(_first_value("X-Forwarded-Prefix").strip("/"), safe="/%")
    return f"{'https' if uses_https() else 'http'}://{host}/{prefix}{'/' if prefix else ''}"


def _first_value(header: str) -> str:
    return request.headers.get(header, "").split(",")[0].strip()


def _address(text: str | None) -> IPv4Address | IPv6Address | None:
    try:
        address = ip_address((text or "").strip())
    except ValueError:
        return None
    return (address.ipv4_mapped or address) if isinstance(address, IPv6Address) else address
