"""Tell which site an address belongs to, and which sites get the user's own headers."""

from collections.abc import Mapping
from urllib.parse import urlsplit

from dc2marc.dc.values.addresses import without_credentials

_DEFAULT_PORTS = {"http": ":80", "https": ":443"}


def site_of(url: str) -> str:
    """Return the scheme, host and port, which together have one robots.txt."""
    try:
        parts = urlsplit(without_credentials(url))
        host = parts.netloc if parts.netloc.isascii() else parts.netloc.encode("idna").decode()
    except ValueError:
        return ""
    return f"{parts.scheme}://{host.removesuffix(_DEFAULT_PORTS.get(parts.scheme, ''))}".lower()


def may_share_secrets(site: str, other: str) -> bool:
    """Tell whether the other site is the same one, or is its https form on the default port."""
    return other == site or site == _plain_form(other)


def _plain_form(site: str) -> str:
    has_port = site.rpartition(":")[2].isdecimal()
    return site if has_port else site.replace("https://", "http://", 1)


class OwnHeaders:
    """The headers of --header, which go only to the sites that the user has named."""

    def __init__(self, headers: Mapping[str, str]) -> None:
        self._headers = headers
        self._sites: set[str] = set()

    def allow(self, url: str) -> None:
        """Note an address that the user has named."""
        if self._headers:
            self._sites.add(site_of(url))

    def to_send(self, url: str) -> Mapping[str, str]:
        """Return the headers for one request."""
        site = site_of(url)
        return self._headers if site in self._sites or _plain_form(site) in self._sites else {}
