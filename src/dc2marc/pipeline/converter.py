"""The public interface to the pipeline."""

import os
from collections.abc import Iterator, Mapping

from dc2marc.crosswalk.crosswalk import DEFAULT, Crosswalk
from dc2marc.pipeline.conversion import Pipeline
from dc2marc.pipeline.result import Result
from dc2marc.readers.input import Document, loaded_input
from dc2marc.sources.inputs import Inputs, checked_address
from dc2marc.sources.local.paths import Source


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
    ) -> None:
        self._pipeline = Pipeline(
            Crosswalk(crosswalk, settings), fallback=fallback, encoding=encoding
        )

    def convert(self, *sources: Source, base_url: str | None = None) -> Iterator[Result]:
        """Yield a result for each page or record of the URLs, files and directories, in order."""
        for source in sources:
            if not isinstance(source, str | os.PathLike):
                raise TypeError(f"a source is a URL or a path, not {type(source).__name__}")
        return (conversion.result for conversion in self._pipeline.run(Inputs(sources, base_url)))

    def convert_html(self, page: bytes | str, *, address: str | None = None) -> Result:
        """Convert a page that is already in memory."""
        document = Document(page, checked_address(address))
        return self._pipeline.convert(loaded_input(document.address or "page", document)).result
