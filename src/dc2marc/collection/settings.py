"""The settings of a collection, and the crosswalk that they name."""

import os
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import TYPE_CHECKING, Any

from dc2marc.collection.file import Collection, with_tuples
from dc2marc.collection.records.reasons import HOLDING_BITS
from dc2marc.crosswalk.crosswalk import DEFAULT, Crosswalk
from dc2marc.crosswalk.load.layers import (
    Layer,
    Layers,
    bundled_files,
    read_layers,
)
from dc2marc.dc.values.addresses import without_credentials
from dc2marc.enrich.authorities.index import AuthorityIndex
from dc2marc.errors import UsageError
from dc2marc.pipeline.catalogue.options import catalogue_check
from dc2marc.pipeline.converter import require_withdrawal_options
from dc2marc.readers.charset.decoding import require_codec
from dc2marc.sources.http.options import FetchOptions

if TYPE_CHECKING:
    from dc2marc.pipeline.catalogue.check import CatalogueCheck

OVERLAY = "the collection's overlay"  # the name that messages use for it
MAX_HARVEST_HOURS = 24 * 366


@dataclass(frozen=True, slots=True, kw_only=True)
class Settings:
    """All that a user chooses for a whole collection. A new field needs a default."""

    crosswalk: str = DEFAULT  # a bundled crosswalk's name, or the path of a file
    crosswalk_settings: Mapping[str, str] = field(default_factory=dict)
    overlay: str = ""  # YAML that is laid over the crosswalk, whatever its `extends` says
    fallback: bool = True
    encoding: str | None = None
    doi: bool = False
    authorities: str = ""  # the path of an index
    catalogue: str = field(default="", repr=False)  # an SRU address, which may hold a password
    catalogue_indexes: tuple[str, ...] = ()
    # Not None if the address came from the workbench. It is then always asked through the guard.
    catalogue_allowed_hosts: tuple[str, ...] | None = None
    skip_duplicates: bool = False  # leave out a record if the catalogue has its identifier
    withdraw_missing: float | None = None
    ignored_reasons: tuple[str, ...] = ()  # these kinds of reason do not call for review
    holds_back: bool = False  # a record that needs review is not delivered
    has_public_feed: bool = False  # the feed is offered to other machines too
    harvest_hours: float | None = None  # how often `serve` harvests; None for never


def read_settings(collection: Collection) -> Settings:
    """Return the stored settings."""
    stored = collection.property("settings") or {}
    return replace(Settings(), **with_tuples(stored))


def change_settings(collection: Collection, **changes: Any) -> Settings:
    """Store new values for some settings. Raise UsageError, and change nothing, if one is wrong.

    Records follow a new crosswalk at the next `map_pending`.
    """
    if (name := changes.get("crosswalk")) and name not in bundled_files():
        read_layers(name)  # names the file as it was given, if it is missing
        changes["crosswalk"] = os.path.realpath(name)
    if index := changes.get("authorities"):
        AuthorityIndex(index).close()
        changes["authorities"] = os.path.abspath(index)  # noqa: PTH100 - a link may be moved
    if address := changes.get("catalogue"):
        changes.setdefault("catalogue_allowed_hosts", None)
        if without_credentials(address) != address or "?" in address:
            collection.make_private()
    elif "catalogue" in changes:
        changes |= {"catalogue_indexes": (), "skip_duplicates": False}
    with collection.writing():
        before = read_settings(collection)
        settings = replace(before, **changes)
        _check(settings)
        collection.set_property("settings", asdict(settings))
        layers = crosswalk_layers(collection, settings)
        Crosswalk(layers, settings.crosswalk_settings)
        keep_crosswalk_files(collection, layers)
        if settings.holds_back != before.holds_back:
            statement = "UPDATE records SET is_held = ? WHERE review & ?"
            collection.execute(statement, (settings.holds_back, HOLDING_BITS))
    return settings


def catalogue_of(
    settings: Settings, allowed_hosts: tuple[str, ...] | None = None
) -> "CatalogueCheck | None":
    """Return the check against the catalogue, if there is one. It never leaves a record out."""
    if settings.skip_duplicates and not settings.catalogue:
        raise UsageError("duplicates can be left out only if a catalogue is named")
    options = FetchOptions(
        allowed_hosts=guard_hosts(settings.catalogue_allowed_hosts, allowed_hosts)
    )
    return catalogue_check(
        settings.catalogue or None,
        settings.catalogue_indexes,
        skip_duplicates=False,
        options=options,
    )


def guard_hosts(
    stored: tuple[str, ...] | None, current: tuple[str, ...] | None
) -> tuple[str, ...] | None:
    """Return the hosts that the guard allows for an address, or None if it is not guarded.

    A running server's list replaces the one that was stored when the address was given.
    """
    return stored if stored is None or current is None else current


def read_crosswalk(collection: Collection, settings: Settings) -> Crosswalk:
    """Load the crosswalk that the settings name, with their overlay and values."""
    return Crosswalk(crosswalk_layers(collection, settings), settings.crosswalk_settings)


def crosswalk_layers(collection: Collection, settings: Settings) -> Layers:
    """Read the crosswalk's files. If the user's own file has gone, use the copy that was kept."""
    if is_crosswalk_file_missing(settings) and (kept := collection.property("crosswalk files")):
        base = read_layers(kept["base"]).stack if kept["base"] else _reading_layer()
        stack = [*base, *(Layer.parse(text, file) for file, text in kept["own"])]
    else:
        stack = list(read_layers(settings.crosswalk).stack)
    return Layers([*stack, Layer.parse(settings.overlay, OVERLAY)] if settings.overlay else stack)


def is_crosswalk_file_missing(settings: Settings) -> bool:
    """Tell whether the crosswalk is a file that is no longer there."""
    return settings.crosswalk not in bundled_files() and not os.path.lexists(settings.crosswalk)


def keep_crosswalk_files(collection: Collection, layers: Layers) -> None:
    """Keep a copy of the user's own files, so that the collection still works without them."""
    bundled = {str(path): name for name, path in bundled_files().items()}
    files = [(layer.root.file, layer.text) for layer in layers.stack[1:]]
    base = [bundled[file] for file, _ in files if file in bundled]
    own = [(file, text) for file, text in files if file not in bundled and file != OVERLAY]
    collection.set_property("crosswalk files", {"base": base[-1] if base else "", "own": own})


def _reading_layer() -> tuple[Layer, ...]:
    return read_layers(DEFAULT).stack[:1]


def _check(settings: Settings) -> None:
    require_withdrawal_options(settings.withdraw_missing, has_state=True)
    catalogue_of(settings)
    if settings.encoding:
        require_codec(settings.encoding)
    hours = settings.harvest_hours
    if hours is not None and not 0 < hours <= MAX_HARVEST_HOURS:
        raise UsageError(
            f"the hours between harvests must be above 0 and at most {MAX_HARVEST_HOURS:,}"
        )
