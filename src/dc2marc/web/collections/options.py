"""The settings of a collection that are not in its overlay, as the browser sees and sends them."""

from dataclasses import replace
from pathlib import PurePath
from typing import Any

from dc2marc.collection.records.reasons import KINDS
from dc2marc.collection.settings import Settings
from dc2marc.dc.values.addresses import without_credentials
from dc2marc.errors import UsageError
from dc2marc.web.jobs import Json
from dc2marc.web.service import Service

INDEX_SUFFIX = ".authorities"

_NUMBER = (int, float, type(None))
_TYPES: dict[str, tuple[type, ...]] = {
    "fallback": (bool,),
    "encoding": (str, type(None)),
    "doi": (bool,),
    "authorities": (str,),
    "catalogue": (str,),
    "catalogue_indexes": (list,),
    "skip_duplicates": (bool,),
    "withdraw_missing": _NUMBER,
    "ignored_reasons": (list,),
    "holds_back": (bool,),
    "has_public_feed": (bool,),
    "harvest_hours": _NUMBER,
}


def options_as_json(settings: Settings) -> Json:
    """Return the options without any path or password. A query may hold a key, so it is cut off."""
    return {name: getattr(settings, name) for name in _TYPES} | {
        "authorities": PurePath(settings.authorities).name,
        "catalogue": without_credentials(settings.catalogue).partition("?")[0],
    }


def authority_indexes(service: Service) -> dict[str, str]:
    """Return the path of each index that the browser may choose, by the name of its file."""
    return {file.name: str(file) for file in service.collections.files(INDEX_SUFFIX).values()}


def with_options(settings: Settings, given: dict[str, Any], service: Service) -> Settings:
    """Return the settings with those options that differ from what the browser was shown."""
    shown, changes = options_as_json(settings), dict[str, Any]()
    for name, value in given.items():
        if type(value) not in _TYPES.get(name, ()):
            raise UsageError(f"{name} is no option, or cannot have this value")
        if isinstance(value, list):
            value = tuple(map(str, value))
        if value != shown[name]:
            changes[name] = value
    if unknown := set(changes.get("ignored_reasons", ())) - KINDS.keys():
        raise UsageError(f"{min(unknown)!r} is no kind of reason for review")
    if index := changes.get("authorities"):
        if index not in (indexes := authority_indexes(service)):
            raise UsageError(f"the server has no index of authorities called {index!r}")
        changes["authorities"] = indexes[index]
    if changes.get("catalogue"):
        changes["catalogue_allowed_hosts"] = service.background.allowed_hosts
    return replace(settings, **changes)
