"""Check, complete and compare web addresses."""

import re
from urllib.parse import SplitResult, urljoin, urlsplit

from dc2marc.dc.text.cache import cached_per_description
from dc2marc.dc.text.patterns import lazy_pattern

# The fast path: an address that is valid as it stands and can be split without urlsplit.
_SIMPLE_ADDRESS = lazy_pattern(r"https?://(?P<host>[a-z0-9][a-z0-9.-]*+)(?P<path>/[!-\"$->A-~]*+)?")
_WEB_ADDRESS = lazy_pattern(r"(?:https?|ftp)://[^\s/?#]*[^\W_][^\s/?#]*(?:[/?#]\S*)?", re.I)
_WITHOUT_SCHEME = lazy_pattern(r"www\.[\w-]+\.[a-z]\S*|(?:[\w-]+\.){2,}[a-z]{2,3}/\S*", re.I)
_LOCAL_PATH = lazy_pattern(r"file:|[a-z]:[\\/]|\\\\", re.I)
_CREDENTIALS = lazy_pattern(r"(?<=://)[^/?#]*@")
_SESSION_OR_INDEX_IN_PATH = lazy_pattern(r";(?i:jsessionid)=[^/]*|/(?i:index\.html?)$")
_TRACKING_PARAMETER = lazy_pattern(r"utm_\w+|fbclid|gclid|phpsessid|jsessionid|sessionid", re.I)


@cached_per_description
def web_address(text: str) -> str:
    """Return the text as a full address without user name or password, or "" if it is not one."""
    if _split_simple_address(text):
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
    """Percent-encode the bytes of a command-line argument that were not valid UTF-8.

    Python represents such bytes as lone surrogates.
    """
    return re.sub(r"[\udc80-\udcff]", lambda found: f"%{ord(found[0]) - 0xDC00:02X}", address)


def without_credentials(address: str) -> str:
    """Remove the user name and password from an address."""
    return _CREDENTIALS.sub("", address, count=1)


def resolve(reference: str, base: str) -> str:
    """Return the absolute address of a reference, or "" if the base does not give a valid one."""
    if not reference:
        return web_address(base)
    try:
        return web_address(urljoin(base, reference.replace(" ", "%20"))) if base else ""
    except ValueError:
        return ""


def is_local_path(text: str) -> bool:
    """Return whether the text is a `file:` address or a Windows path."""
    return bool(_LOCAL_PATH.match(text))


def host_of(address: str) -> str:
    """Return the host name of an address, without `www.`."""
    simple = _split_simple_address(address)
    return (simple[0] if simple else _split(address).hostname or "").removeprefix("www.")


def path_of(address: str) -> str:
    """Return the path of an address, without its query and fragment."""
    simple = _split_simple_address(address)
    return simple[1] if simple else _split(address).path


@cached_per_description
def address_key(address: str) -> str:
    """Return a key that is equal for different addresses of the same page.

    It ignores the scheme, `www.`, a default port, a final `index.html`, and tracking and session
    parameters. Control numbers depend on it, so its results must not change.
    """
    if simple := _split_simple_address(address):
        return simple[0].removeprefix("www.") + _stable_path(simple[1])
    parts = _split(address)
    query = [
        p
        for p in parts.query.split("&")
        if p and not _TRACKING_PARAMETER.fullmatch(p.split("=")[0])
    ]
    site = re.sub(r"^www\.|:(80|443)$", "", parts.netloc.lower())
    # A fragment that starts like a path is the route of a single-page application.
    route = f"#{parts.fragment}" if parts.fragment.startswith(("/", "!")) else ""
    return site + _stable_path(parts.path) + ("?" + "&".join(query) if query else "") + route


def _split(address: str) -> SplitResult:
    """Split an address. One that is malformed, such as `http://[x`, is taken for a bare path."""
    try:
        return urlsplit(address)
    except ValueError:
        return SplitResult("", "", address, "", "")


def _stable_path(path: str) -> str:
    return _SESSION_OR_INDEX_IN_PATH.sub("", path).rstrip("/")


@cached_per_description
def _split_simple_address(address: str) -> tuple[str, ...]:
    """Return the host and path of an address that has no other parts, or else an empty tuple."""
    found = _SIMPLE_ADDRESS.fullmatch(address)
    return found.groups("") if found else ()
