"""The record step that looks a record up in the catalogue."""

import time
from collections.abc import Iterable
from dataclasses import replace

from dc2marc.errors import InputError, describe_bug
from dc2marc.marc.record import Record
from dc2marc.pipeline.catalogue.facts import RecordFacts
from dc2marc.pipeline.catalogue.findings import CatalogueFindings
from dc2marc.pipeline.catalogue.indexes import choose_profile
from dc2marc.pipeline.catalogue.matching import compare
from dc2marc.pipeline.catalogue.queries import (
    Query,
    description_query,
    identifier_queries,
    title_query,
)
from dc2marc.pipeline.result import Conversion, Result
from dc2marc.sources.http.options import FetchOptions
from dc2marc.sources.sru import (
    MAX_HITS,
    CatalogueDownError,
    CatalogueRefusalError,
    Hits,
    SruAddress,
    SruClient,
    UnsupportedIndexError,
)

MAX_FAILURES = 3  # records in a row for which the catalogue gives no answer
REST_SECONDS = 600  # how long it is then left alone


class CatalogueCheck:
    """Looks records up by SRU, and puts the findings in `Result.catalogue`.

    `indexes` holds the values of --catalogue-index. With `skip_duplicates`, a duplicate loses its
    record and gets the status `duplicate`. A wrong option raises UsageError.

    A copy in a worker has its own count of failures, pauses and warnings. So a run with several
    workers should call `check` in its main process, where the catalogue gets one request at a time.
    """

    def __init__(
        self,
        url: str,
        indexes: Iterable[str] = (),
        *,
        skip_duplicates: bool = False,
        options: FetchOptions | None = None,
    ) -> None:
        address = SruAddress(url)
        self.name = address.name  # without any password
        self._client = SruClient(address, options or FetchOptions())
        self._indexes, self._number_fields = choose_profile(address.name, indexes)
        self._skips_duplicates = skip_duplicates
        self._unsupported: dict[tuple[str, ...], str] = {}  # the cause, by the facts of a query
        self._failures = 0
        self._last_failure = ""
        self._resting_until = 0.0
        self._warnings: dict[str, bool] = {}  # whether each has been given

    def __call__(self, conversion: Conversion) -> Conversion:
        return conversion._replace(result=self.check(conversion.result))

    def check(self, result: Result) -> Result:
        """Return the result with its findings. Only a converted record is looked up."""
        if result.status != "converted" or not result.record:
            return result
        try:
            findings = self._look_up(RecordFacts.of(result.record))
        except Exception as error:
            # A bug that one of the catalogue's records triggers must not cost ours.
            findings = CatalogueFindings(unchecked=(self._warn(describe_bug(error)),))
        warnings = (*result.warnings, *self._take_new_warnings())
        result = replace(result, catalogue=findings, warnings=warnings)
        if self._skips_duplicates and findings.is_duplicate:
            cause = f"left out, because {findings.match_messages()[0]}"
            return replace(result, status="duplicate", record=None, error=cause)
        return result

    def _look_up(self, ours: RecordFacts) -> CatalogueFindings:
        if time.monotonic() < self._resting_until:
            return CatalogueFindings(unchecked=(self._last_failure,))
        queries = (*identifier_queries(ours, self._indexes), description_query(ours, self._indexes))
        hits: list[Record] = []
        unchecked = []
        for query in filter(None, queries):
            try:
                records, is_complete = self._search_narrowing(query, ours)
            except (CatalogueDownError, CatalogueRefusalError) as error:
                unchecked.append(self._note_failure(error))
                break
            except InputError as error:
                unchecked.append(self._warn(f"the search by {_name(query)} failed: {error}"))
                continue
            hits += records
            if not is_complete:
                unchecked.append(f"the search by {_name(query)} has more than {MAX_HITS} hits")
        else:
            self._failures = 0
        return compare(ours, hits, self._number_fields)._replace(unchecked=tuple(unchecked))

    def _search_narrowing(self, query: Query, ours: RecordFacts) -> Hits:
        """Search. If an identifier has too many hits it is shared, so add the title to it."""
        hits = self._search(query)
        by_title = title_query(ours, self._indexes)
        if hits.is_complete or "title" in query.facts or not by_title:
            return hits
        fewer = self._search(query.narrowed(by_title))
        return Hits(hits.records + fewer.records, fewer.is_complete)

    def _search(self, query: Query) -> Hits:
        if query.facts not in self._unsupported:
            try:
                return self._client.search(query.cql)
            except UnsupportedIndexError as error:
                names = " or ".join(self._indexes[fact] for fact in query.facts)
                advice = f"--catalogue-index {query.facts[0]}=INDEX"
                self._unsupported[query.facts] = (
                    f"{error} for {names}; name the right index with {advice}, or leave INDEX empty"
                )
        raise InputError(self._unsupported[query.facts])

    def _note_failure(self, error: InputError) -> str:
        """Count a failure of the whole catalogue, and return the reason for the findings."""
        self._failures += 1
        self._last_failure = self._warn(f"no search is possible: {error}")
        # A wrong login is not repeated, because that may lock the account.
        if self._failures >= MAX_FAILURES or isinstance(error, CatalogueRefusalError):
            self._resting_until = time.monotonic() + REST_SECONDS
            self._warn(
                f"it is left alone for {REST_SECONDS // 60} minutes; "
                "until then, records are not checked for duplicates"
            )
        return self._last_failure

    def _warn(self, problem: str) -> str:
        """Note a problem, which is told only with the first record that meets it. Return it."""
        self._warnings.setdefault(problem, False)
        return problem

    def _take_new_warnings(self) -> list[str]:
        new = [problem for problem, is_given in self._warnings.items() if not is_given]
        self._warnings.update(dict.fromkeys(new, True))
        return [f"the catalogue {self.name}: {problem}" for problem in new]


def _name(query: Query) -> str:
    return " and ".join(query.facts).replace("doi", "DOI").replace("isbn", "ISBN")
