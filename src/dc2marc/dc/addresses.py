"""Web addresses."""

import re
from urllib.parse import urljoin, urlsplit

_WEB_ADDRESS = re.compile(r"(?:https?|ftp)://[^\s/?#]*[^\W_][^\s/?#]*(?:[/?#]\S*)?", re.I)
_WITHOUT_SCHEME = re.compile(r"www\.[\w-]+\.[a-z]\S*|(?:[\w-]+\.){2,}[a-z]{2,3}/\S*", re.I)
_LOCAL_PATH = re.compile(r"file:|[a-z]:[\\/]|\\\\", re.I)
_CREDENTIALS = re.compile(r"(?<=://)[^/?#]*@")
_INCIDENTAL = re.compile(r"utm_\w+|fbclid|gclid|phpsessid|jsessionid|sessionid", re.I)


def web_address(text: str) -> str:
    """The text as a full address with no password in it, or nothing if it is no address."""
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
    try:
        return web_address(urljoin(base, reference.replace(" ", "%20"))) if base else ""
    except ValueError:
        return ""


def is_local_path(text: str) -> bool:
    return bool(_LOCAL_PATH.match(text))


def host_of(address: str) -> str:
    return (urlsplit(address).hostname or "").removeprefix("www.")


def address_key(address: str) -> str:
    """What stays the same when a page moves to https, or is reached through a tracking link."""
    parts = urlsplit(address)
    path = re.sub(r";jsessionid=[^/]*|/index\.html?$", "", parts.path, flags=re.I).rstrip("/")
    query = [p for p in parts.query.split("&") if p and not _INCIDENTAL.fullmatch(p.split("=")[0])]
    site = re.sub(r"^www\.|:(80|443)$", "", parts.netloc.lower())
    # A fragment that starts like a path is the route of a single-page application.
    route = f"#{parts.fragment}" if parts.fragment.startswith(("/", "!")) else ""
    return site + path + ("?" + "&".join(query) if query else "") + route
