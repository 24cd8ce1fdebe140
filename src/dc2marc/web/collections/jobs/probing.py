"""Looks at a source before it is added: what it is, its sets, and its first records."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from http import HTTPStatus
from pathlib import Path

from dc2marc.collection.settings import Settings, read_crosswalk, read_settings
from dc2marc.collection.sources import CollectionSource
from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.errors import InputError
from dc2marc.marc.brief import brief_record
from dc2marc.pipeline.conversion import Pipeline
from dc2marc.pipeline.result import Result
from dc2marc.readers.input import Input
from dc2marc.readers.registry import richness
from dc2marc.sources.harvest.oai_formats import DEFAULT_PREFIX, best_prefix
from dc2marc.sources.harvest.probe import MAX_RECORDS_COUNTED, Probe, RepositoryFacts
from dc2marc.sources.history import History
from dc2marc.sources.http.ssrf import ForbiddenAddressError
from dc2marc.web.collections.directory import open_collection
from dc2marc.web.jobs import Json, json_format
from dc2marc.web.jobs.fetching import FetchContext
from dc2marc.web.problems import ProblemError, without_internals

SAMPLES = 3


def identify(file: Path, url: str, context: FetchContext) -> Json:
    """Return what kind of source the address is, and what can be chosen about it."""
    with _probe(file, url, context) as probe:
        kind, size, repository = probe.identify()
    facts = {
        "kind": kind,
        "size": size,
        "is_size_exact": kind != "file" or size < MAX_RECORDS_COUNTED,
        "address": url,
    }
    return facts | _repository_as_json(repository) if repository else facts


def list_sets(file: Path, url: str, context: FetchContext) -> list[tuple[str, str]]:
    """Return the setSpec and the name of each of a repository's sets."""
    with _probe(file, url, context) as probe:
        return list(probe.sets().items())


def sample(file: Path, source: CollectionSource, _context: object) -> list[Json]:
    """Return the first results of a source, as the collection's crosswalk makes them."""
    settings, crosswalk = settings_and_crosswalk(file)
    pipeline = Pipeline(crosswalk, fallback=settings.fallback, encoding=settings.encoding)
    if source.kind == "pages":
        source = replace(source, places=source.places[:SAMPLES])
    results: list[Json] = []
    for entry in source.inputs().read(
        crosswalk.read_rules, settings.encoding, History(), deletions=False
    ):
        result = pipeline.convert(entry).result if isinstance(entry, Input) else None
        if result and (result.record or result.error):
            results.append(_sample_as_json(result))
        if len(results) == SAMPLES:
            break
    return results


def settings_and_crosswalk(file: Path) -> tuple[Settings, Crosswalk]:
    """Return the settings of a collection, and its crosswalk."""
    with open_collection(file) as collection:
        settings = read_settings(collection)
        return settings, read_crosswalk(collection, settings)


@contextmanager
def _probe(file: Path, url: str, context: FetchContext) -> Iterator[Probe]:
    read_rules, hosts = settings_and_crosswalk(file)[1].read_rules, tuple(map(str, context.allowed))
    with closing(Probe(url, read_rules, hosts, context.limits.seconds)) as probe:
        try:
            yield probe
        except ForbiddenAddressError as error:
            raise ProblemError(HTTPStatus.FORBIDDEN, str(error)) from error
        except InputError as error:
            raise ProblemError(HTTPStatus.BAD_GATEWAY, f"not fetched: {error}") from error


def _repository_as_json(repository: RepositoryFacts) -> Json:
    formats = {DEFAULT_PREFIX: "", **repository.formats}
    pasted = repository.pasted
    # The crosswalk and its settings do not apply to a repository's own MARC.
    marc = {prefix for prefix in formats if "marc" in f"{prefix} {formats[prefix]}".lower()}
    return {
        "address": repository.base_url,
        "title": repository.name,
        "deletions": repository.deletions,
        "formats": [
            {
                "prefix": prefix,
                "is_read": richness(prefix, namespace) > 0,
                "is_marc": prefix in marc,
            }
            for prefix, namespace in formats.items()
        ],
        "best_prefix": best_prefix({prefix: formats[prefix] for prefix in formats.keys() - marc}),
        "prefix": pasted.get("metadataPrefix", ""),
        "sets": [pasted["set"]] if "set" in pasted else [],
        "start": pasted.get("from", ""),
        "end": pasted.get("until", ""),
    }


def _sample_as_json(result: Result) -> Json:
    result = replace(result, error=without_internals(result.source, result.error))
    answer = json_format.result_as_json(result)
    if not result.record:
        return answer
    brief = brief_record(result.record)
    return answer | {"title": brief.title, "authors": brief.authors, "year": brief.year}
