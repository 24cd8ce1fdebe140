"""Where the DOI services are. This module is quick to import, unlike the client."""

import os
import re
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from dc2marc.dc.values.addresses import web_address
from dc2marc.errors import UsageError

_DEFAULT_ADDRESSES = {
    "DC2MARC_CROSSREF_URL": "https://api.crossref.org",
    "DC2MARC_DATACITE_URL": "https://api.datacite.org",
    "DC2MARC_DOI_URL": "https://doi.org",
}
_EMAIL = r"[\w.!#$%&'*+/=?^`{|}~-]+@[\w-]+(?:\.[\w-]+)+"


def resolver_address() -> str:
    """Return the address of doi.org, or of the server that the user has put in its place."""
    return _address("DC2MARC_DOI_URL")


def _address(variable: str) -> str:
    address = os.environ.get(variable, "").strip() or _DEFAULT_ADDRESSES[variable]
    if not (address.startswith(("http://", "https://")) and web_address(address)):
        raise UsageError(f"{variable} must be a web address that starts with http:// or https://")
    return address.rstrip("/")


def contact_address() -> str:
    """Return the e-mail address that the user has given for others to write to, or ""."""
    return os.environ.get("DC2MARC_CONTACT", "").strip().removeprefix("mailto:")


def _cache_directory() -> Path:
    from platformdirs import user_cache_path

    chosen = os.environ.get("DC2MARC_CACHE_DIR")
    return Path(chosen).absolute() if chosen else user_cache_path("dc2marc", appauthor=False)


@dataclass(frozen=True, slots=True, kw_only=True)
class DoiSettings:
    """The settings of --doi. Those that are not given come from the environment.

    A wrong one raises UsageError.
    """

    crossref: str = field(default_factory=partial(_address, "DC2MARC_CROSSREF_URL"))
    datacite: str = field(default_factory=partial(_address, "DC2MARC_DATACITE_URL"))
    resolver: str = field(default_factory=resolver_address)
    contact: str = field(default_factory=contact_address)
    cache_directory: Path = field(default_factory=_cache_directory)

    def __post_init__(self) -> None:
        if self.contact and not re.fullmatch(_EMAIL, self.contact, re.ASCII):
            raise UsageError("DC2MARC_CONTACT must be an e-mail address, such as ann@example.org")
