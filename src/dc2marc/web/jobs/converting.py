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
from dc2marc.pipeline.charset_check import require_charset
from dc2marc.pipeline.conversion import Pipeline
from dc2marc.pipeline.result import Conversion
from dc2marc.readers.input import Document, Input, loaded_input
from dc2marc.readers.limits import gunzip
from dc2marc.sources.containers import split_into_records
from dc2marc.web.jobs import Json, json_format
from dc2marc.web.jobs.writing import Download, OutputOptions, write
from dc2marc.web.limits import Limits
from dc2marc.web.problems import ProblemError, without_internals


class WorkerContext(NamedTuple):
    """What a worker process keeps from one job to the next."""

    installed: InstalledCrosswalks
    limits: Limits


class ConversionOptions(NamedTuple):
    """The caller's choices that decide what the records hold."""

    crosswalk: str = DEFAULT
    settings: tuple[tuple[str, str], ...] = ()
    fallback: bool = True
    encoding: str | None = None
    draft: str | None = None  # the text of a crosswalk to use in place of `crosswalk`


class ConversionRequest(NamedTuple):
    """A document to convert, the name that messages use for it, and the options."""

    name: str
    document: Document
    options: ConversionOptions


def prepare(installed: InstalledCrosswalks, limits: Limits) -> WorkerContext:
    """Return the context for a new worker.

    A small page is converted first. That loads the modules and tables, so that loading them does
    not count towards the time limit of the first job.
    """
    context = WorkerContext(installed, limits)
    page = Document(b'<html lang="en"><meta name="DC.creator" content="Ann Roe">')
    explain(ConversionRequest("page", page, ConversionOptions()), context)
    advise(_crosswalk(ConversionOptions(), installed))
    return context


def convert(request: ConversionRequest, output: OutputOptions, context: WorkerContext) -> Download:
    """Convert the document, and return its records as one file."""
    require_charset(_pipeline(request.options, context), output.charset)
    return write((conversion.result for conversion in _convert_all(request, context)), output)


def explain(request: ConversionRequest, context: WorkerContext) -> list[Json]:
    """Convert the document, and return each result with its explanation."""
    crosswalk = _crosswalk(request.options, context.installed)
    return [
        json_format.explanation_as_json(conversion, crosswalk)
        for conversion in _convert_all(request, context)
    ]


def list_results(request: ConversionRequest, context: WorkerContext) -> list[Json]:
    """Convert the document, and return each result without an explanation."""
    return [
        json_format.result_as_json(conversion.result)
        for conversion in _convert_all(request, context)
    ]


def examine(request: ConversionRequest, index: int, context: WorkerContext) -> Json:
    """Return one result with its explanation.

    For a draft, `before` holds the fields that the crosswalk which it extends would give.
    """
    crosswalk = _crosswalk(request.options, context.installed)
    answer = json_format.explanation_as_json(_convert_one(request, index, context), crosswalk)
    if request.options.draft is not None:
        base = crosswalk.extends or DEFAULT
        options = request.options._replace(crosswalk=base, draft=None)
        with suppress(UsageError):  # the base may lack a setting that the draft adds
            before = _convert_one(request._replace(options=options), index, context).result.record
            answer["before"] = {"crosswalk": base, "fields": json_format.fields_as_json(before)}
    return answer


def review(draft: str, context: WorkerContext) -> list[Json]:
    """Return the warnings about a draft crosswalk. Raise CrosswalkError if it has a mistake."""
    advice = advise(_crosswalk(ConversionOptions(draft=draft), context.installed))
    return [{"line": item.line, "cause": item.cause} for item in advice if item.file == DRAFT]


@lru_cache(maxsize=8)
def _crosswalk(options: ConversionOptions, installed: InstalledCrosswalks) -> Crosswalk:
    draft = options.draft
    layers = installed.layers(options.crosswalk) if draft is None else installed.draft(draft)
    return Crosswalk(layers, dict(options.settings))


def _pipeline(options: ConversionOptions, context: WorkerContext) -> Pipeline:
    crosswalk = _crosswalk(options, context.installed)
    return Pipeline(crosswalk, fallback=options.fallback, encoding=options.encoding)


def _convert_one(request: ConversionRequest, index: int, context: WorkerContext) -> Conversion:
    """Convert the input at this index. Those before it are read, but not converted."""
    for conversion in _convert_inputs(
        islice(_inputs(request, context), index, None), request.options, context
    ):
        return conversion
    raise ProblemError(HTTPStatus.NOT_FOUND, f"{request.name} has no record {index + 1}")


def _convert_all(request: ConversionRequest, context: WorkerContext) -> Iterator[Conversion]:
    """Convert every input. If there are too many, fail before any is converted."""
    limit = context.limits.records
    inputs = list(islice(_inputs(request, context), limit + 1))
    if len(inputs) > limit:
        cause = f"more than {limit:,} records; split the file, or use the command line"
        raise ProblemError(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, cause)
    return _convert_inputs(inputs, request.options, context)


def _inputs(request: ConversionRequest, context: WorkerContext) -> Iterator[Input]:
    """Return the document's inputs: one for a page, and one for each record of any other file."""
    name, document, options = request
    if isinstance(document.data, bytes):
        try:
            document = document._replace(data=gunzip(document.data, context.limits.body_bytes))
        except InputError as error:
            raise InputError(f"{name}: {error}") from error
    read_rules = _crosswalk(options, context.installed).read_rules
    return split_into_records(loaded_input(name, document), read_rules, options.encoding)


def _convert_inputs(
    inputs: Iterable[Input], options: ConversionOptions, context: WorkerContext
) -> Iterator[Conversion]:
    for conversion in map(_pipeline(options, context).convert, inputs):
        result = conversion.result
        error = without_internals(result.source, result.error)
        yield conversion._replace(result=replace(result, error=error))
