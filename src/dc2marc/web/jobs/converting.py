"""Converting a document, for the API and for the workbench."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from http import HTTPStatus
from itertools import islice
from typing import NamedTuple

from dc2marc.crosswalk.advice import advise
from dc2marc.crosswalk.crosswalk import DEFAULT, Crosswalk
from dc2marc.crosswalk.load.installed import DRAFT, InstalledCrosswalks
from dc2marc.errors import InputError, UsageError
from dc2marc.pipeline.conversion import Pipeline
from dc2marc.pipeline.result import Conversion
from dc2marc.sources.containers import split_into_records
from dc2marc.sources.entries import Document, Input, gunzip, loaded_input
from dc2marc.web.jobs import Json, shapes
from dc2marc.web.jobs.writing import Download, OutputOptions, write
from dc2marc.web.limits import Limits
from dc2marc.web.problems import ProblemError, without_internals


class WorkerContext(NamedTuple):
    installed: InstalledCrosswalks
    limits: Limits


class ConversionOptions(NamedTuple):
    crosswalk: str = DEFAULT
    settings: tuple[tuple[str, str], ...] = ()
    fallback: bool = True
    encoding: str | None = None
    draft: str | None = None  # YAML that stands in for the crosswalk


class ConversionRequest(NamedTuple):
    name: str
    document: Document
    recipe: ConversionOptions


def prepare(installed: InstalledCrosswalks, limits: Limits) -> WorkerContext:
    """Load the tables that a first job would, so that they do not count against its time."""
    bench = WorkerContext(installed, limits)
    page = Document(b'<html lang="en"><meta name="DC.creator" content="Ann Roe">')
    explain(ConversionRequest("page", page, ConversionOptions()), bench)
    advise(_crosswalk(ConversionOptions(), installed))
    return bench


def convert(order: ConversionRequest, output: OutputOptions, bench: WorkerContext) -> Download:
    return write((conversion.result for conversion in _all(order, bench)), output)


def explain(order: ConversionRequest, bench: WorkerContext) -> list[Json]:
    crosswalk = _crosswalk(order.recipe, bench.installed)
    return [shapes.explained(conversion, crosswalk) for conversion in _all(order, bench)]


def list_results(order: ConversionRequest, bench: WorkerContext) -> list[Json]:
    return [shapes.listed(conversion.result) for conversion in _all(order, bench)]


def examine(order: ConversionRequest, index: int, bench: WorkerContext) -> Json:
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


def review(draft: str, bench: WorkerContext) -> list[Json]:
    """Raises for a mistake in the draft, and returns the advice on it."""
    advice = advise(_crosswalk(ConversionOptions(draft=draft), bench.installed))
    return [{"line": item.line, "cause": item.cause} for item in advice if item.file == DRAFT]


@lru_cache(maxsize=8)
def _crosswalk(recipe: ConversionOptions, installed: InstalledCrosswalks) -> Crosswalk:
    draft = recipe.draft
    layers = installed.layers(recipe.crosswalk) if draft is None else installed.draft(draft)
    return Crosswalk(layers, dict(recipe.settings))


def _one(order: ConversionRequest, index: int, bench: WorkerContext) -> Conversion:
    """The records before it are read, but not converted."""
    for conversion in _converted(islice(_inputs(order, bench), index, None), order.recipe, bench):
        return conversion
    raise ProblemError(HTTPStatus.NOT_FOUND, f"{order.name} has no record {index + 1}")


def _all(order: ConversionRequest, bench: WorkerContext) -> Iterator[Conversion]:
    """Too many are refused before any is converted."""
    most = bench.limits.records
    inputs = list(islice(_inputs(order, bench), most + 1))
    if len(inputs) > most:
        cause = f"more than {most:,} records; split the file, or use the command line"
        raise ProblemError(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, cause)
    return _converted(inputs, order.recipe, bench)


def _inputs(order: ConversionRequest, bench: WorkerContext) -> Iterator[Input]:
    """The page, or each record of any other file."""
    name, document, recipe = order
    if isinstance(document.data, bytes):
        try:
            document = document._replace(data=gunzip(document.data, bench.limits.body_bytes))
        except InputError as error:
            raise InputError(f"{name}: {error}") from error
    read_rules = _crosswalk(recipe, bench.installed).read_rules
    return split_into_records(loaded_input(name, document), read_rules, recipe.encoding)


def _converted(
    inputs: Iterable[Input], recipe: ConversionOptions, bench: WorkerContext
) -> Iterator[Conversion]:
    crosswalk = _crosswalk(recipe, bench.installed)
    pipeline = Pipeline(crosswalk, fallback=recipe.fallback, encoding=recipe.encoding)
    for conversion in map(pipeline.convert, inputs):
        result = conversion.result
        error = without_internals(result.source, result.error)
        yield conversion._replace(result=replace(result, error=error))
