"""Web addresses."""

import re
from urllib.parse import urljoin, urlsplit

from dc2marc.dc.text.cache import cached_per_description
from dc2marc.dc.text.patterns import lazy_pattern

# An address with nothing to mend or to refuse, and no need of urlsplit.
_USUAL = lazy_pattern(r"https?://(?P<host>[a-z0-9][a-z0-9.-]*+)(?P<path>/[!-\"$->A-~]*+)?")
_WEB_ADDRESS = lazy_pattern(r"(?:https?|ftp)://[^\s/?#]*[^\W_][^\s/?#]*(?:[/?#]\S*)?", re.I)
_WITHOUT_SCHEME = lazy_pattern(r"www\.[\w-]+\.[a-z]\S*|(?:[\w-]+\.){2,}[a-z]{2,3}/\S*", re.I)
_LOCAL_PATH = lazy_pattern(r"file:|[a-z]:[\\/]|\\\\", re.I)
_CREDENTIALS = lazy_pattern(r"(?<=://)[^/?#]*@")
_INCIDENTAL_IN_PATH = lazy_pattern(r";(?i:jsessionid)=[^/]*|/(?i:index\.html?)$")
_INCIDENTAL = lazy_pattern(r"utm_\w+|fbclid|gclid|phpsessid|jsessionid|sessionid", re.I)


def web_address(text: str) -> str:
    """The text as a full address with no password in it, or nothing if it is no address."""
    if _usual(text):
        return text
    if _WITHOUT_SCHEME.fullmatch(text):
        text = f"http://{text}"
    if not _WEB_ADDRESS.fullmatch(text):
        return ""
    try:
        host = urlsplit(text).hostname
    except ValueError:
        return ""
    scheme, _, rest = without_credentials(text).partition(":")
    return f"{scheme.lower()}:{rest}" if host else ""


def escape_stray_bytes(address: str) -> str:
    """Python hands on the bytes of an argument that are not UTF-8 as lone surrogates."""
    return re.sub(r"[\udc80-\udcff]", lambda found: f"%{ord(found[0]) - 0xDC00:02X}", address)


def without_credentials(address: str) -> str:
    return _CREDENTIALS.sub("", address, count=1)


def resolve(reference: str, base: str) -> str:
    if not reference:
        return web_address(base)
    try:
        return web_address(urljoin(base, reference.replace(" ", "%20"))) if base else ""
    except ValueError:
        return ""


def is_local_path(text: str) -> bool:
    return bool(_LOCAL_PATH.match(text))


def host_of(address: str) -> str:
    usual = _usual(address)
    return (usual[0] if usual else urlsplit(address).hostname or "").removeprefix("www.")


def path_of(address: str) -> str:
    usual = _usual(address)
    return usual[1] if usual else urlsplit(address).path


@cached_per_description
def address_key(address: str) -> str:
    """What stays the same when a page moves to https, or is reached through a tracking link."""
    if usual := _usual(address):
        return usual[0].removeprefix("www.") + _lasting_path(usual[1])
    parts = urlsplit(address)
    query = [p for p in parts.query.split("&") if p and not _INCIDENTAL.fullmatch(p.split("=")[0])]
    site = re.sub(r"^www\.|:(80|443)$", "", parts.netloc.lower())
    # A fragment that starts like a path is the route of a single-page application.
    route = f"#{parts.fragment}" if parts.fragment.startswith(("/", "!")) else ""
    return site + _lasting_path(parts.path) + ("?" + "&".join(query) if query else "") + route


def _lasting_path(path: str) -> str:
    return _INCIDENTAL_IN_PATH.sub("", path).rstrip("/")


@cached_per_description
def _usual(address: str) -> tuple[str, ...]:
    """The host and the path, if that is all there is."""
    found = _USUAL.fullmatch(address)
    return found.groups("") if found else ()
