"""Turn the options of `collection new` and `collection set` into sources and settings."""

import os
import sys
from collections.abc import Callable, Iterator
from dataclasses import fields, replace
from typing import Any

import click
from click.core import ParameterSource

from dc2marc.cli.options import (
    declare_pipeline_options,
    take_harvests,
    with_options,
    withdraw_missing_option,
)
from dc2marc.collection.file import Collection
from dc2marc.collection.settings import Settings, change_settings, read_settings
from dc2marc.collection.sources import CollectionSource, add_source
from dc2marc.dc.values.identifiers import link
from dc2marc.errors import UsageError
from dc2marc.sources.doi.addresses import is_bare_doi
from dc2marc.sources.inputs import is_url, shared_base_url

_OWN_OPTIONS = (
    withdraw_missing_option,
    click.option(
        "--hold/--no-hold",
        "holds_back",
        help="Deliver no record that needs review until it is corrected or marked as seen.",
    ),
    click.option(
        "--feed/--no-feed",
        "has_public_feed",
        help="Let `serve` offer the collection's OAI-PMH feed to other machines too.",
    ),
    click.option(
        "--every",
        "harvest_hours",
        metavar="HOURS",
        type=click.FloatRange(min=0),
        help="Let `serve` harvest the collection this often. 0 turns that off.",
    ),
)


def collection_options(command: Callable[..., int]) -> Callable[..., int]:
    """Add the options for sources and settings to a command."""
    return declare_pipeline_options(with_options(command, _OWN_OPTIONS))


def apply_options(collection: Collection, options: dict[str, Any]) -> None:
    """Add the sources and change the settings that were given. If one is wrong, change nothing."""
    sources = list(_sources(options))
    with collection.writing():
        change_settings(collection, **_changes(read_settings(collection), options))
        for source in sources:
            add_source(collection, source, sys.stdin.buffer.read() if _is_piped(source) else None)


def _changes(settings: Settings, options: dict[str, Any]) -> dict[str, Any]:
    context = click.get_current_context()
    given = {
        name: value
        for name, value in options.items()
        if context.get_parameter_source(name) != ParameterSource.DEFAULT
    }
    changes = {field.name: given[field.name] for field in fields(Settings) if field.name in given}
    if "catalogue_index" in given:
        changes["catalogue_indexes"] = given["catalogue_index"]
    if "no_fallback" in given:
        changes["fallback"] = False
    if "harvest_hours" in given:
        changes["harvest_hours"] = given["harvest_hours"] or None
    changes["crosswalk_settings"] = {**settings.crosswalk_settings, **options["settings"]}
    return changes


def _sources(options: dict[str, Any]) -> Iterator[CollectionSource]:
    take_harvests(options.__getitem__)  # checks that the options fit together
    if "-" in options["urls"]:
        raise UsageError("a collection reads its list again at each harvest, so name a file")
    fetched = CollectionSource(
        "pages", (), timeout=options["timeout"], delay=options["delay"], headers=options["headers"]
    )
    named = [link(source) if is_bare_doi(source) else source for source in options["sources"]]
    paths = [source for source in named if not is_url(source)]
    base_url = shared_base_url(options["base_url"] or "", len(paths))
    for path in paths:
        if path == "-":
            own_base = "" if len(paths) > 1 else base_url
            yield CollectionSource("upload", ("standard input",), base_url=own_base)
        else:
            yield CollectionSource("path", (_existing(path),), base_url=base_url)
    if pages := tuple(filter(is_url, named)):
        yield replace(fetched, places=pages)
    for path in options["urls"]:
        yield replace(fetched, kind="url-list", places=(_existing(path),))
    dated = replace(fetched, start=options["start"], end=options["end"])
    for url in options["sitemap"]:
        yield replace(dated, kind="sitemap", places=(url,))
    for url in options["oai"]:
        sets, prefix = options["oai_set"], options["oai_prefix"]
        yield replace(dated, kind="repository", places=(url,), oai_sets=sets, oai_prefix=prefix)


def _existing(path: str) -> str:
    """Return the absolute path, so that the collection can be harvested from any directory."""
    if not os.path.exists(path):  # noqa: PTH110 - unlike Path.exists, it never raises
        raise UsageError(f"{path}: no such file or directory")
    return os.path.abspath(path)  # noqa: PTH100 - a symbolic link may later point elsewhere


def _is_piped(source: CollectionSource) -> bool:
    return source.kind == "upload"
