"""The public interface to the pipeline."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import closing
from pathlib import Path
from typing import TypeVar

from dc2marc.crosswalk.crosswalk import DEFAULT, Crosswalk
from dc2marc.errors import UsageError
from dc2marc.pipeline.catalogue.options import catalogue_check
from dc2marc.pipeline.conversion import Pipeline
from dc2marc.pipeline.result import Result
from dc2marc.readers.input import Document, loaded_input
from dc2marc.sources.http.options import FetchOptions
from dc2marc.sources.inputs import Inputs, checked_address
from dc2marc.sources.local.paths import Source

_Name = TypeVar("_Name", str, Source)


class Converter:
    """Converts pages and files with one crosswalk.

    A wrong crosswalk or option raises UsageError. A bad input gives a Result that says why.
    """

    def __init__(
        self,
        crosswalk: str | os.PathLike[str] = DEFAULT,
        *,
        settings: Mapping[str, str] | None = None,
        fallback: bool = True,
        encoding: str | None = None,
        timeout: float | None = None,
        delay: float = 0,
        headers: Mapping[str, str] | None = None,
        doi: bool = False,
        authorities: str | os.PathLike[str] | None = None,
        catalogue: str | None = None,
        catalogue_index: str | Iterable[str] = (),
        skip_duplicates: bool = False,
    ) -> None:
        self._fills_from_doi = doi
        self._options = FetchOptions(timeout, delay, dict(headers or {}))
        pipeline = Pipeline(Crosswalk(crosswalk, settings), fallback=fallback, encoding=encoding)
        self._pipeline = pipeline if authorities is None else pipeline.with_authorities(authorities)
        self._pipeline_for_run()  # a wrong setting of --doi is refused now
        catalogue_step = catalogue_check(
            catalogue,
            _one_or_many(catalogue_index),
            skip_duplicates=skip_duplicates,
            options=self._options,
        )
        self._check = catalogue_step.check if catalogue_step else _unchanged

    def convert(
        self,
        *sources: Source,
        base_url: str | None = None,
        urls: Source | Iterable[Source] = (),
        sitemap: str | Iterable[str] = (),
        oai: str | Iterable[str] = (),
        oai_set: str | Iterable[str] = (),
        oai_prefix: str = "",
        start: str = "",
        end: str = "",
        deleted: bool = False,
        state: Source | None = None,
        withdraw_missing: float | None = None,
    ) -> Iterator[Result]:
        """Yield a result for each page or record of the sources and the harvests, in order.

        The keywords are the command's options; `start` and `end` are --from and --until. With
        `state`, the records count as delivered only when the iterator has been used up.
        """
        from dc2marc.sources.harvest.targets import harvest_targets

        for source in sources:
            if not isinstance(source, str | os.PathLike):
                raise TypeError(f"a source is a URL or a path, not {type(source).__name__}")
        require_withdrawal_options(withdraw_missing, has_state=state is not None)
        harvests = harvest_targets(
            urls=_one_or_many(urls),
            sitemap=_one_or_many(sitemap),
            oai=_one_or_many(oai),
            oai_set=_one_or_many(oai_set),
            oai_prefix=oai_prefix,
            start=start,
            end=end,
        )
        inputs = Inputs(sources, base_url, harvests, self._options)
        wants_deletions = deleted or withdraw_missing is not None
        pipeline = self._pipeline_for_run()
        pipeline = pipeline.with_deletions() if wants_deletions else pipeline
        if state is None:
            return (self._check(conversion.result) for conversion in pipeline.run(inputs))
        return _changes(pipeline, inputs, Path(state), withdraw_missing, self._check)

    def convert_html(self, page: bytes | str, *, address: str | None = None) -> Result:
        """Convert a page that is already in memory."""
        document = Document(page, checked_address(address))
        source = loaded_input(document.address or "page", document)
        return self._check(self._pipeline_for_run().convert(source).result)

    def _pipeline_for_run(self) -> Pipeline:
        """Return the pipeline for one call. A service that failed in the last is asked again."""
        if not self._fills_from_doi:
            return self._pipeline
        from dc2marc.enrich.doi.step import DoiStep

        return self._pipeline.with_doi(DoiStep(self._options))


def require_withdrawal_options(percent: float | None, *, has_state: bool) -> None:
    """Raise UsageError if --withdraw-missing cannot be used as it is given."""
    if percent is not None and not has_state:
        raise UsageError("--withdraw-missing needs --state, which remembers what was there before")
    if percent is not None and (isinstance(percent, bool) or not 0 < percent <= 100):
        raise UsageError("--withdraw-missing takes a percentage above 0 and up to 100, such as 10")


def _one_or_many(given: _Name | Iterable[_Name]) -> list[_Name]:
    return [given] if isinstance(given, str | os.PathLike) else list(given)


def _unchanged(result: Result) -> Result:
    return result


def _changes(
    pipeline: Pipeline,
    inputs: Inputs,
    path: Path,
    withdraw_missing: float | None,
    check: Callable[[Result], Result],
) -> Iterator[Result]:
    from dc2marc.pipeline.state.changes import state_update
    from dc2marc.pipeline.state.state_file import State

    with closing(State(path, withdraw_missing)) as state:
        updates = map(state_update, pipeline.run(inputs, state))
        yield from filter(None, map(state.keep, updates))
        yield from (result for _, result in state.waiting(check))
        state.mark_written()
    state.confirm()
