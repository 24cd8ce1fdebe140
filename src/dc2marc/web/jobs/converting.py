"""Converting a document, for the API and for the workbench."""

import logging
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from http import HTTPStatus
from itertools import islice
from typing import NamedTuple

from dc2marc.crosswalk.advice import advise
from dc2marc.crosswalk.crosswalk import DEFAULT, Crosswalk
from dc2marc.crosswalk.installed import DRAFT, Installed
from dc2marc.errors import UsageError
from dc2marc.pipeline.conversion import Conversion, Pipeline
from dc2marc.sources.document import Document, Input
from dc2marc.sources.expansion import expanded
from dc2marc.web.jobs import Json, shapes
from dc2marc.web.jobs.writing import Output, Written, write
from dc2marc.web.limits import Limits
from dc2marc.web.problems import INTERNAL, ProblemError

_log = logging.getLogger(__name__)


class Bench(NamedTuple):
    installed: Installed
    limits: Limits


class Recipe(NamedTuple):
    crosswalk: str = DEFAULT
    settings: tuple[tuple[str, str], ...] = ()
    fallback: bool = True
    encoding: str | None = None
    draft: str | None = None  # YAML that stands in for the crosswalk


class Order(NamedTuple):
    name: str
    document: Document
    recipe: Recipe


def prepare(installed: Installed, limits: Limits) -> Bench:
    """Load the tables that a first job would, so that they do not count against its time."""
    bench = Bench(installed, limits)
    page = Document(b'<html lang="en"><meta name="DC.creator" content="Ann Roe">')
    explain(Order("page", page, Recipe()), bench)
    advise(_crosswalk(Recipe(), installed))
    return bench


def convert(order: Order, output: Output, bench: Bench) -> Written:
    return write((conversion.result for conversion in _all(order, bench)), output)


def explain(order: Order, bench: Bench) -> list[Json]:
    crosswalk = _crosswalk(order.recipe, bench.installed)
    return [shapes.explained(conversion, crosswalk) for conversion in _all(order, bench)]


def list_results(order: Order, bench: Bench) -> list[Json]:
    return [shapes.listed(conversion.result) for conversion in _all(order, bench)]


def examine(order: Order, index: int, bench: Bench) -> Json:
    """One result, explained. For a draft, also the fields that it would have without the draft."""
    crosswalk = _crosswalk(order.recipe, bench.installed)
    answer = shapes.explained(_one(order, index, bench), crosswalk)
    if order.recipe.draft is not None:
        base = crosswalk.extends or DEFAULT
        recipe = order.recipe._replace(crosswalk=base, draft=None)
        with suppress(UsageError):  # the base may lack a setting that the draft adds
            before = _one(order._replace(recipe=recipe), index, bench).result.record
            answer["before"] = {"crosswalk": base, "fields": shapes.fields(before)}
    return answer


def review(draft: str, bench: Bench) -> list[Json]:
    """Raises for a mistake in the draft, and returns the advice on it."""
    advice = advise(_crosswalk(Recipe(draft=draft), bench.installed))
    return [{"line": item.line, "cause": item.cause} for item in advice if item.file == DRAFT]


@lru_cache(maxsize=8)
def _crosswalk(recipe: Recipe, installed: Installed) -> Crosswalk:
    draft = recipe.draft
    layers = installed.layers(recipe.crosswalk) if draft is None else installed.draft(draft)
    return Crosswalk(layers, dict(recipe.settings))


def _pipeline(recipe: Recipe, installed: Installed) -> Pipeline:
    crosswalk = _crosswalk(recipe, installed)
    return Pipeline(crosswalk, fallback=recipe.fallback, encoding=recipe.encoding)


def _one(order: Order, index: int, bench: Bench) -> Conversion:
    """The records before it are read, but not converted."""
    name, document, recipe = order
    pipeline = _pipeline(recipe, bench.installed)
    reading = _crosswalk(recipe, bench.installed).reading
    sources = expanded(Input(name, lambda: document), reading, recipe.encoding)
    for source in islice(sources, index, None):
        return _without_internals(pipeline.convert(source))
    raise ProblemError(HTTPStatus.NOT_FOUND, f"{name} has no record {index + 1}")


def _all(order: Order, bench: Bench) -> Iterator[Conversion]:
    pipeline, most = _pipeline(order.recipe, bench.installed), bench.limits.records
    for count, conversion in enumerate(pipeline.convert_document(order.name, order.document), 1):
        if count > most:
            cause = f"more than {most:,} records; split the file, or use the command line"
            raise ProblemError(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, cause)
        yield _without_internals(conversion)


def _without_internals(conversion: Conversion) -> Conversion:
    result = conversion.result
    if not (result.error or "").startswith("internal error"):
        return conversion
    _log.error("%r: %s", result.source, result.error)
    return conversion._replace(result=replace(result, error=INTERNAL))
