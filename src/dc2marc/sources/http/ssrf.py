"""Protect against server-side request forgery: the service fetches only from public hosts."""

import os
import socket
from collections.abc import Collection
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network
from typing import Any, NamedTuple, Self
from urllib.parse import urlsplit

from requests import PreparedRequest, Response
from urllib3.connection import HTTPConnection, HTTPSConnection
from urllib3.connectionpool import HTTPConnectionPool, HTTPSConnectionPool
from urllib3.exceptions import ConnectTimeoutError, NameResolutionError

from dc2marc.errors import InputError, UsageError
from dc2marc.sources.http.deadline import TimedAdapter

_GLOBAL_UNICAST = ip_network("2000::/3")
_NAT64 = ip_network("64:ff9b::/96")  # RFC 6052: the last 32 bits are an IPv4 address
# `is_global` is true for these networks, in some or all versions of Python.
_NOT_PUBLIC = tuple(
    map(
        ip_network,
        (
            "168.63.129.16/32",  # Azure's channel from a guest to its host
            "192.0.0.0/24",  # protocol assignments
            "192.88.99.0/24",  # 6to4 relays
            "224.0.0.0/4",  # multicast
            "2001::/23",  # protocol assignments, Teredo among them
            "2002::/16",  # 6to4
            "3fff::/20",  # documentation
        ),
    )
)


class ForbiddenAddressError(InputError):
    """The host has no public address, and was not allowed by name."""


class NamedHost(NamedTuple):
    """A host that the operator allows, although it is not public."""

    name: str
    port: int | None = None  # None for any

    @classmethod
    def parse(cls, text: str) -> Self:
        mistake = UsageError(f"{text!r} is no host; write it like intranet.example or wiki:8080")
        try:
            parts = urlsplit(f"//{text}")
            if not parts.hostname or parts.netloc != text or set(text) & set("@* "):
                raise mistake
            return cls(parts.hostname.rstrip(".").encode("idna").decode(), parts.port)
        except ValueError as error:
            raise mistake from error

    def __str__(self) -> str:
        name = f"[{self.name}]" if ":" in self.name else self.name
        return name if self.port is None else f"{name}:{self.port}"

    def covers(self, name: str, port: int) -> bool:
        return name.lower() == self.name and self.port in (None, port)


def is_public(address: IPv4Address | IPv6Address) -> bool:
    if isinstance(address, IPv6Address):
        if address.ipv4_mapped or address in _NAT64:
            return is_public(IPv4Address(address.packed[-4:]))
        if address not in _GLOBAL_UNICAST:
            return False
    return address.is_global and not any(address in network for network in _NOT_PUBLIC)


class GuardedAdapter(TimedAdapter):
    """An adapter that checks the address of every connection, also after a redirect."""

    def __init__(self, allowed: Collection[NamedHost] = ()) -> None:
        self._allowed = allowed
        super().__init__()

    def init_poolmanager(self, *arguments: Any, **options: Any) -> None:
        super().init_poolmanager(*arguments, **options)
        self.poolmanager.pool_classes_by_scheme = {
            "http": lambda *place, **rest: _Pool(*place, allowed=self._allowed, **rest),
            "https": lambda *place, **rest: _SecurePool(*place, allowed=self._allowed, **rest),
        }

    def send(self, request: PreparedRequest, *arguments: Any, **options: Any) -> Response:
        # A session that ignores the proxies in the environment ignores this variable too.
        if bundle := os.environ.get("REQUESTS_CA_BUNDLE"):
            options["verify"] = bundle
        return super().send(request, *arguments, **options)

    def proxy_manager_for(self, proxy: str, **options: Any) -> Any:
        raise ForbiddenAddressError("a proxy would hide the address that is connected to")


def guard_for(allowed_hosts: Collection[str] | None) -> GuardedAdapter | None:
    """Return the adapter that `FetchOptions.allowed_hosts` asks for, or None for no guard."""
    if allowed_hosts is None:
        return None
    return GuardedAdapter([NamedHost.parse(host) for host in allowed_hosts])


class _Connection(HTTPConnection):
    def __init__(self, *arguments: Any, allowed: Collection[NamedHost], **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._allowed = allowed

    def _new_conn(self) -> socket.socket:
        if any(host.covers(self.host, self.port) for host in self._allowed):
            return super()._new_conn()
        *others, last = self._public_addresses()
        for address in others:
            try:
                return self._connect_to(address)
            except ConnectTimeoutError:  # also the base of NewConnectionError
                continue
        return self._connect_to(last)

    def _public_addresses(self) -> list[str]:
        try:
            answers = socket.getaddrinfo(self.host, self.port, type=socket.SOCK_STREAM)
        except socket.gaierror as error:
            raise NameResolutionError(self.host, self, error) from error
        addresses = (str(answer[4][0]) for answer in answers)
        if public := [address for address in addresses if is_public(ip_address(address))]:
            return public
        raise ForbiddenAddressError(
            f"{self.host} is not a public host; the operator can allow it with --allow-fetch"
        )

    def _connect_to(self, address: str) -> socket.socket:
        """Connect to the IP address, because a second look-up of the name could differ."""
        name, self.host = self.host, address
        try:
            return super()._new_conn()
        finally:
            self.host = name  # for the Host header and the certificate


class _SecureConnection(_Connection, HTTPSConnection):
    pass


class _Pool(HTTPConnectionPool):
    ConnectionCls = _Connection


class _SecurePool(HTTPSConnectionPool):
    ConnectionCls = _SecureConnection
